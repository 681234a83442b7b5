//! Comparisons, and what a path learns from those that it had to choose.
//!
//! After a fork, only the points with that outcome follow the path. So the path remembers the order
//! of the two sides, and from then on reads a narrowed value for each. A `Real` is `Copy`, so this
//! goes by its id, and holds for all copies.

use std::{cmp::Ordering, panic::Location, rc::Rc, thread};

use qi_core::{Arithmetic, Definedness, Relation, Unary, Verdict};

use super::{
    id,
    run::{self, Fact, Mode},
    step::{compute, double, is_ready, resolve, undecorated, with_facts},
    value::{Format, Real, Repr, Twin},
};
use crate::verified::{
    Class,
    condition::Comparison,
    orders::{self, EQUAL, GREATER, LESS, Orders, holding, mirrored},
    record::{self, Place},
};

/// The orders of `x` and `y` that the path has not ruled out.
fn recall(x: Repr, y: Repr) -> Orders {
    let any = run::with_store(|store| store.orders());
    with_facts(|facts| {
        facts.iter().fold(any, |left, fact| match *fact {
            (_, Fact::Ordered(a, b, orders)) if a.is(x) && b.is(y) => left & orders,
            (_, Fact::Ordered(a, b, orders)) if a.is(y) && b.is(x) => left & mirrored(orders),
            _ => left,
        })
    })
}

fn remember(fact: Fact) {
    if let Some(path) = record::current_path() {
        with_facts(|facts| facts.push((path, fact)));
        id::raise_floor();
    }
}

/// Both numbers where `x ≤ y`.
pub(super) fn narrowed(x: Repr, y: Repr, place: Place) -> Option<[Repr; 2]> {
    let (x, y) = (resolve(x, place), resolve(y, place));
    run::with_store(|store| store.narrowed(x, y)).map(|sides| sides.map(undecorated))
}

/// Goes on with the points where `x ≤ y`.
fn narrow(x: Repr, y: Repr, place: Place) {
    let sides = [x, y].map(|side| resolve(side, place));
    // `x` can only lose what lies above `y`, and `y` what lies below `x`.
    let shrinks = match run::with_store(|store| sides.map(|side| store.hull(side))) {
        [Some([a, b]), Some([c, d])] => [b > d && x.id().is_some(), c < a && y.id().is_some()],
        _ => return,
    };
    let values = shrinks.contains(&true).then(|| narrowed(sides[0], sides[1], place)).flatten();
    for (index, value) in values.into_iter().flatten().enumerate() {
        if let (Some(id), true) = ([x, y][index].id(), shrinks[index]) {
            remember(Fact::Narrowed(id, value));
        }
    }
}

/// Narrows the argument of an absolute value that has been narrowed: `−|x| ≤ x ≤ |x|`, with equality
/// on the side of its sign.
fn narrow_argument(size: Repr, x: Repr, place: Place) {
    let size = resolve(size, place);
    let negated = compute(place, |store| store.unary(Unary::Neg, size));
    narrow(x, size, place);
    narrow(negated, x, place);
    let resolved = resolve(x, place);
    match run::with_store(|store| store.hull(resolved)) {
        Some([lo, _]) if lo >= 0.0 => narrow(size, x, place),
        Some([_, hi]) if hi <= 0.0 => narrow(x, negated, place),
        _ => {}
    }
}

/// Goes on with the points at which `x` and `y` have one of these orders.
fn learn(x: Repr, y: Repr, orders: Orders, place: Place) {
    remember(Fact::Ordered(x, y, orders));
    if orders & GREATER == 0 {
        narrow(x, y, place);
    }
    if orders & LESS == 0 {
        narrow(y, x, place);
    }
    if let Some((id, argument)) = run::with_notes(|notes| notes.marks.absolute)
        && let Some(size) = [x, y].into_iter().find(|side| side.id() == Some(id))
    {
        narrow_argument(size, argument, place);
    }
}

/// What the arithmetic and the memory of the path say of a comparison.
pub(super) fn verdict(x: Repr, relation: Relation, y: Repr, place: Place) -> Verdict {
    match (run::mode(), x, y) {
        (_, Repr::Exact(x), Repr::Exact(y)) => x.compare(relation, &y),
        (Mode::Outside | Mode::Double, ..) => {
            let [x, y] = [x, y].map(|x| double(x, place).unwrap_or(f64::NAN));
            x.compare(relation, &y)
        }
        _ if x.is_nan() || y.is_nan() => Verdict::Decided(false),
        _ if x.is(y) && x.id().is_none() => Verdict::Decided(holding(relation) & EQUAL != 0),
        (mode, ..) => {
            let (left, right) = (resolve(x, place), resolve(y, place));
            match run::with_store(|store| store.compare(&left, relation, &right)) {
                Verdict::Marginal(outcome) if mode == Mode::Interval => Verdict::Decided(outcome),
                // The fork that is remembered has marked the result already.
                Verdict::Undecided => orders::outcome(recall(x, y), relation)
                    .map_or(Verdict::Undecided, Verdict::Decided),
                verdict => verdict,
            }
        }
    }
}

/// Ends a path that is past the budget. A destructor that compares must not unwind a second time.
pub(super) fn give_up() {
    if !thread::panicking() {
        record::exhaust();
    }
}

/// Counts a comparison against the budget, on a path that is in doubt.
#[inline(always)]
pub(super) fn meter() {
    #[cold]
    fn charge() {
        // Outside of `enclose`, no work has been counted.
        let bill = if run::mode() == Mode::Outside { 0 } else { run::take_bill() };
        if !record::burn(bill.saturating_add(1)) || record::is_out_of_stack() {
            give_up();
        }
    }
    if record::in_doubt() {
        charge();
    }
}

/// The fuel for a fork, with all that the path learns from it.
const FORK_COST: u64 = 3;

fn fork(comparison: Comparison<Real>) -> bool {
    // The work before the first doubt is free.
    if !record::in_doubt() {
        run::take_bill();
    }
    run::with_notes(|notes| notes.marks.surcharge += FORK_COST);
    Rc::new(comparison).fork()
}

/// The outcome of a comparison on this path.
#[inline(never)]
pub(super) fn holds(x: Repr, relation: Relation, y: Repr, place: Place) -> bool {
    let is_enclosing = run::is_enclosing();
    if is_enclosing && x.id().is_some() && x.is(y) {
        return holding(relation) & EQUAL != 0 && !class(x, place).is_nan();
    }
    let comparison = || {
        let [left, right] = [x, y].map(|side| Real::of(resolve(side, place)));
        Comparison { left, relation, right, place }
    };
    if is_enclosing {
        meter();
    }
    match verdict(x, relation, y, place) {
        Verdict::Decided(outcome) => outcome,
        Verdict::Marginal(outcome) => {
            comparison().pass(outcome);
            outcome
        }
        Verdict::Undecided => {
            let outcome = fork(comparison());
            let left = recall(x, y) & if outcome { holding(relation) } else { !holding(relation) };
            learn(x, y, left, place);
            outcome
        }
    }
}

/// A fork that no arithmetic can decide, on whether `x` is of the class.
fn guess(x: Repr, class: Class, place: Place) -> bool {
    let known = with_facts(|facts| {
        facts.iter().find_map(|fact| match *fact {
            (_, Fact::Classed(y, asked, outcome)) if y.is(x) && asked == class => Some(outcome),
            _ => None,
        })
    });
    known.unwrap_or_else(|| {
        let outcome = fork(Comparison::unknown(place));
        remember(Fact::Classed(x, class, outcome));
        outcome
    })
}

/// Whether a step that led to a value of this kind may have left its domain.
pub(super) fn may_be_undefined(definedness: Definedness) -> bool {
    match definedness {
        Definedness::Everywhere => false,
        Definedness::Unrecorded => run::with_notes(|notes| notes.marks.partial),
        Definedness::Perhaps | Definedness::Nowhere => true,
    }
}

/// A double that is finite, infinite or NaN as `x` is on this path.
///
/// A number that is defined is finite. One that is not may be NaN, or infinite as at a pole.
pub(super) fn class(x: Repr, place: Place) -> f64 {
    match (run::mode(), x) {
        (_, Repr::Exact(x)) => return x,
        (Mode::Outside | Mode::Double, _) => return double(x, place).unwrap_or(f64::NAN),
        _ => meter(),
    }
    let value = resolve(x, place);
    let (class, definedness, hull) =
        run::with_store(|store| (store.class(value), store.definedness(value), store.hull(value)));
    if let Some(class) = class {
        return class;
    }
    let may_be_nan = may_be_undefined(definedness);
    let has_infinity = || {
        run::with_notes(|notes| notes.marks.infinite)
            || run::with_store(|store| store.has_unbounded_input())
    };
    let may_be_infinite =
        || !run::with_store(|store| store.is_bounded(value)) && (may_be_nan || has_infinity());
    if may_be_nan && guess(x, Class::Nan, place) {
        f64::NAN
    } else if definedness == Definedness::Nowhere
        || may_be_infinite() && guess(x, Class::Infinite, place)
    {
        f64::INFINITY
    } else {
        // A solver may look beyond the region, where the number may be undefined.
        if run::mode() == Mode::Stored && hull.is_none() {
            Comparison::defined(Real::of(value), place).note();
        }
        0.0
    }
}

/// The outcome, if the store decides it plainly.
#[inline(never)]
fn stored_outcome([x, y]: &[Repr; 2], relation: Relation) -> Option<bool> {
    // Two constants are compared as such.
    let is_plain = is_ready(x) && is_ready(y) && (x.id().is_some() || y.id().is_some());
    match is_plain.then(|| run::with_own_store(|store| store.compare(x, relation, y)))? {
        Verdict::Decided(outcome) => Some(outcome),
        _ => None,
    }
}

impl<F: Format> Twin<F> {
    /// The outcome, where it takes nothing that the path has learned.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn quick_outcome(self, relation: Relation, other: Self) -> Option<bool> {
        match (self.quick(), other.quick()) {
            (Some(x), Some(y)) => x.compare(relation, &y).outcome(),
            _ if !F::SINGLE && run::mode() == Mode::Stored => {
                stored_outcome(&[self.0, other.0], relation)
            }
            _ => None,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[track_caller]
    pub(super) fn stands(self, relation: Relation, other: Self) -> bool {
        if let Some(outcome) = self.quick_outcome(relation, other) {
            meter();
            return outcome;
        }
        /// As for the steps, an array keeps the caller's values in registers.
        #[inline(never)]
        fn decide([x, y]: &[Repr; 2], relation: Relation, place: Place) -> bool {
            holds(*x, relation, *y, place)
        }
        decide(&[self.repr(), other.repr()], relation, Location::caller())
    }

    /// The order of two numbers that are not NaN.
    #[track_caller]
    pub(super) fn order(self, other: Self) -> Ordering {
        if self < other {
            Ordering::Less
        } else if other < self {
            Ordering::Greater
        } else {
            Ordering::Equal
        }
    }

    /// The two doubles, unless the numbers have to be compared as enclosures.
    pub(super) fn doubles(self, other: Self) -> Option<(f64, f64)> {
        match (run::mode(), self.repr(), other.repr()) {
            (Mode::Outside | Mode::Double, x, y) => x.nearest().zip(y.nearest()),
            (_, Repr::Exact(x), Repr::Exact(y)) => Some((x, y)),
            (_, Repr::Exact(x), _) if x.is_nan() => Some((x, 0.0)),
            (_, _, Repr::Exact(y)) if y.is_nan() => Some((0.0, y)),
            _ => None,
        }
    }
}

/// Inside `enclose`, each outcome that the input allows is followed.
impl<F: Format> PartialEq for Twin<F> {
    #[inline(always)]
    #[track_caller]
    fn eq(&self, other: &Self) -> bool {
        self.stands(Relation::Equal, *other)
    }

    #[inline(always)]
    #[track_caller]
    #[allow(clippy::partialeq_ne_impl, reason = "the default would not know its caller")]
    fn ne(&self, other: &Self) -> bool {
        !self.stands(Relation::Equal, *other)
    }
}

macro_rules! relations {
    ($($name:ident($x:ident, $y:ident) = $left:ident $relation:ident $right:ident;)*) => {$(
        #[inline(always)]
        #[track_caller]
        fn $name(&self, $y: &Self) -> bool {
            let $x = self;
            $left.stands(Relation::$relation, *$right)
        }
    )*};
}

/// Inside `enclose`, each outcome that the input allows is followed.
impl<F: Format> PartialOrd for Twin<F> {
    #[track_caller]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match self.doubles(*other) {
            Some((x, y)) => x.partial_cmp(&y),
            None => Some(self.order(*other)),
        }
    }

    relations! {
        lt(x, y) = x Less y;
        le(x, y) = x LessOrEqual y;
        gt(x, y) = y Less x;
        ge(x, y) = y LessOrEqual x;
    }
}
