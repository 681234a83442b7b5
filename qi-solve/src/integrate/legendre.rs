//! Enclosures of the nodes and weights of Gauss–Legendre rules, at any precision.
//!
//! In intervals, the recurrence of the Legendre polynomials loses over a bit a step. So it runs in
//! fixed point with enough spare bits, and only the results are rounded to the format.

use std::{
    any::{Any, TypeId},
    collections::BTreeMap,
    f64::consts::PI,
    sync::{Arc, Mutex, PoisonError},
};

use dashu_int::{IBig, ops::Abs};
use qi_core::{Interval, RoundingBackend};
use typenum::Unsigned;

/// The positive nodes of a rule of even order on `[−1, 1]`, each with its weight.
pub(super) type Rule<B> = Vec<[Interval<B>; 2]>;

/// The rule with `order` nodes, an even number. It is computed once for each format.
///
/// `None` if the work is interrupted, since a rule of thousands of bits takes minutes; or if Newton's method
/// did not find all nodes, which has never been seen.
pub(super) fn rule<B: RoundingBackend>(
    order: usize,
    is_interrupted: impl Fn() -> bool,
) -> Option<Arc<Rule<B>>> {
    type Cache = BTreeMap<(TypeId, usize), Arc<dyn Any + Send + Sync>>;
    static RULES: Mutex<Cache> = Mutex::new(BTreeMap::new());
    let rules = || RULES.lock().unwrap_or_else(PoisonError::into_inner);

    let key = (TypeId::of::<B>(), order);
    if let Some(known) = rules().get(&key) {
        return known.clone().downcast().ok();
    }
    let legendre = Legendre::new(order, B::Precision::USIZE);
    let enclose = |[lo, hi]: &Bounds| legendre.enclose::<B>(lo).hull(&legendre.enclose(hi));
    let pairs = legendre.nodes_and_weights(&is_interrupted)?;
    let rounded =
        pairs.iter().map(|pair| (!is_interrupted()).then(|| pair.each_ref().map(enclose)));
    let rule = Arc::new(rounded.collect::<Option<Rule<B>>>()?);
    rules().insert(key, rule.clone());
    Some(rule)
}

type Bounds = [IBig; 2];

/// The polynomial `Pₙ` on `[0, 1]`, where an integer `k` stands for `k·2^−scale`.
struct Legendre {
    n: usize,
    /// A multiple of 32.
    scale: usize,
    one: IBig,
    /// A bound on the error of [`values`](Self::values).
    error: IBig,
    /// Half the width of the bracket of a node.
    margin: IBig,
}

impl Legendre {
    /// The margin is 64 bits below the precision, which allows for the factor of about `n³` by which
    /// it weighs on the outermost weights. The error is 16 bits below the margin.
    fn new(n: usize, precision: usize) -> Self {
        let error_bits = (8 * n).div_ceil(5); // 3 < 2^(8/5)
        let scale = (precision + 64 + 16 + error_bits).next_multiple_of(32);
        let [one, error, margin] =
            [scale, error_bits, error_bits + 16].map(|bits| IBig::ONE << bits);
        Self { n, scale, one, error, margin }
    }

    /// `Pₙ(x)` and `Pₙ₋₁(x)`, from `(k + 1)Pₖ₊₁ = (2k + 1)x·Pₖ − k·Pₖ₋₁`.
    ///
    /// With two truncations a step and `|x| ≤ 1`, the errors obey `Eₖ₊₁ ≤ 2Eₖ + Eₖ₋₁ + 3`. So `Eₖ ≤ 3ᵏ`.
    fn values(&self, x: &IBig) -> (IBig, IBig) {
        (1..self.n).fold((x.clone(), self.one.clone()), |(last, before), k| {
            ((((x * &last) >> self.scale) * (2 * k + 1) - before * k) / (k + 1), last)
        })
    }

    /// Newton's method for the `k`th root from the right, with `(1 − x²)Pₙ′ = n(Pₙ₋₁ − x·Pₙ)`. It starts
    /// from Tricomi's estimate, and proves nothing.
    fn approximate_root(&self, k: usize) -> Option<IBig> {
        let n = self.n as f64;
        let estimate =
            (1.0 - (n - 1.0) / (8.0 * n.powi(3))) * (PI * (k as f64 - 0.25) / (n + 0.5)).cos();
        let mut x = IBig::from((estimate * 2f64.powi(62)) as i64) << (self.scale - 62);
        for _ in 0..64 {
            let (value, previous) = self.values(&x);
            let slope = (previous - ((&x * &value) >> self.scale)) * self.n;
            let step = (!slope.is_zero())
                .then(|| value * (&self.one - ((&x * &x) >> self.scale)) / slope)?;
            x -= &step;
            // The next error is about the square of the step, times less than n².
            if (&step * &step * self.n * self.n * 4) >> self.scale < self.margin {
                return Some(x);
            }
        }
        None
    }

    /// `Pₙ` has `n/2` roots in `(0, 1)`. So as many disjoint brackets with a change of sign hold one each.
    fn nodes_and_weights(&self, is_interrupted: impl Fn() -> bool) -> Option<Vec<[Bounds; 2]>> {
        let mut ceiling = self.one.clone();
        (1..=self.n / 2)
            .map(|k| {
                let x = self.approximate_root(k)?;
                let (lo, hi) = (&x - &self.margin, x + &self.margin);
                if lo <= IBig::ZERO || hi >= ceiling || is_interrupted() {
                    return None;
                }
                let ((left, previous), (right, _)) = (self.values(&lo), self.values(&hi));
                if left.sign() == right.sign() || left.abs().min(right.abs()) <= self.error {
                    return None;
                }
                ceiling = lo.clone();
                let node = [lo, hi];
                let weight = self.weight(&node, previous.abs())?;
                Some([node, weight])
            })
            .collect()
    }

    /// `2(1 − x²)/(n·Pₙ₋₁(x))²` at the root in a bracket, given `|Pₙ₋₁|` as computed at its lower end.
    fn weight(&self, [lo, hi]: &Bounds, previous: IBig) -> Option<Bounds> {
        // |Pₙ₋₁′| ≤ n²/2 on [−1, 1], and the root is at most two margins away.
        let slack = &self.margin * self.n * self.n + &self.error;
        let rounded_down = |x: &IBig, p: IBig| {
            ((&self.one * &self.one - x * x) << (self.scale + 1)) / (p * self.n).pow(2)
        };
        (previous > slack).then(|| {
            [rounded_down(hi, &previous + &slack), rounded_down(lo, &previous - &slack) + 1]
        })
    }

    /// A number from 0 to 2 in a format, summed from its last 32 bits to its first.
    fn enclose<B: RoundingBackend>(&self, x: &IBig) -> Interval<B> {
        (0..=self.scale / 32).fold(Interval::ZERO, |sum, place| {
            sum / (1u64 << 32) as f64 + f64::from((x >> (32 * place)) & u32::MAX)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rule_is_tight_and_exact_up_to_its_degree() {
        for order in [2, 4, 6, 16, 48, 96] {
            let rule = rule::<f64>(order, || false).unwrap();
            assert_eq!(rule.len(), order / 2);
            assert!(rule.iter().flatten().all(|x| x.sup() <= x.inf().next_up().next_up()));
            for k in (0..2 * order as i32).step_by(2) {
                let moment: Interval = rule.iter().map(|[x, w]| x.powi(k) * w).sum();
                assert!((moment * f64::from(k + 1)).contains(1.0), "x^{k} with {order} nodes");
            }
        }
    }

    #[test]
    fn an_interruption_leaves_no_part_of_a_rule_behind() {
        let nodes = std::cell::Cell::new(0);
        assert!(rule::<f64>(10, || nodes.replace(nodes.get() + 1) == 2).is_none());
        assert_eq!(nodes.get(), 3);
        assert_eq!(rule::<f64>(10, || false).unwrap().len(), 5);
    }
}
