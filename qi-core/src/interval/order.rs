//! How two intervals lie to each other. These are facts about sets: to compare the numbers that
//! they enclose, use [`Arithmetic::compare`](crate::Arithmetic::compare).

use std::cmp::Ordering::{Equal, Greater, Less};

use super::Interval;
use crate::backend::RoundingBackend;

/// How an interval `[a, b]` lies to an interval `[c, d]`: the sixteen states of IEEE 1788.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Overlap {
    /// Both are empty.
    BothEmpty,
    /// Only the first is empty.
    FirstEmpty,
    /// Only the second is empty.
    SecondEmpty,
    /// `b < c`
    Before,
    /// `a < b = c < d`
    Meets,
    /// `a < c < b < d`
    Overlaps,
    /// `a = c` and `b < d`
    Starts,
    /// `c < a` and `b < d`
    ContainedBy,
    /// `c < a` and `b = d`
    Finishes,
    /// `a = c` and `b = d`
    Equals,
    /// `a < c` and `b = d`
    FinishedBy,
    /// `a < c` and `d < b`
    Contains,
    /// `a = c` and `d < b`
    StartedBy,
    /// `c < a < d < b`
    OverlappedBy,
    /// `c < d = a < b`
    MetBy,
    /// `d < a`
    After,
}

/// `a < b`, or both are the same infinity.
#[inline]
fn strictly_below<B: RoundingBackend>(a: B, b: B) -> bool {
    a < b || (a == b && !a.is_finite())
}

impl<B: RoundingBackend> Interval<B> {
    /// Whether every member lies in the interior of `other`.
    #[inline]
    pub fn is_interior(&self, other: &Self) -> bool {
        self.is_empty()
            || (strictly_below(other.lo(), self.lo()) && strictly_below(self.hi(), other.hi()))
    }

    /// Whether the two share no member.
    #[inline]
    pub fn is_disjoint(&self, other: &Self) -> bool {
        self.strict_precedes(other) || other.strict_precedes(self)
    }

    /// Whether neither bound exceeds the same bound of `other`, or both are empty.
    #[inline]
    pub fn less(&self, other: &Self) -> bool {
        (self.lo() <= other.lo() && self.hi() <= other.hi())
            || (self.is_empty() && other.is_empty())
    }

    /// Whether each bound is below the same bound of `other` or infinite like it, or both are empty.
    #[inline]
    pub fn strict_less(&self, other: &Self) -> bool {
        (strictly_below(self.lo(), other.lo()) && strictly_below(self.hi(), other.hi()))
            || (self.is_empty() && other.is_empty())
    }

    /// Whether no member exceeds a member of `other`.
    #[inline]
    pub fn precedes(&self, other: &Self) -> bool {
        self.sup() <= other.inf()
    }

    /// Whether every member is below every member of `other`.
    #[inline]
    pub fn strict_precedes(&self, other: &Self) -> bool {
        self.hi() < other.lo() || self.is_empty() || other.is_empty()
    }

    /// How this interval lies to `other`.
    pub fn overlap(&self, other: &Self) -> Overlap {
        let (a, b, c, d) = (self.lo(), self.hi(), other.lo(), other.hi());
        let (Some(lower), Some(upper)) = (a.partial_cmp(&c), b.partial_cmp(&d)) else {
            return match (self.is_empty(), other.is_empty()) {
                (true, true) => Overlap::BothEmpty,
                (true, false) => Overlap::FirstEmpty,
                (false, _) => Overlap::SecondEmpty,
            };
        };
        match (lower, upper) {
            (Less, Less) if b < c => Overlap::Before,
            (Less, Less) if b == c => Overlap::Meets,
            (Less, Less) => Overlap::Overlaps,
            (Less, Equal) => Overlap::FinishedBy,
            (Less, Greater) => Overlap::Contains,
            (Equal, Less) => Overlap::Starts,
            (Equal, Equal) => Overlap::Equals,
            (Equal, Greater) => Overlap::StartedBy,
            (Greater, Less) => Overlap::ContainedBy,
            (Greater, Equal) => Overlap::Finishes,
            (Greater, Greater) if d < a => Overlap::After,
            (Greater, Greater) if d == a => Overlap::MetBy,
            (Greater, Greater) => Overlap::OverlappedBy,
        }
    }
}
