//! Verified integrals: adaptive Gauss–Legendre rules, and the midpoint rule for periodic functions.

mod adaptive;
mod continuation;
mod domain;
mod error;
mod finite;
mod gauss;
mod integrand;
mod legendre;
mod options;
mod period;
mod periodic;
mod ranked;
mod strip;

pub use adaptive::Integral;
pub use error::IntegralError;
pub use finite::{IntegrationLimit, integrate, integrate_with};
pub use options::IntegralOptions;
pub use periodic::{PeriodicIntegral, integrate_assuming_periodic, integrate_periodic};
use qi_core::{Arithmetic, Interval, RoundingBackend};

/// The sum by halves, whose rounding errors grow only with the logarithm of the count.
fn pairwise_sum<B: RoundingBackend>(terms: &[Interval<B>]) -> Interval<B> {
    match terms {
        [] => Interval::ZERO,
        [term] => term.clone(),
        _ => {
            let (left, right) = terms.split_at(terms.len() / 2);
            pairwise_sum(left) + pairwise_sum(right)
        }
    }
}

/// `[−bound, bound]`; the whole line if the bound is NaN.
fn within<B: RoundingBackend>(bound: B) -> Interval<B> {
    Interval::new(-bound.clone(), bound).unwrap_or(Interval::ENTIRE)
}

/// `[x, x]`; the whole line if `x` is not finite.
fn at<B: RoundingBackend>(x: B) -> Interval<B> {
    Interval::point(x).unwrap_or(Interval::ENTIRE)
}

/// The exact value of a count, which is far below 2⁵³.
fn count<B: RoundingBackend>(n: u64) -> Interval<B> {
    Interval::exact(n as f64)
}

// Goals and priorities only steer the work. They are rounded to nearest, and prove nothing.

fn fraction<B: RoundingBackend>(x: &B, divisor: f64) -> B {
    x.div_near(&B::from_f64(divisor))
}

fn larger<B: RoundingBackend>(a: B, b: B) -> B {
    if b > a { b } else { a }
}

fn smaller<B: RoundingBackend>(a: B, b: B) -> B {
    if b < a { b } else { a }
}
