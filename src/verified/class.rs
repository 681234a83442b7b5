//! `is_nan`, `is_finite` and `is_infinite`, asked of a real number.
//!
//! A value that is defined is finite, and one that is undefined is NaN. An enclosure without a bound
//! may also stand for `INFINITY`. Where the arithmetic cannot tell, the test is undecided.

use std::panic::Location;

use qi_core::{Arithmetic, Constant, Definedness, Relation};

use super::{
    Body, Enclosed, Exact, Within, as_f64,
    condition::{Comparison, Condition},
    site::{Site, Strict, Trusted},
};

/// The three classes of numbers.
#[derive(Clone, Copy, PartialEq)]
pub enum Class {
    Nan,
    Finite,
    Infinite,
}

impl Class {
    #[inline(always)]
    fn has(self, x: f64) -> bool {
        match self {
            Self::Nan => x.is_nan(),
            Self::Finite => x.is_finite(),
            Self::Infinite => x.is_infinite(),
        }
    }

    /// The answer at all points of `x`, if there is only one.
    fn holds<E: Arithmetic>(self, x: &E, is_total: bool) -> Option<bool> {
        let is_bounded = || is_bounded(x);
        // A tracer has no hulls. It answers for its region, and a solver may look beyond that.
        let is_nan = match x.__definedness() {
            Definedness::Everywhere if x.__hull().is_none() => {
                Comparison::defined(x.clone(), Location::caller()).note();
                Some(false)
            }
            Definedness::Nowhere if E::exact(0.0).__hull().is_none() => None,
            Definedness::Everywhere => Some(false),
            Definedness::Unrecorded if is_total && is_bounded() => Some(false),
            Definedness::Nowhere => Some(true),
            Definedness::Perhaps | Definedness::Unrecorded => None,
        };
        match self {
            Self::Nan => is_nan,
            Self::Finite if is_nan == Some(true) => Some(false),
            Self::Finite => (is_nan == Some(false) && is_bounded()).then_some(true),
            // At a pole the function is undefined, and a double is infinite.
            Self::Infinite => (is_nan != Some(true) && is_bounded()).then_some(false),
        }
    }
}

/// The enclosures of `INFINITY` and `NAN` have no bound.
pub(crate) fn is_bounded<E: Arithmetic>(x: &E) -> bool {
    let is_less = |x: &E, y: &E| x.compare(Relation::Less, y).outcome() == Some(true);
    is_less(&E::exact(-f64::MAX), x) && is_less(x, &E::exact(f64::MAX))
}

/// What has a class.
#[diagnostic::on_unimplemented(
    message = "`#[verified]` cannot ask a `{Self}` whether it is finite",
    note = "ask each real number in it, or call your own method by its path"
)]
pub trait Classified<E, M> {
    type Kind;

    /// The answer, if there is only one. `is_total` says that no step of the body can have left
    /// its domain on the way to this value.
    fn is(&self, class: Class, is_total: bool) -> Option<bool>;
}

#[diagnostic::do_not_recommend]
impl<E: Arithmetic> Classified<E, Enclosed> for E {
    type Kind = Strict;

    #[inline(always)]
    fn is(&self, class: Class, is_total: bool) -> Option<bool> {
        match as_f64(self) {
            Some(x) => Some(class.has(x)),
            // Rounded numbers with derivatives: NaN is unequal to itself, and so is ∞ − ∞.
            None if E::__ROUNDS => {
                let is_number = |x: &E| x.compare(Relation::Equal, x).outcome() == Some(true);
                let is_finite = is_number(&(self.clone() * E::exact(0.0)));
                Some(match class {
                    Class::Nan => !is_number(self),
                    Class::Finite => is_finite,
                    Class::Infinite => is_number(self) && !is_finite,
                })
            }
            None => class.holds(self, is_total),
        }
    }
}

macro_rules! impl_classified {
    (stored: $($Type:ty => $double:expr),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<E> Classified<E, Exact> for $Type {
            type Kind = Trusted;

            #[inline(always)]
            fn is(&self, class: Class, _: bool) -> Option<bool> {
                Some(class.has($double(self)))
            }
        }
    )*};
    (behind: $($Reference:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<E, M, T: Classified<E, M>> Classified<E, Within<M>> for $Reference {
            type Kind = T::Kind;

            #[inline(always)]
            fn is(&self, class: Class, is_total: bool) -> Option<bool> {
                T::is(self, class, is_total)
            }
        }
    )*};
}

impl_classified!(stored: f64 => f64::clone, Constant => Constant::to_f64);
impl_classified!(behind: &T, &mut T);

impl<E: Arithmetic> Body<E> {
    #[inline(always)]
    pub fn has_class<X: Classified<E, M>, M>(
        x: &X,
        class: Class,
        is_total: bool,
        _: Site<X::Kind>,
    ) -> Condition<E> {
        match x.is(class, is_total) {
            Some(outcome) => Condition::known(outcome),
            // Nothing decides this comparison, and what depends on it is not known to be defined.
            None => Condition::of(&E::constant(&Constant::UNKNOWN), Relation::Less, &E::exact(0.0)),
        }
    }

    /// The same in an assertion, which goes on with the points at which the number is finite.
    #[inline(always)]
    pub fn asserted_class<X: Classified<E, M>, M>(x: &X, class: Class) -> bool {
        x.is(class, true).unwrap_or(matches!(class, Class::Finite))
    }
}
