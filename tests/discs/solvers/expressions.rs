//! Integrals of random expressions, with kinks, branches, poles and edges of domains wherever they fall.
//!
//! No closed form is known, so each is compared with a method that shares no bound with it.

use proptest::{prelude::*, sample::select};
use qi::{
    Binary, Expr, IntegralOptions, Relation, Unary, integrate_periodic, integrate_with, prelude::*,
};

use crate::{BINARY, ROUGH, SMOOTH, check};

#[derive(Clone, Debug)]
enum Tree {
    /// `slope·x + offset`.
    Line(f64, f64),
    Unary(Unary, Box<Tree>),
    Binary(Binary, Box<[Tree; 2]>),
    /// `if a < b { c } else { d }`.
    Branch(Box<[Tree; 4]>),
}

impl Tree {
    fn at<E: Arithmetic>(&self, x: &E) -> E {
        match self {
            Self::Line(0.0, offset) => E::exact(*offset),
            Self::Line(slope, offset) => E::exact(*slope) * x.clone() + E::exact(*offset),
            Self::Unary(f, a) => a.at(x).unary(*f),
            Self::Binary(f, operands) => operands[0].at(x).binary(*f, &operands[1].at(x)),
            Self::Branch(operands) => {
                let [a, b, c, d] = operands.each_ref().map(|operand| operand.at(x));
                a.select(Relation::Less, &b, c, d)
            }
        }
    }
}

/// Multiples of one half, which put kinks and branch points on the borders of pieces.
fn halves() -> impl Strategy<Value = f64> + Clone {
    (-4..5).prop_map(|n| f64::from(n) / 2.0)
}

fn line() -> impl Strategy<Value = Tree> {
    (halves(), halves()).prop_map(|(slope, offset)| Tree::Line(slope, offset))
}

fn tree(leaf: impl Strategy<Value = Tree> + 'static) -> impl Strategy<Value = Tree> {
    leaf.prop_recursive(3, 8, 2, |inner| {
        let unary = select([&SMOOTH[..], &ROUGH[..], &[Unary::Abs; 4]].concat());
        let pair = [inner.clone(), inner.clone()].prop_map(Box::new);
        prop_oneof![
            4 => (unary, inner.clone()).prop_map(|(f, a)| Tree::Unary(f, a.into())),
            4 => (select(BINARY.to_vec()), pair).prop_map(|(f, pair)| Tree::Binary(f, pair)),
            1 => prop::array::uniform4(inner).prop_map(|operands| Tree::Branch(operands.into())),
        ]
    })
}

fn overlap(x: &Interval, y: &Interval) -> bool {
    !x.intersection(y).is_empty()
}

/// Upper and lower sums need no discs and no smoothness. Halves that are cut elsewhere get other rules.
#[test]
fn adaptive_integrals_agree_with_riemann_sums_and_with_their_parts() {
    let options = IntegralOptions::default().tolerance(1e-9).max_evaluations(400);
    let (cases, tight) = (std::cell::Cell::new(0), std::cell::Cell::new(0));
    check(150, (tree(line()), halves(), 0.1..0.9), |(f, from, share): (Tree, f64, f64)| {
        cases.set(cases.get() + 1);
        let integral = |a: f64, b: f64| integrate_with(|x| f.at(&x), a, b, &options);
        let Ok(whole) = integral(from, from + 2.0) else { return Ok(()) };
        tight.set(tight.get() + u32::from(whole.tolerance_met));
        let slab = |k: u32| {
            let start = from + f64::from(k) / 64.0;
            let range = f.at(&Decorated::from(Interval::new(start, start + 1.0 / 64.0).unwrap()));
            let is_defined = range.decoration() >= Decoration::Def;
            (if is_defined { range.bounds() } else { range.bounds().hull(&Interval::ZERO) }) / 64.0
        };
        let riemann: Interval = (0..128).map(slab).sum();
        prop_assert!(overlap(&whole.value, &riemann), "{whole:?} misses {riemann}");
        let cut = from + 2.0 * share;
        if let (Ok(left), Ok(right)) = (integral(from, cut), integral(cut, from + 2.0)) {
            prop_assert!(overlap(&whole.value, &(left.value + right.value)), "{whole:?}");
        }
        Ok(())
    });
    assert!(3 * tight.get() > cases.get(), "only {tight:?} of {cases:?} are tight");
}

/// With few nodes the error bound is put to the test, and with many the proof of the period.
#[test]
fn the_periodic_rule_agrees_with_the_adaptive_one() {
    let options = IntegralOptions::default().tolerance(1e-9).max_evaluations(1000);
    let wave = (select(vec![Unary::Sin, Unary::Cos]), line());
    let leaf = prop_oneof![6 => wave.prop_map(|(f, a)| Tree::Unary(f, a.into())), 1 => line()];
    let (cases, accepted) = (std::cell::Cell::new(0), std::cell::Cell::new(0));
    check(100, (tree(leaf), 1..12u64), |(tree, nodes)| {
        cases.set(cases.get() + 1);
        let f = |x: Expr| tree.at(&x);
        let Ok(fine) = integrate_periodic::<f64>(f, &options) else { return Ok(()) };
        accepted.set(accepted.get() + 1);
        let rough = integrate_periodic::<f64>(f, &options.nodes(nodes));
        if let Ok(adaptive) = integrate_with(f, 0.0, Interval::pi() * 2.0, &options) {
            for periodic in rough.iter().chain([&fine]) {
                prop_assert!(
                    overlap(&periodic.value, &adaptive.value),
                    "{periodic:?}, {adaptive:?}"
                );
            }
        }
        Ok(())
    });
    assert!(10 * accepted.get() > cases.get(), "only {accepted:?} of {cases:?} are accepted");
}
