//! Seeded inputs. They come from integers alone, so every target draws the same ones.

use qi_core::{Arithmetic, Interval, RoundingBackend};

/// The state of Knuth's linear congruential generator MMIX.
pub struct Draw(pub u64);

impl Draw {
    /// The upper half of the state, whose bits are the good ones.
    fn half(&mut self) -> u64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        self.0 >> 32
    }

    fn below(&mut self, limit: u64) -> u64 {
        self.half() % limit
    }

    /// Mostly near 1. Sometimes a small integer, or anywhere, or where products leave the range.
    pub fn number(&mut self) -> f64 {
        let exponent = match self.below(16) {
            0 | 1 => return self.below(9) as f64 - 4.0,
            2 => self.below(2047),
            3 => [0, 460, 1500, 1987][self.below(4) as usize] + self.below(60),
            4 | 5 => 963 + self.below(120),
            _ => 1019 + self.below(7),
        };
        let fraction = (self.half() << 32 | self.half()) >> 12;
        f64::from_bits(self.below(2) << 63 | exponent << 52 | fraction)
    }

    /// A point, or narrow, wide, unbounded or empty. Some use all the bits of a fine format.
    pub fn interval<B: RoundingBackend>(&mut self) -> Interval<B> {
        let a = self.number();
        let b = match self.below(32) {
            0 => return Interval::EMPTY,
            1 => f64::INFINITY.copysign(self.number()),
            2..10 => a,
            10..24 => a - a / (2_u64 << self.below(50)) as f64,
            _ => self.number(),
        };
        let x = Interval::new(a.min(b), a.max(b)).expect("ordered bounds").convert::<B>();
        if self.below(4) == 0 { x / Interval::exact(3.0) } else { x }
    }
}
