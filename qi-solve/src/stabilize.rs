//! Algorithm stabilisation by zero rewriting, as Kondoh describes it after Shirayanagi and Sweedler.
//!
//! Nothing here is an enclosure.

use std::{error::Error, fmt};

use qi_core::{
    Arithmetic, BigFloat, Binary, Constant, Interval, Relation, Round, RoundingBackend, Unary,
    Verdict,
};
use typenum::{U128, U256, U512, U1024, U2048, Unsigned};

/// An interval that becomes exactly zero whenever it contains zero. **It is not an enclosure:** a tiny
/// number may be taken for zero, and then all that follows may be wrong.
///
/// It lets an exact algorithm that tests for zero, such as Euclid's, run on rounded numbers. Every comparison
/// is decided. For an algorithm of finitely many arithmetic steps, all of them are decided rightly from some
/// precision on, but nothing tells which that is. [`stabilize`] looks for it.
///
/// ```
/// # use {qi_core::Arithmetic, qi_solve::ZeroRewriting};
/// let [a, b, c] = ["0.1", "0.2", "0.3"].map(|text| text.parse().map(ZeroRewriting::<f64>::new));
/// assert!((a? + b? - c?).is_zero());
/// # Ok::<(), qi_core::ParseError>(())
/// ```
#[derive(Clone, Copy)]
pub struct ZeroRewriting<B = f64>(Interval<B>);

impl<B: RoundingBackend> ZeroRewriting<B> {
    /// The interval, or zero if it is bounded and contains zero.
    pub fn new(x: Interval<B>) -> Self {
        Self(if x.is_common() && x.contains(B::ZERO) { Interval::ZERO } else { x })
    }

    /// Whether this is zero, or was taken for zero.
    pub fn is_zero(&self) -> bool {
        self.0 == Interval::ZERO
    }

    /// An approximation of the value; NaN after an overflow or a step that is undefined.
    pub fn approximation(&self) -> B {
        if self.0.is_common() { self.0.mid() } else { B::NAN }
    }

    /// The double that is nearest to [`approximation`](Self::approximation).
    pub fn to_f64(&self) -> f64 {
        self.approximation().to_f64(Round::Nearest)
    }
}

qi_core::impl_operators!(impl[B: RoundingBackend] ZeroRewriting<B>);

impl<B: RoundingBackend> Arithmetic for ZeroRewriting<B> {
    fn constant(value: &Constant) -> Self {
        Self::new(Interval::constant(value))
    }

    fn unary(&self, f: Unary) -> Self {
        Self::new(self.0.unary(f))
    }

    fn binary(&self, f: Binary, y: &Self) -> Self {
        Self::new(self.0.binary(f, &y.0))
    }

    /// Goes by the rewritten difference. Without one, no relation holds, as for NaN.
    fn compare(&self, relation: Relation, other: &Self) -> Verdict {
        let verdict = (self - other).0.compare(relation, &Interval::ZERO);
        Verdict::Decided(verdict.outcome().unwrap_or(false))
    }

    fn select(&self, relation: Relation, other: &Self, then: Self, otherwise: Self) -> Self {
        if self.compare(relation, other) == Verdict::Decided(true) { then } else { otherwise }
    }
}

/// Prints one number, so that it cannot be taken for an enclosure.
impl<B: RoundingBackend> fmt::Display for ZeroRewriting<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.approximation(), f)
    }
}

impl<B: RoundingBackend> fmt::Debug for ZeroRewriting<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "about {self}")
    }
}

/// A computation that [`stabilize`] can run at any precision. Rust has no generic closures, so it is a trait.
pub trait Algorithm {
    /// What is compared between precisions: a count, a degree, or numbers rounded to doubles.
    type Answer: PartialEq;

    /// Reads the exact input anew, and computes in `ZeroRewriting<B>`.
    fn run<B: RoundingBackend>(&self) -> Self::Answer;
}

/// An answer that no longer changed with the precision. That makes it likely, not proven.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settled<T> {
    /// The answer.
    pub answer: T,
    /// The precision, in bits, from which on it was given.
    pub precision: usize,
}

/// The answer of an [`Algorithm`] was still changing at the highest precision.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unsettled {
    /// The highest precision, in bits.
    pub precision: usize,
}

impl fmt::Display for Unsettled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the answer had not settled at a precision of {} bits", self.precision)
    }
}

impl Error for Unsettled {}

/// Runs an algorithm at 53, 128, 256, 512, 1024 and 2048 bits, until `agreements` precisions in a row give the
/// same answer. Three is a fair choice; fewer than two count as two.
///
/// **The answer is not verified.** A difference too small for all those precisions is taken for zero in each.
///
/// # Errors
///
/// If there are not so many equal answers in a row.
pub fn stabilize<A: Algorithm>(
    algorithm: &A,
    agreements: usize,
) -> Result<Settled<A::Answer>, Unsettled> {
    fn level<A: Algorithm, B: RoundingBackend>(algorithm: &A) -> Settled<A::Answer> {
        Settled { answer: algorithm.run::<B>(), precision: B::Precision::USIZE }
    }
    let finer = [
        level::<A, BigFloat<U128>>,
        level::<A, BigFloat<U256>>,
        level::<A, BigFloat<U512>>,
        level::<A, BigFloat<U1024>>,
        level::<A, BigFloat<U2048>>,
    ];
    let (mut best, mut run) = (level::<A, f64>(algorithm), 1);
    for next in finer.iter().map(|level| level(algorithm)) {
        (best, run) = if next.answer == best.answer { (best, run + 1) } else { (next, 1) };
        if run >= agreements.max(2) {
            return Ok(best);
        }
    }
    Err(Unsettled { precision: U2048::USIZE })
}
