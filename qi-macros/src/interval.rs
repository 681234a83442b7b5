//! Interval literals, checked at compile time.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use qi_core::Interval;
use quote::quote;
use syn::{Error, Lit, LitStr, Result, Type};

use crate::library;

/// The input as text for the library's own parser.
#[derive(Default)]
struct Spelling {
    text: String,
    /// Where each token starts in the text.
    starts: Vec<(usize, Span)>,
}

impl Spelling {
    /// A string is the text itself. Other tokens are spelled out, and a comma implies brackets.
    fn of(tokens: &[TokenTree]) -> Self {
        let is_comma =
            |token: &TokenTree| matches!(token, TokenTree::Punct(p) if p.as_char() == ',');
        let tokens = match tokens {
            [rest @ .., last] if is_comma(last) => rest,
            all => all,
        };
        let mut spelling = Self::default();
        let stream = tokens.iter().cloned().collect::<TokenStream>();
        if let Ok(string) = syn::parse2::<LitStr>(stream.clone()) {
            spelling.push(&string.value(), string.span());
        } else if tokens.iter().any(is_comma) {
            spelling.push_between(["[", "]"], stream, Span::call_site());
        } else {
            spelling.push_all(stream);
        }
        spelling
    }

    fn push(&mut self, text: &str, span: Span) {
        // `1 2` must not become `12`, nor `1 .5` become `1.5`.
        let is_word = |c: char| c.is_alphanumeric() || c == '.';
        if self.text.ends_with(is_word) && text.starts_with(is_word) {
            self.text.push(' ');
        }
        self.starts.push((self.text.len(), span));
        self.text.push_str(text);
    }

    fn push_between(&mut self, [open, close]: [&str; 2], tokens: TokenStream, span: Span) {
        self.push(open, span);
        self.push_all(tokens);
        self.push(close, span);
    }

    fn push_all(&mut self, tokens: TokenStream) {
        for token in tokens {
            match &token {
                TokenTree::Group(group) => {
                    let delimiters = match group.delimiter() {
                        Delimiter::Bracket => ["[", "]"],
                        Delimiter::Parenthesis => ["(", ")"],
                        Delimiter::Brace => ["{", "}"],
                        Delimiter::None => ["", ""],
                    };
                    self.push_between(delimiters, group.stream(), group.span());
                }
                TokenTree::Literal(literal) => {
                    // Rust's own `1_000` and `1f64` are numbers. Other suffixes are the parser's.
                    let is_plain = |suffix: &str| matches!(suffix, "" | "f64");
                    let text = match Lit::new(literal.clone()) {
                        Lit::Int(n) if is_plain(n.suffix()) => n.base10_digits().to_owned(),
                        Lit::Float(x) if is_plain(x.suffix()) => x.base10_digits().to_owned(),
                        _ => literal.to_string(),
                    };
                    self.push(&text, token.span());
                }
                _ => self.push(&token.to_string(), token.span()),
            }
        }
    }

    /// The interval, or the parser's error on the token that it refused.
    fn parse(&self) -> Result<Interval> {
        self.text.parse::<Interval>().map_err(|error| {
            let token = self.starts.iter().rfind(|(start, _)| *start <= error.position());
            let span = token.map_or_else(Span::call_site, |(_, span)| *span);
            Error::new(span, format!("invalid interval literal: {}", error.reason()))
        })
    }
}

pub fn expand(input: TokenStream) -> Result<TokenStream> {
    let mut tokens: Vec<_> = input.into_iter().collect();
    let cast = tokens.iter().position(|token| matches!(token, TokenTree::Ident(i) if i == "as"));
    let target = cast.map(|at| syn::parse2::<Type>(tokens.drain(at..).skip(1).collect()));
    let spelling = Spelling::of(&tokens);
    let interval = spelling.parse()?;

    let (library, text) = (library::path(), &spelling.text);
    let [lo, hi] = [interval.inf(), interval.sup()].map(f64::to_bits);
    let double = quote!(#library::Interval::<f64>::from_literal(#lo, #hi));
    Ok(match target.transpose()? {
        None => double,
        Some(target) => quote!(
            <#target as ::core::convert::From<
                #library::Interval<<#target as #library::Enclosure>::Backend>,
            >>::from(#double.literal_in_format(#text))
        ),
    })
}

#[cfg(test)]
mod tests {
    use super::expand;

    #[test]
    fn what_is_no_interval_is_refused_with_the_cause() {
        for (input, cause) in [
            ("", "expected a number"),
            ("2, 1", "lower bound exceeds"),
            (r#""[2, 1]" as Decorated"#, "lower bound exceeds"),
            ("1,5, 2,5", "ambiguous commas"),
            ("1 2", "found `2`"),
            ("1 .5", "found `.`"),
            ("x, 1", "found `x`"),
            ("1 + 1", "found `+`"),
            ("0.1f32", "found `f`"),
            ("(1, 2)", "closed"),
            ("1 / 0", "denominator is zero"),
            ("1 as", "unexpected end"),
        ] {
            let error = expand(input.parse().unwrap()).expect_err(input).to_string();
            assert!(error.contains(cause), "{input}: {error}");
        }
    }
}
