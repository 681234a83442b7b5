//! The functions of some source files, as a list of the `Function`s of `tests/twins/count.rs`.

use std::collections::BTreeSet;

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{
    Attribute, File, ImplItem, Item, ItemImpl, Meta, Signature, Token, Type, Visibility,
    parse_quote, punctuated::Punctuated,
};

/// The default features of the crates, as far as the counted files ask for them.
const FEATURES: [&str; 3] = ["alloc", "serde", "std"];

type Names = BTreeSet<String>;

pub fn of(files: &[(String, File)]) -> TokenStream {
    let items: Vec<(&String, &Item)> = (files.iter())
        .flat_map(|(module, file)| file.items.iter().map(move |item| (module, item)))
        .filter(|(_, item)| is_compiled(item))
        .collect();
    let floats = float_types(&items);
    let private_traits: Names = (items.iter())
        .filter_map(|(_, item)| match item {
            Item::Trait(item) if !is_public(&item.vis) => Some(item.ident.to_string()),
            _ => None,
        })
        .collect();

    let mut functions = Vec::new();
    let mut add = |owner: &str,
                   own_type: Names,
                   is_public: bool,
                   sig: &Signature,
                   body: &dyn ToTokens| {
        let path = format!("{owner}::{}", sig.ident);
        let named = words(sig);
        let takes_self = named.contains("self") || named.contains("Self");
        let is_float = !floats.is_disjoint(&named) || takes_self && !floats.is_disjoint(&own_type);
        let words = words(body).into_iter();
        functions.push(quote! {
            Function { path: #path, is_float: #is_float, is_public: #is_public, words: &[#(#words),*] }
        });
    };
    for (module, item) in items {
        match item {
            Item::Fn(f) => add(module, Names::new(), is_public(&f.vis), &f.sig, &f.block),
            // The derived function calls those that the attributes of the fields name.
            Item::Struct(data) if words(data).contains("Deserialize") => {
                let owner = format!("<{} as Deserialize>", data.ident);
                add(&owner, Names::new(), true, &parse_quote!(fn deserialize()), data);
            }
            Item::Impl(block) => {
                let is_exported = (block.trait_.as_ref())
                    .is_some_and(|(_, name, _)| private_traits.is_disjoint(&words(name)));
                for item in &block.items {
                    if let ImplItem::Fn(f) = item
                        && is_on(&f.attrs)
                    {
                        let is_public = is_exported || is_public(&f.vis);
                        add(&owner(block), words(&block.self_ty), is_public, &f.sig, &f.block);
                    }
                }
            }
            _ => {}
        }
    }
    quote!(&[#(#functions),*])
}

/// The floats, and the types that hold one at any depth.
fn float_types(items: &[(&String, &Item)]) -> Names {
    let mut floats = Names::from(["f32", "f64"].map(String::from));
    loop {
        let count = floats.len();
        for (_, item) in items {
            let name = match item {
                Item::Struct(item) => &item.ident,
                Item::Enum(item) => &item.ident,
                _ => continue,
            };
            if !floats.is_disjoint(&words(item)) {
                floats.insert(name.to_string());
            }
        }
        if floats.len() == count {
            return floats;
        }
    }
}

/// What stands before the name of a method in a full call: `Vec2`, or `<Vec2 as Add>`.
fn owner(block: &ItemImpl) -> String {
    let own_type = match &*block.self_ty {
        Type::Path(own) => own.path.segments.last().to_token_stream().to_string(),
        other => other.to_token_stream().to_string(),
    };
    let Some((_, name, _)) = &block.trait_ else { return own_type };
    let name = name.segments.last().to_token_stream().to_string();
    format!("<{own_type} as {}>", name.replace("Self", &own_type).replace("'a", ""))
}

fn words(code: impl ToTokens) -> Names {
    let of_token = |token| match token {
        TokenTree::Ident(word) => Names::from([word.to_string()]),
        TokenTree::Group(group) => words(group.stream()),
        TokenTree::Literal(text) => Names::from([text.to_string().replace('"', "")]),
        TokenTree::Punct(_) => Names::new(),
    };
    code.into_token_stream().into_iter().flat_map(of_token).collect()
}

fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

pub fn is_compiled(item: &Item) -> bool {
    match item {
        Item::Fn(item) => is_on(&item.attrs),
        Item::Impl(item) => is_on(&item.attrs),
        Item::Mod(item) => is_on(&item.attrs),
        _ => true,
    }
}

fn is_on(attributes: &[Attribute]) -> bool {
    let mut conditions = attributes.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    conditions.all(|attribute| holds(&attribute.meta))
}

fn holds(condition: &Meta) -> bool {
    match condition {
        Meta::Path(_) => false,
        Meta::NameValue(pair) => {
            FEATURES.contains(&pair.value.to_token_stream().to_string().trim_matches('"'))
        }
        Meta::List(list) => {
            let parts = list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated);
            let parts = parts.expect("the crate compiles");
            match &*list.path.to_token_stream().to_string() {
                "any" => parts.iter().any(holds),
                "not" => !parts.iter().all(holds),
                _ => parts.iter().all(holds),
            }
        }
    }
}
