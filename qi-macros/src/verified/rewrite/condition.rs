//! Comparisons, and the conditions made of them.

use std::mem::take;

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{
    BinOp, Expr, ExprBinary, ExprMethodCall, RangeLimits, UnOp, parse_quote, spanned::Spanned,
};

use super::{Rewriter, body, fact::Implied, handed::after};
use crate::verified::{
    effects,
    syntax::{bare, is_same_place},
    types::Kind,
    uses::Uses,
};

/// A rewritten condition.
pub(super) enum Test {
    /// Code of type `bool`.
    Plain(TokenStream),
    /// Code of type `Condition`, which may be undecided.
    Open(TokenStream),
}

impl Test {
    /// The outcome on the path that this run follows.
    pub fn decided(self) -> TokenStream {
        match self {
            Self::Plain(outcome) => outcome,
            Self::Open(condition) => quote!(#condition.decide()),
        }
    }

    pub fn condition(self) -> TokenStream {
        match self {
            Self::Plain(outcome) => quote!(__qi::Condition::<__E>::known(#outcome)),
            Self::Open(condition) => condition,
        }
    }
}

/// Whether the condition binds variables with `let`.
pub(super) fn binds(condition: &Expr) -> bool {
    match condition {
        Expr::Binary(ExprBinary { left, op: BinOp::And(_), right, .. }) => {
            binds(left) || binds(right)
        }
        other => matches!(other, Expr::Let(_)),
    }
}

impl Rewriter<'_> {
    /// The condition, and the premises that follow from its outcomes.
    pub(super) fn informed_test(&mut self, condition: &Expr) -> (Test, Implied) {
        self.forget(|| Uses::of([condition]));
        let test = match bare(condition) {
            Expr::Binary(binary) => self.binary_test(binary),
            Expr::MethodCall(call) => (self.range_test(call))
                .or_else(|| self.class_test(call).map(|test| (test, Implied::default()))),
            Expr::Unary(syn::ExprUnary { op: not @ UnOp::Not(_), expr, .. }) => {
                let (test, [fails, holds]) = self.informed_test(expr);
                let test = match test {
                    Test::Plain(outcome) => {
                        Test::Plain(quote!((#not __qi::Body::<__E>::operand(#outcome))))
                    }
                    Test::Open(condition) => Test::Open(quote!((#not #condition))),
                };
                Some((test, [holds, fails]))
            }
            _ => None,
        };
        test.unwrap_or_else(|| {
            let outcome = self.value(condition);
            (Test::Plain(quote!((#outcome))), Implied::default())
        })
    }

    /// `None` for an operator that is neither a comparison nor `&&` nor `||`.
    pub(super) fn binary_test(&mut self, binary: &ExprBinary) -> Option<(Test, Implied)> {
        let (op, span) = (&binary.op, binary.op.span());
        let relation = match op {
            BinOp::Lt(_) => code!(span=> less),
            BinOp::Le(_) => code!(span=> at_most),
            BinOp::Gt(_) => code!(span=> greater),
            BinOp::Ge(_) => code!(span=> at_least),
            BinOp::Eq(_) => code!(span=> equal),
            BinOp::Ne(_) => code!(span=> unequal),
            BinOp::And(_) => return Some(self.connective(binary, &code!(span=> and), span)),
            BinOp::Or(_) => return Some(self.connective(binary, &code!(span=> or), span)),
            _ => return None,
        };
        let ([left, right], notes) = self.compared(binary);
        if left.kind == Kind::Discrete || right.kind == Kind::Discrete {
            let test = after(notes, code!(span=> (#left #op #right)), span);
            return Some((Test::Plain(test), Implied::default()));
        }
        let (body, site) = (body(span), after(notes, self.comparison_site(span), span));
        let (given, implied) = self.given(binary);
        Some((Test::Open(code!(span=> #body::#relation(&#left, &#right, #site, #given))), implied))
    }

    /// `a && b` stays undecided if `b` can be evaluated without knowing `a`.
    fn connective(
        &mut self,
        binary: &ExprBinary,
        method: &TokenStream,
        span: Span,
    ) -> (Test, Implied) {
        let ((left, mut implied), operator) = (self.informed_test(&binary.left), &binary.op);
        // The outcome of the left side that leads to the right. It is the only one of the whole that
        // tells the outcomes of both.
        let onward = usize::from(matches!(operator, BinOp::And(_)));
        let is_pure = effects::is_pure(&binary.right, &self.scope);
        let ((right, mut later), mut premises) =
            self.assuming(take(&mut implied[onward]), |this| {
                this.scoped(|this| {
                    this.scope.depth.closures += usize::from(is_pure);
                    this.informed_test(&binary.right)
                })
            });
        premises.append(&mut later[onward]);
        implied = Implied::default();
        implied[onward] = premises;
        let test = match (left, right) {
            (left @ Test::Open(_), right) | (left, right @ Test::Open(_)) if is_pure => {
                let (left, right) = (left.condition(), right.condition());
                Test::Open(code!(span=> #left.#method(|| #right)))
            }
            (left, right) => {
                let (left, right) = (left.decided(), right.decided());
                Test::Plain(code!(span=> (#left #operator #right)))
            }
        };
        (test, implied)
    }

    /// `(a..b).contains(&x)`, as two comparisons.
    pub(super) fn range_test(&mut self, call: &ExprMethodCall) -> Option<(Test, Implied)> {
        let (Expr::Range(range), Some(Expr::Reference(x))) =
            (bare(&call.receiver), call.args.first())
        else {
            return None;
        };
        let (span, x) = (call.method.span(), &x.expr);
        // The number is evaluated twice, and the upper end perhaps not at all.
        let is_inert =
            |code: &Expr| is_same_place(code, code) || effects::is_pure(code, &self.scope);
        if call.method != "contains" || !is_inert(x) || !range.end.as_deref().is_none_or(is_inert) {
            return None;
        }
        let below = match range.limits {
            RangeLimits::HalfOpen(_) => code!(span=> <),
            RangeLimits::Closed(_) => code!(span=> <=),
        };
        let test = match (&range.start, &range.end) {
            (Some(lo), Some(hi)) => code!(span=> (#lo) <= (#x) && (#x) #below (#hi)),
            (Some(lo), None) => code!(span=> (#lo) <= (#x)),
            (None, Some(hi)) => code!(span=> (#x) #below (#hi)),
            (None, None) => return None,
        };
        // Inside a loop, no variable counts as used for the last time.
        Some(self.scoped(|this| {
            this.scope.depth.loops += 1;
            this.informed_test(&parse_quote!(#test))
        }))
    }

    /// A condition that may bind variables. The statements in `prologue` must follow it.
    pub(super) fn chain(
        &mut self,
        condition: &Expr,
        prologue: &mut Vec<TokenStream>,
    ) -> TokenStream {
        match condition {
            Expr::Binary(ExprBinary { left, op, right, .. }) if binds(condition) => {
                let (left, right) = (self.chain(left, prologue), self.chain(right, prologue));
                quote!(#left #op #right)
            }
            Expr::Let(syn::ExprLet { let_token, pat, eq_token, expr, .. }) => {
                self.forget(|| Uses::of([condition]));
                let (value, source) = self.scrutinee(expr, [&**pat]);
                let pattern = self.pattern(pat, &source, prologue);
                quote!(#let_token #pattern #eq_token (#value))
            }
            _ => self.guard(condition, prologue),
        }
    }

    /// A condition that is tested before the statements in `prologue` have run. What it implies
    /// holds to the end of the scope.
    pub(super) fn guard(&mut self, condition: &Expr, prologue: &[TokenStream]) -> TokenStream {
        let (test, [fails, holds]) = self.informed_test(condition);
        let outcome = test.decided();
        self.facts.premises.extend(holds);
        self.facts.after = fails;
        if prologue.is_empty() {
            return outcome;
        }
        quote!(({ #(#[allow(unused_variables, unused_mut)] #prologue)* #outcome }))
    }
}
