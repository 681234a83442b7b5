//! The positive zeros of a polynomial in one variable with narrow coefficients.
//!
//! Between the zeros of its derivative a polynomial is strictly monotone, so it has one zero at most, which
//! bisection finds. The zeros of the derivative are found in the same way.

use std::cmp::Ordering;

use qi_core::{Interval, RoundingBackend};

use crate::line::{between, merged};

/// Powers in ascending order, with their coefficients. For the search for zeros, each interval must
/// enclose a number other than zero, although a bound may have underflowed to zero.
#[derive(Clone, Debug)]
pub(super) struct Sparse<B: RoundingBackend>(pub Vec<(u32, Interval<B>)>);

impl<B: RoundingBackend> Sparse<B> {
    /// By Horner's rule.
    pub fn value(&self, x: &Interval<B>) -> Interval<B> {
        let lowest = self.0.first().map_or(0, |term| term.0);
        self.reduced_value(x) * x.powi(lowest as i32)
    }

    /// The value over the lowest power. For `x > 0` it has the sign of the value, and it cannot underflow.
    fn reduced_value(&self, x: &Interval<B>) -> Interval<B> {
        let highest = self.0.last().map_or(0, |term| term.0);
        let step = |(sum, last): (Interval<B>, u32), (power, c): &(u32, Interval<B>)| {
            (sum * x.powi((last - power) as i32) + c, *power)
        };
        self.0.iter().rev().fold((Interval::ZERO, highest), step).0
    }

    /// The sign of the reduced value at `x`, which may be ∞, if it is certain.
    pub fn sign(&self, x: &B) -> Option<Ordering> {
        if *x == B::ZERO || !x.is_finite() {
            // One coefficient decides, and it is not zero.
            let term = if x.is_finite() { self.0.first() } else { self.0.last() };
            return term.map_or(Some(Ordering::Equal), |(_, c)| c.sup().partial_cmp(&-c.inf()));
        }
        let value = self.reduced_value(&between(x.clone(), x.clone()));
        let [lo, hi] = [value.inf(), value.sup()].map(|bound| bound.partial_cmp(&B::ZERO));
        lo.filter(|_| lo == hi)
    }

    /// Times a power of two that brings some coefficient to 1 or more. That is exact and keeps every sign,
    /// which tiny values would lose to underflow.
    pub fn magnified(mut self) -> Self {
        while !self.0.is_empty() && self.0.iter().all(|term| term.1.mag() < B::ONE) {
            self.0.iter_mut().for_each(|term| term.1 = &term.1 * f64::from(1 << 30));
        }
        self
    }

    /// The derivative of the reduced value, times a power of two that keeps the coefficients in range.
    fn slope(&self) -> Self {
        let lowest = self.0[0].0;
        let scale = f64::from((self.0[self.0.len() - 1].0 - lowest).next_power_of_two());
        let term = |(power, c): &(u32, Interval<B>)| {
            (power - lowest - 1, c * (f64::from(power - lowest) / scale))
        };
        Self(self.0[1..].iter().map(term).collect()).magnified()
    }

    /// Intervals in ascending order that contain all positive zeros; none for the zero polynomial.
    pub fn positive_zeros(&self) -> Vec<Interval<B>> {
        let mut chain = vec![self.clone()];
        while let Some(last) = chain.last().filter(|p| !p.has_one_sign()) {
            chain.push(last.slope());
        }
        // The last has no positive zero.
        chain.iter().rev().skip(1).fold(Vec::new(), |critical, p| p.zeros_given(&critical))
    }

    /// No coefficient reaches across zero, so this is true of a single term.
    fn has_one_sign(&self) -> bool {
        let all = |test: fn(&Interval<B>) -> bool| self.0.iter().all(|term| test(&term.1));
        all(|c| c.inf() >= B::ZERO) || all(|c| c.sup() <= B::ZERO)
    }

    fn zeros_given(&self, critical: &[Interval<B>]) -> Vec<Interval<B>> {
        let (mut zeros, mut start) = (Vec::new(), B::ZERO);
        for place in critical {
            zeros.extend(self.monotone_zero(start, place.inf()));
            if self.reduced_value(place).contains(B::ZERO) {
                zeros.push(place.clone());
            }
            start = place.sup();
        }
        zeros.extend(self.monotone_zero(start, B::INFINITY));
        merged(zeros)
    }

    /// Where the zero may be, on a stretch where the reduced value is strictly monotone.
    fn monotone_zero(&self, mut lo: B, mut hi: B) -> Option<Interval<B>> {
        let (first, last) = (self.sign(&lo), self.sign(&hi));
        if lo >= hi || (first == last && first.is_some()) {
            return None;
        }
        // Both ends close in together, until rounding errors hide the sign.
        while let Some(x) = inner_point(&lo, &hi) {
            match self.sign(&x).filter(|sign| sign.is_ne()) {
                None => break,
                found if found == first => lo = x,
                found if found == last => hi = x,
                _ => break,
            }
        }
        Some(between(self.approach(lo.clone(), hi.clone()), self.approach(hi, lo)))
    }

    /// The last point from `near` toward `far` up to which the sign is certain to be the same, or the zero
    /// itself if it is hit exactly.
    fn approach(&self, mut near: B, mut far: B) -> B {
        let Some(sign) = self.sign(&near).filter(|sign| sign.is_ne()) else { return near };
        if self.sign(&far) == Some(Ordering::Equal) {
            return far;
        }
        while let Some(x) =
            if near < far { inner_point(&near, &far) } else { inner_point(&far, &near) }
        {
            match self.sign(&x) {
                Some(Ordering::Equal) => return x,
                found if found == Some(sign) => near = x,
                _ => far = x,
            }
        }
        near
    }
}

/// A number strictly between `0 ≤ lo < hi ≤ ∞`, if the format has one. It halves the exponents first, so that
/// a search takes few steps at any scale.
pub(super) fn inner_point<B: RoundingBackend>(lo: &B, hi: &B) -> Option<B> {
    let [half, two] = [0.5, 2.0].map(B::from_f64);
    let x = if *lo < B::ONE && B::ONE < *hi {
        B::ONE
    } else if !hi.is_finite() {
        lo.mul_down(lo).mul_down(&two)
    } else if *lo == B::ZERO {
        hi.mul_up(hi).mul_up(&half)
    } else if *hi > lo.mul_near(&B::from_f64(4.0)) {
        lo.sqrt_near().mul_near(&hi.sqrt_near())
    } else {
        // A format with two parts has numbers far closer together than its precision.
        if hi.sub_near(lo) < lo.mul_near(&B::unit_roundoff()) {
            return None;
        }
        between(lo.clone(), hi.clone()).mid()
    };
    (*lo < x && x < *hi).then_some(x)
}
