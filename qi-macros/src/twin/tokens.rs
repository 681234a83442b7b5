//! Looking at tokens, where a macro hides the syntax or none has been parsed yet.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use quote::ToTokens;

pub fn is_word(token: Option<&TokenTree>, word: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(ident)) if ident == word)
}

pub fn is_mark(token: Option<&TokenTree>, mark: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == mark)
}

pub fn word(token: Option<&TokenTree>) -> Option<String> {
    match token {
        Some(TokenTree::Ident(ident)) => Some(ident.to_string()),
        _ => None,
    }
}

pub fn group(token: Option<&TokenTree>, delimiter: Delimiter) -> Option<&Group> {
    match token {
        Some(TokenTree::Group(group)) if group.delimiter() == delimiter => Some(group),
        _ => None,
    }
}

/// Whether the tokens start with a mark that is doubled, as in `::`.
pub fn starts_doubled(tokens: &[TokenTree], mark: char) -> bool {
    matches!(tokens, [TokenTree::Punct(first), second, ..]
        if first.as_char() == mark && first.spacing() == Spacing::Joint && is_mark(Some(second), mark))
}

pub fn ends_doubled(tokens: &[TokenTree], mark: char) -> bool {
    starts_doubled(&tokens[tokens.len().saturating_sub(2)..], mark)
}

/// The token that many places before the end.
pub fn back(tokens: &[TokenTree], places: usize) -> Option<&TokenTree> {
    tokens.iter().rev().nth(places)
}

/// A group like this one, with other content.
pub fn refill(group: &Group, content: impl IntoIterator<Item = TokenTree>) -> TokenTree {
    let mut filled = Group::new(group.delimiter(), content.into_iter().collect());
    filled.set_span(group.span());
    filled.into()
}

pub fn flat(tokens: TokenStream) -> Vec<TokenTree> {
    tokens.into_iter().collect()
}

/// Calls `visit` with the tokens from each position on, at every depth.
pub fn walk(tokens: impl ToTokens, visit: &mut dyn FnMut(&[TokenTree])) {
    let tokens = flat(tokens.into_token_stream());
    for (i, token) in tokens.iter().enumerate() {
        visit(&tokens[i..]);
        if let TokenTree::Group(group) = token {
            walk(group.stream(), visit);
        }
    }
}

/// Whether some word passes the test.
pub fn has_word(tokens: impl ToTokens, test: impl Fn(&str) -> bool) -> bool {
    let mut found = false;
    walk(tokens, &mut |rest| found = found || word(rest.first()).is_some_and(|word| test(&word)));
    found
}

/// The words that may stand before a path or an expression without being part of it.
pub fn is_keyword(word: &str) -> bool {
    [
        "as", "break", "const", "dyn", "else", "for", "if", "impl", "in", "let", "match", "move",
        "mut", "return", "unsafe", "use", "where", "while", "pub", "ref",
    ]
    .contains(&word)
}
