//! The range of a function, from its minimum and its maximum.

use std::fmt;

use qi_core::Interval;

use super::{
    TOLERANCE,
    search::{Search, run_together},
};
use crate::{
    graph::{Expr, Function, Graph, Region},
    search::{Run, SearchError, SearchOptions},
};

/// The values of a function at the points of a region where it is defined.
#[derive(Clone)]
#[non_exhaustive]
pub struct Range {
    /// Contains all values, for every value of the parameters.
    pub outer: Interval,
    /// Lies between two values, for every value of the parameters; a continuous function takes all
    /// of its members. It is empty if no two values are known to differ enough.
    pub inner: Interval,
    /// Sorted boxes that hold every point at which the minimum is taken.
    pub minimizers: Vec<Vec<Interval>>,
    /// Sorted boxes that hold every point at which the maximum is taken.
    pub maximizers: Vec<Vec<Interval>>,
    /// The number of boxes examined.
    pub boxes: u64,
    /// Whether each end is known to the tolerance or lies beyond all doubles, or there are no values.
    pub tolerance_met: bool,
    /// Whether both ends are known to the tolerance, or as well as rounding errors, parameters and
    /// singularities let them be.
    pub complete: bool,
    /// For the function and its negative.
    searches: [Search; 2],
}

/// Bounds the range of `f` on a region, which may be unbounded, from outside and inside to 10⁻⁶.
///
/// ```
/// use qi_core::{Arithmetic, Interval};
/// use qi_solve::{Expr, range};
///
/// let found = range(|x: Expr| x.sqr() - 2.0 * x, Interval::new(0.0, 3.0)?);
/// let exact = Interval::new(-1.0, 3.0)?;
/// assert!(found.inner.is_subset(&exact) && exact.is_subset(&found.outer));
/// assert!(found.outer.wid() - found.inner.wid() < 4e-6);
/// # Ok::<(), qi_core::IntervalError>(())
/// ```
pub fn range<R: Region, Shape>(f: impl Function<R, Shape, Output = Expr>, region: R) -> Range {
    range_with(f, region, &SearchOptions::default()).expect("the default options are valid")
}

/// [`range`], with a choice of enclosure, tolerance, threads and limits.
///
/// # Errors
///
/// If the tolerance is not valid, or the threads cannot be started.
pub fn range_with<R: Region, Shape>(
    f: impl Function<R, Shape, Output = Expr>,
    region: R,
    options: &SearchOptions<'_>,
) -> Result<Range, SearchError> {
    Graph::trace(f, region).range(options)
}

impl Graph {
    /// [`range_with`] for a graph, on its region.
    ///
    /// # Errors
    ///
    /// As [`range_with`], and if the graph does not have one result.
    pub fn range(&self, options: &SearchOptions<'_>) -> Result<Range, SearchError> {
        let search = |sign| Search::new(self, sign, options);
        let (outer, inner, searches) =
            (Interval::ENTIRE, Interval::EMPTY, [search(1.0)?, search(-1.0)?]);
        let (minimizers, maximizers, boxes, tolerance_met, complete) = Default::default();
        let mut range = Range {
            outer,
            inner,
            minimizers,
            maximizers,
            boxes,
            tolerance_met,
            complete,
            searches,
        };
        range.resume(options).map(|()| range)
    }
}

impl Range {
    /// Goes on with a search that was stopped, or to a smaller tolerance.
    ///
    /// # Errors
    ///
    /// As [`range_with`]. Nothing has changed then.
    pub fn resume(&mut self, options: &SearchOptions<'_>) -> Result<(), SearchError> {
        let mut run = Run::new(options, TOLERANCE)?;
        self.complete = run_together(&mut self.searches, &mut run);
        self.tolerance_met = self.searches.iter().all(|search| search.meets(run.tolerance));
        let (least, greatest) = (self.searches[0].minimum(), -self.searches[1].minimum());
        let ordered = |lo, hi| Interval::new(lo, hi).unwrap_or(Interval::EMPTY);
        self.outer = ordered(least.inf(), greatest.sup());
        self.inner = ordered(least.sup(), greatest.inf()).intersection(&self.outer);
        [self.minimizers, self.maximizers] = self.searches.each_ref().map(Search::minimizers);
        self.boxes += run.boxes;
        Ok(())
    }
}

impl fmt::Debug for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Range")
            .field("outer", &self.outer)
            .field("inner", &self.inner)
            .field("minimizers", &self.minimizers)
            .field("maximizers", &self.maximizers)
            .field("boxes", &self.boxes)
            .field("tolerance_met", &self.tolerance_met)
            .field("complete", &self.complete)
            .finish_non_exhaustive()
    }
}
