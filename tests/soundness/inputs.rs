//! Random numbers and intervals, and points inside them.

use proptest::prelude::*;
use qi::{Arithmetic, Interval, RoundingBackend};

use crate::{
    formats::{self, Format},
    oracle::Real,
};

/// The sizes of the numbers of one test case.
#[derive(Clone, Copy, Debug)]
pub enum Sizes {
    /// Near 1, where most functions are defined and curved.
    Moderate,
    /// From the subnormal numbers to the largest.
    All,
}

pub fn number(sizes: Sizes) -> BoxedStrategy<f64> {
    let binade = |biased: std::ops::Range<u64>| {
        (biased.start << 52..biased.end << 52).prop_map(f64::from_bits)
    };
    let moderate =
        prop_oneof![4 => binade(1020..1026), 1 => (0..9).prop_map(|n| f64::from(n) / 2.0)];
    let size = match sizes {
        Sizes::Moderate => moderate.boxed(),
        Sizes::All => prop_oneof![
            3 => moderate,
            3 => binade(0..2047),
            2 => binade(960..1090),
            // Subnormal, near overflow, and where squares underflow or overflow.
            1 => (1..1000u64).prop_map(f64::from_bits),
            1 => binade(0..60),
            1 => binade(2040..2047),
            1 => binade(480..520),
            1 => binade(1530..1540),
            1 => Just(f64::MAX),
        ]
        .boxed(),
    };
    (size, prop::bool::weighted(0.3))
        .prop_map(|(size, negative)| if negative { -size } else { size })
        .boxed()
}

/// A bounded interval, and a point of it.
#[derive(Clone, Debug)]
pub struct Input<B: RoundingBackend> {
    pub interval: Interval<B>,
    /// The point, from 0 at the lower end to 1 at the upper.
    place: f64,
}

impl<B: RoundingBackend> Input<B> {
    /// `[−|radius|, |radius|]` at its upper end. Its form has no centre, whose rounding errors would
    /// outweigh the others.
    pub fn around_zero(radius: B) -> Self {
        let interval = Interval::new(-radius.magnitude(), radius.magnitude());
        Self { interval: interval.expect("ordered bounds"), place: 1.0 }
    }

    /// The lower half of the interval, with a point of its own.
    pub fn lower_half(&self, place: f64) -> Self {
        let interval = Interval::new(self.interval.inf(), self.interval.mid());
        Self { interval: interval.expect("ordered bounds"), place }
    }

    pub fn point(&self) -> Real {
        self.point_at(self.place)
    }

    pub fn point_at(&self, place: f64) -> Real {
        let (lo, hi) = (Real::of(&self.interval.inf()), Real::of(&self.interval.sup()));
        // The oracle would round the difference of ends that are far apart in size.
        lo * (Real::exact(1.0) - Real::exact(place)) + hi * Real::exact(place)
    }
}

/// Also with all the bits of the format, and from all of its range.
fn bound<B: Format>(sizes: Sizes) -> BoxedStrategy<B> {
    let double = number(sizes).prop_map(B::from_f64);
    match sizes {
        _ if B::BITS == 53 => double.boxed(),
        Sizes::Moderate => prop_oneof![1 => double, 2 => formats::sized(-3..3)].boxed(),
        Sizes::All => prop_oneof![1 => double, 2 => formats::number()].boxed(),
    }
}

/// Every width, from a point to many orders of magnitude. Errors peak at the ends, so those are
/// the likeliest points.
pub fn input<B: Format>(sizes: Sizes) -> impl Strategy<Value = Input<B>> {
    let thin = (0.0..f64::from(B::BITS + 3)).prop_map(|bits: f64| (-bits).exp2());
    let relative_width = prop_oneof![1 => Just(0.0), 4 => thin, 3 => 0.0..1.0];
    let narrow = (bound::<B>(sizes), relative_width)
        .prop_map(|(a, width)| (a.mul_near(&B::ONE.sub_near(&B::from_f64(width))), a));
    let ends = prop_oneof![4 => narrow, 1 => (bound(sizes), bound(sizes))];
    let place = prop_oneof![2 => Just(0.0), 2 => Just(1.0), 1 => Just(0.5), 2 => 0.0..1.0];
    (ends, place).prop_map(|((a, b), place)| {
        let interval = if a < b { Interval::new(a, b) } else { Interval::new(b, a) };
        Input { interval: interval.expect("ordered bounds"), place }
    })
}
