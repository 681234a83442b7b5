//! Associated constants. One in a verified `impl` block has a hidden function beside it, which
//! computes it in any arithmetic.
//!
//! To call that function takes the type. But in `Name::K`, `Name` may be a module, a trait or a type
//! whose parameters are inferred, and then no other path through it is sure to compile. Where the
//! syntax does not rule that out, the constant stays a double, and a [`notice`] warns of it.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{
    Expr, ExprPath, Ident, ImplItemConst, Macro, Pat, Path, Type, UnOp, parse_quote, visit::Visit,
    visit_mut::VisitMut,
};

use super::{Rewriter, function::imports, handed::key};
use crate::{
    literal::{self, Decimal},
    verified::{
        macros::Call,
        scope::Scope,
        syntax::{attributes_of, bare, is_capitalized, is_named, last_name, mentions},
        types::{Generalize, Kind, bare_type, generalized, is_numeric},
        vocabulary,
    },
};

/// The length of the serial number of a notice.
const SERIAL_BITS: u32 = 32;

/// Whether this is spelled like a constant, and not like a variant or a function.
pub(super) fn is_constant_name(name: &Ident) -> bool {
    is_capitalized(name) && !name.to_string().contains(char::is_lowercase)
}

fn evaluator_name(constant: &Ident) -> Ident {
    format_ident!("__evaluate_{}", constant, span = Span::call_site())
}

/// The type and the value of a constant, or of its target if it is a reference.
fn target(constant: &ImplItemConst) -> Option<(&Type, &Expr)> {
    match (bare_type(&constant.ty), bare(&constant.expr)) {
        (Type::Reference(ty), Expr::Reference(value)) => Some((&ty.elem, &value.expr)),
        _ => None,
    }
}

/// Whether the constant is made of reals, by steps whose rewriting is sure to compile.
pub fn is_formula(constant: &ImplItemConst) -> bool {
    fn holds(expression: &Expr) -> bool {
        attributes_of(expression).is_empty()
            && match bare(expression) {
                Expr::Lit(number) if literal::is_float(&number.lit) => {
                    number.lit.suffix() != "f32" && Decimal::new(&number.lit, false).is_ok()
                }
                Expr::Lit(_) | Expr::Path(_) => true,
                Expr::Unary(unary) => matches!(unary.op, UnOp::Neg(_)) && holds(&unary.expr),
                Expr::Binary(binary) => {
                    !crate::verified::syntax::is_comparison(&binary.op)
                        && holds(&binary.left)
                        && holds(&binary.right)
                }
                Expr::Cast(cast) => Kind::of(&cast.ty) == Kind::Real && holds(&cast.expr),
                Expr::Field(field) => holds(&field.base),
                Expr::Index(element) => holds(&element.expr) && holds(&element.index),
                Expr::Array(syn::ExprArray { elems, .. })
                | Expr::Tuple(syn::ExprTuple { elems, .. }) => elems.iter().all(holds),
                Expr::Repeat(repeat) => holds(&repeat.expr) && holds(&repeat.len),
                Expr::Call(call) => {
                    matches!(&*call.func, Expr::Path(it) if is_named(&it.path, "Some"))
                        && call.args.iter().all(holds)
                }
                Expr::MethodCall(call) => {
                    vocabulary::real_arity(&call.method) == Some(call.args.len())
                        && vocabulary::gives_real(&call.method)
                        && holds(&call.receiver)
                        && call.args.iter().all(holds)
                }
                _ => false,
            }
    }
    let (ty, value) = target(constant).unwrap_or((&constant.ty, &constant.expr));
    let is_real = mentions(ty, "f64") && is_numeric(ty) && !mentions(ty, "Vec");
    is_constant_name(&constant.ident) && is_real && holds(value)
}

/// The hidden function for a constant that [`is_formula`].
pub fn evaluator(constant: &ImplItemConst, library: &Path, scope: &Scope) -> TokenStream {
    let (ty, value) = target(constant).unwrap_or((&constant.ty, &constant.expr));
    let source = parse_quote!({ #value });
    let mut rewriter = Rewriter::new(library, &constant.ident, &source, scope.clone(), false);
    (rewriter.detached, rewriter.context.is_trusted) = (true, true);
    rewriter.context.is_constant = true;
    let (ty, value) = (generalized(ty), rewriter.value(value));
    let (holder, value) = match target(constant) {
        Some(_) => (quote!(EvaluatedTarget), quote!(::std::boxed::Box::new(#value))),
        None => (quote!(Evaluated), value.tokens),
    };
    let constants = rewriter.associated_constants();
    let (visibility, name, imports) =
        (&constant.vis, evaluator_name(&constant.ident), imports(library));
    quote! {
        #[doc(hidden)]
        #[allow(dead_code, non_snake_case, clippy::type_complexity)]
        #[inline]
        #visibility fn #name<__E: #library::Arithmetic>() -> #library::__private::#holder<#ty> {
            #imports
            #constants
            __qi::#holder(#value)
        }
    }
}

/// Tells all verified code that a constant of this name has a decimal meaning.
pub fn notice(owner: &Type, constant: &Ident, library: &Path) -> TokenStream {
    let (support, key, owner) = (quote!(#library::__private), key(constant), quote!(#owner));
    let serial = (0..SERIAL_BITS)
        .fold(quote!(()), |rest, i| quote!(#support::Bit<{ SERIAL & (1 << #i) != 0 }, #rest>));
    quote! {
        #[allow(dead_code, unnameable_types, unreachable_pub)]
        const _: () = {
            const SERIAL: u64 = #support::hash(::std::concat!(
                ::std::module_path!(), ::std::line!(), ::std::stringify!(#owner)
            ));
            #[doc(hidden)]
            pub struct __Author;
            impl #support::Notice<__Author, #serial> for #support::Name<#key> {}
        };
    }
}

#[derive(Default)]
pub(super) struct Constants(Vec<ExprPath>);

impl Visit<'_> for Constants {
    fn visit_expr_path(&mut self, path: &ExprPath) {
        let owner = path.path.segments.iter().rev().nth(1);
        let has_owner = path.qself.is_some() || owner.is_some_and(|it| is_capitalized(&it.ident));
        if has_owner && is_constant_name(last_name(&path.path)) {
            self.0.push(path.clone());
        }
    }

    fn visit_macro(&mut self, call: &Macro) {
        if let Ok(Call::Vec(code) | Call::Matches(code) | Call::Debug(code)) = Call::parse(call) {
            self.visit_expr(&code);
        }
    }
}

/// The paths that look like associated constants, in the code that `visit` goes through.
pub(super) fn constants_in(visit: impl FnOnce(&mut Constants)) -> Vec<ExprPath> {
    let mut constants = Constants::default();
    visit(&mut constants);
    constants.0
}

/// A marker that earns a warning if there is a [`notice`] for this name.
pub(super) fn noticed(constant: &Ident) -> TokenStream {
    let (span, key) = (constant.span(), key(constant));
    let start = code!(span=> (&&__qi::Name::<#key>).search());
    let search = (0..SERIAL_BITS).fold(start, |search, _| code!(span=> (&&#search).next_bit()));
    code!(span=> #search.marker())
}

impl Rewriter<'_> {
    /// For a path such as `Type::NAME`: a reference to what the hidden function of that constant gives.
    pub(super) fn associated(&mut self, path: &ExprPath) -> Option<TokenStream> {
        let name = last_name(&path.path);
        if !is_constant_name(name) {
            return None;
        }
        let (mut owner, is_type) = match &path.qself {
            Some(qself) if qself.position == 0 => ((*qself.ty).clone(), !mentions(&qself.ty, "_")),
            None => {
                let mut owner = path.path.clone();
                owner.segments.pop();
                owner.segments.pop_punct();
                owner.segments.last().filter(|last| is_capitalized(&last.ident))?;
                let is_type = self.scope.has_type(&owner);
                (Type::Path(syn::TypePath { qself: None, path: owner }), is_type)
            }
            Some(_) => return None,
        };
        if !is_type {
            self.look_for_notice(path);
            return None;
        }
        if Kind::of(&owner).is_known() {
            return None;
        }
        Generalize.visit_type_mut(&mut owner);
        let (span, evaluator) = (name.span(), evaluator_name(name));
        // An inherent function comes before that of a trait.
        let holder = code!(span=> (&{
            #[allow(dead_code, non_snake_case)]
            trait __Stored {
                #[inline(always)]
                fn #evaluator<__A>() -> __qi::Stored {
                    __qi::Stored
                }
            }
            impl<__T: ?::core::marker::Sized> __Stored for __T {}
            <#owner>::#evaluator::<__E>()
        }));
        // It is computed once and ahead of the body, so that borrows of it last, if the name of the
        // type is known there and no closure takes it out of the function.
        let is_local = !mentions(&owner, "Self")
            && ["use", "struct", "enum", "type", "cfg"].iter().any(|it| mentions(self.source, it));
        if self.detached || is_local || self.context.returns_closure {
            return Some(holder);
        }
        Some(self.ahead(path.to_token_stream().to_string(), holder).into_token_stream())
    }

    /// A pattern tests for the double, whatever the constant means.
    pub(super) fn constant_patterns(&mut self, pattern: &Pat) {
        for path in &constants_in(|paths| paths.visit_pat(pattern)) {
            self.look_for_notice(path);
        }
    }

    /// Earns a warning if there is a [`notice`] for the name of this constant.
    fn look_for_notice(&mut self, path: &ExprPath) {
        if self.context.is_trusted && !self.context.is_constant {
            return;
        }
        let name = last_name(&path.path);
        let marker = noticed(name);
        self.ahead(name.to_string(), code!(name.span()=> &|| (&&#marker).constant()));
    }

    /// The variable that holds this value from the start of the body, once for each `text`.
    fn ahead(&mut self, text: String, holder: TokenStream) -> Ident {
        let constants = &mut self.context.constants;
        let index = constants.iter().position(|(known, _)| *known == text).unwrap_or_else(|| {
            constants.push((text, holder));
            constants.len() - 1
        });
        constant_name(index)
    }

    /// The statements that compute the associated constants of the body.
    pub(super) fn associated_constants(&self) -> TokenStream {
        let names = (0..).map(constant_name);
        let holders = self.context.constants.iter().map(|(_, holder)| holder);
        quote!(#(let #names = #holders;)*)
    }
}

fn constant_name(index: usize) -> Ident {
    format_ident!("__constant{index}", span = Span::mixed_site())
}
