//! Ranges from outside and inside.

use proptest::{collection::vec, prelude::*};
use qi::{Expr, MeanValue, Range, SearchOptions, TaylorForm, prelude::*};

use crate::{
    check, exact, holders, interval,
    oracle::Real,
    random::{formula, member_and_side},
};

#[track_caller]
fn assert_range(found: &Range, ends: [&str; 2], tolerance: f64) {
    let [least, greatest] = ends.map(Real::decimal);
    assert!(found.complete && least.is_in(&found.outer) && greatest.is_in(&found.outer));
    assert!(least <= Real::exact(found.inner.inf()), "{found:?}");
    assert!(greatest >= Real::exact(found.inner.sup()), "{found:?}");
    assert!(found.tolerance_met, "{found:?}");
    assert!(found.outer.distance(&found.inner) <= tolerance * found.outer.mag().max(1.0));
}

#[verified]
fn parabola(x: f64) -> f64 {
    x * x - 2.0 * x
}

#[verified]
fn cubic(x: f64) -> f64 {
    x.powi(3) - 3.0 * x * x + x + 2.0
}

#[test]
fn the_enclosures_on_the_slides_of_kashiwagi_reproduce() {
    let x: Interval = "[0.9, 1.1]".parse().unwrap();
    for (found, lo, hi) in [
        (parabola(x), -1.39, -0.59),
        (x * (x - 2.0), -1.21, -0.81),
        ((x - 1.0).sqr() - 1.0, -1.0, -0.99),
        (parabola(MeanValue::from(x)).bounds(), -1.02, -0.98),
        (cubic(interval(0.5, 1.0)), -0.375, 3.25),
    ] {
        assert!(found.distance(&interval(lo, hi)) < 2e-15, "{found}");
    }
    let b: Interval = interval(1e15, 1e15);
    let root = (b.sqr() - 4e14).sqrt();
    assert_eq!((root - b) / 2.0, interval(-0.1875, -0.0625));
    assert!((2e14 / (-b - root)).distance(&interval(-0.1, -0.1)) < 1e-16);
}

#[test]
fn the_true_ranges_on_the_slides_of_kashiwagi_are_found() {
    let inner = [interval(0.9, 1.1f64.next_down())];
    let options = SearchOptions::default().inner_region(&inner);
    let x: Interval = "[0.9, 1.1]".parse().unwrap();
    assert_range(&qi::range_with(parabola, x, &options).unwrap(), ["-1", "-0.99"], 1e-6);
    let found = qi::range(cubic, interval(0.5, 1.0));
    assert_range(&found, ["1", "1.875"], 1e-6);
    assert_eq!(holders(&found.minimizers, &exact(&[1.0])), 1);
    assert_eq!(holders(&found.maximizers, &exact(&[0.5])), 1);
}

#[test]
fn each_enclosure_can_bound_the_boxes() {
    fn boxes<E: Enclosure>() -> u64 {
        let options = SearchOptions::default().enclosure::<E>().tolerance(1e-4);
        let found = qi::range_with(parabola, interval(0.0, 3.0), &options).unwrap();
        assert_range(&found, ["-1", "3"], 1e-4);
        found.boxes
    }
    let plain = boxes::<Interval>();
    let forms = [boxes::<Affine>, boxes::<QAffine>, boxes::<MeanValue>, boxes::<TaylorForm>];
    assert!(forms.iter().all(|boxes| 4 * boxes() < plain));
    assert!(boxes::<Affine<DoubleDouble>>() < plain);
}

#[test]
fn a_pole_gives_an_unbounded_range() {
    let found = qi::range(|x: Expr| x.recip(), interval(0.0, 2.0));
    assert!(found.complete && found.outer.sup() == f64::INFINITY, "{found:?}");
    assert!(found.outer.inf() <= 0.5 && found.outer.inf() > 0.499_999, "{found:?}");
}

#[test]
fn the_inner_range_crosses_no_hole_and_no_pole() {
    type Case = (fn(Expr) -> Expr, [f64; 2], [f64; 2], f64);
    // With the region, values that are never taken, and the width of those that can be claimed.
    let cases: [Case; 4] = [
        (|x| &x + 0.0 * (x.sqr() - 1.0).sqrt(), [-2.0, 2.0], [-0.99, 0.99], 0.99),
        (|x| x.recip().atan(), [-1.0, 2.0], [-0.78, 0.46], 1.1),
        (|x| &x + 0.0 / (&x - 0.25), [0.0, 1.0], [0.25, 0.25], 0.74),
        (|x| x.tan(), [1.0, 2.0], [-2.1, 1.5], 1e6),
    ];
    for (f, [lo, hi], [from, to], width) in cases {
        let found = qi::range(f, interval(lo, hi));
        assert!(found.inner.is_disjoint(&interval(from, to)), "{found:?}");
        assert!(found.inner_attained && found.inner.wid() > width, "{found:?}");
        assert!(found.minimum.sup() < from && found.maximum.inf() > to, "{found:?}");
    }
}

#[test]
fn the_inner_range_is_whole_on_a_connected_domain() {
    let root = qi::range(|x: Expr| x.sqrt(), interval(-1.0, 4.0));
    assert!(root.inner_attained && root.inner.distance(&interval(0.0, 2.0)) < 1e-5, "{root:?}");
    let steps = qi::range(|x: Expr| x.floor(), interval(0.5, 2.5));
    assert!(!steps.inner_attained && steps.inner == interval(0.0, 2.0), "{steps:?}");
}

#[test]
fn a_constant_that_is_hard_to_see_is_bounded() {
    let found = qi::range(|x: Expr| x.sin().sqr() + x.cos().sqr(), interval(0.0, 1.0));
    assert!(found.complete && found.outer.contains(1.0) && found.outer.wid() < 2e-6, "{found:?}");
}

/// The outer bounds hold a value at random, and the best point has the value that is claimed.
#[test]
fn the_bounds_agree_with_the_oracle() {
    check(200, (formula(), vec(member_and_side(), 1..4)), |(f, sides)| {
        let (member, region): (Vec<f64>, Vec<Interval>) = sides.into_iter().unzip();
        let options = SearchOptions::default().threads(1).max_boxes(60);
        let found = qi::range_with(|x: &[Expr]| f.at(x), &region, &options).unwrap();
        // Where a rounding could decide a branch or a domain, the oracle is no judge.
        let value_at = |x: &[f64]| {
            let point: Vec<Decorated> = x.iter().map(|&x| Decorated::exact(x)).collect();
            let is_clear = f.at(&point).decoration() == Decoration::Com;
            is_clear.then(|| f.at(&exact(x))).filter(Real::is_defined)
        };
        let slack = interval(-1e-100, 1e-100);
        if let Some(value) = value_at(&member) {
            prop_assert!(value.is_in(&(found.outer + slack)), "{value} in {found:?}");
        }
        let least = qi::minimize_with(|x: &[Expr]| f.at(x), &region, &options).unwrap();
        if let Some(point) = &least.point {
            prop_assert!(point.iter().zip(&region).all(|(x, side)| side.contains(*x)));
            prop_assert!(value_at(point).is_none_or(|y| y.is_in(&(least.value + slack))));
        }
        Ok(())
    });
}
