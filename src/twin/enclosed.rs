//! A struct or enum of a twin, outside of `enclose`.

use std::fmt;

use qi_core::Arithmetic;

use super::{
    data::{Input, Output},
    enclose::{Detached, enclose},
    error::EncloseError,
    value::Real,
};
use crate::verified::join::Join;

/// A value of the type `T`, whose [`Real`]s stand for numbers of the arithmetic `E`.
///
/// This is how a struct or enum of a twin comes out of [`enclose`]. Read its parts with
/// [`get`](Self::get), or pass it to the next `enclose` as an input.
///
/// ```
/// use qi::prelude::*;
///
/// #[verified]
/// mod water {
///     #[derive(Clone)]
///     pub struct Tank {
///         pub level: f64,
///     }
///
///     impl Tank {
///         pub fn drained(self) -> Tank {
///             Tank { level: 0.5 * self.level }
///         }
///     }
/// }
///
/// let tank = qi::enclose(|level| water::verified::Tank { level }, iv!(4, 8))?;
/// let tank = qi::enclose(|tank| tank.drained(), tank)?;
/// assert_eq!(tank.get(|tank| tank.level)?, iv!(2, 4));
/// # Ok::<(), qi::twin::EncloseError>(())
/// ```
#[derive(Clone)]
pub struct Enclosed<T, E> {
    shape: T,
    values: Vec<E>,
    for_each_real: ForEachReal<T>,
}

type ForEachReal<T> = fn(&mut T, &mut dyn FnMut(&mut Real));

impl<T, E> Enclosed<T, E> {
    #[doc(hidden)]
    pub fn __new<M>(result: T, value: &mut impl FnMut(Real) -> E) -> Self
    where
        T: Join<Real, M>,
    {
        let Detached { shape, values } = Detached::by(result, value);
        Self { shape, values, for_each_real: T::for_each_real }
    }

    /// All its numbers, in the order of the fields.
    pub fn reals(&self) -> &[E] {
        &self.values
    }
}

impl<T: Clone, E: Arithmetic> Enclosed<T, E> {
    /// Encloses a field, or any other function of the value.
    ///
    /// # Errors
    ///
    /// As for [`enclose`].
    #[track_caller]
    pub fn get<O: Output<E, M>, M>(
        &self,
        part: impl Fn(T) -> O,
    ) -> Result<O::Enclosed, EncloseError> {
        enclose(part, self)
    }
}

impl<T: Clone, E> Input<E, ()> for Enclosed<T, E> {
    type Twin = T;

    fn to_twin(&self, admit: &mut impl FnMut(&E) -> Real) -> T {
        let (mut twin, mut values) = (self.shape.clone(), self.values.iter());
        (self.for_each_real)(&mut twin, &mut |x| *x = values.next().map_or(*x, &mut *admit));
        twin
    }
}

/// As `T` shows itself, with an enclosure for each real.
impl<T: Clone + fmt::Debug, E: Arithmetic> fmt::Debug for Enclosed<T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_spread = f.alternate();
        let text =
            self.get(|value| if is_spread { format!("{value:#?}") } else { format!("{value:?}") });
        f.write_str(&text.unwrap_or_else(|error| error.to_string()))
    }
}
