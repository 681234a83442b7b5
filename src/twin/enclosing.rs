//! Code over [`Real`] as a function in any arithmetic, which is what the solvers take.

use std::array;

use qi_core::{Arithmetic, Constant};

use super::{data::Output, enclose::enclose, value::Real};

/// Makes a function over [`Real`] one that a solver takes, or [`derivative`](crate::derivative) and
/// its kin.
///
/// ```
/// use qi::prelude::*;
///
/// #[verified]
/// mod curve {
///     pub fn height(x: f64) -> f64 {
///         x * x - 2.0
///     }
/// }
///
/// let height = curve::verified::height;
/// let (_, slope) = qi::derivative(qi::enclosing(height), iv!(3));
/// assert_eq!(slope, iv!(6));
/// # #[cfg(feature = "solve")]
/// assert_eq!(qi::roots(qi::enclosing(height), iv!(0, 2)).unique.len(), 1);
/// ```
///
/// Where [`enclose`] gives an error, nothing is known of the function, as past the budget of a
/// `#[verified]` function: each real is the whole line, and a vector has one for each input.
#[cfg_attr(feature = "solve", doc = "[`trace`](super::trace) gives the error instead.")]
pub fn enclosing<E, F, Shape, M>(
    f: F,
) -> impl Fn(F::Inputs) -> <F::Result as Output<E, M>>::Enclosed + Clone
where
    E: Arithmetic,
    F: Arguments<E, Shape, Result: Output<E, M> + Reals> + Clone,
{
    move |inputs| {
        let inputs = F::numbers(inputs);
        enclose(|x| f.call(x), &inputs).unwrap_or_else(|_| {
            F::Result::zeros(inputs.len()).enclosed(&mut |_| E::constant(&Constant::UNKNOWN))
        })
    }
}

/// A function of [`Real`]s that [`enclosing`] takes.
///
/// | It takes | The result of `enclosing` takes |
/// |---|---|
/// | one real | one number |
/// | an array of `N` reals, a reference to one, or `N` reals (from 2 to 8) | an array of `N` |
/// | a slice or a vector | a vector |
///
/// The compiler infers `Shape`, which only tells these cases apart.
#[diagnostic::on_unimplemented(
    message = "this is not a function of `Real`s",
    note = "a closure must name the type of its argument, as in `|x: Real|` or `|[x, y]: [Real; 2]|`"
)]
pub trait Arguments<E, Shape> {
    /// The same arguments in the arithmetic.
    type Inputs;
    /// What the function returns: a real, or an array, vector or tuple of them.
    type Result;

    #[doc(hidden)]
    fn numbers(inputs: Self::Inputs) -> Vec<E>;

    #[doc(hidden)]
    fn call(&self, x: Vec<Real>) -> Self::Result;
}

macro_rules! impl_arguments {
    ($([$($generics:tt)*] ($($Argument:ty),*): $Inputs:ty => $numbers:expr, |$x:ident| ($($argument:expr),*);)*) => {$(
        impl<E, O, F: Fn($($Argument),*) -> O, $($generics)*> Arguments<E, ($($Argument,)*)> for F {
            type Inputs = $Inputs;
            type Result = O;

            fn numbers(inputs: $Inputs) -> Vec<E> {
                $numbers(inputs)
            }

            fn call(&self, $x: Vec<Real>) -> O {
                self($($argument),*)
            }
        }
    )*};
}

impl_arguments! {
    [] (Real): E => |x| vec![x], |x| (x[0]);
    [] (&[Real]): Vec<E> => Vec::from, |x| (&x);
    [] (Vec<Real>): Vec<E> => Vec::from, |x| (x);
    [const N: usize] ([Real; N]): [E; N] => Vec::from, |x| (array::from_fn(|i| x[i]));
    [const N: usize] (&[Real; N]): [E; N] => Vec::from, |x| (&array::from_fn(|i| x[i]));
}

/// A result that is made of reals alone.
pub trait Reals {
    /// A value of the right shape, for a function of that many inputs.
    fn zeros(inputs: usize) -> Self;
}

impl Reals for Real {
    fn zeros(_: usize) -> Self {
        Self::default()
    }
}

impl<const N: usize> Reals for [Real; N] {
    fn zeros(_: usize) -> Self {
        [Real::default(); N]
    }
}

impl Reals for Vec<Real> {
    fn zeros(inputs: usize) -> Self {
        vec![Real::default(); inputs]
    }
}

/// Several reals, as separate arguments and as a tuple of results.
macro_rules! impl_several {
    (@real $i:tt) => { Real };
    ($($count:literal: [$($i:tt)*];)*) => {$(
        impl_arguments!([] ($(impl_several!(@real $i)),*): [E; $count] => Vec::from, |x| ($(x[$i]),*););

        impl Reals for ($(impl_several!(@real $i)),*) {
            fn zeros(_: usize) -> Self {
                Self::default()
            }
        }
    )*};
}

impl_several! {
    2: [0 1];
    3: [0 1 2];
    4: [0 1 2 3];
    5: [0 1 2 3 4];
    6: [0 1 2 3 4 5];
    7: [0 1 2 3 4 5 6];
    8: [0 1 2 3 4 5 6 7];
}
