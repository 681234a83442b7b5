//! The comparison operators and methods, for enclosures and for plain data.

use std::{cmp::Ordering, panic::Location};

use qi_core::{Arithmetic, Relation, Verdict};

use super::{
    Body, Enclosed, Exact, Plain, Within, as_f64,
    condition::Condition,
    fact::Given,
    operand::Lend,
    real::AnyReal,
    site::{Site, Strict, Trusted},
};

/// The two sides of a comparison, of which at least one is an enclosure.
pub trait RealSides<'a, E, Y: ?Sized, M> {
    fn with<T>(&'a self, y: &'a Y, f: impl FnOnce(&E, &E) -> T) -> T;
}

/// Says of the marker of an operand whether it is an enclosure or a double.
pub trait Depth {
    type Leaf;
}

impl Depth for Enclosed {
    type Leaf = Enclosed;
}

impl Depth for Exact {
    type Leaf = Exact;
}

impl<M: Depth> Depth for Within<M> {
    type Leaf = M::Leaf;
}

/// The leaves of two sides that are not both doubles, which Rust compares exactly.
pub trait NotBothExact {}

impl<N> NotBothExact for (Enclosed, N) {}
impl NotBothExact for (Exact, Enclosed) {}

impl<'a, E, X, Y, M: Depth, N: Depth> RealSides<'a, E, Y, (M, N)> for X
where
    X: Lend<'a, E, M, Output: AnyReal<E>>,
    Y: Lend<'a, E, N, Output: AnyReal<E>>,
    (M::Leaf, N::Leaf): NotBothExact,
{
    #[inline(always)]
    fn with<T>(&'a self, y: &'a Y, f: impl FnOnce(&E, &E) -> T) -> T {
        f(self.lend().get(), y.lend().get())
    }
}

macro_rules! comparisons {
    ($($Trait:ident for $Native:ident: $($name:ident $op:tt |$x:ident, $y:ident, $place:ident, $given:ident| $real:expr),*;)*) => {$(
        /// Compares enclosures through the arithmetic, and all else as Rust does.
        #[diagnostic::on_unimplemented(
            message = "`#[verified]` cannot compare `{Self}` with `{Y}`",
            note = "compare real numbers one by one"
        )]
        pub trait $Trait<'a, E, Y: ?Sized, M> {
            type Kind;
            $(fn $name(&'a self, y: &'a Y, given: Given<E, Self::Kind>) -> Condition<E>;)*
        }

        #[diagnostic::do_not_recommend]
        impl<'a, E: Arithmetic, X: RealSides<'a, E, Y, M>, Y, M> $Trait<'a, E, Y, Within<M>> for X {
            type Kind = Strict;
            $(
                #[inline(always)]
                #[track_caller]
                fn $name(&'a self, y: &'a Y, $given: Given<E, Strict>) -> Condition<E> {
                    let $place = Location::caller();
                    self.with(y, |$x, $y| $real)
                }
            )*
        }

        #[diagnostic::do_not_recommend]
        impl<E: Arithmetic, X: $Native<Y> + ?Sized, Y: ?Sized> $Trait<'_, E, Y, Plain> for X {
            type Kind = Trusted;
            $(
                #[inline(always)]
                fn $name(&self, y: &Y, _: Given<E, Trusted>) -> Condition<E> {
                    Condition::known(self $op y)
                }
            )*
        }

        impl<E: Arithmetic> Body<E> {$(
            #[inline(always)]
            #[track_caller]
            pub fn $name<'a, X: $Trait<'a, E, Y, M> + ?Sized, Y: ?Sized, M>(
                x: &'a X,
                y: &'a Y,
                _: Site<X::Kind>,
                given: Given<E, X::Kind>,
            ) -> Condition<E> {
                x.$name(y, given)
            }
        )*}
    )*};
}

comparisons! {
    Order for PartialOrd:
        less < |x, y, place, given| Condition::at(x, Relation::Less, y, place, given),
        at_most <= |x, y, place, given| Condition::at(x, Relation::LessOrEqual, y, place, given),
        greater > |x, y, place, given| Condition::at(y, Relation::Less, x, place, given),
        at_least >= |x, y, place, given| Condition::at(y, Relation::LessOrEqual, x, place, given);
    Equality for PartialEq:
        equal == |x, y, place, given| Condition::at(x, Relation::Equal, y, place, given),
        unequal != |x, y, place, given| !Condition::at(x, Relation::Equal, y, place, given);
}

/// The kind of a comparison that needs no frame.
#[diagnostic::on_unimplemented(
    message = "this function cannot compare real numbers, because it cannot be run twice",
    label = "if this is undecided, the function runs once for each outcome",
    note = "take `Fn` for `FnMut`, a slice for an iterator, and `&self` for `&mut self`; \
            return reals in tuples, arrays or vectors",
    note = "or move the comparison into a `#[verified]` function of its own that returns `f64`"
)]
pub trait NeedsNoFrame {}

#[diagnostic::do_not_recommend]
impl NeedsNoFrame for Trusted {}

impl<E: Arithmetic> Body<E> {
    /// The site of a comparison in a function that cannot run again.
    #[inline(always)]
    pub fn once<K: NeedsNoFrame>() -> Site<K> {
        Site::NEW
    }

    /// An `if` between two formulas, either of which may be evaluated at any point.
    #[inline(always)]
    pub fn select(
        left: impl AnyReal<E>,
        relation: Relation,
        right: impl AnyReal<E>,
        given: Given<E, Strict>,
        then: impl Fn() -> E,
        otherwise: impl Fn() -> E,
    ) -> E {
        match given.compare(left.get(), relation, right.get()) {
            Verdict::Decided(true) => then(),
            Verdict::Decided(false) => otherwise(),
            _ => left.get().select(relation, right.get(), then(), otherwise()),
        }
    }

    pub fn partial_cmp(
        x: impl AnyReal<E>,
        y: impl AnyReal<E>,
        _: Site<Strict>,
    ) -> Option<Ordering> {
        match as_f64(x.get()).zip(as_f64(y.get())) {
            Some((x, y)) => x.partial_cmp(&y),
            None => Some(order(x.get(), y.get())),
        }
    }

    pub fn total_cmp(x: impl AnyReal<E>, y: impl AnyReal<E>, _: Site<Strict>) -> Ordering {
        as_f64(x.get())
            .zip(as_f64(y.get()))
            .map_or_else(|| order(x.get(), y.get()), |(x, y)| x.total_cmp(&y))
    }

    #[inline]
    pub fn is_sign_negative(x: impl AnyReal<E>, _: Site<Strict>) -> bool {
        match as_f64(x.get()) {
            Some(x) => x.is_sign_negative(),
            None => Condition::of(&x.get().signum(), Relation::Less, &E::exact(0.0)).decide(),
        }
    }

    #[inline]
    pub fn is_sign_positive(x: impl AnyReal<E>, site: Site<Strict>) -> bool {
        !Self::is_sign_negative(x, site)
    }
}

fn order<E: Arithmetic>(x: &E, y: &E) -> Ordering {
    if Condition::of(x, Relation::Less, y).decide() {
        Ordering::Less
    } else if Condition::of(y, Relation::Less, x).decide() {
        Ordering::Greater
    } else {
        Ordering::Equal
    }
}
