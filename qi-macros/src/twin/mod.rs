//! The twin of a module or crate: the same code, with `Real` in place of `f64`.
//!
//! The steps, in order: read the source as tokens, parse it, drop what is configured away or left
//! out, survey its names, rewrite its expressions, and point its paths at the twin.

mod data;
mod leave;
mod libm;
mod options;
mod paths;
mod rewrite;
mod source;
mod spill;
mod survey;
mod tokens;

use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Error, File, Ident, Item, ItemMod, Lit, Result, parse_quote};

pub use self::data::derive;
use self::{
    options::{Invocation, Options},
    paths::Origin,
    source::Source,
    survey::Survey,
};
use crate::refusal;

/// `#[verified] mod name { … }`: the module as it is, with its twin as a last item.
pub fn expand_inline(options: TokenStream, module: &ItemMod) -> TokenStream {
    let with_twin = || -> Result<TokenStream> {
        let options: Options = syn::parse2(options)?;
        let Some((_, items)) = &module.content else {
            let mend =
                "write `qi::verified_module!(mod twin = \"path.rs\");` for a module in a file";
            return Err(Error::new_spanned(&module.ident, mend));
        };
        let source = Source::inline(quote!(#(#items)*), &module.ident, &options)?;
        let content = content(&source, &options)?;
        let lints = lints();
        let twin = quote! {
            /// The twin of this module, with `qi::Real` in place of `f64`.
            #lints pub mod verified { #content }
        };
        let mut module = module.clone();
        module.content.iter_mut().for_each(|(_, items)| items.push(Item::Verbatim(twin.clone())));
        Ok(module.into_token_stream())
    };
    with_twin().unwrap_or_else(|error| {
        refusal::tokens(error).into_iter().chain(module.to_token_stream()).collect()
    })
}

/// `verified_module!(mod name = "path")`.
pub fn expand_files(input: TokenStream) -> Result<TokenStream> {
    let Invocation { attrs, vis, name, path, options } = syn::parse2(input)?;
    let source = Source::of_file(&path, &options)?;
    let (content, lints) = (content(&source, &options)?, lints());
    let files = source.files.iter().map(|file| file.to_string_lossy());
    let twin = spill::through_file(&name, quote!(#(#attrs)* #lints #vis mod #name { #content }));
    // Naming each file makes cargo build again when it changes.
    Ok(quote!(#twin const _: &[&[u8]] = &[#(include_bytes!(#files)),*];))
}

/// The original is there to be linted.
fn lints() -> TokenStream {
    quote!(#[allow(
        warnings, unused, nonstandard_style, deprecated, missing_docs, missing_debug_implementations,
        unreachable_pub, unsafe_code, unsafe_op_in_unsafe_fn, unexpected_cfgs, static_mut_refs,
        private_interfaces, private_bounds, unused_qualifications, trivial_casts,
        clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction
    )])
}

fn content(source: &Source, options: &Options) -> Result<TokenStream> {
    let tokens = source.tokens.clone();
    let tokens = if options.widens_singles { widen_singles(tokens) } else { tokens };
    let File { mut items, .. } = syn::parse2(tokens).map_err(|error| source.blame(error))?;
    leave::out(&mut items, options)?;
    let survey = Survey::of(&items);
    hoist_exported_macros(&mut items);
    rewrite::items(&mut items, &survey, source.edition);
    let mut content =
        paths::retarget(quote!(#(#items)*), &Origin { source, options, survey: &survey });
    if survey.uses_libm() {
        content.extend(libm::module(
            &survey.words,
            source::is_dependency("libm"),
            options.widens_singles,
        ));
    }
    Ok(content)
}

/// Puts `f64` for each `f32`, as a word and at the end of a literal.
fn widen_singles(tokens: TokenStream) -> TokenStream {
    let widen = |token| match token {
        TokenTree::Group(inner) => tokens::refill(&inner, widen_singles(inner.stream())),
        TokenTree::Ident(word) if word == "f32" => Ident::new("f64", word.span()).into(),
        TokenTree::Literal(literal) => match Lit::new(literal.clone()) {
            Lit::Float(x) if x.suffix() == "f32" => double(x.base10_digits(), x.span()),
            Lit::Int(x) if x.suffix() == "f32" => double(x.base10_digits(), x.span()),
            _ => literal.into(),
        },
        other => other,
    };
    fn double(digits: &str, span: Span) -> TokenTree {
        let mut literal: Literal =
            format!("{digits}f64").parse().expect("the digits are a literal's");
        literal.set_span(span);
        literal.into()
    }
    tokens.into_iter().map(widen).collect()
}

/// A twin exports no macro, since its original has done so. Those that the original has at the root
/// of its crate go to the root of the twin.
fn hoist_exported_macros(items: &mut Vec<Item>) {
    fn take(items: &mut Vec<Item>, hoisted: &mut Vec<Item>) {
        items.retain_mut(|item| match item {
            Item::Mod(ItemMod { content: Some((_, items)), .. }) => {
                take(items, hoisted);
                true
            }
            Item::Macro(definition) if survey::is_exported(definition) => {
                definition.attrs.retain(|attribute| attribute.path().is_ident("cfg"));
                let (attrs, name) = (&definition.attrs, &definition.ident);
                hoisted.extend([
                    definition.clone().into(),
                    parse_quote!(#(#attrs)* pub(crate) use #name;),
                ]);
                false
            }
            _ => true,
        });
    }
    let mut hoisted = Vec::new();
    take(items, &mut hoisted);
    items.splice(..0, hoisted);
}

fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}
