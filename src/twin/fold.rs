//! Arithmetic in constant expressions, where no trait can be called and no arithmetic is running.
//!
//! Each result has the double that plain Rust computes, and tight bounds in doubles.

use std::{cmp::Ordering, mem};

use qi_core::{Binary, Relation};

use super::value::{Bounded, Definition, Format, Meaning, Repr, Twin};

/// A size of a double as `significand·2^exponent`.
const fn parts(x: f64) -> (u128, i32) {
    let (biased, fraction) =
        ((x.to_bits() >> 52 & 0x7ff) as i32, x.to_bits() as u128 & ((1 << 52) - 1));
    if biased == 0 { (fraction, -1074) } else { (fraction | 1 << 52, biased - 1075) }
}

/// How `|a·b|` compares with `|c|`, exactly, for finite doubles.
const fn compare_product(a: f64, b: f64, c: f64) -> Ordering {
    /// The exponent of the leading bit, and the bits from there on. Zero comes before all else.
    const fn normal((bits, exponent): (u128, i32)) -> (i32, u128) {
        match bits.leading_zeros() {
            128 => (i32::MIN, 0),
            zeros => (exponent - zeros as i32, bits << zeros),
        }
    }
    let (a, b) = (parts(a), parts(b));
    let (product, c) = (normal((a.0 * b.0, a.1 + b.1)), normal(parts(c)));
    if product.0 < c.0 || product.0 == c.0 && product.1 < c.1 {
        Ordering::Less
    } else if product.0 == c.0 && product.1 == c.1 {
        Ordering::Equal
    } else {
        Ordering::Greater
    }
}

const fn native(f: Binary, x: f64, y: f64) -> f64 {
    match f {
        Binary::Add => x + y,
        Binary::Sub => x - y,
        Binary::Mul => x * y,
        Binary::Div => x / y,
        Binary::Min => x.min(y),
        Binary::Max => x.max(y),
        _ => x % y,
    }
}

/// The doubles below and above `f(x, y)`, for finite operands.
const fn rounded(f: Binary, x: f64, y: f64) -> [f64; 2] {
    let near = native(f, x, y);
    if !near.is_finite() {
        return [f64::NEG_INFINITY, f64::INFINITY];
    }
    // A number with the sign of `f(x, y) − near`.
    let excess = match f {
        // Dekker's fast two-sum, which is exact with the larger term first.
        Binary::Add if x.abs() >= y.abs() => y - (near - x),
        Binary::Add => x - (near - y),
        Binary::Sub => return rounded(Binary::Add, x, -y),
        Binary::Mul => compare_product(x, y, near) as i8 as f64 * near.signum(),
        Binary::Div => -(compare_product(near, y, x) as i8 as f64) * near.signum(),
        _ => 0.0,
    };
    [
        if excess < 0.0 { near.next_down() } else { near },
        if excess > 0.0 { near.next_up() } else { near },
    ]
}

/// `f(x, y)`. But for the remainder, each operation is monotone in each operand while a divisor
/// keeps its sign, so it is extreme at the corners.
const fn apply(f: Binary, x: Bounded, y: Bounded) -> Repr {
    let nearest = native(f, x.nearest, y.nearest);
    let are_points = x.lo.to_bits() == x.hi.to_bits() && y.lo.to_bits() == y.hi.to_bits();
    let is_finite = x.is_known() && y.is_known();
    // `1.0 / 0.0` is a way to write infinity. An overflow is not, since its result is a real number.
    if are_points && (!is_finite || matches!(f, Binary::Div | Binary::Rem) && y.lo == 0.0) {
        return Repr::Exact(nearest);
    }
    let has_pole = matches!(f, Binary::Div) && y.lo <= 0.0 && 0.0 <= y.hi;
    if !is_finite || has_pole || matches!(f, Binary::Rem) && !are_points {
        return Bounded::unknown(nearest).repr();
    }
    let (a, b) = (rounded(f, x.lo, y.lo), rounded(f, x.lo, y.hi));
    let (c, d) = (rounded(f, x.hi, y.lo), rounded(f, x.hi, y.hi));
    let (lo, hi) = (a[0].min(b[0]).min(c[0].min(d[0])), a[1].max(b[1]).max(c[1].max(d[1])));
    Bounded { nearest, lo, hi }.repr()
}

impl<F: Format> Twin<F> {
    const fn folded(self) -> Bounded {
        self.repr().bounded().expect("a constant expression has no value of a running `enclose`")
    }

    const fn fold(self, f: Binary, y: Self) -> Self {
        let (x, y) = (self.folded(), y.folded());
        if F::SINGLE {
            Self::exact(native(f, x.nearest, y.nearest))
        } else {
            Self::of(apply(f, x, y))
        }
    }

    /// A double that is finite, infinite or NaN as the number is.
    const fn folded_class(self) -> f64 {
        let x = self.folded();
        let is_clear = x.is_known() || matches!(self.repr(), Repr::Exact(_));
        assert!(is_clear, "this constant tests a real that doubles cannot bound");
        x.nearest
    }

    const fn is_below(self, y: Self, or_equal: bool) -> bool {
        let (x, y) = (self.folded(), y.folded());
        let (always, ever) = match or_equal {
            true => (x.hi <= y.lo, x.lo <= y.hi),
            false => (x.hi < y.lo, x.lo < y.hi),
        };
        assert!(always == ever, "this constant compares two reals that doubles cannot tell apart");
        always
    }
}

/// The methods that are `const` on `f64`, as constant expressions of a twin call them.
#[doc(hidden)]
impl<F: Format> Twin<F> {
    pub const fn __const_abs(self) -> Self {
        match self.repr() {
            Repr::Exact(x) => Self::exact(x.abs()),
            _ => self.fold(Binary::Max, Folded::neg(self)),
        }
    }

    pub const fn __const_min(self, y: Self) -> Self {
        self.fold(Binary::Min, y)
    }

    pub const fn __const_max(self, y: Self) -> Self {
        self.fold(Binary::Max, y)
    }

    pub const fn __const_clamp(self, lo: Self, hi: Self) -> Self {
        self.fold(Binary::Max, lo).fold(Binary::Min, hi)
    }

    pub const fn __const_recip(self) -> Self {
        Self::exact(1.0).fold(Binary::Div, self)
    }

    pub const fn __const_signum(self) -> Self {
        match self.repr() {
            Repr::Exact(x) => Self::exact(x.signum()),
            _ => Self::exact(if self.is_below(Self::exact(0.0), false) { -1.0 } else { 1.0 }),
        }
    }

    pub const fn __const_copysign(self, sign: Self) -> Self {
        self.__const_abs().fold(Binary::Mul, sign.__const_signum())
    }

    pub const fn __const_to_radians(self) -> Self {
        self.fold(Binary::Mul, Self::of(PI).fold(Binary::Div, Self::exact(180.0)))
    }

    pub const fn __const_to_degrees(self) -> Self {
        self.fold(Binary::Mul, Self::exact(180.0).fold(Binary::Div, Self::of(PI)))
    }

    pub const fn __const_is_nan(self) -> bool {
        self.folded_class().is_nan()
    }

    pub const fn __const_is_finite(self) -> bool {
        self.folded_class().is_finite()
    }

    pub const fn __const_is_infinite(self) -> bool {
        self.folded_class().is_infinite()
    }
}

/// The double for π lies below it.
const PI: Repr = {
    let pi = std::f64::consts::PI;
    Bounded { nearest: pi, lo: pi, hi: pi.next_up() }.repr()
};

/// A type that has operators in constant expressions.
#[diagnostic::on_unimplemented(message = "a twin cannot compute with `{Self}` in a constant")]
pub trait Operand: sealed::Sealed {}

/// The same value, for a `T` whose kind is that of `U`.
#[allow(unsafe_code, reason = "constant code has no other way to tell types apart")]
const fn same<T: Operand, U: Operand>(x: T) -> U {
    assert!(T::KIND as u8 == U::KIND as u8);
    // SAFETY: the trait is sealed and each kind belongs to one type, so `T` is `U`; and it is `Copy`.
    unsafe { mem::transmute_copy(&x) }
}

/// The operators of constant expressions, for reals and for Rust's own types alike.
pub struct Folded;

macro_rules! operands {
    ($($Integer:ident)*; $($Other:ident)*) => {
        mod sealed {
            #[derive(Clone, Copy)]
            #[allow(non_camel_case_types)]
            pub enum Kind { Double, Single, $($Integer,)* $($Other,)* }

            pub trait Sealed: Copy {
                const KIND: Kind;
            }
        }
        use sealed::Kind;

        impl<F: Format> Operand for Twin<F> {}
        impl<F: Format> sealed::Sealed for Twin<F> {
            const KIND: Kind = if F::SINGLE { Kind::Single } else { Kind::Double };
        }
        operands!(@native $($Integer)* $($Other)*);

        impl Folded {
            /// One of `+ - * / %`.
            pub const fn binary<T: Operand>(x: T, f: Binary, y: T) -> T {
                match T::KIND {
                    Kind::Double => same(same::<T, Twin<f64>>(x).fold(f, same(y))),
                    Kind::Single => same(same::<T, Twin<f32>>(x).fold(f, same(y))),
                    $(Kind::$Integer => {
                        let (x, y): ($Integer, $Integer) = (same(x), same(y));
                        same(match f {
                            Binary::Add => x + y,
                            Binary::Sub => x - y,
                            Binary::Mul => x * y,
                            Binary::Div => x / y,
                            _ => x % y,
                        })
                    })*
                    _ => panic!("this type has no arithmetic"),
                }
            }

            pub const fn neg<T: Operand>(x: T) -> T {
                match T::KIND {
                    Kind::Double => same(same::<T, Twin<f64>>(x).fold(Binary::Mul, Twin::exact(-1.0))),
                    Kind::Single => same(same::<T, Twin<f32>>(x).fold(Binary::Mul, Twin::exact(-1.0))),
                    $(Kind::$Integer => same(0 - same::<T, $Integer>(x)),)*
                    _ => panic!("this type has no arithmetic"),
                }
            }

            const fn is_below<T: Operand>(x: T, y: T, or_equal: bool) -> bool {
                match T::KIND {
                    Kind::Double => same::<T, Twin<f64>>(x).is_below(same(y), or_equal),
                    Kind::Single => same::<T, Twin<f32>>(x).is_below(same(y), or_equal),
                    $(Kind::$Integer => operands!(@below $Integer, x, y, or_equal),)*
                    $(Kind::$Other => operands!(@below $Other, x, y, or_equal),)*
                }
            }

            /// `x as f64`, or `x as f32`.
            pub const fn real<T: Operand, F: Format>(x: T) -> Twin<F> {
                Twin::of(match T::KIND {
                    Kind::Double => same::<T, Twin<f64>>(x).repr(),
                    Kind::Single => same::<T, Twin<f32>>(x).repr(),
                    $(Kind::$Integer => {
                        let n: $Integer = same(x);
                        integer(n as f64, n.abs_diff(0) as u128)
                    })*
                    _ => panic!("this type cannot be cast to a float"),
                })
            }
        }
    };
    (@native $($Type:ident)*) => {$(
        impl Operand for $Type {}
        impl sealed::Sealed for $Type {
            const KIND: Kind = Kind::$Type;
        }
    )*};
    (@below $Type:ident, $x:ident, $y:ident, $or_equal:ident) => {{
        let (x, y): ($Type, $Type) = (same($x), same($y));
        x <= y && ($or_equal || x != y)
    }};
}

operands!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize; bool char);

/// An integer of the given size, from the double that is nearest to it.
const fn integer(nearest: f64, size: u128) -> Repr {
    // A double holds it if its bits span at most 53 places.
    if size.leading_zeros() + size.trailing_zeros() >= 128 - f64::MANTISSA_DIGITS {
        return Repr::Exact(nearest);
    }
    Bounded { nearest, lo: nearest.next_down(), hi: nearest.next_up() }.repr()
}

impl Folded {
    pub const fn compare<T: Operand>(x: T, relation: Relation, y: T) -> bool {
        match relation {
            Relation::Less => Self::is_below(x, y, false),
            Relation::LessOrEqual => Self::is_below(x, y, true),
            Relation::Equal => Self::is_below(x, y, true) && Self::is_below(y, x, true),
        }
    }

    /// A double that is cast to the same integer as the real is.
    pub const fn truncated<F: Format>(x: Twin<F>) -> f64 {
        let Bounded { lo, hi, .. } = x.folded();
        assert!(lo as i128 == hi as i128, "this constant casts a real that is too near an integer");
        lo
    }

    /// A constant with its formula, which is computed again in a finer arithmetic, or if it has no bounds.
    pub const fn definition<F: Format>(x: Twin<F>, formula: fn() -> Repr) -> Definition {
        let Bounded { nearest, lo, hi } = x.folded();
        Definition(nearest, lo, hi, Meaning::Formula(formula))
    }

    #[inline(always)]
    pub fn repr<F: Format>(x: Twin<F>) -> Repr {
        x.repr()
    }

    pub const fn defined<F: Format>(x: Twin<F>, definition: &'static Definition) -> Twin<F> {
        match x.repr() {
            Repr::Bounded(_) => Twin::of(Repr::Defined(definition)),
            repr => Twin::of(repr),
        }
    }
}

#[cfg(test)]
mod tests {
    use qi_core::Arithmetic;

    use super::*;

    #[test]
    fn folded_bounds_are_those_of_intervals() {
        let sizes = [0.0, 5e-324, 3e-310, 1e-200, 0.1, 1.0 / 3.0, 1.0, 3.0, 1e16 + 2.0, 1e150];
        let numbers = || sizes.into_iter().flat_map(|x| [x, -x]);
        for (x, y) in numbers().flat_map(|x| numbers().map(move |y| (x, y))) {
            for f in [Binary::Add, Binary::Sub, Binary::Mul, Binary::Div] {
                let [a, b] = [x, y].map(|x| Bounded { nearest: x, lo: x, hi: x.next_up() });
                let (folded, bounds) =
                    (apply(f, a, b).bounded().unwrap(), a.interval().binary(f, &b.interval()));
                if folded.is_known() {
                    assert_eq!(folded.interval(), bounds, "{x} {f:?} {y}");
                } else {
                    assert!(!bounds.is_common() || b.interval().contains(0.0), "{x} {f:?} {y}");
                }
            }
        }
    }
}
