//! Reading and writing the sides of a comparison as the premises narrow them.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Block, Expr, ExprMethodCall, Stmt, parse_quote};

use super::{Rewriter, Value, fact::Premise, place::start_of};
use crate::verified::{
    borrows::may_stay_borrowed,
    macros::Call,
    scope::Made,
    syntax::{attributes_of, bare, is_place},
    uses::Uses,
};

/// Whether the block never comes to its end.
pub(super) fn diverges(block: &Block) -> bool {
    block.stmts.last().is_some_and(|last| {
        attributes_of(last).is_empty()
            && match last {
                Stmt::Expr(Expr::Macro(syn::ExprMacro { mac, .. }), _)
                | Stmt::Macro(syn::StmtMacro { mac, .. }) => {
                    matches!(Call::parse(mac), Ok(Call::Panic(_)))
                }
                Stmt::Expr(jump, _) => {
                    matches!(bare(jump), Expr::Return(_) | Expr::Break(_) | Expr::Continue(_))
                }
                _ => false,
            }
    })
}

impl Rewriter<'_> {
    /// Rewrites code that the premises hold for, and gives them back as they are after it.
    pub(super) fn assuming<T>(
        &mut self,
        premises: Vec<Premise>,
        rewrite: impl FnOnce(&mut Self) -> T,
    ) -> (T, Vec<Premise>) {
        let start = self.facts.premises.len();
        self.facts.premises.extend(premises);
        let result = rewrite(self);
        (result, self.facts.premises.split_off(start))
    }

    /// The place of a side, which is only read.
    pub(super) fn narrowed_place(&mut self, expression: &Expr) -> Value {
        let sides = if is_place(expression) { self.sides(expression) } else { Vec::new() };
        let (span, place) = (start_of(expression), self.real_place(expression));
        let tokens =
            sides.iter().fold(place.tokens, |place, side| code!(span=> (*#side.view(&#place))));
        Value::new(tokens, place.kind)
    }

    /// The same for an operand. Arithmetic looks through a reference, so `x` may stand for `*x`.
    pub(super) fn narrowed_operand(&mut self, place: &Expr) -> Value {
        if self.facts.premises.is_empty() {
            return self.real_place(place);
        }
        let target = parse_quote!(*#place);
        let is_narrowed = !self.sides(&target).is_empty();
        self.narrowed_place(if is_narrowed { &target } else { place })
    }

    /// The value of an expression, given as it is without the premises.
    pub(super) fn narrowed_value(&mut self, expression: &Expr, value: Value) -> Value {
        let (sides, span) = (self.sides(expression), start_of(expression));
        let tokens =
            sides.iter().fold(value.tokens, |value, side| code!(span=> #side.value(#value)));
        Value::new(tokens, value.kind)
    }

    /// For each place that the premises narrow and the code assigns: that place, and its `Side`.
    pub(super) fn assigned_sides(
        &mut self,
        premises: &[Premise],
        code: &Uses,
    ) -> Vec<(Expr, TokenStream)> {
        let side = |premise: &Premise| {
            let place = code.assigned(&premise.subjects[0].text)?;
            let is_outer = Uses::of([place]).places.iter().all(|it| !code.bound.contains(&it.root));
            let side =
                self.side(premise, place).filter(|_| is_outer && self.scope.may_change(place))?;
            Some((place.clone(), side))
        };
        premises.iter().filter_map(side).collect()
    }

    /// Statements that narrow those places where they stand. What the code then assigns to them may
    /// depend on their old values, or it may leave them as they are.
    pub(super) fn narrowed_in_place(
        &mut self,
        premises: &[Premise],
        code: impl FnOnce() -> Uses,
    ) -> TokenStream {
        let mut statements = TokenStream::new();
        if premises.is_empty() {
            return statements;
        }
        for (place, side) in self.assigned_sides(premises, &code()) {
            if self.scope.root(&place).is_some_and(|root| !may_stay_borrowed(root, self.source)) {
                let place = self.place(&place);
                statements.extend(quote!(#side.narrow(&mut #place);));
            }
        }
        statements
    }

    /// Whether a closure that the method is given is done with when the statement ends. Only such a
    /// closure may borrow a fact.
    pub(super) fn is_prompt(&self, call: &ExprMethodCall) -> bool {
        let maps_array = call.method == "map"
            && (is_place(&call.receiver) && self.made(&call.receiver) != Made::Iterator
                || matches!(bare(&call.receiver), Expr::Array(_)));
        !self.context.returns_closure && maps_array
            || self.facts.consumed.contains(&std::ptr::from_ref(call))
    }
}
