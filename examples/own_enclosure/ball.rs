//! Midpoint-radius arithmetic, as an enclosure written outside the library.

use std::fmt;

use qi::{Binary, Constant, Relation, Unary, Verdict, prelude::*};

#[derive(Clone, Copy, Debug)]
pub enum Ball {
    /// The numbers within a radius of a center.
    Around(f64, f64),
    /// An unbounded or empty set, which has no center.
    Other(Interval),
}

impl From<Interval> for Ball {
    fn from(x: Interval) -> Self {
        let (center, radius) = x.mid_rad();
        if x.is_common() { Self::Around(center, radius) } else { Self::Other(x) }
    }
}

impl Enclosure for Ball {
    type Backend = f64;

    fn bounds(&self) -> Interval {
        match *self {
            Self::Around(center, r) => Interval::new(-r, r).expect("r is not negative") + center,
            Self::Other(x) => x,
        }
    }
}

qi::impl_operators!(Ball);

impl Arithmetic for Ball {
    fn constant(value: &Constant) -> Self {
        Interval::constant(value).into()
    }

    fn unary(&self, f: Unary) -> Self {
        self.bounds().unary(f).into()
    }

    /// Sums have a rule of their own. All else goes through intervals.
    fn binary(&self, f: Binary, y: &Self) -> Self {
        if let (Binary::Add | Binary::Sub, &Self::Around(a, r), &Self::Around(b, s)) = (f, self, y)
            && let Self::Around(center, error) =
                Interval::exact(a).binary(f, &Interval::exact(b)).into()
        {
            return Self::Around(center, error.add_up(&r).add_up(&s));
        }
        self.bounds().binary(f, &y.bounds()).into()
    }

    fn compare(&self, relation: Relation, other: &Self) -> Verdict {
        self.bounds().compare(relation, &other.bounds())
    }

    fn select(&self, relation: Relation, other: &Self, then: Self, otherwise: Self) -> Self {
        self.bounds().select(relation, &other.bounds(), then.bounds(), otherwise.bounds()).into()
    }
}

impl fmt::Display for Ball {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Around(center, radius) => write!(f, "{center} ± {radius:e}"),
            Self::Other(x) => write!(f, "{x}"),
        }
    }
}
