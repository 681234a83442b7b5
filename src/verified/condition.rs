//! Comparisons, and the `if` that evaluates both arms and joins them.

use std::{cmp::Ordering, ops::Not, panic, rc::Rc};

use qi_core::{Arithmetic, Binary, Relation, Verdict};

use super::{
    Body, Enclosed, Exact, Plain, Probe, Within, as_f64, is_f64,
    join::{Discrete, Joiner},
    operand::{AnyReal, Lend},
    origin::{Site, Strict, Trusted},
    record::{self, Doubt, Undefined},
};

/// A comparison that was not plainly decided.
#[derive(Clone)]
pub(super) struct Comparison<E> {
    left: E,
    relation: Relation,
    right: E,
}

impl<E: Arithmetic> Comparison<E> {
    /// `taken` where the comparison has this outcome, and `other` elsewhere.
    pub(super) fn select(&self, outcome: bool, taken: E, other: E) -> E {
        let (then, otherwise) = if outcome { (taken, other) } else { (other, taken) };
        self.left.select(self.relation, &self.right, then, otherwise)
    }

    /// `0·x < 1`, which holds wherever `x` is defined.
    fn defined(x: E) -> Self {
        Self { left: x * E::exact(0.0), relation: Relation::Less, right: E::exact(1.0) }
    }

    /// A comparison that holds where both sides of this one are defined.
    pub(super) fn where_defined(&self) -> Self {
        Self::defined(self.left.binary(Binary::Add, &self.right))
    }

    /// A comparison that is marginal unless this one has the outcome for certain.
    pub(super) fn where_holds(&self, outcome: bool) -> Self {
        Self::defined(self.select(outcome, E::exact(0.0), E::exact(f64::NAN)))
    }

    /// Makes the result of the innermost frame depend on this comparison, unless it is decided.
    pub(super) fn note(self) {
        if !matches!(self.left.compare(self.relation, &self.right), Verdict::Decided(_)) {
            record::note_marginal((Rc::new(self), true));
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
        if joiner.discrete() != Discrete::Nothing {
            self.note_sides();
        }
        joiner.zip(then, otherwise, |a, b| self.select(a, b))
    }

    /// Follows one outcome.
    fn fork(&self) -> bool {
        match self {
            Self::Comparison(comparison) => record::fork(comparison.clone()),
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
            Self::And(a, b) => [a, b].into_iter().for_each(|side| side.note_sides()),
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
    fn of(left: &E, relation: Relation, right: &E) -> Self {
        match left.compare(relation, right) {
            Verdict::Decided(outcome) => Self::known(outcome),
            verdict => Self::unclear(
                Comparison { left: left.clone(), relation, right: right.clone() },
                verdict,
            ),
        }
    }

    #[cold]
    #[inline(never)]
    fn unclear(comparison: Comparison<E>, verdict: Verdict) -> Self {
        let comparison = Rc::new(comparison);
        if let Some(outcome) = verdict.outcome() {
            record::note_marginal((comparison, outcome));
            return Self::known(outcome);
        }
        match Doubt::open() {
            Some(doubt) => Self(Open(Box::new((Formula::Comparison(comparison), doubt)))),
            None => Self::known(record::fork(comparison)),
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
        Body::result()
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
    ($($Trait:ident for $Native:ident: $($name:ident $op:tt |$x:ident, $y:ident| $real:expr),*;)*) => {$(
        /// Compares enclosures through the arithmetic, and all else as Rust does.
        #[diagnostic::on_unimplemented(
            message = "`#[verified]` cannot compare `{Self}` with `{Y}`",
            note = "compare real numbers one by one"
        )]
        pub trait $Trait<'a, E, Y: ?Sized, M> {
            type Kind;
            $(fn $name(&'a self, y: &'a Y) -> Condition<E>;)*
        }

        #[diagnostic::do_not_recommend]
        impl<'a, E: Arithmetic, X: RealSides<'a, E, Y, M>, Y, M> $Trait<'a, E, Y, Within<M>> for X {
            type Kind = Strict;
            $(
                #[inline(always)]
                fn $name(&'a self, y: &'a Y) -> Condition<E> {
                    self.with(y, |$x, $y| $real)
                }
            )*
        }

        #[diagnostic::do_not_recommend]
        impl<E: Arithmetic, X: $Native<Y> + ?Sized, Y: ?Sized> $Trait<'_, E, Y, Plain> for X {
            type Kind = Trusted;
            $(
                #[inline(always)]
                fn $name(&self, y: &Y) -> Condition<E> {
                    Condition::known(self $op y)
                }
            )*
        }

        impl<E: Arithmetic> Body<E> {$(
            #[inline(always)]
            pub fn $name<'a, X: $Trait<'a, E, Y, M> + ?Sized, Y: ?Sized, M>(
                x: &'a X,
                y: &'a Y,
                _: Site<X::Kind>,
            ) -> Condition<E> {
                x.$name(y)
            }
        )*}
    )*};
}

comparisons! {
    Order for PartialOrd:
        less < |x, y| Condition::of(x, Relation::Less, y),
        at_most <= |x, y| Condition::of(x, Relation::LessOrEqual, y),
        greater > |x, y| Condition::of(y, Relation::Less, x),
        at_least >= |x, y| Condition::of(y, Relation::LessOrEqual, x);
    Equality for PartialEq:
        equal == |x, y| Condition::of(x, Relation::Equal, y),
        unequal != |x, y| !Condition::of(x, Relation::Equal, y);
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

    /// Comes before a panic. In doubt, it ends the path without a message.
    #[inline(always)]
    pub fn fail() {
        if cfg!(panic = "unwind") && !is_f64::<E>() && record::in_doubt() {
            panic::resume_unwind(Box::new(Undefined));
        }
    }

    /// Begins each turn of a `while` or `loop`.
    #[inline(always)]
    pub fn tick() {
        if !is_f64::<E>() && record::in_doubt() {
            record::tick();
        }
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
