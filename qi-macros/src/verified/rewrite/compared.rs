//! Warnings about comparisons, which are plain code too if a side has a type of the user's.

use proc_macro2::{Span, TokenStream};
use quote::format_ident;
use syn::{BinOp, Expr, ExprBinary};

use super::{Rewriter, Value, associated::is_constant_name, place::start_of};
use crate::verified::{
    syntax::{bare, is_capitalized, is_place, is_same_place, last_name},
    types::Kind,
};

/// The marker of one side of an operator, given a `Probe` for it.
pub(super) fn side_marker(probe: &TokenStream, span: Span) -> TokenStream {
    code!(span=> (&&&&&#probe.side()).handed())
}

/// The statement that warns of a side, given a `Computed` for it.
fn verdict(side: &TokenStream, span: Span) -> TokenStream {
    let marker = side_marker(&code!(span=> #side.probe()), span);
    code!(span=> (&&#marker).comparison();)
}

/// Whether this is like `method == Method::Euler`. A unit variant holds nothing to round.
pub(super) fn is_variant_test(test: &ExprBinary) -> bool {
    let is_variant = |side: &Expr| {
        let Expr::Path(side) = bare(side) else { return false };
        is_capitalized(last_name(&side.path)) && !is_constant_name(last_name(&side.path))
    };
    matches!(test.op, BinOp::Eq(_) | BinOp::Ne(_))
        && (is_variant(&test.left) || is_variant(&test.right))
}

impl Rewriter<'_> {
    /// The sides as places, and an expression that must come before them.
    pub(super) fn compared(
        &mut self,
        comparison: &ExprBinary,
    ) -> ([Value; 2], Option<TokenStream>) {
        let sides = [&*comparison.left, &*comparison.right];
        let mut places = sides.map(|side| self.narrowed_place(side));
        if is_variant_test(comparison)
            || sides.iter().any(|it| self.is_exempt(it) || self.is_real(it))
        {
            return (places, None);
        }
        let has_integer = places.iter().any(|place| place.kind == Kind::Discrete);
        let mut notes = TokenStream::new();
        for (side, place) in sides.into_iter().zip(&mut places) {
            if place.kind.is_known() || matches!(bare(side), Expr::Lit(_) | Expr::Binary(_)) {
                continue;
            }
            // Rust compares integers where they lie, which may be in a packed struct.
            let may_be_packed =
                has_integer && matches!(bare(side), Expr::Field(_) | Expr::Index(_));
            // With the same span, the warnings of both sides are one.
            let (span, root) = (start_of(sides[0]), self.scope.root(side));
            let is_local = root.is_some_and(|root| !root.constant);
            if is_local && (may_be_packed || is_same_place(side, side)) {
                let twin =
                    if may_be_packed { place.tokens.clone() } else { self.place(side).tokens };
                let pointer = if may_be_packed {
                    code!(span=> &raw const #twin)
                } else {
                    code!(span=> &#twin)
                };
                notes.extend(self.note(side, &pointer, has_integer, span));
            } else if !may_be_packed {
                let note = self.note(side, &code!(span=> __side), has_integer, span);
                place.tokens = code!(span=> (*match &#place { __side => { #note __side } }));
            }
        }
        (places, (!notes.is_empty()).then(|| code!(Span::call_site()=> { #notes })))
    }

    /// A statement that does nothing but tell the type of a side. That may be inferred only later,
    /// and so is judged at the end of the function, unless a closure must not capture from there.
    fn note(
        &mut self,
        side: &Expr,
        pointer: &TokenStream,
        has_integer: bool,
        span: Span,
    ) -> TokenStream {
        let span = Span::mixed_site().located_at(span);
        let note = if !(has_integer || self.detached || self.context.returns_closure) {
            let name = format_ident!("__side{}", self.context.sides.len(), span = span);
            self.context.sides.push(name.clone());
            code!(span=> #name.is(#pointer);)
        } else if !has_integer && self.scope.root(side).is_some_and(|root| root.is_untyped) {
            self.context.compares_unseen = true;
            return TokenStream::new();
        } else {
            verdict(&code!(span=> __qi::Body::<__E>::at(#pointer)), span)
        };
        // What is never reached borrows nothing.
        code!(span=> #[allow(unreachable_code)] if false { __qi::Body::<__E>::never(); #note })
    }

    /// An end of a range, which the methods of the range compare.
    pub(super) fn range_end(&mut self, end: &Expr) -> TokenStream {
        let (value, span) = (self.value(end), start_of(end));
        if value.kind.is_known()
            || self.is_exempt(end)
            || matches!(bare(end), Expr::Binary(_) | Expr::Unary(_)) && !is_place(end)
        {
            return code!(span=> (#value));
        }
        let note = self.note(end, &code!(span=> &__end), true, span);
        code!(span=> (match #value { __end => { #note __end } }))
    }

    /// The body of the function, followed by the verdicts on the sides of its comparisons.
    pub(super) fn with_verdicts(&self, code: &TokenStream) -> TokenStream {
        let sides = &self.context.sides;
        if sides.is_empty() {
            return code.clone();
        }
        let verdicts = sides.iter().map(|side| verdict(&quote::quote!(#side), side.span()));
        code!(Span::call_site()=>
            #(let #sides = __qi::Body::<__E>::unknown();)*
            if true { #code } else { #(#verdicts)* __qi::Body::<__E>::never() }
        )
    }
}
