//! A check that each run repeats the comparisons of the last, up to the one whose outcome differs.
//!
//! The paths cover all points only if they do. Plain Rust can break that: each new `HashMap` has an
//! order of its own. Two comparisons at one place with the same bounds, or on discs, pass for the same.

use std::ptr;

use qi_core::Arithmetic;

use crate::verified::{
    condition::Comparison,
    record::{self, Place},
};

/// The place of a fork, with the bounds of its sides.
type Fork = (Place, [Option<[f64; 2]>; 2]);

/// The forks of the last run.
#[derive(Default)]
pub(super) struct Trail(Vec<Option<Fork>>);

fn bounds<E: Arithmetic>(x: &E) -> Option<[f64; 2]> {
    #[cfg(feature = "solve")]
    if let Some(x) = (x as &dyn std::any::Any).downcast_ref::<qi_solve::Expr>() {
        return x.bounds().__hull();
    }
    x.__hull()
}

impl Trail {
    /// Takes in the run that has just ended, and gives the place at which it strayed from the last.
    pub(super) fn follow<E: Arithmetic>(&mut self) -> Option<Place> {
        let (forks, repeated) = record::map_forks(|fork| {
            let Comparison { left, right, place, .. } = fork.downcast_ref::<Comparison<E>>()?;
            Some((*place, [left, right].map(bounds)))
        });
        let last = std::mem::replace(&mut self.0, forks);
        last.iter().take(repeated).enumerate().find_map(|(index, then)| {
            let (place, sides) = (*then)?;
            let now = self.0.get(index).copied().flatten();
            now.is_none_or(|now| !ptr::eq(now.0, place) || now.1 != sides).then_some(place)
        })
    }
}
