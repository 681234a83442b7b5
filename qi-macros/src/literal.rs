//! Decimal literals, read at compile time.

use proc_macro2::{Literal, Span, TokenStream};
use qi_core::{Arithmetic, Constant, Interval};
use quote::{quote, quote_spanned};
use syn::{Error, Expr, Lit, Result, UnOp};

use crate::library;

/// The real number that a literal spells.
pub struct Decimal {
    text: String,
    nearest: f64,
    leading_bits: Option<(u128, i32, bool)>,
    span: Span,
}

/// Whether the literal is a float. `2f64` is one, though it is spelled as an integer.
pub fn is_float(literal: &Lit) -> bool {
    match literal {
        Lit::Int(integer) => integer.suffix().starts_with('f'),
        literal => matches!(literal, Lit::Float(_)),
    }
}

impl Decimal {
    pub fn new(literal: &Lit, negated: bool) -> Result<Self> {
        let refuse = |message: &str| Error::new(literal.span(), message);
        let digits = match literal {
            Lit::Float(float) => float.base10_digits(),
            Lit::Int(integer) => integer.base10_digits(),
            _ => return Err(refuse("expected a number, such as `0.1`")),
        };
        let text = match digits.strip_prefix('-') {
            Some(size) if negated => size.to_owned(),
            None if negated => format!("-{digits}"),
            _ => digits.to_owned(),
        };
        let constant = text.parse::<Constant>().map_err(|error| refuse(&error.to_string()))?;
        let nearest = text.parse::<f64>().ok().filter(|x| x.is_finite());
        Ok(Self {
            nearest: nearest.ok_or_else(|| refuse("this literal is out of range for `f64`"))?,
            leading_bits: constant.leading_bits(),
            span: literal.span().resolved_at(Span::mixed_site()),
            text,
        })
    }

    fn of(expression: &Expr, negated: bool) -> Result<Self> {
        match expression {
            Expr::Lit(literal) => Self::new(&literal.lit, negated),
            Expr::Group(group) => Self::of(&group.expr, negated),
            Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)) => {
                Self::of(&unary.expr, !negated)
            }
            _ => Err(Error::new_spanned(expression, "expected a number, such as `0.1`")),
        }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn leading_bits(&self) -> Option<(u128, i32, bool)> {
        self.leading_bits
    }

    /// The nearest double, and those below and above the number.
    pub fn doubles(&self) -> [f64; 3] {
        let constant = Constant::from_literal(self.nearest.to_bits(), self.leading_bits, "");
        let bounds = Interval::<f64>::constant(&constant);
        [self.nearest, bounds.inf(), bounds.sup()]
    }

    /// Whether a double holds the number.
    pub fn is_double(&self) -> bool {
        self.leading_bits.is_none()
    }

    /// A constant expression of type `Constant`, which `module` exports.
    fn constant(&self, module: &TokenStream) -> TokenStream {
        let (bits, text) = (Literal::u64_suffixed(self.nearest.to_bits()), &self.text);
        let leading = match self.leading_bits {
            Some((significand, exponent, inexact)) => {
                quote!(::core::option::Option::Some((#significand, #exponent, #inexact)))
            }
            None => quote!(::core::option::Option::None),
        };
        quote_spanned!(self.span=> #module::Constant::from_literal(#bits, #leading, #text))
    }

    /// The number in an arithmetic.
    pub fn real(&self, module: &TokenStream, arithmetic: &TokenStream) -> TokenStream {
        let constant = self.constant(module);
        quote_spanned!(self.span=> <#arithmetic as #module::Arithmetic>::constant(const { &#constant }))
    }
}

pub fn expand_decimal(input: TokenStream) -> Result<TokenStream> {
    let library = library::path();
    Ok(Decimal::of(&syn::parse2(input)?, false)?.constant(&quote!(#library)))
}

pub fn expand_real(input: TokenStream) -> Result<TokenStream> {
    let library = library::path();
    let (literal, arithmetic) = match syn::parse2(input)? {
        Expr::Cast(syn::ExprCast { expr, ty, .. }) => (*expr, quote!(#ty)),
        literal => (literal, quote!(_)),
    };
    Ok(Decimal::of(&literal, false)?.real(&quote!(#library), &arithmetic))
}
