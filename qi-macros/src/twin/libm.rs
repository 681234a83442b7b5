//! The functions of the `libm` crate, by which `no_std` code computes, as functions of reals.

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// Each function, with the method of `f64` that has its meaning and the number of its arguments.
const FUNCTIONS: [(&str, &str, usize); 37] = [
    ("fabs", "abs", 1),
    ("sqrt", "sqrt", 1),
    ("cbrt", "cbrt", 1),
    ("exp", "exp", 1),
    ("exp2", "exp2", 1),
    ("expm1", "exp_m1", 1),
    ("log", "ln", 1),
    ("log2", "log2", 1),
    ("log10", "log10", 1),
    ("log1p", "ln_1p", 1),
    ("sin", "sin", 1),
    ("cos", "cos", 1),
    ("tan", "tan", 1),
    ("asin", "asin", 1),
    ("acos", "acos", 1),
    ("atan", "atan", 1),
    ("sinh", "sinh", 1),
    ("cosh", "cosh", 1),
    ("tanh", "tanh", 1),
    ("asinh", "asinh", 1),
    ("acosh", "acosh", 1),
    ("atanh", "atanh", 1),
    ("floor", "floor", 1),
    ("ceil", "ceil", 1),
    ("trunc", "trunc", 1),
    ("round", "round", 1),
    ("rint", "round_ties_even", 1),
    ("roundeven", "round_ties_even", 1),
    ("pow", "powf", 2),
    ("atan2", "atan2", 2),
    ("hypot", "hypot", 2),
    ("fmin", "min", 2),
    ("fmax", "max", 2),
    ("fmod", "rem", 2),
    ("fdim", "abs_sub", 2),
    ("copysign", "copysign", 2),
    ("fma", "mul_add", 3),
];

/// The functions that have no enclosure, with the types of their arguments and of their result. `R` is
/// the real.
const UNENCLOSED: [(&str, &str, &str); 14] = [
    ("erf", "R", "R"),
    ("erfc", "R", "R"),
    ("tgamma", "R", "R"),
    ("lgamma", "R", "R"),
    ("lgamma_r", "R", "R i32"),
    ("j0", "R", "R"),
    ("j1", "R", "R"),
    ("jn", "i32 R", "R"),
    ("y0", "R", "R"),
    ("y1", "R", "R"),
    ("yn", "i32 R", "R"),
    ("frexp", "R", "R i32"),
    ("ilogb", "R", "i32"),
    ("nextafter", "R R", "R"),
];

/// The module that stands for the crate, with those of its functions that the source names.
///
/// If the calling crate `is_linked` with `libm`, a run on doubles calls that, and so has its bits.
pub fn module(named: &HashSet<String>, is_linked: bool, widens_singles: bool) -> TokenStream {
    let mut functions = TokenStream::new();
    for (suffix, is_double) in [("", true), ("f", widens_singles)] {
        let float = if is_double { quote!(f64) } else { quote!(f32) };
        let real = quote!(__qi::Twin<::core::primitive::#float>);
        let wanted = |name: &str| {
            let (stem, end) = name.split_at(name.find('_').unwrap_or(name.len()));
            Some(format_ident!("{stem}{suffix}{end}")).filter(|it| named.contains(&it.to_string()))
        };
        let either = |name: &syn::Ident,
                      operands: &[syn::Ident],
                      part: TokenStream,
                      steps: TokenStream| match is_linked {
            true => {
                quote!(__qi::foreign([#(#operands),*], |[#(#operands),*]| ::libm::#name(#(#operands as _),*) #part .into(), |[#(#operands),*]| #steps))
            }
            false => steps,
        };
        let all @ [x, y, _] = &["x", "y", "z"].map(|name| format_ident!("{name}"));
        for (name, method, arity) in FUNCTIONS
            .iter()
            .filter_map(|&(name, method, arity)| Some((wanted(name)?, method, arity)))
        {
            let (method, operands, others) =
                (format_ident!("{method}"), &all[..arity], &all[1..arity]);
            let value = either(&name, operands, quote!(), quote!(#x.#method(#(#others),*)));
            functions.extend(
                quote!(#[track_caller] pub fn #name(#(#operands: #real),*) -> #real { #value }),
            );
        }
        if let Some(name) = wanted("sincos") {
            let [sin, cos] = [(quote!(.0), quote!(#x.sin())), (quote!(.1), quote!(#x.cos()))]
                .map(|(part, steps)| either(&name, &all[..1], part, steps));
            functions.extend(quote!(pub fn #name(#x: #real) -> (#real, #real) { (#sin, #cos) }));
        }
        if let Some(name) = wanted("modf") {
            let [part, whole] =
                [(quote!(.0), quote!(#x.fract())), (quote!(.1), quote!(#x.trunc()))]
                    .map(|(part, steps)| either(&name, &all[..1], part, steps));
            functions.extend(quote!(pub fn #name(#x: #real) -> (#real, #real) { (#part, #whole) }));
        }
        for (name, arguments, result) in UNENCLOSED {
            let Some(name) = wanted(name) else { continue };
            let types = |list: &str| -> Vec<_> {
                list.split(' ')
                    .map(|it| if it == "R" { real.clone() } else { quote!(i32) })
                    .collect()
            };
            let (arguments, result, what) =
                (types(arguments), types(result), format!("`libm::{name}`"));
            functions.extend(quote! {
                #[track_caller] pub fn #name(#(_: #arguments),*) -> (#(#result),*) { __qi::refuse(#what) }
            });
        }
        if let Some(name) = wanted("remquo") {
            let quotient =
                either(&name, &all[..2], quote!(.1), quote!((#x / #y).round_ties_even()));
            let rest = either(
                &name,
                &all[..2],
                quote!(.0),
                quote!(#x - __qi::Cast::<_, #real>::of(n).cast() * #y),
            );
            functions.extend(quote!(pub fn #name(#x: #real, #y: #real) -> (#real, i32) {
                let n = __qi::Cast::<#real, i64>::of(#quotient).cast();
                let Ok(n) = i32::try_from(n) else { __qi::refuse("`remquo` with a quotient beyond `i32`") };
                (#rest, n)
            }));
        }
    }
    quote!(mod __libm {
        use ::core::ops::Rem as _;
        use super::__qi;
        #functions
    })
}
