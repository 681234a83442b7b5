//! `sign`, `sqr` and `exp10`: methods of `Arithmetic` that a trait of the user's may give to `f64`.

use proc_macro2::TokenStream;
use syn::{Expr, ExprMethodCall, Ident, parse_quote};

use super::{Rewriter, Value, body, probe};
use crate::verified::{syntax::is_same_place, types::Kind};

/// The variant of `Unary` for such a method.
pub(super) fn operation(method: &Ident) -> Option<TokenStream> {
    let span = method.span();
    match method.to_string().as_str() {
        "sign" => Some(code!(span=> __qi::Unary::Sign)),
        "sqr" => Some(code!(span=> __qi::Unary::Sqr)),
        "exp10" => Some(code!(span=> __qi::Unary::Exp10)),
        _ => None,
    }
}

impl Rewriter<'_> {
    /// A function that calls the user's method of this name on a double, with a warning. Without
    /// such a method it gives `()`: method lookup tries `&mut self` last, and an item named
    /// `Arithmetic` hides that trait.
    fn own_method(&self, name: &Ident) -> TokenStream {
        let span = name.span();
        let note = format!(
            "on enclosures `#[verified]` takes `{name}` for the method of `Arithmetic`, and cannot tell \
             whether your trait means the same. Make yours a `#[verified]` function, or put \
             `#[verified]` on the whole module and call its twin. If it does mean the same, write \
             `#[plain]` before the statement"
        );
        let warning = (!self.context.is_trusted).then(|| code!(span=> #[deprecated(note = #note)]));
        code!(span=> {
            #[allow(dead_code, unused_imports, unused_mut, clippy::all, clippy::pedantic)]
            mod __own {
                use super::*;
                struct Arithmetic;
                trait __Absent { fn #name(&mut self) {} }
                impl __Absent for f64 {}
                struct __Found<T>(T);
                trait __Nothing { fn __method(&self) {} }
                impl __Nothing for &__Found<()> {}
                trait __Namesake { #warning fn __method(&self) {} }
                impl<T> __Namesake for __Found<T> {}
                #[inline(always)]
                pub fn __call(mut __x: f64) -> impl ::core::any::Any {
                    let __found = __Found(__x.#name());
                    (&&__found).__method();
                    __found.0
                }
            }
            __own::__call
        })
    }

    /// The method on an operand that is real for certain.
    pub(super) fn namesake(&mut self, x: &Value, name: &Ident, f: &TokenStream) -> Value {
        let (body, own) = (body(name.span()), self.own_method(name));
        Value::new(code!(name.span()=> #body::namesake(#x, #f, #own)), Kind::Real)
    }

    /// `x.sign()`, where `x` may be of any type.
    pub(super) fn sign(&mut self, call: &ExprMethodCall, f: &TokenStream) -> Value {
        let (name, span, x) = (&call.method, call.method.span(), &*call.receiver);
        if self.is_real(x) {
            let x = self.operand(x);
            return self.namesake(&x, name, f);
        }
        if !is_same_place(x, x) {
            let receiver = code!(span=> __signed);
            let call: Expr =
                parse_quote!({ #[allow(unused_mut)] let mut #receiver = #x; #receiver.#name() });
            return self.value(&call);
        }
        let (place, result, own) =
            (self.real_place(x), self.foreign_method(call), self.own_method(name));
        let (receiver, found) = (probe(&code!(span=> __x), span), probe(&code!(span=> &__y), span));
        Value::unknown(
            code!(span=> (match (match &#place { __x => #receiver.number(__x) }, #result) {
                (__x, __y) => #found.or_own(__y, __x, #f, #own),
            })),
        )
    }
}
