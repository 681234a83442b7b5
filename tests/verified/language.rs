//! Each form of Rust that a verified body may take keeps its meaning.

#![allow(clippy::needless_lifetimes, clippy::assign_op_pattern, clippy::manual_range_contains)]

use qi::prelude::*;

use crate::harness::interval;

const COUNT: usize = 3;
const WEIGHTS: [f64; 3] = [0.25, 0.1, 3.0];

pub enum Law {
    Linear(f64),
    Power { exponent: i32, scale: f64 },
}

/// Neither `Clone` nor `Eq`.
pub enum Regime {
    Slow,
    Fast,
}

pub struct Model {
    pub gain: f64,
    pub offsets: Vec<f64>,
    pub law: Law,
    pub floor: Option<f64>,
}

pub fn model(is_linear: bool) -> Model {
    let law = if is_linear { Law::Linear(0.7) } else { Law::Power { exponent: 3, scale: 0.3 } };
    Model { gain: 0.1, offsets: vec![0.7, -0.2], law, floor: Some(0.6) }
}

fn parity(n: usize) -> usize {
    n % 2
}

twice! {
    #[verified]
    pub fn methods(x: f64, y: f64) -> Vec<f64> {
        let mut all = vec![x.recip(), x.sqrt(), x.cbrt(), x.exp(), x.exp2(), x.exp_m1(), x.ln()];
        all.extend([x.log2(), x.log10(), x.ln_1p(), x.log(y), x.powi(-3), x.powf(y), x.tan()]);
        all.extend([x.asin(), x.acos(), x.atan(), x.atan2(-y), x.sinh(), x.cosh(), x.tanh()]);
        all.extend([x.asinh(), y.acosh(), x.atanh(), x.hypot(y), x.mul_add(y, x), x.midpoint(y)]);
        all.extend([y.floor(), y.ceil(), y.trunc(), y.round(), y.round_ties_even(), (-y).fract()]);
        all.extend([y % x, (-y).rem_euclid(x), (-y).div_euclid(x), x.to_degrees(), x.to_radians()]);
        all.extend([f64::max(x, y), <f64>::min(x, y), x.copysign(-y), (-x).signum(), (-x).abs()]);
        all.extend([x, y].map(f64::sin));
        all.push(if x.is_sign_positive() && (-y).is_sign_negative() { x } else { y });
        all
    }

    #[verified]
    pub fn integers(x: f64, n: usize, flag: bool) -> f64 {
        let mut mask = 1 << n;
        mask |= 3;
        mask ^= parity(n);
        let k = (n as i64 - 7).abs().min(5).pow(2) * -2 % 7;
        let count: usize = (0..n).map(|i| i * i).filter(|i| i % 2 == 0).sum();
        let step = match n {
            0 | 1 => 0.5,
            2..=9 if !flag => 0.25,
            _ => 0.1,
        };
        x * mask as f64 + k as f64 + f64::from(flag as u8) + count as f64 * step + 0.5f64.powi(n as i32)
    }

    #[verified]
    pub fn copies(x: f64, y: f64) -> [f64; 6] {
        let pair = (x, [y, x]);
        let (a, [b, c]) = pair;
        let grid = [[x; 2]; 2];
        let mut other = grid;
        other[0][1] = y;
        other[1][0] += other[0][1];
        other[1][1] = other[1][1] * y;
        let maybe = [y].first().copied();
        let (mut p, mut q) = (a, b);
        (p, q) = (q, p + q);
        std::mem::swap(&mut p, &mut q);
        p += p;
        q = q * x + c;
        let fallback = maybe.map_or(0.0, |v| v * v) + maybe.unwrap_or(x);
        [p, q, pair.1[0] + grid[0][1], other[1][0], other[1][1], fallback]
    }

    #[verified]
    pub fn larger<'a>(x: &'a f64, y: &'a f64) -> &'a f64 {
        if x > y { x } else { y }
    }

    #[verified]
    pub fn patterns(values: &[f64]) -> f64 {
        let &[first, .., last] = values else { return 0.0 };
        let mut total = first * larger(&first, &last);
        if let [a, b] = values[1..] {
            total += a / b;
        }
        if let Some(&x) = values.get(1)
            && x > first
        {
            total -= x;
        }
        let mut stack = values.to_vec();
        while let Some(top) = stack.pop() {
            total = total + top + last;
        }
        match values.first() {
            Some(&x) if x < 0.0 => -total,
            _ if matches!(values.last(), Some(&x) if x > 100.0) => unreachable!("too large"),
            _ => total,
        }
    }

    #[verified]
    pub fn scaler(factor: f64) -> impl Fn(f64) -> f64 {
        move |x| factor * x
    }

    #[verified]
    pub fn twice_over(f: &dyn Fn(f64) -> f64, x: f64) -> f64 {
        f(f(x))
    }

    #[verified]
    pub fn tabulate(mut f: impl FnMut(f64) -> f64, points: impl Iterator<Item = f64>) -> Vec<f64> {
        points.map(&mut f).collect()
    }

    #[verified]
    pub fn closures(x: f64, y: f64) -> Vec<f64> {
        let shift = move |t| t + x;
        let ramp = |t: f64| -> f64 {
            if t < y {
                return 0.0;
            }
            t - y
        };
        let mut sum = 0.0;
        let running = |t: f64| {
            sum += t;
            sum
        };
        let mut all = tabulate(running, [x, y].into_iter().chain(std::iter::once(shift(y))));
        let (triple, sine) = (scaler(3.0), f64::sin);
        all.extend([sum, ramp(x), twice_over(&triple, x), twice_over(&|t| t * t, y), sine(x)]);
        all.push(all.iter().take(3).product());
        all
    }

    #[verified]
    pub fn regime(speed: f64) -> Regime {
        if speed < 1.0 { Regime::Slow } else { Regime::Fast }
    }

    #[verified]
    pub fn is_inside(x: f64, y: f64) -> bool {
        x * x + y * y <= 2.0
    }

    #[verified]
    pub fn root(x: f64) -> Result<f64, String> {
        if x >= 1.0 { Ok((x - 1.0 + 0.5).sqrt()) } else { Err(format!("{x:.2e} is too small")) }
    }

    #[verified]
    pub fn root_of_root(x: f64) -> Result<f64, String> {
        root(root(x)? + 1.0)
    }

    #[verified]
    pub fn discrete_results(x: f64) -> [f64; 4] {
        let drag = match regime(x) {
            Regime::Slow => x,
            Regime::Fast => x * x,
        };
        let inside = is_inside(x, x);
        let hits = [0.5, 1.0, 1.5].iter().filter(|&&t| t < x).count();
        [drag, if inside { x } else { -x }, hits as f64, root_of_root(x).unwrap_or(0.0)]
    }

    #[verified]
    pub fn sorted(mut values: Vec<f64>) -> Vec<f64> {
        values.sort_by(|a, b| a.partial_cmp(b).unwrap());
        values
    }

    #[verified]
    pub fn jumps(x: f64) -> f64 {
        let mut last = 0.0;
        'rows: for i in 1.. {
            for j in 0..3 {
                last = x * f64::from(3 * i + j);
                if last < 5.0 {
                    continue;
                } else if last > 7.0 && last < 1e3 {
                    break 'rows;
                }
            }
        }
        debug_assert!(last.is_finite() && last > x, "{last} is out of range");
        assert_ne!(last, 0.0);
        last
    }

    #[verified]
    pub fn inner(a: &[f64], b: &[f64]) -> f64 {
        assert_eq!(a.len(), b.len(), "the lengths differ");
        a.iter().zip(b.iter()).map(|(&a, &b)| a * b).sum()
    }

    #[verified]
    pub fn outside_data(model: &Model, x: f64) -> [f64; 6] {
        let Model { gain, ref offsets, .. } = *model;
        let law = match model.law {
            Law::Linear(slope) => slope * x,
            Law::Power { exponent, scale } => scale * x.powi(exponent),
        };
        let mut shifted = offsets.clone();
        shifted[0] = x;
        let mut weights = [0.0; 3];
        weights.copy_from_slice(&WEIGHTS);
        let total = WEIGHTS.iter().sum::<f64>() * WEIGHTS[1] + weights[1];
        let floor = model.floor.unwrap_or(0.0).max(gain * gain);
        [law, inner(&model.offsets, &shifted), total, floor, inner(&WEIGHTS, &weights), gain / 3.0]
    }

    #[verified]
    pub fn euler<const N: usize>(f: &impl Fn(&[f64]) -> [f64; N], y: [f64; N]) -> [f64; N] {
        let slope = f(&y);
        std::array::from_fn(|i| y[i] + 0.1 * slope[i])
    }

    #[verified]
    pub fn at_one(f: impl Fn(f64) -> f64) -> f64 {
        f(1.0)
    }

    #[verified]
    pub fn inferred_late(x: f64) -> [f64; 4] {
        let [a, b] = euler(&|y| [-y[1].abs(), -y[0].sin()], [x, 2.0]);
        [a, b, at_one(|t| -t * x), at_one(|t| t.max(0.5).exp())]
    }

    #[verified]
    pub fn mean<const N: usize>(values: [f64; N]) -> f64 {
        values.iter().sum::<f64>() / N as f64
    }

    #[verified]
    pub fn containers(x: f64, n: u32) -> [f64; 4] {
        const TABLE: [f64; COUNT] = [0.1, 0.2, 0.7];
        let (backward, mut sum) = (TABLE.iter().rev(), 0.0);
        for c in backward {
            sum = sum * x + c;
        }
        let mut bins = std::collections::BTreeMap::new();
        *bins.entry(n).or_insert(0.5) += x;
        let maps: [Box<dyn Fn(f64) -> f64>; 2] = [Box::new(|t| t + 1.0), Box::new(move |t| t * x)];
        let scale: f64 = n.into();
        [sum, bins[&n] * scale, maps[0](x) + maps[1](x), mean::<COUNT>(TABLE)]
    }
}

cases! { language, in_forms:
    every_method_of_f64 [0.6, 2.3] |x| methods(x(0), x(1));
    integers_keep_their_arithmetic [1.5] |x| [integers(x(0), 4, false), integers(x(0), 5, true)];
    values_are_copied_as_doubles_are [1.5, 0.7] |x| copies(x(0), x(1));
    patterns_copy_out_of_references [1.0, 1.01, 0.99] |x| [patterns(&[x(0), x(1), x(2)])];
    closures_and_functions_as_values [1.01, 1.0] |x| closures(x(0), x(1));
    a_callee_hands_its_choice_to_the_caller [1.01] |x| discrete_results(x(0));
    closures_whose_types_are_inferred_late [0.4] |x| inferred_late(x(0));
    nested_tables_maps_and_boxes [0.4] |x| containers(x(0), 3);
    sorting [1.0, 1.01, 0.5] |x| sorted(vec![x(0), x(1), x(2)]);
    labels_and_assertions [1.01] |x| [jumps(x(0))];
    fields_and_tables [1.3] |x| [true, false].map(|law| outside_data(&crate::language::model(law), x(0))).concat();
}

struct Spring {
    stiffness: f64,
    mass: f64,
}

#[verified]
impl Spring {
    fn new(stiffness: f64) -> Self {
        Self { stiffness, mass: 3.0 }
    }

    fn mass(&self) -> &f64 {
        &self.mass
    }

    fn frequency(&self) -> f64 {
        (self.stiffness / self.mass).sqrt()
    }

    /// Documentation and attributes survive.
    #[must_use]
    pub(crate) fn position(&self, t: f64) -> f64 {
        if t < 0.0 { 1.0 } else { (self.frequency() * t).cos() }
    }

    #[plain]
    fn rounded_frequency(&self) -> f64 {
        self.frequency::<f64>()
    }
}

#[test]
fn methods_take_fields_as_exact_numbers() {
    let spring = Spring::new(1.0);
    assert_eq!(*spring.mass(), 3.0);
    let frequency: Interval<DoubleDouble> = spring.frequency();
    assert!((frequency.sqr() * 3.0).contains(DoubleDouble::from_f64(1.0)));
    assert!(frequency.wid() < DoubleDouble::from_f64(1e-30));
    assert_eq!(spring.rounded_frequency(), (1.0f64 / 3.0).sqrt());
    assert!(interval("[0.84, 1]").is_subset(&spring.position(interval("[-1, 1]"))));
}

#[verified]
fn stepped(x: f64, #[plain] step: f64, #[plain] table: &[f64]) -> f64 {
    x + step * step + table[plain!((step * 10.0) as usize)]
}

#[verified(crate = qi)]
fn stepped_by_a_tenth(x: f64) -> f64 {
    stepped(x, plain!(0.1), plain!(&[5.0, 0.0]))
}

#[test]
fn plain_parameters_stay_doubles_and_are_not_rounded() {
    let square = Interval::exact(0.1).sqr();
    assert!(!square.is_singleton());
    assert_eq!(stepped(interval("[0, 0]"), 0.1, &[5.0, 0.0]), square);
    assert_eq!(stepped_by_a_tenth(interval("[0, 0]")), square);
}

#[verified]
fn report(x: f64) -> String {
    let half = x / 2.0;
    #[cfg(any())]
    println!("{}", stepped_by_a_tenth(half));
    format!("{x} {:.1} {half:e} {:E}", half, 100.0 * x)
}

#[test]
fn formatting_shows_doubles_and_enclosures() {
    assert_eq!(report(3.0), "3 1.5 1.5e0 3E2");
    assert!(report(interval("[2, 4]")).starts_with("[2, 4] [1"));
}

#[verified]
fn squares(x: f64, v: &[f64]) -> [f64; 5] {
    let mut y = x;
    y *= y;
    [x * x, -(-x * x), 0.5 * x * x, v[0] * v[0], y]
}

macro_rules! product_with_own_x {
    ($y:ident) => {
        #[verified]
        fn product(x: f64, $y: f64) -> f64 {
            x * $y
        }
    };
}

product_with_own_x!(x);

#[test]
fn a_variable_times_itself_is_a_square() {
    let x = interval("[-1, 1]");
    assert_eq!(squares(x, &[x]).map(|y| y.inf()), [0.0; 5]);
    assert_eq!(squares(Affine::from(x), &[x.into()]).map(|y| y.bounds().inf()), [0.0; 5]);
    assert_eq!(product(x, x), x, "two variables that only look alike");
}
