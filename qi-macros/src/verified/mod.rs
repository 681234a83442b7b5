//! `#[verified]`: parse the item, check it for what cannot be enclosed, and rewrite it.

mod audit;
mod borrows;
mod check;
mod domain;
mod effects;
pub mod groups;
mod macros;
mod methods;
mod predicate;
mod rewrite;
mod scope;
mod siblings;
mod state;
mod syntax;
mod types;
mod uses;
mod vocabulary;

use proc_macro2::{Span, TokenStream};
use syn::{Error, Item, ItemFn, Path, Result, parse::Parser, visit_mut::VisitMut};

use self::scope::Scope;
use crate::{library, refusal};

pub fn expand(options: TokenStream, item: TokenStream) -> TokenStream {
    let expansion = parse_options(options).and_then(|library| match parse(item.clone())? {
        Item::Fn(function) => Ok(expand_function(function, &library, &Scope::default())),
        Item::Impl(block) => methods::expand(block, &library),
        Item::Const(constant) => Err(Error::new(
            constant.const_token.span,
            "`#[verified]` does not apply to a constant; to give it its decimal meaning, write \
             `const NAME: qi::Constant = qi::decimal!(0.1);`",
        )),
        _ => Err(Error::new(
            Span::call_site(),
            "`#[verified]` applies to a function with a body, an `impl` block or a module",
        )),
    });
    expansion.unwrap_or_else(|error| refusal::tokens(error).into_iter().chain(item).collect())
}

fn parse(item: TokenStream) -> Result<Item> {
    let mut item = syn::parse2(item)?;
    groups::Parenthesize.visit_item_mut(&mut item);
    Ok(item)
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

fn expand_function(function: ItemFn, library: &Path, scope: &Scope) -> TokenStream {
    match check::function(&function) {
        Ok(()) => rewrite::function(&function, library, scope),
        Err(errors) => rewrite::stub(&function, library, &refusal::tokens(errors)),
    }
}
