//! How each parameter gets to a body that may run more than once.

use syn::{GenericParam, Generics, Pat, PatType, TraitBound, Type, TypeParamBound, WherePredicate};

use crate::verified::{
    scope::Made,
    syntax::{is_named, is_plain, mentions},
    types::{bare_type, is_numeric},
};

const ITERATORS: [&str; 4] =
    ["Iterator", "IntoIterator", "ExactSizeIterator", "DoubleEndedIterator"];

pub(super) enum Passing {
    /// Each run gets a clone.
    Input,
    /// A `&mut` to numbers, which are put back before each run and joined after the last.
    Output,
    /// A function with this `Fn` bound, to which each run gets a reference.
    Function(TraitBound),
    /// A value of the user's own type, which all runs share.
    Shared,
    /// A run may use it up or change it for good.
    Once,
}

impl Passing {
    pub fn of(parameter: &PatType, generics: &Generics) -> Self {
        let (ty, is_plain) = (bare_type(&parameter.ty), parameter.attrs.iter().any(is_plain));
        let bounds = bounds_of(ty, generics);
        let is_consumed = |name: &&str| {
            mentions(ty, name) || bounds.iter().any(|bound| is_named(&bound.path, name))
        };
        let is_kept = matches!(&*parameter.pat, Pat::Ident(name) if name.mutability.is_none());
        match ty {
            Type::Reference(reference) if reference.mutability.is_none() => Self::Input,
            Type::Reference(reference) if is_numeric(&reference.elem) && !is_plain => Self::Output,
            _ if is_numeric(ty) || matches!(ty, Type::BareFn(_)) => Self::Input,
            _ if bounds
                .iter()
                .any(|bound| is_named(&bound.path, "Clone") || is_named(&bound.path, "Copy"))
                && !bounds.iter().any(|bound| is_named(&bound.path, "FnMut")) =>
            {
                Self::Input
            }
            _ if ["mut", "FnMut", "FnOnce", "Iterator", "IntoIterator"].iter().any(is_consumed) => {
                Self::Once
            }
            _ => match bounds.iter().find(|bound| is_named(&bound.path, "Fn")) {
                Some(bound) if is_kept => Self::Function((*bound).clone()),
                _ if is_kept => Self::Shared,
                _ => Self::Input,
            },
        }
    }
}

/// What the type of a parameter tells of the code behind it.
pub(super) fn made(parameter: &PatType, generics: &Generics) -> Made {
    let ty = match bare_type(&parameter.ty) {
        Type::Reference(reference) => bare_type(&reference.elem),
        ty => ty,
    };
    let bounds = bounds_of(ty, generics);
    let has = |name: &str| mentions(ty, name) || bounds.iter().any(|bound| mentions(bound, name));
    let is_standard = |bound: &&TraitBound| {
        ITERATORS.iter().chain(&["Clone", "Sized"]).any(|name| is_named(&bound.path, name))
    };
    if parameter.attrs.iter().any(is_plain) {
        Made::Plain
    } else if ["Fn", "FnMut", "FnOnce", "fn"].into_iter().any(has) && has("f64") {
        Made::Closure
    } else if ITERATORS.into_iter().any(has) && bounds.iter().all(is_standard) {
        Made::Iterator
    } else {
        Made::Otherwise
    }
}

/// The traits that an `impl Trait` or a type parameter is known to have.
fn bounds_of<'a>(ty: &'a Type, generics: &'a Generics) -> Vec<&'a TraitBound> {
    let name_of = |ty: &'a Type| match ty {
        Type::Path(ty) => ty.path.get_ident(),
        _ => None,
    };
    let mut lists = Vec::new();
    if let Type::ImplTrait(ty) = ty {
        lists.push(&ty.bounds);
    }
    if let Some(name) = name_of(ty) {
        lists.extend(generics.params.iter().filter_map(|parameter| match parameter {
            GenericParam::Type(parameter) if parameter.ident == *name => Some(&parameter.bounds),
            _ => None,
        }));
        let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        lists.extend(predicates.filter_map(|predicate| match predicate {
            WherePredicate::Type(it) if name_of(&it.bounded_ty) == Some(name) => Some(&it.bounds),
            _ => None,
        }));
    }
    let as_trait = |bound: &'a TypeParamBound| match bound {
        TypeParamBound::Trait(bound) => Some(bound),
        _ => None,
    };
    lists.into_iter().flatten().filter_map(as_trait).collect()
}
