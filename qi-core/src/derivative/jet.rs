//! What dual numbers and Taylor series share: everything that is not a sum, a product or a
//! quotient, written once in terms of those.
//!
//! Where a function may jump or change its branch, its derivatives are unknown. So an enclosure of a
//! derivative covers every slope, and the mean value theorem holds on a box if the value is defined
//! on all of it.

use crate::{
    arithmetic::{Arithmetic, Binary, Relation, Unary, Verdict},
    constant::Constant,
    expansion::{differ, expand, holds, is_zero, singular_gap},
};

/// A value with some of its derivatives.
pub(super) trait Jet: Arithmetic {
    type Scalar: Arithmetic;

    fn value(&self) -> &Self::Scalar;

    /// The value and the derivatives that are stored.
    fn entries(&self) -> impl Iterator<Item = &Self::Scalar>;

    /// Whether it depends on no variable.
    fn is_constant(&self) -> bool;

    /// The highest order of a derivative that it has.
    fn order(&self) -> usize;

    fn with_value(self, value: Self::Scalar) -> Self;

    /// By the product rule.
    fn times(&self, y: &Self) -> Self;

    /// By the quotient rule.
    fn over(&self, y: &Self) -> Self;

    /// `f(self)`, from the Taylor coefficients of `f` at the value, up to the order.
    fn compose(
        &self,
        series: &[Self::Scalar],
        singularity: Option<Singularity<Self::Scalar>>,
    ) -> Self;

    /// `f` of each pair of entries, where one that is left out is zero.
    fn zip(&self, other: &Self, f: impl Fn(&Self::Scalar, &Self::Scalar) -> Self::Scalar) -> Self;
}

/// The points at which the derivatives of an outer function, from some order on, are infinite.
pub(super) struct Singularity<E> {
    pub(super) order: usize,
    /// Zero at those points.
    gap: E,
}

impl<E: Arithmetic> Singularity<E> {
    /// Corrects what the chain rule gave for an inner function with the given slope. The rule takes
    /// `∞·0` for 0, but it can be anything: `∛(x³)` has the slope 1 at zero.
    pub(super) fn cover(&self, slope: &E, derivative: E) -> E {
        let zero = E::exact(0.0);
        if differ(slope, &zero) {
            return derivative;
        }
        let there = slope.select(Relation::Equal, &zero, unknown(), derivative.clone());
        self.gap.select(Relation::Equal, &zero, there, derivative)
    }
}

pub(super) fn unknown<E: Arithmetic>() -> E {
    E::constant(&Constant::UNKNOWN)
}

/// Corrects the `result` of a rule that multiplied the derivatives of `x` by `factor`. It took `0·∞`
/// for 0, but that too can be anything: `(∛x)³` has the slope 1 at zero.
fn keep_unknowns<J: Jet>(result: J, factor: &J::Scalar, x: &J) -> J {
    if x.is_constant() || !is_zero(factor) {
        return result;
    }
    // An unknown derivative is the whole line, and so equals any number somewhere.
    let far = [f64::MAX, -f64::MAX].map(J::Scalar::exact);
    let corrected = result.zip(x, |entry, derivative| {
        if far.iter().any(|number| differ(derivative, number)) {
            return entry.clone();
        }
        derivative.select(Relation::Equal, &far[0], unknown(), entry.clone())
    });
    corrected.with_value(result.value().clone())
}

/// A function of both, of whose derivatives nothing is known.
fn rough<J: Jet>(x: &J, y: &J) -> J {
    x.zip(y, |_, _| unknown())
}

pub(super) fn unary<J: Jet>(x: &J, f: Unary) -> J {
    if x.order() == 0 {
        return x.clone().with_value(x.value().unary(f));
    }
    let mut series = vec![x.value().clone(); x.order() + 1];
    expand(f, x.value(), &J::Scalar::exact(1.0), &mut series);
    let gap = singular_gap(f, x.value(), &series[1]);
    chain(x, &series, gap.map(|gap| Singularity { order: 1, gap }))
}

fn chain<J: Jet>(x: &J, series: &[J::Scalar], singularity: Option<Singularity<J::Scalar>>) -> J {
    let result = x.compose(series, singularity);
    match series.get(1) {
        Some(slope) => keep_unknowns(result, slope, x),
        None => result,
    }
}

#[inline]
pub(super) fn binary<J: Jet>(x: &J, f: Binary, y: &J) -> J {
    // A factor that is zero everywhere does annul the other.
    let corrected = |result: J, factor: &J, other: &J| {
        if factor.is_constant() { result } else { keep_unknowns(result, factor.value(), other) }
    };
    match f {
        Binary::Add | Binary::Sub => x.zip(y, |a, b| a.binary(f, b)),
        Binary::Mul => corrected(corrected(x.times(y), x, y), y, x),
        Binary::Div => corrected(x.over(y), x, y),
        _ => composite(x, f, y),
    }
}

/// For all but the four basic operations. The derivatives come from an identity, and the value from
/// the function itself.
fn composite<J: Jet>(x: &J, f: Binary, y: &J) -> J {
    let result = match f {
        Binary::Min => -larger(&-x.clone(), &-y.clone()),
        Binary::Max => larger(x, y),
        Binary::Hypot => (x.sqr() + y.sqr()).sqrt(),
        Binary::Powf => power(x, y),
        Binary::Atan2 => angle(x, y),
        _ => x.clone() - y.clone() * x.binary(Binary::Div, y).trunc(),
    };
    result.with_value(x.value().binary(f, y.value()))
}

fn larger<J: Jet>(x: &J, y: &J) -> J {
    for (above, below) in [(x, y), (y, x)] {
        match below.value().compare(Relation::Less, above.value()) {
            Verdict::Decided(true) => return above.clone(),
            Verdict::Marginal(true) => return select(below, Relation::Less, above, above, below),
            _ => {}
        }
    }
    (x.binary(Binary::Add, y) + x.binary(Binary::Sub, y).abs()) * J::exact(0.5)
}

/// Whether no point lies in `(−∞, 0]`, where `|x| + x` is zero. A disc may pass above or below.
fn misses_cut<E: Arithmetic>(x: &E) -> bool {
    let zero = E::exact(0.0);
    holds(&zero, Relation::Less, x) || differ(&(x.abs() + x.clone()), &zero)
}

fn power<J: Jet>(x: &J, y: &J) -> J {
    let (base, exponent, zero) = (x.value(), y.value(), J::Scalar::exact(0.0));
    if !y.is_constant() {
        return if misses_cut(base) { (x.ln() * y.clone()).exp() } else { rough(x, y) };
    }
    // The binomial series. A whole exponent ends it; any other may leave a pole at zero.
    let (mut binomial, mut singularity) = (J::Scalar::exact(1.0), None);
    let series: Vec<J::Scalar> = (0..=x.order())
        .map(|k| {
            let left = exponent.clone() - J::Scalar::exact(k as f64);
            let coefficient = if is_zero(&binomial) {
                // If the scalars have derivatives of their own, it may be zero at this point only.
                // Then the choice makes those unknown.
                binomial.select(Relation::Equal, &zero, zero.clone(), zero.clone())
            } else if differ(base, &zero) || holds(&zero, Relation::LessOrEqual, &left) {
                binomial.clone() * base.powf(left.clone())
            } else {
                singularity.get_or_insert_with(|| Singularity { order: k, gap: base.clone() });
                unknown()
            };
            binomial = binomial.clone() * left / J::Scalar::exact((k + 1) as f64);
            coefficient
        })
        .collect();
    chain(x, &series, singularity)
}

/// The angle of `(x, y)` but for a constant, away from the cut along the negative axis.
fn angle<J: Jet>(y: &J, x: &J) -> J {
    let zero = J::Scalar::exact(0.0);
    let (off_axis, shallow) =
        (differ(y.value(), &zero), holds(&y.value().abs(), Relation::Less, &x.value().abs()));
    if off_axis && !shallow {
        -x.binary(Binary::Div, y).atan()
    } else if off_axis || misses_cut(x.value()) {
        y.binary(Binary::Div, x).atan()
    } else {
        rough(x, y)
    }
}

/// Whether the comparison has one outcome in a whole neighbourhood of each point.
fn is_steady<J: Jet>(x: &J, y: &J) -> bool {
    (x.is_constant() && y.is_constant()) || differ(x.value(), y.value())
}

pub(super) fn compare<J: Jet>(x: &J, relation: Relation, y: &J) -> Verdict {
    match x.value().compare(relation, y.value()) {
        Verdict::Decided(outcome) if !is_steady(x, y) => Verdict::Marginal(outcome),
        verdict => verdict,
    }
}

pub(super) fn select<J: Jet>(x: &J, relation: Relation, y: &J, then: &J, otherwise: &J) -> J {
    let choose =
        |a: &J::Scalar, b: &J::Scalar| x.value().select(relation, y.value(), a.clone(), b.clone());
    if is_steady(x, y) {
        then.zip(otherwise, choose)
    } else {
        rough(&rough(x, y), &rough(then, otherwise))
            .with_value(choose(then.value(), otherwise.value()))
    }
}

/// Implements [`Arithmetic`] for a [`Jet`] that has `from_value` and `unknown`.
macro_rules! impl_arithmetic {
    ($Type:ident) => {
        crate::impl_operators!(impl[E: Arithmetic] $Type<E>);

        impl<E: Arithmetic> Arithmetic for $Type<E> {
            const __ROUNDS: bool = E::__ROUNDS;

            fn constant(value: &crate::Constant) -> Self {
                // What stands for any value, as past the budget of paths, stands for any function.
                let scalar = E::constant(value);
                if value.is_known() { Self::from_value(scalar) } else { Self::unknown(scalar) }
            }

            fn unary(&self, f: crate::Unary) -> Self {
                jet::unary(self, f)
            }

            fn binary(&self, f: Binary, y: &Self) -> Self {
                jet::binary(self, f, y)
            }

            /// The derivatives hold at every point, and so at fewer.
            fn __narrowed(&self, y: &Self) -> Option<[Self; 2]> {
                use jet::Jet;
                let [lower, upper] = Jet::value(self).__narrowed(Jet::value(y))?;
                Some([self.clone().with_value(lower), y.clone().with_value(upper)])
            }

            fn __hull(&self) -> Option<[f64; 2]> {
                jet::Jet::value(self).__hull()
            }

            fn __bytes(&self) -> usize {
                let entries = jet::Jet::entries(self);
                size_of::<Self>() + entries.map(E::__bytes).sum::<usize>()
            }

            fn __definedness(&self) -> crate::Definedness {
                jet::Jet::value(self).__definedness()
            }

            fn compare(&self, relation: crate::Relation, other: &Self) -> crate::Verdict {
                jet::compare(self, relation, other)
            }

            fn select(&self, relation: crate::Relation, other: &Self, then: Self, otherwise: Self) -> Self {
                jet::select(self, relation, other, &then, &otherwise)
            }
        }
    };
}

pub(super) use impl_arithmetic;
