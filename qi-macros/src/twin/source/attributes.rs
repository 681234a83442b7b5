//! Which attributes a twin keeps, and what its `cfg`s come to.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;
use syn::{Attribute, LitStr};

use super::last_attribute;
use crate::twin::tokens::{back, flat, group, has_word, is_mark, is_word, refill, word};

/// What belongs to the original alone: its docs and lints, its symbols, and the marks of the attribute.
const DROPPED: [&str; 12] = [
    "doc",
    "warn",
    "deny",
    "forbid",
    "expect",
    "no_mangle",
    "export_name",
    "link_section",
    "used",
    "global_allocator",
    "panic_handler",
    "plain",
];

/// The conditions without a value that the compiler sets.
const COMPILER_NAMES: [&str; 6] = ["unix", "windows", "debug_assertions", "miri", "true", "false"];

pub struct Config {
    /// `None` if the features are those of the calling crate, which the compiler knows.
    pub features: Option<Vec<String>>,
    pub is_foreign: bool,
}

/// The parts of a list with commas.
fn parts(tokens: TokenStream) -> Vec<Vec<TokenTree>> {
    flat(tokens)
        .split(|token| is_mark(Some(token), ','))
        .filter(|part| !part.is_empty())
        .map(<[_]>::to_vec)
        .collect()
}

/// The value of a settled condition, unless only the compiler knows it.
fn value(condition: &[TokenTree]) -> Option<bool> {
    let operands = parts(group(condition.get(1), Delimiter::Parenthesis)?.stream());
    let values: Vec<_> = operands.iter().map(|operand| value(operand)).collect();
    let unless = |deciding: bool| match values.contains(&Some(deciding)) {
        true => Some(deciding),
        false => (!values.contains(&None)).then_some(!deciding),
    };
    match &*word(condition.first())? {
        "all" | "cfg" => unless(false),
        "any" => unless(true),
        "not" => unless(false).map(|value| !value),
        _ => None,
    }
}

pub fn is_configured_away(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| {
        let meta = &attribute.meta;
        attribute.path().is_ident("cfg") && value(&flat(quote!(#meta))) == Some(false)
    })
}

impl Config {
    /// Puts `all()` or `any()` for what the twin decides itself. It has no tests, no shaders, and no SIMD,
    /// since intrinsics take no reals.
    pub fn settle(&self, condition: TokenStream) -> TokenStream {
        let settled = parts(condition).into_iter().map(|part| {
            let name = part.get(2).and_then(|name| syn::parse2::<LitStr>(name.clone().into()).ok());
            let is_on = match (word(part.first()).as_deref(), &part[..], &self.features, name) {
                (Some("test" | "doctest" | "target_feature"), ..) => false,
                // A name of the other package's own, which only its build could set.
                (Some(name), [_], Some(_), _) if !COMPILER_NAMES.contains(&name) => false,
                (Some("target_arch"), .., Some(name)) if name.value() == "spirv" => false,
                (Some("feature"), _, Some(features), Some(name)) => {
                    features.contains(&name.value())
                }
                (_, [name, TokenTree::Group(operands)], ..) if word(Some(name)).is_some() => {
                    let operands = refill(operands, self.settle(operands.stream()));
                    return quote!(#name #operands);
                }
                _ => return part.into_iter().collect(),
            };
            if is_on { quote!(all()) } else { quote!(any()) }
        });
        quote!(#(#settled),*)
    }

    /// If the tokens start with an attribute: what stands for it, and the tokens after it.
    pub fn attribute<'a>(&self, tokens: &'a [TokenTree]) -> Option<(TokenStream, &'a [TokenTree])> {
        let is_inner = is_mark(tokens.get(1), '!');
        let (head, rest) = tokens.split_at_checked(2 + usize::from(is_inner))?;
        let brackets =
            group(head.last(), Delimiter::Bracket).filter(|_| is_mark(head.first(), '#'))?;
        // One with a macro's variable may be a pattern, or all of a repetition.
        if brackets.stream().to_string().contains('$')
            && !is_word(flat(brackets.stream()).first(), "cfg")
        {
            return Some((head.iter().cloned().collect(), rest));
        }
        let marks = &head[..head.len() - 1];
        let kept = self
            .kept(flat(brackets.stream()), is_inner)
            .into_iter()
            .map(|meta| refill(brackets, meta));
        Some((kept.flat_map(|brackets| quote!(#(#marks)* #brackets)).collect(), rest))
    }

    fn kept(&self, meta: Vec<TokenTree>, is_inner: bool) -> Vec<TokenStream> {
        let arguments = group(meta.last(), Delimiter::Parenthesis)
            .map(|group| group.stream())
            .unwrap_or_default();
        // The last word of the path, as in `qi::verified`.
        let path = meta
            .iter()
            .take_while(|token| word(Some(token)).is_some() || is_mark(Some(token), ':'));
        match &*word(path.last()).unwrap_or_default() {
            "cfg" => {
                let condition = self.settle(arguments);
                vec![quote!(cfg(#condition))]
            }
            "cfg_attr" => {
                let mut parts = parts(arguments).into_iter();
                let condition = self.settle(parts.next().into_iter().flatten().collect());
                let kept = parts.flat_map(|meta| self.kept(meta, is_inner));
                match value(&flat(condition.clone())) {
                    Some(is_on) => kept.filter(|_| is_on).collect(),
                    None => kept.map(|meta| quote!(cfg_attr(#condition, #meta))).collect(),
                }
            }
            "test" | "bench" => vec![quote!(cfg(any()))],
            "verified"
                if flat(arguments.clone()).len() == 1
                    && has_word(&arguments, |word| word == "skip") =>
            {
                vec![quote!(verified(skip))]
            }
            "verified" => Vec::new(),
            "macro_use" => vec![meta.into_iter().collect()],
            "unsafe" => self
                .kept(flat(arguments), is_inner)
                .into_iter()
                .map(|meta| quote!(unsafe(#meta)))
                .collect(),
            name if DROPPED.contains(&name) || is_inner && (self.is_foreign || name != "allow") => {
                Vec::new()
            }
            _ => vec![meta.into_iter().collect()],
        }
    }
}

/// For tokens that end in `mod name`: whether the module is configured in, and the `#[path]` that is
/// taken off it.
pub fn take_path(tokens: &mut Vec<TokenTree>) -> (Option<bool>, Option<String>) {
    let mut end = tokens.len() - 2;
    end -= usize::from(
        group(back(&tokens[..end], 0), Delimiter::Parenthesis).is_some()
            && is_word(back(&tokens[..end], 1), "pub"),
    );
    end -= usize::from(is_word(back(&tokens[..end], 0), "pub"));
    let (mut is_on, mut path) = (Some(true), None);
    while let Some(meta) = last_attribute(&tokens[..end]).map(|brackets| flat(brackets.stream())) {
        end -= 2;
        if is_word(meta.first(), "cfg") && is_on != Some(false) && value(&meta) != Some(true) {
            is_on = value(&meta);
        } else if is_word(meta.first(), "path") {
            path =
                syn::parse2::<LitStr>(meta.into_iter().skip(2).collect()).ok().map(|it| it.value());
            tokens.drain(end..end + 2);
        }
    }
    (is_on, path)
}
