//! Random programs against the oracle. Narrowing is where a wrong bound would come from.

use std::cell::Cell;

use proptest::prelude::*;
use qi::{Dual, Real, prelude::*, twin::Cause};

use crate::{
    arithmetics::{RUNNERS, exactly},
    oracle,
    program::{Program, program},
    seeded::check,
};

/// Sides whose ends are quarters, so that sample points fall on the borders of branches.
fn sides() -> impl Strategy<Value = [Interval; 2]> {
    let side = || {
        (-8..8, prop_oneof![Just(0), 1..3, 1..16]).prop_map(|(lo, width)| {
            Interval::new(f64::from(lo) / 4.0, f64::from(lo + width) / 4.0).unwrap()
        })
    };
    [side(), side()]
}

/// A grid on the box: five values of `x`, in order, for each of three of `y`.
fn grid([x, y]: [Interval; 2]) -> impl Iterator<Item = [f64; 2]> {
    let along = |side: Interval, part: f64| side.inf() + side.wid() * part;
    [0.0, 0.5, 1.0]
        .into_iter()
        .flat_map(move |s| [0.0, 0.25, 0.5, 0.875, 1.0].map(|t| [along(x, t), along(y, s)]))
}

/// The oracle rounds a quotient or a root, and a later difference may leave nothing but that error.
fn holds<B: RoundingBackend>(bounds: &Interval<B>, truth: &oracle::Real) -> bool {
    let error = oracle::Real::power_of_two(-400);
    truth.is_in(bounds)
        || (truth + &error).is_in(bounds)
        || (truth - &error).is_in(bounds)
        || truth.abs() < error && bounds.contains(B::ZERO)
}

fn values(program: &Program, sides: [Interval; 2]) -> Vec<([f64; 2], oracle::Real)> {
    grid(sides).filter_map(|point| program.truth(point).map(|z| (point, z))).collect()
}

#[test]
fn every_arithmetic_holds_the_values() {
    let (runs, bounded) = (Cell::new(0), Cell::new(0));
    check(300, (program(), sides()), |(program, sides)| {
        let values = values(&program, sides);
        for runner in RUNNERS {
            runs.set(runs.get() + 1);
            match runner.precisely(&|x| program.on_reals(x), sides) {
                Ok(found) => {
                    bounded.set(bounded.get() + i32::from(found.is_common()));
                    for (point, z) in &values {
                        prop_assert!(
                            holds(&found, z),
                            "{}: {found} misses {z} at {point:?}",
                            runner.name
                        );
                    }
                }
                Err(error) if error.cause() == &Cause::Budget => {}
                Err(error) => prop_assert!(values.is_empty(), "{}: {error}", runner.name),
            }
        }
        Ok(())
    });
    assert!(bounded.get() * 10 > runs.get() * 7, "{bounded:?} of {runs:?} are bounded");
}

#[test]
fn a_decoration_that_says_defined_is_right() {
    check(400, (program(), sides()), |(program, sides)| {
        let found = qi::enclose(|x| program.on_reals(x), sides.map(Affine::from));
        if found.is_ok_and(|z| z.decoration() >= Decoration::Def) {
            prop_assert_eq!(values(&program, sides).len(), grid(sides).count());
        }
        Ok(())
    });
}

/// By the mean value theorem, a bounded derivative holds each difference quotient.
#[test]
fn derivatives_hold_the_difference_quotients() {
    let quotients = Cell::new(0);
    check(600, (program(), sides()), |(program, sides)| {
        let [x, y] = sides.map(Decorated::from);
        let f = |x: [Real; 2]| program.on_reals(x);
        let Ok(z) = qi::enclose(f, [Dual::variable(x, 0), Dual::from_value(y)]) else {
            return Ok(());
        };
        let slope = z.partial(0).bounds();
        if z.value().decoration() < Decoration::Def || !slope.is_common() {
            return Ok(());
        }
        for pair in values(&program, sides).windows(2) {
            let [([a, s], p), ([b, t], q)] = pair else { unreachable!() };
            if a < b && s == t {
                quotients.set(quotients.get() + 1);
                let quotient = (q - p) / exactly(b - a);
                prop_assert!(holds(&slope, &quotient), "{slope} misses {quotient} from {a} to {b}");
            }
        }
        Ok(())
    });
    assert!(quotients.get() > 1000, "{quotients:?}");
}

#[cfg(feature = "solve")]
#[test]
fn solvers_hold_the_values_and_lose_no_root() {
    let options = qi::SearchOptions::default().max_boxes(30).threads(1);
    // A few graphs are large. What a search has proven when it stops is true all the same.
    let options = options.timeout(std::time::Duration::from_millis(100));
    check(100, (program(), sides()), |(program, sides)| {
        let values = values(&program, sides);
        let Ok(graph) = qi::twin::trace(|x: [Real; 2]| program.on_reals(x), sides) else {
            return Ok(());
        };
        let range = graph.range(&options).unwrap().outer;
        prop_assert!(values.iter().all(|(_, z)| holds(&range, z)), "{range}");

        // Plants a root at a point where a double holds the value.
        let level =
            |z: &oracle::Real| (-64..64).map(|k| f64::from(k) / 16.0).find(|&c| *z == exactly(c));
        if let Some(([x, y], level)) =
            values.iter().rev().find_map(|(point, z)| Some((*point, level(z)?)))
        {
            let f = |x: Real| program.on_reals([x, Real::exact(y)]) - Real::exact(level);
            let roots = qi::twin::trace(f, sides[0]).unwrap().roots(&options).unwrap();
            let mut boxes = roots.unique.iter().chain(&roots.undecided).chain(&roots.remaining);
            prop_assert!(boxes.any(|side| side[0].contains(x)), "{x} is not in {roots:?}");
        }
        Ok(())
    });
}
