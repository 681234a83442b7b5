//! Variables, constants, fields and elements. Where plain Rust copies, the expansion clones.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Expr, ExprPath, ExprReference, spanned::Spanned, visit_mut::VisitMut};

use super::{Rewriter, Value, probe};
use crate::verified::{
    scope::Variable,
    syntax::{bare, is_capitalized, last_name, name_of},
    types::{Generalize, Kind, member_of_f64},
};

impl Rewriter<'_> {
    /// The variable that is the whole expression.
    pub(super) fn variable(&self, expression: &Expr) -> Option<&Variable> {
        self.scope.get(name_of(expression)?).filter(|variable| !variable.constant)
    }

    /// The expression where it is borrowed, assigned or taken apart. A suffix may follow it.
    pub(super) fn place(&mut self, expression: &Expr) -> Value {
        match bare(expression) {
            Expr::Path(path) => match name_of(expression).and_then(|name| self.scope.get(name)) {
                Some(table @ Variable { copy: Some(copy), .. })
                    if !self.scope.is_captured(table) =>
                {
                    Value::new(copy.to_token_stream(), table.kind.clone())
                }
                Some(Variable { constant: true, kind, .. }) => {
                    Value::new(code!(path.span()=> #path::<__E>()), kind.clone())
                }
                Some(variable) => Value::new(path.to_token_stream(), variable.kind.clone()),
                None => Value::unknown(match (self.associated(path), item_path(path)) {
                    (Some(holder), item) => code!(path.span()=> (*#holder.place(&#item))),
                    (None, item) => item,
                }),
            },
            Expr::Field(syn::ExprField { base, dot_token, member, .. }) => {
                let base = self.place(base);
                Value::unknown(quote!(#base #dot_token #member))
            }
            Expr::Index(element) => {
                let (base, index) = (self.place(&element.expr), self.value(&element.index));
                let kind = match &base.kind {
                    Kind::List(element) if index.kind == Kind::Discrete => (**element).clone(),
                    Kind::List(_) if matches!(bare(&element.index), Expr::Range(_)) => {
                        base.kind.clone()
                    }
                    _ => Kind::Unknown,
                };
                Value::new(code!(element.bracket_token.span.join()=> #base[#index]), kind)
            }
            Expr::Unary(syn::ExprUnary { op: star @ syn::UnOp::Deref(_), expr, .. }) => {
                let pointer = self.place(expr);
                Value::new(code!(star.span()=> (#star #pointer)), pointer.kind.borrowed())
            }
            other => {
                let value = self.value(other);
                Value::new(code!(start_of(other)=> (#value)), value.kind)
            }
        }
    }

    /// Like [`Self::place`], but an outer constant of type `f64` is the real number it stands for.
    pub(super) fn real_place(&mut self, expression: &Expr) -> Value {
        let place = self.place(expression);
        match bare(expression) {
            Expr::Path(path) if self.is_item(expression) => {
                let (span, name) = (path.span(), last_name(&path.path).to_string());
                let probe = probe(&code!(span=> __item), span);
                Value::unknown(
                    code!(span=> (*match &#place { __item => #probe.item(__item, #name) })),
                )
            }
            _ => place,
        }
    }

    /// Whether the expression names something from outside the body.
    fn is_item(&self, expression: &Expr) -> bool {
        matches!(bare(expression), Expr::Path(_))
            && name_of(expression)
                .is_none_or(|name| name != "None" && self.scope.get(name).is_none())
    }

    pub(super) fn reference(&mut self, reference: &ExprReference) -> Value {
        let ExprReference { and_token, mutability, expr, .. } = reference;
        let target = match bare(expr) {
            Expr::Path(path) if member_of_f64(path).is_some() => self.value(expr),
            _ => self.real_place(expr),
        };
        Value::new(quote!(#and_token #mutability #target), target.kind.borrowed())
    }

    /// The value in a place.
    pub(super) fn read(&mut self, expression: &Expr) -> Value {
        let span = start_of(expression);
        if let Expr::Path(path) = expression
            && self.variable(expression).is_none()
        {
            return self.read_item(expression, path);
        }
        let is_spare = self.variable(expression).is_some_and(|x| self.scope.is_spare(x));
        let place = self.place(expression);
        let tokens = match place.kind {
            Kind::Discrete => return place,
            Kind::Real if is_spare => return place,
            Kind::Real => code!(span=> <__E as ::core::clone::Clone>::clone(&#place)),
            _ if self.may_move(expression) => duplicate_or_move(&place.tokens, span),
            _ => {
                self.note_use_by_value(expression);
                duplicate_or_clone(&code!(span=> &#place), span)
            }
        };
        Value::new(tokens, place.kind)
    }

    /// Notes if the place lies in a parameter that all runs share.
    pub(super) fn note_use_by_value(&mut self, place: &Expr) {
        self.clones_shared |= self.scope.root(place).is_some_and(|root| root.depth.closures == 0);
    }

    fn read_item(&mut self, expression: &Expr, path: &ExprPath) -> Value {
        if let Some(function) = self.method_as_function(path) {
            return function;
        }
        let (mut place, span) = (self.place(expression), path.span());
        if name_of(expression).is_some_and(|name| self.scope.get(name).is_some()) {
            return Value::new(code!(span=> #path::<__E>()), place.kind);
        }
        if !self.is_item(expression) {
            return place;
        }
        if let (Some(holder), item) = (self.associated(path), item_path(path)) {
            place.tokens = code!(span=> #holder.value(#item));
        }
        let (name, probe) = (last_name(&path.path), probe(&code!(span=> &__item), span));
        if !is_capitalized(name) {
            let checks = code!(span=> {
                let (__parameter, __result) = #probe.signature();
                (&&&__parameter).unrounded();
                (&&&__result).unrounded();
            });
            place.tokens = code!(span=> match #place { __item => { #checks __item } });
        }
        let is_float = member_of_f64(path).is_some()
            && is_capitalized(name)
            && !["RADIX", "DIGITS", "_EXP"].iter().any(|end| name.to_string().ends_with(end));
        let name = name.to_string();
        let real = code!(span=> match #place { __item => #probe.named(__item, #name) });
        if is_float {
            return Value::new(real, Kind::Real);
        }
        // The tuple hides the type that is expected: in `[f, g]`, that of `f` is not that of `g`.
        let lifted = lifted(&real, span);
        Value::unknown(code!(span=> (#lifted,).0))
    }

    /// Whether plain Rust could move out of the place, and naming it twice is harmless.
    fn may_move(&self, place: &Expr) -> bool {
        match bare(place) {
            Expr::Field(field) => {
                self.may_move(&field.base)
                    && self.variable(&field.base).is_none_or(|x| !x.exclusive)
            }
            _ => self
                .variable(place)
                .is_some_and(|x| !x.cloned && (x.exclusive || !self.scope.is_captured(x))),
        }
    }
}

pub(super) fn item_path(path: &ExprPath) -> TokenStream {
    let mut path = path.clone();
    if member_of_f64(&path).is_none() {
        Generalize.visit_expr_path_mut(&mut path);
    }
    path.into_token_stream()
}

/// The span of the token at which errors in an expression are best shown.
pub(super) fn start_of(expression: &Expr) -> Span {
    match bare(expression) {
        Expr::Binary(binary) => binary.op.span(),
        Expr::MethodCall(call) => call.method.span(),
        Expr::Field(field) => field.member.span(),
        Expr::Call(syn::ExprCall { func: inner, .. })
        | Expr::Index(syn::ExprIndex { expr: inner, .. }) => start_of(inner),
        Expr::Path(path) => last_name(&path.path).span(),
        other => other.span(),
    }
}

/// The value, with any doubles that it owns copied into the arithmetic.
pub(super) fn lifted(value: &TokenStream, span: Span) -> TokenStream {
    let probe = probe(&code!(span=> &__data), span);
    code!(span=> (match #value { __data => #probe.origin().keep(__data) }))
}

pub(super) fn duplicate_or_clone(reference: &TokenStream, span: Span) -> TokenStream {
    let probe = probe(&code!(span=> __place), span);
    code!(span=> (match #reference { __place => #probe.read(__place) }))
}

/// For a type that is duplicated, `stop` diverges, so that the borrow checker sees no move.
pub(super) fn duplicate_or_move(place: &TokenStream, span: Span) -> TokenStream {
    let probe = probe(&code!(span=> &#place), span);
    code!(span=> (match #probe.reader() {
        __reader => match __reader.copy(&#place) {
            ::core::option::Option::Some(__copy) => __copy,
            #[allow(unreachable_code)]
            ::core::option::Option::None => {
                __reader.stop();
                __reader.pass(#place)
            }
        },
    }))
}
