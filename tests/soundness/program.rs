//! Random straight-line programs, in which values are reused so that correlation matters.

use proptest::{prelude::*, sample::select};
use qi::{Arithmetic, Binary, Relation, RoundingBackend, Unary};

use crate::{
    formats::Format,
    inputs::{Input, Sizes, input, number},
};

pub const SMOOTH: [Unary; 30] = {
    use Unary::*;
    [
        Neg,
        Recip,
        Sqr,
        Sqrt,
        Cbrt,
        Powi(3),
        Powi(4),
        Powi(7),
        Powi(-2),
        Powi(-3),
        Exp,
        Exp2,
        Exp10,
        ExpM1,
        Ln,
        Log2,
        Log10,
        Ln1p,
        Sin,
        Cos,
        Tan,
        Asin,
        Acos,
        Atan,
        Sinh,
        Cosh,
        Tanh,
        Asinh,
        Acosh,
        Atanh,
    ]
};

pub const ROUGH: [Unary; 9] = {
    use Unary::*;
    [Abs, Sign, Signum, Floor, Ceil, Trunc, Round, RoundTiesEven, Powi(0)]
};

/// Operands count back from the latest value, and wrap around.
#[derive(Clone, Debug)]
pub enum Step {
    Unary(Unary, usize),
    Binary(Binary, usize, usize),
    /// With an exact number on the right, or on the left.
    Scalar(Binary, usize, f64, bool),
    /// With an inexact constant, the quotient of the two numbers.
    Ratio(Binary, usize, f64, f64),
    Sum(Vec<usize>),
    Select(Relation, [usize; 4]),
}

impl Step {
    pub fn run<E: Arithmetic>(&self, values: &[E]) -> E {
        let value = |back: &usize| &values[values.len() - 1 - back % values.len()];
        match self {
            Self::Unary(f, x) => value(x).unary(*f),
            Self::Binary(f, x, y) => value(x).binary(*f, value(y)),
            Self::Scalar(f, x, number, true) => E::exact(*number).binary(*f, value(x)),
            Self::Scalar(f, x, number, false) => {
                let mut result = value(x).clone();
                result.binary_assign(*f, &E::exact(*number));
                result
            }
            Self::Ratio(f, x, a, b) => value(x).binary(*f, &(E::exact(*a) / E::exact(*b))),
            Self::Sum(terms) => terms.iter().map(|x| value(x).clone()).sum(),
            Self::Select(relation, [x, y, then, otherwise]) => {
                value(x).select(*relation, value(y), value(then).clone(), value(otherwise).clone())
            }
        }
    }
}

/// The operations that a program draws on.
#[derive(Clone, Copy, Debug)]
pub enum Operations {
    /// The four basic ones, on which the oracle is exact or nearly so.
    Rational,
    All,
}

pub fn step(operations: Operations, sizes: Sizes) -> BoxedStrategy<Step> {
    use Binary::*;
    let (operand, basic) = (|| 0..5usize, || select(vec![Add, Sub, Mul, Mul, Div]));
    let rational = prop_oneof![
        8 => (basic(), operand(), operand()).prop_map(|(f, x, y)| Step::Binary(f, x, y)),
        3 => (basic(), operand(), number(sizes), any::<bool>()).prop_map(|(f, x, c, left)| Step::Scalar(f, x, c, left)),
        1 => (basic(), operand(), number(sizes), number(sizes)).prop_map(|(f, x, a, b)| Step::Ratio(f, x, a, b)),
        3 => (select(vec![Unary::Neg, Unary::Sqr, Unary::Recip]), operand()).prop_map(|(f, x)| Step::Unary(f, x)),
        1 => prop::collection::vec(operand(), 0..6).prop_map(Step::Sum),
    ];
    let other = || select(vec![Rem, Powf, Atan2, Hypot, Min, Max]);
    let relation = select(vec![Relation::Less, Relation::LessOrEqual, Relation::Equal]);
    match operations {
        Operations::Rational => rational.boxed(),
        Operations::All => prop_oneof![
            8 => rational,
            8 => (select(SMOOTH.to_vec()), operand()).prop_map(|(f, x)| Step::Unary(f, x)),
            1 => (select(ROUGH.to_vec()), operand()).prop_map(|(f, x)| Step::Unary(f, x)),
            1 => operand().prop_map(|x| Step::Unary(Unary::Abs, x)),
            3 => (other(), operand(), operand()).prop_map(|(f, x, y)| Step::Binary(f, x, y)),
            1 => (other(), operand(), number(sizes), any::<bool>()).prop_map(|(f, x, c, left)| Step::Scalar(f, x, c, left)),
            2 => (relation, prop::array::uniform4(operand())).prop_map(|(relation, x)| Step::Select(relation, x)),
        ]
        .boxed(),
    }
}

#[derive(Clone, Debug)]
pub struct Program<B: RoundingBackend> {
    pub inputs: Vec<Input<B>>,
    pub steps: Vec<Step>,
}

impl<B: RoundingBackend> Program<B> {
    /// The inputs and the value of every step.
    pub fn run<E: Arithmetic>(&self, input: impl Fn(&Input<B>) -> E) -> Vec<E> {
        let mut values: Vec<E> = self.inputs.iter().map(input).collect();
        for step in &self.steps {
            values.push(step.run(&values));
        }
        values
    }
}

pub fn program<B: Format>(operations: Operations) -> impl Strategy<Value = Program<B>> {
    let of_sizes = |sizes| {
        (
            prop::collection::vec(input(sizes), 1..5),
            prop::collection::vec(step(operations, sizes), 1..12),
        )
    };
    prop_oneof![of_sizes(Sizes::Moderate), of_sizes(Sizes::All)]
        .prop_map(|(inputs, steps)| Program { inputs, steps })
}
