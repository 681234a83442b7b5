//! What a caller can ask of a search, and learn while it runs.

use std::{error::Error, fmt, panic::RefUnwindSafe, sync::atomic::AtomicBool, time::Duration};

use qi_core::{Enclosure, Interval};

use crate::{
    graph::Graph,
    stop::{Stop, Triggers},
};

/// The settings of [`roots_with`](crate::roots_with), [`minimize_with`](crate::minimize_with) and
/// [`range_with`](crate::range_with). By default there are no limits, and all cores are used.
#[derive(Clone, Copy, Default)]
#[must_use]
pub struct SearchOptions<'a> {
    pub(crate) tolerance: Option<f64>,
    pub(crate) method: RootMethod,
    pub(crate) enclosure: Option<Bound>,
    pub(crate) inner_region: Option<&'a [Interval]>,
    pub(super) max_boxes: Option<u64>,
    pub(crate) triggers: Triggers<'a>,
    pub(super) threads: usize,
    pub(super) progress: Option<&'a (dyn Fn(&Progress) + Sync)>,
    pub(crate) observer: Option<Observer<'a>>,
}

/// Bounds the only result of a graph on a box; by the whole line if the work is stopped.
pub(crate) type Bound = fn(&Graph, &[Interval], Stop<'_>) -> Interval;

pub(crate) type Observer<'a> = &'a (dyn Fn(&[Interval], Fate) + Sync);

impl<'a> SearchOptions<'a> {
    /// For a minimum or a range, how far apart the bounds on an extreme value may stay; 10⁻⁶ by
    /// default. For roots, the width at which a box is left undecided; 10⁻¹⁰ by default.
    ///
    /// It is absolute for numbers up to 1 in size, and relative for larger ones.
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// How a search for roots rules out boxes.
    pub fn method(self, method: RootMethod) -> Self {
        Self { method, ..self }
    }

    /// Makes a search for a minimum or a range bound each box with `E` alone, and cut its widest
    /// side. That shows what `E` can do, and is seldom as fast as the default.
    pub fn enclosure<E: Enclosure>(self) -> Self {
        let bound: Bound = |graph, x, stop| {
            let x: Vec<E> = x.iter().map(|side| side.convert().into()).collect();
            // A step on forms may cost anything.
            let values = graph.try_evaluate(&x, stop.per(1024));
            values.map_or(Interval::ENTIRE, |values| values[0].bounds().convert())
        };
        Self { enclosure: Some(bound), ..self }
    }

    /// Makes a minimum or a range hold for every region between this box and the one given.
    ///
    /// This is for borders such as 0.1 or π, which no double holds. A side may be empty. It is read
    /// when a search starts, not when it is resumed.
    pub fn inner_region(self, inner: &'a [Interval]) -> Self {
        Self { inner_region: Some(inner), ..self }
    }

    /// Stops before more than this many boxes have been examined in one call.
    pub fn max_boxes(self, max_boxes: u64) -> Self {
        Self { max_boxes: Some(max_boxes), ..self }
    }

    /// Stops once this much time has passed in one call.
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { triggers: Triggers { timeout: Some(timeout), ..self.triggers }, ..self }
    }

    /// The number of threads, which has no effect on the answer. With 1 the search stays on the
    /// calling thread; 0, the default, takes rayon's current pool.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Stops once the flag is set.
    pub fn cancel(self, flag: &'a AtomicBool) -> Self {
        Self { triggers: Triggers { cancel: Some(flag), ..self.triggers }, ..self }
    }

    /// Stops once `condition` has returned true. It is asked very often, and from any thread.
    pub fn stop_when(self, condition: &'a (dyn Fn() -> bool + Sync + RefUnwindSafe)) -> Self {
        Self { triggers: Triggers { condition: Some(condition), ..self.triggers }, ..self }
    }

    /// Calls `report` on the calling thread, at least once in a few thousand boxes.
    pub fn progress(self, report: &'a (dyn Fn(&Progress) + Sync)) -> Self {
        Self { progress: Some(report), ..self }
    }

    /// Calls `observer` with each box that is examined and what became of it, from any thread.
    pub fn observe(self, observer: &'a (dyn Fn(&[Interval], Fate) + Sync)) -> Self {
        Self { observer: Some(observer), ..self }
    }
}

impl fmt::Debug for SearchOptions<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SearchOptions")
            .field("tolerance", &self.tolerance)
            .field("method", &self.method)
            .field("max_boxes", &self.max_boxes)
            .field("timeout", &self.triggers.timeout)
            .field("threads", &self.threads)
            .finish_non_exhaustive()
    }
}

/// How a search for roots rules out boxes. All prove roots by Krawczyk's test.
///
/// All but the default cut the widest side of a box, as in Hatano's thesis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RootMethod {
    /// Propagation, shaving, and linear programs over affine forms. By far the fastest.
    #[default]
    Contraction,
    /// Hatano's method B: interval arithmetic and Krawczyk's operator.
    Interval,
    /// Hatano's method A: as B, and the least-squares test on the mean value form.
    PseudoAffine,
    /// As B, and the least-squares test on [`Affine`](qi_core::Affine) forms.
    Affine,
    /// As B, and the least-squares test on [`QAffine`](qi_core::QAffine) forms.
    QAffine,
    /// As B, and the least-squares test on a [`TaylorModel`](qi_core::TaylorModel) of degree 5.
    TaylorModel,
}

/// What became of a box. All but an excluded one may first have been contracted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fate {
    /// It holds no root, or no point at which the extreme value is taken.
    Excluded,
    /// It was cut in two, or waits for that.
    Kept,
    /// It holds at most one root, which is now proven.
    Proven,
    /// It is too small to cut.
    Undecided,
}

/// How far a search has come.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The boxes examined in this call.
    pub boxes: u64,
    /// The boxes that wait.
    pub pending: usize,
    /// A guess at the part of the work that is done, from 0 to 1.
    pub fraction: f64,
}

/// Why a search could not start.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum SearchError {
    /// This tolerance is negative, infinite or NaN.
    Tolerance(f64),
    /// The function to minimise has this many results, not one.
    Results(usize),
    /// The inner region has another number of sides than the region, or does not lie in it.
    InnerRegion,
    /// The threads could not be started, for this reason.
    Threads(String),
}

impl fmt::Display for SearchError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Tolerance(value) => {
                write!(f, "the tolerance must be finite and not negative, but it is {value}")
            }
            Self::Results(count) => {
                write!(f, "the function must have one result, but it has {count}")
            }
            Self::InnerRegion => f.write_str("the inner region is not a part of the region"),
            Self::Threads(cause) => write!(f, "the threads could not be started: {cause}"),
        }
    }
}

impl Error for SearchError {}
