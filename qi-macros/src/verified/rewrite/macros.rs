//! The calls of `vec!`, `assert!`, `println!` and their kin.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Expr, Macro};

use super::{Rewriter, Value, body, class::demands_finite, place::lifted};
use crate::verified::{macros::Call, syntax::last_name, types::Kind};

impl Rewriter<'_> {
    pub(super) fn macro_call(&mut self, call: &Macro) -> Value {
        let (name, span) = (last_name(&call.path), last_name(&call.path).span());
        // The macro of `std` is named, so that none of the user's can take its place.
        let standard = code!(span=> ::std::#name!);
        match Call::parse(call) {
            Err(error) => Value::unknown(crate::refusal::tokens(error)),
            Ok(Call::Inert) => {
                let tokens = &call.tokens;
                Value::unknown(quote!(#standard(#tokens)))
            }
            Ok(Call::Plain(expression)) => Value::unknown(lifted(&quote!((#expression)), span)),
            Ok(Call::Matches(choice)) => self.value(&choice),
            Ok(Call::Debug(expression)) => {
                let value = self.value(&expression);
                Value::new(quote!(#standard(#value)), value.kind)
            }
            Ok(Call::Vec(Expr::Repeat(repeat))) => {
                let (element, length) = (self.value(&repeat.expr), self.value(&repeat.len));
                Value::new(quote!(#standard[#element; #length]), element.kind.list())
            }
            Ok(Call::Vec(array)) => {
                let elements = self.value(&array);
                Value::new(quote!(#standard #elements), elements.kind)
            }
            Ok(Call::Format(arguments)) => {
                let arguments = self.format_arguments(&arguments);
                Value::unknown(quote!(#standard(#arguments)))
            }
            Ok(Call::Panic(arguments)) => {
                let (body, arguments) = (body(span), self.format_arguments(&arguments));
                Value::unknown(code!(span=> { #body::fail(); #standard(#arguments) }))
            }
            Ok(Call::Assert { relation, negated, debug, arguments }) => {
                let check = match relation {
                    Some(_) => self.assert_equality(&arguments, negated, span),
                    None => self.assert(&arguments, span),
                };
                Value::unknown(code!(span=> if !#debug || ::std::cfg!(debug_assertions) { #check }))
            }
        }
    }

    fn format_arguments(&mut self, arguments: &[Expr]) -> TokenStream {
        let scientific = arguments.iter().find_map(scientific_fields).unwrap_or_default();
        let start = arguments.iter().position(|argument| matches!(argument, Expr::Lit(_)));
        let mut rewritten = Vec::new();
        let mut captured: Vec<_> =
            scientific.iter().filter(|x| x.parse::<usize>().is_err()).collect();
        for (index, argument) in arguments.iter().enumerate() {
            let (name, value) = match argument {
                Expr::Assign(named) => (Some(&named.left), &*named.right),
                Expr::Lit(_) | Expr::Macro(_) if index == 0 || Some(index) == start => {
                    rewritten.push(argument.to_token_stream());
                    continue;
                }
                _ => (None, argument),
            };
            let position = start.and_then(|start| index.checked_sub(start + 1));
            let key =
                name.map_or(position.map(|i| i.to_string()), |x| Some(quote!(#x).to_string()));
            captured.retain(|field| Some(*field) != key.as_ref());
            let mut place = self.place(value).tokens;
            if key.is_some_and(|key| scientific.contains(&key)) {
                place = in_scientific_notation(&place);
            }
            rewritten.push(match name {
                Some(name) => quote!(#name = #place),
                None => place,
            });
        }
        captured.sort();
        captured.dedup();
        for name in captured {
            let span =
                start.map_or(Span::call_site(), |i| syn::spanned::Spanned::span(&arguments[i]));
            let name = syn::Ident::new(name, span);
            let place = in_scientific_notation(&self.place(&syn::parse_quote!(#name)).tokens);
            rewritten.push(quote!(#name = #place));
        }
        quote!(#(#rewritten),*)
    }

    /// Where an assertion fails, the function is undefined.
    fn assert(&mut self, arguments: &[Expr], span: Span) -> TokenStream {
        let (condition, body) = (&arguments[0], body(span));
        let assumes_finite = demands_finite(condition);
        let outer = std::mem::replace(&mut self.context.assumes_finite, assumes_finite);
        let (test, [_, premises]) = self.informed_test(condition);
        let test = test.condition();
        self.context.assumes_finite = outer;
        let message = match &arguments[1..] {
            [] => quote!("assertion failed: {}", ::std::stringify!(#condition)),
            message => self.format_arguments(message),
        };
        self.facts.after = premises;
        code!(span=> if !#test.assume() { #body::fail(); ::std::panic!(#message) })
    }

    fn assert_equality(&mut self, arguments: &[Expr], negated: bool, span: Span) -> TokenStream {
        let [left, right] = [0, 1].map(|side| self.real_place(&arguments[side]));
        let (body, message) = (body(span), self.format_arguments(&arguments[2..]));
        let test = if left.kind == Kind::Discrete || right.kind == Kind::Discrete {
            code!(span=> __qi::Condition::<__E>::known(*__left == *__right))
        } else {
            let site = self.comparison_site(span);
            code!(span=> #body::equal(__left, __right, #site, __qi::Given::nothing()))
        };
        let (test, relation) = if negated { (quote!((!#test)), "!=") } else { (test, "==") };
        let (colon, message) = if message.is_empty() { ("", quote!("")) } else { (": ", message) };
        code!(span=> match (&#left, &#right) {
            (__left, __right) => if !#test.assume() {
                #body::fail();
                ::std::panic!(
                    "assertion `left {} right` failed{}{}\n  left: {:?}\n right: {:?}",
                    #relation, #colon, ::std::format_args!(#message), __left, __right,
                )
            },
        })
    }
}

/// An arithmetic need not implement `LowerExp`, so `{:e}` goes through a wrapper.
fn in_scientific_notation(place: &TokenStream) -> TokenStream {
    let span = Span::call_site();
    let probe = super::probe(&code!(span=> __shown), span);
    code!(span=> match &#place { __shown => #probe.scientific(__shown) })
}

/// The names or positions of the arguments that a format string shows with `{:e}` or `{:E}`.
fn scientific_fields(format: &Expr) -> Option<Vec<String>> {
    let Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(format), .. }) = format else { return None };
    let (format, mut fields, mut next) = (format.value().replace("{{", ""), Vec::new(), 0);
    for (field, _) in format.split('{').skip(1).filter_map(|rest| rest.split_once('}')) {
        let (name, style) = field.split_once(':').unwrap_or((field, ""));
        next += usize::from(style.contains(".*"));
        let key = if name.is_empty() { next.to_string() } else { name.to_owned() };
        next += usize::from(name.is_empty());
        let is_valid = key.parse::<usize>().is_ok() || syn::parse_str::<syn::Ident>(&key).is_ok();
        if style.ends_with(['e', 'E']) && is_valid {
            fields.push(key);
        }
    }
    Some(fields)
}
