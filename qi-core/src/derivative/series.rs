//! Truncated Taylor series in one variable.

use std::fmt;

use super::jet::{self, Jet, Singularity, impl_arithmetic};
use crate::arithmetic::{Arithmetic, Binary};

/// The Taylor coefficients `f⁽ᵏ⁾(x)/k!` of a function up to any order, in any arithmetic `E`.
///
/// With an enclosure for `E`, they are enclosed at every point of `x`. One that may not exist
/// somewhere is unbounded, or across a kink covers the values on both sides. Series of different
/// orders combine to the lower one, and [`Constant::UNKNOWN`](crate::Constant::UNKNOWN) has order 0.
/// For order `n`, a product takes time `n²` and an elementary function `n³`.
///
/// ```
/// # use qi_core::*;
/// let x = Series::variable(Interval::point(0.0)?, 7);
/// assert!(x.tan().coefficients()[7].contains(17.0 / 315.0));
/// # Ok::<(), IntervalError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Series<E> {
    /// Never empty.
    coefficients: Vec<E>,
    /// Whether there is only the value, and all further coefficients are zero and not cut off.
    constant: bool,
}

impl<E: Arithmetic> Series<E> {
    /// The variable at `x`, with coefficients up to the given order.
    pub fn variable(x: E, order: usize) -> Self {
        Self::line(x, E::exact(1.0), order)
    }

    /// `x + direction·t` as a series in `t`. With several of these as its arguments, a function gives
    /// its directional derivatives.
    pub fn line(x: E, direction: E, order: usize) -> Self {
        let mut coefficients = vec![x, direction];
        coefficients.resize(order.saturating_add(1), E::exact(0.0));
        Self { coefficients, constant: false }
    }

    /// A value that does not depend on the variable, such as a parameter.
    pub fn from_value(value: E) -> Self {
        Self { coefficients: vec![value], constant: true }
    }

    /// Cut off after the value.
    fn unknown(value: E) -> Self {
        Self { coefficients: vec![value], constant: false }
    }

    /// The value.
    pub fn value(&self) -> E {
        self.coefficients[0].clone()
    }

    /// The coefficients from the value on. A series that does not depend on the variable has only
    /// its value, as has one of order 0; [`derivative`](Self::derivative) tells the two apart.
    pub fn coefficients(&self) -> &[E] {
        &self.coefficients
    }

    /// `f⁽ᵏ⁾(x)`, or `None` if the series was cut off below order `k`.
    pub fn derivative(&self, k: usize) -> Option<E> {
        let Some(coefficient) = self.coefficients.get(k) else {
            return self.constant.then(|| E::exact(0.0));
        };
        Some((2..=k).fold(coefficient.clone(), |product, factor| product * E::exact(factor as f64)))
    }

    /// A series for a function of both, each of whose coefficients may use those before it.
    fn build(&self, other: &Self, next: impl Fn(usize, &[E]) -> E) -> Self {
        let len = [self, other].iter().filter(|x| !x.constant).map(|x| x.coefficients.len()).min();
        let mut coefficients = Vec::with_capacity(len.unwrap_or(1));
        for k in 0..len.unwrap_or(1) {
            coefficients.push(next(k, &coefficients));
        }
        Self { coefficients, constant: len.is_none() }
    }
}

/// The coefficient of `tᵏ` in the product of two polynomials.
fn convolution<E: Arithmetic>(a: &[E], b: &[E], k: usize) -> E {
    let places = (k + 1).saturating_sub(b.len())..a.len().min(k + 1);
    places.map(|i| a[i].binary(Binary::Mul, &b[k - i])).sum()
}

impl<E: Arithmetic> Jet for Series<E> {
    type Scalar = E;

    fn value(&self) -> &E {
        &self.coefficients[0]
    }

    fn entries(&self) -> impl Iterator<Item = &E> {
        self.coefficients().iter()
    }

    fn is_constant(&self) -> bool {
        self.constant
    }

    fn order(&self) -> usize {
        self.coefficients.len() - 1
    }

    fn with_value(mut self, value: E) -> Self {
        self.coefficients[0] = value;
        self
    }

    fn times(&self, y: &Self) -> Self {
        self.build(y, |k, _| convolution(&self.coefficients, &y.coefficients, k))
    }

    /// `x = q·y`, solved for one coefficient of `q` after the other.
    fn over(&self, y: &Self) -> Self {
        self.build(y, |k, quotient| {
            let own = self.coefficients.get(k).cloned().unwrap_or_else(|| E::exact(0.0));
            let rest = if k == 0 { own } else { own - convolution(quotient, &y.coefficients, k) };
            rest / y.value()
        })
    }

    /// With `self = x₀ + t·v`, this is `c₀ + t·v·(c₁ + t·v·(c₂ + …))`. The bracket at `cₖ` is needed to
    /// order `n − k` only, so a derivative that does not exist spoils no lower one.
    fn compose(&self, series: &[E], singularity: Option<Singularity<E>>) -> Self {
        let v = &self.coefficients[1..];
        let mut coefficients = series.iter().rev().fold(Vec::new(), |inner: Vec<E>, c| {
            std::iter::once(c.clone())
                .chain((0..inner.len()).map(|k| convolution(&inner, v, k)))
                .collect()
        });
        if let (Some(singularity), Some(slope)) = (singularity, v.first()) {
            for coefficient in &mut coefficients[singularity.order.max(1)..] {
                *coefficient = singularity.cover(slope, coefficient.clone());
            }
        }
        Self { coefficients, constant: self.constant }
    }

    fn zip(&self, other: &Self, f: impl Fn(&E, &E) -> E) -> Self {
        let zero = E::exact(0.0);
        self.build(other, |k, _| {
            f(self.coefficients.get(k).unwrap_or(&zero), other.coefficients.get(k).unwrap_or(&zero))
        })
    }
}

impl_arithmetic!(Series);

/// The coefficients: `1 + 1·t + 0.5·t^2`.
impl<E: Arithmetic> fmt::Display for Series<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.coefficients.iter().enumerate().try_for_each(|(k, coefficient)| {
            f.write_str(if k == 0 { "" } else { " + " })?;
            fmt::Display::fmt(coefficient, f)?;
            match k {
                0 => Ok(()),
                1 => f.write_str("·t"),
                _ => write!(f, "·t^{k}"),
            }
        })
    }
}
