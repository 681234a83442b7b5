//! A user's types that implement each open trait with only the items that it required.

use std::fmt;

use qi::{Binary, Constant, Expr, Interval, Relation, Unary, Verdict};

#[derive(Clone, Debug)]
struct Own<B: qi::RoundingBackend = f64>(Interval<B>);

#[derive(Clone, Debug)]
struct Plain(Interval);

macro_rules! arithmetic {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }

        impl<$($generics)*> qi::Arithmetic for $type {
            fn constant(value: &Constant) -> Self {
                Self(qi::Arithmetic::constant(value))
            }

            fn unary(&self, f: Unary) -> Self {
                Self(self.0.unary(f))
            }

            fn binary(&self, f: Binary, y: &Self) -> Self {
                Self(self.0.binary(f, &y.0))
            }

            fn compare(&self, relation: Relation, other: &Self) -> Verdict {
                self.0.compare(relation, &other.0)
            }

            fn select(&self, relation: Relation, other: &Self, then: Self, otherwise: Self) -> Self {
                Self(self.0.select(relation, &other.0, then.0, otherwise.0))
            }
        }
    };
}

arithmetic!([] Plain);
arithmetic!([B: qi::RoundingBackend] Own<B>);
qi::impl_operators!(Plain);
qi::impl_operators!(impl[B: qi::RoundingBackend] Own<B>);

impl From<Interval> for Own {
    fn from(x: Interval) -> Self {
        Self(x)
    }
}

impl qi::Enclosure for Own {
    type Backend = f64;

    fn bounds(&self) -> Interval {
        self.0
    }
}

impl qi::Algorithm for Own {
    type Answer = bool;

    fn run<B: qi::RoundingBackend>(&self) -> bool {
        self.0.convert::<B>().is_empty()
    }
}

impl qi::Entry<f64> for Own {
    fn to_interval(&self) -> Interval {
        self.0
    }
}

impl qi::IntegrationLimit<f64> for Own {
    fn enclosure(self) -> Interval {
        self.0
    }
}

impl qi::Region for Own {
    fn intervals(&self) -> &[Interval] {
        std::slice::from_ref(&self.0)
    }
}

impl qi::Guess<f64> for Own {
    type Region = Self;

    fn coordinates(&self) -> &[f64] {
        &[0.0]
    }

    fn region(&self) -> Self {
        self.clone()
    }
}

impl qi::Outputs for Own {
    fn into_vec(self) -> Vec<Expr> {
        vec![self.0.into()]
    }
}

impl qi::Function<Own, Own> for Plain {
    type Output = Expr;

    fn call(self, _: &[Expr]) -> Expr {
        self.0.into()
    }
}

// These two rest on a trait that has no public name, which each kind of list implements.
implements! {
    [F: FnOnce(&[Expr]) -> Expr, const N: usize] F: [qi::Function<[Interval; N], &'static [Expr]>
        + qi::Function<&'static [Interval; N], &'static [Expr]>
        + qi::Function<&'static [Interval], &'static [Expr]>
        + qi::Function<Vec<Interval>, &'static [Expr]>
        + qi::Function<&'static Vec<Interval>, &'static [Expr]>];
    [F: FnOnce(Vec<Expr>) -> Expr] F: [qi::Function<Vec<Interval>, Vec<Expr>>];
}
