//! The Taylor coefficients of every function, to any order and in any arithmetic.
//!
//! This is the one place that knows derivatives. Each family of functions has a recurrence, which
//! follows from the differential equation that stands beside it.

use crate::{
    arithmetic::{Arithmetic, Relation, Unary},
    constant::Constant,
};

impl Unary {
    /// The derivative at `x`, in any arithmetic.
    ///
    /// An enclosure covers every slope `(f(a) − f(b))/(a − b)` between members of `x`, if `f` is
    /// defined on all of `x`: it is `[−1, 1]` across the kink of `|x|`, and unbounded at a jump or a
    /// vertical tangent.
    pub fn derivative<E: Arithmetic>(self, x: &E) -> E {
        let mut series = [x.clone(), x.clone()];
        expand(self, x, &E::exact(1.0), &mut series);
        let [_, slope] = series;
        slope
    }
}

/// Whether the relation holds at every point.
pub(crate) fn holds<E: Arithmetic>(x: &E, relation: Relation, y: &E) -> bool {
    x.compare(relation, y).outcome() == Some(true)
}

/// Whether the two differ at every point.
pub(crate) fn differ<E: Arithmetic>(x: &E, y: &E) -> bool {
    x.compare(Relation::Equal, y).outcome() == Some(false)
}

/// Whether one lies below the other at every point. Discs that differ may not: their order, and the
/// jumps of their step functions, go by the real parts.
fn are_apart<E: Arithmetic>(x: &E, y: &E) -> bool {
    holds(x, Relation::Less, y) || holds(y, Relation::Less, x)
}

/// Fills `series`, of two or more entries, with the coefficients `f⁽ᵏ⁾(x)·hᵏ/k!` of `t ↦ f(x + h·t)`.
///
/// An enclosure of a coefficient is unbounded if `x` holds a point of the domain where that
/// derivative does not exist. The exception is the first of `|x|`, which is `±h` there.
pub(crate) fn expand<E: Arithmetic>(f: Unary, x: &E, h: &E, series: &mut [E]) {
    use Unary::*;
    let one = || E::exact(1.0);
    let (ln_2, ln_10) = (|| E::constant(&Constant::LN_2), || E::constant(&Constant::LN_10));
    let value = x.unary(f);
    series[0] = value.clone();
    let h = h.clone();
    match f {
        // With nothing but the vertical tangent in `x`, the formulas below would give the empty set.
        Sqrt | Cbrt | Acosh if is_zero(&value) => flat(false, &mut series[1..]),
        Asin | Acos if is_zero(&(one() - x.sqr()).sqrt()) => flat(false, &mut series[1..]),
        Neg => {
            series[1] = -h;
            flat(true, &mut series[2..]);
        }
        Sqr => monomial(2, x, &h, series),
        Powi(n @ 0..) => monomial(n, x, &h, series),
        Powi(n) => power(value * h.clone() / x.clone(), (n, 1), h / x.clone(), series),
        Recip => power(value * h.clone() / x.clone(), (-1, 1), h / x.clone(), series),
        Sqrt => power(h.clone() / value, (1, 2), h / x.clone(), series),
        Cbrt => power(h.clone() / value.sqr(), (1, 3), h / x.clone(), series),
        Exp => exponential(value, h, series),
        Exp2 => exponential(value, h * ln_2(), series),
        Exp10 => exponential(value, h * ln_10(), series),
        ExpM1 => exponential(x.exp(), h, series),
        Ln => logarithm(one(), h / x.clone(), series),
        Log2 => logarithm(ln_2().recip(), h / x.clone(), series),
        Log10 => logarithm(ln_10().recip(), h / x.clone(), series),
        Ln1p => logarithm(one(), h / (one() + x.clone()), series),
        Sin => oscillation(x.cos(), -1.0, h, series),
        Cos => oscillation(-x.sin(), -1.0, h, series),
        Sinh => oscillation(x.cosh(), 1.0, h, series),
        Cosh => oscillation(x.sinh(), 1.0, h, series),
        Tan => tangent(one() + value.sqr(), 1.0, h, series),
        Tanh => tangent(x.cosh().recip().sqr(), -1.0, h, series),
        Atan => inverse(Slope::rational(1.0, x), x, h, series),
        Atanh => inverse(Slope::rational(-1.0, x), x, h, series),
        Asin => inverse(Slope::root(1.0, -1.0, x), x, h, series),
        Acos => inverse(Slope::root(-1.0, -1.0, x), x, h, series),
        Asinh => inverse(Slope::root(1.0, 1.0, x), x, h, series),
        Acosh => inverse(Slope::of_acosh(x), x, h, series),
        Abs => {
            series[1] = x.signum() * h;
            flat(differ(x, &E::exact(0.0)), &mut series[2..]);
        }
        Sign | Signum => flat(are_apart(x, &E::exact(0.0)), &mut series[1..]),
        Trunc if is_zero(&value) => flat(true, &mut series[1..]),
        Floor | Ceil | Trunc => flat(is_single(&value) && are_apart(x, &value), &mut series[1..]),
        Round | RoundTiesEven => {
            let misses_ties =
                holds(&(x.clone() - value.clone()).abs(), Relation::Less, &E::exact(0.5));
            flat(is_single(&value) && misses_ties, &mut series[1..]);
        }
    }
}

/// A number that is zero wherever `f` jumps or has a vertical tangent, given the `slope` that
/// [`expand`] found. `None` if there is no such point in `x`.
pub(crate) fn singular_gap<E: Arithmetic>(f: Unary, x: &E, slope: &E) -> Option<E> {
    use Unary::*;
    let gap = match f {
        Sqrt | Cbrt => x.clone(),
        Asin | Acos | Acosh => E::exact(1.0) - x.sqr(),
        Sign | Signum | Floor | Ceil | Trunc | Round | RoundTiesEven if !is_zero(slope) => {
            E::exact(0.0)
        }
        _ => return None,
    };
    (!differ(&gap, &E::exact(0.0))).then_some(gap)
}

pub(crate) fn is_zero<E: Arithmetic>(x: &E) -> bool {
    holds(x, Relation::Equal, &E::exact(0.0))
}

/// Whether the values of a step function are one integer. Rounding anew cuts the correlation through
/// which a form would equal itself.
fn is_single<E: Arithmetic>(value: &E) -> bool {
    holds(value, Relation::Equal, &value.floor())
}

/// Coefficients that are zero if the function is `smooth` there, and else unknown.
fn flat<E: Arithmetic>(smooth: bool, series: &mut [E]) {
    series.fill(if smooth { E::exact(0.0) } else { E::constant(&Constant::UNKNOWN) });
}

/// `x·numerator/denominator`, for integers that a double holds.
fn times<E: Arithmetic>(x: E, numerator: f64, denominator: f64) -> E {
    x * E::exact(numerator) / E::exact(denominator)
}

/// The binomial theorem, with each power of `x` taken whole so that it is tight around zero.
fn monomial<E: Arithmetic>(n: i32, x: &E, h: &E, series: &mut [E]) {
    let mut factor = E::exact(1.0);
    for (k, entry) in (1..).zip(&mut series[1..]) {
        factor = times(factor * h.clone(), f64::from(n - k + 1), f64::from(k));
        *entry = if k > n { E::exact(0.0) } else { factor.clone() * x.powi(n - k) };
    }
}

/// `x·f′ = p·f` with `p = n/d < 1`, from `first = h·f′/p` and `ratio = h/x`. Both fall with `|x|`,
/// so their products are tight.
fn power<E: Arithmetic>(first: E, (n, d): (i32, i32), ratio: E, series: &mut [E]) {
    let (n, d) = (f64::from(n), f64::from(d));
    series[1] = times(first, n, d);
    for k in 2..series.len() {
        series[k] =
            times(series[k - 1].clone() * ratio.clone(), n - (k - 1) as f64 * d, k as f64 * d);
    }
}

/// `g′ = λ·g`, where `f − g` is constant and `rate = λ·h`.
fn exponential<E: Arithmetic>(g: E, rate: E, series: &mut [E]) {
    series[1] = g * rate.clone();
    for k in 2..series.len() {
        series[k] = series[k - 1].clone() * rate.clone() / E::exact(k as f64);
    }
}

/// `ln(1 + r·t) = −Σ (−r·t)ᵏ/k`.
fn logarithm<E: Arithmetic>(factor: E, ratio: E, series: &mut [E]) {
    let mut power = -factor;
    for (k, entry) in (1..).zip(&mut series[1..]) {
        power *= -ratio.clone();
        *entry = power.clone() / E::exact(f64::from(k));
    }
}

/// `f″ = sign·f`.
fn oscillation<E: Arithmetic>(slope: E, sign: f64, h: E, series: &mut [E]) {
    series[1] = slope * h.clone();
    for k in 2..series.len() {
        series[k] = series[k - 2].clone() * h.sqr() / E::exact(sign * (k * (k - 1)) as f64);
    }
}

/// `f′ = 1 + sign·f²`.
fn tangent<E: Arithmetic>(slope: E, sign: f64, h: E, series: &mut [E]) {
    series[1] = slope * h.clone();
    for k in 1..series.len() - 1 {
        let half: E = (0..k.div_ceil(2)).map(|j| series[j].clone() * series[k - j].clone()).sum();
        let mut square = half * E::exact(2.0);
        if k % 2 == 0 {
            square += series[k / 2].sqr();
        }
        series[k + 1] = square * h.clone() / E::exact(sign * (k + 1) as f64);
    }
}

/// The derivative of an inverse function: a branch of `wᵖ`, where `w = ±1 + beta·x²`.
struct Slope<E> {
    value: E,
    w: E,
    beta: f64,
    p: f64,
}

impl<E: Arithmetic> Slope<E> {
    /// `1/(1 + beta·x²)`.
    fn rational(beta: f64, x: &E) -> Self {
        let w = E::exact(1.0) + E::exact(beta) * x.sqr();
        Self { value: E::exact(1.0) / w.clone(), w, beta, p: -1.0 }
    }

    /// `sign/√(1 + beta·x²)`. In the complex plane, the cuts of this root are those of the function.
    fn root(sign: f64, beta: f64, x: &E) -> Self {
        let w = E::exact(1.0) + E::exact(beta) * x.sqr();
        Self { value: E::exact(sign) / w.sqrt(), w, beta, p: -0.5 }
    }

    /// `1/(√(x − 1)·√(x + 1))`. The one root `√(x² − 1)` has the other sign left of the imaginary axis.
    fn of_acosh(x: &E) -> Self {
        let one = || E::exact(1.0);
        let value = one() / ((x.clone() - one()).sqrt() * (x.clone() + one()).sqrt());
        Self { value, w: x.sqr() - one(), beta: 1.0, p: -0.5 }
    }
}

/// `w·g′ = p·w′·g` for `g = f′`. With `w(x + h·t) = w₀ + w₁t + w₂t²`, the coefficients of `g` obey
/// `k·w₀·gₖ = (p − k + 1)·w₁·gₖ₋₁ + (2p − k + 2)·w₂·gₖ₋₂`.
fn inverse<E: Arithmetic>(slope: Slope<E>, x: &E, h: E, series: &mut [E]) {
    let Slope { value: mut last, w: w0, beta, p } = slope;
    let (w1, w2) = (E::exact(2.0 * beta) * x.clone() * h.clone(), E::exact(beta) * h.sqr());
    let mut before = E::exact(0.0);
    series[1] = last.clone() * h.clone();
    for (k, entry) in (1..).map(f64::from).zip(&mut series[2..]) {
        let sum = E::exact(p - k + 1.0) * w1.clone() * last.clone()
            + E::exact(2.0 * p - k + 2.0) * w2.clone() * before;
        before = std::mem::replace(&mut last, sum / (E::exact(k) * w0.clone()));
        *entry = last.clone() * h.clone() / E::exact(k + 1.0);
    }
}
