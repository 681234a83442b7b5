//! All roots of a system in a box.

mod distinct;
mod exclude;
mod explore;
mod prove;
mod search;
mod verify;

use std::fmt;

use qi_core::Interval;

use search::Search;
pub use verify::{Guess, verify_root};

use crate::{
    graph::{Function, Graph, Region},
    search::{Run, SearchError, SearchOptions},
    stop::Watch,
};

const TOLERANCE: f64 = 1e-10;

/// Where the roots are. No root of the region lies outside `unique`, `undecided` and `remaining`.
///
/// Each box has one interval for each variable, and each list is sorted by lower bounds.
#[derive(Clone)]
#[non_exhaustive]
pub struct Roots {
    /// Disjoint boxes that each hold exactly one root, for every value of the parameters.
    ///
    /// One may reach across the border of the region, and its root may then lie outside. It does so
    /// by at most 10⁻¹⁰ of the size of the border, or of the width of the region up to 1.
    pub unique: Vec<Vec<Interval>>,
    /// Merged boxes that may hold any number of roots: around multiple roots, continua and jumps,
    /// and around a root that a parameter may move out of the region.
    pub undecided: Vec<Vec<Interval>>,
    /// The boxes that a search has not come to, if it was stopped.
    pub remaining: Vec<Vec<Interval>>,
    /// The number of boxes examined.
    pub boxes: u64,
    /// Whether nothing remains.
    pub complete: bool,
    search: Search,
}

/// Finds all points of a region, which may be unbounded, at which every result of `f` is zero.
///
/// A root can be proven only if it is simple and there are as many equations as variables.
///
/// ```
/// use qi_core::{Arithmetic, Interval};
/// use qi_solve::{Expr, roots};
///
/// let circle_and_line = |x: Expr, y: Expr| (x.sqr() + y.sqr() - 2.0, x - y);
/// let found = roots(circle_and_line, [Interval::ENTIRE; 2]);
/// assert!(found.complete && found.undecided.is_empty() && found.unique.len() == 2);
/// assert!(found.unique[0][0].contains(-1.0) && found.unique[1][0].contains(1.0));
/// ```
pub fn roots<R: Region, Shape>(f: impl Function<R, Shape>, region: R) -> Roots {
    roots_with(f, region, &SearchOptions::default()).expect("the default options are valid")
}

/// [`roots`], with a choice of method, tolerance, threads and limits.
///
/// # Errors
///
/// If the tolerance is not valid, or the threads cannot be started.
pub fn roots_with<R: Region, Shape>(
    f: impl Function<R, Shape>,
    region: R,
    options: &SearchOptions<'_>,
) -> Result<Roots, SearchError> {
    let watch = options.triggers.watch();
    Roots::new(Graph::trace(f, region), options, &watch)
}

impl Graph {
    /// [`roots_with`] for a graph, in its region.
    ///
    /// # Errors
    ///
    /// As [`roots_with`].
    pub fn roots(&self, options: &SearchOptions<'_>) -> Result<Roots, SearchError> {
        Roots::new(self.clone(), options, &options.triggers.watch())
    }
}

impl Roots {
    fn new(
        graph: Graph,
        options: &SearchOptions<'_>,
        watch: &Watch<'_>,
    ) -> Result<Self, SearchError> {
        let mut roots = Self {
            unique: Vec::new(),
            undecided: Vec::new(),
            remaining: Vec::new(),
            boxes: 0,
            complete: false,
            search: Search::new(graph),
        };
        roots.run(options, watch).map(|()| roots)
    }

    /// Goes on with what remains, and with undecided boxes if the tolerance is now smaller.
    ///
    /// # Errors
    ///
    /// As [`roots_with`]. Nothing has changed then.
    pub fn resume(&mut self, options: &SearchOptions<'_>) -> Result<(), SearchError> {
        self.run(options, &options.triggers.watch())
    }

    fn run(&mut self, options: &SearchOptions<'_>, watch: &Watch<'_>) -> Result<(), SearchError> {
        let mut run = Run::new(options, TOLERANCE, watch)?;
        self.search.run(&mut run);
        [self.unique, self.undecided, self.remaining] = self.search.answer();
        self.boxes += run.boxes;
        self.complete = self.remaining.is_empty();
        Ok(())
    }
}

impl fmt::Debug for Roots {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Roots")
            .field("unique", &self.unique)
            .field("undecided", &self.undecided)
            .field("remaining", &self.remaining)
            .field("boxes", &self.boxes)
            .field("complete", &self.complete)
            .finish_non_exhaustive()
    }
}
