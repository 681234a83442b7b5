//! What an undecided comparison says of its sides, in the code that only one outcome leads to.
//!
//! The macro knows from the syntax which orders the two sides can have in such code. It reads them
//! through a [`Fact`] there, up to the first statement that may change them. A narrowed number holds
//! only at the points with that outcome. So does all that is computed from it, and that ends in a
//! `select` on the same comparison, either after the `if` or in the explorer.

use std::{
    cell::{Cell, OnceCell},
    marker::PhantomData,
    ptr,
};

use qi_core::{Arithmetic, Constant, Relation, Verdict};

use super::{
    Enclosed, Exact, Plain, Scalar, Within,
    orders::{self, ANY, GREATER, LESS, Orders},
    site::{Strict, Trusted},
};

/// The sides of one comparison, kept only if it is undecided. `K` is the kind of its site.
pub struct Fact<E, K>(OnceCell<Box<Sides<E>>>, PhantomData<K>);

struct Sides<E> {
    compared: [E; 2],
    /// What follows from each outcome, worked out when it is first wanted.
    outcomes: [Narrowed<E>; 2],
}

struct Narrowed<E> {
    sides: OnceCell<Option<[E; 2]>>,
    /// For a side `x.abs()`, the `x`.
    signed: [OnceCell<Option<E>>; 2],
}

impl<E: Arithmetic> Sides<E> {
    #[cold]
    #[inline(never)]
    fn new(left: &E, right: &E) -> Box<Self> {
        let unasked = || Narrowed { sides: OnceCell::new(), signed: Default::default() };
        Box::new(Self { compared: [left.clone(), right.clone()], outcomes: [unasked(), unasked()] })
    }

    /// `x` where the sides have these orders. It is the side itself, or has that for its magnitude.
    #[cold]
    #[inline(never)]
    fn narrowed(&self, orders: Orders, side: usize, is_signed: bool, x: &E) -> Option<&E> {
        // Of two outcomes, exactly one allows `LESS`.
        let (outcome, [left, right]) = (&self.outcomes[usize::from(orders & LESS)], &self.compared);
        let sides = outcome.sides.get_or_init(|| match (orders & LESS, orders & GREATER) {
            (0, 0) => left.__narrowed(right).and_then(|[left, right]| at_least(&left, &right)),
            (0, _) => at_least(left, right),
            (_, 0) => left.__narrowed(right),
            _ => None,
        });
        let narrowed = &sides.as_ref()?[side];
        match is_signed {
            true => outcome.signed[side].get_or_init(|| with_magnitude(x, narrowed)).as_ref(),
            false => Some(narrowed),
        }
    }
}

/// Both numbers where `x ≥ y`.
fn at_least<E: Arithmetic>(x: &E, y: &E) -> Option<[E; 2]> {
    y.__narrowed(x).map(|[y, x]| [x, y])
}

/// `x` where it is `size` or `−size`. If it cannot be one of them, it is the other.
fn with_magnitude<E: Arithmetic>(x: &E, size: &E) -> Option<E> {
    let negative = -size.clone();
    let is_less = |a: &E, b: &E| a.compare(Relation::Less, b).outcome() == Some(true);
    let lowest = if is_less(&negative, x) { size } else { &negative };
    let highest = if is_less(x, size) { &negative } else { size };
    let [x, _] = x.__narrowed(highest)?;
    at_least(&x, lowest).map(|[x, _]| x)
}

impl<E: Arithmetic, K> Fact<E, K> {
    #[inline(always)]
    pub fn empty() -> Self {
        Self(OnceCell::new(), PhantomData)
    }

    /// For the comparison that fills this fact.
    #[inline(always)]
    pub fn given(&self, possible: Orders) -> Given<'_, E, K> {
        Given { fact: Some(self), possible }
    }

    /// The orders that are left for a later comparison, if it has the same sides.
    #[inline(always)]
    pub fn leaves(&self, is_same: bool, orders: Orders) -> Orders {
        if is_same && self.0.get().is_some() { orders } else { ANY }
    }

    #[inline(always)]
    pub fn side(
        &self,
        is_same: bool,
        orders: Orders,
        side: usize,
        is_signed: bool,
    ) -> Side<'_, E, K> {
        let sides = self.0.get().filter(|_| is_same).map(|sides| &**sides);
        Side { sides, orders, side, is_signed, kind: PhantomData }
    }
}

/// What a comparison is told of earlier ones, and where it keeps its sides for later ones.
pub struct Given<'a, E, K> {
    fact: Option<&'a Fact<E, K>>,
    possible: Orders,
}

impl<E: Arithmetic, K> Given<'_, E, K> {
    #[inline(always)]
    pub fn nothing() -> Self {
        Self { fact: None, possible: ANY }
    }

    /// The verdict of the arithmetic, unless earlier outcomes give a better one.
    #[inline(always)]
    pub(super) fn compare(self, left: &E, relation: Relation, right: &E) -> Verdict {
        let verdict = left.compare(relation, right);
        if let Verdict::Decided(_) = verdict {
            return verdict;
        }
        if self.possible != ANY
            && let Some(outcome) =
                orders::outcome(self.possible & orders::of_arithmetic::<E>(), relation)
        {
            return Verdict::Decided(outcome);
        }
        if let (Verdict::Undecided, Some(fact)) = (verdict, self.fact) {
            assert!(fact.0.set(Sides::new(left, right)).is_ok(), "a fact serves one comparison");
        }
        verdict
    }
}

/// One side of a comparison, under one outcome.
pub struct Side<'a, E, K> {
    sides: Option<&'a Sides<E>>,
    orders: Orders,
    side: usize,
    is_signed: bool,
    kind: PhantomData<K>,
}

impl<'a, E: Arithmetic, K> Side<'a, E, K> {
    #[inline(always)]
    pub fn view<X: Compared<E, K, M> + ?Sized, M>(&self, x: &'a X) -> &'a X {
        let narrowed = self.sides.zip(x.real()).and_then(|(sides, x)| {
            X::from_real(sides.narrowed(self.orders, self.side, self.is_signed, x)?)
        });
        narrowed.unwrap_or(x)
    }

    #[inline(always)]
    pub fn value<X: Compared<E, K, M>, M>(&self, mut x: X) -> X {
        self.narrow(&mut x);
        x
    }

    #[inline(always)]
    pub fn narrow<X: Compared<E, K, M> + ?Sized, M>(&self, x: &mut X) {
        if let (Some(sides), Some(x)) = (self.sides, x.real_mut())
            && let Some(narrowed) = sides.narrowed(self.orders, self.side, self.is_signed, x)
        {
            x.clone_from(narrowed);
        }
    }
}

/// The type of a side. Only an enclosure can be narrowed; the kind of the site tells whether it may be one.
pub trait Compared<E, K, M> {
    #[inline(always)]
    fn real(&self) -> Option<&E> {
        None
    }

    #[inline(always)]
    fn real_mut(&mut self) -> Option<&mut E> {
        None
    }

    #[inline(always)]
    fn from_real(_: &E) -> Option<&Self> {
        None
    }
}

impl<E: Arithmetic> Compared<E, Strict, Enclosed> for E {
    #[inline(always)]
    fn real(&self) -> Option<&E> {
        Some(self)
    }

    #[inline(always)]
    fn real_mut(&mut self) -> Option<&mut E> {
        Some(self)
    }

    #[inline(always)]
    fn from_real(x: &E) -> Option<&E> {
        Some(x)
    }
}

impl<E, T: ?Sized> Compared<E, Trusted, Plain> for T {}
impl<E, T: Scalar> Compared<E, Strict, Plain> for T {}
impl<E> Compared<E, Strict, Exact> for f64 {}
impl<E> Compared<E, Strict, Exact> for Constant {}
impl<E, T: ?Sized> Compared<E, Strict, Within<Plain>> for &T {}
impl<E, T: ?Sized> Compared<E, Strict, Within<Plain>> for &mut T {}

/// Where a compared place lies. Names from different macros may look alike, so the addresses decide.
pub struct Address(Cell<usize>);

impl Address {
    #[inline(always)]
    pub fn empty() -> Self {
        Self(Cell::new(0))
    }

    #[inline(always)]
    pub fn set<T: ?Sized>(&self, place: &T) {
        self.0.set(ptr::from_ref(place).addr());
    }

    #[inline(always)]
    pub fn is<T: ?Sized>(&self, place: &T) -> bool {
        self.0.get() == ptr::from_ref(place).addr()
    }
}
