//! What an arithmetic knows of a function at each value of its first variable.

use qi::{Affine, Decorated, Decoration, Dual, Graph, Interval, QAffine, Symbol, TaylorModel};

use crate::evaluation::Form;

/// On a box, `f(x, …) ∈ c₀ + c₁·t + c₂·t²` for `t = (x − center)/scale`, and `f ∈ bounds`.
pub struct Section {
    pub bounds: Interval,
    center: Interval,
    scale: Interval,
    coefficients: [Interval; 3],
    /// Taylor models of `x` and of `f`, which say more.
    models: Option<[TaylorModel; 2]>,
}

fn point(x: f64) -> Interval {
    Interval::point(x).unwrap_or(Interval::ENTIRE)
}

fn within(radius: f64) -> Interval {
    Interval::new(-radius, radius).unwrap_or(Interval::ENTIRE)
}

impl Section {
    pub fn new(form: Form, graph: &Graph, inputs: &[Interval]) -> Self {
        let (bounds, decoration) = form.enclose(graph, inputs);
        let mut section = Self {
            bounds,
            center: Interval::ZERO,
            scale: point(1.0),
            coefficients: [bounds, Interval::ZERO, Interval::ZERO],
            models: None,
        };
        match form {
            Form::Interval => {}
            Form::MeanValue if decoration < Decoration::Dac => {}
            Form::MeanValue => section.take_mean_value(graph, inputs),
            Form::Affine => {
                let inputs: Vec<Affine> = inputs.iter().map(|&x| x.into()).collect();
                let (x, y) = (&inputs[0], &graph.evaluate(&inputs)[0]);
                if let Some(t) = section.take_input(x.center(), x.terms().next(), x.error()) {
                    section.take_terms(y.center(), y.error(), t, y.terms().map(linear));
                }
            }
            Form::Quadratic => {
                let inputs: Vec<QAffine> = inputs.iter().map(|&x| x.into()).collect();
                let (x, y) = (&inputs[0], &graph.evaluate(&inputs)[0]);
                if let Some(t) = section.take_input(x.center(), x.linear_terms().next(), x.error())
                {
                    let terms = y.linear_terms().chain(y.remainder_terms()).map(linear);
                    let squares = y.quadratic_terms().map(|(a, b, q)| (a, Some(b), q));
                    section.take_terms(y.center(), y.error(), t, terms.chain(squares));
                }
            }
            Form::Taylor => {
                let inputs: Vec<TaylorModel> = inputs.iter().map(|&x| x.into()).collect();
                section.models = Some([inputs[0].clone(), graph.evaluate(&inputs).swap_remove(0)]);
            }
        }
        section
    }

    pub fn at(&self, x: f64) -> Interval {
        if let Some([input, model]) = &self.models
            && let Ok(slice) = model.at(input, point(x))
        {
            return slice.bounds().intersection(&self.bounds);
        }
        let (t, [c0, c1, c2]) = ((point(x) - self.center) / self.scale, self.coefficients);
        (c0 + c1 * t + c2 * t.sqr()).intersection(&self.bounds)
    }

    /// The mean value theorem in the first variable, for a continuous function.
    fn take_mean_value(&mut self, graph: &Graph, inputs: &[Interval]) {
        let mut duals: Vec<Dual<Decorated>> =
            inputs.iter().map(|&x| Dual::from_value(x.into())).collect();
        duals[0] = Dual::variable(inputs[0].into(), 0);
        let result = &graph.evaluator(|p| Dual::from_value(p.into())).evaluate(&duals)[0];
        let slope = result.partial(0).bounds();
        if slope.is_common() && result.value().decoration() >= Decoration::Dac {
            self.center = point(inputs[0].mid());
            let middle = [&[self.center], &inputs[1..]].concat();
            self.coefficients = [Form::MeanValue.enclose(graph, &middle).0, slope, Interval::ZERO];
        }
    }

    /// Makes `t` the symbol of the input `center + scale·t ± error`.
    fn take_input(
        &mut self,
        center: f64,
        term: Option<(Symbol, f64)>,
        error: f64,
    ) -> Option<Symbol> {
        let (symbol, scale) = term?;
        (self.center, self.scale) = (point(center) + within(error), point(scale));
        Some(symbol)
    }

    /// Every symbol but `t` may be anywhere in `[−1, 1]`.
    fn take_terms(
        &mut self,
        center: f64,
        error: f64,
        t: Symbol,
        terms: impl Iterator<Item = Term>,
    ) {
        self.coefficients = [point(center) + within(error), Interval::ZERO, Interval::ZERO];
        for (a, b, coefficient) in terms {
            let power = usize::from(a == t) + usize::from(b == Some(t));
            let has_other_symbol = a != t || b.is_some_and(|b| b != t);
            self.coefficients[power] +=
                if has_other_symbol { within(coefficient.abs()) } else { point(coefficient) };
        }
    }
}

/// One symbol or two, and the coefficient of their product.
type Term = (Symbol, Option<Symbol>, f64);

fn linear((symbol, coefficient): (Symbol, f64)) -> Term {
    (symbol, None, coefficient)
}

#[cfg(test)]
mod tests {
    use qi::{Arithmetic, Expr};

    use super::*;
    use crate::figure::steps;

    #[test]
    fn sections_hold_the_function_and_follow_it() {
        let f = |x: Expr, p: Expr| (&x * (1.0 - &x)).exp() * (&p * &x).cos() / (x + p);
        let region = [Interval::new(0.5, 0.6).unwrap(), Interval::new(2.0, 2.001).unwrap()];
        let graph = Graph::trace(f, region);
        let thickest = Form::ALL.map(|form| {
            let (section, mut thickest) = (Section::new(form, &graph, &region), 0.0f64);
            for x in steps(region[0], 50) {
                for p in steps(region[1], 4) {
                    let value = (x * (1.0 - x)).exp() * (p * x).cos() / (x + p);
                    assert!(section.at(x).contains(value), "{} at {x}, {p}", form.name());
                }
                thickest = thickest.max(section.at(x).wid());
            }
            thickest
        });
        let [interval, mean_value, affine, quadratic, taylor] = thickest;
        assert!(mean_value < interval / 2.0 && affine < interval / 10.0, "{thickest:?}");
        assert!(quadratic < affine / 3.0 && taylor < quadratic, "{thickest:?}");
    }
}
