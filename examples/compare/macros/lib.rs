//! The part of `qi-macros` that the example needs.

#![allow(dead_code, reason = "the other macros use the rest")]

#[path = "../../../qi-macros/src/comparator.rs"]
mod comparator;
#[path = "../../../qi-macros/src/literal.rs"]
mod literal;
#[path = "../../../qi-macros/src/refusal.rs"]
mod refusal;
#[path = "../../../qi-macros/src/verified/mod.rs"]
mod verified;

mod library {
    pub fn path() -> syn::Path {
        syn::parse_quote!(::qi)
    }
}

use proc_macro::TokenStream;

#[proc_macro_attribute]
pub fn verified(options: TokenStream, item: TokenStream) -> TokenStream {
    verified::expand(options.into(), item.into()).into()
}
