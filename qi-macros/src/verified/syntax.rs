//! Questions about syntax alone.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Attribute, BinOp, Expr, Ident, Path, UnOp, parse::Parser};

/// The expression without parentheses around it.
pub fn bare(expression: &Expr) -> &Expr {
    match expression {
        Expr::Paren(inner) => bare(&inner.expr),
        Expr::Group(inner) => bare(&inner.expr),
        _ => expression,
    }
}

/// The name that is the whole expression.
pub fn name_of(expression: &Expr) -> Option<&Ident> {
    match bare(expression) {
        Expr::Path(path) if path.qself.is_none() => path.path.get_ident(),
        _ => None,
    }
}

/// The expression of which this one is a field, an element or the target.
pub fn base_of(expression: &Expr) -> Option<&Expr> {
    match bare(expression) {
        Expr::Field(field) => Some(&field.base),
        Expr::Index(index) => Some(&index.expr),
        Expr::Unary(unary) if matches!(unary.op, UnOp::Deref(_)) => Some(&unary.expr),
        _ => None,
    }
}

pub fn is_place(expression: &Expr) -> bool {
    matches!(bare(expression), Expr::Path(_)) || base_of(expression).is_some()
}

/// The name at which a place starts: `v` for `v[i].0`.
pub fn root_of(expression: &Expr) -> Option<&Ident> {
    base_of(expression).map_or_else(|| name_of(expression), root_of)
}

/// Whether the two are the same place, spelled so that naming it has no effect.
pub fn is_same_place(a: &Expr, b: &Expr) -> bool {
    fn is_inert(expression: &Expr) -> bool {
        match bare(expression) {
            Expr::Path(_) | Expr::Lit(_) => true,
            Expr::Index(index) => is_inert(&index.expr) && is_inert(&index.index),
            Expr::Binary(binary) => is_inert(&binary.left) && is_inert(&binary.right),
            Expr::Range(range) => range.start.iter().chain(&range.end).all(|end| is_inert(end)),
            other => base_of(other).is_some_and(is_inert),
        }
    }
    let text = |expression| bare(expression).to_token_stream().to_string();
    is_place(a) && is_place(b) && is_inert(a) && text(a) == text(b)
}

pub fn is_comparison(operator: &BinOp) -> bool {
    use BinOp::*;
    matches!(operator, Lt(_) | Le(_) | Gt(_) | Ge(_) | Eq(_) | Ne(_))
}

/// The values that an `enum` gives its variants.
pub fn discriminants(item: &syn::ItemEnum) -> impl Iterator<Item = &Expr> {
    item.variants.iter().filter_map(|variant| variant.discriminant.as_ref().map(|(_, value)| value))
}

pub fn last_name(path: &Path) -> &Ident {
    &path.segments.last().expect("a path has a segment").ident
}

pub fn is_named(path: &Path, name: &str) -> bool {
    last_name(path) == name
}

pub fn is_capitalized(name: &Ident) -> bool {
    name.to_string().starts_with(char::is_uppercase)
}

/// How often a word occurs, counting the strings that may capture it as `{word}`.
pub fn count(tokens: &impl ToTokens, word: &str) -> usize {
    fn within(tokens: TokenStream, word: &str) -> usize {
        let count = |token| match token {
            TokenTree::Ident(name) => usize::from(name == word),
            TokenTree::Group(group) => within(group.stream(), word),
            TokenTree::Literal(text) => {
                usize::from(text.to_string().contains(&format!("{{{word}")))
            }
            TokenTree::Punct(_) => 0,
        };
        tokens.into_iter().map(count).sum()
    }
    within(tokens.to_token_stream(), word)
}

pub fn mentions(tokens: &impl ToTokens, word: &str) -> bool {
    count(tokens, word) > 0
}

/// The attributes that stand before an expression or an item.
pub fn attributes_of(code: &impl ToTokens) -> Vec<Attribute> {
    let leading = |input: syn::parse::ParseStream| {
        let attributes = Attribute::parse_outer(input)?;
        input.parse::<TokenStream>().map(|_| attributes)
    };
    leading.parse2(code.to_token_stream()).unwrap_or_default()
}

pub fn is_plain(attribute: &Attribute) -> bool {
    attribute.path().is_ident("plain")
}

/// Removes `#[plain]`, and says whether it was there.
pub fn take_plain(attributes: &mut Vec<Attribute>) -> bool {
    attributes.extract_if(.., |attribute| is_plain(attribute)).count() > 0
}

/// The two arguments of `qi::enclose`. The first is code over `Real`, and none of the attribute's business.
pub fn enclosed_code(call: &syn::ExprCall) -> Option<(&Expr, &Expr)> {
    let Expr::Path(function) = bare(&call.func) else { return None };
    let names = function.path.segments.iter().map(|segment| segment.ident.to_string());
    (names.eq(["qi", "enclose"]) && call.args.len() == 2).then(|| (&call.args[0], &call.args[1]))
}
