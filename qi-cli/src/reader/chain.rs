//! Sums and products of any length.

use qi::{Arithmetic, Binary, Expr, Unary};

/// A chain up to this length is worked from the left, as written. A longer one is worked by halves:
/// a form then copies each term a logarithmic number of times, not once for each term after it.
const SHORT: usize = 2000;
const RUN: usize = 16;

/// An operand, and whether it is subtracted or divides.
pub type Link = (bool, Expr);

pub struct Chain {
    operations: [Binary; 2],
    inverse: Unary,
    neutral: f64,
}

pub const SUM: Chain =
    Chain { operations: [Binary::Add, Binary::Sub], inverse: Unary::Neg, neutral: 0.0 };

pub const PRODUCT: Chain =
    Chain { operations: [Binary::Mul, Binary::Div], inverse: Unary::Recip, neutral: 1.0 };

impl Chain {
    /// The grouping changes neither the value nor the domain: each divisor still divides by itself.
    pub fn of(&self, links: &[Link]) -> Expr {
        self.in_runs(links, SHORT)
    }

    fn in_runs(&self, links: &[Link], run: usize) -> Expr {
        match links {
            [] => Expr::exact(self.neutral),
            [(is_inverted, first), rest @ ..] if links.len() <= run => {
                let first = if *is_inverted { first.unary(self.inverse) } else { first.clone() };
                rest.iter().fold(first, |x, (is_inverted, y)| {
                    x.binary(self.operations[usize::from(*is_inverted)], y)
                })
            }
            _ => {
                let (left, right) = links.split_at(links.len() / 2);
                self.in_runs(left, RUN).binary(self.operations[0], &self.in_runs(right, RUN))
            }
        }
    }
}
