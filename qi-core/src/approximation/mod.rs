//! Lines and parabolas that stay within a proven distance of a function on an interval.
//!
//! A method chooses its polynomial in floats. Only the bound on the distance has to be rigorous.

mod curve;
mod deviation;
mod interpolation;
mod linear;
mod parabola;
mod quadratic;
mod reciprocal;
mod remez;

pub(crate) use curve::Curve;
pub(crate) use deviation::{Effort, Piece, by_bisection};
pub(crate) use parabola::parabola_range;

use crate::{
    arithmetic::{Arithmetic, Unary},
    backend::RoundingBackend,
    domain::DomainError,
    interval::Interval,
};

/// How [`Affine`](crate::Affine) replaces a function by a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LinearMethod {
    /// What the operators use: [`Minimax`](Self::Minimax) where the function is convex or concave,
    /// and a quicker line close to it across an inflection point.
    #[default]
    Auto,
    /// The line with the smallest error.
    Minimax,
    /// The steepest line whose form has no wider range than the function itself. It is level unless
    /// the function is monotone.
    MinRange,
}

/// How [`QAffine`](crate::QAffine) replaces a function by a parabola. The numbered methods are
/// those of Nakayama's thesis, here for every smooth function.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum QuadraticMethod {
    /// What the operators use: the best parabola for the reciprocal, and for other functions an
    /// economised Taylor series or Chebyshev interpolation, whichever errs less.
    #[default]
    Auto,
    /// The line with the smallest error, as in affine arithmetic.
    Linear,
    /// Method 1-1: interpolation at the three Chebyshev nodes, by solving a linear system.
    ChebyshevBySolving,
    /// Method 1-2: the same parabola, from the formula for Chebyshev coefficients.
    ChebyshevByFormula,
    /// Method 2: Remez's exchange algorithm, which converges to the best parabola.
    Remez {
        /// The most exchanges, starting from the Chebyshev parabola.
        max_iterations: u32,
        /// It stops once an exchange changes the error by less than this.
        tolerance: f64,
    },
    /// Method 3: the Taylor polynomial at the midpoint.
    Taylor,
    /// Tries the others, and keeps the one with the smallest error.
    BestEffort,
}

/// A polynomial `p₀ + p₁·t + p₂·t²` in `t = (x − origin)·scale`, and a proven bound on its distance
/// from a function, at every `x` of an interval where the function is defined.
///
/// ```
/// # use qi_core::*;
/// let x = Interval::new(1.25, 2.0)?;
/// let best = Approximation::quadratic(Unary::Recip, &x, QuadraticMethod::Auto)?;
/// let taylor = Approximation::quadratic(Unary::Recip, &x, QuadraticMethod::Taylor)?;
/// assert!(best.error() < 0.0021 && taylor.error() > 0.0098);
/// assert!(best.evaluate(&Interval::point(1.6)?).contains(0.625));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Approximation<B = f64> {
    pub(crate) origin: B,
    pub(crate) scale: B,
    pub(crate) coefficients: [B; 3],
    pub(crate) error: B,
}

impl<B: RoundingBackend> Approximation<B> {
    /// A line for `f` on `x`. Its scale is 1.
    ///
    /// # Errors
    ///
    /// If `f` may be undefined somewhere on `x`.
    pub fn linear(f: Unary, x: &Interval<B>, method: LinearMethod) -> Result<Self, DomainError> {
        DomainError::check_unary(f, x)?;
        Ok(Self::line_for(f, x, &x.unary(f), method))
    }

    /// A parabola for `f` on `x`. Where `f` has a kink or a jump, it is a line or a constant.
    ///
    /// # Errors
    ///
    /// If `f` may be undefined somewhere on `x`.
    pub fn quadratic(
        f: Unary,
        x: &Interval<B>,
        method: QuadraticMethod,
    ) -> Result<Self, DomainError> {
        DomainError::check_unary(f, x)?;
        Ok(Self::parabola_for(f, x, &x.unary(f), method))
    }

    /// The `x` at which `t` is zero.
    pub fn origin(&self) -> B {
        self.origin.clone()
    }

    /// The factor in `t = (x − origin)·scale`.
    pub fn scale(&self) -> B {
        self.scale.clone()
    }

    /// `[p₀, p₁, p₂]`.
    pub fn coefficients(&self) -> [B; 3] {
        self.coefficients.clone()
    }

    /// The bound on the distance; infinite if the function is unbounded on the interval.
    pub fn error(&self) -> B {
        self.error.clone()
    }

    /// The polynomial on `x`, widened by the error. It encloses the function if `x` lies within the
    /// interval that this approximation was made for.
    pub fn evaluate(&self, x: &Interval<B>) -> Interval<B> {
        self.polynomial(x) + Interval::between(-self.error(), self.error())
    }

    /// A line for `f` on `x`, where it takes `values`.
    #[inline(always)]
    pub(crate) fn line_for(
        f: Unary,
        x: &Interval<B>,
        values: &Interval<B>,
        method: LinearMethod,
    ) -> Self {
        let closed_form = match f {
            _ if method == LinearMethod::MinRange => None,
            Unary::Recip => reciprocal::best_line(x),
            Unary::Sqr => Some(linear::for_square(x)),
            _ => None,
        };
        if B::HAS_LANES {
            return Self::or_by_lanes(closed_form, |lane| {
                Approximation::line_for(f, &x.in_lane(lane), &values.in_lane(lane), method)
            });
        }
        let line = closed_form.or_else(|| linear::approximate(&Curve::new(f, x, values)?, method));
        Self::or_level(line, values)
    }

    /// A parabola for `f` on `x`, where it takes `values`.
    #[inline]
    pub(crate) fn parabola_for(
        f: Unary,
        x: &Interval<B>,
        values: &Interval<B>,
        method: QuadraticMethod,
    ) -> Self {
        let quick = method == QuadraticMethod::Auto;
        let has_closed_form = f == Unary::Recip && (quick || method == QuadraticMethod::BestEffort);
        let closed_form = if has_closed_form { reciprocal::best_parabola(x) } else { None };
        if B::HAS_LANES {
            return Self::or_by_lanes(closed_form.filter(|_| quick), |lane| {
                Approximation::parabola_for(f, &x.in_lane(lane), &values.in_lane(lane), method)
            });
        } else if quick && closed_form.is_some() {
            return Self::or_level(closed_form, values);
        }
        let parabola =
            Curve::new(f, x, values).and_then(|curve| quadratic::approximate(&curve, method));
        Self::or_level(Self::better(closed_form, parabola), values)
    }

    /// The best line, or the best parabola if `quadratic`, for `1/x`.
    #[inline(always)]
    pub(crate) fn for_reciprocal(x: &Interval<B>, quadratic: bool) -> Self {
        let closed_form =
            if quadratic { reciprocal::best_parabola(x) } else { reciprocal::best_line(x) };
        match closed_form {
            Some(best) if best.is_finite() => best,
            _ => Self::for_rare_reciprocal(x, quadratic),
        }
    }

    #[cold]
    fn for_rare_reciprocal(x: &Interval<B>, quadratic: bool) -> Self {
        if quadratic {
            Self::parabola_for(Unary::Recip, x, &x.recip(), QuadraticMethod::Auto)
        } else {
            Self::line_for(Unary::Recip, x, &x.recip(), LinearMethod::Auto)
        }
    }

    /// For a batch. Without a closed form, the methods iterate and go by cases, so each lane takes its
    /// own way.
    #[inline(always)]
    fn or_by_lanes(closed_form: Option<Self>, alone: impl Fn(usize) -> Approximation) -> Self {
        #[inline(never)]
        fn numbers(alone: &impl Fn(usize) -> Approximation, lane: usize) -> [f64; 6] {
            let Approximation { origin, scale, coefficients: [p0, p1, p2], error } = alone(lane);
            [origin, scale, p0, p1, p2, error]
        }
        match closed_form {
            Some(best) if best.is_finite() => best,
            _ => {
                let [origin, scale, p0, p1, p2, error] =
                    B::lane_by_lane(|lane| numbers(&alone, lane));
                Self { origin, scale, coefficients: [p0, p1, p2], error }
            }
        }
    }

    /// Where a method does not apply or overflows, the constant in the middle of the values.
    #[inline(always)]
    fn or_level(approximation: Option<Self>, values: &Interval<B>) -> Self {
        approximation.filter(Self::is_finite).unwrap_or_else(|| {
            let (value, error) =
                if values.is_empty() { (B::ZERO, B::ZERO) } else { values.mid_rad() };
            Self::line(B::ZERO, value, B::ZERO, error)
        })
    }

    #[inline(always)]
    fn line(origin: B, value: B, slope: B, error: B) -> Self {
        Self { origin, scale: B::ONE, coefficients: [value, slope, B::ZERO], error }
    }

    #[inline(always)]
    fn is_finite(&self) -> bool {
        let [p0, p1, p2] = &self.coefficients;
        p0.is_finite() & p1.is_finite() & p2.is_finite() & self.error.is_finite()
    }

    /// `t` for the members of `x`.
    fn variable(&self, x: &Interval<B>) -> Interval<B> {
        (x - Interval::at(&self.origin)) * Interval::at(&self.scale)
    }

    /// The polynomial on `x`. Its coefficients must be finite.
    fn polynomial(&self, x: &Interval<B>) -> Interval<B> {
        let ([p0, p1, p2], t) = (self.coefficients.each_ref().map(Interval::at), self.variable(x));
        p0 + (p1 + p2 * &t) * t
    }

    /// Moves the constant to the middle of `deviation`, which encloses the function minus this
    /// polynomial.
    fn centered_on(mut self, deviation: &Interval<B>) -> Self {
        (self.coefficients[0], self.error) =
            (deviation + Interval::at(&self.coefficients[0])).mid_rad();
        self
    }

    /// The one with the smaller error.
    fn better(first: Option<Self>, second: Option<Self>) -> Option<Self> {
        match (first.filter(Self::is_finite), second.filter(Self::is_finite)) {
            (Some(first), Some(second)) => {
                Some(if second.error < first.error { second } else { first })
            }
            (first, second) => first.or(second),
        }
    }
}
