//! The simplest `if`: one comparison of reals picks one of two formulas.
//!
//! A formula cannot panic, loop or fork, so the function need not keep a record of the doubt.

use quote::quote;
use syn::{BinOp, Block, Expr, ExprBinary, ExprIf, Stmt, UnOp};

use super::{Rewriter, Value, body};
use crate::{
    literal,
    verified::{
        syntax::{bare, is_comparison, name_of},
        types::Kind,
        vocabulary,
    },
};

/// The expression that is all of a block.
fn sole(block: &Block) -> Option<&Expr> {
    match &block.stmts[..] {
        [Stmt::Expr(value, None)] => Some(value),
        _ => None,
    }
}

fn is_arithmetic(operator: &BinOp) -> bool {
    use BinOp::*;
    matches!(operator, Add(_) | Sub(_) | Mul(_) | Div(_) | Rem(_))
}

impl Rewriter<'_> {
    pub(super) fn selection(&mut self, branch: &ExprIf) -> Option<Value> {
        let (test @ ExprBinary { left, op, right, .. }, arms) = self.parts(branch)?;
        let (span, body) = (branch.if_token.span, body(branch.if_token.span));
        let (left, right) = (self.operand_before(left, right), self.operand(right));
        let (given, [fails, holds]) = self.given(test);
        let [then, otherwise] = [(arms[0], holds), (arms[1], fails)].map(|(arm, premises)| {
            self.scoped(|this| {
                this.scope.depth.closures += 1;
                this.facts.premises.extend(premises);
                let value = this.value(arm);
                code!(span=> || #value)
            })
        });
        let comparison = match op {
            BinOp::Lt(_) => code!(span=> __left, __qi::Relation::Less, __right),
            BinOp::Le(_) => code!(span=> __left, __qi::Relation::LessOrEqual, __right),
            BinOp::Gt(_) => code!(span=> __right, __qi::Relation::Less, __left),
            BinOp::Ge(_) => code!(span=> __right, __qi::Relation::LessOrEqual, __left),
            _ => code!(span=> __left, __qi::Relation::Equal, __right),
        };
        let arms = match op {
            BinOp::Ne(_) => quote!(#otherwise, #then),
            _ => quote!(#then, #otherwise),
        };
        let tokens = code!(span=> (match (#left, #right) {
            (__left, __right) => #body::select(#comparison, #given, #arms),
        }));
        Some(Value::new(tokens, Kind::Real))
    }

    /// The comparison and the two formulas, if the `if` has that shape.
    fn parts<'e>(&self, branch: &'e ExprIf) -> Option<(&'e ExprBinary, [&'e Expr; 2])> {
        let Expr::Binary(test) = bare(&branch.cond) else { return None };
        let arms = [sole(&branch.then_branch)?, &*branch.else_branch.as_ref()?.1];
        (is_comparison(&test.op)
            && (self.is_real(&test.left) || self.is_real(&test.right))
            && arms.iter().any(|arm| self.is_real(arm))
            && arms.iter().all(|arm| self.is_formula(arm)))
        .then_some((test, arms))
    }

    /// Whether an expression of real type is made of real operations alone. It has no integer
    /// arithmetic, which may overflow, since only `as` and `powi` lead from integers to reals.
    fn is_formula(&self, expression: &Expr) -> bool {
        match bare(expression) {
            Expr::Lit(_) | Expr::Path(_) => true,
            Expr::Field(field) => self.is_formula(&field.base),
            Expr::Unary(unary) => self.is_formula(&unary.expr),
            Expr::Binary(ExprBinary { left, op, right, .. }) => {
                is_arithmetic(op) && self.is_formula(left) && self.is_formula(right)
            }
            Expr::MethodCall(call) if call.method == "powi" => {
                self.is_formula(&call.receiver)
                    && call.args.iter().all(|n| matches!(bare(n), Expr::Lit(_) | Expr::Path(_)))
            }
            Expr::MethodCall(call) => {
                is_real_method(call)
                    && self.is_formula(&call.receiver)
                    && call.args.iter().all(|argument| self.is_formula(argument))
            }
            Expr::Block(block) => sole(&block.block).is_some_and(|value| self.is_formula(value)),
            Expr::If(branch) => self.parts(branch).is_some_and(|(test, _)| {
                self.is_formula(&test.left) && self.is_formula(&test.right)
            }),
            _ => false,
        }
    }

    /// Whether the expression is plainly of type `f64`.
    pub(super) fn is_real(&self, expression: &Expr) -> bool {
        match bare(expression) {
            Expr::Lit(number) => literal::is_float(&number.lit),
            Expr::Unary(syn::ExprUnary { op: UnOp::Neg(_), expr, .. }) => self.is_real(expr),
            Expr::Binary(ExprBinary { left, op, right, .. }) => {
                is_arithmetic(op) && (self.is_real(left) || self.is_real(right))
            }
            Expr::MethodCall(call) => is_real_method(call) && self.is_real(&call.receiver),
            Expr::Block(block) => sole(&block.block).is_some_and(|value| self.is_real(value)),
            Expr::If(branch) => sole(&branch.then_branch).is_some_and(|value| self.is_real(value)),
            other => self.variable(other).is_some_and(|variable| variable.kind == Kind::Real),
        }
    }
}

/// Whether this is a method of `f64` that gives an `f64`.
pub(super) fn is_real_method(call: &syn::ExprMethodCall) -> bool {
    vocabulary::real_arity(&call.method) == Some(call.args.len())
        && vocabulary::gives_real(&call.method)
        && name_of(&call.receiver).is_none_or(|receiver| receiver != "self")
}
