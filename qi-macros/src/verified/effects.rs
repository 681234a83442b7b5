//! Whether code may run although no point of the input reaches it, and leave no trace.
//!
//! The answer is a guess from syntax. A wrong "no" costs a second run of the function. A wrong "yes"
//! is a compile error, since such code is put in a closure that must be `Fn`. Only a cell gets past
//! that, so beside one every call counts as an effect.

use syn::{
    BinOp, Expr, Ident, Item, Macro, PatIdent,
    visit::{self, Visit},
};

use super::{
    macros::Call,
    scope::Scope,
    syntax::{bare, is_place, name_of, root_of},
    vocabulary::{self, Receiver},
};

/// The outer variables that an expression assigns as a whole, if it has no other effect.
pub fn assigned<'a>(code: impl IntoIterator<Item = &'a Expr>, scope: &Scope) -> Option<Vec<Ident>> {
    let mut effects =
        Effects { scope, assigned: Vec::new(), inner: Vec::new(), loops: 0, other: false };
    code.into_iter().for_each(|expression| effects.visit_expr(expression));
    (!effects.other).then_some(effects.assigned)
}

pub fn is_pure(expression: &Expr, scope: &Scope) -> bool {
    assigned([expression], scope).is_some_and(|assigned| assigned.is_empty())
}

pub fn is_compound_assignment(operator: &BinOp) -> bool {
    use BinOp::*;
    matches!(operator, AddAssign(_) | SubAssign(_) | MulAssign(_) | DivAssign(_) | RemAssign(_))
        || matches!(operator, BitXorAssign(_) | BitAndAssign(_) | BitOrAssign(_))
        || matches!(operator, ShlAssign(_) | ShrAssign(_))
}

struct Effects<'a> {
    scope: &'a Scope,
    assigned: Vec<Ident>,
    /// The names that the code itself binds.
    inner: Vec<Ident>,
    loops: usize,
    other: bool,
}

impl Effects<'_> {
    fn assign(&mut self, target: &Expr) {
        match (bare(target), self.scope.root(target)) {
            (Expr::Tuple(tuple), _) => tuple.elems.iter().for_each(|part| self.assign(part)),
            (Expr::Path(_), Some(variable)) if variable.mutable && !variable.exclusive => {
                if !self.assigned.contains(&variable.name) {
                    self.assigned.push(variable.name.clone());
                }
            }
            (Expr::Path(_), Some(variable)) => self.other |= !self.inner.contains(&variable.name),
            (_, outer) => self.other |= outer.is_some() || root_of(target).is_none(),
        }
    }
}

impl<'ast> Visit<'ast> for Effects<'_> {
    fn visit_expr(&mut self, expression: &'ast Expr) {
        let is_loop = matches!(expression, Expr::ForLoop(_) | Expr::While(_) | Expr::Loop(_));
        match expression {
            Expr::Assign(assignment) => self.assign(&assignment.left),
            Expr::Binary(binary) if is_compound_assignment(&binary.op) => self.assign(&binary.left),
            Expr::Return(_) | Expr::Try(_) => self.other = true,
            Expr::Break(syn::ExprBreak { label, .. })
            | Expr::Continue(syn::ExprContinue { label, .. }) => {
                self.other |= label.is_some() || self.loops == 0;
            }
            Expr::Reference(reference) if reference.mutability.is_some() => {
                self.other |= self.scope.root(&reference.expr).is_some();
            }
            Expr::Call(call) => {
                self.other |= self.scope.may_change(&call.func) || self.scope.has_cell()
            }
            Expr::MethodCall(call)
                if self.scope.has_cell() && vocabulary::real_arity(&call.method).is_none() =>
            {
                self.other = true
            }
            Expr::MethodCall(call) => {
                let reads = vocabulary::real_arity(&call.method).is_some()
                    || vocabulary::standard(call).is_some_and(|by| by != Receiver::Exclusive);
                if reads && is_place(&call.receiver) && name_of(&call.receiver).is_some() {
                    return call.args.iter().for_each(|argument| self.visit_expr(argument));
                }
                let changes = vocabulary::standard(call) == Some(Receiver::Exclusive);
                self.other |= !reads && self.scope.may_change(&call.receiver)
                    || changes && self.scope.root(&call.receiver).is_some();
            }
            // Reading through a `&mut` is harmless, but handing it on is not.
            Expr::Path(_) => self.other |= self.scope.root(expression).is_some_and(|v| v.exclusive),
            Expr::Index(index) if name_of(&index.expr).is_some() => {
                return self.visit_expr(&index.index);
            }
            Expr::Unary(syn::ExprUnary { expr: base, .. })
            | Expr::Field(syn::ExprField { base, .. })
                if name_of(base).is_some() =>
            {
                return;
            }
            _ => {}
        }
        self.loops += usize::from(is_loop);
        visit::visit_expr(self, expression);
        self.loops -= usize::from(is_loop);
    }

    fn visit_pat_ident(&mut self, binding: &'ast PatIdent) {
        self.other |= binding.by_ref.is_some() && binding.mutability.is_some();
        self.inner.push(binding.ident.clone());
    }

    fn visit_macro(&mut self, call: &'ast Macro) {
        match Call::parse(call) {
            Ok(Call::Vec(inner) | Call::Matches(inner)) => self.visit_expr(&inner),
            Ok(Call::Inert) => {}
            _ => self.other = true,
        }
    }

    fn visit_item(&mut self, _: &'ast Item) {}
}
