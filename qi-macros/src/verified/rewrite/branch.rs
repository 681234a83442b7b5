//! `if` and `match`.
//!
//! An undecided `if` whose arms only give a value and assign variables evaluates both, and joins
//! them on the spot. Any other undecided condition forks: the function runs again.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Arm, Expr, ExprIf, ExprMatch, Ident, Stmt, parse_quote};

use super::{
    Rewriter, Value,
    condition::{Test, binds},
    fact::Premise,
    narrow::diverges,
};
use crate::verified::{
    effects,
    scope::Variable,
    syntax::{bare, is_capitalized, last_name, name_of},
    types::Kind,
    uses::Uses,
};

impl Rewriter<'_> {
    pub(super) fn branch(&mut self, branch: &ExprIf) -> Value {
        match self.selection(branch).or_else(|| self.store(branch)) {
            Some(value) => {
                self.facts.after.clear();
                value
            }
            None => self.general_branch(branch),
        }
    }

    /// Leaves in `facts.after` the premises of the only arm that comes to its end.
    pub(super) fn general_branch(&mut self, branch: &ExprIf) -> Value {
        let ExprIf { if_token, cond, then_branch, else_branch, .. } = branch;
        let otherwise = else_branch.as_ref().map_or(parse_quote!({}), |(_, arm)| (**arm).clone());
        let arms = [parse_quote!(#then_branch), otherwise];
        let (condition, (then, held), fails, narrowing) = if binds(cond) {
            self.scoped(|this| {
                let mut prologue = Vec::new();
                let (condition, then) = (this.chain(cond, &mut prologue), this.block(then_branch));
                let then = Value::new(quote!({ #(#prologue)* #then }), then.kind);
                (condition, (then, Vec::new()), Vec::new(), Default::default())
            })
        } else {
            match (self.informed_test(cond), effects::assigned(&arms, &self.scope)) {
                ((Test::Open(condition), [fails, holds]), Some(assigned))
                    if !arms.iter().any(|arm| self.needs_native_if(arm)) =>
                {
                    let value =
                        self.joined(&condition, &arms, [holds, fails], &assigned, if_token.span);
                    self.facts.after.clear();
                    return value;
                }
                ((test, [fails, holds]), _) => {
                    let narrowing =
                        [&holds, &fails].map(|it| self.narrowed_in_place(it, || Uses::of(&arms)));
                    (
                        test.decided(),
                        self.assuming(holds, |this| this.block(then_branch)),
                        fails,
                        narrowing,
                    )
                }
            }
        };
        let [entered, passed]: [TokenStream; 2] = narrowing;
        let head = match entered.is_empty() {
            true => quote!(#if_token #condition #then),
            false => quote!(#if_token #condition { #entered #then }),
        };
        let (otherwise, mut failed) = self.assuming(fails, |this| this.value(&arms[1]));
        if matches!(arms[1], Expr::If(_)) {
            failed.append(&mut self.facts.after);
        }
        self.facts.after = match &arms[1] {
            _ if diverges(then_branch) => failed,
            Expr::Block(otherwise) if diverges(&otherwise.block) => held,
            _ => Vec::new(),
        };
        match else_branch {
            None if passed.is_empty() => Value::unknown(head),
            None => Value::unknown(code!(if_token.span=> #head else { #passed })),
            Some((else_token, _)) => Value::new(
                quote!(#head #else_token { #passed #otherwise }),
                then.kind.or(otherwise.kind),
            ),
        }
    }

    /// Each arm becomes a function from the assigned variables to its value and their new values.
    fn joined(
        &mut self,
        condition: &TokenStream,
        arms: &[Expr; 2],
        premises: [Vec<Premise>; 2],
        assigned: &[Ident],
        span: Span,
    ) -> Value {
        // The sides are found before the variables move into the arms.
        let (uses, mut names, mut sides) = (Uses::of(arms), Vec::new(), Vec::new());
        let narrowing = premises.each_ref().map(|premises| {
            let mut statements = TokenStream::new();
            for (variable, side) in self.assigned_sides(premises, &uses) {
                let name = format_ident!("__side{}", names.len(), span = Span::mixed_site());
                statements.extend(quote!(#name.narrow(&mut #variable);));
                names.push(name);
                sides.push(side);
            }
            statements
        });
        let variables: Vec<_> =
            assigned.iter().filter_map(|x| self.scope.get(x)).cloned().collect();
        let state: Vec<_> = (variables.iter())
            .map(|variable @ Variable { name, .. }| match self.scope.is_captured(variable) {
                true => self.value(&parse_quote!(#name)).tokens,
                false => quote!(#name),
            })
            .collect();
        let [then, otherwise] = [0, 1].map(|i| {
            let (arm, narrowing) = (&arms[i], &narrowing[i]);
            self.scoped(|this| {
                this.scope.depth.closures += 1;
                this.facts.premises.extend(premises[i].clone());
                for variable in &variables {
                    this.scope.declare(Variable { spare_at: None, ..variable.clone() });
                }
                let value = this.value(arm);
                let tokens = code!(span=> |#[allow(unused_mut)] (#(mut #assigned,)*)| {
                    #(let _ = &#assigned;)*
                    #narrowing
                    (#value, (#(#assigned,)*))
                });
                Value::new(tokens, value.kind)
            })
        });
        let kind = then.kind.clone().or(otherwise.kind.clone());
        let tokens = code!(span=> (match (#condition, #(#sides,)*) {
            (__condition, #(#names,)*) => match __condition.arms((#(#state,)*), #then, #otherwise) {
                __arms => match (&&&__arms.probe()).joiner() {
                    __joiner => {
                        let __value;
                        (__value, (#(#assigned,)*)) = __arms.join(__joiner);
                        __value
                    }
                },
            },
        }));
        Value::new(tokens, kind)
    }

    pub(super) fn choice(&mut self, choice: &ExprMatch) -> Value {
        let (value, source) = self.scrutinee(&choice.expr, choice.arms.iter().map(|arm| &arm.pat));
        let (mut arms, mut kind) = (Vec::new(), Kind::Unknown);
        // What the guards so far imply where they fail. One that was not tried has an empty fact.
        let (mut failed, outer) = (Vec::new(), self.scope.variables.len());
        for (index, arm) in choice.arms.iter().enumerate() {
            // The same pattern binds the same values.
            let spelling = |arm: &Arm| arm.pat.to_token_stream().to_string();
            if index > 0 && spelling(arm) != spelling(&choice.arms[index - 1]) {
                Self::forget_variables(&mut failed, outer);
            }
            self.conditionally(&arm.attrs, |this| {
                let mut prologue = Vec::new();
                let (attributes, pattern) =
                    (&arm.attrs, this.pattern(&arm.pat, &source, &mut prologue));
                arm.guard.iter().for_each(|(_, guard)| this.outdate(&mut failed, &Uses::of([&**guard])));
                this.facts.premises.extend(failed.clone());
                // A guard may be tried more than once, like the body of a loop.
                let guard = arm.guard.as_ref().map(|(word, guard)| {
                    this.scope.depth.loops += 1;
                    let guard = match arm.attrs.is_empty() && !spelling(arm).contains('|') {
                        true => this.guard(guard, &prologue),
                        false => this.without_facts(|this| this.guard(guard, &prologue)),
                    };
                    failed.append(&mut this.facts.after);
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
