//! Errors as tokens.

use proc_macro2::TokenStream;
use syn::Error;

/// One `compile_error!` for each message. The macro goes by its bare name, since its tokens have the
/// edition of the user's code, and `::core` is not found in that of 2015.
pub fn tokens(errors: Error) -> TokenStream {
    // `::core::compile_error! { "…" }` ends in the three tokens of the call itself.
    let call = |error: Error| {
        let mut tokens: Vec<_> = error.into_compile_error().into_iter().collect();
        tokens.split_off(tokens.len().saturating_sub(3))
    };
    errors.into_iter().flat_map(call).collect()
}
