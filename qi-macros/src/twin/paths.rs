//! Pointing paths at the twin: `f64` and `std::f64` at the library, and `crate` at the twin's root.
//!
//! This works on tokens, so that it reaches into macros.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::{ItemUse, Path, UseTree};

use super::{
    ident,
    options::Options,
    source::{Kind, Source},
    survey::{Survey, is_float},
    tokens::{
        back, ends_doubled, flat, group, is_keyword, is_mark, is_word, refill, starts_doubled, word,
    },
};

pub struct Origin<'a> {
    pub source: &'a Source,
    pub options: &'a Options,
    pub survey: &'a Survey,
}

/// The number of modules between a point and the root of the twin; `None` in the body of a macro,
/// which may be called at any depth.
type Depth = Option<usize>;

/// A path without generic arguments.
#[derive(Clone)]
struct Route {
    is_global: bool,
    names: Vec<Ident>,
}

impl Route {
    fn of(path: &Path) -> Self {
        let names = path.segments.iter().map(|segment| segment.ident.clone()).collect();
        Self { is_global: path.leading_colon.is_some(), names }
    }

    fn local(names: Vec<Ident>) -> Self {
        Self { is_global: false, names }
    }

    fn join(mut self, names: &[Ident]) -> Self {
        self.names.extend_from_slice(names);
        self
    }

    fn tokens(&self) -> TokenStream {
        let (colons, names) = (self.is_global.then(|| quote!(::)), &self.names);
        quote!(#colons #(#names)::*)
    }
}

/// The content of the twin's root module.
pub fn retarget(tokens: TokenStream, origin: &Origin<'_>) -> TokenStream {
    let (imports, content) = (origin.imports(), origin.stream(tokens, Some(0)));
    // A macro may be handed `f64` for the name of a module as well as for the type.
    let floats = ["f64", "f32"]
        .into_iter()
        .filter(|name| origin.survey.root.contains(*name) && origin.survey.owners.contains(*name));
    let (modules, names): (Vec<_>, Vec<_>) =
        floats.map(|name| (ident(name), format_ident!("__{name}"))).unzip();
    // What a macro reaches the root by, from wherever it is called.
    quote!(#imports mod __root { pub(crate) use super::{* #(, #modules as #names)*}; } #(#content)*)
}

impl Origin<'_> {
    fn support(&self) -> Route {
        Route::of(&self.options.library).join(&[ident("twin"), ident("__support")])
    }

    fn imports(&self) -> TokenStream {
        let (support, crates) = (self.support().tokens(), &self.survey.macro_crates);
        quote!(use #support::prelude::*; #(use ::#crates::*;)*)
    }

    fn root(depth: Depth) -> Route {
        Route::local(match depth {
            None => vec![ident("self"), ident("__root")],
            Some(0) => vec![ident("self")],
            Some(depth) => vec![ident("super"); depth],
        })
    }

    /// Where a path leads in the twin, if not where it is written to.
    fn lead(&self, route: &Route, is_import: bool, depth: Depth) -> Option<Route> {
        let Self { source, options, survey } = self;
        let names = &route.names[..];
        let words: Vec<String> = names.iter().map(Ident::to_string).collect();
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        let replacement =
            options.replace.iter().find(|(from, _)| names.starts_with(&Route::of(from).names));
        if let Some((from, to)) = replacement {
            return Some(Route::of(to).join(&names[from.segments.len()..]));
        }
        let is_from_root = source.edition == Some(2015) && (is_import || route.is_global);
        let in_twin = |from: usize| Some(Self::root(depth).join(&names[from..]));
        let in_crate = |name: Ident| Route { is_global: true, names: vec![name] }.join(&names[1..]);
        match (&words[..], &source.kind) {
            (["std" | "core", "primitive", float, ..], _) if is_float(float) => {
                let name = format_ident!("__{float}");
                Some(self.support().join(&[ident("prelude"), name]).join(&names[3..]))
            }
            (["std" | "core", float, ..], _) if is_float(float) => {
                Some(self.support().join(&names[1..]))
            }
            (["num_complex", "Complex64" | "Complex32", ..], _) => {
                Some(self.support().join(&names[1..]))
            }
            (["num", "complex", "Complex64" | "Complex32", ..], _) => {
                Some(self.support().join(&names[2..]))
            }
            (["libm", ..], _) if survey.uses_libm() && (is_import || names.len() > 1) => {
                Some(Self::root(depth).join(&[ident("__libm")]).join(&names[1..]))
            }
            ([name], _) if is_import && survey.exported_macros.contains(*name) => None,
            (["crate", ..], Kind::Crate) => in_twin(1),
            (["crate", name], _) if survey.exported_macros.contains(*name) => in_twin(1),
            // A module may name its own items from the root of its crate.
            (["crate", ..], Kind::Inline(own) | Kind::Module(own)) => {
                let is_own = |pair: &[&str]| pair[0] == own && survey.root.contains(pair[1]);
                words.windows(2).position(is_own).and_then(|i| in_twin(i + 1))
            }
            (["super" | "self", ..], Kind::Inline(_)) => {
                let names = &names[usize::from(words[0] == "self")..];
                let steps = names.iter().take_while(|name| *name == "super").count();
                (steps > depth.unwrap_or(0)).then(|| Route::local(vec![ident("super")]).join(names))
            }
            (["super" | "self" | "Self", ..] | [], _) => None,
            ([first, ..], Kind::Crate) if is_from_root && survey.root.contains(*first) => {
                in_twin(0)
            }
            // `std` has all that `alloc` has, and needs no `extern crate`.
            (["alloc", _, ..], _) if survey.crates.contains_key("alloc") => {
                Some(in_crate(ident("std")))
            }
            ([first, _, ..], _) if survey.crates.get(*first).is_some_and(|name| name != first) => {
                let name = &survey.crates[*first];
                if name == "self" { in_twin(1) } else { Some(in_crate(name.clone())) }
            }
            ([first, ..], Kind::Module(_)) if is_from_root && !["std", "core"].contains(first) => {
                Some(Route::local(vec![ident("crate")]).join(names))
            }
            _ => is_from_root.then(|| in_crate(names[0].clone())),
        }
    }

    /// Each path that a `use` imports, with what follows it: a new name, or `::*`.
    fn leaves(&self, tree: &UseTree, route: Route, depth: Depth, out: &mut Vec<TokenStream>) {
        let led = |route: &Route| self.lead(route, true, depth).unwrap_or_else(|| route.clone());
        let mut import = |name: &Ident, alias: Option<&Ident>| {
            let is_module = name == "self" && !route.names.is_empty();
            let route = if is_module {
                route.clone()
            } else {
                route.clone().join(std::slice::from_ref(name))
            };
            let (path, alias) = (led(&route).tokens(), alias.or(route.names.last()));
            out.push(if is_module {
                quote!(#path::{self as #alias})
            } else {
                quote!(#path as #alias)
            });
        };
        match tree {
            UseTree::Name(it) => import(&it.ident, None),
            UseTree::Rename(it) => import(&it.ident, Some(&it.rename)),
            UseTree::Path(it) => {
                self.leaves(&it.tree, route.join(std::slice::from_ref(&it.ident)), depth, out)
            }
            UseTree::Group(it) => {
                it.items.iter().for_each(|tree| self.leaves(tree, route.clone(), depth, out))
            }
            UseTree::Glob(_) => {
                let path = led(&route).tokens();
                out.push(quote!(#path::*));
            }
        }
    }

    /// If the tokens start with a `use` declaration: what stands for it, and its length.
    fn import(&self, tokens: &[TokenTree], depth: Depth) -> Option<(TokenStream, usize)> {
        let length = 1 + tokens.iter().position(|token| is_mark(Some(token), ';'))?;
        let import: ItemUse = syn::parse2(tokens[..length].iter().cloned().collect()).ok()?;
        let mut leaves = Vec::new();
        self.leaves(
            &import.tree,
            Route { is_global: import.leading_colon.is_some(), names: Vec::new() },
            depth,
            &mut leaves,
        );
        Some((quote!(use {#(#leaves),*};), length))
    }

    /// If the tokens start with a path: what stands for it, and its length.
    fn path(
        &self,
        before: &[TokenTree],
        tokens: &[TokenTree],
        depth: Depth,
    ) -> Option<(TokenStream, usize)> {
        let is_global = starts_doubled(tokens, ':');
        let follows_name = word(before.last()).is_some_and(|last| !is_keyword(&last))
            || is_mark(before.last(), '>')
                && !is_mark(back(before, 1), '-')
                && !is_mark(back(before, 1), '=');
        let is_member = is_mark(before.last(), '.') && !ends_doubled(before, '.');
        // A field with the name of a float type is renamed along with that.
        let is_field = is_member && word(tokens.first()).is_some_and(|name| is_float(&name));
        let is_declared = ["fn", "mod"].iter().any(|word| is_word(before.last(), word));
        if is_global && follows_name
            || is_member && !is_field
            || is_declared
            || ends_doubled(before, ':')
            || is_mark(before.last(), '$')
        {
            return None;
        }
        let (mut names, mut length) = (Vec::new(), 2 * usize::from(is_global));
        while let Some(TokenTree::Ident(name)) = tokens.get(length) {
            names.push(name.clone());
            length += 1;
            if is_keyword(&name.to_string())
                || !starts_doubled(&tokens[length..], ':')
                || word(tokens.get(length + 2)).is_none()
            {
                break;
            }
            length += 2;
        }
        let (first, after) = (names.first()?.clone(), &tokens[length..]);
        // `pub(crate)`, `self` and the like are no paths.
        let is_bare = names.len() == 1
            && !starts_doubled(after, ':')
            && ["crate", "super", "self"].iter().any(|it| first == it);
        let mut route = Route { is_global, names };
        if is_bare {
            return None;
        }
        // In `std::$name`, a macro may be handed a float.
        let leads_to_variable = starts_doubled(after, ':') && is_mark(after.get(2), '$');
        if leads_to_variable && route.names.len() == 1 && (first == "std" || first == "core") {
            route = self.support().join(&[ident("standard")]);
        } else if let Some(led) = self.lead(&route, false, depth) {
            route = led;
        } else if !is_global && is_float(&first.to_string()) {
            route = self.float(route, before, after);
        }
        Some((route.tokens(), length))
    }

    /// A path that starts with `f64` or `f32`, which is the type unless a module has to be meant.
    fn float(&self, mut route: Route, before: &[TokenTree], after: &[TokenTree]) -> Route {
        let (float, next) = (route.names[0].clone(), route.names.get(1).map(Ident::to_string));
        let is_measured = ["size_of", "align_of"].iter().any(|name| is_word(back(before, 3), name))
            && is_mark(before.last(), '<');
        let is_called = next.is_none()
            && (group(after.first(), Delimiter::Parenthesis).is_some()
                || is_mark(after.first(), '!'));
        match next {
            Some(next) if self.survey.in_float_modules.contains(&next) => {}
            Some(next) if next == "consts" => return self.support().join(&route.names),
            _ if is_measured || is_called => {}
            _ => route.names[0] = format_ident!("__{float}", span = float.span()),
        }
        route
    }

    fn stream(&self, tokens: TokenStream, depth: Depth) -> Vec<TokenTree> {
        let (mut tokens, mut out) = (flat(tokens), Vec::new());
        // A twin exports no macro, so `$crate` is `crate`.
        tokens.dedup_by(|next, dollar| {
            is_mark(Some(dollar), '$') && is_word(Some(next), "crate") && {
                *dollar = Ident::new("crate", Span::call_site()).into();
                true
            }
        });
        let mut i = 0;
        while let Some(token) = tokens.get(i) {
            let (before, rest) = tokens.split_at(i);
            let import = is_word(Some(token), "use").then(|| self.import(rest, depth)).flatten();
            if let Some((replacement, length)) = import.or_else(|| self.path(before, rest, depth)) {
                out.extend(replacement);
                i += length;
                continue;
            }
            out.push(match token {
                // What a literal has become names nothing of the source, and tables have thousands.
                _ if is_word(back(before, 0), "Twin") && is_word(back(before, 3), "__qi") => {
                    token.clone()
                }
                TokenTree::Group(inner) => {
                    refill(inner, self.group(before, inner.stream(), inner.delimiter(), depth))
                }
                _ => token.clone(),
            });
            i += 1;
        }
        out
    }

    fn group(
        &self,
        before: &[TokenTree],
        content: TokenStream,
        delimiter: Delimiter,
        depth: Depth,
    ) -> Vec<TokenTree> {
        let name_length = 1 + usize::from(is_mark(back(before, 1), '$'));
        let first = word(content.clone().into_iter().next().as_ref()).unwrap_or_default();
        if delimiter == Delimiter::Brace && is_word(back(before, name_length), "mod") {
            let mut content = self.stream(content, depth.map(|depth| depth + 1));
            let inner_attributes = content
                .chunks(3)
                .take_while(|it| is_mark(it.first(), '#') && is_mark(it.get(1), '!'))
                .count();
            let imports = self.imports();
            content.splice(
                3 * inner_attributes..3 * inner_attributes,
                quote!(#imports use super::__root;),
            );
            content
        } else if is_word(back(before, 2), "macro_rules") {
            self.stream(content, None)
        } else if is_word(before.last(), "pub")
            && (first == "in" || first == "super" && depth == Some(0))
        {
            flat(quote!(crate))
        } else {
            self.stream(content, depth)
        }
    }
}
