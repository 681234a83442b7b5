//! The procedural macros of qi. Use them through the `qi` library.

mod comparator;
mod interval;
mod library;
mod literal;
mod refusal;
mod verified;

use proc_macro::TokenStream;

/// Makes a function over `f64` generic over every `Arithmetic`.
///
/// Called with enclosures, the function returns an enclosure of the value that its source text has
/// in exact real arithmetic. Called with `f64`, it gives the same bits as without the attribute.
/// What cannot be enclosed is a compile error, and plain code that may round earns a warning.
///
/// The attribute goes on a function, a method, or an inherent `impl` block.
///
/// | Write | To |
/// |---|---|
/// | `#[plain] step: f64` | keep a parameter plain data, whose doubles count as exact numbers |
/// | `#[plain] fn`, `#[plain] const` | leave out one item of a verified `impl` block, and trust it |
/// | `#[plain] grid.refine();` | trust the plain code that one statement calls |
/// | `plain!(expression)` | run part of the body as plain Rust, and count its result as exact |
/// | `#[verified(crate = path)]` | name the library, where it is reached through a re-export |
#[proc_macro_attribute]
pub fn verified(options: TokenStream, item: TokenStream) -> TokenStream {
    verified::expand(options.into(), item.into()).into()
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
