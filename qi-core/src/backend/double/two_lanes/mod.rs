//! Two doubles side by side, as the ends of an interval are.
//!
//! Each operation acts lane by lane. A comparison gives a mask: a lane of ones where it holds, and
//! of zeros elsewhere.

#[cfg(not(target_arch = "x86_64"))]
mod portable;
#[cfg(target_arch = "x86_64")]
mod sse2;

use std::ops::{Add, Mul, Neg, Sub};

#[cfg(not(target_arch = "x86_64"))]
pub(super) use portable::Lanes;
#[cfg(target_arch = "x86_64")]
pub(super) use sse2::Lanes;

impl Lanes {
    #[inline(always)]
    pub(super) fn both(x: f64) -> Self {
        Self::new([x; 2])
    }

    #[inline(always)]
    pub(super) fn both_bits(bits: u64) -> Self {
        Self::both(f64::from_bits(bits))
    }

    #[inline(always)]
    pub(super) fn bits(self) -> [u64; 2] {
        let [first, second] = self.pair();
        [first.to_bits(), second.to_bits()]
    }
}

macro_rules! operators {
    ($($Trait:ident $name:ident),*) => {$(
        impl $Trait for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $name(self, y: Self) -> Self {
                Lanes::$name(self, y)
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul);

impl Neg for Lanes {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        self.xor(Self::both(-0.0))
    }
}
