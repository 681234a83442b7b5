//! Dropping the items that are configured away or left out, and those that need them.

use std::collections::{HashMap, HashSet};

use proc_macro2::{Delimiter, TokenTree};
use quote::ToTokens;
use syn::{Attribute, Error, Ident, ImplItem, Item, ItemMod, Path, Result, Type, UseTree};

use super::{
    options::Options,
    source::is_configured_away,
    survey::{attributes, declared},
    tokens::{group, has_word, is_mark, starts_doubled, walk, word},
};

pub fn out(items: &mut Vec<Item>, options: &Options) -> Result<()> {
    let skipped = &options.skip;
    // Code that names a replaced item does not need it.
    let replaced = options.replace.iter().filter_map(|(path, _)| path.segments.last());
    let replaced: HashSet<String> = replaced.map(|last| last.ident.to_string()).collect();
    let names =
        |path: &Path| path.segments.iter().map(|segment| segment.ident.to_string()).collect();
    let mut leaver = Leaver {
        skipped: skipped.iter().map(|path| (names(path), false)).collect(),
        ..Leaver::default()
    };
    // A name that the source only uses is that of another crate, or of something in one.
    let mut own = HashSet::new();
    items.iter().for_each(|item| add_names(item, &mut own));
    for (path, is_found) in &mut leaver.skipped {
        if let [name] = &path[..]
            && !own.contains(name)
            && items.iter().any(|item| has_word(item, |word| word == name))
        {
            *is_found = true;
            leaver.dropped.insert(name.clone());
        }
    }
    loop {
        let count = leaver.gone.len() + leaver.hidden.len();
        leaver.sift(items, &mut Vec::new());
        let mut kept = replaced.clone();
        items.iter().for_each(|item| add_names(item, &mut kept));
        leaver.gone.extend(leaver.dropped.difference(&kept).cloned());
        leaver.hidden = leaver
            .modules
            .values()
            .flatten()
            .filter(|name| !kept.contains(*name))
            .cloned()
            .collect();
        if leaver.gone.len() + leaver.hidden.len() == count {
            break;
        }
    }
    match skipped.iter().zip(&leaver.skipped).find(|(_, (_, is_found))| !is_found) {
        Some((path, _)) => Err(Error::new_spanned(
            path,
            "the source has no such item; name it as `module::item` or `Type::method`",
        )),
        None => Ok(()),
    }
}

/// All names that an item declares, at any depth. Those of trait impls are the trait's.
fn add_names(item: &Item, names: &mut HashSet<String>) {
    names.extend(declared(item));
    match item {
        Item::Mod(ItemMod { content: Some((_, items)), .. }) => {
            items.iter().for_each(|item| add_names(item, names))
        }
        Item::Impl(block) if block.trait_.is_none() => {
            names.extend(block.items.iter().filter_map(|it| Some(member(it)?.0)))
        }
        Item::Trait(definition) => {
            names.extend(definition.items.iter().filter_map(|item| match item {
                syn::TraitItem::Fn(method) => Some(method.sig.ident.to_string()),
                _ => None,
            }))
        }
        _ => {}
    }
}

fn member(item: &ImplItem) -> Option<(String, &[Attribute])> {
    match item {
        ImplItem::Fn(item) => Some((item.sig.ident.to_string(), &item.attrs)),
        ImplItem::Const(item) => Some((item.ident.to_string(), &item.attrs)),
        _ => None,
    }
}

/// An assertion that the compiler checks. The original has passed it, and it may be about sizes.
fn is_static_assertion(item: &Item) -> bool {
    match item {
        Item::Const(constant) => {
            constant.ident == "_" && !has_word(&constant.expr, |word| word == "impl")
        }
        Item::Macro(call) => call
            .mac
            .path
            .segments
            .last()
            .is_some_and(|name| name.ident.to_string().starts_with("const_assert")),
        _ => false,
    }
}

#[derive(Default)]
struct Leaver {
    /// Each with whether it has been met.
    skipped: Vec<(Vec<String>, bool)>,
    dropped: HashSet<String>,
    /// The dropped names that nothing else has.
    gone: HashSet<String>,
    /// What each dropped module declares. Other code sees it only by a path or an import, so a
    /// constant `T` in there is not taken for every other `T`.
    modules: HashMap<String, HashSet<String>>,
    /// Those of these names that nothing else has.
    hidden: HashSet<String>,
}

impl Leaver {
    fn is_skipped(
        &mut self,
        path: &[String],
        name: Option<String>,
        attributes: &[Attribute],
    ) -> bool {
        let path = [path, name.as_slice()].concat();
        let named =
            self.skipped.iter_mut().filter(|(end, _)| name.is_some() && path.ends_with(end));
        named.map(|(_, is_found)| *is_found = true).count() > 0
            || attributes.iter().any(|attribute| attribute.path().is_ident("verified"))
    }

    /// Whether the code names a type or constant that is gone, or calls a function or macro that is.
    fn needs_gone(&self, code: impl ToTokens) -> bool {
        let is_call = |rest: &[TokenTree]| {
            group(rest.first(), Delimiter::Parenthesis).is_some()
                || is_mark(rest.first(), '!') && matches!(rest.get(1), Some(TokenTree::Group(_)))
                || starts_doubled(rest, ':')
        };
        let (mut needs, mut is_associated) = (false, false);
        if !self.gone.is_empty() || !self.hidden.is_empty() {
            walk(code, &mut |rest| {
                let Some(name) = word(rest.first()) else { return };
                let next = word(rest.get(3)).filter(|_| starts_doubled(&rest[1..], ':'));
                needs |= !is_associated
                    && self.gone.contains(&name)
                    && (name.starts_with(char::is_uppercase) || is_call(&rest[1..]))
                    // A module may have the name of a number type.
                    && !super::survey::is_primitive(&name);
                needs |= next.as_ref().is_some_and(|next| self.is_hidden(&name, next));
                // In `type Point` and `Self::Point`, the name is not that of an item.
                is_associated = name == "type"
                    || name == "Self"
                        && next.is_some_and(|next| {
                            next.starts_with(char::is_uppercase)
                                && next.contains(char::is_lowercase)
                        });
            });
        }
        needs
    }

    fn is_hidden(&self, module: &str, name: &str) -> bool {
        self.hidden.contains(name) && self.modules.get(module).is_some_and(|it| it.contains(name))
    }

    /// Cuts the branches that lead to what is gone, and says whether any is left. The tree follows
    /// the name `parent`, in a path that `is_cut` already or not.
    fn prune(&mut self, tree: &mut UseTree, parent: &str, is_cut: bool) -> bool {
        let cuts = |name: &Ident| {
            let name = name.to_string();
            is_cut || self.gone.contains(&name) || self.is_hidden(parent, &name)
        };
        match tree {
            UseTree::Path(path) => {
                let is_cut = cuts(&path.ident);
                self.prune(&mut path.tree, &path.ident.to_string(), is_cut)
            }
            UseTree::Name(name) if cuts(&name.ident) => {
                self.dropped.extend((name.ident != "self").then(|| name.ident.to_string()));
                false
            }
            UseTree::Rename(name) if cuts(&name.ident) => {
                self.dropped.insert(name.rename.to_string());
                false
            }
            UseTree::Glob(_) => {
                self.dropped.extend(self.modules.get(parent).into_iter().flatten().cloned());
                !is_cut
            }
            UseTree::Group(group) => {
                let branches = std::mem::take(&mut group.items).into_iter();
                group.items = branches
                    .filter_map(|mut tree| self.prune(&mut tree, parent, is_cut).then_some(tree))
                    .collect();
                !is_cut
            }
            _ => true,
        }
    }

    fn sift(&mut self, items: &mut Vec<Item>, path: &mut Vec<String>) {
        items.retain_mut(|item| {
            if is_configured_away(attributes(item)) || is_static_assertion(item) {
                return false;
            }
            let is_kept =
                !self.is_skipped(path, declared(item), attributes(item)) && self.keeps(item, path);
            if !is_kept {
                self.drop(item);
            }
            is_kept
        });
    }

    fn drop(&mut self, item: &Item) {
        match item {
            Item::Mod(ItemMod { ident, content: Some((_, items)), .. }) => {
                self.dropped.insert(ident.to_string());
                self.hide(ident, items);
            }
            // The methods of a type that is gone have no caller, and others may have their names.
            Item::Impl(block) if self.needs_gone(&block.self_ty) => {}
            _ => add_names(item, &mut self.dropped),
        }
    }

    /// Notes the names in a dropped module, and gives them with those of its inner modules.
    fn hide(&mut self, module: &Ident, items: &[Item]) -> HashSet<String> {
        let mut names: HashSet<String> = items.iter().filter_map(declared).collect();
        for item in items {
            match item {
                Item::Mod(ItemMod { ident, content: Some((_, items)), .. }) => {
                    names.extend(self.hide(ident, items))
                }
                // Macros, and methods of a type from outside, are seen without a path.
                Item::Macro(_) => self.drop(item),
                Item::Impl(block) if !has_word(&block.self_ty, |word| names.contains(word)) => {
                    self.drop(item)
                }
                _ => {}
            }
        }
        self.modules.entry(module.to_string()).or_default().extend(names.iter().cloned());
        names
    }

    fn keeps(&mut self, item: &mut Item, path: &mut Vec<String>) -> bool {
        match item {
            Item::Use(import) => self.prune(&mut import.tree, "", false),
            Item::Mod(ItemMod { ident, content: Some((_, items)), .. }) => {
                path.push(ident.to_string());
                self.sift(items, path);
                path.pop();
                true
            }
            Item::Impl(block) => {
                let name = block.trait_.as_ref().map(|(_, name, _)| name);
                if self.needs_gone(&block.self_ty)
                    || self.needs_gone(name)
                    || self.needs_gone(&block.generics)
                {
                    return false;
                }
                let mut path = path.clone();
                if let Type::Path(owner) = &*block.self_ty {
                    path.extend(owner.path.segments.last().map(|last| last.ident.to_string()));
                }
                block.items.retain(|item| {
                    member(item).is_none_or(|(_, attrs)| !is_configured_away(attrs))
                });
                let (count, is_inherent) = (block.items.len(), block.trait_.is_none());
                block.items.retain(|item| {
                    let (name, attrs) = member(item).unzip();
                    let is_kept = !self.is_skipped(&path, name.clone(), attrs.unwrap_or_default())
                        && !self.needs_gone(item);
                    self.dropped.extend(name.filter(|_| !is_kept && is_inherent));
                    is_kept
                });
                // Without one of its methods, the impl of a trait would mean something else.
                is_inherent || block.items.len() == count
            }
            // It fails only where it is used.
            Item::Macro(definition) if definition.ident.is_some() => true,
            _ => !self.needs_gone(item),
        }
    }
}
