//! `#[verified]`: parse the item, check it for what cannot be enclosed, and rewrite it.

mod check;
mod effects;
mod macros;
mod rewrite;
mod scope;
mod syntax;
mod types;
mod vocabulary;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Error, FnArg, ImplItem, Item, ItemFn, ItemImpl, Path, Result, parse::Parser};

use self::syntax::{is_named, mentions, take_plain};
use crate::library;

pub fn expand(options: TokenStream, item: TokenStream) -> TokenStream {
    let expansion = parse_options(options).and_then(|library| match syn::parse2(item.clone())? {
        Item::Fn(function) => Ok(expand_function(function, &library)),
        Item::Impl(block) => expand_impl(block, &library),
        Item::Const(constant) => Err(Error::new(
            constant.const_token.span,
            "`#[verified]` does not apply to a constant; to give it its decimal meaning, write \
             `const NAME: qi::Constant = qi::decimal!(0.1);`",
        )),
        _ => Err(Error::new(
            Span::call_site(),
            "`#[verified]` applies to a function with a body, or to an `impl` block",
        )),
    });
    expansion.unwrap_or_else(|error| error.into_compile_error().into_iter().chain(item).collect())
}

/// The path of the library.
fn parse_options(options: TokenStream) -> Result<Path> {
    let mut library = None;
    let parser = syn::meta::parser(|option| {
        if !option.path.is_ident("crate") {
            return Err(option.error("the only option of `#[verified]` is `crate = path`"));
        }
        library = Some(option.value()?.parse()?);
        Ok(())
    });
    parser.parse2(options)?;
    Ok(library.unwrap_or_else(library::path))
}

fn expand_function(function: ItemFn, library: &Path) -> TokenStream {
    match check::function(&function) {
        Ok(()) => rewrite::function(&function, library),
        Err(errors) => {
            let (errors, stub) = (errors.into_compile_error(), rewrite::stub(&function, library));
            quote!(#errors #stub)
        }
    }
}

fn expand_impl(mut block: ItemImpl, library: &Path) -> Result<TokenStream> {
    if let Some((_, name, _)) = &block.trait_ {
        return Err(Error::new_spanned(
            name,
            "`#[verified]` cannot change the signatures that a trait prescribes; verify an \
             inherent method, and call it from here",
        ));
    }
    for item in &mut block.items {
        let ImplItem::Fn(method) = item else { continue };
        let has_own = method.attrs.iter().any(|attribute| is_named(attribute.path(), "verified"));
        if take_plain(&mut method.attrs) || has_own {
            continue;
        }
        if computes(&method.sig, &block.self_ty) {
            let function = syn::parse2(method.to_token_stream())?;
            *item = ImplItem::Verbatim(expand_function(function, library));
        } else if let Err(error) = check::left_out(method) {
            let error = error.into_compile_error();
            *item = ImplItem::Verbatim(quote!(#error #method));
        }
    }
    Ok(block.into_token_stream())
}

/// Whether a method computes with reals. Constructors and setters only store them, and a method
/// that is given none and returns a reference only lends them.
fn computes(signature: &syn::Signature, owner: &syn::Type) -> bool {
    let owner = match owner {
        syn::Type::Path(owner) => owner.path.segments.last().map(|last| last.ident.to_string()),
        _ => None,
    };
    let builds = mentions(&signature.output, "Self")
        || owner.is_some_and(|owner| mentions(&signature.output, &owner));
    let sets = signature.receiver().is_some_and(|receiver| receiver.mutability.is_some());
    let writes = signature.inputs.iter().any(|input| {
        matches!(input, FnArg::Typed(input) if mentions(&input.ty, "mut") && mentions(&input.ty, "f64"))
    });
    let lends = signature.output.to_token_stream().to_string().contains('&');
    if lends && !mentions(&signature.inputs, "f64") {
        return false;
    }
    mentions(&signature.output, "f64") || writes || mentions(signature, "f64") && !builds && !sets
}
