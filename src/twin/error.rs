//! Why a call of `enclose` has no result.

use std::{error::Error, fmt, panic::Location};

/// The most bytes that the numbers of one path may take.
pub(super) const MEMORY: usize = 1 << 30;

/// Code that [`enclose`](super::enclose) cannot enclose: the cause, and the place in the source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EncloseError {
    cause: Cause,
    place: &'static Location<'static>,
}

/// The kinds of [`EncloseError`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// An operation that has no meaning for a real number, such as `to_bits`.
    Unsupported(&'static str),
    /// A [`Real`](super::Real) was used outside of the path that made it, or on another thread.
    Stale,
    /// The paths differ in an integer, `bool`, variant or length of the result.
    Undecided,
    /// The undecided comparisons lead to too many paths, or to one that is too long.
    Budget,
    /// The code made other comparisons when it ran again.
    Unrepeatable,
    /// The numbers of one path take more than a gibibyte.
    Memory,
    /// The code panics on every path, with this message if it had one.
    Panic(Option<String>),
}

impl EncloseError {
    pub(super) fn new(cause: Cause, place: &'static Location<'static>) -> Self {
        Self { cause, place }
    }

    /// What went wrong.
    pub fn cause(&self) -> &Cause {
        &self.cause
    }

    /// The operation or comparison that is to blame; for a panic, the call of `enclose`.
    pub fn place(&self) -> &'static Location<'static> {
        self.place
    }
}

impl fmt::Display for EncloseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: ", self.place)?;
        match &self.cause {
            Cause::Unsupported(what) => {
                write!(f, "{what} cannot be enclosed; leave that code out, or replace it")
            }
            Cause::Stale => f.write_str(
                "a `Real` was used outside of the path that made it, or on another thread; pass \
                 it in as an input of `enclose`, and out as a result",
            ),
            Cause::Undecided => f.write_str(
                "an integer, `bool`, variant or length in the result depends on this comparison, \
                 which the input does not decide; narrow the input, or return only reals",
            ),
            Cause::Budget => f.write_str(
                "comparisons such as this one stay undecided, and their paths are too many or too \
                 long; narrow the input, or use a tighter arithmetic",
            ),
            Cause::Unrepeatable => f.write_str(
                "the code compared other numbers here when it ran again for another path; keep no \
                 state from run to run, and use `BTreeMap` for a `HashMap` that it runs through",
            ),
            Cause::Memory => write!(
                f,
                "the numbers of one path take more than {} MiB; call `enclose` on fewer steps at a \
                 time, or use `Interval`",
                MEMORY >> 20
            ),
            Cause::Panic(Some(message)) => write!(f, "the code panics on every path: {message}"),
            Cause::Panic(None) => f.write_str("the code panics, or never ends, on every path"),
        }
    }
}

impl Error for EncloseError {}
