//! The eight doubles, and the ways to work on them: by registers, by lanes, and by groups.

use std::{array, marker::PhantomData};

use super::vote::{self, LaneSet, WIDTH, members};
use crate::backend::double::register::Register;

/// A pass over all lanes costs about as much as so many lanes do alone.
pub const LANES_PER_PASS: u32 = 3;

/// A double for each lane, to be worked on in registers `R`.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub(crate) struct Batch<R>(pub(super) [f64; WIDTH], PhantomData<R>);

impl<R: Register> Batch<R> {
    pub(super) const fn filled(x: f64) -> Self {
        Self([x; WIDTH], PhantomData)
    }

    /// The results of `f` in all lanes, and the lanes in which it gives `true` with them.
    #[inline(always)]
    pub(super) fn map_and_test<const M: usize, const N: usize>(
        x: [&Self; M],
        f: impl Fn([R; M]) -> ([R; N], R::Mask),
    ) -> ([Self; N], LaneSet) {
        R::enable(
            #[inline(always)]
            move || {
                let (mut results, mut lanes) = ([const { Self::filled(0.0) }; N], 0);
                for register in 0..WIDTH / R::LANES {
                    let (start, mut operands) = (register * R::LANES, [R::splat(0.0); M]);
                    for i in 0..M {
                        operands[i] = R::load(&x[i].0[start..]);
                    }
                    let (values, mask) = f(operands);
                    for i in 0..N {
                        values[i].store(&mut results[i].0[start..]);
                    }
                    lanes |= R::bits(mask) << start;
                }
                (results, lanes)
            },
        )
    }

    /// The results of `f` in all lanes.
    #[inline(always)]
    pub(super) fn map<const M: usize, const N: usize>(
        x: [&Self; M],
        f: impl Fn([R; M]) -> [R; N],
    ) -> [Self; N] {
        let untested = || R::splat(0.0).has_sign_bit();
        Self::map_and_test(
            x,
            #[inline(always)]
            move |x| (f(x), untested()),
        )
        .0
    }

    /// The lanes in which `f` holds.
    #[inline(always)]
    pub(super) fn test<const M: usize>(x: [&Self; M], f: impl Fn([R; M]) -> R::Mask) -> LaneSet {
        Self::map_and_test(
            x,
            #[inline(always)]
            move |x| ([], f(x)),
        )
        .1
    }

    /// Overwrites some lanes with what `alone` gives for each.
    #[inline(always)]
    pub(super) fn patch<const N: usize>(
        results: &mut [Self; N],
        lanes: impl Iterator<Item = usize>,
        alone: impl Fn(usize) -> [f64; N],
    ) {
        for lane in lanes {
            results.iter_mut().zip(alone(lane)).for_each(|(result, x)| result.0[lane] = x);
        }
    }

    /// Runs `together` again for the lanes that it lost, while that pays, and then `alone`.
    #[inline(always)]
    pub(super) fn regrouped<const N: usize>(
        together: impl Fn() -> [Self; N],
        alone: impl Fn(usize) -> [f64; N],
    ) -> [Self; N] {
        let (mut waiting, mut results) = (vote::active(), [const { Self::filled(0.0) }; N]);
        while waiting.count_ones() >= LANES_PER_PASS {
            let mut latest = [const { Self::filled(0.0) }; N];
            let done = vote::pass(
                waiting,
                #[inline(always)]
                || latest = together(),
            );
            if done == vote::active() {
                return latest;
            }
            Self::patch(&mut results, members(done), |lane| array::from_fn(|i| latest[i].0[lane]));
            waiting &= !done;
            if done.count_ones() < LANES_PER_PASS {
                break;
            }
        }
        Self::patch(&mut results, members(waiting), alone);
        results
    }

    /// The number in the first active lane. Only the lanes that hold the same stay active.
    pub(super) fn common(&self) -> f64 {
        let bits = self.0[vote::active().trailing_zeros() as usize].to_bits();
        vote::keep((0..WIDTH).map(|lane| u32::from(self.0[lane].to_bits() == bits) << lane).sum());
        f64::from_bits(bits)
    }
}
