//! Random programs with branches, early returns, loops and casts, and an interpreter for them.
//!
//! The same interpreter runs on a `Real`, and on the oracle.

use std::ops::ControlFlow;

use num_traits::AsPrimitive;
use proptest::{prelude::*, sample::select};
use qi::{Arithmetic, Binary, Real, Unary};

use crate::oracle;

const REGISTERS: usize = 3;

#[derive(Clone, Copy, Debug)]
pub enum Operand {
    Register(usize),
    /// This many halves.
    Halves(i8),
}

#[derive(Clone, Copy, Debug)]
pub enum Sign {
    Less,
    AtMost,
    Equal,
}

#[derive(Clone, Debug)]
pub struct Test(Operand, Sign, Operand);

#[derive(Clone, Debug)]
pub enum Statement {
    Copy(usize, Operand),
    Unary(usize, Unary, Operand),
    Binary(usize, Binary, Operand, Operand),
    /// The entry of a table of registers at the integer part. Past its end the program panics.
    LookUp(usize, Operand),
    If(Test, Vec<Statement>, Vec<Statement>),
    /// At most three turns.
    While(Test, Vec<Statement>),
    Return(Operand),
}

/// A number that the interpreter can branch on. `None` says that the program is undefined.
pub trait Number: Arithmetic {
    fn stands(&self, sign: Sign, other: &Self) -> Option<bool>;
    fn index(&self) -> Option<u8>;
}

fn stands<T: PartialOrd>(x: T, sign: Sign, y: T) -> bool {
    match sign {
        Sign::Less => x < y,
        Sign::AtMost => x <= y,
        Sign::Equal => x == y,
    }
}

impl Number for Real {
    fn stands(&self, sign: Sign, other: &Self) -> Option<bool> {
        Some(stands(self, sign, other))
    }

    fn index(&self) -> Option<u8> {
        Some(Real::min(*self, Real::from(4)).as_())
    }
}

impl Number for oracle::Real {
    /// Sides that differ by no more than the oracle's own error cannot be ordered.
    fn stands(&self, sign: Sign, other: &Self) -> Option<bool> {
        let (x, y) = (self, other);
        let gap = x - y;
        (gap.is_defined() && (x == y || gap.exponent() > -300)).then(|| stands(x, sign, y))
    }

    fn index(&self) -> Option<u8> {
        (0..4).try_fold(0, |n, k| {
            Some(n + u8::from(!self.stands(Sign::Less, &Self::integer(k + 1))?))
        })
    }
}

#[derive(Clone, Debug)]
pub struct Program(Vec<Statement>);

struct Machine<T>([T; REGISTERS]);

impl<T: Number> Machine<T> {
    fn read(&self, operand: Operand) -> T {
        match operand {
            Operand::Register(index) => self.0[index].clone(),
            Operand::Halves(n) => T::exact(f64::from(n) / 2.0),
        }
    }

    fn holds(&self, &Test(x, sign, y): &Test) -> ControlFlow<Option<T>, bool> {
        let outcome = self.read(x).stands(sign, &self.read(y));
        outcome.map_or(ControlFlow::Break(None), ControlFlow::Continue)
    }

    fn run(&mut self, block: &[Statement]) -> ControlFlow<Option<T>> {
        for statement in block {
            match *statement {
                Statement::Copy(to, x) => self.0[to] = self.read(x),
                Statement::Unary(to, f, x) => self.0[to] = self.read(x).unary(f),
                Statement::Binary(to, f, x, y) => {
                    self.0[to] = self.read(x).binary(f, &self.read(y))
                }
                Statement::LookUp(to, x) => {
                    match self.read(x).index().and_then(|index| self.0.get(usize::from(index))) {
                        Some(entry) => self.0[to] = entry.clone(),
                        None => return ControlFlow::Break(None),
                    }
                }
                Statement::If(ref test, ref then, ref otherwise) => {
                    self.run(if self.holds(test)? { then } else { otherwise })?;
                }
                Statement::While(ref test, ref body) => {
                    for _ in 0..3 {
                        if !self.holds(test)? {
                            break;
                        }
                        self.run(body)?;
                    }
                }
                Statement::Return(x) => return ControlFlow::Break(Some(self.read(x))),
            }
        }
        ControlFlow::Continue(())
    }
}

impl Program {
    fn run<T: Number>(&self, [x, y]: [T; 2]) -> Option<T> {
        let mut machine = Machine([x.clone(), y, x]);
        match machine.run(&self.0) {
            ControlFlow::Break(result) => result,
            ControlFlow::Continue(()) => Some(machine.0[0].clone() + machine.0[1].clone()),
        }
    }

    /// Where the program is undefined it unwinds, as a panic does but without a message.
    pub fn on_reals(&self, x: [Real; 2]) -> Real {
        self.run(x).unwrap_or_else(|| std::panic::resume_unwind(Box::new(())))
    }

    pub fn truth(&self, point: [f64; 2]) -> Option<oracle::Real> {
        self.run(point.map(oracle::Real::exact)).filter(oracle::Real::is_defined)
    }
}

fn operand() -> impl Strategy<Value = Operand> {
    prop_oneof![4 => (0..REGISTERS).prop_map(Operand::Register), 1 => (-3..4_i8).prop_map(Operand::Halves)]
}

fn test() -> impl Strategy<Value = Test> {
    let sign = select(&[Sign::Less, Sign::Less, Sign::AtMost, Sign::AtMost, Sign::Equal][..]);
    let other = prop_oneof![operand(), (-3..4_i8).prop_map(Operand::Halves)];
    (0..REGISTERS, sign, other, any::<bool>()).prop_map(|(index, sign, other, is_left)| {
        let x = Operand::Register(index);
        if is_left { Test(x, sign, other) } else { Test(other, sign, x) }
    })
}

/// The operations are those that the oracle does exactly or nearly so, with a kink, a pole and an edge.
pub fn program() -> impl Strategy<Value = Program> {
    use {Binary::*, Unary::*, prop::collection::vec};
    let to = || 0..REGISTERS;
    let unary = select(&[Neg, Abs, Abs, Sqr, Sqrt, Recip][..]);
    let binary = select(&[Add, Sub, Sub, Mul, Mul, Div, Max][..]);
    let simple = prop_oneof![
        1 => (to(), operand()).prop_map(|(to, x)| Statement::Copy(to, x)),
        4 => (to(), unary, operand()).prop_map(|(to, f, x)| Statement::Unary(to, f, x)),
        6 => (to(), binary, operand(), operand()).prop_map(|(to, f, x, y)| Statement::Binary(to, f, x, y)),
        1 => (to(), operand()).prop_map(|(to, x)| Statement::LookUp(to, x)),
    ];
    let statement = simple.prop_recursive(2, 8, 2, |inner| {
        let block = || vec(inner.clone(), 0..3);
        prop_oneof![
            3 => (test(), block(), block()).prop_map(|(test, a, b)| Statement::If(test, a, b)),
            2 => (test(), operand()).prop_map(|(test, x)| Statement::If(test, vec![Statement::Return(x)], vec![])),
            1 => (test(), block()).prop_map(|(test, body)| Statement::While(test, body)),
            3 => inner.clone(),
        ]
    });
    let part = prop_oneof![6 => statement.prop_map(|it| vec![it]), 1 => repeated_test(), 1 => test_of_size()];
    vec(part, 2..6).prop_map(|parts| Program(parts.concat()))
}

/// Compares two numbers twice. One pair of outcomes returns a value far from all others.
fn repeated_test() -> impl Strategy<Value = Vec<Statement>> {
    (test(), test(), any::<[bool; 4]>()).prop_map(
        |(first, Test(_, sign, _), [is_mirrored, a, b, is_high])| {
            let Test(x, _, y) = first;
            let second = if is_mirrored { Test(y, sign, x) } else { Test(x, sign, y) };
            let far = Statement::Return(Operand::Halves(if is_high { 120 } else { -120 }));
            vec![in_arm(first, a, in_arm(second, b, far))]
        },
    )
}

/// Compares an absolute value, and returns its argument.
fn test_of_size() -> impl Strategy<Value = Vec<Statement>> {
    (1..4_i8, any::<bool>()).prop_map(|(limit, outcome)| {
        let test = Test(Operand::Register(2), Sign::Less, Operand::Halves(limit));
        let x = Operand::Register(0);
        vec![Statement::Unary(2, Unary::Abs, x), in_arm(test, outcome, Statement::Return(x))]
    })
}

fn in_arm(test: Test, outcome: bool, statement: Statement) -> Statement {
    match outcome {
        true => Statement::If(test, vec![statement], vec![]),
        false => Statement::If(test, vec![], vec![statement]),
    }
}
