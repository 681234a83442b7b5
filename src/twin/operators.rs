//! The operators of `f64`, on values and on references.

use std::{iter, ops, panic::Location};

use qi_core::{Binary, Unary};

use super::{
    run::{self, Mode},
    step::{compute, resolve},
    value::{Format, Repr, Twin},
};

macro_rules! impl_binary {
    ($($Op:ident $op:ident $Assign:ident $assign:ident),*) => {$(
        impl_binary!(@right Twin<F>, $Op $op $Assign $assign);
        impl_binary!(@right &Twin<F>, $Op $op $Assign $assign);
    )*};
    (@right $Right:ty, $Op:ident $op:ident $Assign:ident $assign:ident) => {
        impl_binary!(@both Twin<F>, $Right, $Op $op);
        impl_binary!(@both &Twin<F>, $Right, $Op $op);

        impl<F: Format> ops::$Assign<$Right> for Twin<F> {
            #[inline(always)]
            #[track_caller]
            fn $assign(&mut self, y: $Right) {
                *self = self.combine(Binary::$Op, Twin::of(y.0));
            }
        }
    };
    (@both $Left:ty, $Right:ty, $Op:ident $op:ident) => {
        impl<F: Format> ops::$Op<$Right> for $Left {
            type Output = Twin<F>;

            #[inline(always)]
            #[track_caller]
            fn $op(self, y: $Right) -> Twin<F> {
                self.combine(Binary::$Op, Twin::of(y.0))
            }
        }
    };
}

impl_binary!(
    Add add AddAssign add_assign, Sub sub SubAssign sub_assign, Mul mul MulAssign mul_assign,
    Div div DivAssign div_assign, Rem rem RemAssign rem_assign
);

macro_rules! impl_unary {
    ($([$($life:lifetime)?] $Operand:ty),*) => {$(
        impl<$($life,)? F: Format> ops::Neg for $Operand {
            type Output = Twin<F>;

            #[inline(always)]
            #[track_caller]
            fn neg(self) -> Twin<F> {
                self.apply(Unary::Neg)
            }
        }

        impl<$($life,)? F: Format> iter::Sum<$Operand> for Twin<F> {
            #[track_caller]
            fn sum<I: Iterator<Item = $Operand>>(terms: I) -> Self {
                Self::total(terms.map(|x| Self::of(x.0)))
            }
        }

        impl<$($life,)? F: Format> iter::Product<$Operand> for Twin<F> {
            fn product<I: Iterator<Item = $Operand>>(factors: I) -> Self {
                factors.fold(Self::exact(1.0), |product, x| product * x)
            }
        }
    )*};
}

impl_unary!([] Twin<F>, ['a] &'a Twin<F>);

/// The terms that are added in one pass.
const BATCH: usize = 1 << 16;

impl<F: Format> Twin<F> {
    /// Forms are added many at a time, since each partial sum would be stored.
    #[track_caller]
    fn total(mut terms: impl Iterator<Item = Self>) -> Self {
        // The sum of no doubles is −0.
        let (mut total, place) = (Self::exact(-0.0), Location::caller());
        if F::SINGLE || run::mode() != Mode::Stored {
            return terms.fold(total, |sum, x| sum + x);
        }
        loop {
            let mut batch: Vec<Repr> = terms.by_ref().take(BATCH).map(|x| x.0).collect();
            let is_last = batch.len() < BATCH;
            batch.extend(total.0.id().map(|_| total.0));
            batch.iter_mut().for_each(|x| *x = resolve(*x, place));
            total = Self::of(compute(place, |store| store.sum(&batch)));
            if is_last {
                return total;
            }
        }
    }
}
