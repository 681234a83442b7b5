//! Evaluation and integration in one of the inputs.

use super::{error::VariableError, model::TaylorModel};
use crate::{backend::RoundingBackend, decorated::Decorated, form::Symbol, interval::Interval};

impl<B: RoundingBackend, const DEGREE: usize> TaylorModel<B, DEGREE> {
    /// The model where the input `x` has the given value, or any member of it. It is a model in the
    /// other variables.
    ///
    /// ```
    /// # use qi_core::*;
    /// let x = TaylorModel::<f64, 8>::from(Interval::new(0.0, 1.0)?);
    /// let y = x.exp().at(&x, Interval::point(1.0)?)?.bounds();
    /// assert!(y.contains(std::f64::consts::E) && y.wid() < 1e-10);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `x` is no input, or the value is empty or reaches outside its interval.
    pub fn at(&self, x: &Self, value: Interval<B>) -> Result<Self, VariableError> {
        let interval = x.interval_of_input()?;
        if value.is_empty() || !value.is_subset(&interval) {
            return Err(VariableError::OutsideInterval);
        }
        let mut polynomial = self.polynomial.clone();
        if let Some(variable) = x.variable() {
            polynomial.fix(variable, &x.scaled(&value));
        }
        // What holds on the whole input holds on a part of it.
        Ok(Self::new(polynomial, self.range.clone()))
    }

    /// The integral over the whole interval of the input `x`, as a model in the other variables.
    /// It is defined where the integrand is defined all the way, and keeps its decoration.
    ///
    /// # Errors
    ///
    /// If `x` is no input, or its interval is unbounded or empty.
    pub fn integral(&self, x: &Self) -> Result<Self, VariableError> {
        let [start, end] = x.limits()?;
        let mut polynomial = self.polynomial.clone();
        if let Some(variable) = x.variable() {
            polynomial.average(variable, &[x.scaled(&start), x.scaled(&end)]);
        }
        // The integral is the length times the mean, and a mean lies among the values.
        let length = Decorated::with_decoration(end - start, x.decoration());
        Ok(Self::new(polynomial, self.range.clone()) * Self::covering(length))
    }

    /// The integral from the lower end of the input `x` to `x` itself, as a model in all variables.
    /// It is defined where the integrand is defined all the way, and keeps its decoration.
    ///
    /// ```
    /// # use qi_core::*;
    /// let x = TaylorModel::<f64, 8>::from(Interval::new(0.0, 1.0)?);
    /// let zero = x.cos().antiderivative(&x)? - x.sin();
    /// assert!(zero.bounds().contains(0.0) && zero.bounds().wid() < 1e-9);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `x` is no input, or its interval is unbounded or empty.
    pub fn antiderivative(&self, x: &Self) -> Result<Self, VariableError> {
        let [start, _] = x.limits()?;
        // The integral is the length of the way times a mean, which lies among the values.
        let way = &x.range - Decorated::from(start.clone());
        let range = self.decorated() * &way;
        let Some(variable) = x.variable() else { return Ok(Self::covering(range)) };
        let (mut polynomial, radius) = (self.polynomial.clone(), &x.polynomial.coefficients()[1]);
        polynomial.integrate(variable, radius, &x.scaled(&start), &way.bounds().mag());
        polynomial.economize(DEGREE);
        Ok(Self::nonlinear(polynomial, range))
    }

    /// A computed value will not do, even `2x + 1`: its bounds may hold numbers that it never takes,
    /// at which no model is known to hold.
    fn interval_of_input(&self) -> Result<Interval<B>, VariableError> {
        self.is_input.then(|| self.range.bounds()).ok_or(VariableError::NotAnInput)
    }

    fn limits(&self) -> Result<[Interval<B>; 2], VariableError> {
        let interval = self.interval_of_input()?;
        let ends = || [Interval::at(&interval.lo()), Interval::at(&interval.hi())];
        interval.is_common().then(ends).ok_or(VariableError::NotBounded)
    }

    /// The variable of an input. No polynomial depends on an input that has none.
    fn variable(&self) -> Option<Symbol> {
        self.polynomial.variables().first().copied()
    }

    /// The values of `ε` at which the input `center + radius·ε` has these.
    fn scaled(&self, values: &Interval<B>) -> Interval<B> {
        let [center, radius] = [0, 1].map(|k| Interval::at(&self.polynomial.coefficients()[k]));
        (values - center) / radius
    }
}
