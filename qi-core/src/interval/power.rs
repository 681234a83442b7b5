//! Powers with integer and real exponents.

use super::Interval;
use crate::backend::{Round, RoundingBackend, larger};

impl<B: RoundingBackend> Interval<B> {
    /// `xⁿ`, for `x ≠ 0` if `n < 0`. `x⁰` is 1 everywhere.
    #[inline]
    pub fn powi(&self, n: i32) -> Self {
        match n {
            _ if self.is_empty() => Self::EMPTY,
            0 => Self::at(&B::ONE),
            1 => self.clone(),
            2 => self.sqr(),
            -1 => self.recip(),
            _ => B::powi_pair(&self.0, n).map_or_else(|| self.powi_by_bounds(n), Self),
        }
    }

    /// For a non-empty interval and `n ≠ 0`.
    fn powi_by_bounds(&self, n: i32) -> Self {
        match n {
            _ if n % 2 == 0 => self.abs().powi_of_nonnegative(n),
            _ if self.lo() >= B::ZERO => self.powi_of_nonnegative(n),
            _ if self.hi() <= B::ZERO => -(-self).powi_of_nonnegative(n),
            _ if n < 0 => Self::ENTIRE,
            _ => Self(self.0.each_ref().map(|size| Self::powi_at(size, n)[1].clone())),
        }
    }

    /// Bounds on `xⁿ`, or its limit, for `x` in `[0, ∞]` and `n ≠ 0`.
    #[inline]
    fn powi_at(x: &B, n: i32) -> [B; 2] {
        if *x > B::ZERO && x.is_finite() {
            x.enclose_powi(n)
        } else if (*x == B::ZERO) == (n > 0) {
            [B::ZERO, B::ZERO]
        } else {
            [B::INFINITY, B::INFINITY]
        }
    }

    #[inline]
    fn powi_of_nonnegative(&self, n: i32) -> Self {
        if n < 0 && self.hi() == B::ZERO {
            return Self::EMPTY;
        }
        let (least, most) = if n > 0 { (self.lo(), self.hi()) } else { (self.hi(), self.lo()) };
        let [lo, hi] = Self::powi_at(&least, n);
        let [_, hi] = if least == most { [B::ZERO, hi] } else { Self::powi_at(&most, n) };
        Self::between(larger(lo, B::ZERO), hi)
    }

    /// `xʸ` as IEEE 1788 defines it: for `x > 0`, and for `x = 0` and `y > 0`.
    pub fn pow(&self, y: Self) -> Self {
        let x = self.nonnegative_part();
        if x.is_empty() || y.is_empty() {
            return Self::EMPTY;
        }
        if x.hi() == B::ZERO {
            return if y.hi() > B::ZERO { Self::ZERO } else { Self::EMPTY };
        }
        // The power is monotone in each argument, so its extremes are (limits) at corners.
        let corner = |x: B, y: &B| {
            if x == B::ONE || *y == B::ZERO {
                [B::ONE, B::ONE]
            } else if x > B::ZERO && x.is_finite() && y.is_finite() {
                x.enclose_pow(y)
            } else if (x > B::ONE) == (*y > B::ZERO) {
                [B::max_finite(), B::INFINITY]
            } else {
                [B::ZERO, B::ZERO]
            }
        };
        let along = |y: B| {
            let (least, most) = if y > B::ZERO { (x.lo(), x.hi()) } else { (x.hi(), x.lo()) };
            let [lo, hi] = corner(least, &y);
            let [_, hi] = if x.is_singleton() { [B::ZERO, hi] } else { corner(most, &y) };
            Self::between(larger(lo, B::ZERO), hi)
        };
        if y.is_singleton() { along(y.lo()) } else { along(y.lo()).hull(&along(y.hi())) }
    }

    /// `xʸ` wherever `f64::powf` gives a real number: as [`pow`](Self::pow), and also for `x ≤ 0`
    /// and integer `y`, where `0⁰ = 1`.
    pub fn powf(&self, y: Self) -> Self {
        if let Some(n) = y.as_i32() {
            return self.powi(n);
        }
        let mut powers = self.pow(y.clone());
        if self.contains(B::ZERO) && y.contains(B::ZERO) {
            powers = powers.hull(&Self::at(&B::ONE));
        }
        let (first, last) = (y.ceil().lo(), y.floor().hi());
        if self.lo() < B::ZERO && first <= last {
            let (negative, integers) = (-(-self).nonnegative_part(), Self::between(first, last));
            let at_integers = integers.as_i32().map_or_else(
                || {
                    let size = negative.abs().pow(integers.clone());
                    size.hull(&-&size)
                },
                |n| negative.powi(n),
            );
            powers = powers.hull(&at_integers);
        }
        powers
    }

    /// The only member, if it is a small integer.
    pub(crate) fn as_i32(&self) -> Option<i32> {
        let n = self.hi().to_f64(Round::Nearest) as i32;
        (*self == Self::at(&B::from_f64(f64::from(n)))).then_some(n)
    }
}

#[cfg(test)]
mod tests {
    use super::Interval;

    #[test]
    fn powers_of_both_bounds_at_once_are_those_of_each() {
        let sizes = [0.0, 5e-324, 1e-40, 0.1, 0.5, 0.999, 1.0, 1.1, 3.0, 1e40, f64::INFINITY];
        let bounds = || sizes.into_iter().flat_map(|size| [size, -size]);
        for x in bounds().flat_map(|lo| bounds().flat_map(move |hi| Interval::new(lo, hi))) {
            for n in [3, 4, 7, 22, 23, 1022, 1023, 1024, i32::MAX].into_iter().flat_map(|n| [n, -n])
            {
                assert_eq!(x.powi(n), x.powi_by_bounds(n), "{x}^{n}");
            }
        }
    }
}
