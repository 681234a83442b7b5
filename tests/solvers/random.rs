//! Random functions of every operation, in which values are reused.

use proptest::{prelude::*, sample::select};
use qi::{Arithmetic, Binary, Interval, Relation, Unary};

use crate::interval;

/// Operands count back from the latest value, and wrap around.
#[derive(Clone, Debug)]
enum Step {
    Unary(Unary, usize),
    Binary(Binary, usize, usize),
    /// With the quotient of two numbers, which is seldom a double.
    Constant(Binary, usize, i8, u8),
    Select(Relation, [usize; 4]),
}

#[derive(Clone, Debug)]
pub struct Formula(Vec<Step>);

impl Formula {
    pub fn at<E: Arithmetic>(&self, x: &[E]) -> E {
        let mut values = x.to_vec();
        for step in &self.0 {
            let value = |back: &usize| &values[values.len() - 1 - back % values.len()];
            values.push(match step {
                Step::Unary(f, x) => value(x).unary(*f),
                Step::Binary(f, x, y) => value(x).binary(*f, value(y)),
                Step::Constant(f, x, a, b) => {
                    value(x).binary(*f, &(E::exact((*a).into()) / E::exact((*b).into())))
                }
                Step::Select(relation, [x, y, a, b]) => {
                    value(x).select(*relation, value(y), value(a).clone(), value(b).clone())
                }
            });
        }
        values.into_iter().rev().take(2).sum()
    }
}

pub fn formula() -> impl Strategy<Value = Formula> {
    use {Binary::*, Unary::*};
    let (operand, basic) = (|| 0..5usize, || select(vec![Add, Sub, Mul, Mul, Div]));
    let common = select(vec![Neg, Sqr, Powi(3), Powi(4), Powi(9), Recip, Sqrt, Exp, Sin, Cos, Abs]);
    #[rustfmt::skip]
    let rare = select(vec![
        Cbrt, Powi(0), Powi(-2), Exp2, Exp10, ExpM1, Ln, Log2, Log10, Ln1p, Tan, Asin, Acos, Atan,
        Sinh, Cosh, Tanh, Asinh, Acosh, Atanh, Sign, Signum, Floor, Ceil, Trunc, Round,
    ]);
    let other = || select(vec![Rem, Powf, Atan2, Hypot, Min, Max]);
    let (binary, with_constant) =
        (prop_oneof![5 => basic(), 1 => other()], prop_oneof![5 => basic(), 1 => other()]);
    let relation = select(vec![Relation::Less, Relation::LessOrEqual]);
    let step = prop_oneof![
        8 => (binary, operand(), operand()).prop_map(|(f, x, y)| Step::Binary(f, x, y)),
        4 => (with_constant, operand(), -9..9i8, 1..5u8).prop_map(|(f, x, a, b)| Step::Constant(f, x, a, b)),
        6 => (prop_oneof![2 => common, 1 => rare], operand()).prop_map(|(f, x)| Step::Unary(f, x)),
        1 => (relation, prop::array::uniform4(operand())).prop_map(|(relation, x)| Step::Select(relation, x)),
    ];
    prop::collection::vec(step, 1..9).prop_map(Formula)
}

/// A number, and an interval around it that may end there or be unbounded.
pub fn member_and_side() -> impl Strategy<Value = (f64, Interval)> {
    let member = prop_oneof![3 => -3.0..3.0, 1 => (-8..8).prop_map(|k| f64::from(k) / 4.0)];
    let margin =
        || prop_oneof![12 => 0.0..4.0, 2 => Just(0.0), 1 => select(vec![1e8, f64::INFINITY])];
    (member, margin(), margin()).prop_map(|(x, below, above)| (x, interval(x - below, x + above)))
}
