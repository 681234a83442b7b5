//! The shapes in which a function takes its arguments and gives its results.

use qi_core::Interval;

use super::Expr;

/// A box: one [`Interval`], or an array, slice or vector with one for each variable.
pub trait Region {
    /// The interval of each variable.
    fn intervals(&self) -> &[Interval];
}

impl Region for Interval {
    fn intervals(&self) -> &[Interval] {
        std::slice::from_ref(self)
    }
}

/// A region that is a list, for which a function may take a slice or a vector.
pub trait List: Region {}

macro_rules! impl_list {
    ($([$($generics:tt)*] $type:ty),*) => {$(
        impl<$($generics)*> Region for $type {
            fn intervals(&self) -> &[Interval] {
                &self[..]
            }
        }
        impl<$($generics)*> List for $type {}
    )*};
}

impl_list!(
    [const N: usize] [Interval; N],
    [const N: usize] &[Interval; N],
    [] &[Interval],
    [] Vec<Interval>,
    [] &Vec<Interval>
);

/// What a traced function returns: one [`Expr`], or an array, vector or tuple of them.
pub trait Outputs {
    /// The results in order.
    fn into_vec(self) -> Vec<Expr>;
}

impl Outputs for Expr {
    fn into_vec(self) -> Vec<Expr> {
        vec![self]
    }
}

impl<const N: usize> Outputs for [Expr; N] {
    fn into_vec(self) -> Vec<Expr> {
        self.into()
    }
}

impl Outputs for Vec<Expr> {
    fn into_vec(self) -> Vec<Expr> {
        self
    }
}

/// A function that a solver can trace on the region `R`: a `#[verified]` function as it stands, a
/// function generic over [`Arithmetic`](qi_core::Arithmetic), or a closure over [`Expr`].
///
/// | Region | The function takes |
/// |---|---|
/// | `Interval` | one number |
/// | `[Interval; N]` | an array of `N`, a reference to one, or `N` numbers (from 2 to 8) |
/// | an array, slice or vector | a slice or a vector |
///
/// The compiler infers `Shape`, which only tells these cases apart.
#[diagnostic::on_unimplemented(
    message = "this function cannot be traced on a region of type `{R}`",
    note = "a function of one number takes a bare `Interval`, any other an array or a vector",
    note = "a closure must name the type of its argument, as in `|x: Expr|` or `|x: &[Expr]|`"
)]
pub trait Function<R: Region, Shape> {
    /// The results of the function.
    type Output: Outputs;

    /// Calls the function with one expression for each interval of the region.
    fn call(self, variables: &[Expr]) -> Self::Output;
}

impl<F: FnOnce(Expr) -> O, O: Outputs> Function<Interval, Expr> for F {
    type Output = O;
    fn call(self, variables: &[Expr]) -> O {
        self(variables[0].clone())
    }
}

impl<F: FnOnce(&[Expr]) -> O, O: Outputs, R: List> Function<R, &[Expr]> for F {
    type Output = O;
    fn call(self, variables: &[Expr]) -> O {
        self(variables)
    }
}

impl<F: FnOnce(Vec<Expr>) -> O, O: Outputs, R: List> Function<R, Vec<Expr>> for F {
    type Output = O;
    fn call(self, variables: &[Expr]) -> O {
        self(variables.to_vec())
    }
}

impl<F: FnOnce([Expr; N]) -> O, O: Outputs, const N: usize> Function<[Interval; N], [Expr; N]>
    for F
{
    type Output = O;
    fn call(self, variables: &[Expr]) -> O {
        self(std::array::from_fn(|i| variables[i].clone()))
    }
}

impl<F: FnOnce(&[Expr; N]) -> O, O: Outputs, const N: usize> Function<[Interval; N], &[Expr; N]>
    for F
{
    type Output = O;
    fn call(self, variables: &[Expr]) -> O {
        self(&std::array::from_fn(|i| variables[i].clone()))
    }
}

/// Several numbers, as separate arguments and as a tuple of results.
macro_rules! impl_several {
    (@expr $i:tt) => { Expr };
    ($($count:literal: [$($i:tt)*];)*) => {$(
        impl<F, O: Outputs> Function<[Interval; $count], ($(impl_several!(@expr $i)),*)> for F
        where
            F: FnOnce($(impl_several!(@expr $i)),*) -> O,
        {
            type Output = O;
            fn call(self, variables: &[Expr]) -> O {
                self($(variables[$i].clone()),*)
            }
        }
        impl Outputs for ($(impl_several!(@expr $i)),*) {
            fn into_vec(self) -> Vec<Expr> {
                vec![$(self.$i),*]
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
