//! The names that a source declares, as far as the rewriting has to know them.

use std::collections::{HashMap, HashSet};

use proc_macro2::Delimiter;
use quote::ToTokens;
use syn::{
    Attribute, Block, Expr, Ident, Item, ItemMacro, Signature, Type, UseTree,
    visit::{self, Visit},
};

use super::tokens::{group, has_word, is_word, walk, word};

pub const INTEGERS: [&str; 12] =
    ["i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize"];

pub fn is_float(name: &str) -> bool {
    name == "f64" || name == "f32"
}

pub fn is_primitive(name: &str) -> bool {
    is_float(name) || INTEGERS.contains(&name) || ["bool", "char", "str"].contains(&name)
}

pub fn is_exported(definition: &ItemMacro) -> bool {
    definition.attrs.iter().any(|attribute| attribute.path().is_ident("macro_export"))
}

macro_rules! item_accessors {
    (named: $($Named:ident)*; other: $($Other:ident)*) => {
        pub fn attributes(item: &Item) -> &[Attribute] {
            match item {
                $(Item::$Named(item) => &item.attrs,)*
                $(Item::$Other(item) => &item.attrs,)*
                _ => &[],
            }
        }

        /// The name that the item itself has.
        pub fn declared(item: &Item) -> Option<String> {
            match item {
                $(Item::$Named(item) => Some(&item.ident),)*
                Item::Fn(item) => Some(&item.sig.ident),
                Item::Macro(item) => item.ident.as_ref(),
                Item::ExternCrate(item) => Some(item.rename.as_ref().map_or(&item.ident, |(_, name)| name)),
                _ => None,
            }
            .map(Ident::to_string)
        }
    };
}

item_accessors!(named: Const Enum Mod Static Struct Trait Type Union; other: Fn Macro ExternCrate Impl Use ForeignMod);

/// A `const fn`.
pub struct ConstFunction {
    pub signature: Signature,
    pub body: Block,
}

#[derive(Default)]
pub struct Survey {
    /// All that occur.
    pub words: HashSet<String>,
    /// The names of all functions and methods.
    pub functions: HashSet<String>,
    /// Those that give an `Option` or a `Result`.
    pub fallible_functions: HashSet<String>,
    pub type_parameters: HashSet<String>,
    /// What the root declares or imports.
    pub root: HashSet<String>,
    /// The crates that the root names with `extern crate`: each new name with the crate's own.
    pub crates: HashMap<String, Ident>,
    /// Those whose macros every module sees.
    pub macro_crates: Vec<Ident>,
    pub exported_macros: HashSet<String>,
    /// The types and modules, through which a path may lead to a function of the source.
    pub owners: HashSet<String>,
    /// What the modules that are named `f64` or `f32` declare.
    pub in_float_modules: HashSet<String>,
    /// The names that several modules have.
    pub repeated_modules: HashSet<String>,
    pub unions: HashSet<String>,
    /// The aliases of the float types.
    pub float_aliases: HashSet<String>,
    /// The types of all constants and statics that have each name.
    constants: HashMap<String, Vec<Type>>,
    pub const_functions: Vec<ConstFunction>,
    /// The names of those that are not in an `impl`.
    pub free_const_functions: HashSet<String>,
    /// The names that the values of constants call.
    pub called_in_constants: HashSet<String>,
    /// Whether any state may change behind a shared reference.
    pub has_cells: bool,
}

/// The words that stand before parentheses.
pub fn called(code: impl ToTokens) -> HashSet<String> {
    let mut names = HashSet::new();
    walk(code, &mut |rest| {
        let is_call = group(rest.get(1), Delimiter::Parenthesis).is_some()
            || super::tokens::starts_doubled(&rest[1..], ':');
        names.extend(word(rest.first()).filter(|_| is_call));
    });
    names
}

fn add_imports(tree: &UseTree, names: &mut HashSet<String>) {
    match tree {
        UseTree::Path(path) => add_imports(&path.tree, names),
        UseTree::Name(name) => _ = names.insert(name.ident.to_string()),
        UseTree::Rename(name) => _ = names.insert(name.rename.to_string()),
        UseTree::Group(group) => group.items.iter().for_each(|tree| add_imports(tree, names)),
        UseTree::Glob(_) => {}
    }
}

impl Survey {
    pub fn of(items: &[Item]) -> Self {
        let mut survey = Self::default();
        for item in items {
            survey.visit_item(item);
            match item {
                Item::Use(import) => add_imports(&import.tree, &mut survey.root),
                Item::ExternCrate(import) => {
                    survey.crates.extend(declared(item).map(|name| (name, import.ident.clone())));
                    let is_standard =
                        ["std", "core", "alloc"].iter().any(|name| import.ident == name);
                    if !is_standard && import.attrs.iter().any(|it| it.path().is_ident("macro_use"))
                    {
                        survey.macro_crates.push(import.ident.clone());
                    }
                }
                _ => survey.root.extend(declared(item)),
            }
            walk(item, &mut |rest| {
                survey.has_cells |= is_word(rest.first(), "static") && is_word(rest.get(1), "mut");
                survey.functions.extend(word(rest.get(1)).filter(|_| is_word(rest.first(), "fn")));
                survey.words.extend(word(rest.first()));
            });
        }
        let cells =
            ["Cell", "RefCell", "OnceCell", "UnsafeCell", "Mutex", "RwLock", "thread_local"];
        survey.has_cells |=
            survey.words.iter().any(|word| cells.contains(&&**word) || word.starts_with("Atomic"));
        survey.root.retain(|name| !["self", "std", "core"].contains(&&**name));
        survey
    }

    /// Whether `libm` occurs, and may be the crate.
    pub fn uses_libm(&self) -> bool {
        self.words.contains("libm") && !self.owners.contains("libm")
    }

    /// Whether the type is plainly `f64` or `f32`.
    pub fn is_float_type(&self, ty: &Type) -> bool {
        match ty {
            Type::Group(inner) => self.is_float_type(&inner.elem),
            Type::Paren(inner) => self.is_float_type(&inner.elem),
            Type::Path(ty) => {
                ty.qself.is_none()
                    && ty.path.segments.last().is_some_and(|last| {
                        is_float(&last.ident.to_string())
                            || self.float_aliases.contains(&last.ident.to_string())
                    })
            }
            _ => false,
        }
    }

    pub fn is_float_constant(&self, name: &str) -> bool {
        self.constants.get(name).is_some_and(|types| types.iter().all(|ty| self.is_float_type(ty)))
    }

    /// Whether the code names a float type, or a constant that has one.
    pub fn mentions_float(&self, code: impl ToTokens) -> bool {
        has_word(code, |name| {
            is_float(name) || self.float_aliases.contains(name) || self.is_float_constant(name)
        })
    }

    fn constant(&mut self, name: &Ident, ty: &Type, value: Option<&Expr>) {
        self.constants.entry(name.to_string()).or_default().push(ty.clone());
        self.called_in_constants.extend(called(value));
    }

    fn function(&mut self, signature: &Signature, body: &Block) {
        if signature.constness.is_some() {
            self.const_functions
                .push(ConstFunction { signature: signature.clone(), body: body.clone() });
        }
    }
}

impl<'ast> Visit<'ast> for Survey {
    fn visit_item(&mut self, item: &'ast Item) {
        match item {
            Item::Const(it) => self.constant(&it.ident, &it.ty, Some(&it.expr)),
            Item::Static(it) => self.constant(&it.ident, &it.ty, Some(&it.expr)),
            Item::Fn(it) => {
                self.free_const_functions.extend(it.sig.constness.and(declared(item)));
                self.function(&it.sig, &it.block);
            }
            Item::Macro(it) if is_exported(it) => self.exported_macros.extend(declared(item)),
            Item::Union(_) => self.unions.extend(declared(item)),
            Item::Type(alias) if self.is_float_type(&alias.ty) => {
                self.float_aliases.extend(declared(item))
            }
            Item::Mod(module) if is_float(&module.ident.to_string()) => {
                for item in module.content.iter().flat_map(|(_, items)| items) {
                    self.in_float_modules.extend(declared(item));
                    if let Item::Use(import) = item {
                        add_imports(&import.tree, &mut self.in_float_modules);
                    }
                }
            }
            _ => {}
        }
        if matches!(item, Item::Struct(_) | Item::Enum(_) | Item::Type(_) | Item::Mod(_)) {
            let repeated = declared(item).filter(|name| !self.owners.insert(name.clone()));
            self.repeated_modules.extend(repeated);
        }
        visit::visit_item(self, item);
    }

    fn visit_signature(&mut self, signature: &'ast Signature) {
        if has_word(&signature.output, |word| word == "Option" || word == "Result") {
            self.fallible_functions.insert(signature.ident.to_string());
        }
        visit::visit_signature(self, signature);
    }

    fn visit_type_param(&mut self, parameter: &'ast syn::TypeParam) {
        self.type_parameters.insert(parameter.ident.to_string());
        visit::visit_type_param(self, parameter);
    }

    fn visit_impl_item_const(&mut self, it: &'ast syn::ImplItemConst) {
        self.constant(&it.ident, &it.ty, Some(&it.expr));
    }

    fn visit_trait_item_const(&mut self, it: &'ast syn::TraitItemConst) {
        self.constant(&it.ident, &it.ty, it.default.as_ref().map(|(_, value)| value));
    }

    fn visit_impl_item_fn(&mut self, it: &'ast syn::ImplItemFn) {
        self.function(&it.sig, &it.block);
        visit::visit_impl_item_fn(self, it);
    }

    fn visit_expr(&mut self, expression: &'ast Expr) {
        match expression {
            Expr::Const(block) => self.called_in_constants.extend(called(block)),
            Expr::Repeat(repeat) => self.called_in_constants.extend(called(&repeat.len)),
            _ => {}
        }
        visit::visit_expr(self, expression);
    }

    fn visit_type_array(&mut self, array: &'ast syn::TypeArray) {
        self.called_in_constants.extend(called(&array.len));
        visit::visit_type_array(self, array);
    }

    fn visit_variant(&mut self, variant: &'ast syn::Variant) {
        self.called_in_constants
            .extend(called(variant.discriminant.as_ref().map(|(_, value)| value)));
        visit::visit_variant(self, variant);
    }
}
