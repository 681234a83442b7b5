//! Operators, assignments and casts.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{
    BinOp, Expr, ExprAssign, ExprBinary, ExprCast, ExprUnary, UnOp, parse_quote, spanned::Spanned,
};

use super::{Rewriter, Value, body, place::start_of, probe};
use crate::verified::{
    effects::{self, is_compound_assignment},
    syntax::{bare, count, is_place, is_same_place, mentions, root_of},
    types::Kind,
};

/// The variant of `Binary` for an arithmetic operator or its assignment.
fn arithmetic(operator: &BinOp) -> Option<TokenStream> {
    let variant = match operator {
        BinOp::Add(_) | BinOp::AddAssign(_) => quote!(Add),
        BinOp::Sub(_) | BinOp::SubAssign(_) => quote!(Sub),
        BinOp::Mul(_) | BinOp::MulAssign(_) => quote!(Mul),
        BinOp::Div(_) | BinOp::DivAssign(_) => quote!(Div),
        BinOp::Rem(_) | BinOp::RemAssign(_) => quote!(Rem),
        _ => return None,
    };
    Some(quote!(__qi::Binary::#variant))
}

/// A value as an operand.
fn operand_from(value: Value, span: Span) -> Value {
    let body = body(span);
    let tokens = match value.kind {
        Kind::Discrete => code!(span=> (#value)),
        Kind::Real => code!(span=> #body::owned(#value)),
        _ => code!(span=> #body::operand(#value)),
    };
    Value::new(tokens, if matches!(value.kind, Kind::List(_)) { Kind::Unknown } else { value.kind })
}

fn detached(operand: Value, span: Span) -> Value {
    match operand.kind {
        Kind::Discrete => operand,
        _ => Value::new(code!(span=> __qi::Body::<__E>::detach(#operand)), operand.kind),
    }
}

impl Rewriter<'_> {
    /// An integer as it is, or a real number in a wrapper that owns or borrows it. No other type
    /// compiles, which is what keeps rounded arithmetic out.
    pub(super) fn operand(&mut self, expression: &Expr) -> Value {
        let span = start_of(expression);
        if !is_place(expression) {
            return operand_from(self.value(expression), span);
        }
        let is_spare = self.variable(expression).is_some_and(|x| self.scope.is_spare(x));
        let place =
            if is_spare { self.real_place(expression) } else { self.narrowed_operand(expression) };
        let body = body(span);
        match place.kind {
            Kind::Discrete => place,
            _ if is_spare => operand_from(self.narrowed_value(expression, place), span),
            Kind::Real => Value::new(code!(span=> #body::borrowed(&#place)), Kind::Real),
            _ => Value::unknown(code!(span=> #body::lend(&#place))),
        }
    }

    /// An operand that is still needed after `later` has run, which may change its place.
    pub(super) fn operand_before(&mut self, expression: &Expr, later: &Expr) -> Value {
        let may_change = self.scope.may_change(expression) && !effects::is_pure(later, &self.scope);
        let operand = self.operand(expression);
        if may_change { detached(operand, start_of(expression)) } else { operand }
    }

    pub(super) fn unary(&mut self, unary: &ExprUnary) -> Value {
        match (&unary.op, bare(&unary.expr)) {
            (UnOp::Neg(_), Expr::Lit(literal)) => Self::literal(&literal.lit, true),
            (operator, operand) => {
                let (span, operand) = (operator.span(), self.operand(operand));
                // Unlike `-`, a call can wait for its type to be inferred.
                let tokens = match (operator, &operand.kind) {
                    (UnOp::Neg(_), Kind::Unknown) => {
                        code!(span=> __qi::Body::<__E>::negate(#operand))
                    }
                    _ => code!(span=> (#operator #operand)),
                };
                Value::new(tokens, operand.kind)
            }
        }
    }

    pub(super) fn binary(&mut self, binary: &ExprBinary) -> Value {
        let ExprBinary { left, op, right, .. } = binary;
        if is_compound_assignment(op) {
            return self.update(left, op, right);
        }
        if let Some((test, _)) = self.binary_test(binary) {
            return Value::new(test.decided(), Kind::Discrete);
        }
        let (first, steps) = self.steps(binary);
        if steps.is_empty() {
            return first;
        }
        Value::new(code!(op.span()=> (match #first { mut __t => { #steps __t } })), Kind::Real)
    }

    /// `a * b + c - d` as a first value `__t`, and statements that update it where it stands. Moving
    /// a form from one operator to the next would cost as much as the arithmetic.
    fn steps(&mut self, binary: &ExprBinary) -> (Value, TokenStream) {
        let ExprBinary { left, op, right, .. } = binary;
        if let Some(square) = self.square(binary) {
            return (square, TokenStream::new());
        }
        let is_step = |op: &BinOp| arithmetic(op).is_some() && !is_compound_assignment(op);
        let left = match (bare(left), arithmetic(op)) {
            (Expr::Binary(earlier), Some(f)) if is_step(&earlier.op) => {
                let (first, steps) = self.steps(earlier);
                if first.kind == Kind::Real {
                    let (body, y) = (body(op.span()), self.operand(right));
                    return (first, code!(op.span()=> #steps #body::update(&mut __t, #f, #y);));
                }
                operand_from(first, start_of(left))
            }
            _ => self.operand_before(left, right),
        };
        let right = self.operand(right);
        let value = Value::new(code!(op.span()=> (#left #op #right)), left.kind.or(right.kind));
        (value, TokenStream::new())
    }

    /// `x * x`, `-x * x` and `a * x * x`. Both factors are named, and compared by their address.
    fn square(&mut self, product: &ExprBinary) -> Option<Value> {
        let (BinOp::Mul(star), x) = (&product.op, &product.right) else { return None };
        let (span, body) = (star.span, body(star.span));
        let (factor, negated, twin) = match bare(&product.left) {
            twin if is_same_place(twin, x) => (None, false, twin),
            Expr::Unary(ExprUnary { op: UnOp::Neg(_), expr, .. }) if is_same_place(expr, x) => {
                (None, true, &**expr)
            }
            Expr::Binary(ExprBinary { left, op: BinOp::Mul(_), right, .. })
                if is_same_place(right, x) && !is_same_place(left, x) =>
            {
                (Some(self.operand(left)), false, &**right)
            }
            _ => return None,
        };
        let (twin, x) = (self.operand(twin), self.operand(x));
        let kind = factor.as_ref().map_or(Kind::Unknown, |a| a.kind.clone()).or(x.kind.clone());
        let square = match factor {
            Some(factor) => code!(span=> #body::scaled_square(#factor, #twin, #x)),
            None => code!(span=> #body::square(#twin, #x)),
        };
        Some(Value::new(if negated { code!(span=> (-#square)) } else { square }, kind))
    }

    /// `target += change` and its kin.
    fn update(&mut self, target: &Expr, operator: &BinOp, change: &Expr) -> Value {
        let (span, place) = (operator.span(), self.place(target));
        if matches!(operator, BinOp::MulAssign(_)) && is_same_place(target, change) {
            let square = self.value(&parse_quote!(#target * #change));
            return Value::unknown(code!(span=> #place = #square));
        }
        let change = self.change(target, change);
        let (body, sides) = (body(span), self.sides(target));
        Value::unknown(match arithmetic(operator) {
            _ if place.kind == Kind::Discrete => quote!(#place #operator #change),
            Some(f) => code!(span=> match #change {
                __y => {
                    #(#sides.narrow(&mut #place);)*
                    #body::update(&mut #place, #f, __y)
                }
            }),
            None => {
                code!(span=> match #change { __y => *#body::discrete(&mut #place) #operator __y })
            }
        })
    }

    /// The right side of an update, which must not borrow from the left.
    fn change(&mut self, target: &Expr, change: &Expr) -> Value {
        let overlaps = is_place(change) && root_of(change) == root_of(target);
        let operand = self.operand(change);
        if overlaps { detached(operand, start_of(change)) } else { operand }
    }

    pub(super) fn assignment(&mut self, assignment: &ExprAssign) -> Value {
        let ExprAssign { left, eq_token, right, .. } = assignment;
        let own = self.variable(left).filter(|x| !self.scope.is_captured(x)).cloned();
        if own.is_none()
            && let Expr::Binary(sum) = bare(right)
            && let Some(f) = arithmetic(&sum.op).filter(|_| !is_compound_assignment(&sum.op))
            && is_same_place(left, &sum.left)
            && !is_same_place(left, &sum.right)
            && effects::is_pure(&sum.right, &self.scope)
            && self.sides(left).is_empty()
        {
            return self.assignment_in_place(left, sum, &f);
        }
        // The old value of `s` in `s = s + x` is about to be dropped, so the sum may take it.
        let is_spare = own.as_ref().is_some_and(|variable| {
            count(right, &variable.name.to_string()) == 1
                && !["break", "continue"].iter().any(|jump| mentions(right, jump))
        });
        let spare = |rewriter: &mut Self, at| {
            let variable = own.as_ref().and_then(|own| rewriter.scope.get_mut(&own.name));
            variable.into_iter().for_each(|variable| variable.spare_at = at);
        };
        let depth = self.scope.depth;
        spare(self, is_spare.then_some(depth));
        let value = self.value(right);
        spare(self, None);
        let target = self.assignee(left);
        Value::unknown(quote!(#target #eq_token #value))
    }

    /// `v[i] = v[i] + x`, where `x` changes nothing and so may be evaluated first. Names from
    /// different macros may look alike, so the addresses decide.
    fn assignment_in_place(&mut self, target: &Expr, sum: &ExprBinary, f: &TokenStream) -> Value {
        let (span, operator) = (sum.op.span(), &sum.op);
        let (place, twin, body) = (self.place(target), self.place(&sum.left), body(span));
        let change = self.change(target, &sum.right);
        Value::unknown(code!(span=> match #change {
            __y if ::core::ptr::eq(&#place, &#twin) => #body::update(&mut #place, #f, __y),
            __y => #place = #body::lend(&#twin) #operator __y,
        }))
    }

    fn assignee(&mut self, target: &Expr) -> TokenStream {
        let mut parts = |parts: &syn::punctuated::Punctuated<Expr, _>| {
            parts.iter().map(|part| self.assignee(part)).collect::<Vec<_>>()
        };
        match bare(target) {
            Expr::Tuple(tuple) => {
                let parts = parts(&tuple.elems);
                quote!((#(#parts,)*))
            }
            Expr::Array(array) => {
                let parts = parts(&array.elems);
                quote!([#(#parts),*])
            }
            Expr::Infer(_) | Expr::Range(syn::ExprRange { start: None, end: None, .. }) => {
                quote!(#target)
            }
            _ => self.place(target).tokens,
        }
    }

    pub(super) fn cast(&mut self, cast: &ExprCast) -> Value {
        let ExprCast { expr, as_token, ty, .. } = cast;
        let (span, value, kind) = (as_token.span, self.value(expr), Kind::of(ty));
        let (body, probe) = (body(span), probe(&code!(span=> &__value), span));
        let source = match value.kind {
            _ if kind == Kind::Real => return Self::conversion(value, span),
            Kind::Real => {
                return Value::refusal(
                    cast,
                    "`#[verified]` cannot cast a real number to another type; keep it an `f64` \
                     (`floor`, `ceil`, `round` and `trunc` are enclosed), or put `#[verified]` on \
                     the whole module",
                );
            }
            Kind::Discrete => code!(span=> (#value)),
            _ => code!(span=> (match #value { __value => #probe.cast(__value) })),
        };
        let ty = crate::verified::types::generalized(ty);
        match kind {
            Kind::Discrete => Value::new(code!(span=> (#source #as_token #ty)), kind),
            _ => {
                Value::new(code!(span=> #body::clean(#source #as_token #ty, __qi::Site::NEW)), kind)
            }
        }
    }

    /// `value as f64`.
    pub(super) fn conversion(value: Value, span: Span) -> Value {
        match value.kind {
            Kind::Real => value,
            _ => Value::new(code!(span=> __qi::Body::<__E>::convert(#value)), Kind::Real),
        }
    }
}
