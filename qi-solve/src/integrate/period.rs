//! A proof from the expression that a function has the period 2π.

use std::fmt;

use qi_core::{Arithmetic, Binary, Constant, Interval, Relation, Unary, Verdict};

use crate::{
    graph::Graph,
    stop::{Stop, Stopped},
};

/// Whether a graph of one variable and one result is proven to repeat after 2π.
pub(super) fn is_periodic(graph: &Graph, stop: Stop<'_>) -> Result<bool, Stopped> {
    let x = [Turn::Drifts(Interval::exact(1.0))];
    Ok(graph.try_evaluator(Turn::Fixed, stop)?.try_evaluate(&x, stop)?[0].repeats())
}

/// What becomes of a subexpression `g` when `x` grows by 2π. Its domain repeats in all known cases.
#[derive(Clone, Copy, Debug)]
enum Turn {
    /// It is a constant in this interval.
    Fixed(Interval),
    /// It grows by `2πs`, for one number `s` in this interval.
    Drifts(Interval),
    /// It changes its sign, as `sin(x/2)` does.
    Flips,
    Unknown,
}

use Turn::{Drifts, Fixed, Flips, Unknown};

const REPEATS: Turn = Drifts(Interval::ZERO);

impl Turn {
    fn drift(self) -> Option<Interval> {
        match self {
            Fixed(_) => Some(Interval::ZERO),
            Drifts(s) => Some(s),
            Flips | Unknown => None,
        }
    }

    fn repeats(self) -> bool {
        self.drift() == Some(Interval::ZERO)
    }
}

fn is_integer(x: Interval) -> bool {
    x.is_singleton() && x.floor() == x
}

qi_core::impl_operators!(Turn);

impl Arithmetic for Turn {
    fn constant(value: &Constant) -> Self {
        Fixed(Interval::constant(value))
    }

    fn unary(&self, f: Unary) -> Self {
        use Unary::*;
        match (*self, f) {
            (Fixed(c), _) => Fixed(c.unary(f)),
            (g, _) if g.repeats() => REPEATS,
            (Drifts(s), Neg) => Drifts(-s),
            (Drifts(s), Sin | Cos) if is_integer(s) => REPEATS,
            (Drifts(s), Sin | Cos) if is_integer(s * 2.0) => Flips,
            (Drifts(s), Tan) if is_integer(s * 2.0) => REPEATS,
            (Flips, Sqr | Abs | Cos | Cosh) => REPEATS,
            (Flips, Powi(n)) if n % 2 == 0 => REPEATS,
            (Flips, Neg | Recip | Powi(_) | Cbrt | Sin | Tan | Asin | Atan) => Flips,
            (Flips, Sinh | Tanh | Asinh | Atanh) => Flips,
            _ => Unknown,
        }
    }

    fn binary(&self, f: Binary, y: &Self) -> Self {
        use Binary::*;
        match (*self, f, *y) {
            (Fixed(a), _, Fixed(b)) => Fixed(a.binary(f, &b)),
            (g, _, h) if g.repeats() && h.repeats() => REPEATS,
            (Drifts(s), Mul | Div, Fixed(c)) => Drifts(s.binary(f, &c)),
            (Fixed(c), Mul, Drifts(s)) => Drifts(c * s),
            (Flips, Add | Sub, Flips) => Flips,
            (Flips, Mul | Div | Hypot, Flips) => REPEATS,
            (Flips, Mul | Div, g) | (g, Mul | Div, Flips) if g.repeats() => Flips,
            (Flips, Powf, Fixed(n)) if is_integer(n * 0.5) => REPEATS,
            (g, Add | Sub, h) => {
                g.drift().zip(h.drift()).map_or(Unknown, |(s, t)| Drifts(s.binary(f, &t)))
            }
            _ => Unknown,
        }
    }

    fn compare(&self, _: Relation, _: &Self) -> Verdict {
        Verdict::Undecided
    }

    fn select(&self, _: Relation, other: &Self, then: Self, otherwise: Self) -> Self {
        if [*self, *other, then, otherwise].into_iter().all(Self::repeats) {
            REPEATS
        } else {
            Unknown
        }
    }
}

impl fmt::Display for Turn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}
