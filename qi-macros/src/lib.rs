//! The procedural macros of qi. Use them through the `qi` library.

mod comparator;
mod interval;
mod library;
mod literal;
mod refusal;
mod twin;
mod verified;

use proc_macro::TokenStream;
use syn::visit_mut::VisitMut;

/// Makes a function over `f64` generic over every `Arithmetic`.
///
/// Called with enclosures, the function returns an enclosure of the value that its source text has
/// in exact real arithmetic. Called with `f64`, it gives the same bits as without the attribute.
/// What cannot be enclosed is a compile error, and plain code that may round earns a warning.
///
/// The attribute goes on a function, a method, or an inherent `impl` block. On an inline module it
/// changes nothing, and adds the inner module `verified`: a twin, as [`verified_module!`] makes one,
/// with the same options.
///
/// | Write | To |
/// |---|---|
/// | `#[plain] step: f64` | keep a parameter plain data, whose doubles count as exact numbers |
/// | `#[plain] fn`, `#[plain] const` | leave out one item of a verified `impl` block, and trust it |
/// | `#[plain] grid.refine();` | trust the plain code that one statement calls |
/// | `plain!(expression)` | run part of the body as plain Rust, and count its result as exact |
/// | `#[verified(skip)]` | leave one item out of a twin |
/// | `#[verified(crate = path)]` | name the library, where it is reached through a re-export |
#[proc_macro_attribute]
pub fn verified(options: TokenStream, item: TokenStream) -> TokenStream {
    if options.to_string() == "skip" {
        return item;
    }
    match syn::parse(item.clone()) {
        Ok(mut module) => {
            verified::groups::Parenthesize.visit_item_mod_mut(&mut module);
            twin::expand_inline(options.into(), &module)
        }
        Err(_) => verified::expand(options.into(), item.into()),
    }
    .into()
}

/// The twin of a source file, or of a whole crate: the same code, with `Real` in place of `f64`.
///
/// `verified_module!(mod twin = "vendor/sgp4/src/lib.rs");` reads the file, from the folder of the
/// manifest or by an absolute path, and follows its `mod` declarations. In the twin of a `lib.rs`,
/// `crate::` means the twin. Run its code with `enclose`.
///
/// | Add after a comma | To |
/// |---|---|
/// | `skip(module, Type::method)` | leave items out, with those that name them |
/// | `replace(libm::remquo = crate::remquo)` | put another path for each one that starts so |
/// | `features("std")` | choose the features that the source sees, in place of its crate's defaults |
/// | `crate = path` | name the library, where it is reached through a re-export |
#[proc_macro]
pub fn verified_module(input: TokenStream) -> TokenStream {
    twin::expand_files(input.into()).unwrap_or_else(refusal::tokens).into()
}

/// Lets a struct or enum cross the border of `enclose`, and be joined where paths meet.
///
/// A generic type changes its numbers: a `Point<Interval>` goes in as a `Point<Real>`, and comes out
/// as a `Point<Interval>` again. A type that holds `Real`s comes out as an `Enclosed`. The types of a
/// twin need no derive.
#[proc_macro_derive(Data)]
pub fn derive_data(input: TokenStream) -> TokenStream {
    twin::derive(input.into()).unwrap_or_else(refusal::tokens).into()
}

/// The `Constant` that a decimal literal spells, read at compile time: `decimal!(0.1)` is one tenth.
///
/// A `const` of this kind keeps its decimal meaning in a `#[verified]` function, where one of type
/// `f64` is the double that it holds.
#[proc_macro]
pub fn decimal(literal: TokenStream) -> TokenStream {
    literal::expand_decimal(literal.into()).unwrap_or_else(refusal::tokens).into()
}

/// A decimal literal in any `Arithmetic`, for generic code written by hand: `x * real!(0.1)`.
///
/// Where the type cannot be inferred, name it: `real!(0.1 as E)`.
#[proc_macro]
pub fn real(literal: TokenStream) -> TokenStream {
    literal::expand_real(literal.into()).unwrap_or_else(refusal::tokens).into()
}

/// An interval literal, checked at compile time: the tightest `Interval` around the exact set.
///
/// | Write | For |
/// |---|---|
/// | `iv!(0.1)`, `iv!(1 / 3)` | one number |
/// | `iv!(-0.1, 0.3)`, `iv!([1, inf])` | two bounds |
/// | `iv!(1.5 +/- 0.1)`, `iv!(empty)` | whatever else `parse` reads, if it is made of Rust's tokens |
/// | `iv!("0x1.8p1 ± 1")` | any text that `parse` reads |
/// | `iv!(0.1, 2 as QAffine<F80>)` | an input of any `Enclosure`, at the precision of its backend |
///
/// Without `as` it is a constant expression. For a backend other than `f64`, the text is read again
/// each time the expression is evaluated.
#[proc_macro]
pub fn iv(literal: TokenStream) -> TokenStream {
    interval::expand(literal.into()).unwrap_or_else(refusal::tokens).into()
}
