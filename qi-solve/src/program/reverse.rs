//! What the values of a step say of its operands. Each function returns a set that holds every
//! member of `x` for which the result can lie in `z`; the caller intersects it with `x`.

use qi_core::{Binary, Interval, Unary};

use crate::boxes::{between, point};

fn nonnegative() -> Interval {
    between(0.0, f64::INFINITY)
}

/// For `x·y ∈ z`.
#[inline(always)]
pub(super) fn factor(z: Interval, y: Interval, x: Interval) -> Interval {
    if y.mig() > 0.0 {
        z / y
    } else if z.mig() == 0.0 {
        x
    } else {
        z.mul_rev(&y, &x)
    }
}

/// For `f(x) ∈ z`, where `z` is within the range of `f`.
pub(super) fn unary(f: Unary, z: Interval, x: Interval) -> Interval {
    use Unary::*;
    match f {
        Neg => -z,
        Recip => factor(point(1.0), z, x),
        Sqr => z.sqr_rev(&x),
        Sqrt => z.sqr(),
        Cbrt => z.powi(3),
        Powi(n) => z.powi_rev(n, &x),
        Exp => z.ln(),
        Exp2 => z.log2(),
        Exp10 => z.log10(),
        ExpM1 => z.ln_1p(),
        Ln => z.exp(),
        Log2 => z.exp2(),
        Log10 => z.exp10(),
        Ln1p => z.exp_m1(),
        Sin => z.sin_rev(&x),
        Cos => z.cos_rev(&x),
        Tan => z.tan_rev(&x),
        Asin => z.sin(),
        Acos => z.cos(),
        Atan => z.tan(),
        Sinh => z.asinh(),
        Cosh => z.cosh_rev(&x),
        Tanh => z.atanh(),
        Asinh => z.sinh(),
        Acosh => z.cosh(),
        Atanh => z.tanh(),
        Abs => z.abs_rev(&x),
        // Rounding to an integer moves a number by less than 1.
        Floor | Ceil | Trunc | Round | RoundTiesEven => z + between(-1.0, 1.0),
        _ => x,
    }
}

/// For `f(x, y) ∈ z`: the sets for `x` and for `y`.
pub(super) fn binary(f: Binary, z: Interval, x: Interval, y: Interval) -> [Interval; 2] {
    match f {
        Binary::Div => [z * y, factor(x, z, y)],
        Binary::Hypot => [(x, y), (y, x)].map(|(x, y)| (z.sqr() - y.sqr()).sqr_rev(&x)),
        // Neither exceeds the larger, and one that is certainly smaller leaves the other to be it.
        Binary::Max => {
            [y, x].map(|other| if other.sup() < z.inf() { z } else { z - nonnegative() })
        }
        Binary::Min => binary(Binary::Max, -z, -x, -y).map(|x| -x),
        Binary::Powf if x.inf() > 0.0 => {
            let product = z.ln();
            [factor(product, y, x.ln()).exp(), factor(product, x.ln(), y)]
        }
        // Without a whole exponent the base is not negative.
        Binary::Powf if y.inf().ceil() > y.sup() => [z.pow(y.recip()), y],
        _ => [x, y],
    }
}
