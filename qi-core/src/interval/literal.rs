//! What the expansion of `iv!` calls. No part of the public API.

use std::any::Any;

use super::Interval;
use crate::backend::RoundingBackend;

impl Interval {
    /// The interval with these bits for its `inf` and its `sup`.
    #[doc(hidden)]
    pub const fn from_literal(inf: u64, sup: u64) -> Self {
        let (lo, hi) = (f64::from_bits(inf), f64::from_bits(sup));
        if lo <= hi { Self([-lo, hi]) } else { Self::EMPTY }
    }

    /// What `text`, which gives this interval in doubles, gives in any format.
    #[doc(hidden)]
    #[inline]
    pub fn literal_in_format<B: RoundingBackend>(self, text: &str) -> Interval<B> {
        match (&self as &dyn Any).downcast_ref::<Interval<B>>() {
            Some(same) => same.clone(),
            None => text.parse().unwrap_or_else(|_| self.convert()),
        }
    }
}
