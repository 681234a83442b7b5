//! Conditions that may be undecided, and the `if` that evaluates both arms and joins them.

use std::{ops::Not, panic::Location, rc::Rc};

use qi_core::{Arithmetic, Binary, Constant, Definedness, Relation, Verdict};

use super::{
    Body, Probe,
    fact::Given,
    join::Discrete,
    joiner::Joiner,
    record::{self, Doubt, Place},
};

/// A comparison that was not plainly decided.
#[derive(Clone)]
pub(crate) struct Comparison<E> {
    pub(crate) left: E,
    pub(crate) relation: Relation,
    pub(crate) right: E,
    pub(crate) place: Place,
}

impl<E: Arithmetic> Comparison<E> {
    /// `taken` where the comparison has this outcome, and `other` elsewhere.
    pub(crate) fn select(&self, outcome: bool, taken: E, other: E) -> E {
        let (then, otherwise) = if outcome { (taken, other) } else { (other, taken) };
        self.left.select(self.relation, &self.right, then, otherwise)
    }

    /// `0·x < 1`, which holds wherever `x` is defined.
    pub(crate) fn defined(x: E, place: Place) -> Self {
        Self { left: x * E::exact(0.0), relation: Relation::Less, right: E::exact(1.0), place }
    }

    /// A comparison that nothing decides.
    pub(crate) fn unknown(place: Place) -> Self {
        let (left, right) = (E::constant(&Constant::UNKNOWN), E::exact(0.0));
        Self { left, relation: Relation::Less, right, place }
    }

    /// Follows one outcome.
    pub(crate) fn fork(self: Rc<Self>) -> bool {
        let place = self.place;
        self.check_reach();
        record::fork(self, place)
    }

    /// The explorer selects on a comparison at all points, also those that miss the arm it stands in.
    /// Sides that cannot be narrowed to that arm may be undefined at such points.
    fn check_reach(&self) {
        let is_partial = |x: &E| {
            matches!(x.__definedness(), Definedness::Perhaps | Definedness::Nowhere)
                && x.__hull().is_none()
        };
        if is_partial(&self.left) || is_partial(&self.right) {
            record::note_partial();
        }
    }

    /// Goes on with the only outcome, on which the result of the innermost frame then depends.
    pub(crate) fn pass(self, outcome: bool) {
        self.check_reach();
        record::note_marginal((Rc::new(self), outcome));
    }

    /// A comparison that holds where both sides of this one are defined.
    pub(super) fn where_defined(&self) -> Self {
        Self::defined(self.left.binary(Binary::Add, &self.right), self.place)
    }

    /// A comparison that is marginal unless this one has the outcome for certain.
    pub(super) fn where_holds(&self, outcome: bool) -> Self {
        Self::defined(self.select(outcome, E::exact(0.0), E::exact(f64::NAN)), self.place)
    }

    /// Makes the result of the innermost frame depend on this comparison, unless it is decided.
    pub(crate) fn note(self) {
        if !matches!(self.left.compare(self.relation, &self.right), Verdict::Decided(_)) {
            self.pass(true);
        }
    }
}

/// A formula of undecided comparisons.
enum Formula<E> {
    Comparison(Rc<Comparison<E>>),
    Not(Box<Self>),
    And(Box<Self>, Box<Self>),
}

impl<E: Arithmetic> Formula<E> {
    fn select(&self, then: E, otherwise: E) -> E {
        match self {
            Self::Comparison(comparison) => comparison.select(true, then, otherwise),
            Self::Not(a) => a.select(otherwise, then),
            Self::And(a, b) => a.select(b.select(then, otherwise.clone()), otherwise),
        }
    }

    /// The value of an `if` whose arms were both evaluated. If they differ in more than reals, one
    /// of them is followed.
    #[cold]
    fn join<T>(&self, [then, otherwise]: [T; 2], joiner: impl Joiner<E, T>) -> T {
        if !joiner.agrees(&then, &otherwise) {
            return if self.fork() { then } else { otherwise };
        }
        record::note_join();
        if joiner.discrete() != Discrete::Nothing {
            self.note_sides();
        }
        joiner.zip(then, otherwise, |a, b| self.select(a, b))
    }

    /// Follows one outcome.
    fn fork(&self) -> bool {
        match self {
            Self::Comparison(comparison) => comparison.clone().fork(),
            Self::Not(a) => !a.fork(),
            Self::And(a, b) => a.fork() && b.fork(),
        }
    }

    /// Goes on with `outcome`, without a fork where that is possible. Returns whether it holds.
    fn assume(&self, outcome: bool) -> bool {
        match self {
            Self::Comparison(comparison) if record::assume((comparison.clone(), outcome)) => true,
            Self::Not(a) => a.assume(!outcome),
            Self::And(a, b) if outcome => a.assume(true) && b.assume(true),
            _ => self.fork() == outcome,
        }
    }

    /// For a formula whose outcome turned out not to matter: tells the frame if a side of one of
    /// its comparisons may be undefined.
    fn note_sides(&self) {
        match self {
            Self::Comparison(comparison) => comparison.where_defined().note(),
            Self::Not(a) => a.note_sides(),
            Self::And(a, b) => {
                a.note_sides();
                // The right side is reached only where the left holds.
                let _doubt = Doubt::open();
                b.note_sides();
            }
        }
    }
}

/// A truth value that may be undecided.
pub struct Condition<E>(Truth<E>);

enum Truth<E> {
    Known(bool),
    Open(Box<(Formula<E>, Doubt)>),
}

use Truth::{Known, Open};

impl<E: Arithmetic> Condition<E> {
    #[inline(always)]
    pub fn known(outcome: bool) -> Self {
        Self(Known(outcome))
    }

    #[inline(always)]
    #[track_caller]
    pub(super) fn of(left: &E, relation: Relation, right: &E) -> Self {
        Self::at(left, relation, right, Location::caller(), Given::<E, ()>::nothing())
    }

    #[inline(always)]
    pub(super) fn at<K>(
        left: &E,
        relation: Relation,
        right: &E,
        place: Place,
        given: Given<E, K>,
    ) -> Self {
        match given.compare(left, relation, right) {
            Verdict::Decided(outcome) => Self::known(outcome),
            verdict => Self::unclear(
                Comparison { left: left.clone(), relation, right: right.clone(), place },
                verdict,
            ),
        }
    }

    #[cold]
    #[inline(never)]
    fn unclear(comparison: Comparison<E>, verdict: Verdict) -> Self {
        if let Some(outcome) = verdict.outcome() {
            comparison.pass(outcome);
            return Self::known(outcome);
        }
        let comparison = Rc::new(comparison);
        match Doubt::open() {
            Some(doubt) => Self(Open(Box::new((Formula::Comparison(comparison), doubt)))),
            None => Self::known(comparison.fork()),
        }
    }

    /// `self && other()`.
    #[inline(always)]
    pub fn and(self, other: impl Fn() -> Self) -> Self {
        match self.0 {
            Known(true) => other(),
            Known(false) => self,
            Open(open) => Self::open_and(*open, other()),
        }
    }

    #[cold]
    fn open_and((a, doubt): (Formula<E>, Doubt), other: Self) -> Self {
        match other.0 {
            Known(true) => Self(Open(Box::new((a, doubt)))),
            // No point passes, whatever `a` says: the branch is decided.
            Known(false) => {
                a.note_sides();
                Self::known(false)
            }
            Open(b) => Self(Open(Box::new((Formula::And(a.into(), b.0.into()), doubt)))),
        }
    }

    /// `self || other()`.
    #[inline(always)]
    pub fn or(self, other: impl Fn() -> Self) -> Self {
        !(!self).and(|| !other())
    }

    /// The outcome on the path that this run follows.
    #[inline(always)]
    pub fn decide(self) -> bool {
        match self.0 {
            Known(outcome) => outcome,
            Open(open) => Self::close(*open).fork(),
        }
    }

    /// The outcome for `assert!`: the function is undefined where the condition fails.
    #[inline(always)]
    pub fn assume(self) -> bool {
        match self.0 {
            Known(outcome) => outcome,
            Open(open) => Self::close(*open).assume(true),
        }
    }

    #[cold]
    fn close((formula, _): (Formula<E>, Doubt)) -> Formula<E> {
        formula
    }

    /// An `if` whose arms map the variables that they assign to their value and those variables.
    #[inline(always)]
    pub fn arms<S, T, A: Fn(S) -> T, B: Fn(S) -> T>(
        self,
        state: S,
        then: A,
        otherwise: B,
    ) -> Arms<E, S, A, B> {
        Arms { condition: self, state, then, otherwise }
    }
}

/// An `if` that is ready to run.
pub struct Arms<E, S, A, B> {
    condition: Condition<E>,
    state: S,
    then: A,
    otherwise: B,
}

impl<E: Arithmetic, S: Clone, T, A: Fn(S) -> T, B: Fn(S) -> T> Arms<E, S, A, B> {
    #[inline(always)]
    pub fn probe(&self) -> Probe<E, T> {
        Body::inferred()
    }

    /// Runs the arm that is taken. If that is undecided, runs both and joins their values.
    #[inline(always)]
    pub fn join(self, joiner: impl Joiner<E, T>) -> T {
        match self.condition.0 {
            Known(true) => (self.then)(self.state),
            Known(false) => (self.otherwise)(self.state),
            Open(open) => {
                let values = [(self.then)(self.state.clone()), (self.otherwise)(self.state)];
                Condition::close(*open).join(values, joiner)
            }
        }
    }
}

impl<E: Arithmetic> Not for Condition<E> {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        match self.0 {
            Known(outcome) => Self::known(!outcome),
            Open(open) => Self(Open(Box::new((Formula::Not(open.0.into()), open.1)))),
        }
    }
}
