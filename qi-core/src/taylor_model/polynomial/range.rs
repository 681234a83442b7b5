//! The range of a polynomial, by branch and bound.
//!
//! The box is cut into patches. On each, the polynomial is written anew in variables that range over
//! `[−1, 1]`, with intervals that hold its exact coefficients. A patch is only ever replaced by patches
//! that have the same least value between them, so the lowest of their bounds holds at any stage.

use super::{Polynomial, around_zero, calculus::change_fibres, substitute};
use crate::{
    approximation::parabola_range,
    backend::{RoundingBackend, larger, smaller},
    interval::Interval,
    taylor_model::layout::{Layout, term_count},
};

/// A search takes at most this many steps, and fewer on long polynomials, where it stops once it has
/// gone through [`MAX_WORK`] terms.
const MAX_STEPS: usize = 200;
const MAX_WORK: usize = 50_000;
/// Completing squares takes cubic time in the number of variables.
const MAX_SQUARES: usize = 16;

impl<B: RoundingBackend> Polynomial<B> {
    /// Encloses all that this stands for. Unless the search runs out of steps, it exceeds that by a
    /// sixteenth of the error and some roundoffs.
    pub(in crate::taylor_model) fn range(&self) -> Interval<B> {
        let rough = self.rough_range();
        if self.degree < 2 || !rough.is_common() {
            return rough;
        }
        let noise = rough.rad().mul_near(&B::unit_roundoff()).mul_near(&B::from_f64(4.0));
        let tolerance = self.error.mul_near(&B::from_f64(1.0 / 16.0)).add_near(&noise);
        let n = self.variables.len();
        let search = Search { layout: &Layout::of(n, self.degree), n, tolerance };
        // Without the centre, rounding errors are in proportion to the width.
        let mut terms = self.enclosures();
        let center = std::mem::replace(&mut terms[0], Interval::ZERO);
        let negated = terms.iter().map(|c| -c).collect();
        let values = Interval::between(search.lower_bound(terms), -search.lower_bound(negated));
        (values + around_zero(&self.error) + center).meet(&rough)
    }
}

struct Search<'a, B> {
    layout: &'a Layout,
    n: usize,
    tolerance: B,
}

/// The coefficients of the polynomial on a part of the box.
type Patch<B> = Vec<Interval<B>>;

/// How a patch depends on one variable `s`: as `a·s + b·s²`, and through other terms.
struct Dependence<B> {
    a: Interval<B>,
    b: Interval<B>,
    /// Bounds on the size of the first and second derivative of the other terms.
    slope: B,
    curvature: B,
    /// Whether one of them has another variable too.
    is_mixed: bool,
}

impl<B: RoundingBackend> Search<'_, B> {
    /// A number that the polynomial is nowhere below.
    fn lower_bound(&self, mut whole: Patch<B>) -> B {
        self.minimize_lone_variables(&mut whole);
        let mut steps = (MAX_WORK / whole.len()).clamp(1, MAX_STEPS);
        // About the least value at the middle of a patch. It only tells when to stop.
        let mut seen = B::INFINITY;
        let mut patches = vec![(-B::INFINITY, whole)];
        loop {
            let lower = |i: usize, j: usize| if patches[j].0 < patches[i].0 { j } else { i };
            let (bound, patch) = patches.swap_remove((0..patches.len()).fold(0, lower));
            if steps == 0 || seen.sub_near(&bound) <= self.tolerance {
                return bound;
            }
            for part in self.refine(patch) {
                seen = smaller(seen, part[0].lo());
                patches.push((larger(self.bound(&part), bound.clone()), part));
            }
            steps -= 1;
        }
    }

    /// A variable that shares no term with another is minimised on its own, and its terms are replaced
    /// by a bound on their least sum. So a sum of such parts takes no exponential time.
    fn minimize_lone_variables(&self, patch: &mut Patch<B>) {
        for v in (0..self.n).filter(|_| self.n > 1) {
            if self.dependence(patch, v).is_mixed {
                continue;
            }
            let (mut own, count) = (vec![Interval::ZERO], patch.len());
            for place in self.layout.multiples(1 + v, v).take_while(|&place| place < count) {
                own.push(std::mem::replace(&mut patch[place], Interval::ZERO));
            }
            let tolerance = self.tolerance.div_near(&B::from_f64(self.n as f64));
            let alone = Search { layout: &Layout::of(1, own.len() - 1), n: 1, tolerance };
            // Only the lower end of the constant counts, here and in every later step.
            patch[0] += Interval::between(alone.lower_bound(own), B::INFINITY);
        }
    }

    /// One smaller patch or two, which between them have the same least value.
    fn refine(&self, mut patch: Patch<B>) -> Vec<Patch<B>> {
        let (mut has_shrunk, mut worst) = (false, None::<(B, usize, bool)>);
        for v in 0..self.n {
            let dependence = self.dependence(&patch, v);
            let Dependence { a, b, slope, curvature, .. } = &dependence;
            if *a == Interval::ZERO && *b == Interval::ZERO && *slope == B::ZERO {
                continue;
            }
            let side = dependence.minimizers();
            if side.wid() < B::from_f64(1.5) {
                self.restrict(&mut patch, v, &side);
                has_shrunk = true;
            } else {
                let weight = slope.add_near(&b.mag());
                let is_concave = b.hi().add_up(&b.hi()).add_up(curvature) <= B::ZERO;
                if worst.as_ref().is_none_or(|(most, ..)| weight > *most) {
                    worst = Some((weight, v, is_concave));
                }
            }
        }
        let Some((_, v, is_concave)) = worst.filter(|_| !has_shrunk) else { return vec![patch] };
        // A function that is concave in a variable is least at one of its ends.
        let inner = if is_concave { 1.0 } else { 0.0 };
        let mut other = patch.clone();
        self.restrict(&mut patch, v, &Interval::of_doubles(-1.0, -inner));
        self.restrict(&mut other, v, &Interval::of_doubles(inner, 1.0));
        vec![patch, other]
    }

    /// Maps `[−1, 1]` onto `side`, in variable `v`.
    fn restrict(&self, patch: &mut Patch<B>, v: usize, side: &Interval<B>) {
        let (lo, hi) = (Interval::at(&side.lo()), Interval::at(&side.hi()));
        let (middle, radius) = ((&hi + &lo) * 0.5, (hi - lo) * 0.5);
        change_fibres(self.layout, v, patch, &|c| substitute(c, &middle, &radius));
    }

    /// The derivatives of `c·sᵏ·m` by `s` are at most `k·|c|` and `k·(k − 1)·|c|` in size.
    fn dependence(&self, patch: &Patch<B>, v: usize) -> Dependence<B> {
        let (mut slope, mut curvature, mut is_mixed) = (B::ZERO, B::ZERO, false);
        self.layout.for_each_fibre(v, patch.len(), &mut |places| {
            let is_pure = places[0] == 0;
            for (k, &place) in places.iter().enumerate().skip(if is_pure { 3 } else { 1 }) {
                if patch[place] != Interval::ZERO {
                    let first = patch[place].mag().mul_up(&B::from_f64(k as f64));
                    slope = slope.add_up(&first);
                    if k > 1 {
                        curvature = curvature.add_up(&first.mul_up(&B::from_f64((k - 1) as f64)));
                    }
                    is_mixed |= !is_pure;
                }
            }
        });
        let (a, b) = (patch[1 + v].clone(), patch[self.layout.product(1 + v, 1 + v)].clone());
        Dependence { a, b, slope, curvature, is_mixed }
    }

    /// A number that a patch is nowhere below: a bound on its terms up to the second degree, and one on
    /// each of the others.
    fn bound(&self, patch: &Patch<B>) -> B {
        let count = term_count(self.n, 2);
        let mut quadratic = patch[..count].to_vec();
        let mut least = self.quadratic_bound(&quadratic);
        if (2..=MAX_SQUARES).contains(&self.n) && self.drop_squares(&mut quadratic) {
            least = larger(least, self.quadratic_bound(&quadratic));
        }
        (count..patch.len()).fold(least, |sum, m| sum.add_down(&self.term_bound(m, &patch[m])))
    }

    /// A monomial lies in `[0, 1]` if it is a square, and else in `[−1, 1]`.
    fn term_bound(&self, m: usize, c: &Interval<B>) -> B {
        if self.layout.is_square(m) { smaller(c.lo(), B::ZERO) } else { -c.mag() }
    }

    /// Takes the parabola in each variable exactly, and the mixed terms one by one.
    fn quadratic_bound(&self, c: &[Interval<B>]) -> B {
        if !c[1..].iter().all(Interval::is_common) {
            return -B::INFINITY;
        }
        let mut least = c[0].lo();
        for i in 1..=self.n {
            least = least.add_down(&parabola_range(&c[i], &c[self.layout.product(i, i)]).lo());
            for j in 1..i {
                least = least.sub_down(&c[self.layout.product(i, j)].mag());
            }
        }
        least
    }

    /// Lowers a quadratic by completing squares: `b·s² + l·s ≥ −l²/4b` for `b > 0`, where `l` is linear
    /// in the other variables. That sees the floor of a slanted valley. Returns whether it did.
    fn drop_squares(&self, c: &mut [Interval<B>]) -> bool {
        let mut has_dropped = false;
        for i in 1..=self.n {
            let place = |j: usize| self.layout.product(i, j);
            let (four_b, others) = (&c[place(i)] * 4.0, (0..=self.n).filter(|&j| j != i));
            let l: Vec<_> = others.map(|j| (j, c[place(j)].clone())).collect();
            // Where `|l|` may exceed `4b`, the plain `−|l|` is the better bound.
            if four_b.lo() > l.iter().fold(B::ZERO, |sum, (_, x)| sum.add_near(&x.mag())) {
                (0..=self.n).for_each(|j| c[place(j)] = Interval::ZERO);
                for (j, first) in &l {
                    let ratio = first / &four_b;
                    l.iter()
                        .for_each(|(k, second)| c[self.layout.product(*j, *k)] -= &ratio * second);
                }
                has_dropped = true;
            }
        }
        has_dropped
    }
}

impl<B: RoundingBackend> Dependence<B> {
    /// A part of `[−1, 1]` in which the variable gives the least value, whatever the others are. The
    /// derivative lies in `a + 2b·s ± slope`.
    fn minimizers(&self) -> Interval<B> {
        let (rest, rise) = (&self.a + around_zero(&self.slope), &self.b * 2.0);
        let slopes = &rest + around_zero(&rise.mag());
        if slopes.lo() >= B::ZERO {
            Interval::of_doubles(-1.0, -1.0)
        } else if slopes.hi() <= B::ZERO {
            Interval::of_doubles(1.0, 1.0)
        } else if rise.lo() > B::ZERO {
            // The function falls to the left of these zeros, and rises to their right.
            let zeros = -rest / rise;
            let clamped = |s: B| smaller(larger(s, -B::ONE), B::ONE);
            Interval::between(clamped(zeros.lo()), clamped(zeros.hi()))
        } else {
            Interval::of_doubles(-1.0, 1.0)
        }
    }
}
