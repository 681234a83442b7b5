//! Associated constants. One in a verified `impl` block has a hidden function beside it, which
//! computes it in any arithmetic.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{
    Expr, ExprPath, Ident, ImplItemConst, Path, Type, UnOp, parse_quote, visit_mut::VisitMut,
};

use super::{Rewriter, function::imports};
use crate::{
    literal::{self, Decimal},
    verified::{
        scope::Scope,
        syntax::{attributes_of, bare, is_capitalized, is_named, last_name, mentions},
        types::{Generalize, Kind, bare_type, generalized, is_numeric},
        vocabulary,
    },
};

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
    mentions(ty, "f64") && is_numeric(ty) && !mentions(ty, "Vec") && holds(value)
}

/// The hidden function for a constant that [`is_formula`].
pub fn evaluator(constant: &ImplItemConst, library: &Path) -> TokenStream {
    let (ty, value) = target(constant).unwrap_or((&constant.ty, &constant.expr));
    let source = parse_quote!({ #value });
    let mut rewriter = Rewriter::new(library, &constant.ident, &source, Scope::default(), false);
    (rewriter.detached, rewriter.context.is_trusted) = (true, true);
    let (ty, value) = (generalized(ty), rewriter.value(value));
    let (holder, value) = match target(constant) {
        Some(_) => (quote!(EvaluatedTarget), quote!(::std::boxed::Box::new(#value))),
        None => (quote!(Evaluated), value.tokens),
    };
    let (visibility, name, imports) =
        (&constant.vis, evaluator_name(&constant.ident), imports(library));
    quote! {
        #[doc(hidden)]
        #[allow(dead_code, non_snake_case, clippy::type_complexity)]
        #[inline]
        #visibility fn #name<__E: #library::Arithmetic>() -> #library::__private::#holder<#ty> {
            #imports
            __qi::#holder(#value)
        }
    }
}

impl Rewriter<'_> {
    /// For a path such as `Type::NAME`: a reference to what the hidden function of that constant gives.
    pub(super) fn associated(&mut self, path: &ExprPath) -> Option<TokenStream> {
        let name = last_name(&path.path);
        if !is_capitalized(name) || name.to_string().contains(char::is_lowercase) {
            return None;
        }
        let mut owner: Type = match &path.qself {
            Some(qself) if qself.position == 0 => (*qself.ty).clone(),
            None => {
                let mut owner = path.path.clone();
                owner.segments.pop();
                owner.segments.pop_punct();
                owner.segments.last().filter(|last| is_capitalized(&last.ident))?;
                Type::Path(syn::TypePath { qself: None, path: owner })
            }
            Some(_) => return None,
        };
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
        let text = path.to_token_stream().to_string();
        let constants = &mut self.context.constants;
        let index = constants.iter().position(|(known, _)| *known == text).unwrap_or_else(|| {
            constants.push((text, holder));
            constants.len() - 1
        });
        Some(constant_name(index).into_token_stream())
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
