//! Patterns. One that copies out of a reference binds by reference instead, and is then cloned from.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{
    Expr, Pat, PatIdent, Type,
    visit::{self, Visit},
    visit_mut::{self, VisitMut},
};

use super::{Rewriter, Value, place::duplicate_or_clone};
use crate::verified::{
    scope::{Made, Variable},
    syntax::{bare, base_of, count, is_capitalized, is_place, last_name, mentions},
    types::{Kind, bare_type, generalized},
};

/// What a pattern is matched against.
#[derive(Clone, Default)]
pub(super) struct Source {
    pub kind: Kind,
    pub made: Made,
    /// Whether no step of the body can have left its domain on the way to it.
    pub is_total: bool,
    /// Whether it seems to hold a `&mut`.
    pub exclusive: bool,
    /// Whether it is a `&mut` for certain.
    pub lent: bool,
    /// Whether it is a place that nothing can be moved out of.
    pub borrowed: bool,
    /// Whether the pattern may fail, so that a capitalized name in it is a constant.
    pub refutable: bool,
    /// All the code that can use the variables, where that is at hand.
    pub users: Option<TokenStream>,
}

impl Source {
    pub fn parameter(body: &impl ToTokens) -> Self {
        Self { users: Some(body.to_token_stream()), ..Self::default() }
    }

    fn part(&self) -> Self {
        let made = if self.made == Made::Plain { Made::Plain } else { Made::Otherwise };
        Self { kind: Kind::Unknown, made, lent: false, ..self.clone() }
    }

    pub fn typed(&self, ty: &Type) -> Self {
        let lent = matches!(bare_type(ty), Type::Reference(ty) if ty.mutability.is_some());
        Self { kind: Kind::of(ty), exclusive: mentions(ty, "mut"), lent, ..self.clone() }
    }
}

impl Rewriter<'_> {
    /// Declares the variables of a pattern. The statements in `prologue` must follow the match.
    pub(super) fn pattern(
        &mut self,
        pattern: &Pat,
        source: &Source,
        prologue: &mut Vec<TokenStream>,
    ) -> Pat {
        self.constant_patterns(pattern);
        let mut pattern = pattern.clone();
        let mut binder = Binder { source: source.clone(), variables: Vec::new(), prologue };
        binder.visit_pat_mut(&mut pattern);
        for mut variable in binder.variables {
            let uses = source.users.as_ref().map(|code| count(code, &variable.name.to_string()));
            variable.spare_at = (uses == Some(1)).then_some(self.scope.depth);
            self.scope.declare(variable);
        }
        pattern
    }

    /// The expression that the patterns are matched against.
    pub(super) fn scrutinee<'p>(
        &mut self,
        expression: &Expr,
        patterns: impl IntoIterator<Item = &'p Pat>,
    ) -> (Value, Source) {
        let mut shape = Shape::default();
        patterns.into_iter().for_each(|pattern| shape.visit_pat(pattern));
        // A slice has no size, and so cannot be read as a whole.
        let borrowed = shape.slice
            && base_of(expression).is_some()
            && match bare(expression) {
                Expr::Index(element) => matches!(bare(&element.index), Expr::Range(_)),
                other => matches!(other, Expr::Unary(_)),
            };
        let (made, is_total) = (self.made(expression), self.is_total(expression));
        let stays = borrowed || shape.borrows || shape.foreign || !shape.binds;
        let value = if stays && is_place(expression) {
            if shape.foreign && shape.binds {
                self.note_use_by_value(expression);
            }
            self.real_place(expression)
        } else {
            self.value(expression)
        };
        let (kind, exclusive) = (value.kind.clone(), self.seems_exclusive(expression));
        let lent = matches!(bare(expression), Expr::Reference(it) if it.mutability.is_some());
        (
            value,
            Source {
                kind,
                made,
                is_total,
                exclusive,
                lent,
                borrowed,
                refutable: true,
                users: None,
            },
        )
    }

    pub(super) fn seems_exclusive(&self, expression: &Expr) -> bool {
        match bare(expression) {
            Expr::Reference(reference) => reference.mutability.is_some(),
            Expr::Tuple(tuple) => tuple.elems.iter().any(|field| self.seems_exclusive(field)),
            Expr::MethodCall(call) => {
                let name = call.method.to_string();
                name.contains("_mut")
                    || self.variable(&call.receiver).is_none()
                        && self.seems_exclusive(&call.receiver)
                    || name == "zip" && call.args.iter().any(|other| self.seems_exclusive(other))
            }
            other => self.variable(other).is_some_and(|variable| variable.exclusive),
        }
    }
}

struct Binder<'a> {
    source: Source,
    variables: Vec<Variable>,
    prologue: &'a mut Vec<TokenStream>,
}

impl Binder<'_> {
    fn bind(&mut self, binding: &mut PatIdent) {
        let Source { kind, exclusive, lent, borrowed, refutable, .. } = self.source.clone();
        let name = binding.ident.clone();
        if name == "None" {
            return;
        }
        let is_repeated = self.variables.iter().any(|variable| variable.name == name);
        let mut variable = Variable::new(&name, Kind::Unknown);
        if binding.by_ref.is_some() {
            variable.exclusive = binding.mutability.is_some();
        } else if binding.mutability.is_some() || !(refutable && is_capitalized(&name)) {
            variable.mutable = binding.mutability.is_some();
            variable.exclusive =
                exclusive && !borrowed && !matches!(kind, Kind::Real | Kind::Discrete);
            (variable.kind, variable.lent) = (kind, lent);
            if borrowed {
                let (mutability, span) = (binding.mutability.take(), name.span());
                let copy = duplicate_or_clone(&quote!(#name), span);
                binding.by_ref = Some(Default::default());
                if !is_repeated {
                    self.prologue.push(code!(span=> let #mutability #name = #copy;));
                }
            }
        }
        variable.made = self.source.made;
        variable.is_total = self.source.is_total && !variable.mutable && !variable.exclusive;
        self.variables.push(variable);
    }
}

impl VisitMut for Binder<'_> {
    fn visit_pat_mut(&mut self, pattern: &mut Pat) {
        let outer = self.source.clone();
        match pattern {
            Pat::Ident(binding) if binding.subpat.is_none() => return self.bind(binding),
            Pat::Ident(binding) => {
                self.source = outer.part();
                self.bind(binding);
            }
            Pat::Type(typed) => {
                self.source = outer.typed(&typed.ty);
                if let (Pat::Tuple(fields), Type::Tuple(types)) =
                    (&mut *typed.pat, bare_type(&typed.ty))
                    && fields.elems.len() == types.elems.len()
                {
                    for (field, ty) in fields.elems.iter_mut().zip(&types.elems) {
                        self.source = outer.typed(ty);
                        self.visit_pat_mut(field);
                    }
                } else {
                    self.visit_pat_mut(&mut typed.pat);
                }
                *typed.ty = generalized(&typed.ty);
                self.source = outer;
                return;
            }
            Pat::Reference(reference) => {
                // Lints are not to blame the user for `&ref x`.
                reference.and_token.span = Span::mixed_site().located_at(reference.and_token.span);
                self.source = Source { borrowed: true, ..outer.part() };
            }
            Pat::Paren(_) | Pat::Or(_) => {}
            _ => self.source = outer.part(),
        }
        visit_mut::visit_pat_mut(self, pattern);
        self.source = outer;
    }
}

/// What a set of patterns does to the value they match.
#[derive(Default)]
struct Shape {
    binds: bool,
    borrows: bool,
    slice: bool,
    /// Whether they take apart a type of the user's, which holds no enclosure.
    foreign: bool,
}

impl Visit<'_> for Shape {
    fn visit_pat(&mut self, pattern: &Pat) {
        match pattern {
            Pat::Ident(binding) => {
                self.binds |= binding.ident != "None";
                self.borrows |= binding.by_ref.is_some();
            }
            Pat::Slice(_) => self.slice = true,
            Pat::Struct(_) | Pat::Path(_) => self.foreign = true,
            Pat::TupleStruct(variant) => {
                self.foreign |=
                    !["Some", "Ok", "Err"].iter().any(|x| last_name(&variant.path) == x);
            }
            _ => {}
        }
        visit::visit_pat(self, pattern);
    }
}
