//! The operators of `std::ops`, forwarded to the methods of [`Arithmetic`](super::Arithmetic).

/// Implements `+ - * / %`, their assignments, negation, `Sum` and `Product` for an
/// [`Arithmetic`](crate::Arithmetic), on values and on references.
///
/// Write `impl_operators!(Ball)`, or `impl_operators!(impl[B: RoundingBackend] Ball<B>)` for a
/// generic type. The operators call `unary`, `binary`, `binary_assign` and `sum_of`.
#[macro_export]
macro_rules! impl_operators {
    (impl[$($generics:tt)*] $type:ty) => {
        $crate::impl_operators!(@binary [$($generics)*] $type, Add add AddAssign add_assign);
        $crate::impl_operators!(@binary [$($generics)*] $type, Sub sub SubAssign sub_assign);
        $crate::impl_operators!(@binary [$($generics)*] $type, Mul mul MulAssign mul_assign);
        $crate::impl_operators!(@binary [$($generics)*] $type, Div div DivAssign div_assign);
        $crate::impl_operators!(@binary [$($generics)*] $type, Rem rem RemAssign rem_assign);
        $crate::impl_operators!(@operand [$($generics)*] $type, $type);
        $crate::impl_operators!(@operand ['a, $($generics)*] $type, &'a $type);
    };
    (@operand [$($generics:tt)*] $type:ty, $operand:ty) => {
        impl<$($generics)*> ::core::ops::Neg for $operand {
            type Output = $type;
            #[inline(always)]
            fn neg(self) -> $type {
                <$type as $crate::Arithmetic>::unary(&self, $crate::Unary::Neg)
            }
        }
        impl<$($generics)*> ::core::iter::Product<$operand> for $type {
            fn product<I: ::core::iter::Iterator<Item = $operand>>(factors: I) -> $type {
                factors.fold(<$type as $crate::Arithmetic>::exact(1.0), |product, x| product * x)
            }
        }
        impl<$($generics)*> ::core::iter::Sum<$operand> for $type {
            fn sum<I: ::core::iter::Iterator<Item = $operand>>(terms: I) -> $type {
                $crate::Arithmetic::sum_of(terms.map(|x| <$type as ::core::clone::Clone>::clone(&x)))
            }
        }
    };
    (@binary [$($generics:tt)*] $type:ty, $Op:ident $op:ident $Assign:ident $assign:ident) => {
        $crate::impl_operators!(@right [$($generics)*] $type, $type, $Op $op $Assign $assign);
        $crate::impl_operators!(@right [$($generics)*] $type, &$type, $Op $op $Assign $assign);
    };
    (@right [$($generics:tt)*] $type:ty, $right:ty, $Op:ident $op:ident $Assign:ident $assign:ident) => {
        impl<$($generics)*> ::core::ops::$Op<$right> for $type {
            type Output = $type;
            #[inline(always)]
            fn $op(mut self, y: $right) -> $type {
                ::core::ops::$Assign::$assign(&mut self, y);
                self
            }
        }
        impl<$($generics)*> ::core::ops::$Op<$right> for &$type {
            type Output = $type;
            #[inline(always)]
            fn $op(self, y: $right) -> $type {
                <$type as $crate::Arithmetic>::binary(self, $crate::Binary::$Op, &y)
            }
        }
        impl<$($generics)*> ::core::ops::$Assign<$right> for $type {
            #[inline(always)]
            fn $assign(&mut self, y: $right) {
                <$type as $crate::Arithmetic>::binary_assign(self, $crate::Binary::$Op, &y);
            }
        }
    };
    ($type:ty) => {
        $crate::impl_operators!(impl[] $type);
    };
}

/// Implements the operators between an enclosure and the exact number that a double holds.
/// `Type<N>` names a constant parameter that follows the backend.
macro_rules! impl_mixed_operators {
    ($Type:ident $(<$N:ident>)?) => {
        impl_mixed_operators!($Type $(<$N>)?, Add add AddAssign add_assign);
        impl_mixed_operators!($Type $(<$N>)?, Sub sub SubAssign sub_assign);
        impl_mixed_operators!($Type $(<$N>)?, Mul mul MulAssign mul_assign);
        impl_mixed_operators!($Type $(<$N>)?, Div div DivAssign div_assign);
        impl_mixed_operators!($Type $(<$N>)?, Rem rem RemAssign rem_assign);
    };
    ($Type:ident $(<$N:ident>)?, $Op:ident $op:ident $Assign:ident $assign:ident) => {
        impl_mixed_operators!(@operand $Type $(<$N>)?, $Type<B $(, $N)?>, $Op $op);
        impl_mixed_operators!(@operand $Type $(<$N>)?, &$Type<B $(, $N)?>, $Op $op);
        impl<B: RoundingBackend $(, const $N: usize)?> std::ops::$Assign<f64> for $Type<B $(, $N)?> {
            #[inline]
            fn $assign(&mut self, y: f64) {
                std::ops::$Assign::$assign(self, Self::exact(y));
            }
        }
    };
    (@operand $Type:ident $(<$N:ident>)?, $operand:ty, $Op:ident $op:ident) => {
        impl<B: RoundingBackend $(, const $N: usize)?> std::ops::$Op<f64> for $operand {
            type Output = $Type<B $(, $N)?>;
            #[inline]
            fn $op(self, y: f64) -> $Type<B $(, $N)?> {
                std::ops::$Op::$op(self, $Type::<B $(, $N)?>::exact(y))
            }
        }
        impl<B: RoundingBackend $(, const $N: usize)?> std::ops::$Op<$operand> for f64 {
            type Output = $Type<B $(, $N)?>;
            #[inline]
            fn $op(self, y: $operand) -> $Type<B $(, $N)?> {
                std::ops::$Op::$op($Type::<B $(, $N)?>::exact(self), y)
            }
        }
    };
}

pub(crate) use impl_mixed_operators;
