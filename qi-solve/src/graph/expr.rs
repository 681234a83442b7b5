//! The arithmetic that records what is done with it.

use std::{fmt, ops, sync::Arc};

use qi_core::{
    Arithmetic, Binary, Constant, Decorated, Decoration, Interval, Relation, RoundingBackend,
    Unary, Verdict,
};

/// A recorded expression: the number type with which the solvers call a function.
///
/// `Expr::from(interval)` is one unknown number in that interval. It is a variable of the
/// [`Graph`](super::Graph) that lists it as one, and a parameter of any other.
///
/// Clones share their record. A comparison is decided only if the intervals of the unknowns decide
/// it, so a loop ends where it would end for [`Decorated`]; otherwise both outcomes are recorded.
#[derive(Clone)]
pub struct Expr(pub(super) Arc<Record>);

pub(super) struct Record {
    pub step: Step,
    pub operands: Vec<Expr>,
    /// The values while every unknown stays in its interval.
    pub values: Decorated,
    varies: bool,
}

pub(super) enum Step {
    Unknown,
    Constant(Constant),
    Unary(Unary),
    Binary(Binary),
    Select(Relation),
}

impl Expr {
    fn record(step: Step, operands: Vec<Self>, values: Decorated) -> Self {
        let varies = matches!(step, Step::Unknown) || operands.iter().any(|x| x.0.varies);
        Self(Arc::new(Record { step, operands, values, varies }))
    }

    /// An interval that contains the value, wherever the unknowns lie in theirs.
    pub fn bounds(&self) -> Interval {
        self.0.values.bounds()
    }

    /// What is proven of the expression, wherever the unknowns lie in their intervals.
    pub fn decoration(&self) -> Decoration {
        self.0.values.decoration()
    }

    /// Whether no unknown enters the expression.
    pub fn is_constant(&self) -> bool {
        !self.0.varies
    }
}

/// Frees a long chain of records in a loop, where the derived code would overflow the stack.
impl Drop for Record {
    fn drop(&mut self) {
        while let Some(operand) = self.operands.pop() {
            if let Some(mut last) = Arc::into_inner(operand.0) {
                self.operands.append(&mut last.operands);
            }
        }
    }
}

impl<B: RoundingBackend> From<Interval<B>> for Expr {
    /// A new unknown. Its interval is rounded outward to doubles.
    fn from(interval: Interval<B>) -> Self {
        Self::record(Step::Unknown, Vec::new(), interval.convert().into())
    }
}

qi_core::impl_operators!(Expr);

impl Arithmetic for Expr {
    fn constant(value: &Constant) -> Self {
        Self::record(Step::Constant(value.clone()), Vec::new(), Decorated::constant(value))
    }

    fn unary(&self, f: Unary) -> Self {
        Self::record(Step::Unary(f), vec![self.clone()], self.0.values.unary(f))
    }

    fn binary(&self, f: Binary, y: &Self) -> Self {
        if f == Binary::Mul && Arc::ptr_eq(&self.0, &y.0) {
            return self.sqr();
        }
        let values = self.0.values.binary(f, &y.0.values);
        Self::record(Step::Binary(f), vec![self.clone(), y.clone()], values)
    }

    fn __bytes(&self) -> usize {
        size_of::<Record>() + (1 + self.0.operands.len()) * size_of::<Self>()
    }

    fn __definedness(&self) -> qi_core::Definedness {
        self.0.values.__definedness()
    }

    /// An outcome that rests on the intervals of the unknowns is marginal: it must be recorded,
    /// since a solver may look just outside them. One between defined constants never changes.
    fn compare(&self, relation: Relation, other: &Self) -> Verdict {
        let is_fixed = |x: &Self| x.is_constant() && x.0.values.decoration() >= Decoration::Def;
        match self.0.values.compare(relation, &other.0.values).outcome() {
            Some(outcome) if is_fixed(self) && is_fixed(other) => Verdict::Decided(outcome),
            Some(outcome) => Verdict::Marginal(outcome),
            None => Verdict::Undecided,
        }
    }

    fn select(&self, relation: Relation, other: &Self, then: Self, otherwise: Self) -> Self {
        // After a marginal outcome the caller has run one arm only. Of the other nothing is known.
        let unknown = || Self::constant(&Constant::UNKNOWN);
        let (then, otherwise) = match self.compare(relation, other) {
            Verdict::Decided(outcome) => return if outcome { then } else { otherwise },
            Verdict::Marginal(true) => (then, unknown()),
            Verdict::Marginal(false) => (unknown(), otherwise),
            Verdict::Undecided => (then, otherwise),
        };
        let values =
            self.0.values.select(relation, &other.0.values, then.0.values, otherwise.0.values);
        let operands = vec![self.clone(), other.clone(), then, otherwise];
        Self::record(Step::Select(relation), operands, values)
    }
}

/// The operators between an expression and the exact number that a double holds.
macro_rules! impl_mixed_operators {
    ($($Op:ident $op:ident),*) => {$(
        impl_mixed_operators!(Expr: $Op $op);
        impl_mixed_operators!(&Expr: $Op $op);
    )*};
    ($operand:ty: $Op:ident $op:ident) => {
        impl ops::$Op<f64> for $operand {
            type Output = Expr;
            fn $op(self, y: f64) -> Expr {
                ops::$Op::$op(self, Expr::exact(y))
            }
        }
        impl ops::$Op<$operand> for f64 {
            type Output = Expr;
            fn $op(self, y: $operand) -> Expr {
                ops::$Op::$op(Expr::exact(self), y)
            }
        }
    };
}

impl_mixed_operators!(Add add, Sub sub, Mul mul, Div div, Rem rem);

impl fmt::Debug for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "an expression in {:?}", self.bounds())
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "an expression in {}", self.bounds())
    }
}
