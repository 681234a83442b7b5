//! The variables in scope, what is plainly a real, and which places the enclosing loops name.

use quote::ToTokens;
use syn::{
    BinOp, Expr, Ident, Member, Pat, Type, UnOp,
    visit::{self, Visit},
    visit_mut::VisitMut,
};

use super::{Phase, Rewriter, bare};
use crate::{literal::is_float, twin::survey};

/// The methods of `f64` that take reals and give one.
const REAL_METHODS: [&str; 37] = [
    "abs",
    "signum",
    "copysign",
    "min",
    "max",
    "recip",
    "sqrt",
    "cbrt",
    "powi",
    "powf",
    "exp",
    "exp2",
    "exp_m1",
    "ln",
    "log2",
    "log10",
    "ln_1p",
    "sin",
    "cos",
    "tan",
    "asin",
    "acos",
    "atan",
    "atan2",
    "sinh",
    "cosh",
    "tanh",
    "hypot",
    "floor",
    "ceil",
    "round",
    "trunc",
    "fract",
    "mul_add",
    "to_radians",
    "to_degrees",
    "clamp",
];

pub fn is_real_method(name: &Ident) -> bool {
    REAL_METHODS.iter().any(|method| name == method)
}

pub fn is_arithmetic(operator: &BinOp) -> bool {
    use BinOp::*;
    matches!(operator, Add(_) | Sub(_) | Mul(_) | Div(_) | Rem(_))
}

pub fn is_comparison(operator: &BinOp) -> bool {
    use BinOp::*;
    matches!(operator, Lt(_) | Le(_) | Gt(_) | Ge(_) | Eq(_) | Ne(_))
}

/// The `+` of `+=`, and so on.
pub fn assigned_operator(operator: &BinOp) -> Option<BinOp> {
    let text = operator.to_token_stream().to_string();
    syn::parse_str(text.strip_suffix('=').filter(|_| !is_comparison(operator))?).ok()
}

pub struct Variable {
    pub name: Ident,
    pub is_mutable: bool,
    /// Whether its type is a `&mut`.
    pub is_lent: bool,
    pub is_real: bool,
    pub value: Value,
}

/// Whether a variable has a value at some point.
#[derive(Clone, Copy, PartialEq)]
pub enum Value {
    Given,
    /// It was declared without one inside that many loops, and no assignment to it has been met.
    Missing(usize),
    Perhaps,
}

/// How some code names a place.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Called,
    Read,
    Written,
}

/// A variable or one of its fields.
#[derive(Clone, PartialEq)]
pub struct Place {
    /// The index of the variable.
    pub variable: usize,
    pub fields: Vec<Member>,
    /// Whether only an element or the target of it is named.
    pub is_inner: bool,
}

/// What a loop does with the variables from outside.
pub struct Uses {
    /// The number of those variables.
    pub outer: usize,
    pub places: Vec<(Place, Role)>,
}

#[derive(Default)]
pub struct Scope {
    pub variables: Vec<Variable>,
    pub loops: Vec<Uses>,
    /// Whether a macro may have declared or named variables that are not listed.
    pub is_blind: bool,
    /// Whether this point lies in a formula of a constant, which keeps its code as a whole.
    pub in_formula: bool,
}

impl Scope {
    fn find(&self, expression: &Expr) -> Option<usize> {
        let Expr::Path(path) = bare(expression) else { return None };
        let name = path.path.get_ident()?;
        self.variables.iter().rposition(|variable| variable.name == *name)
    }

    pub fn variable(&self, expression: &Expr) -> Option<&Variable> {
        self.find(expression).map(|index| &self.variables[index])
    }

    pub fn place(&self, expression: &Expr) -> Option<Place> {
        match bare(expression) {
            Expr::Field(field) => self.place(&field.base).map(|mut place| {
                place.fields.extend((!place.is_inner).then(|| field.member.clone()));
                place
            }),
            Expr::Index(syn::ExprIndex { expr, .. })
            | Expr::Unary(syn::ExprUnary { op: UnOp::Deref(_), expr, .. }) => {
                self.place(expr).map(|place| Place { is_inner: true, ..place })
            }
            name => self.find(name).map(|variable| Place {
                variable,
                fields: Vec::new(),
                is_inner: false,
            }),
        }
    }

    fn note(&mut self, place: &Place, role: Role) {
        let variable = &mut self.variables[place.variable];
        // What looks like a read may be the target in `P { x } = p`.
        if variable.value != Value::Given {
            variable.value = Value::Perhaps;
        }
        for uses in self.loops.iter_mut().filter(|uses| place.variable < uses.outer) {
            match uses.places.iter_mut().find(|(known, _)| known == place) {
                Some((_, known)) => *known = role.max(*known),
                None => uses.places.push((place.clone(), role)),
            }
        }
    }
}

/// The names that a pattern binds, each with whether it is `mut`.
struct Bindings(Vec<(Ident, bool)>);

impl Visit<'_> for Bindings {
    fn visit_pat_ident(&mut self, binding: &syn::PatIdent) {
        // In capitals, it may be a constant or a variant. Naming that as a variable does no harm.
        self.0.push((
            binding.ident.clone(),
            binding.mutability.is_some() && binding.by_ref.is_none(),
        ));
        visit::visit_pat_ident(self, binding);
    }
}

impl Rewriter<'_> {
    /// `value` says whether the value is plainly a real, if there is one.
    pub(super) fn declare(&mut self, pattern: &Pat, value: Option<bool>) {
        let (whole, ty) = match pattern {
            Pat::Type(typed) => (&*typed.pat, Some(&*typed.ty)),
            _ => (pattern, None),
        };
        let is_whole = matches!(whole, Pat::Ident(binding) if binding.by_ref.is_none());
        let is_real =
            is_whole && ty.map_or(value == Some(true), |ty| self.survey.is_float_type(ty));
        let is_lent =
            is_whole && matches!(ty, Some(Type::Reference(it)) if it.mutability.is_some());
        let value = value.map_or(Value::Missing(self.scope.loops.len()), |_| Value::Given);
        let mut bindings = Bindings(Vec::new());
        bindings.visit_pat(whole);
        let variables = bindings.0.into_iter().filter(|(name, _)| name != "None");
        self.scope.variables.extend(variables.map(|(name, is_mutable)| Variable {
            name,
            is_mutable,
            is_lent,
            is_real,
            value,
        }));
    }

    /// Whether the expression is plainly of a float type.
    pub(super) fn is_real(&self, expression: &Expr) -> bool {
        match bare(expression) {
            Expr::Lit(number) => is_float(&number.lit),
            Expr::Cast(cast) => self.survey.is_float_type(&cast.ty),
            Expr::Unary(syn::ExprUnary { op: UnOp::Neg(_), expr, .. }) => self.is_real(expr),
            Expr::Binary(binary) if is_arithmetic(&binary.op) => {
                let sides = [&binary.left, &binary.right].map(|side| self.is_real(side));
                // A constant cannot call the operators of the user's types.
                sides == [true; 2] || self.phase == Phase::Constant && sides.contains(&true)
            }
            Expr::MethodCall(call) => is_real_method(&call.method) && self.is_real(&call.receiver),
            Expr::Path(path) => self.scope.variable(expression).map_or_else(
                || {
                    let mut names =
                        path.path.segments.iter().rev().map(|segment| segment.ident.to_string());
                    let (name, owner) =
                        (names.next().unwrap_or_default(), names.next().unwrap_or_default());
                    let is_standard =
                        owner == "consts" && names.next().is_some_and(|it| survey::is_float(&it));
                    is_standard || self.survey.is_float_constant(&name)
                },
                |variable| variable.is_real,
            ),
            _ => false,
        }
    }

    /// Rewrites a place, and notes its use.
    fn visit_place(&mut self, expression: &mut Expr, role: Role) {
        let Some(place) = self.scope.place(expression) else {
            return match expression {
                Expr::Tuple(syn::ExprTuple { elems, .. })
                | Expr::Array(syn::ExprArray { elems, .. }) => {
                    elems.iter_mut().for_each(|part| self.visit_place(part, role));
                }
                _ => self.visit_expr_mut(expression),
            };
        };
        self.scope.note(&place, role);
        let mut part = expression;
        loop {
            part = match part {
                Expr::Index(element) => {
                    self.visit_expr_mut(&mut element.index);
                    &mut element.expr
                }
                Expr::Field(syn::ExprField { base: inner, .. })
                | Expr::Unary(syn::ExprUnary { expr: inner, .. })
                | Expr::Paren(syn::ExprParen { expr: inner, .. })
                | Expr::Group(syn::ExprGroup { expr: inner, .. }) => inner,
                _ => return,
            };
        }
    }

    /// Rewrites an expression that reads, writes or calls a place. Says whether it was one.
    pub(super) fn visit_use(&mut self, expression: &mut Expr) -> bool {
        match expression {
            Expr::Assign(syn::ExprAssign { left, right, .. }) => {
                self.visit_expr_mut(right);
                self.visit_place(left, Role::Written);
            }
            Expr::Binary(binary) if assigned_operator(&binary.op).is_some() => {
                self.visit_expr_mut(&mut binary.right);
                self.visit_place(&mut binary.left, Role::Written);
            }
            Expr::Reference(it) if it.mutability.is_some() => {
                self.visit_place(&mut it.expr, Role::Written)
            }
            Expr::Call(call) => {
                self.visit_place(&mut call.func, Role::Called);
                call.args.iter_mut().for_each(|argument| self.visit_expr_mut(argument));
            }
            _ if self.scope.place(expression).is_some() => self.visit_place(expression, Role::Read),
            _ => return false,
        }
        true
    }
}
