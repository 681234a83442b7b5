//! Eight doubles in lockstep, as a format. Any generic code then runs on eight inputs at once.
//!
//! Each operation acts lane by lane, as it does on `f64`. A comparison has to give one answer: it
//! gives that of most lanes, and the others stop being *active*. By induction, a lane that is active
//! at the end has taken just the steps that it would have taken alone, and holds the same numbers.
//! The other lanes hold nothing of use, and have to be run again.
//!
//! There are no kernels here for the elementary functions: `Interval` takes them lane by lane.

mod lanes;
mod pairs;
#[cfg(test)]
mod tests;
mod vote;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::{cmp::Ordering, fmt, ops::Neg};

use lanes::Batch;
pub use lanes::LANES_PER_PASS;
use vote::vote;
pub use vote::{LaneSet, WIDTH, members, pass};

use super::{register::Register, scalar};
use crate::backend::{Dyadic, Named, Pair, Round, RoundingBackend, sealed::Sealed};

/// Work that can be done in any format.
pub(crate) trait InFormat {
    type Output;

    fn run<B: RoundingBackend>(self) -> Self::Output;
}

/// Does the work on batches, in the widest registers that there are. `None` on an x86 processor
/// without AVX2 and FMA, where lanes gain little.
#[inline]
pub(crate) fn in_batches<W: InFormat>(work: W) -> Option<W::Output> {
    #[cfg(target_arch = "x86_64")]
    return x86::in_batches(work);
    #[cfg(not(target_arch = "x86_64"))]
    Some(work.run::<Batch<f64>>())
}

/// The one result of a formula in registers.
macro_rules! lanewise {
    ($($x:ident = $source:expr),* => $formula:expr) => {{
        let [result] = Self::map([$($source),*], #[inline(always)] move |[$($x),*]| [$formula]);
        result
    }};
}

/// The vote on a comparison in registers.
macro_rules! most_have {
    ($($x:ident = $source:expr),* => $comparison:expr) => {
        vote(Self::test([$($source),*], #[inline(always)] |[$($x),*]| $comparison))
    };
}

impl<R: Register> PartialEq for Batch<R> {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        most_have!(a = self, b = other => a.is_equal(b))
    }
}

impl<R: Register> PartialOrd for Batch<R> {
    #[inline(always)]
    fn lt(&self, other: &Self) -> bool {
        most_have!(a = self, b = other => a.is_less(b))
    }

    #[inline(always)]
    fn le(&self, other: &Self) -> bool {
        most_have!(a = self, b = other => a.is_at_most(b))
    }

    #[inline(always)]
    fn gt(&self, other: &Self) -> bool {
        other.lt(self)
    }

    #[inline(always)]
    fn ge(&self, other: &Self) -> bool {
        other.le(self)
    }

    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match (self <= other, self >= other) {
            (true, true) => Some(Ordering::Equal),
            (true, false) => Some(Ordering::Less),
            (false, true) => Some(Ordering::Greater),
            (false, false) => None,
        }
    }
}

impl<R: Register> Neg for Batch<R> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        lanewise!(a = &self => -a)
    }
}

macro_rules! show_as_double {
    ($($Trait:ident),*) => {$(
        impl<R: Register> fmt::$Trait for Batch<R> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::$Trait::fmt(&self.common(), f)
            }
        }
    )*};
}

show_as_double!(Debug, Display, LowerExp);

impl<R: Register> Sealed for Batch<R> {}

impl<R: Register> RoundingBackend for Batch<R> {
    type Precision = <f64 as RoundingBackend>::Precision;

    const ZERO: Self = Self::filled(0.0);
    const ONE: Self = Self::filled(1.0);
    const INFINITY: Self = Self::filled(f64::INFINITY);
    const NAN: Self = Self::filled(f64::NAN);
    const HAS_LANES: bool = true;

    #[inline(always)]
    fn max_finite() -> Self {
        Self::from_f64(f64::max_finite())
    }

    #[inline(always)]
    fn unit_roundoff() -> Self {
        Self::from_f64(f64::unit_roundoff())
    }

    #[inline(always)]
    fn underflow_bound() -> Self {
        Self::from_f64(f64::underflow_bound())
    }

    #[inline(always)]
    fn from_f64(x: f64) -> Self {
        lanewise!(=> R::splat(x))
    }

    fn to_f64(&self, _: Round) -> f64 {
        self.common()
    }

    #[inline(always)]
    fn is_nan(&self) -> bool {
        !most_have!(a = self => a.is_equal(a))
    }

    #[inline(always)]
    fn is_finite(&self) -> bool {
        most_have!(a = self => a.abs().is_at_most(R::splat(f64::MAX)))
    }

    #[inline(always)]
    fn is_below_infinity(&self) -> bool {
        most_have!(a = self => a.is_at_most(R::splat(f64::MAX)))
    }

    #[inline(always)]
    fn magnitude(&self) -> Self {
        lanewise!(a = self => a.abs())
    }

    fn to_integral(&self, round: Round) -> Self {
        let [whole] = Self::lane_by_lane(|lane| [self.0[lane].to_integral(round)]);
        whole
    }

    #[inline(always)]
    fn add_up(&self, other: &Self) -> Self {
        lanewise!(a = self, b = other => scalar::add_up(a, b))
    }

    #[inline(always)]
    fn mul_up(&self, other: &Self) -> Self {
        lanewise!(a = self, b = other => scalar::mul_up(a, b))
    }

    #[inline(always)]
    fn div_up(&self, other: &Self) -> Self {
        lanewise!(a = self, b = other => scalar::div_up(a, b))
    }

    #[inline(always)]
    fn sqrt_up(&self) -> Self {
        lanewise!(a = self => scalar::sqrt_up(a))
    }

    #[inline(always)]
    fn sqrt_down(&self) -> Self {
        lanewise!(a = self => scalar::sqrt_down(a))
    }

    #[inline(always)]
    fn add_near(&self, other: &Self) -> Self {
        lanewise!(a = self, b = other => a + b)
    }

    #[inline(always)]
    fn sub_near(&self, other: &Self) -> Self {
        lanewise!(a = self, b = other => a - b)
    }

    #[inline(always)]
    fn mul_near(&self, other: &Self) -> Self {
        lanewise!(a = self, b = other => a * b)
    }

    #[inline(always)]
    fn div_near(&self, other: &Self) -> Self {
        lanewise!(a = self, b = other => a / b)
    }

    #[inline(always)]
    fn sqrt_near(&self) -> Self {
        lanewise!(a = self => a.sqrt())
    }

    #[inline(always)]
    fn add_with_error(&self, other: &Self) -> (Self, Self) {
        Self::map(
            [self, other],
            #[inline(always)]
            |[a, b]| scalar::add_with_error(a, b),
        )
        .into()
    }

    #[inline(always)]
    fn mul_with_error(&self, other: &Self) -> (Self, Self) {
        Self::map(
            [self, other],
            #[inline(always)]
            |[a, b]| scalar::mul_with_error(a, b),
        )
        .into()
    }

    fn to_dyadic(&self) -> Dyadic {
        self.common().to_dyadic()
    }

    fn from_dyadic(value: &Dyadic, round: Round) -> Self {
        Self::from_f64(f64::from_dyadic(value, round))
    }

    fn enclose_leading_bits(significand: u128, exponent: i32, inexact: bool) -> Option<[Self; 2]> {
        Some(f64::enclose_leading_bits(significand, exponent, inexact)?.map(Self::from_f64))
    }

    fn enclose_named(name: Named) -> [Self; 2] {
        f64::enclose_named(name).map(Self::from_f64)
    }

    #[inline(always)]
    fn dispatch(kernel: impl FnOnce()) {
        R::call(kernel);
    }

    #[inline(always)]
    fn vectorized<T>(work: impl FnOnce() -> T) -> T {
        R::call(work)
    }

    #[inline(always)]
    fn add_pairs(x: &Pair<Self>, y: &Pair<Self>) -> Pair<Self> {
        pairs::add(x, y)
    }

    #[inline(always)]
    fn mul_pairs(x: &Pair<Self>, y: &Pair<Self>) -> Pair<Self> {
        pairs::mul(x, y)
    }

    #[inline(always)]
    fn div_pairs(x: &Pair<Self>, y: &Pair<Self>) -> Pair<Self> {
        pairs::div(x, y)
    }

    #[inline(always)]
    fn sqr_pair(x: &Pair<Self>) -> Pair<Self> {
        pairs::sqr(x)
    }

    #[inline(always)]
    fn sqrt_pair(x: &Pair<Self>) -> Pair<Self> {
        pairs::sqrt(x)
    }

    #[inline(always)]
    fn if_less([a, b]: [&Self; 2], then: Self, otherwise: Self) -> Self {
        lanewise!(a = a, b = b, c = &then, d = &otherwise => R::choose(a.is_less(b), c, d))
    }

    #[inline(always)]
    fn larger_of(a: Self, b: Self) -> Self {
        lanewise!(a = &a, b = &b => R::larger(a, b))
    }

    #[inline(always)]
    fn smaller_of(a: Self, b: Self) -> Self {
        lanewise!(a = &a, b = &b => R::smaller(a, b))
    }

    #[inline(always)]
    fn in_lane(x: &Self, lane: usize) -> f64 {
        x.0[lane]
    }

    #[inline(always)]
    fn lane_by_lane<const N: usize>(alone: impl Fn(usize) -> [f64; N]) -> [Self; N] {
        let mut results = [Self::ZERO; N];
        // A constant set unrolls, and fills whole registers.
        match vote::active() {
            vote::ALL => Self::patch(&mut results, 0..WIDTH, &alone),
            lanes => Self::patch(&mut results, members(lanes), &alone),
        }
        results
    }

    #[inline(always)]
    fn reconverging<const N: usize>(
        together: impl Fn() -> [Self; N],
        alone: impl Fn(usize) -> [f64; N],
    ) -> [Self; N] {
        Self::regrouped(together, alone)
    }
}
