//! `for`, `while` and `loop`, and the search for an invariant where their exit stays undecided.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{Block, Expr, ExprForLoop, ExprLoop, ExprWhile, Label, Pat, visit::Visit};

use super::{Rewriter, Value, condition::binds, pattern::Source, probe};
use crate::verified::{
    state::State,
    syntax::{bare, mentions},
    types::Kind,
    uses::Uses,
};

impl Rewriter<'_> {
    pub(super) fn for_loop(&mut self, each: &ExprForLoop) -> Value {
        let ExprForLoop { label, for_token, pat, in_token, expr, body, .. } = each;
        let (items, exclusive) = (self.items(expr), self.seems_exclusive(expr));
        let (items, is_total) = (self.iterated(expr, items), self.is_total(expr));
        let is_range = matches!(bare(expr), Expr::Range(_));
        let kind = if is_range { Kind::Discrete } else { Kind::Unknown };
        // A loop that only limits its turns is searched at the end of each, for a loop that may end there.
        let is_limit = is_range && matches!(**pat, Pat::Wild(_)) && !mentions(body, "continue");
        let span = for_token.span;
        let search = is_limit.then(|| self.search(None, body, true, span)).flatten();
        self.scoped(|this| {
            this.scope.depth.loops += 1;
            let mut prologue = Vec::new();
            let source = Source { kind, exclusive, is_total, ..Source::default() };
            let (pattern, body) = (this.pattern(pat, &source, &mut prologue), this.block(body));
            let head = quote!(#label #for_token #pattern #in_token (#items));
            Value::unknown(match search {
                None => quote!(#head { #(#prologue)* #body }),
                Some(search) => code!(span=> {
                    let mut __invariant = __qi::Invariant::<__E>::NEW;
                    #head {
                        if true { #body }
                        if __invariant.is_due() { #search }
                        if __invariant.may_end() { break; }
                    }
                }),
            })
        })
    }

    pub(super) fn while_loop(&mut self, repeat: &ExprWhile) -> Value {
        let ExprWhile { label, while_token, cond, body, .. } = repeat;
        let span = while_token.span;
        if binds(cond) {
            return self.scoped(|this| {
                this.scope.depth.loops += 1;
                let mut prologue = vec![tick(span)];
                let condition = this.without_facts(|this| this.chain(cond, &mut prologue));
                let body = this.block(body);
                Value::unknown(quote!(#label #while_token #condition { #(#prologue)* #body }))
            });
        }
        let search = self.search(Some(cond), body, true, span);
        let (turn, declarations) = self.scoped(|this| {
            this.scope.depth.loops += 1;
            this.with_markers(|this| {
                let (test, implied) = this.informed_test(cond);
                let [left, entered] = implied.each_ref().map(|premises| {
                    this.narrowed_in_place(premises, || Uses::of_statements(&body.stmts))
                });
                let [_, premises] = implied;
                let (test, (body, _)) =
                    (test.decided(), this.assuming(premises, |this| this.block(body)));
                code!(span=> if #test { #entered #body } else { #left break; })
            })
        });
        repeated(label, &quote!(#(#declarations)* #turn), search, span)
    }

    pub(super) fn endless_loop(&mut self, repeat: &ExprLoop) -> Value {
        let ExprLoop { label, loop_token, body, .. } = repeat;
        let search = self.search(None, body, false, loop_token.span);
        let body = self.scoped(|this| {
            this.scope.depth.loops += 1;
            this.block(body)
        });
        repeated(label, &body.tokens, search, loop_token.span)
    }

    /// The code that shows the state of a loop to its `Invariant`, if all of that state is known.
    fn search(
        &mut self,
        condition: Option<&Expr>,
        body: &Block,
        may_skip: bool,
        span: Span,
    ) -> Option<TokenStream> {
        let uses = Uses::visiting(|uses| {
            condition.into_iter().for_each(|condition| uses.visit_expr(condition));
            uses.visit_block(body);
        });
        if !self.repeatable || self.scope.has_cell() {
            return None;
        }
        let state = State::of(&uses, condition, body, may_skip, &self.scope, self.source)?;
        let mut places = |places: &[Expr]| -> (Vec<_>, Vec<_>) {
            let places = places.iter().map(|place| self.place(place));
            places.map(|place| (probe(&quote!(&#place), span), place)).unzip()
        };
        let ((probes, carried), (handed, _)) = (places(&state.changed), places(&state.handed));
        Some(code!(span=>
            #(#probes.carry(&#carried, &mut __invariant);)*
            #(#handed.hand(&mut __invariant);)*
            __invariant.check();
            #(#probes.widen(&mut #carried, &mut __invariant);)*
        ))
    }
}

/// The search is written after the turn, from which the types of the state are inferred.
fn repeated(
    label: &Option<Label>,
    turn: &TokenStream,
    search: Option<TokenStream>,
    span: Span,
) -> Value {
    let tick = tick(span);
    Value::unknown(match search {
        None => code!(span=> #label loop { #tick #turn }),
        Some(search) => code!(span=> {
            let mut __invariant = __qi::Invariant::<__E>::NEW;
            #label loop {
                if __invariant.takes_turn() { #turn } else { #search }
            }
        }),
    })
}

/// Counts a turn against the budget, on a path that is in doubt.
fn tick(span: Span) -> TokenStream {
    code!(span=> __qi::Body::<__E>::tick();)
}
