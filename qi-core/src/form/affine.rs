//! The public face of forms of first order.

use std::fmt;

use super::{
    Form,
    display::write_form,
    interface::forward_to_form,
    polygon,
    polynomial::{NoInputs, ProductMethod},
    reduction,
    symbol::Symbol,
};
use crate::{
    approximation::{Approximation, LinearMethod},
    arithmetic::Unary,
    backend::RoundingBackend,
    domain::DomainError,
    interval::Interval,
};

/// An affine form `c + Σ aᵢ·εᵢ ± δ`, which remembers to first order how a value depends on the inputs.
///
/// Each input and each nonlinear operation makes one new [`Symbol`]. Rounding errors of linear
/// operations and of literals go into the private error `δ`, which gets a symbol before a loop can
/// blow it up. A decorated interval runs beside the form, so the bounds are never wider than those
/// of [`Interval`].
///
/// ```
/// # use qi_core::*;
/// let x = Affine::from(Interval::new(1.0, 2.0)?);
/// assert_eq!((&x - &x).bounds(), Interval::ZERO);
/// assert!((&x * (3.0 - &x)).bounds().wid() < 0.2501); // as intervals: 3
/// # Ok::<(), IntervalError>(())
/// ```
#[derive(Clone)]
pub struct Affine<B = f64>(Form<B, NoInputs>);

forward_to_form!(Affine);

impl<B: RoundingBackend> Affine<B> {
    /// The constant `c`.
    pub fn center(&self) -> B {
        self.0.polynomial.center.clone()
    }

    /// Each symbol `εᵢ` with its coefficient `aᵢ ≠ 0`, in the order of the symbols.
    pub fn terms(&self) -> impl Iterator<Item = (Symbol, B)> {
        self.0.polynomial.terms.listed()
    }

    /// The coefficient of a symbol; zero if the form does not mention it.
    pub fn coefficient(&self, symbol: Symbol) -> B {
        self.0.polynomial.terms.coefficient(symbol)
    }

    /// The private error `δ`. It is infinite if only the bounds are known, as for an unbounded value.
    pub fn error(&self) -> B {
        self.0.polynomial.error.clone()
    }

    /// The number of symbols that the form carries, which decides the cost of an operation.
    pub fn symbol_count(&self) -> usize {
        self.0.polynomial.len()
    }

    /// `f(self)`, through the line that `method` gives. [`Approximation::linear`] shows that line.
    pub fn unary_with(&self, f: Unary, method: LinearMethod) -> Self {
        let line = |x: &_, values: &_| Approximation::line_for(f, x, values, method);
        Self(self.0.changed(|x| x.apply_with(f, line)))
    }

    /// As [`unary_with`](Self::unary_with).
    ///
    /// # Errors
    ///
    /// If `f` is not defined on all of the bounds.
    pub fn checked_unary_with(&self, f: Unary, method: LinearMethod) -> Result<Self, DomainError> {
        DomainError::check_unary(f, &self.bounds()).map(|()| self.unary_with(f, method))
    }

    /// `self·y`, with the term of second order bounded by `method`.
    pub fn mul_with(&self, y: &Self, method: ProductMethod) -> Self {
        Self(self.0.changed(|x| x.multiply_with(&y.0, method)))
    }

    /// The vertices, counter-clockwise, of a convex polygon that contains every point `(self, y)`.
    ///
    /// It is the joint range of the two forms, rounded outward to doubles, without the intervals
    /// beside them. It may be a segment or a point. `None` if a form is unbounded or empty, or reaches
    /// `f64::MAX/4`.
    pub fn joint_range(&self, y: &Self) -> Option<Vec<[f64; 2]>> {
        polygon::vertices(&self.0.polynomial, &y.0.polynomial)
    }

    /// Cuts a set of forms, such as the state of an iteration, to at most `symbols` symbols in all, or
    /// to one for each form if that is more. The most important symbols are kept, and the others
    /// are enclosed in a box or a parallelotope, whichever loses less. Allow one symbol for each form,
    /// and one for each input that a loop keeps reading.
    ///
    /// The bounds do not grow. Forms outside the set stay valid, and stay correlated with it through
    /// the symbols that are kept.
    pub fn reduce<'a>(forms: impl IntoIterator<Item = &'a mut Self>, symbols: usize) {
        let mut forms: Vec<_> = forms.into_iter().map(|form| &mut form.0).collect();
        reduction::reduce_terms(&mut forms, symbols);
    }
}

/// The coefficients, rounded to nearest for reading: `1.5 + 0.5·ε1 ± 1e-16`. For a proof, print the
/// [`bounds`](Affine::bounds).
impl<B: RoundingBackend> fmt::Display for Affine<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms = self.terms().map(|(symbol, a)| (symbol, None, a));
        write_form(f, &self.center(), terms, &self.error(), &self.bounds())
    }
}
