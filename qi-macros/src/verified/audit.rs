//! Signs of rounding in the items that a verified `impl` block leaves plain.
//!
//! Whatever is not known to be harmless is a sign. Where the type of a field would settle the
//! question, the sign names that field, and the expansion asks the compiler. What is exact on the
//! types of `std` is no sign: the [`Shadow`] of the method answers for that.

use syn::{
    BinOp, Expr, ExprCall, ExprMethodCall, FnArg, Ident, ImplItemFn, Item, Lit, Macro, Member, Pat,
    visit::{self, Visit},
};

use super::{
    effects::is_compound_assignment,
    macros::Call,
    rewrite::Shadow,
    syntax::{bare, base_of, is_capitalized, last_name, mentions, name_of},
    types::{DISCRETE, Kind, is_primitive, member_of_f64},
    vocabulary,
};
use crate::literal::{self, Decimal};

/// The way from `self` to a field.
pub type Field = Vec<Member>;

#[derive(Clone, PartialEq)]
pub enum Sign {
    /// Arithmetic on floats.
    Rounding,
    /// Arithmetic on this field, or on its elements.
    Operand(Field),
    /// Arithmetic that may be on integers, or exact.
    Arithmetic,
    /// A decimal number that no double holds.
    Literal,
    /// A call of code that is out of sight.
    Call,
    /// A use of another item of `Self`.
    Sibling(Ident),
}

#[derive(Clone, PartialEq)]
pub struct Evidence {
    pub sign: Sign,
    /// The field of `self` that the result is assigned to.
    pub target: Option<Member>,
}

pub fn method(method: &ImplItemFn) -> Vec<Evidence> {
    let mut auditor =
        Auditor { is_shared: !mentions(&method.sig.inputs, "mut"), ..Auditor::default() };
    for input in &method.sig.inputs {
        if let FnArg::Typed(input) = input {
            auditor.bind(&input.pat, Number::of_kind(&Kind::of(&input.ty)));
        }
    }
    auditor.visit_block(&method.block);
    // The fields that such code names may be absent, or unsafe to read.
    if mentions(&method.block, "cfg") || mentions(&method.block, "unsafe") {
        for evidence in &mut auditor.evidence {
            if matches!(evidence.sign, Sign::Operand(_)) {
                evidence.sign = Sign::Arithmetic;
            }
        }
    }
    if Shadow::of(method).is_none() {
        auditor.note(Sign::Call);
    }
    auditor.evidence
}

pub fn constant(value: &Expr) -> Vec<Evidence> {
    let mut auditor = Auditor::default();
    auditor.visit_expr(value);
    auditor.evidence
}

/// The field of `self` that the expression is, or is an element of.
pub fn field_of(expression: &Expr) -> Option<Field> {
    fn within(expression: &Expr) -> Option<Field> {
        match bare(expression) {
            Expr::Field(field) => Some([within(&field.base)?, vec![field.member.clone()]].concat()),
            other => name_of(other).filter(|name| *name == "self").map(|_| Vec::new()),
        }
    }
    match bare(expression) {
        Expr::Field(_) => within(expression),
        other => field_of(base_of(other)?),
    }
}

/// The field of `self` in which a place lies.
fn target_of(place: &Expr) -> Option<Member> {
    match field_of(place) {
        Some(field) => field.into_iter().next(),
        None => target_of(base_of(place)?),
    }
}

/// What is known of an operand.
#[derive(Clone)]
enum Number {
    Integer,
    Float,
    Like(Field),
    Unknown,
}

impl Number {
    fn of_kind(kind: &Kind) -> Self {
        match kind {
            Kind::Real => Self::Float,
            Kind::Discrete => Self::Integer,
            _ => Self::Unknown,
        }
    }

    /// What is known of two operands of one operator.
    fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::Float, _) | (_, Self::Float) => Self::Float,
            (Self::Integer, _) | (_, Self::Integer) => Self::Integer,
            (Self::Unknown, known) | (known, _) => known,
        }
    }
}

fn is_exact(number: &Lit) -> bool {
    Decimal::new(number, false).is_ok_and(|number| number.is_double())
}

#[derive(Default)]
struct Auditor {
    evidence: Vec<Evidence>,
    target: Option<Member>,
    /// A name that is bound twice is taken for an unknown one from there on.
    variables: Vec<(Ident, Number)>,
    /// Whether this code only goes into text.
    is_shown: bool,
    /// Whether the method can change nothing but cells.
    is_shared: bool,
}

impl Auditor {
    fn note(&mut self, sign: Sign) {
        if !self.is_shown || matches!(sign, Sign::Call | Sign::Sibling(_)) {
            self.evidence.push(Evidence { sign, target: self.target.clone() });
        }
    }

    fn bind(&mut self, pattern: &Pat, number: Number) {
        match pattern {
            Pat::Type(typed) => {
                self.bind(&typed.pat, Number::of_kind(&Kind::of(&typed.ty)).or(number));
            }
            Pat::Ident(binding) => {
                let number = match (self.variable(&binding.ident), number) {
                    (None, number) | (Some(Number::Integer), number @ Number::Integer) => number,
                    _ => Number::Unknown,
                };
                self.variables.push((binding.ident.clone(), number));
            }
            other => visit::visit_pat(self, other),
        }
    }

    fn variable(&self, name: &Ident) -> Option<Number> {
        self.variables.iter().rfind(|(known, _)| known == name).map(|(_, number)| number.clone())
    }

    fn number(&self, expression: &Expr) -> Number {
        match bare(expression) {
            Expr::Lit(number) if literal::is_float(&number.lit) => Number::Float,
            Expr::Lit(_) | Expr::Range(_) => Number::Integer,
            Expr::Cast(cast) if is_primitive(&cast.ty, "f32") => Number::Float,
            Expr::Cast(cast) => Number::of_kind(&Kind::of(&cast.ty)),
            Expr::Binary(binary) => self.number(&binary.left).or(self.number(&binary.right)),
            Expr::Unary(unary) => self.number(&unary.expr),
            Expr::MethodCall(call) if call.method == "len" || call.method == "count" => {
                Number::Integer
            }
            other => (name_of(other).and_then(|name| self.variable(name)))
                .or_else(|| field_of(other).map(Number::Like))
                .unwrap_or(Number::Unknown),
        }
    }

    fn arithmetic(&mut self, operands: Number) {
        match operands {
            Number::Integer => {}
            Number::Float => self.note(Sign::Rounding),
            Number::Like(field) => self.note(Sign::Operand(field)),
            Number::Unknown => self.note(Sign::Arithmetic),
        }
    }

    fn operator(&mut self, left: &Expr, operator: &BinOp, right: &Expr) {
        use BinOp::*;
        let is_double = |side: &Expr| matches!(bare(side), Expr::Lit(it) if literal::is_float(&it.lit) && is_exact(&it.lit));
        let is_arithmetic = matches!(
            operator,
            Add(_) | Sub(_) | Mul(_) | AddAssign(_) | SubAssign(_) | MulAssign(_)
        );
        let divides = matches!(operator, Div(_) | DivAssign(_));
        let operands = self.number(left).or(self.number(right));
        // Counting by `1.0` and scaling by `2.0` are often exact.
        if is_arithmetic && (is_double(left) || is_double(right)) {
            self.note(Sign::Arithmetic);
        } else if is_arithmetic || divides {
            self.arithmetic(operands);
        }
    }

    fn method_call(&mut self, call: &ExprMethodCall) {
        let (name, receiver) = (&call.method, bare(&call.receiver));
        let is_named = |(position, argument): (usize, &Expr)| {
            vocabulary::callback_arity(name, position).is_some()
                && !matches!(bare(argument), Expr::Closure(_))
        };
        if call.args.iter().enumerate().any(is_named) {
            self.note(Sign::Call);
        }
        let is_iterator =
            matches!(receiver, Expr::MethodCall(it) if vocabulary::gives_iterator(&it.method));
        if name == "clone" || name == "to_string" {
        } else if name_of(receiver).is_some_and(|receiver| receiver == "self") {
            self.note(Sign::Sibling(name.clone()));
        } else if vocabulary::is_exact(name) {
        } else if vocabulary::real_arity(name) == Some(call.args.len()) {
            self.arithmetic(self.number(receiver));
        } else if name == "sum" || name == "product" {
            if !DISCRETE.iter().any(|integer| mentions(&call.turbofish, integer)) {
                self.note(Sign::Arithmetic);
            }
        } else if matches!(self.number(receiver), Number::Integer) {
        } else if vocabulary::standard(call).is_none() {
            self.note(Sign::Call);
        } else if is_iterator {
        } else if self.is_shared && vocabulary::may_share_state(name)
            || !matches!(receiver, Expr::Field(_))
            || field_of(receiver).is_none()
        {
            self.note(Sign::Call);
        }
    }

    fn call(&mut self, call: &ExprCall) {
        if let Expr::Path(function) = bare(&call.func)
            && let Some(name) = member_of_f64(function)
        {
            if !vocabulary::is_exact(name) && name != "from" {
                self.note(Sign::Rounding);
            }
            return;
        }
        let is_harmless = matches!(bare(&call.func), Expr::Path(function)
            if is_capitalized(last_name(&function.path))
                || vocabulary::is_standard_constructor(&function.path)
                || function.path.segments[0].ident == "Self"
                || mentions(function, "mem"));
        if !is_harmless {
            self.note(Sign::Call);
        }
    }
}

impl<'ast> Visit<'ast> for Auditor {
    fn visit_expr(&mut self, expression: &'ast Expr) {
        let (outer, was_shown) = (self.target.clone(), self.is_shown);
        self.is_shown &= !matches!(expression, Expr::Block(_));
        match expression {
            Expr::Assign(assignment) => self.target = target_of(&assignment.left),
            Expr::Binary(binary) => {
                if is_compound_assignment(&binary.op) {
                    self.target = target_of(&binary.left);
                }
                self.operator(&binary.left, &binary.op, &binary.right);
            }
            Expr::MethodCall(call) => self.method_call(call),
            Expr::Call(call) => self.call(call),
            Expr::Cast(cast) if is_primitive(&cast.ty, "f32") => self.note(Sign::Arithmetic),
            Expr::Path(path)
                if path.path.segments.len() == 2 && path.path.segments[0].ident == "Self" =>
            {
                self.note(Sign::Sibling(last_name(&path.path).clone()));
            }
            Expr::Path(path) if vocabulary::is_irrational(&path.path) => self.note(Sign::Literal),
            Expr::ForLoop(each) => {
                let is_range = matches!(bare(&each.expr), Expr::Range(_));
                self.visit_expr(&each.expr);
                self.bind(&each.pat, if is_range { Number::Integer } else { Number::Unknown });
                return self.visit_block(&each.body);
            }
            _ => {}
        }
        visit::visit_expr(self, expression);
        (self.target, self.is_shown) = (outer, was_shown);
    }

    fn visit_local(&mut self, local: &'ast syn::Local) {
        let number = local.init.as_ref().map_or(Number::Unknown, |init| {
            self.visit_local_init(init);
            self.number(&init.expr)
        });
        self.bind(&local.pat, number);
    }

    fn visit_pat_ident(&mut self, binding: &'ast syn::PatIdent) {
        self.variables.push((binding.ident.clone(), Number::Unknown));
    }

    fn visit_lit(&mut self, number: &'ast Lit) {
        if literal::is_float(number) && !is_exact(number) {
            self.note(Sign::Literal);
        }
    }

    fn visit_macro(&mut self, call: &'ast Macro) {
        let Ok(call) = Call::parse(call) else { return self.note(Sign::Call) };
        let outer = self.is_shown;
        self.is_shown |= matches!(call, Call::Format(_) | Call::Panic(_));
        call.expressions().iter().for_each(|expression| self.visit_expr(expression));
        self.is_shown = outer;
    }

    fn visit_item(&mut self, item: &'ast Item) {
        if let Item::Const(constant) = item {
            self.visit_expr(&constant.expr);
        }
    }

    fn visit_attribute(&mut self, _: &'ast syn::Attribute) {}
}
