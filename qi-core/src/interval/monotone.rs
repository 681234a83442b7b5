//! Elementary functions that map one interval monotonically onto another.

use super::Interval;
use crate::backend::{Elementary, Named, RoundingBackend};

const INF: f64 = f64::INFINITY;

impl<B: RoundingBackend> Interval<B> {
    /// `f(x)` for a finite `x` at which `f` is finite.
    #[inline(always)]
    pub(super) fn value_at(f: Elementary, x: &B) -> Self {
        let (argument, value) = f.exact_point::<B>();
        if *x == argument { Self::at(&value) } else { Self::enclosed(x.enclose(f)) }
    }

    /// The image under `f`: from the format's kernel if that gives one, and else `in_general`.
    #[inline(always)]
    pub(super) fn image(&self, f: Elementary, in_general: impl FnOnce(&Self) -> Self) -> Self {
        #[inline(never)]
        fn apart<T>(x: T, in_general: impl FnOnce(&T) -> T) -> T {
            in_general(&x)
        }
        B::image_pair(f, &self.0).map_or_else(|| apart(self.clone(), in_general), Self)
    }

    /// The image under an increasing `f` whose domain and range have the given closures.
    #[inline(always)]
    fn increasing(&self, f: Elementary, domain: (f64, f64), range: Self) -> Self {
        let domain = Self::of_doubles(domain.0, domain.1);
        let (lo, hi) = (self.lo(), self.hi());
        if !(domain.lo() < lo && hi < domain.hi()) {
            return self.intersection(&domain).increasing_to_an_end(f, &domain, &range);
        }
        let first = Self::value_at(f, &lo);
        let last = if lo == hi { first.hi() } else { Self::value_at(f, &hi).hi() };
        Self::between(first.lo(), last).meet(&range).meet(&self.side_of_exact_point(f))
    }

    /// The same for a part of the domain that is empty or reaches one of its ends.
    #[inline(never)]
    fn increasing_to_an_end(&self, f: Elementary, domain: &Self, range: &Self) -> Self {
        let (lo, hi) = (self.lo(), self.hi());
        // At an end of its domain, `f` tends to an end of its range.
        let (at_start, at_end) = (lo == domain.lo(), hi == domain.hi());
        let at_a_pole =
            (at_start && !range.lo().is_finite()) || (at_end && !range.hi().is_finite());
        if self.is_empty() || (lo == hi && at_a_pole) {
            return Self::EMPTY;
        }
        let image = if lo == hi {
            Self::value_at(f, &lo)
        } else {
            Self::between(
                if at_start { range.lo() } else { Self::value_at(f, &lo).lo() },
                if at_end { range.hi() } else { Self::value_at(f, &hi).hi() },
            )
        };
        image.meet(range).meet(&self.side_of_exact_point(f))
    }

    /// An increasing function stays on the side of its exact value on which the argument lies.
    #[inline(always)]
    pub(super) fn side_of_exact_point(&self, f: Elementary) -> Self {
        let (argument, value) = f.exact_point::<B>();
        Self::between(
            if self.lo() >= argument { value.clone() } else { -B::INFINITY },
            if self.hi() <= argument { value } else { B::INFINITY },
        )
    }

    /// `[−π/2, π/2]`, rounded outward.
    pub(super) fn within_right_angle() -> Self {
        let [_, pi] = B::enclose_named(Named::Pi);
        let right = pi.mul_up(&B::from_f64(0.5));
        Self([right.clone(), right])
    }

    /// `∛x`.
    pub fn cbrt(&self) -> Self {
        self.increasing(Elementary::Cbrt, (-INF, INF), Self::ENTIRE)
    }

    /// `eˣ`, in `(0, ∞)`.
    #[inline]
    pub fn exp(&self) -> Self {
        self.image(Elementary::Exp, |x| {
            x.increasing(Elementary::Exp, (-INF, INF), Self::of_doubles(0.0, INF))
        })
    }

    /// `2ˣ`, in `(0, ∞)`.
    pub fn exp2(&self) -> Self {
        self.increasing(Elementary::Exp2, (-INF, INF), Self::of_doubles(0.0, INF))
    }

    /// `10ˣ`, in `(0, ∞)`.
    pub fn exp10(&self) -> Self {
        self.increasing(Elementary::Exp10, (-INF, INF), Self::of_doubles(0.0, INF))
    }

    /// `eˣ − 1`, in `(−1, ∞)`, accurate near zero.
    pub fn exp_m1(&self) -> Self {
        self.increasing(Elementary::ExpM1, (-INF, INF), Self::of_doubles(-1.0, INF))
    }

    /// The natural logarithm, for `x > 0`.
    #[inline]
    pub fn ln(&self) -> Self {
        self.image(Elementary::Ln, |x| x.increasing(Elementary::Ln, (0.0, INF), Self::ENTIRE))
    }

    /// The logarithm to base 2, for `x > 0`.
    pub fn log2(&self) -> Self {
        self.increasing(Elementary::Log2, (0.0, INF), Self::ENTIRE)
    }

    /// The logarithm to base 10, for `x > 0`.
    pub fn log10(&self) -> Self {
        self.increasing(Elementary::Log10, (0.0, INF), Self::ENTIRE)
    }

    /// `ln(1 + x)`, for `x > −1`, accurate near zero.
    pub fn ln_1p(&self) -> Self {
        self.increasing(Elementary::Ln1p, (-1.0, INF), Self::ENTIRE)
    }

    /// The inverse sine, from `[−1, 1]` to `[−π/2, π/2]`.
    pub fn asin(&self) -> Self {
        self.increasing(Elementary::Asin, (-1.0, 1.0), Self::within_right_angle())
    }

    /// The inverse cosine, which decreases from `[−1, 1]` to `[0, π]`.
    pub fn acos(&self) -> Self {
        let x = self.intersection(&Self::of_doubles(-1.0, 1.0));
        if x.is_empty() {
            return Self::EMPTY;
        }
        let [_, pi] = B::enclose_named(Named::Pi);
        x.hull_of_ends(Elementary::Acos).meet(&Self::between(B::ZERO, pi))
    }

    /// The hull of the values at the two bounds, which are finite and in the domain.
    #[inline(always)]
    pub(super) fn hull_of_ends(&self, f: Elementary) -> Self {
        let first = Self::value_at(f, &self.lo());
        if self.is_singleton() { first } else { first.hull(&Self::value_at(f, &self.hi())) }
    }

    /// The inverse tangent, in `(−π/2, π/2)`.
    pub fn atan(&self) -> Self {
        self.increasing(Elementary::Atan, (-INF, INF), Self::within_right_angle())
    }

    /// The hyperbolic sine.
    pub fn sinh(&self) -> Self {
        self.increasing(Elementary::Sinh, (-INF, INF), Self::ENTIRE)
    }

    /// The hyperbolic cosine, in `[1, ∞)`.
    pub fn cosh(&self) -> Self {
        self.abs().increasing(Elementary::Cosh, (0.0, INF), Self::of_doubles(1.0, INF))
    }

    /// The hyperbolic tangent, in `(−1, 1)`.
    pub fn tanh(&self) -> Self {
        self.increasing(Elementary::Tanh, (-INF, INF), Self::of_doubles(-1.0, 1.0))
    }

    /// The inverse hyperbolic sine.
    pub fn asinh(&self) -> Self {
        self.increasing(Elementary::Asinh, (-INF, INF), Self::ENTIRE)
    }

    /// The inverse hyperbolic cosine, from `[1, ∞)` to `[0, ∞)`.
    pub fn acosh(&self) -> Self {
        self.increasing(Elementary::Acosh, (1.0, INF), Self::of_doubles(0.0, INF))
    }

    /// The inverse hyperbolic tangent, for `|x| < 1`.
    pub fn atanh(&self) -> Self {
        self.increasing(Elementary::Atanh, (-1.0, 1.0), Self::ENTIRE)
    }
}
