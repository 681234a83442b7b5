//! The value of a static that is computed on first use, and so outlives the path that asked for it.

use std::{
    cell::{Cell, RefCell},
    marker::PhantomData,
};

use qi_core::Decorated;

use super::{enclose::enclose, step::bounded, value::Real};
use crate::verified::join::Join;

/// A probe for the type of the value.
pub struct Lasting<T>(PhantomData<T>);

impl<T> Lasting<T> {
    pub const NEW: Self = Self(PhantomData);

    /// Never called. Returning it gives the probe its type.
    pub fn witness(&self) -> T {
        unreachable!()
    }
}

/// A type whose reals can be reached, and so made constants.
pub trait IsLasting<T: Join<Real, M>, M> {
    fn make(&self, initializer: impl Fn() -> T) -> T {
        of_constants(&initializer).unwrap_or_else(initializer)
    }
}

/// Any other type. A real that is computed for it is stale on the next path.
pub trait IsPassing<T> {
    fn make(&self, initializer: impl Fn() -> T) -> T {
        initializer()
    }
}

impl<T: Join<Real, M>, M> IsLasting<T, M> for &Lasting<T> {}
impl<T> IsPassing<T> for Lasting<T> {}

fn reals<T: Join<Real, M>, M>(value: &mut T) -> Vec<Real> {
    let mut reals = Vec::new();
    value.for_each_real(&mut |x| reals.push(*x));
    reals
}

/// The value of a run on doubles, with bounds from a run on intervals beside each real. There is none
/// unless every path of that run agrees with it in all else.
fn of_constants<T: Join<Real, M>, M>(initializer: &impl Fn() -> T) -> Option<T> {
    let slot = RefCell::new(None);
    enclose::<f64, _, _, _, _>(|_: [Real; 0]| _ = slot.replace(Some(initializer())), [0.0; 0])
        .ok()?;
    let mut value = slot.into_inner()?;
    let doubles = reals(&mut value);

    // A literal that every path has stays as it is, with its decimal meaning.
    let are_kept = vec![Cell::new(true); doubles.len()];
    let run = |_: [Real; 0]| {
        let mut other = initializer();
        let others = reals(&mut other);
        for ((is_kept, x), y) in are_kept.iter().zip(&doubles).zip(&others) {
            is_kept.set(is_kept.get() && x.0.is(y.0));
        }
        value.agrees(&other).then_some(others)
    };
    let bounds = enclose::<Decorated, _, _, _, _>(run, [Decorated::NAI; 0]).ok()??;

    let mut parts = bounds.iter().zip(are_kept);
    value.for_each_real(&mut |x| {
        if let (Some((bounds, is_kept)), Some(nearest)) = (parts.next(), x.0.nearest())
            && !is_kept.get()
        {
            *x = Real::of(bounded(nearest, bounds));
        }
    });
    Some(value)
}
