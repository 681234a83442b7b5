//! Random programs of branches, early returns and loops, held against the oracle.
//!
//! The interpreter is a verified function, and has a twin. Each instruction is one way to compare and
//! narrow, and hands what it has narrowed to the rest of the program.

use std::{any::type_name, cell::Cell};

use proptest::{prelude::*, test_runner::TestCaseResult};
use qi::{Dual, MeanValue, Series, TaylorForm, TaylorModel, prelude::*};

use crate::{oracle::Real, seeded};

const INSTRUCTIONS: u8 = 17;

/// An operation, and a constant in eighths.
type Instruction = (u8, i32);

/// Defines the functions with the attribute, and once more in a module that has a twin.
macro_rules! both_ways {
    ($($function:item)*) => {
        $(#[verified] #[allow(dead_code, reason = "one serves the twin alone")] $function)*

        #[verified]
        #[allow(dead_code, reason = "only the twin is called")]
        mod plain {
            $($function)*
        }
    };
}

both_ways! {
    pub fn run(program: &[(u8, i32)], mut x: f64, mut y: f64) -> f64 {
        if program.is_empty() {
            return x * y + x;
        }
        let (rest, c) = (&program[1..], program[0].1 as f64 / 8.0);
        match program[0].0 {
            0 => x = if x < c { x * x - y } else { (x - c).sqrt() + y },
            1 => return if x > y { run(rest, x, y - x) } else { run(rest, y.sin(), x) },
            2 => {
                if x.abs() <= c {
                    return x * y;
                }
                y += x;
            }
            3 => {
                if x > c {
                    x = c - x * 0.5;
                } else if y <= x {
                    y *= x;
                }
            }
            4 => {
                x = x.clamp(-3.0, 3.0);
                while x > c {
                    x -= 1.5;
                    y += 0.25 * x;
                }
            }
            5 => y = if x >= c && y < x { (x - y) * x } else { y - x },
            6 => {
                if !(x < c || y > c) {
                    return run(rest, x * y, y) + x;
                }
            }
            7 => {
                let mut v = [x, y];
                for i in 0..2 {
                    if v[i] < c {
                        continue;
                    }
                    v[1 - i] -= 0.5 * v[i];
                    if v[0] > v[1] {
                        v.swap(0, 1);
                    }
                    v[i] = v[i] * 0.5 + v[0];
                }
                (x, y) = (v[0], v[1]);
            }
            8 => {
                x = match x - y {
                    d if d > c => d * x,
                    d if d >= -c => d.cos(),
                    d => d * d,
                }
            }
            9 => {
                y = if x < y {
                    if y <= x { 9.0 } else { y - x }
                } else if x == y {
                    x
                } else {
                    x.atan()
                }
            }
            10 => {
                if (x + y).abs() > c {
                    let scaled = [x, y].map(|z| z * (x + y));
                    return run(rest, scaled[0], scaled[1].tanh());
                }
            }
            11 => {
                // A fork inside an arm, on a side that is undefined outside it.
                y = if x > c {
                    let k = if (x - c).sqrt() < 0.75 { 1 } else { 2 };
                    k as f64 * x
                } else {
                    x + y
                }
            }
            12 => {
                let mut v = [x, y, c];
                v.sort_by(f64::total_cmp);
                (x, y) = (v[1], v[2] - v[0]);
            }
            13 => x = if x != c { x - y } else { x + y },
            14 => {
                if y > x {
                    std::mem::swap(&mut x, &mut y);
                    y -= x * 0.25;
                }
            }
            15 => {
                // Whole numbers are often equal, which tells a strict comparison from a weak one.
                let (n, k) = ((2.0 * x).floor(), (2.0 * y).floor());
                if n <= k {
                    y = if n < k { y - x } else { 9.0 };
                }
            }
            _ => (x, y) = (y - c * x, (0.5 * x * y).sin()),
        }
        run(rest, x, y)
    }

    /// A twin joins its simple `if`s on the spot only after six forks, which this makes first.
    pub fn run_late(program: &[(u8, i32)], x: f64, y: f64, forks: f64, other: f64) -> f64 {
        for k in 0..6 {
            if forks < k as f64 + 0.5 {
                return other;
            }
        }
        run(program, x, y)
    }

    /// An iteration that contracts, and whose exit stays undecided. A point leaves it in the turn in
    /// which its `t` has been doubled past 1.
    pub fn iterate(kind: u8, eighths: [i32; 3], m: f64, mut t: f64) -> f64 {
        let [a, b, c] = eighths.map(|n| n as f64 / 8.0);
        let mut v = [m, c];
        if kind & 1 == 0 {
            while t <= 1.0 {
                v = turn(kind >> 1, a, b, m, v);
                t *= 2.0;
            }
        } else {
            for _ in 0..1000 {
                if t > 1.0 {
                    break;
                }
                v = turn(kind >> 1, a, b, m, v);
                t *= 2.0;
            }
        }
        v[0] - v[1]
    }

    fn turn(kind: u8, a: f64, b: f64, m: f64, [x, y]: [f64; 2]) -> [f64; 2] {
        match kind {
            0 => [a * x + b * y + m, x],
            1 => [a * x.sin() - b * y + m, (y + 0.25).min(3.0)],
            _ => [a * x.abs() + m, b * y + 4.0 * x],
        }
    }
}

use plain::verified as twin;

fn programs() -> impl Strategy<Value = Vec<Instruction>> {
    prop::collection::vec((0..INSTRUCTIONS, -12..=12), 1..=4)
}

/// Ends in eighths, so that some points lie on the border of a branch.
fn sides() -> impl Strategy<Value = Interval> {
    (-16..16, prop_oneof![1..4, 1..24]).prop_map(|(lo, width): (i32, i32)| {
        Interval::new(f64::from(lo) / 8.0, f64::from(lo + width) / 8.0).unwrap()
    })
}

const FRACTIONS: [f64; 5] = [0.0, 1.0, 0.5, 0.203125, 0.828125];

fn at(side: Interval, fraction: f64) -> f64 {
    side.inf() + fraction * (side.sup() - side.inf())
}

fn points(x: Interval, y: Interval) -> impl Iterator<Item = [f64; 2]> {
    FRACTIONS.into_iter().flat_map(move |s| FRACTIONS.map(|t| [at(x, s), at(y, t)]))
}

fn truth(program: &[Instruction], [x, y]: [f64; 2]) -> Real {
    run(program, Real::exact(x), Real::exact(y))
}

fn holds(truths: &[Real], bounds: Interval, name: &str) -> TestCaseResult {
    for truth in truths {
        prop_assert!(
            truth.is_defined() && truth.is_in(&bounds),
            "{name}: {truth} is not in {bounds}"
        );
    }
    Ok(())
}

/// Calls a generic function for each enclosure, up to the first failure.
macro_rules! in_each_enclosure {
    ($check:ident $arguments:tt) => {
        $check::<Interval> $arguments
            .and_then(|()| $check::<Decorated> $arguments)
            .and_then(|()| $check::<Affine> $arguments)
            .and_then(|()| $check::<QAffine> $arguments)
            .and_then(|()| $check::<TaylorModel<f64, 3>> $arguments)
            .and_then(|()| $check::<MeanValue> $arguments)
            .and_then(|()| $check::<TaylorForm> $arguments)
    };
}

#[test]
fn every_arithmetic_holds_the_values() {
    fn check<E: Enclosure<Backend = f64>>(
        program: &[Instruction],
        sides: [Interval; 2],
        truths: &[Real],
    ) -> TestCaseResult {
        let ([x, y], name) = (sides.map(E::from), type_name::<E>());
        holds(truths, run(program, x.clone(), y.clone()).bounds(), name)?;
        let early = qi::enclose(|[x, y]| twin::run(program, x, y), [x.clone(), y.clone()]);
        let early = early.unwrap().bounds();
        holds(truths, early, &format!("the twin in {name}"))?;
        let inputs = [x, y, E::from(iv!(0, 6)), E::exact(early.mid())];
        let late = qi::enclose(|[x, y, k, z]| twin::run_late(program, x, y, k, z), inputs);
        holds(truths, late.unwrap().bounds(), &format!("the twin with joins in {name}"))
    }
    seeded::check(300, (programs(), sides(), sides()), |(program, x, y)| {
        let truths: Vec<_> = points(x, y).map(|point| truth(&program, point)).collect();
        let plain = run(&program, x, y);
        prop_assert!(plain.is_common() || program.len() > 2, "{plain}");
        in_each_enclosure!(check(&program, [x, y], &truths))
    });
}

#[test]
fn widened_loops_hold_the_values_of_every_turn() {
    fn check<E: Enclosure<Backend = f64>>(
        (kind, eighths, m): (u8, [i32; 3], Interval),
        truths: &[Real],
        bounded: &Cell<[u32; 2]>,
    ) -> TestCaseResult {
        let ([m, t], name) = ([m, iv!(0, 1)].map(E::from), type_name::<E>());
        let twin = qi::enclose(|[m, t]| twin::iterate(kind, eighths, m, t), [m.clone(), t.clone()]);
        for y in [iterate(kind, eighths, m, t), twin.unwrap()].map(|y| y.bounds()) {
            let [count, all] = bounded.get();
            bounded.set([count + u32::from(y.is_common()), all + 1]);
            holds(truths, y, name)?;
        }
        Ok(())
    }
    let bounded = Cell::new([0; 2]);
    seeded::check(6, (0..6_u8, [-3..=3, -3..=3, -40..=40], sides()), |case| {
        let (kind, eighths, m) = case;
        let truth =
            |(m, turns)| iterate(kind, eighths, Real::exact(m), Real::exact(0.5_f64.powi(turns)));
        let points = [m.inf(), m.sup()].into_iter().flat_map(|m| (0..24).map(move |n| (m, n)));
        let truths: Vec<_> = points.map(truth).collect();
        in_each_enclosure!(check(case, &truths, &bounded))
    });
    let [count, all] = bounded.get();
    assert!(2 * count > all, "{count} of {all} are bounded");
}

/// By the mean value theorem, which fails across a jump that the derivative has missed.
#[test]
fn derivatives_hold_the_divided_differences() {
    seeded::check(300, (programs(), sides(), -16..16), |(program, x, y)| {
        let y = f64::from(y) / 8.0 + 0.03125;
        let nodes = [0.0, 0.40625, 1.0].map(|fraction| at(x, fraction));
        let values = nodes.map(|x| truth(&program, [x, y]));
        let gap = |i: usize, j: usize| Real::exact(nodes[j] - nodes[i]);
        let slopes = [0, 1].map(|i| (values[i + 1].clone() - values[i].clone()) / gap(i, i + 1));
        let curvature = (slopes[1].clone() - slopes[0].clone()) / gap(0, 2);
        // The oracle rounds too, and its quotients cancel.
        let padded = |x: Decorated| x.bounds() + Interval::new(-1e-30, 1e-30).unwrap();

        let dual = run(&program, Dual::variable(Decorated::from(x), 0), Dual::exact(y));
        holds(&values, dual.value().bounds(), "Dual")?;
        holds(&slopes, padded(dual.partial(0)), "Dual")?;
        let zero = Decorated::exact(0.0);
        let series = run(&program, Series::variable(Decorated::from(x), 2), Series::exact(y));
        holds(&slopes, padded(series.coefficients().get(1).copied().unwrap_or(zero)), "Series")?;
        holds(&[curvature], padded(series.coefficients().get(2).copied().unwrap_or(zero)), "Series")
    });
}

#[cfg(feature = "solve")]
mod solvers {
    use qi::Expr;

    use super::*;

    #[test]
    fn no_solver_loses_a_point() {
        let options = qi::SearchOptions::default().max_boxes(200).threads(1);
        seeded::check(40, (programs(), sides(), -16..16), |(program, x, y)| {
            let y = f64::from(y) / 8.0 + 0.03125;
            let f = |x: Expr| run(&program, x, Expr::exact(y));
            let truths = FRACTIONS.map(|fraction| truth(&program, [at(x, fraction), y]));
            holds(&truths, qi::range_with(f, x, &options).unwrap().outer, "range")?;
            let lowest = qi::minimize_with(f, x, &options).unwrap().value.inf();
            holds(&truths, Interval::new(lowest, f64::INFINITY).unwrap(), "minimize")?;
            // This equation has a root at the point, whichever branch that takes.
            let point = at(x, FRACTIONS[3]);
            let roots =
                qi::roots_with(|x: Expr| f(x) - f(Expr::exact(point)), x, &options).unwrap();
            let mut boxes = roots.unique.iter().chain(&roots.undecided).chain(&roots.remaining);
            prop_assert!(boxes.any(|found| found[0].contains(point)), "{roots:?}");
            Ok(())
        });
    }

    /// The enclosures over the cells of a grid add up to another enclosure of the integral.
    #[test]
    fn integrals_agree_with_riemann_sums() {
        let found = Cell::new(0);
        seeded::check(12, (programs(), sides(), -16..16), |(program, x, y)| {
            let (program, y) = (&program[..program.len().min(2)], f64::from(y) / 8.0 + 0.03125);
            let cell = |i: u32| {
                let [lo, hi] = [i, i + 1].map(|i| at(x, f64::from(i) / 256.0));
                run(program, Interval::new(lo, hi).unwrap(), Interval::exact(y)) * (hi - lo)
            };
            let sum: Interval = (0..256).map(cell).sum();
            if let Ok(integral) =
                qi::integrate(|x: Expr| run(program, x, Expr::exact(y)), x.inf(), x.sup())
            {
                found.set(found.get() + 1);
                prop_assert!(!integral.value.intersection(&sum).is_empty(), "{integral:?}, {sum}");
            }
            Ok(())
        });
        assert!(found.get() >= 8, "{} integrals", found.get());
    }
}
