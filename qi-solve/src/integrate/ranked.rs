//! Entries of a priority queue whose keys are floats.

use std::cmp::Ordering;

/// An item that is ordered by its rank alone. A rank is never NaN.
pub(super) struct Ranked<K, T> {
    pub rank: K,
    pub item: T,
}

impl<K: PartialOrd, T> Ord for Ranked<K, T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.rank.partial_cmp(&other.rank).unwrap_or(Ordering::Equal)
    }
}

impl<K: PartialOrd, T> PartialOrd for Ranked<K, T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<K: PartialOrd, T> PartialEq for Ranked<K, T> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<K: PartialOrd, T> Eq for Ranked<K, T> {}
