//! The tokens of an older edition, as a newer one spells them. Paths are seen to later.

use std::collections::HashSet;

use proc_macro2::{Delimiter, Ident, Punct, Spacing, TokenStream, TokenTree};
use quote::quote;

use crate::twin::tokens::{
    back, ends_doubled, flat, group, is_mark, is_word, refill, starts_doubled, walk, word,
};

/// The traits of `std` that are often used as objects.
const STANDARD_TRAITS: [&str; 11] = [
    "Fn", "FnMut", "FnOnce", "Iterator", "Error", "Any", "Debug", "Display", "Read", "Write",
    "BufRead",
];

/// The edition of a source without a manifest: 2015, if an inner module imports an outer one by its
/// bare name, and no path starts with `crate`.
pub fn guess(tokens: &TokenStream) -> Option<u16> {
    let top = flat(tokens.clone());
    let modules = || top.windows(3).filter(|item| is_word(item.first(), "mod"));
    let names: HashSet<_> = modules().filter_map(|item| word(item.get(1))).collect();
    let (mut imports_bare, mut names_crate) = (false, false);
    modules().for_each(|item| {
        walk(&item[2], &mut |rest| {
            imports_bare |= is_word(rest.first(), "use")
                && word(rest.get(1)).is_some_and(|name| names.contains(&name));
            names_crate |= is_word(rest.first(), "crate") && starts_doubled(&rest[1..], ':');
        });
    });
    (imports_bare && !names_crate).then_some(2015)
}

pub fn migrate(tokens: TokenStream, edition: Option<u16>) -> TokenStream {
    let mut traits = HashSet::new();
    if edition.is_some() {
        traits.extend(STANDARD_TRAITS.map(str::to_owned));
        let mut types = HashSet::new();
        walk(&tokens, &mut |rest| match word(rest.first()).as_deref() {
            Some("trait") => traits.extend(word(rest.get(1))),
            Some("struct" | "enum" | "type") => types.extend(word(rest.get(1))),
            _ => {}
        });
        traits.retain(|name| !types.contains(name));
    }
    Migration { is_2015: edition == Some(2015), is_old: edition.is_some(), traits }
        .of(tokens, false)
        .into_iter()
        .collect()
}

struct Migration {
    is_2015: bool,
    is_old: bool,
    traits: HashSet<String>,
}

impl Migration {
    fn of(&self, tokens: TokenStream, in_trait: bool) -> Vec<TokenTree> {
        let (tokens, mut out) = (flat(tokens), Vec::new());
        // The latest of `trait` and `fn` that still waits for its brackets.
        let mut pending = None;
        for (i, token) in tokens.iter().enumerate() {
            let (name, after) = (word(Some(token)).unwrap_or_default(), &tokens[i + 1..]);
            if self.starts_object(&out, &tokens[i..]) {
                out.extend(quote!(dyn));
            }
            match token {
                TokenTree::Ident(ident) if self.is_new_keyword(&name, after) => {
                    out.push(Ident::new_raw(&name, ident.span()).into());
                }
                TokenTree::Ident(_)
                    if name == "extern" && opens_block(after) && !is_word(out.last(), "unsafe") =>
                {
                    out.extend(quote!(unsafe extern));
                }
                TokenTree::Punct(dot)
                    if self.is_old
                        && dot.as_char() == '.'
                        && ends_doubled(&out, '.')
                        && !after.is_empty() =>
                {
                    out.push(Punct::new('=', Spacing::Alone).into());
                }
                TokenTree::Group(inner) => {
                    let waits =
                        |word, delimiter| pending == Some(word) && inner.delimiter() == delimiter;
                    let is_signature = waits("fn", Delimiter::Parenthesis)
                        && !word(out.last()).is_some_and(|it| it.starts_with("Fn"));
                    let content = self.of(inner.stream(), waits("trait", Delimiter::Brace));
                    let is_anonymous = self.is_2015 && in_trait && is_signature;
                    out.push(refill(
                        inner,
                        if is_anonymous { name_parameters(&content) } else { content },
                    ));
                    pending =
                        pending.filter(|_| !is_signature && inner.delimiter() != Delimiter::Brace);
                }
                _ => {
                    let declares = |word: &&str| {
                        *word == name && matches!(after.first(), Some(TokenTree::Ident(_)))
                    };
                    pending = ["trait", "fn"].into_iter().find(declares).or(pending);
                    out.push(token.clone());
                }
            }
        }
        out
    }

    fn is_new_keyword(&self, name: &str, after: &[TokenTree]) -> bool {
        match name {
            "gen" => true,
            "async" | "await" | "try" => self.is_2015,
            "dyn" => {
                self.is_2015
                    && !starts_doubled(after, ':')
                    && word(after.first()).is_none_or(|next| next == "as")
            }
            _ => false,
        }
    }

    /// Whether a trait object without `dyn` starts here: the name of a trait, behind a pointer.
    fn starts_object(&self, before: &[TokenTree], rest: &[TokenTree]) -> bool {
        if self.traits.is_empty()
            || word(rest.first()).is_none_or(|word| ["dyn", "mut", "impl"].contains(&&*word))
        {
            return false;
        }
        let mut before = &before[..before.len() - usize::from(is_word(before.last(), "mut"))];
        if is_mark(back(before, 1), '\'') {
            before = &before[..before.len() - 2];
        }
        let is_boxed = is_mark(before.last(), '<')
            && ["Box", "Rc", "Arc"].iter().any(|name| is_word(back(before, 1), name));
        let mut last = 0;
        while starts_doubled(&rest[last + 1..], ':') && word(rest.get(last + 3)).is_some() {
            last += 3;
        }
        let is_struct =
            is_word(rest.get(last), "Error") && last > 0 && !is_word(rest.get(last - 3), "error");
        (is_boxed || is_mark(before.last(), '&'))
            && !is_struct
            && word(rest.get(last)).is_some_and(|name| self.traits.contains(&name))
    }
}

/// Whether a block of foreign items follows `extern`.
fn opens_block(after: &[TokenTree]) -> bool {
    let has_abi = matches!(after.first(), Some(TokenTree::Literal(_)));
    group(after.get(usize::from(has_abi)), Delimiter::Brace).is_some()
}

/// Gives the pattern `_` to each parameter that is only a type.
fn name_parameters(tokens: &[TokenTree]) -> Vec<TokenTree> {
    let (mut depth, mut after_dash) = (0, false);
    let parameters = tokens.split_inclusive(|token| {
        depth += i32::from(is_mark(Some(token), '<'))
            - i32::from(is_mark(Some(token), '>') && !after_dash);
        after_dash = is_mark(Some(token), '-');
        depth == 0 && is_mark(Some(token), ',')
    });
    let named = parameters.map(|parameter| {
        let colon = parameter.iter().position(|token| is_mark(Some(token), ':'));
        let has_pattern = colon.is_some_and(|i| !starts_doubled(&parameter[i..], ':'))
            || parameter.iter().any(|token| is_word(Some(token), "self"));
        if has_pattern { quote!(#(#parameter)*) } else { quote!(_: #(#parameter)*) }
    });
    named.flatten().collect()
}
