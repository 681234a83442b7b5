//! Closed discs in the complex plane, after Yushina, "Construction of a complex disc arithmetic system".
//!
//! Throughout, a disc is `⟨c; r⟩`, and `c + h` with `|h| ≤ r` is a point of it. A function encloses the
//! exact centre of its formula in a rectangle, and bounds the radius from above.

mod algebraic;
mod arithmetic;
mod exponential;
mod inverse;
mod logarithm;
mod product;
mod rectangle;
mod text;

use std::{error::Error, fmt};

use num_complex::Complex;
pub use product::DiscProduct;
use rectangle::Rectangle;

use crate::{
    backend::{RoundingBackend, larger, smaller},
    decorated::{Decorated, Decoration},
    interval::Interval,
};

/// The complex numbers within a radius of a centre, with a record of whether every step that led to
/// them was analytic.
///
/// Each operation of [`Arithmetic`](crate::Arithmetic) acts as one fixed function of a complex
/// variable, which agrees with the real function wherever that is defined:
///
/// - Roots, logarithms, powers and inverse functions take their principal values. The exception is
///   `cbrt`, which is odd, as on `f64`: its cut is the imaginary axis.
/// - `abs` is the modulus. Signs, roundings, `min`, `max` and order go by the real part.
///
/// A disc that reaches a pole, or overflows, becomes the whole plane: its radius is infinite.
///
/// ```
/// # use qi_core::{Arithmetic, Complex, Disc};
/// let z = Disc::new(Complex::new(1.0, 2.0), 0.5)?;
/// assert!(z.sqr().contains(Complex::new(-3.0, 4.0)));
/// assert!(z.ln().is_analytic());
/// assert!(!z.sqr().sqr().sqr().recip().is_analytic());
/// # Ok::<(), qi_core::DiscError>(())
/// ```
#[derive(Clone, Copy, PartialEq)]
pub struct Disc<B = f64> {
    /// Finite, and zero for the whole plane.
    center: Complex<B>,
    radius: B,
    /// `Trv` once a step was not proven analytic, else `Dac` or `Com`.
    record: Decoration,
}

impl<B: RoundingBackend> Disc<B> {
    /// The whole plane, after a step that was not analytic.
    const SINGULAR: Self = Self::plane(Decoration::Trv);

    /// The disc `⟨center; radius⟩` as an input. An infinite radius gives the whole plane.
    ///
    /// # Errors
    ///
    /// If the centre is not finite, or the radius is negative or NaN.
    pub fn new(center: Complex<B>, radius: B) -> Result<Self, DiscError> {
        if !center.re.is_finite() || !center.im.is_finite() {
            Err(DiscError::InvalidCenter)
        } else if radius >= B::ZERO {
            Ok(Self::rounded(center, radius.magnitude()))
        } else {
            Err(DiscError::InvalidRadius)
        }
    }

    /// The disc of one point.
    ///
    /// # Errors
    ///
    /// If the point is not finite.
    pub fn point(z: Complex<B>) -> Result<Self, DiscError> {
        Self::new(z, B::ZERO)
    }

    /// The disc through the corners of a rectangle, rounded outward. No disc is empty: an empty
    /// rectangle gives the whole plane, and is not analytic.
    pub fn from_rectangle(rectangle: Complex<Interval<B>>) -> Self {
        let Complex { re, im } = rectangle;
        if re.is_empty() || im.is_empty() {
            return Self::SINGULAR;
        }
        if !re.is_common() || !im.is_common() {
            return Self::plane(Decoration::Dac);
        }
        let ((x, across), (y, up)) = (re.mid_rad(), im.mid_rad());
        Self::rounded(Complex::new(x, y), Rectangle::at(&Complex::new(across, up)).modulus().hi())
    }

    /// The square around the disc, rounded outward.
    pub fn to_rectangle(&self) -> Complex<Interval<B>> {
        Complex::new(self.bounds(), self.span(&self.center.im))
    }

    /// The centre.
    #[inline]
    pub fn center(&self) -> Complex<B> {
        self.center.clone()
    }

    /// The radius; infinite for the whole plane.
    #[inline]
    pub fn radius(&self) -> B {
        self.radius.clone()
    }

    /// Whether every step was proven analytic on the whole disc of its argument.
    ///
    /// If so, the function computed is analytic at every point of the input, and at its real points
    /// it is the real function. Poles and branch cuts clear the flag. So does any use of `abs`, a
    /// sign, a rounding, `%`, `min`, `max` or a comparison. No later step sets it again.
    ///
    /// An exponent of `powf` that is exactly one integer counts as a constant, even if it is an input.
    #[inline]
    pub fn is_analytic(&self) -> bool {
        self.record >= Decoration::Dac
    }

    /// An interval that contains the real part of every point.
    #[inline]
    pub fn bounds(&self) -> Interval<B> {
        self.span(&self.center.re)
    }

    /// An interval that contains the modulus of every point.
    pub fn modulus(&self) -> Interval<B> {
        (self.middle().modulus() + self.span(&B::ZERO)).nonnegative_part()
    }

    /// Whether `z` is a point of the disc. This is decided exactly.
    pub fn contains(&self, z: Complex<B>) -> bool {
        z.re.is_finite()
            && z.im.is_finite()
            && (!self.is_bounded() || rectangle::is_within(&z, &self.center, &self.radius))
    }

    /// A disc of another format that contains this one, with the same record.
    pub fn convert<C: RoundingBackend>(&self) -> Disc<C> {
        let Rectangle { re, im } = self.middle();
        let radius = self.span(&B::ZERO).convert::<C>().hi();
        Disc::around(Rectangle::new(re.convert(), im.convert()), radius).after(self.record)
    }

    const fn plane(record: Decoration) -> Self {
        Self { center: Complex::new(B::ZERO, B::ZERO), radius: B::INFINITY, record }
    }

    /// The disc with this centre and radius, or the whole plane if one of them overflowed.
    #[inline]
    fn rounded(center: Complex<B>, radius: B) -> Self {
        if center.re.is_finite() && center.im.is_finite() && radius.is_finite() {
            Self { center, radius, record: Decoration::Com }
        } else {
            Self::plane(Decoration::Dac)
        }
    }

    /// Contains every point within `radius` of a point of a narrow rectangle.
    #[inline]
    fn around(center: Rectangle<B>, radius: B) -> Self {
        let ((x, across), (y, up)) = (center.re.mid_rad(), center.im.mid_rad());
        Self::rounded(Complex::new(x, y), radius.add_up(&across.add_up(&up)))
    }

    /// Covers a rectangle of values of a function that is not analytic.
    fn irregular(re: Interval<B>, im: Interval<B>) -> Self {
        Self::from_rectangle(Complex::new(re, im)).after(Decoration::Trv)
    }

    /// The same disc, with a record no better than that of an earlier step.
    #[inline]
    fn after(self, record: Decoration) -> Self {
        Self { record: self.record.min(record), ..self }
    }

    #[inline]
    fn is_bounded(&self) -> bool {
        self.radius.is_finite()
    }

    /// The centre, for exact formulas.
    #[inline]
    fn middle(&self) -> Rectangle<B> {
        Rectangle::at(&self.center)
    }

    /// `x ± r`.
    #[inline]
    fn span(&self, x: &B) -> Interval<B> {
        Interval::at(x) + Interval::between(-self.radius(), self.radius())
    }

    /// A disc that contains both, and is the smallest such but for rounding.
    fn hull(&self, other: &Self) -> Self {
        let step = other.middle().minus(&self.middle());
        let distance = step.modulus().hi();
        // Any centre is sound, since the radius is measured from it. The best lies this far along.
        let lead = other.radius.sub_near(&self.radius).div_near(&distance);
        let share = lead.add_near(&B::ONE).mul_near(&B::from_f64(0.5));
        let share = Interval::at(&smaller(larger(share, B::ZERO), B::ONE));
        let center = Self::around(self.middle().plus(&step.scaled(&share)), B::ZERO).center;
        let [near, far] = [self, other].map(|disc| {
            disc.middle().minus(&Rectangle::at(&center)).modulus().hi().add_up(&disc.radius)
        });
        Self::rounded(center, larger(near, far)).after(self.record.min(other.record))
    }
}

impl<B: RoundingBackend> From<Interval<B>> for Disc<B> {
    /// The disc that has the interval as a diameter.
    #[inline]
    fn from(x: Interval<B>) -> Self {
        Self::from_rectangle(Complex::new(x, Interval::ZERO))
    }
}

impl<B: RoundingBackend> From<Decorated<B>> for Disc<B> {
    /// The disc that has the interval as a diameter. It is analytic if the interval stands for a
    /// continuous result, which is then taken as a new input.
    #[inline]
    fn from(x: Decorated<B>) -> Self {
        let continuous = x.decoration() >= Decoration::Dac;
        Self::from(x.bounds()).after(if continuous { x.decoration() } else { Decoration::Trv })
    }
}

/// Why a centre and a radius are not a disc.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DiscError {
    /// A part of the centre is infinite or NaN.
    InvalidCenter,
    /// The radius is negative or NaN.
    InvalidRadius,
}

impl fmt::Display for DiscError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::InvalidCenter => "the centre of the disc is infinite or NaN",
            Self::InvalidRadius => "the radius of the disc is negative or NaN",
        })
    }
}

impl Error for DiscError {}
