//! The solvers, tried as their users call them.

#![cfg(feature = "solve")]

mod boxes;
mod control;
mod esaki;
mod graph;
mod large;
mod linear;
mod minima;
#[path = "../oracle/mod.rs"]
mod oracle;
mod pitfalls;
mod planted;
mod random;
mod ranges;
mod roots;
#[path = "../seeded/mod.rs"]
mod seeded;
mod stops;
mod verify;

use qi::{Arithmetic, Interval, RootMethod, Roots};
use seeded::check;

use oracle::Real;

const METHODS: [RootMethod; 6] = [
    RootMethod::Contraction,
    RootMethod::Interval,
    RootMethod::PseudoAffine,
    RootMethod::Affine,
    RootMethod::QAffine,
    RootMethod::TaylorModel,
];

fn interval(lo: f64, hi: f64) -> Interval {
    Interval::new(lo, hi).unwrap()
}

fn exact(x: &[f64]) -> Vec<Real> {
    x.iter().copied().map(Real::exact).collect()
}

/// How many of the boxes hold the point.
fn holders(boxes: &[Vec<Interval>], point: &[Real]) -> usize {
    boxes.iter().filter(|x| point.iter().zip(*x).all(|(value, side)| value.is_in(side))).count()
}

/// The largest width of a side, over its magnitude if that exceeds 1.
fn size(boxes: &[Vec<Interval>]) -> f64 {
    boxes.iter().flatten().map(|side| side.wid() / side.mag().max(1.0)).fold(0.0, f64::max)
}

/// The search has proven these roots, each once and at rounding level, and has left nothing else.
#[track_caller]
fn assert_solved(found: &Roots, roots: &[Vec<Real>]) {
    assert!(found.complete && found.undecided.is_empty(), "{found:?}");
    assert_eq!(found.unique.len(), roots.len(), "{found:?}");
    for root in roots {
        assert_eq!(holders(&found.unique, root), 1, "{root:?} in {found:?}");
    }
    assert!(size(&found.unique) < 1e-11, "{found:?}");
}
