//! An `if` that picks one of two formulas, or stores one. Its paths can be joined on the spot.

use quote::ToTokens;
use syn::{BinOp, Block, Expr, ExprIf, Stmt, UnOp, parse_quote, visit_mut::VisitMut};

use super::{
    Rewriter, bare, done,
    scope::{Value, assigned_operator, is_arithmetic, is_comparison, is_real_method},
};

/// The expression that is all of a block.
fn sole(block: &Block) -> Option<(&Expr, bool)> {
    match &block.stmts[..] {
        [Stmt::Expr(only, semicolon)] => Some((only, semicolon.is_some())),
        _ => None,
    }
}

/// Whether the expression only reads and computes, so that a closure may run it twice.
pub fn is_formula(expression: &Expr) -> bool {
    match bare(expression) {
        Expr::Lit(_) | Expr::Path(_) => true,
        Expr::Field(field) => is_formula(&field.base),
        Expr::Index(element) => is_formula(&element.expr) && is_formula(&element.index),
        Expr::Unary(syn::ExprUnary { expr, .. }) | Expr::Cast(syn::ExprCast { expr, .. }) => {
            is_formula(expr)
        }
        Expr::Binary(it) => {
            assigned_operator(&it.op).is_none() && is_formula(&it.left) && is_formula(&it.right)
        }
        Expr::MethodCall(call) => {
            is_real_method(&call.method)
                && is_formula(&call.receiver)
                && call.args.iter().all(is_formula)
        }
        Expr::Block(it) => {
            it.label.is_none()
                && matches!(sole(&it.block), Some((value, false)) if is_formula(value))
        }
        Expr::If(branch) => arms(branch)
            .is_some_and(|arms| is_formula(&branch.cond) && arms.into_iter().all(is_formula)),
        _ => false,
    }
}

/// The values of an `if` with an `else`.
fn arms(branch: &ExprIf) -> Option<[&Expr; 2]> {
    let ((then, false), (_, otherwise)) =
        (sole(&branch.then_branch)?, branch.else_branch.as_ref()?)
    else {
        return None;
    };
    match &**otherwise {
        Expr::Block(block) => {
            Some([then, sole(&block.block).filter(|(_, is_statement)| !is_statement)?.0])
        }
        _ => Some([then, otherwise]),
    }
}

/// The place that a block assigns, and its new value, if that is all it does.
fn stored(block: &Block) -> Option<(&Expr, Expr)> {
    match sole(block)?.0 {
        Expr::Assign(store) if store.attrs.is_empty() => {
            Some((&store.left, (*store.right).clone()))
        }
        Expr::Binary(syn::ExprBinary { attrs, left, op, right }) if attrs.is_empty() => {
            let operator = assigned_operator(op).filter(is_arithmetic)?;
            Some((left, parse_quote!((#left) #operator (#right))))
        }
        _ => None,
    }
}

fn is_same(a: &Expr, b: &Expr) -> bool {
    bare(a).to_token_stream().to_string() == bare(b).to_token_stream().to_string()
}

impl Rewriter<'_> {
    /// Whether the value is plainly a real, or the condition compares it with one.
    fn is_real_under(&self, value: &Expr, condition: &Expr) -> bool {
        self.is_real(value)
            || match (bare(value), bare(condition)) {
                (_, Expr::Binary(test)) if matches!(test.op, BinOp::And(_) | BinOp::Or(_)) => {
                    self.is_real_under(value, &test.left) || self.is_real_under(value, &test.right)
                }
                (Expr::Unary(syn::ExprUnary { op: UnOp::Neg(_), expr, .. }), _) => {
                    self.is_real_under(expr, condition)
                }
                (_, Expr::Binary(test)) if is_comparison(&test.op) => {
                    [(&test.left, &test.right), (&test.right, &test.left)]
                        .iter()
                        .any(|(side, other)| is_same(side, value) && self.is_real(other))
                }
                _ => false,
            }
    }

    /// `if c { place = a } else { place = b }`, as the place and `if c { a } else { b }`.
    fn store(&self, branch: &ExprIf) -> Option<(Expr, Expr)> {
        let ((target, then), condition) = (stored(&branch.then_branch)?, &*branch.cond);
        let place = self.scope.place(target).filter(|_| is_formula(target))?;
        let otherwise = match branch.else_branch.as_ref().map(|(_, arm)| &**arm) {
            Some(Expr::Block(arm)) => {
                stored(&arm.block).filter(|(other, _)| is_same(target, other))?.1
            }
            Some(_) => return None,
            // Naming an element may panic, unless the comparison has reached it already.
            None => {
                let is_reached = matches!(bare(condition), Expr::Binary(test) if is_comparison(&test.op) && [&test.left, &test.right].iter().any(|side| is_same(side, target)));
                let has_value = self.scope.variables[place.variable].value == Value::Given;
                (has_value && (is_reached || !place.is_inner)).then(|| target.clone())?
            }
        };
        Some((target.clone(), parse_quote!(if #condition { #then } else { #otherwise })))
    }

    fn is_choice(&self, expression: &Expr) -> bool {
        let Expr::If(branch) = expression else { return false };
        is_formula(expression)
            && arms(branch)
                .is_some_and(|arms| arms.iter().any(|arm| self.is_real_under(arm, &branch.cond)))
    }

    /// Rewrites the expression if it is such an `if`, and says whether it was.
    pub(super) fn choice(&mut self, expression: &mut Expr) -> bool {
        let Expr::If(branch) = &*expression else { return false };
        if self.scope.is_blind || self.in_arguments || !branch.attrs.is_empty() {
            return false;
        }
        if self.is_choice(expression) {
            self.general(expression);
            // As a block, it ends a statement as the `if` did.
            *expression = parse_quote!({ __qi::joined(|| #expression) });
        } else if let Some((target, value)) =
            self.store(branch).filter(|(_, value)| self.is_choice(value))
        {
            let mut assignment = parse_quote!(#target = #value);
            self.visit_expr_mut(&mut assignment);
            *expression = done!({ #assignment; });
        } else {
            return false;
        }
        true
    }
}
