//! Dual numbers: first derivatives in any number of variables.

use std::{array, fmt};

use super::jet::{self, Jet, Singularity, impl_arithmetic};
use crate::arithmetic::{Arithmetic, Binary};

/// A value with its partial derivatives, in any arithmetic `E`.
///
/// With an enclosure for `E`, the derivatives are enclosed too. Across a kink they cover the slopes
/// on both sides. Where the function may jump or change its branch they are the whole line, and NaN
/// for `f64`. [`derivative`], [`gradient`] and [`jacobian`] set up the variables.
#[derive(Clone, Debug)]
pub struct Dual<E> {
    value: E,
    /// In the order of the variables.
    partials: Vec<(u64, E)>,
    /// The derivative by each variable that is left out; `None` for zero.
    others: Option<E>,
}

/// `f(x)` and `f′(x)`.
///
/// ```
/// # use qi_core::*;
/// let (_, slope) = derivative(|x| x.sqr().exp(), Interval::new(0.0, 1.0)?);
/// assert!(slope.inf() == 0.0 && slope.sup() < 5.4366); // 2x·exp(x²)
/// # Ok::<(), IntervalError>(())
/// ```
pub fn derivative<E: Arithmetic>(f: impl FnOnce(Dual<E>) -> Dual<E>, x: E) -> (E, E) {
    let (value, [slope]) = gradient(|[x]| f(x), [x]);
    (value, slope)
}

/// `f(x)` and its partial derivatives.
pub fn gradient<E: Arithmetic, const N: usize>(
    f: impl FnOnce([Dual<E>; N]) -> Dual<E>,
    x: [E; N],
) -> (E, [E; N]) {
    let ([value], [row]) = jacobian(|x| [f(x)], x);
    (value, row)
}

/// `f(x)` and its Jacobian matrix, with one row for each component of `f`.
pub fn jacobian<E: Arithmetic, const N: usize, const M: usize>(
    f: impl FnOnce([Dual<E>; N]) -> [Dual<E>; M],
    x: [E; N],
) -> ([E; M], [[E; N]; M]) {
    let results = f(array::from_fn(|i| Dual::variable(x[i].clone(), i)));
    let rows = results.each_ref().map(|result| array::from_fn(|i| result.partial(i)));
    (results.map(|result| result.value), rows)
}

impl<E: Arithmetic> Dual<E> {
    /// The variable with the given index, at `x`.
    pub fn variable(x: E, index: usize) -> Self {
        Self::seeded(x, index as u64, E::exact(1.0))
    }

    /// A value that depends on no variable, such as a parameter.
    pub fn from_value(value: E) -> Self {
        Self { value, partials: Vec::new(), others: None }
    }

    /// The value.
    pub fn value(&self) -> E {
        self.value.clone()
    }

    /// The derivative by the variable with the given index.
    pub fn partial(&self, index: usize) -> E {
        let place = self.partials.binary_search_by_key(&(index as u64), |partial| partial.0);
        let partial = place.map_or(self.others.as_ref(), |place| Some(&self.partials[place].1));
        partial.cloned().unwrap_or_else(|| E::exact(0.0))
    }

    fn unknown(value: E) -> Self {
        Self { value, partials: Vec::new(), others: Some(jet::unknown()) }
    }

    pub(super) fn seeded(value: E, variable: u64, partial: E) -> Self {
        Self { value, partials: vec![(variable, partial)], others: None }
    }

    pub(super) fn partials(&self) -> impl Iterator<Item = &E> {
        self.partials.iter().map(|(_, partial)| partial).chain(&self.others)
    }

    /// `f` of the two derivatives by each variable that either depends on.
    fn merge(&self, other: &Self, value: E, f: impl Fn(&E, &E) -> E) -> Self {
        let (mut left, mut right) =
            (self.partials.iter().peekable(), other.partials.iter().peekable());
        let (zero, mut partials) = (E::exact(0.0), Vec::with_capacity(left.len().max(right.len())));
        let [left_out, right_out] = [self, other].map(|x| x.others.as_ref().unwrap_or(&zero));
        while let Some(variable) =
            [left.peek(), right.peek()].into_iter().flatten().map(|next| next.0).min()
        {
            let [a, b] = [&mut left, &mut right]
                .map(|side| side.next_if(|next| next.0 == variable).map(|next| &next.1));
            partials.push((variable, f(a.unwrap_or(left_out), b.unwrap_or(right_out))));
        }
        let has_others = self.others.is_some() || other.others.is_some();
        Self { value, partials, others: has_others.then(|| f(left_out, right_out)) }
    }
}

impl<E: Arithmetic> Jet for Dual<E> {
    type Scalar = E;

    fn value(&self) -> &E {
        &self.value
    }

    fn entries(&self) -> impl Iterator<Item = &E> {
        std::iter::once(&self.value).chain(self.partials())
    }

    fn is_constant(&self) -> bool {
        self.partials.is_empty() && self.others.is_none()
    }

    fn order(&self) -> usize {
        usize::from(!self.is_constant())
    }

    fn with_value(self, value: E) -> Self {
        Self { value, ..self }
    }

    fn times(&self, y: &Self) -> Self {
        let product = |a: &E, b: &E| a.binary(Binary::Mul, b);
        self.merge(y, product(&self.value, &y.value), |a, b| {
            product(a, &y.value) + product(&self.value, b)
        })
    }

    fn over(&self, y: &Self) -> Self {
        let quotient = self.value.binary(Binary::Div, &y.value);
        self.merge(y, quotient.clone(), |a, b| {
            (a.clone() - quotient.binary(Binary::Mul, b)) / y.value.clone()
        })
    }

    fn compose(&self, series: &[E], singularity: Option<Singularity<E>>) -> Self {
        let chain = |inner: &E| {
            let product = series[1].binary(Binary::Mul, inner);
            match &singularity {
                Some(singularity) => singularity.cover(inner, product),
                None => product,
            }
        };
        let partials = self.partials.iter().map(|(variable, inner)| (*variable, chain(inner)));
        Self {
            value: series[0].clone(),
            partials: partials.collect(),
            others: self.others.as_ref().map(chain),
        }
    }

    fn zip(&self, other: &Self, f: impl Fn(&E, &E) -> E) -> Self {
        self.merge(other, f(&self.value, &other.value), f)
    }
}

impl_arithmetic!(Dual);

/// The value and the derivatives: `3 + 2·dx0 + 1·dx1`. A bare `dx` stands for all other variables.
impl<E: Arithmetic> fmt::Display for Dual<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.value, f)?;
        let listed = self.partials.iter().map(|(variable, partial)| (Some(variable), partial));
        listed.chain(self.others.iter().map(|partial| (None, partial))).try_for_each(
            |(variable, partial)| {
                f.write_str(" + ")?;
                fmt::Display::fmt(partial, f)?;
                f.write_str("·dx")?;
                variable.map_or(Ok(()), |variable| write!(f, "{variable}"))
            },
        )
    }
}
