//! From a value with an error bound to the doubles around it.

use crate::backend::double::two_lanes::Lanes;

/// In each lane, a real number within `error` of `high + low`, where `high` is a multiple of the
/// last bit of `low`.
///
/// The number is no double, unless `error` is zero. For `exp`, `ln`, `sin` and `cos` of a double are
/// irrational, except at 0, or at 1 for `ln` (Lindemann).
#[derive(Clone, Copy)]
pub(super) struct Estimate {
    pub(super) high: Lanes,
    pub(super) low: Lanes,
    pub(super) error: Lanes,
}

impl Estimate {
    /// Negated in the lanes where `signs` is −0, and unchanged where it is +0.
    #[inline(always)]
    pub(super) fn with_signs(self, signs: Lanes) -> Self {
        Self { high: self.high.xor(signs), low: self.low.xor(signs), ..self }
    }

    /// The numbers and their negatives, both rounded up, if the error leaves no doubt in either lane.
    ///
    /// `high + low = nearest + excess` holds exactly (Dekker). With `error ≤ |excess|`, the number lies
    /// between `nearest` and `nearest + 2·excess`, which is not past the neighbour of `nearest`.
    #[inline(always)]
    pub(super) fn rounded_up(self) -> Option<[Lanes; 2]> {
        let Self { high, low, error } = self;
        let nearest = high + low;
        let kept = nearest - high;
        let excess = low - kept;
        let step_up_if = |mask: Lanes, y: Lanes| y.add_bits(y.steps_up().and(mask));
        let bounds = [step_up_if(kept.less(low), nearest), step_up_if(low.less(kept), -nearest)];
        error.at_most(excess.abs()).all().then_some(bounds)
    }

    /// The interval `(−lo, hi)` from the number in the first lane to that in the second.
    #[inline(always)]
    pub(super) fn rounded_outward(self) -> Option<Lanes> {
        Some(self.with_signs(Lanes::new([-0.0, 0.0])).rounded_up()?[0])
    }
}
