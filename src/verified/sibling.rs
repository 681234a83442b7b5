//! The operands of plain code: in a method of a verified `impl` block, or in a comparison.

use std::marker::PhantomData;

use qi_core::Arithmetic;

use super::{Body, Enclosed, Plain, Probe, for_tuples, handed::Foreign, lift::Doubles, site::Site};

/// A call that gives a wrong bound. To evaluate the constant is an error, unless the arithmetic rounds.
pub trait Refusal {
    const CHECK: ();
}

/// Stands for an operand `T`.
pub struct Computed<E, T: ?Sized>(PhantomData<fn(E) -> *const T>);

impl<E, T: ?Sized> Clone for Computed<E, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E, T: ?Sized> Copy for Computed<E, T> {}

impl<E: Arithmetic> Body<E> {
    /// The operand that lies at a place within an `S`, which may be packed.
    #[inline(always)]
    pub fn computed<S: ?Sized, T: ?Sized>(_: impl Fn(&S) -> *const T) -> Computed<E, T> {
        Computed(PhantomData)
    }

    #[inline(always)]
    pub fn at<T: ?Sized>(_: *const T) -> Computed<E, T> {
        Computed(PhantomData)
    }

    /// An operand whose type is told later.
    #[inline(always)]
    pub fn unknown<T: ?Sized>() -> Computed<E, T> {
        Computed(PhantomData)
    }

    #[inline(always)]
    pub fn refuse<R: Refusal>() -> Site<Plain> {
        let () = R::CHECK;
        Site::NEW
    }
}

impl<E, T: ?Sized> Computed<E, T> {
    #[inline(always)]
    pub fn probe(self) -> Probe<E, T> {
        Body::inferred()
    }

    #[inline(always)]
    pub fn is(self, _: *const T) {}
}

impl<E, T> Computed<E, T> {
    pub fn pass(self, operand: T) -> T {
        operand
    }
}

/// Defines the probes `operand`, which gives a marker, and `refuse`, which refuses doubles.
macro_rules! operands {
    ($($Trait:ident<$($M:ident)?> [$($bound:tt)*] $Type:ty => $Marker:ty, $Rest:ty, $check:expr;)*) => {$(
        pub trait $Trait<$($M)?> {
            #[inline(always)]
            fn operand(&self) -> Site<$Marker> {
                Site::NEW
            }

            /// Gives the marker of what is left to warn of.
            #[inline(always)]
            fn refuse<R: Refusal>(&self) -> Site<$Rest> {
                let () = $check;
                Site::NEW
            }
        }

        impl<E, T: ?Sized + $($bound)*, $($M)?> $Trait<$($M)?> for $Type {}
    )*};
}

operands! {
    IsInertOperand<> [Eq] &&Computed<E, T> => Plain, Plain, ();
    IsDoubleOperand<M> [Doubles<E, M>] &Computed<E, T> => Foreign, Plain, R::CHECK;
    IsForeignOperand<> [] Computed<E, T> => Foreign, Foreign, ();
}

/// A tuple of references to doubles.
pub trait Fields<E> {
    type Lifted;
    fn lift(self) -> Self::Lifted;
}

macro_rules! impl_fields {
    (@for $T:ident $Type:ty) => { $Type };
    ($($T:ident $M:ident $i:tt)*) => {
        impl<E: Arithmetic> Fields<E> for ($(impl_fields!(@for $T &f64),)*) {
            type Lifted = ($(impl_fields!(@for $T E),)*);

            #[inline(always)]
            fn lift(self) -> Self::Lifted {
                ($(E::exact(*self.$i),)*)
            }
        }
    };
}

for_tuples!(impl_fields);

// The fields of a test are copied into the arithmetic if all are doubles.

pub trait AreDoubles<E: Arithmetic, T: Fields<E>> {
    #[inline(always)]
    fn doubles(&self) -> Site<Enclosed> {
        Site::NEW
    }

    #[inline(always)]
    fn lifted(&self, fields: T) -> Option<T::Lifted> {
        (!E::__ROUNDS).then(|| fields.lift())
    }
}

pub trait AreOtherFields<T> {
    #[inline(always)]
    fn doubles(&self) -> Site<Plain> {
        Site::NEW
    }

    #[inline(always)]
    fn lifted<L>(&self, _: T) -> Option<L> {
        None
    }
}

impl<E: Arithmetic, T: Fields<E>> AreDoubles<E, T> for &Probe<E, T> {}
impl<E, T> AreOtherFields<T> for Probe<E, T> {}
