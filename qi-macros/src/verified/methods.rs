//! `#[verified]` on an `impl` block: which items are verified, and what is said of the others.

use std::rc::Rc;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{
    Attribute, Error, FnArg, ImplItem, ImplItemConst, ImplItemFn, ItemImpl, Meta, MetaList, Path,
    Result, Signature, Type, visit::Visit,
};

use super::{
    audit::{self, Sign},
    check, expand_function,
    predicate::Predicate,
    rewrite::{self, Shadow},
    scope::Scope,
    siblings::{Siblings, Treatment},
    syntax::{is_named, is_plain, mentions, take_plain},
    types::{Kind, gives_own_type},
};
use crate::refusal;

pub fn expand(mut block: ItemImpl, library: &Path) -> Result<TokenStream> {
    if let Some((_, name, _)) = &block.trait_ {
        return Err(Error::new_spanned(
            name,
            "`#[verified]` cannot change the signatures that a trait prescribes; verify an \
             inherent method and call it from here, or put `#[verified]` on the whole module",
        ));
    }
    let siblings = Rc::new(siblings_of(&block));
    let mut scope = Scope { siblings: Some(siblings.clone()), ..Scope::default() };
    scope.visit_type(&block.self_ty);
    let (mut items, mut beside) = (Vec::new(), Vec::new());
    for item in std::mem::take(&mut block.items) {
        items.push(match item {
            ImplItem::Const(constant) => {
                if siblings.evaluated.contains(&constant.ident)
                    && !audit::constant(&constant.expr).is_empty()
                {
                    let notice = rewrite::notice(&block.self_ty, &constant.ident, library);
                    beside.push(conditional(&constant.attrs, &notice));
                }
                expand_constant(constant, library, &scope)
            }
            ImplItem::Fn(mut method) => {
                let (treatment, name) = (treatment(&method, &block.self_ty), &method.sig.ident);
                if siblings.evidence(name).is_empty() {
                    let mark = rewrite::vouched(&block, name, treatment, library);
                    beside.push(conditional(&method.attrs, &mark));
                }
                take_plain(&mut method.attrs);
                match treatment {
                    Treatment::Verified if !has_attribute(&method) => {
                        expand_function(syn::parse2(method.into_token_stream())?, library, &scope)
                    }
                    Treatment::LeftOut => left_out(&method, &siblings, library),
                    _ => method.into_token_stream(),
                }
            }
            other => other.into_token_stream(),
        });
    }
    block.items = items.into_iter().map(ImplItem::Verbatim).collect();
    Ok(quote!(#block #(#beside)*))
}

fn siblings_of(block: &ItemImpl) -> Siblings {
    let mut siblings = Siblings::default();
    for item in &block.items {
        match item {
            ImplItem::Fn(method) => {
                siblings.methods.push((method.clone(), treatment(method, &block.self_ty)));
            }
            ImplItem::Const(constant)
                if !constant.attrs.iter().any(is_plain) && rewrite::is_formula(constant) =>
            {
                siblings.evaluated.push(constant.ident.clone());
            }
            _ => {}
        }
    }
    siblings
}

fn has_attribute(method: &ImplItemFn) -> bool {
    method.attrs.iter().any(|attribute| is_named(attribute.path(), "verified"))
}

fn treatment(method: &ImplItemFn, owner: &Type) -> Treatment {
    if method.attrs.iter().any(is_plain) {
        Treatment::Trusted
    } else if has_attribute(method) || computes(&method.sig, owner) {
        Treatment::Verified
    } else {
        Treatment::LeftOut
    }
}

/// An item that has the conditions and the allowed lints of the one with these attributes.
fn conditional(attributes: &[Attribute], item: &TokenStream) -> TokenStream {
    let conditions = attributes.iter().filter_map(|attribute| {
        let Meta::List(MetaList { path, tokens, .. }) = &attribute.meta else { return None };
        let allows = is_named(path, "allow") || is_named(path, "expect");
        (allows.then(|| quote!(#[allow(#tokens)])))
            .or(is_named(path, "cfg").then(|| quote!(#[cfg(#tokens)])))
    });
    if item.is_empty() { TokenStream::new() } else { quote!(#(#conditions)* #item) }
}

/// A constant stays as it is. Verified code computes it anew if it can, and else is warned.
fn expand_constant(mut constant: ImplItemConst, library: &Path, scope: &Scope) -> TokenStream {
    let is_integer = Kind::of(&constant.ty) == Kind::Discrete;
    let companion = if take_plain(&mut constant.attrs) {
        TokenStream::new()
    } else if rewrite::is_formula(&constant) {
        rewrite::evaluator(&constant, library, scope)
    } else if is_integer && !check::casts_or_compares(&constant.expr) {
        TokenStream::new()
    } else {
        rewrite::constant_warnings(&constant, library)
    };
    let companion = conditional(&constant.attrs, &companion);
    quote!(#constant #companion)
}

/// A method that stays plain must not seem to be verified. What a constructor or a setter computes
/// ends in a field, where it is taken for exact.
fn left_out(method: &ImplItemFn, siblings: &Siblings, library: &Path) -> TokenStream {
    if let Err(error) = check::left_out(method) {
        let error = refusal::tokens(error);
        return quote!(#error #method);
    }
    let name = &method.sig.ident;
    let stores = gives_own_type(&method.sig) || mentions(&method.sig.inputs, "mut");
    let evidence = audit::method(method);
    // With any other sign, each call from verified code is warned of already.
    let is_open = evidence.iter().all(|it| matches!(it.sign, Sign::Operand(_) | Sign::Sibling(_)));
    let shadow =
        Shadow::of(method).filter(|_| is_open).map(|it| it.function(&siblings.evaluated, library));
    let shadow = conditional(&method.attrs, &shadow.unwrap_or_default());
    let signs = evidence.into_iter().flat_map(|evidence| match evidence.sign {
        Sign::Sibling(callee) if stores && siblings.computes(&callee) => Some(Sign::Arithmetic),
        sign @ (Sign::Rounding | Sign::Operand(_) | Sign::Arithmetic) => stores.then_some(sign),
        Sign::Literal | Sign::Call | Sign::Sibling(_) => None,
    });
    let warnings = rewrite::warnings(name, &signs.collect::<Vec<_>>(), library);
    let warnings = conditional(&method.attrs, &warnings);
    let predicate = Predicate::of(method)
        .map(|predicate| rewrite::function(&predicate.function, library, &Scope::default()));
    quote!(#method #warnings #shadow #predicate)
}

fn builds(signature: &Signature, owner: &Type) -> bool {
    let owner = match owner {
        Type::Path(owner) => owner.path.segments.last().map(|last| last.ident.to_string()),
        _ => None,
    };
    mentions(&signature.output, "Self") || owner.is_some_and(|it| mentions(&signature.output, &it))
}

/// Whether a method computes with reals. Constructors and setters only store them, and a method
/// that is given none and returns a reference only lends them.
fn computes(signature: &Signature, owner: &Type) -> bool {
    let sets = signature.receiver().is_some_and(|receiver| receiver.mutability.is_some());
    let writes = signature.inputs.iter().any(|input| {
        matches!(input, FnArg::Typed(input) if mentions(&input.ty, "mut") && mentions(&input.ty, "f64"))
    });
    let lends = signature.output.to_token_stream().to_string().contains('&');
    if lends && !mentions(&signature.inputs, "f64") {
        return false;
    }
    mentions(&signature.output, "f64")
        || writes
        || mentions(signature, "f64") && !builds(signature, owner) && !sets
}
