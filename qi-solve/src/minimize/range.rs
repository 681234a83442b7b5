//! The range of a function, from its minimum and its maximum.

use std::fmt;

use qi_core::{Decorated, Decoration, Interval};

use super::{
    TOLERANCE,
    inner::{self, Inner},
    search::{Search, run_together},
};
use crate::{
    graph::{Expr, Function, Graph, Region},
    line::between,
    search::{Run, SearchError, SearchOptions},
    stop::Watch,
};

/// The values of a function at the points of a region where it is defined.
#[derive(Clone)]
#[non_exhaustive]
pub struct Range {
    /// Contains all values, for every value of the parameters.
    pub outer: Interval,
    /// Lies between the values at the two ends of a path on which the function is defined, for every
    /// value of the parameters. So a function without a jump takes all of its members. It is empty if
    /// no two such values are known to differ enough.
    pub inner: Interval,
    /// Whether the function is proven to have no jump on that path, and so to take all of `inner`.
    pub inner_attained: bool,
    /// Contains the infimum of the values.
    pub minimum: Interval,
    /// Contains their supremum.
    pub maximum: Interval,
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
    graph: Graph,
    /// What is proven of the function on the whole region, once that has been tried.
    decoration: Option<Decoration>,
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
    let watch = options.triggers.watch();
    Range::new(Graph::trace(f, region), options, &watch)
}

impl Graph {
    /// [`range_with`] for a graph, on its region.
    ///
    /// # Errors
    ///
    /// As [`range_with`], and if the graph does not have one result.
    pub fn range(&self, options: &SearchOptions<'_>) -> Result<Range, SearchError> {
        Range::new(self.clone(), options, &options.triggers.watch())
    }
}

impl Range {
    fn new(
        graph: Graph,
        options: &SearchOptions<'_>,
        watch: &Watch<'_>,
    ) -> Result<Self, SearchError> {
        let mut range = Self {
            outer: Interval::ENTIRE,
            inner: Interval::EMPTY,
            inner_attained: true,
            minimum: Interval::ENTIRE,
            maximum: Interval::ENTIRE,
            minimizers: Vec::new(),
            maximizers: Vec::new(),
            boxes: 0,
            tolerance_met: false,
            complete: false,
            searches: [Search::new(&graph, 1.0, options)?, Search::new(&graph, -1.0, options)?],
            graph,
            decoration: None,
        };
        range.run(options, watch).map(|()| range)
    }

    /// Goes on with a search that was stopped, or to a smaller tolerance.
    ///
    /// # Errors
    ///
    /// As [`range_with`]. Nothing has changed then.
    pub fn resume(&mut self, options: &SearchOptions<'_>) -> Result<(), SearchError> {
        self.run(options, &options.triggers.watch())
    }

    fn run(&mut self, options: &SearchOptions<'_>, watch: &Watch<'_>) -> Result<(), SearchError> {
        let mut run = Run::new(options, TOLERANCE, watch)?;
        // Before the search, after which there may be no time for it.
        self.decoration = self.decoration.or_else(|| {
            let region: Vec<Decorated> = self.graph.region().iter().map(|&x| x.into()).collect();
            Some(self.graph.try_evaluate(&region, run.stop).ok()?[0].decoration())
        });
        self.complete = run_together(&mut self.searches, &mut run);
        self.tolerance_met = self.searches.iter().all(|search| search.meets(run.tolerance));
        (self.minimum, self.maximum) = (self.searches[0].minimum(), -self.searches[1].minimum());
        self.outer = between(self.minimum.inf(), self.maximum.sup());
        let values = between(self.minimum.sup(), self.maximum.inf()).intersection(&self.outer);
        let ends = self.searches.each_ref().map(Search::best_point);
        let inner = match (self.decoration, ends) {
            (Some(Decoration::Dac | Decoration::Com), _) => Inner { values, is_continuous: true },
            (decoration, [Some(from), Some(to)]) if !values.is_empty() => {
                let (sides, is_defined) =
                    (&self.searches[0].sides, decoration == Some(Decoration::Def));
                inner::along_path(&self.graph, sides, [from, to], values, is_defined, run.stop)
            }
            _ => Inner::EMPTY,
        };
        (self.inner, self.inner_attained) = (inner.values, inner.is_continuous);
        [self.minimizers, self.maximizers] =
            self.searches.each_ref().map(|search| search.minimizers(run.stop));
        self.boxes += run.boxes;
        Ok(())
    }
}

impl fmt::Debug for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Range")
            .field("outer", &self.outer)
            .field("inner", &self.inner)
            .field("inner_attained", &self.inner_attained)
            .field("minimum", &self.minimum)
            .field("maximum", &self.maximum)
            .field("minimizers", &self.minimizers)
            .field("maximizers", &self.maximizers)
            .field("boxes", &self.boxes)
            .field("tolerance_met", &self.tolerance_met)
            .field("complete", &self.complete)
            .finish_non_exhaustive()
    }
}
