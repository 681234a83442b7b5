//! What can be read off a type as it is spelled.

use proc_macro2::Span;
use quote::ToTokens;
use syn::{
    Expr, ExprPath, GenericArgument, Ident, Path, PathArguments, Signature, Type,
    visit_mut::{self, VisitMut},
};

use super::syntax::last_name;

/// What the macro knows of the type of a value. Where it knows nothing, traits decide.
#[derive(Clone, Default, PartialEq)]
pub enum Kind {
    /// The arithmetic itself, and no reference to it.
    Real,
    /// An integer, `bool` or `char`.
    Discrete,
    /// An array, slice or vector, or a reference to one.
    List(Box<Kind>),
    #[default]
    Unknown,
}

impl Kind {
    pub fn of(ty: &Type) -> Self {
        match (bare_type(ty), generic(ty)) {
            (Type::Array(array), _) => Self::of(&array.elem).list(),
            (Type::Slice(slice), _) => Self::of(&slice.elem).list(),
            (Type::Reference(reference), _) => Self::of(&reference.elem).borrowed(),
            (_, Some((name, element))) if name == "Vec" => Self::of(element).list(),
            _ if is_primitive(ty, "f64") => Self::Real,
            _ if DISCRETE.iter().any(|name| is_primitive(ty, name)) => Self::Discrete,
            _ => Self::Unknown,
        }
    }

    pub fn list(self) -> Self {
        Self::List(Box::new(self))
    }

    /// The kind of a reference to this one.
    pub fn borrowed(self) -> Self {
        if matches!(self, Self::List(_)) { self } else { Self::Unknown }
    }

    /// The kind of two values that have the same type.
    pub fn or(self, other: Self) -> Self {
        if self == Self::Unknown { other } else { self }
    }

    pub fn has_reals(&self) -> bool {
        match self {
            Self::List(element) => element.has_reals(),
            kind => *kind == Self::Real,
        }
    }

    /// Whether the value certainly holds no bare float.
    pub fn is_known(&self) -> bool {
        match self {
            Self::List(element) => element.is_known(),
            kind => *kind != Self::Unknown,
        }
    }
}

pub const DISCRETE: [&str; 14] = [
    "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize", "bool",
    "char",
];

pub fn bare_type(ty: &Type) -> &Type {
    match ty {
        Type::Paren(inner) => bare_type(&inner.elem),
        Type::Group(inner) => bare_type(&inner.elem),
        _ => ty,
    }
}

pub fn is_primitive(ty: &Type, name: &str) -> bool {
    matches!(bare_type(ty), Type::Path(ty) if ty.qself.is_none() && is_primitive_path(&ty.path, name))
}

fn is_primitive_path(path: &Path, name: &str) -> bool {
    let mut names = path.segments.iter().rev().map(|segment| &segment.ident);
    names.next().is_some_and(|last| last == name) && names.next().is_none_or(|up| up == "primitive")
}

/// The `sin` of `f64::sin`, however the type is spelled.
pub fn member_of_f64(path: &ExprPath) -> Option<&Ident> {
    let mut names = path.path.segments.iter().rev().map(|segment| &segment.ident);
    let (member, owner) = (names.next(), names.next());
    match &path.qself {
        Some(qself) => member.filter(|_| is_primitive(&qself.ty, "f64")),
        None => member.filter(|_| owner.is_some_and(|owner| owner == "f64")),
    }
}

/// The name and the first argument of a type such as `Vec<T>`.
fn generic(ty: &Type) -> Option<(&Ident, &Type)> {
    let Type::Path(ty) = bare_type(ty) else { return None };
    let PathArguments::AngleBracketed(arguments) = &ty.path.segments.last()?.arguments else {
        return None;
    };
    match arguments.args.first()? {
        GenericArgument::Type(argument) => Some((last_name(&ty.path), argument)),
        _ => None,
    }
}

/// Whether the type is made of numbers alone, so that it can be cloned and joined.
pub fn is_numeric(ty: &Type) -> bool {
    match (bare_type(ty), generic(ty)) {
        (Type::Array(array), _) => is_numeric(&array.elem),
        (Type::Slice(slice), _) => is_numeric(&slice.elem),
        (Type::Tuple(tuple), _) => tuple.elems.iter().all(is_numeric),
        (_, Some((name, element))) => (name == "Vec" || name == "Option") && is_numeric(element),
        _ => Kind::of(ty) != Kind::Unknown && !matches!(bare_type(ty), Type::Reference(_)),
    }
}

/// Whether the result may be, or hold, a type of the user's.
pub fn gives_own_type(signature: &Signature) -> bool {
    let text = signature.output.to_token_stream().to_string();
    let is_standard =
        |word: &str| ["Option", "Result", "Vec", "String", "Ordering", "Range"].contains(&word);
    let mut words = text.split(|c: char| !c.is_alphanumeric());
    words.any(|word| word.starts_with(char::is_uppercase) && !is_standard(word))
}

/// The type parameter that stands for the arithmetic.
pub fn arithmetic(span: Span) -> Ident {
    Ident::new("__E", span)
}

/// Puts the arithmetic in place of every `f64`.
pub struct Generalize;

impl VisitMut for Generalize {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        match ty {
            Type::Path(path) if path.qself.is_none() && is_primitive_path(&path.path, "f64") => {
                path.path = arithmetic(last_name(&path.path).span()).into();
            }
            _ => visit_mut::visit_type_mut(self, ty),
        }
    }

    /// An expression within a type is a length, which is evaluated at compile time.
    fn visit_expr_mut(&mut self, _: &mut Expr) {}
}

pub fn generalized(ty: &Type) -> Type {
    let mut ty = ty.clone();
    Generalize.visit_type_mut(&mut ty);
    ty
}
