//! `if` and `match`.
//!
//! An undecided `if` whose arms only give a value and assign variables evaluates both, and joins
//! them on the spot. Any other undecided condition forks: the function runs again.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Expr, ExprIf, ExprMatch, Ident, Stmt, parse_quote};

use super::{
    Rewriter, Value,
    condition::{Test, binds},
};
use crate::verified::{
    effects,
    scope::Variable,
    syntax::{bare, is_capitalized, last_name, name_of},
    types::Kind,
};

impl Rewriter<'_> {
    pub(super) fn branch(&mut self, branch: &ExprIf) -> Value {
        (self.selection(branch))
            .or_else(|| self.store(branch))
            .unwrap_or_else(|| self.general_branch(branch))
    }

    pub(super) fn general_branch(&mut self, branch: &ExprIf) -> Value {
        let ExprIf { if_token, cond, then_branch, else_branch, .. } = branch;
        let (condition, then) = if binds(cond) {
            self.scoped(|this| {
                let mut prologue = Vec::new();
                let (condition, then) = (this.chain(cond, &mut prologue), this.block(then_branch));
                (condition, Value::new(quote!({ #(#prologue)* #then }), then.kind))
            })
        } else {
            let otherwise =
                else_branch.as_ref().map_or(parse_quote!({}), |(_, arm)| (**arm).clone());
            let arms = [parse_quote!(#then_branch), otherwise];
            match (self.test(cond), effects::assigned(&arms, &self.scope)) {
                (Test::Open(condition), Some(assigned))
                    if !arms.iter().any(|arm| self.needs_native_if(arm)) =>
                {
                    return self.joined(&condition, &arms, &assigned, if_token.span);
                }
                (test, _) => (test.decided(), self.block(then_branch)),
            }
        };
        let Some((else_token, otherwise)) = else_branch else {
            return Value::unknown(quote!(#if_token #condition #then));
        };
        let otherwise = self.value(otherwise);
        let tokens = quote!(#if_token #condition #then #else_token { #otherwise });
        Value::new(tokens, then.kind.or(otherwise.kind))
    }

    /// Each arm becomes a function from the assigned variables to its value and their new values.
    fn joined(
        &mut self,
        condition: &TokenStream,
        arms: &[Expr; 2],
        assigned: &[Ident],
        span: proc_macro2::Span,
    ) -> Value {
        let variables: Vec<_> =
            assigned.iter().filter_map(|x| self.scope.get(x)).cloned().collect();
        let state: Vec<_> = (variables.iter())
            .map(|variable @ Variable { name, .. }| match self.scope.is_captured(variable) {
                true => self.value(&parse_quote!(#name)).tokens,
                false => quote!(#name),
            })
            .collect();
        let [then, otherwise] = arms.each_ref().map(|arm| {
            self.scoped(|this| {
                this.scope.depth.closures += 1;
                for variable in &variables {
                    this.scope.declare(Variable { spare_at: None, ..variable.clone() });
                }
                let value = this.value(arm);
                let tokens = code!(span=> |#[allow(unused_mut)] (#(mut #assigned,)*)| {
                    #(let _ = &#assigned;)*
                    (#value, (#(#assigned,)*))
                });
                Value::new(tokens, value.kind)
            })
        });
        let kind = then.kind.clone().or(otherwise.kind.clone());
        let tokens = code!(span=> (match #condition.arms((#(#state,)*), #then, #otherwise) {
            __arms => match (&&&__arms.probe()).joiner() {
                __joiner => {
                    let __value;
                    (__value, (#(#assigned,)*)) = __arms.join(__joiner);
                    __value
                }
            },
        }));
        Value::new(tokens, kind)
    }

    pub(super) fn choice(&mut self, choice: &ExprMatch) -> Value {
        let (value, source) = self.scrutinee(&choice.expr, choice.arms.iter().map(|arm| &arm.pat));
        let (mut arms, mut kind) = (Vec::new(), Kind::Unknown);
        for arm in &choice.arms {
            self.conditionally(&arm.attrs, |this| {
                let mut prologue = Vec::new();
                let (attributes, pattern) =
                    (&arm.attrs, this.pattern(&arm.pat, &source, &mut prologue));
                // A guard may be tried more than once, like the body of a loop.
                let guard = arm.guard.as_ref().map(|(word, guard)| {
                    this.scope.depth.loops += 1;
                    let guard = this.guard(guard, &prologue);
                    this.scope.depth.loops -= 1;
                    quote!(#word #guard)
                });
                let (body, markers) = this.with_markers(|this| this.value(&arm.body));
                let unused = guard.is_some().then(|| quote!(#[allow(unused_variables)]));
                arms.push(
                    quote!(#(#attributes)* #pattern #guard => { #(#unused #prologue)* #(#markers)* #body }),
                );
                kind = std::mem::take(&mut kind).or(body.kind);
            });
        }
        let word = choice.match_token;
        Value::new(quote!(#word (#value) { #(#arms)* }), kind)
    }

    /// Whether an arm ends in what a closure could not return in its place: a borrow, perhaps of a
    /// temporary, or a function, whose type only the `if` makes one with that of the other arm.
    fn needs_native_if(&self, arm: &Expr) -> bool {
        match bare(arm) {
            Expr::Block(arm) => match &arm.block.stmts[..] {
                [Stmt::Expr(only, None)] => self.needs_native_if(only),
                // After other statements, a name may be a variable that they declare.
                [.., Stmt::Expr(last, None)] => {
                    name_of(last).is_none() && self.needs_native_if(last)
                }
                _ => false,
            },
            Expr::Path(path) => {
                self.variable(arm).is_none() && !is_capitalized(last_name(&path.path))
            }
            other => matches!(other, Expr::Reference(_) | Expr::Closure(_)),
        }
    }
}
