//! Arithmetic in constants, where the operators of `Real` cannot be called.
//!
//! There, each operator becomes a `const fn` that gives bounds in doubles. A formula without variables
//! also keeps its code, so that a finer arithmetic can compute it again. A `const fn` that computes
//! becomes an ordinary function, and has a `const` copy for the constants that call it.

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{
    BinOp, Block, Expr, Ident, Signature, Type, UnOp,
    punctuated::Punctuated,
    visit::{self, Visit},
    visit_mut::VisitMut,
};

use super::{
    Phase, Rewriter, bare, done,
    literal::{is_discrete, is_native},
    scope::{assigned_operator, is_arithmetic, is_comparison},
};
use crate::twin::{
    survey::{self, Survey, called},
    tokens::{has_word, walk},
};

/// The methods that `Real` has a `const` copy of.
const FOLDED_METHODS: [&str; 12] = [
    "abs",
    "min",
    "max",
    "clamp",
    "recip",
    "signum",
    "copysign",
    "to_radians",
    "to_degrees",
    "is_nan",
    "is_finite",
    "is_infinite",
];

/// The name of the `const` copy of a function.
pub fn copy_of(name: &Ident) -> Ident {
    format_ident!("__const_{name}", span = name.span())
}

/// The names of the `const fn`s that need more than their tokens.
#[derive(Default)]
pub struct ConstFunctions {
    /// Those that may compute with reals, or call one that does.
    computing: HashSet<String>,
    /// Those among them that a constant may call.
    copied: HashSet<String>,
}

impl ConstFunctions {
    pub fn of(survey: &Survey) -> Self {
        let (mut this, all) = (Self::default(), &survey.const_functions);
        let mut reached = survey.called_in_constants.clone();
        loop {
            let counts = (this.computing.len(), reached.len());
            for function in all {
                let name = function.signature.ident.to_string();
                if reached.contains(&name) {
                    reached.extend(called(&function.body));
                }
                if this.computes(&function.signature, &function.body, survey) {
                    this.computing.insert(name);
                }
            }
            if counts == (this.computing.len(), reached.len()) {
                break;
            }
        }
        this.copied = &this.computing & &reached;
        this
    }

    pub fn is_copied(&self, name: &Ident) -> bool {
        self.copied.contains(&name.to_string())
    }

    pub fn computes(&self, signature: &Signature, body: &Block, survey: &Survey) -> bool {
        let (inputs, output) = (&signature.inputs, &signature.output);
        let may_hold_reals = has_word(quote!(#inputs #output), |word| {
            word == "self" || word.starts_with(char::is_uppercase) || word.starts_with("__")
        }) || has_floats(quote!(#signature #body), survey);
        let mut search = Computation { functions: self, survey, may_hold_reals, is_found: false };
        search.visit_block(body);
        search.is_found
    }
}

fn has_floats(code: TokenStream, survey: &Survey) -> bool {
    let mut found = survey.mentions_float(&code);
    walk(code, &mut |rest| {
        found |= matches!(&rest[0], proc_macro2::TokenTree::Literal(it) if crate::literal::is_float(&syn::Lit::new(it.clone())));
    });
    found
}

/// Whether the operator may have reals for operands, in a constant.
fn may_be_real(binary: &syn::ExprBinary) -> bool {
    let operator = assigned_operator(&binary.op).unwrap_or(binary.op);
    (is_arithmetic(&operator) || is_comparison(&operator))
        && !is_integer(&binary.left)
        && !is_integer(&binary.right)
}

/// In a constant, both operands have one type.
fn is_integer(expression: &Expr) -> bool {
    is_discrete(expression)
        || matches!(bare(expression), Expr::Binary(binary) if !may_be_real(binary))
}

/// The function that a call names, if the source may have declared it.
fn callee<'a>(call: &'a syn::ExprCall, survey: &Survey) -> Option<&'a Ident> {
    let Expr::Path(path) = &*call.func else { return None };
    let mut names = path.path.segments.iter().rev().map(|segment| &segment.ident);
    let (name, owner) = (names.next()?, names.next().map(Ident::to_string));
    owner
        .is_none_or(|owner| {
            ["Self", "self", "super", "crate"].contains(&&*owner) || survey.owners.contains(&owner)
        })
        .then_some(name)
}

struct Computation<'a> {
    functions: &'a ConstFunctions,
    survey: &'a Survey,
    may_hold_reals: bool,
    is_found: bool,
}

impl Visit<'_> for Computation<'_> {
    fn visit_expr(&mut self, expression: &Expr) {
        let computes = |name: &Ident| self.functions.computing.contains(&name.to_string());
        self.is_found |= match expression {
            Expr::Call(call) => callee(call, self.survey).is_some_and(computes),
            Expr::MethodCall(call) if computes(&call.method) => true,
            _ if !self.may_hold_reals => false,
            Expr::MethodCall(call) => {
                let name = call.method.to_string();
                FOLDED_METHODS.contains(&&*name)
                    || super::scope::is_real_method(&call.method)
                    || name.starts_with("to_")
                    || name.starts_with("is_sign")
            }
            Expr::Binary(binary) => may_be_real(binary),
            Expr::Unary(unary) => {
                matches!(unary.op, UnOp::Neg(_)) && !matches!(bare(&unary.expr), Expr::Lit(_))
            }
            Expr::Cast(cast) => !is_native(cast),
            _ => false,
        };
        visit::visit_expr(self, expression);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        match call.parse_body_with(Punctuated::<Expr, syn::Token![,]>::parse_terminated) {
            Ok(arguments) if super::macros::is_standard(call) => {
                arguments.iter().for_each(|it| self.visit_expr(it))
            }
            _ => self.is_found |= self.may_hold_reals,
        }
    }
}

fn operation(operator: &BinOp) -> TokenStream {
    match operator {
        BinOp::Add(_) => quote!(__qi::Binary::Add),
        BinOp::Sub(_) => quote!(__qi::Binary::Sub),
        BinOp::Mul(_) => quote!(__qi::Binary::Mul),
        BinOp::Div(_) => quote!(__qi::Binary::Div),
        _ => quote!(__qi::Binary::Rem),
    }
}

impl Rewriter<'_> {
    /// The value of a `const` or `static`.
    pub(super) fn constant(&mut self, ty: &mut Type, value: &mut Expr) {
        let is_real = self.survey.is_float_type(ty);
        let is_discrete = survey::is_primitive(&quote!(#ty).to_string()) && !is_real;
        self.visit_type_mut(ty);
        match bare(value) {
            _ if is_discrete => self.length(value),
            Expr::Lit(_) | Expr::Path(_) => self.visit_expr_mut(value),
            _ if is_real => self.apart(Phase::Constant, |this| this.formula(value)),
            _ => self.apart(Phase::Constant, |this| this.visit_expr_mut(value)),
        }
    }

    /// A constant expression that is no real, such as the length of an array.
    pub(super) fn length(&mut self, value: &mut Expr) {
        if has_floats(quote!(#value), self.survey)
            || called(&*value).iter().any(|name| self.functions.copied.contains(name))
        {
            self.apart(Phase::Constant, |this| this.visit_expr_mut(value));
        }
    }

    /// A real without variables: its bounds, and its code.
    fn formula(&mut self, value: &mut Expr) {
        let mut code = value.clone();
        self.apart(Phase::Run, |this| this.visit_expr_mut(&mut code));
        let was_in_formula = std::mem::replace(&mut self.scope.in_formula, true);
        self.visit_expr_mut(value);
        self.scope.in_formula = was_in_formula;
        *value = done!(__qi::Folded::defined(#value, &const { __qi::Folded::definition(#value, || __qi::Folded::repr(#code)) }));
    }

    /// Rewrites the expression if a constant needs another way to compute it, and says whether it did.
    pub(super) fn fold(&mut self, expression: &mut Expr) -> bool {
        let is_closed = || {
            !has_word(&*expression, |word| self.scope.variables.iter().any(|it| it.name == word))
        };
        if matches!(expression, Expr::Binary(_) | Expr::Unary(_) | Expr::MethodCall(_))
            && !self.scope.in_formula
            && self.is_real(expression)
            && is_closed()
        {
            self.formula(expression);
            return true;
        }
        let is_folded = match &*expression {
            Expr::Binary(binary) => may_be_real(binary),
            Expr::Unary(unary) => matches!(unary.op, UnOp::Neg(_)) && !is_integer(&unary.expr),
            Expr::Cast(cast) => self.survey.is_float_type(&cast.ty) || self.is_real(&cast.expr),
            Expr::Call(call) => {
                callee(call, self.survey).is_some_and(|name| self.functions.is_copied(name))
            }
            Expr::MethodCall(call) => {
                self.functions.is_copied(&call.method)
                    || FOLDED_METHODS.iter().any(|name| call.method == name)
                        && !is_integer(&call.receiver)
            }
            _ => false,
        };
        if !is_folded {
            return false;
        }
        self.general(expression);
        match expression {
            Expr::Binary(syn::ExprBinary { left: x, op, right: y, .. }) => {
                let folded = |operator: &BinOp| {
                    let operation = operation(operator);
                    quote!(__qi::Folded::binary(#x, #operation, #y))
                };
                *expression =
                    Expr::Verbatim(match (&*op, assigned_operator(op).map(|it| folded(&it))) {
                        (_, Some(value)) => quote!(#x = #value),
                        (BinOp::Lt(_), _) => {
                            quote!(__qi::Folded::compare(#x, __qi::Relation::Less, #y))
                        }
                        (BinOp::Gt(_), _) => {
                            quote!(__qi::Folded::compare(#y, __qi::Relation::Less, #x))
                        }
                        (BinOp::Le(_), _) => {
                            quote!(__qi::Folded::compare(#x, __qi::Relation::LessOrEqual, #y))
                        }
                        (BinOp::Ge(_), _) => {
                            quote!(__qi::Folded::compare(#y, __qi::Relation::LessOrEqual, #x))
                        }
                        (BinOp::Eq(_), _) => {
                            quote!(__qi::Folded::compare(#x, __qi::Relation::Equal, #y))
                        }
                        (BinOp::Ne(_), _) => {
                            quote!((!__qi::Folded::compare(#x, __qi::Relation::Equal, #y)))
                        }
                        (operator, _) => folded(operator),
                    });
            }
            Expr::Unary(syn::ExprUnary { expr, .. }) => {
                *expression = done!(__qi::Folded::neg(#expr))
            }
            Expr::Cast(syn::ExprCast { expr, ty, .. }) => {
                *expression = match self.survey.is_float_type(ty) {
                    true => done!(({ let __real: #ty = __qi::Folded::real(#expr); __real })),
                    false => done!((__qi::Folded::truncated(#expr) as #ty)),
                };
            }
            Expr::MethodCall(call) => call.method = copy_of(&call.method),
            Expr::Call(syn::ExprCall { func, .. }) => {
                if let Expr::Path(path) = &mut **func {
                    path.path
                        .segments
                        .last_mut()
                        .into_iter()
                        .for_each(|last| last.ident = copy_of(&last.ident));
                }
            }
            _ => {}
        }
        true
    }
}
