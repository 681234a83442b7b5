//! `as` and `From`. A cast to an integer forks over the values that it can have.

use std::{marker::PhantomData, panic::Location};

use qi_core::{Arithmetic, Constant, Definedness, Relation};

use super::{
    decide::{give_up, holds, may_be_undefined, verdict},
    run::{self, Mode},
    step,
    value::{Format, Real, Repr, Twin},
};
use crate::verified::record::{MAX_RUNS, Place};

/// `x as T`, spelled `Cast::<_, T>::of(x).cast() as T`. The inherent methods take the casts from and
/// to a real. Any other falls to [`NativeCast`], which leaves the work to `as`.
pub struct Cast<S, T>(S, PhantomData<T>);

impl<S, T> Cast<S, T> {
    #[inline(always)]
    pub fn of(x: S) -> Self {
        Self(x, PhantomData)
    }
}

pub trait NativeCast<S> {
    fn cast(self) -> S;
}

impl<S, T> NativeCast<S> for Cast<S, T> {
    #[inline(always)]
    fn cast(self) -> S {
        self.0
    }
}

/// What can be cast to a real. A bare `f64` cannot, since it may have been rounded.
pub trait Source {
    #[track_caller]
    fn to_twin<F: Format>(self) -> Twin<F>;
}

impl<S: Source, F: Format> Cast<S, Twin<F>> {
    #[inline(always)]
    #[track_caller]
    pub fn cast(self) -> Twin<F> {
        self.0.to_twin()
    }
}

impl<G: Format> Source for Twin<G> {
    #[inline(always)]
    fn to_twin<F: Format>(self) -> Twin<F> {
        if F::SINGLE && !G::SINGLE {
            return Twin::exact(self.float("a cast to `f32`"));
        }
        Twin::of(self.repr())
    }
}

/// Whether the integer part of `x` is at most `n`, as a comparison. It is cut toward zero.
fn at_most(n: i128, place: Place) -> (Relation, Repr) {
    let (relation, limit) =
        if n < 0 { (Relation::LessOrEqual, n) } else { (Relation::Less, n + 1) };
    (relation, step::constant(&limit.into(), place))
}

/// The least `n` from `lo` to `hi` that passes a test which all greater ones pass too; else `hi`.
fn bisect(mut lo: i128, mut hi: i128, mut passes: impl FnMut(i128) -> bool) -> i128 {
    while lo < hi {
        let middle = lo.saturating_add_unsigned(hi.abs_diff(lo) / 2);
        if passes(middle) { hi = middle } else { lo = middle + 1 }
    }
    lo
}

/// The integer part of an enclosure on this path, saturated at `min` and `max`.
fn integer_part(x: Real, min: i128, max: i128, place: Place) -> i128 {
    let outcome = |n: i128| {
        let (relation, limit) = at_most(n, place);
        verdict(x.0, relation, limit, place).outcome()
    };
    let [lo, hi] = match x.__hull() {
        Some(hull) => hull.map(|bound| (bound as i128).clamp(min, max)),
        None => [
            bisect(min, max, |n| outcome(n) != Some(false)),
            bisect(min, max, |n| outcome(n) == Some(true)),
        ],
    };
    let test = |n: i128| {
        let (relation, limit) = at_most(n, place);
        holds(x.0, relation, limit, place)
    };
    let definedness = x.__definedness();
    // Each value takes a run. Those that would come first might loop, or allocate, that many times.
    if hi.abs_diff(lo) > MAX_RUNS.into() && definedness != Definedness::Nowhere {
        test(lo);
        give_up();
    }
    let may_be_pole = may_be_undefined(definedness);
    if x.is_nan() {
        return 0;
    }
    if x.is_infinite() {
        // At a pole, no enclosure says on which side the infinity lies.
        let side = if may_be_pole { Real::of(step::unknown(f64::NAN)) } else { x };
        return if side < Real::exact(0.0) { min } else { max };
    }
    let n = bisect(lo, hi, test);
    // These two are known by now. Asking records that the result rests on them.
    if n < max {
        test(n);
    }
    if n > min {
        test(n - 1);
    }
    n
}

macro_rules! impl_integers {
    ($($Integer:ident)*) => {$(
        impl Source for $Integer {
            #[inline(always)]
            fn to_twin<F: Format>(self) -> Twin<F> {
                if F::SINGLE {
                    Twin::exact((self as f32).into())
                } else if self.abs_diff(0) as u128 <= 1 << f64::MANTISSA_DIGITS {
                    Twin::exact(self as f64)
                } else {
                    Twin::of(step::constant(&self.into(), Location::caller()))
                }
            }
        }

        impl<F: Format> Cast<Twin<F>, $Integer> {
            #[inline]
            #[track_caller]
            pub fn cast(self) -> $Integer {
                let (x, place) = (self.0.repr(), Location::caller());
                match (run::mode(), x, self.0.quick()) {
                    (_, _, Some(x)) if x.inf() as $Integer == x.sup() as $Integer => x.inf() as $Integer,
                    (_, Repr::Exact(x), _) => x as $Integer,
                    (Mode::Outside | Mode::Double, ..) => step::double(x, place).unwrap_or(0.0) as $Integer,
                    _ => match i128::try_from($Integer::MAX) {
                        Ok(max) => integer_part(Real::of(x), $Integer::MIN as i128, max, place) as $Integer,
                        Err(_) => wide_integer_part(Real::of(x), place) as $Integer,
                    },
                }
            }
        }
    )*};
}

impl_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

/// The same for `u128`, whose upper half is counted from its middle.
fn wide_integer_part(x: Real, place: Place) -> u128 {
    let middle = 1_u128 << 127;
    let (base, rest) = match x >= Real::exact(middle as f64) {
        true => (middle, x - Real::exact(middle as f64)),
        false => (0, x),
    };
    base + integer_part(rest, 0, i128::MAX, place) as u128
}

macro_rules! impl_from {
    ($($float:ident: $($Source:ident)*;)*) => {$($(
        /// The number that it holds.
        impl From<$Source> for Twin<$float> {
            #[inline(always)]
            fn from(x: $Source) -> Self {
                Self::exact(x.into())
            }
        }
    )*)*};
}

impl_from! {
    f64: bool i8 i16 i32 u8 u16 u32 f32 f64;
    f32: bool i8 i16 u8 u16 f32;
}

impl From<Twin<f32>> for Real {
    fn from(x: Twin<f32>) -> Self {
        x.to_twin()
    }
}

impl From<Constant> for Real {
    #[track_caller]
    fn from(number: Constant) -> Self {
        Self::constant(&number)
    }
}
