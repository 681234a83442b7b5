//! The least and the greatest value of a function in a box.

mod bound;
mod descent;
mod inner;
mod part;
mod range;
mod search;
mod side;

use std::fmt;

use qi_core::Interval;

pub use range::{Range, range, range_with};
use search::{Search, run_together};

use crate::{
    graph::{Expr, Function, Graph, Region},
    search::{Run, SearchError, SearchOptions},
    stop::Watch,
};

const TOLERANCE: f64 = 1e-6;

/// The least value of a function, and where it is taken.
#[derive(Clone)]
#[non_exhaustive]
pub struct Minimum {
    /// Contains the infimum over the points of the region at which the function is defined, for
    /// every value of the parameters. It is empty if there are proven to be no such points.
    pub value: Interval,
    /// Sorted boxes that hold every point at which the minimum is taken.
    pub minimizers: Vec<Vec<Interval>>,
    /// A point at which the function is defined and at most `value.sup()`, if one was found.
    pub point: Option<Vec<f64>>,
    /// The number of boxes examined.
    pub boxes: u64,
    /// Whether `value` is within the tolerance, empty, or beyond all doubles.
    pub tolerance_met: bool,
    /// Whether `value` is within the tolerance, or as narrow as rounding errors, parameters and
    /// singularities let it be.
    pub complete: bool,
    search: Search,
}

/// Encloses the global minimum of `f` in a region, which may be unbounded, to 10⁻⁶.
///
/// ```
/// use qi_core::{Arithmetic, Interval};
/// use qi_solve::{Expr, minimize};
///
/// let valley = |x: Expr, y: Expr| 100.0 * (y - x.sqr()).sqr() + (1.0 - x).sqr() + 3.0;
/// let found = minimize(valley, [Interval::new(-5.0, 5.0)?; 2]);
/// assert!(found.value.contains(3.0) && found.value.wid() < 3e-6);
/// assert!(found.minimizers[0].iter().all(|side| side.contains(1.0)));
/// # Ok::<(), qi_core::IntervalError>(())
/// ```
pub fn minimize<R: Region, Shape>(f: impl Function<R, Shape, Output = Expr>, region: R) -> Minimum {
    minimize_with(f, region, &SearchOptions::default()).expect("the default options are valid")
}

/// [`minimize`], with a choice of enclosure, tolerance, threads and limits.
///
/// # Errors
///
/// If the tolerance is not valid, or the threads cannot be started.
pub fn minimize_with<R: Region, Shape>(
    f: impl Function<R, Shape, Output = Expr>,
    region: R,
    options: &SearchOptions<'_>,
) -> Result<Minimum, SearchError> {
    let watch = options.triggers.watch();
    Minimum::new(&Graph::trace(f, region), options, &watch)
}

impl Graph {
    /// [`minimize_with`] for a graph, in its region.
    ///
    /// # Errors
    ///
    /// As [`minimize_with`], and if the graph does not have one result.
    pub fn minimize(&self, options: &SearchOptions<'_>) -> Result<Minimum, SearchError> {
        Minimum::new(self, options, &options.triggers.watch())
    }
}

impl Minimum {
    fn new(
        graph: &Graph,
        options: &SearchOptions<'_>,
        watch: &Watch<'_>,
    ) -> Result<Self, SearchError> {
        let mut minimum = Self {
            value: Interval::ENTIRE,
            minimizers: Vec::new(),
            point: None,
            boxes: 0,
            tolerance_met: false,
            complete: false,
            search: Search::new(graph, 1.0, options)?,
        };
        minimum.run(options, watch).map(|()| minimum)
    }

    /// Goes on with a search that was stopped, or to a smaller tolerance.
    ///
    /// # Errors
    ///
    /// As [`minimize_with`]. Nothing has changed then.
    pub fn resume(&mut self, options: &SearchOptions<'_>) -> Result<(), SearchError> {
        self.run(options, &options.triggers.watch())
    }

    fn run(&mut self, options: &SearchOptions<'_>, watch: &Watch<'_>) -> Result<(), SearchError> {
        let mut run = Run::new(options, TOLERANCE, watch)?;
        self.complete = run_together(std::slice::from_mut(&mut self.search), &mut run);
        self.value = self.search.minimum();
        self.tolerance_met = self.search.meets(run.tolerance);
        (self.minimizers, self.point) =
            (self.search.minimizers(run.stop), self.search.best_point());
        self.boxes += run.boxes;
        Ok(())
    }
}

impl fmt::Debug for Minimum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Minimum")
            .field("value", &self.value)
            .field("minimizers", &self.minimizers)
            .field("point", &self.point)
            .field("boxes", &self.boxes)
            .field("tolerance_met", &self.tolerance_met)
            .field("complete", &self.complete)
            .finish_non_exhaustive()
    }
}
