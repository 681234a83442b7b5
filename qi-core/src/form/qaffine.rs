//! The public face of forms of second order.

use std::fmt;

use super::{
    Form, display::write_form, interface::forward_to_form, polynomial::Quadratic, reduction,
    symbol::Symbol,
};
use crate::{
    approximation::{Approximation, QuadraticMethod},
    arithmetic::{Binary, Unary},
    backend::RoundingBackend,
    domain::DomainError,
    interval::Interval,
};

/// A quadratic affine form `c + Σ aᵢ·εᵢ + Σ qᵢⱼ·εᵢ·εⱼ + Σ rₖ·εₖ ± δ`, which remembers to second order how
/// a value depends on the inputs.
///
/// It is quadratic in the `n` input symbols that it depends on, and linear in its `m` remainder
/// symbols, of which each nonlinear operation makes one. An operation takes time `n² + m`. A form of
/// more than 1024 inputs keeps only first order. A decorated interval runs beside the form, so the
/// bounds are never wider than those of [`Interval`].
///
/// ```
/// # use qi_core::*;
/// let x = QAffine::from(Interval::new(1.0, 2.0)?);
/// let y = QAffine::from(Interval::new(3.0, 4.0)?);
/// assert!((&x * &y / &y).bounds().wid() < 1.02); // the true width is 1; as intervals: 1.92
/// # Ok::<(), IntervalError>(())
/// ```
#[derive(Clone)]
pub struct QAffine<B = f64>(Form<B, Quadratic<B>>);

forward_to_form!(QAffine);

impl<B: RoundingBackend> QAffine<B> {
    /// The constant `c`.
    pub fn center(&self) -> B {
        self.constant_and_error().0
    }

    /// Each input symbol `εᵢ` with its coefficient `aᵢ ≠ 0`, in the order of the symbols.
    pub fn linear_terms(&self) -> impl Iterator<Item = (Symbol, B)> {
        self.0.polynomial.inputs.linear().listed()
    }

    /// Each pair of input symbols `εᵢ ≤ εⱼ` with its coefficient `qᵢⱼ ≠ 0`.
    pub fn quadratic_terms(&self) -> impl Iterator<Item = (Symbol, Symbol, B)> {
        let terms = self.0.polynomial.inputs.second_order().filter(|(_, _, u)| **u != B::ZERO);
        terms.map(|(a, b, u)| (a, b, if a == b { doubled(u).0 } else { u.clone() }))
    }

    /// Each remainder symbol `εₖ` with its coefficient `rₖ ≠ 0`, in the order of the symbols.
    pub fn remainder_terms(&self) -> impl Iterator<Item = (Symbol, B)> {
        self.0.polynomial.terms.listed()
    }

    /// The private error `δ`. It is infinite if only the bounds are known, as for an unbounded value.
    pub fn error(&self) -> B {
        self.constant_and_error().1
    }

    /// The form keeps `b·(2ε² − 1)`, and shows it as `2b·ε² − b`.
    fn constant_and_error(&self) -> (B, B) {
        let polynomial = &self.0.polynomial;
        let (mut constant, mut error) =
            (Interval::at(&polynomial.center), polynomial.error.clone());
        for (_, _, b) in polynomial.inputs.second_order().filter(|(a, b, _)| a == b) {
            constant -= Interval::at(b);
            error = error.add_up(&doubled(b).1);
        }
        let (center, radius) = constant.mid_rad();
        (center, error.add_up(&radius))
    }

    /// The number of input symbols that the form carries.
    pub fn input_count(&self) -> usize {
        self.0.polynomial.inputs.linear().len()
    }

    /// The number of remainder symbols that the form carries.
    pub fn remainder_count(&self) -> usize {
        self.0.polynomial.terms.len()
    }

    /// `f(self)`, through the parabola that `method` gives. [`Approximation::quadratic`] shows that
    /// parabola.
    pub fn unary_with(&self, f: Unary, method: QuadraticMethod) -> Self {
        let parabola = |x: &_, values: &_| Approximation::parabola_for(f, x, values, method);
        Self(self.0.changed(|x| x.apply_with(f, parabola)))
    }

    /// As [`unary_with`](Self::unary_with).
    ///
    /// # Errors
    ///
    /// If `f` is not defined on all of the bounds.
    pub fn checked_unary_with(
        &self,
        f: Unary,
        method: QuadraticMethod,
    ) -> Result<Self, DomainError> {
        DomainError::check_unary(f, &self.bounds()).map(|()| self.unary_with(f, method))
    }

    /// `self/y`, through the parabola that `method` gives for `1/y`.
    pub fn div_with(&self, y: &Self, method: QuadraticMethod) -> Self {
        let parabola =
            |x: &Interval<B>| Approximation::parabola_for(Unary::Recip, x, &x.recip(), method);
        Self(self.0.changed(|x| x.divide_with(&y.0, parabola)))
    }

    /// As [`div_with`](Self::div_with).
    ///
    /// # Errors
    ///
    /// If the bounds of `y` contain zero, or if those of either are empty.
    pub fn checked_div_with(&self, y: &Self, method: QuadraticMethod) -> Result<Self, DomainError> {
        DomainError::check_binary(Binary::Div, &self.bounds(), &y.bounds())
            .map(|()| self.div_with(y, method))
    }

    /// Cuts a set of forms, such as the state of an iteration, to at most `inputs` input symbols and
    /// `remainders` remainder symbols in all, or to one remainder symbol for each form if that is more.
    /// An input symbol that is given up becomes a remainder symbol.
    ///
    /// The bounds do not grow. Forms outside the set stay valid, and stay correlated with it through
    /// the symbols that keep their role.
    pub fn reduce<'a>(
        forms: impl IntoIterator<Item = &'a mut Self>,
        inputs: usize,
        remainders: usize,
    ) {
        let mut forms: Vec<_> = forms.into_iter().map(|form| &mut form.0).collect();
        forms.iter_mut().for_each(|form| form.range = form.decorated());
        reduction::reduce_inputs(&mut forms, inputs);
        reduction::reduce_terms(&mut forms, remainders);
    }

    /// Turns the remainder symbols and the private errors of the forms into input symbols, so that
    /// later operations follow them to second order too. Call [`reduce`](Self::reduce) first to keep
    /// their number down.
    ///
    /// Forms outside the set stay valid, but a symbol cancels only against itself in the same role.
    pub fn promote<'a>(forms: impl IntoIterator<Item = &'a mut Self>) {
        for Self(form) in forms {
            form.range = form.decorated();
            reduction::promote(form);
        }
    }
}

/// `2b`, and its error; the largest number if it overflows.
fn doubled<B: RoundingBackend>(b: &B) -> (B, B) {
    (Interval::at(b) * 2.0).mid_rad()
}

/// The coefficients, rounded to nearest for reading: `2.25 + 1.5·ε1 + 0.25·ε1² + 1e-15·ε2`. For a proof,
/// print the [`bounds`](QAffine::bounds).
impl<B: RoundingBackend> fmt::Display for QAffine<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let first_order = |(symbol, a): (Symbol, B)| (symbol, None, a);
        let terms = (self.linear_terms().map(first_order))
            .chain(self.quadratic_terms().map(|(a, b, q)| (a, Some(b), q)))
            .chain(self.remainder_terms().map(first_order));
        write_form(f, &self.center(), terms, &self.error(), &self.bounds())
    }
}
