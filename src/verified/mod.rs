//! What the expansion of `#[verified]` calls. None of it is public API.
//!
//! The macro sees no types, so traits decide at the leaves. Two devices recur:
//!
//! - A *marker* parameter keeps the impls for an arithmetic `E`, for `f64` and for plain data from
//!   overlapping. It is inferred, and leaves the type of an integer literal open as Rust would.
//! - A [`Probe`] picks the first of several behaviours that fits a type: the macro calls a method
//!   on `&&&&probe`, and method lookup strips one `&` after another until an impl applies.

mod associated;
pub(crate) mod class;
mod clean;
mod compare;
pub(crate) mod condition;
pub(crate) mod explorer;
mod fact;
mod fields;
mod handed;
pub(crate) mod invariant;
pub(crate) mod join;
pub(crate) mod joiner;
mod leak;
mod lift;
mod namesake;
mod notice;
mod operand;
pub(crate) mod orders;
mod origin;
pub(crate) mod paths;
mod real;
pub(crate) mod record;
mod show;
mod sibling;
mod site;
pub(crate) mod snapshot;
mod sort;
mod stack;
mod term;
mod value;
mod vouched;

use std::{
    any::{Any, TypeId},
    marker::PhantomData,
};

pub use associated::{Evaluated, EvaluatedTarget, Stored};
pub use class::Class;
pub use condition::Condition;
pub use fact::{Address, Fact, Given};
pub use fields::{Both, Variants};
pub use handed::{Foreign, FromPlain, Inferred, OfCallers, OfCells};
pub use invariant::Invariant;
pub use notice::{Bit, Name, Notice, hash};
pub use real::Real;
pub use sibling::Refusal;
pub use site::Site;
pub use vouched::{Audited, Verified};

/// The traits of the probes, without their names.
pub mod probes {
    pub use super::{
        handed::{
            IsNoOwnIterator as _, IsOwnIterator as _, IsTrusted as _, Unverified as _, probes::*,
        },
        invariant::{
            IsCarried as _, IsCopyHanded as _, IsLoanHanded as _, IsOtherHanded as _,
            IsUncarried as _,
        },
        joiner::{IsEquatable as _, IsJoined as _, IsOpaque as _},
        leak::{
            IsDoubles as _, IsFunction as _, IsNoFunction as _, IsOtherData as _, IsShared as _,
            IsUnrounded as _, IsUnshared as _,
        },
        lift::{IsClean as _, IsForeign as _, IsRaw as _, IsUnliftable as _},
        namesake::{
            IsOtherReceiver as _, IsOtherResult as _, IsRealReceiver as _, IsRealResult as _,
        },
        notice::{HasNoNotice as _, HasNotice as _, IsBitClear as _, IsBitSet as _},
        origin::{
            IsAnyReceiver as _, IsAnyResult as _, IsCleanResult as _, IsCollectedReal as _,
            IsDiscreteResult as _, IsForeignResult as _, IsNotReal as _, IsOneReal as _,
            IsRawResult as _, IsReal as _, IsStandard as _,
        },
        show::{IsShownAsItIs as _, IsShownReal as _},
        sibling::{
            AreDoubles as _, AreOtherFields as _, IsDoubleOperand as _, IsForeignOperand as _,
            IsInertOperand as _,
        },
        sort::{IsOtherSlice as _, IsRealSlice as _},
        value::{
            IsCloned as _, IsDouble as _, IsDuplicated as _, IsLifted as _, IsMoved as _,
            IsOtherItem as _, IsReborrowed as _,
        },
    };
}

/// The operations of a body that computes in the arithmetic `E`.
pub struct Body<E>(PhantomData<E>);

/// Stands for the type `T` in a body that computes in `E`.
pub struct Probe<E, T: ?Sized>(PhantomData<(E, T)>);

impl<E> Body<E> {
    #[inline(always)]
    pub fn probe<T: ?Sized>(_: &T) -> Probe<E, T> {
        Probe(PhantomData)
    }

    /// A probe for a type that is inferred, such as the result of a function.
    #[inline(always)]
    pub fn inferred<T: ?Sized>() -> Probe<E, T> {
        Probe(PhantomData)
    }

    #[inline(always)]
    pub fn typed<T>(x: T) -> T {
        x
    }

    /// Ends code that is there for its types alone.
    pub fn never() -> ! {
        unreachable!("this code only names a type")
    }
}

/// Marks the arithmetic of the body.
pub struct Enclosed;
/// Marks an `f64` from outside, which counts as the exact number it holds.
pub struct Exact;
/// Marks data that is the same in every arithmetic.
pub struct Plain;
/// Marks a reference to what `M` marks, or a container of it whose shape may vary.
pub struct Within<M>(PhantomData<M>);

/// The integers, `bool` and `char`.
pub trait Scalar: Copy + PartialEq + std::hash::Hash {}

macro_rules! impl_scalar {
    ($($Type:ty)*) => {$(impl Scalar for $Type {})*};
}

impl_scalar!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize bool char);

/// Calls a macro for each length of tuple, with a type, a marker and an index for each field.
macro_rules! for_tuples {
    ($each:ident) => {
        for_tuples!($each [] A MA 0 B MB 1 C MC 2 D MD 3 F MF 4 G MG 5 H MH 6 I MI 7 J MJ 8 K MK 9
            L ML 10 N MN 11);
    };
    ($each:ident [$($done:tt)*] $T:ident $M:ident $index:tt $($rest:tt)*) => {
        $each!($($done)* $T $M $index);
        for_tuples!($each [$($done)* $T $M $index] $($rest)*);
    };
    ($each:ident [$($done:tt)*]) => {};
}

pub(crate) use for_tuples;

/// Whether the body runs on plain doubles, where every comparison is decided. Folds to a constant.
#[inline(always)]
fn is_f64<E: 'static>() -> bool {
    TypeId::of::<E>() == TypeId::of::<f64>()
}

/// The double, if the body runs on plain doubles.
#[inline(always)]
fn as_f64(x: &dyn Any) -> Option<f64> {
    x.downcast_ref().copied()
}
