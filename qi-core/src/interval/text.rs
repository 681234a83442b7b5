//! Intervals as text.

use std::fmt;

use super::Interval;
use crate::backend::RoundingBackend;

impl<B: RoundingBackend> fmt::Debug for Interval<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_empty() {
            f.write_str("[empty]")
        } else {
            write!(f, "[{:?}, {:?}]", self.inf(), self.sup())
        }
    }
}

impl<B: RoundingBackend> fmt::Display for Interval<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}
