//! The conversions of `num-traits`. They mean what the casts of a twin mean.

use std::{any::type_name, cell::Cell, panic::Location};

use num_traits::{AsPrimitive, FromBytes, FromPrimitive, NumCast, ToBytes, ToPrimitive};

use crate::twin::{
    cast::{Cast, Source},
    error::Cause,
    run, step,
    value::{Format, Real, Repr, Twin},
};

/// How a real gets from `ToPrimitive` to `NumCast`, or into `FromPrimitive`, which speak only of primitive types.
#[derive(Clone, Copy)]
enum Handover {
    Idle,
    Asked,
    Given(Repr),
    Offered(Repr),
}

thread_local! {
    static HANDOVER: Cell<Handover> = const { Cell::new(Handover::Idle) };
}

/// `n`, if it is a `Real`. The type is not `'static`, so only its name can be asked for. That keeps
/// out a wrapper, which might compute with the answer of `to_f64`. A namesake gives nothing over.
fn as_real<T: ToPrimitive>(n: &T) -> Option<Real> {
    if type_name::<T>() != type_name::<Real>() {
        return None;
    }
    HANDOVER.set(Handover::Asked);
    n.to_f64();
    match HANDOVER.replace(Handover::Idle) {
        Handover::Given(x) => Some(Real::of(x)),
        _ => None,
    }
}

/// `T::from_f64(x)` in a twin. A real stays itself; any other type needs the float.
#[doc(hidden)]
#[track_caller]
pub fn from_real<T: FromPrimitive, F: Format>(x: Twin<F>) -> Option<T> {
    if type_name::<T>() == type_name::<Real>() {
        HANDOVER.set(Handover::Offered(x.repr()));
        let real = T::from_f64(f64::NAN);
        if let Handover::Idle = HANDOVER.replace(Handover::Idle) {
            return real;
        }
    }
    T::from_f64(x.float("a conversion to a type that is not `f64`"))
}

/// `to_f64` and `to_f32` in a twin, which give what `NumCast` does.
#[doc(hidden)]
pub trait ToReal: ToPrimitive + Sized {
    #[track_caller]
    fn __to_f64(&self) -> Option<Real> {
        Twin::of_number(self)
    }

    #[track_caller]
    fn __to_f32(&self) -> Option<Twin<f32>> {
        Twin::of_number(self)
    }
}

impl<T: ToPrimitive> ToReal for T {}

macro_rules! impl_integers {
    ($($Integer:ident $to:ident $from:ident)*) => {
        /// A conversion to an integer is followed for each value that it can have. One to a float
        /// makes `enclose` return an error.
        impl<F: Format> ToPrimitive for Twin<F> {
            $(
                #[track_caller]
                fn $to(&self) -> Option<$Integer> {
                    if let Some((x, _)) = self.doubles(*self) {
                        return x.$to();
                    }
                    // Doubles hold both `MIN` and `MAX + 1`, which are zero or powers of two.
                    let below = Self::exact($Integer::MIN as f64) - Self::exact(1.0);
                    let above = Self::exact(($Integer::MAX / 2 + 1) as f64 * 2.0);
                    (self.is_finite() && below < *self && *self < above).then(|| self.as_())
                }
            )*

            #[track_caller]
            fn to_f32(&self) -> Option<f32> {
                self.float("`to_f32`").to_f32()
            }

            #[track_caller]
            fn to_f64(&self) -> Option<f64> {
                if let Handover::Asked = HANDOVER.get() {
                    HANDOVER.set(Handover::Given(self.repr()));
                    return None;
                }
                Some(self.float("`to_f64`"))
            }
        }

        /// An integer stays exact, and a float is the number that it holds.
        impl<F: Format> FromPrimitive for Twin<F> {
            $(
                #[inline]
                #[track_caller]
                fn $from(n: $Integer) -> Option<Self> {
                    Some(n.to_twin())
                }
            )*

            #[inline]
            fn from_f32(x: f32) -> Option<Self> {
                Some(Self::exact(x.into()))
            }

            #[inline]
            fn from_f64(x: f64) -> Option<Self> {
                if let (true, Handover::Offered(real)) = (x.is_nan(), HANDOVER.get()) {
                    HANDOVER.set(Handover::Idle);
                    return Some(Self::of(real));
                }
                Some(Self::exact(x))
            }
        }

        $(
            impl<F: Format> AsPrimitive<$Integer> for Twin<F> {
                #[inline]
                #[track_caller]
                fn as_(self) -> $Integer {
                    Cast::<Self, $Integer>::of(self).cast()
                }
            }

            impl<F: Format> AsPrimitive<Twin<F>> for $Integer {
                #[inline]
                #[track_caller]
                fn as_(self) -> Twin<F> {
                    self.to_twin()
                }
            }
        )*

        /// Whether `to_f64` and `to_i128` or `to_u128` say between them just which number a `T` is.
        #[inline]
        fn is_primitive<T>() -> bool {
            [$(type_name::<$Integer>(),)* type_name::<f32>(), type_name::<f64>(), type_name::<Twin<f32>>()]
                .contains(&type_name::<T>())
        }
    };
}

impl_integers! {
    i8 to_i8 from_i8 i16 to_i16 from_i16 i32 to_i32 from_i32 i64 to_i64 from_i64
    i128 to_i128 from_i128 isize to_isize from_isize
    u8 to_u8 from_u8 u16 to_u16 from_u16 u32 to_u32 from_u32 u64 to_u64 from_u64
    u128 to_u128 from_u128 usize to_usize from_usize
}

/// A real stays itself, an integer stays exact, and a float is the number that it holds. Any other
/// type may round on its way, and makes `enclose` return an error.
impl<F: Format> NumCast for Twin<F> {
    #[inline]
    #[track_caller]
    fn from<T: ToPrimitive>(n: T) -> Option<Self> {
        Self::of_number(&n)
    }
}

impl<F: Format> Twin<F> {
    #[inline]
    #[track_caller]
    fn of_number<T: ToPrimitive>(n: &T) -> Option<Self> {
        if let Some(x) = as_real(n) {
            return Some(x.to_twin());
        }
        let nearest = n.to_f64()?;
        if !is_primitive::<T>() {
            if run::is_enclosing() {
                let what = "a cast from a number type that is not primitive";
                run::refuse(Cause::Unsupported(what), Location::caller());
            }
            return Some(Self::of(step::unknown(nearest)));
        }
        if nearest.abs() < (1_u64 << f64::MANTISSA_DIGITS) as f64 {
            return Some(Self::exact(nearest));
        }
        // From 2⁵³ on, a float is an integer too.
        Some(match (n.to_i128(), n.to_u128()) {
            (Some(n), _) => n.to_twin(),
            (_, Some(n)) => n.to_twin(),
            _ => Self::exact(nearest),
        })
    }
}

impl<F: Format, G: Format> AsPrimitive<Twin<G>> for Twin<F> {
    #[inline]
    #[track_caller]
    fn as_(self) -> Twin<G> {
        self.to_twin()
    }
}

macro_rules! impl_floats {
    ($($float:ident)*) => {$(
        /// The number that the float holds.
        impl<F: Format> AsPrimitive<Twin<F>> for $float {
            #[inline]
            fn as_(self) -> Twin<F> {
                Twin::exact(self.into())
            }
        }

        /// On an enclosure, it makes `enclose` return an error.
        impl<F: Format> AsPrimitive<$float> for Twin<F> {
            #[track_caller]
            fn as_(self) -> $float {
                self.float(concat!("a cast to `", stringify!($float), "`")) as $float
            }
        }

        impl ToBytes for Twin<$float> {
            type Bytes = [u8; size_of::<$float>()];

            impl_floats!(@to to_be_bytes to_le_bytes);
        }

        impl FromBytes for Twin<$float> {
            type Bytes = [u8; size_of::<$float>()];

            impl_floats!(@from from_be_bytes from_le_bytes);
        }
    )*};
    (@to $($name:ident)*) => {$(
        #[track_caller]
        fn $name(&self) -> Self::Bytes {
            Self::$name(*self)
        }
    )*};
    (@from $($name:ident)*) => {$(
        fn $name(bytes: &Self::Bytes) -> Self {
            Self::$name(*bytes)
        }
    )*};
}

impl_floats!(f64 f32);
