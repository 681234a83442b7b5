//! Calls by which a double passes between a twin and the traits of other crates.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Expr, ExprCall, ExprMethodCall, ExprPath};

use super::{Rewriter, bare, done, macros::is_variable};
use crate::twin::survey::{INTEGERS, is_float};

/// The methods by which code takes a number out of an `Option` on the spot.
const UNWRAPS: [&str; 5] = ["unwrap", "expect", "unwrap_or", "unwrap_or_else", "ok_or"];

impl Rewriter<'_> {
    /// Makes a call that takes a double take a real. Its parts have yet to be rewritten.
    pub(super) fn convert_argument(&self, expression: &mut Expr) {
        if let Expr::Call(call) = expression
            && let Some(value) = self.made_from_float(call)
        {
            *expression = syn::parse_quote!(#value);
        }
    }

    /// Makes a call that gives a double give a real. Its parts have been rewritten.
    pub(super) fn convert_result(&self, expression: &mut Expr) {
        match expression {
            // This is how the crates for JSON and its like give a stored number.
            Expr::MethodCall(call) if call.method == "as_f64" && self.is_foreign(call) => {
                *expression = done!(__qi::Stored::exact(#call));
            }
            Expr::MethodCall(call) if is_to_float(call) && self.is_foreign(call) => to_real(call),
            // A source may have a method of that name too, but that would not fail.
            Expr::MethodCall(call) if UNWRAPS.iter().any(|name| call.method == name) => {
                if let Expr::MethodCall(inner) = &mut *call.receiver
                    && is_to_float(inner)
                    && !self.survey.fallible_functions.contains(&inner.method.to_string())
                {
                    to_real(inner);
                }
            }
            _ => {}
        }
    }

    fn is_foreign(&self, call: &ExprMethodCall) -> bool {
        !self.survey.functions.contains(&call.method.to_string())
    }

    /// What stands for `T::from_f64(x)`, or for nalgebra's `convert(0.5)`.
    fn made_from_float(&self, call: &ExprCall) -> Option<TokenStream> {
        let (Expr::Path(function), Some(x), 1) =
            (bare(&call.func), call.args.first(), call.args.len())
        else {
            return None;
        };
        let last = function.path.segments.last()?;
        let name = last.ident.to_string();
        let (ty, float) = (self.number_type(function), name.strip_prefix("from_"));
        match (ty, float.filter(|float| is_float(float))) {
            (Some(ty), Some(float)) if !self.survey.functions.contains(&name) => {
                let float = format_ident!("{float}");
                Some(
                    quote_spanned!(last.ident.span()=> __qi::from_real::<#ty, _>(::core::convert::identity::<#float>(#x))),
                )
            }
            _ if name == "convert" && self.is_of_nalgebra(&name) && self.is_real(x) => {
                Some(quote!(__qi::from_real(#x).unwrap()))
            }
            _ => None,
        }
    }

    fn is_of_nalgebra(&self, function: &str) -> bool {
        self.survey.words.contains("nalgebra") && !self.survey.functions.contains(function)
    }

    /// The type in `T::function`, if it can have that function from `FromPrimitive` alone.
    fn number_type(&self, function: &ExprPath) -> Option<TokenStream> {
        let mut owners = function.path.segments.iter().rev().skip(1);
        let owner = owners.next().map(|owner| &owner.ident);
        let is_trait = owner.is_some_and(|owner| owner == "FromPrimitive");
        match (&function.qself, owner) {
            (Some(own), _) if is_trait || owner.is_none() => Some(own.ty.to_token_stream()),
            _ if is_trait => Some(quote!(_)),
            (None, Some(owner)) if owners.next().is_none() => {
                let (name, survey) = (owner.to_string(), self.survey);
                let is_number = name == "Self"
                    || is_variable(&name)
                    || is_float(&name)
                    || INTEGERS.contains(&&*name)
                    || survey.float_aliases.contains(&name)
                    || survey.type_parameters.contains(&name);
                is_number.then(|| quote!(#owner))
            }
            _ => None,
        }
    }
}

fn is_to_float(call: &ExprMethodCall) -> bool {
    call.args.is_empty() && (call.method == "to_f64" || call.method == "to_f32")
}

fn to_real(call: &mut ExprMethodCall) {
    call.method = format_ident!("__{}", call.method, span = call.method.span());
}
