//! What the syntax alone shows to be beyond enclosing. The types refuse the rest.

use quote::ToTokens;
use syn::{
    Attribute, BinOp, Error, Expr, ExprCast, FnArg, Ident, ImplItemFn, Item, ItemFn, Lit, Macro,
    Pat, Result, ReturnType, Signature, Stmt, Type, TypePath,
    visit::{self, Visit},
};

use super::{
    macros::Call,
    syntax::{
        attributes_of, bare, discriminants, is_comparison, is_named, is_plain, last_name, mentions,
        name_of,
    },
    types::{self, Kind},
    vocabulary,
};
use crate::literal::{self, Decimal};

pub fn function(function: &ItemFn) -> Result<()> {
    let mut checker = Checker::default();
    checker.function(function);
    checker.errors.map_or(Ok(()), Err)
}

/// A method of a verified `impl` block that stays plain must not seem to be verified.
pub fn left_out(method: &ImplItemFn) -> Result<()> {
    let mut floats = Floats::default();
    floats.visit_block(&method.block);
    match &method.sig.output {
        ReturnType::Type(_, ty) if floats.found && Kind::of(ty) == Kind::Discrete => {
            Err(Error::new_spanned(
                &method.sig.ident,
                "this method would decide in rounded arithmetic, having no `f64` in its signature \
                 to enclose; return the real number and compare that, mark it `#[plain]`, or put \
                 `#[verified]` on the whole module",
            ))
        }
        _ => Ok(()),
    }
}

/// Whether the signature has an `f64` for the arithmetic to replace.
pub fn has_reals(signature: &Signature) -> bool {
    let is_real = |input: &FnArg| match input {
        FnArg::Typed(input) => mentions(&input.ty, "f64") && !input.attrs.iter().any(is_plain),
        FnArg::Receiver(_) => false,
    };
    signature.inputs.iter().any(is_real)
        || mentions(&signature.output, "f64")
        || mentions(&signature.generics, "f64")
        || mentions(&signature.generics.where_clause, "f64")
}

#[derive(Default)]
struct Checker {
    errors: Option<Error>,
    /// The variables that seem to hold a `HashMap` or `HashSet` made in the body.
    hashed: Vec<Ident>,
}

fn is_hashed(code: &impl ToTokens) -> bool {
    mentions(code, "HashMap") || mentions(code, "HashSet")
}

/// Whether this is a function such as `size_of::<f64>`, which would measure an enclosure.
fn measures(path: &syn::Path) -> bool {
    ["size_of", "align_of"].iter().any(|name| is_named(path, name)) && mentions(path, "f64")
        || ["size_of_val", "align_of_val"].iter().any(|name| is_named(path, name))
}

const SINGLE: &str = "`#[verified]` does not enclose `f32`; compute in `f64`";

const LENGTH: &str = "`#[verified]` cannot enclose a length; compute it from integers";

impl Checker {
    fn report(&mut self, error: Error) {
        match &mut self.errors {
            Some(errors) => errors.combine(error),
            None => self.errors = Some(error),
        }
    }

    fn refuse(&mut self, tokens: impl ToTokens, message: &str) {
        self.report(Error::new_spanned(tokens, message));
    }

    fn function(&mut self, function: &ItemFn) {
        let signature = &function.sig;
        if let Some(word) = signature.asyncness {
            self.refuse(word, "a `#[verified]` function cannot be `async`; await its inputs first");
        }
        if let Some(word) = signature.constness {
            self.refuse(
                word,
                "enclosures are computed at run time; remove `const`, or put `#[verified]` on the \
                 whole module",
            );
        }
        if let Some(abi) = &signature.abi {
            self.refuse(
                abi,
                "a `#[verified]` function is generic; call it from an `extern` wrapper",
            );
        }
        if !has_reals(signature) {
            return self.refuse(
                &signature.ident,
                "this signature has no `f64` to enclose; spell the type `f64`, or put `#[verified]` \
                 on the whole module, whose twin sees through aliases and into structs",
            );
        }
        for input in &signature.inputs {
            if let FnArg::Typed(input) = input
                && mentions(&input.ty, "f64")
                && !input.attrs.iter().any(is_plain)
            {
                self.visit_type(&input.ty);
            }
        }
        self.visit_return_type(&signature.output);
        self.visit_block(&function.block);
    }

    fn constant(&mut self, ty: &Type, value: &Expr) {
        if mentions(ty, "f64") {
            self.visit_expr(value);
        } else if has_floats(value) || !Kind::of(ty).is_known() && computes(value) {
            self.refuse(ty, "this constant may be rounded at compile time; spell its type `f64`");
        }
    }

    /// The rewriting keeps the attributes of statements and of match arms, and no others.
    fn unconditional(&mut self, attributes: impl IntoIterator<Item = Attribute>) {
        for attribute in attributes.into_iter().filter(|it| is_named(it.path(), "cfg")) {
            self.refuse(
                attribute,
                "`#[verified]` follows `#[cfg]` on a statement or a match arm only; move it there",
            );
        }
    }

    /// Each run makes a map with another order, and so would not repeat the comparisons of the last.
    fn ordered(&mut self, items: &Expr) {
        match bare(items) {
            Expr::Reference(lent) => self.ordered(&lent.expr),
            items
                if is_hashed(items) || name_of(items).is_some_and(|x| self.hashed.contains(x)) =>
            {
                self.refuse(
                    items,
                    "the order of a hashed collection changes from one path to the next; use \
                     `BTreeMap` or `BTreeSet`",
                );
            }
            _ => {}
        }
    }

    fn format_method(&mut self, name: &Ident) {
        let message = format!(
            "`{name}` is about the format of a double, and has no meaning for a real number; call it \
             outside the `#[verified]` function"
        );
        self.refuse(name, &message);
    }
}

impl<'ast> Visit<'ast> for Checker {
    fn visit_stmt(&mut self, statement: &'ast Stmt) {
        match statement {
            Stmt::Expr(Expr::MethodCall(call), Some(_)) if vocabulary::fetches(&call.method) => {
                visit::visit_expr_method_call(self, call);
            }
            _ => visit::visit_stmt(self, statement),
        }
    }

    fn visit_local(&mut self, local: &'ast syn::Local) {
        visit::visit_local(self, local);
        let pattern = if let Pat::Type(typed) = &local.pat { &*typed.pat } else { &local.pat };
        if let Pat::Ident(binding) = pattern {
            self.hashed.retain(|name| *name != binding.ident);
            self.hashed.extend(is_hashed(local).then(|| binding.ident.clone()));
        }
    }

    fn visit_generic_argument(&mut self, argument: &'ast syn::GenericArgument) {
        match argument {
            syn::GenericArgument::Const(length) if has_floats(length) => {
                self.refuse(length, LENGTH)
            }
            _ => visit::visit_generic_argument(self, argument),
        }
    }

    fn visit_expr(&mut self, expression: &'ast Expr) {
        if let Expr::Call(call) = expression
            && let Some((_, inputs)) = super::syntax::enclosed_code(call)
        {
            return self.visit_expr(inputs);
        }
        match expression {
            Expr::ForLoop(each) => self.ordered(&each.expr),
            Expr::MethodCall(call) if vocabulary::iterates(&call.method) => {
                self.ordered(&call.receiver);
            }
            Expr::Array(syn::ExprArray { elems: list, .. })
            | Expr::Tuple(syn::ExprTuple { elems: list, .. })
            | Expr::Call(syn::ExprCall { args: list, .. })
            | Expr::MethodCall(syn::ExprMethodCall { args: list, .. }) => {
                self.unconditional(list.iter().flat_map(attributes_of));
            }
            Expr::Struct(value) => {
                self.unconditional(value.fields.iter().flat_map(|field| field.attrs.clone()));
            }
            _ => {}
        }
        match expression {
            Expr::Async(syn::ExprAsync { async_token: word, .. })
            | Expr::Closure(syn::ExprClosure { asyncness: Some(word), .. }) => {
                self.refuse(word, "a `#[verified]` function cannot hold `async` code");
            }
            Expr::Unsafe(block) => self.refuse(
                block.unsafe_token,
                "a `#[verified]` function may follow paths that no input takes, on which `unsafe` \
                 code has no guarantees; use the safe form",
            ),
            Expr::Const(block) => self.refuse(
                block.const_token,
                "a `const` block is rounded at compile time; remove `const`",
            ),
            Expr::Repeat(repeat) if has_floats(&repeat.len) => {
                self.refuse(&repeat.len, LENGTH);
            }
            Expr::MethodCall(call) if vocabulary::is_about_the_format(&call.method) => {
                self.format_method(&call.method);
                visit::visit_expr(self, expression);
            }
            Expr::MethodCall(call) if vocabulary::fetches(&call.method) => self.refuse(
                &call.method,
                "`#[verified]` cannot undo a change to an atomic between paths; drop this result, \
                 or keep the count in a `let mut` variable",
            ),
            Expr::Path(path) if measures(&path.path) => self.format_method(last_name(&path.path)),
            Expr::Path(path) => match types::member_of_f64(path) {
                Some(name) if vocabulary::is_about_the_format(name) => self.format_method(name),
                _ => visit::visit_expr(self, expression),
            },
            _ => visit::visit_expr(self, expression),
        }
    }

    fn visit_lit(&mut self, literal: &'ast Lit) {
        if !literal::is_float(literal) {
        } else if !matches!(literal.suffix(), "" | "f64") {
            self.refuse(literal, SINGLE);
        } else if let Err(error) = Decimal::new(literal, false) {
            self.report(error);
        }
    }

    fn visit_type_path(&mut self, ty: &'ast TypePath) {
        match last_name(&ty.path).to_string().as_str() {
            "f32" => self.refuse(ty, SINGLE),
            "Cell" | "RefCell" | "Mutex" | "RwLock" if mentions(ty, "f64") => self.refuse(
                ty,
                "reals behind a shared reference cannot be put back between paths; pass `&mut`",
            ),
            _ => visit::visit_type_path(self, ty),
        }
    }

    fn visit_type_array(&mut self, array: &'ast syn::TypeArray) {
        if has_floats(&array.len) {
            self.refuse(&array.len, LENGTH);
        }
        self.visit_type(&array.elem);
    }

    fn visit_pat(&mut self, pattern: &'ast Pat) {
        match pattern {
            Pat::Lit(_) | Pat::Range(_) if has_float_pattern(pattern) => self.refuse(
                pattern,
                "a pattern cannot test an enclosure; compare in a guard, as in `x if x < 1.0`",
            ),
            Pat::Macro(call) => self.refuse(call, "`#[verified]` cannot see into this pattern"),
            _ => visit::visit_pat(self, pattern),
        }
    }

    fn visit_macro(&mut self, call: &'ast Macro) {
        match Call::parse(call) {
            Ok(call) => {
                call.expressions().iter().for_each(|expression| self.visit_expr(expression));
            }
            Err(error) => self.report(error),
        }
    }

    fn visit_attribute(&mut self, _: &'ast Attribute) {}

    fn visit_item(&mut self, item: &'ast Item) {
        match item {
            Item::Struct(syn::ItemStruct { ident, .. })
            | Item::Enum(syn::ItemEnum { ident, .. })
                if mentions(item, "f64") =>
            {
                self.refuse(
                    ident,
                    "a field of type `f64` cannot hold an enclosure; use a tuple or an array, or \
                     put `#[verified]` on the whole module",
                );
            }
            Item::Enum(choices) => {
                for value in discriminants(choices).filter(|value| has_floats(value)) {
                    self.refuse(
                        value,
                        "this discriminant is rounded at compile time; compute it from integers",
                    );
                }
            }
            Item::Use(_) | Item::Struct(_) => {}
            Item::Const(constant) => self.constant(&constant.ty, &constant.expr),
            Item::Static(constant) => self.constant(&constant.ty, &constant.expr),
            Item::Fn(function) if has_reals(&function.sig) => self.function(function),
            Item::Fn(function) => {
                let mut floats = Floats::default();
                floats.visit_block(&function.block);
                if floats.found {
                    self.function(function);
                }
            }
            Item::Type(alias) if mentions(&alias.ty, "f64") => {
                self.refuse(&alias.ident, "`#[verified]` cannot see through an alias; write `f64`, or put `#[verified]` on \
                     the whole module");
            }
            Item::Type(_) => {}
            _ => {
                let start = item.to_token_stream().into_iter().next();
                self.refuse(start, "`#[verified]` cannot enclose this item; move it outside");
            }
        }
    }
}

/// Looks for signs of float arithmetic in code that is not rewritten.
#[derive(Default)]
struct Floats {
    found: bool,
    computes: bool,
    casts_or_compares: bool,
}

impl<'ast> Visit<'ast> for Floats {
    fn visit_lit(&mut self, literal: &'ast Lit) {
        self.found |= literal::is_float(literal);
    }

    fn visit_bin_op(&mut self, operator: &'ast BinOp) {
        self.casts_or_compares |= is_comparison(operator);
    }

    fn visit_expr(&mut self, expression: &'ast Expr) {
        self.casts_or_compares |= matches!(expression, Expr::Cast(_));
        match expression {
            Expr::Cast(ExprCast { ty, .. }) if Kind::of(ty) != Kind::Discrete => self.found = true,
            Expr::Binary(_) | Expr::Call(_) | Expr::MethodCall(_) | Expr::Macro(_) => {
                self.computes = true;
            }
            _ => {}
        }
        visit::visit_expr(self, expression);
    }
}

fn floats_of(expression: &Expr) -> Floats {
    let mut floats = Floats::default();
    floats.visit_expr(expression);
    floats
}

fn has_floats(expression: &Expr) -> bool {
    floats_of(expression).found
}

fn computes(expression: &Expr) -> bool {
    floats_of(expression).computes
}

pub fn casts_or_compares(expression: &Expr) -> bool {
    floats_of(expression).casts_or_compares
}

fn has_float_pattern(pattern: &Pat) -> bool {
    let mut floats = Floats::default();
    floats.visit_pat(pattern);
    floats.found
}
