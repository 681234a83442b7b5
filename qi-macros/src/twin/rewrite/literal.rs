//! Float literals, and casts that may start or end at a real.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Expr, ExprCast, Lit, Type, UnOp};

use super::bare;
use crate::{
    literal::{Decimal, is_float},
    refusal,
    twin::survey::INTEGERS,
};

/// The real that a float literal spells. It is made of constructors alone, so that a reference to it
/// is promoted to a constant as one to the literal is.
pub fn real(literal: &Lit, negated: bool) -> Option<TokenStream> {
    let decimal = match is_float(literal).then(|| Decimal::new(literal, negated))? {
        Ok(decimal) => decimal,
        Err(error) => return Some(refusal::tokens(error)),
    };
    let double = |x: f64| {
        let (sign, size) = (x.is_sign_negative().then(|| quote!(-)), x.abs());
        let size = match size.is_finite() {
            true => Literal::f64_unsuffixed(size).into_token_stream(),
            false => quote!(1.0 / 0.0),
        };
        quote!(#sign #size)
    };
    let (text, [nearest, lo, hi]) = (decimal.text(), decimal.doubles().map(double));
    let value = match decimal.leading_bits() {
        Some((bits, top, more)) => {
            quote!(__qi::Defined(&__qi::Definition(#nearest, #lo, #hi, __qi::Decimal(#text, #bits, #top, #more))))
        }
        None => quote!(__qi::Exact(#nearest)),
    };
    let zero = match literal.suffix() {
        "" => Literal::f64_unsuffixed(0.0),
        "f32" => Literal::f32_suffixed(0.0),
        _ => Literal::f64_suffixed(0.0),
    };
    Some(quote_spanned!(literal.span()=> __qi::Twin(#value, [#zero; 0])))
}

/// The fewest floats that make a table.
const TABLE: usize = 32;

/// Whether the expression is a long array of literals. That has to be a constant, since a build without
/// optimisation gives each real that it makes several places on the stack.
pub fn is_table(expression: &Expr) -> bool {
    fn floats(expression: &Expr) -> Option<usize> {
        match bare(expression) {
            Expr::Lit(literal) => Some(is_float(&literal.lit).into()),
            Expr::Unary(syn::ExprUnary { op: UnOp::Neg(_), expr, .. }) => floats(expr),
            Expr::Array(syn::ExprArray { elems, .. })
            | Expr::Tuple(syn::ExprTuple { elems, .. }) => elems.iter().map(floats).sum(),
            _ => None,
        }
    }
    matches!(expression, Expr::Array(_)) && floats(expression).is_some_and(|count| count >= TABLE)
}

pub fn is_integer_type(ty: &Type) -> bool {
    INTEGERS.contains(&&*ty.to_token_stream().to_string())
}

/// Whether the expression is plainly an integer, a `bool` or a `char`.
pub fn is_discrete(expression: &Expr) -> bool {
    match bare(expression) {
        Expr::Lit(literal) => !is_float(&literal.lit),
        Expr::Unary(unary) => is_discrete(&unary.expr),
        Expr::Cast(cast) => is_integer_type(&cast.ty),
        Expr::MethodCall(call) => call.method == "len",
        Expr::Binary(binary) => {
            use syn::BinOp::*;
            match binary.op {
                Add(_) | Sub(_) | Mul(_) | Div(_) | Rem(_) => {
                    // A type of the user's may be scaled by an integer, and give a real.
                    is_discrete(&binary.left) && is_discrete(&binary.right)
                }
                Lt(_) | Le(_) | Gt(_) | Ge(_) | Eq(_) | Ne(_) | And(_) | Or(_) => true,
                _ => is_discrete(&binary.left),
            }
        }
        _ => false,
    }
}

/// Whether a cast plainly has nothing to do with reals.
pub fn is_native(cast: &ExprCast) -> bool {
    let may_be_number =
        matches!(&*cast.ty, Type::Path(_) | Type::Group(_) | Type::Paren(_) | Type::Macro(_));
    !may_be_number
        || cast.ty.to_token_stream().to_string() == "char"
        || is_integer_type(&cast.ty) && is_discrete(&cast.expr)
}

/// `span` is the place that an error names.
pub fn cast(value: &impl ToTokens, ty: &impl ToTokens, span: proc_macro2::Span) -> TokenStream {
    quote_spanned!(span=> __qi::Cast::<_, #ty>::of(#value).cast() as #ty)
}
