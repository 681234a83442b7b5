//! Code over [`Real`](super::Real) as a graph for the solvers, or the reason why it is none.

use qi_solve::{Expr, Graph, Outputs, Region};

use super::{data::Output, enclose::enclose, enclosing::Arguments, error::EncloseError};

/// Records a function of [`Real`](super::Real)s on a region. Each solver is a method of the [`Graph`].
///
/// The function takes its arguments in one of the ways of [`Arguments`], with one real for each
/// interval of the region.
///
/// ```
/// use qi::{Real, SearchOptions, prelude::*, twin::Cause};
///
/// let graph = qi::twin::trace(|x: Real| if x < real!(0.0) { x * x } else { x }, iv!(-2, 1))?;
/// assert!(graph.range(&SearchOptions::default())?.maximum.contains(4.0));
///
/// let error = qi::twin::trace(|x: Real| x.next_up(), iv!(-2, 1)).unwrap_err();
/// assert_eq!(error.cause(), &Cause::Unsupported("`next_up`"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// As for [`enclose`]. There, [`enclosing`](super::enclosing) would give the solver a function of which
/// nothing is known.
#[track_caller]
pub fn trace<F, R: Region, Shape, M, TracedShape>(f: F, region: R) -> Result<Graph, EncloseError>
where
    F: Arguments<Expr, Shape, Result: Output<Expr, M, Enclosed: Outputs>>,
    // This holds if a solver takes `enclosing(f)` on the region, and so if their sizes agree.
    fn(F::Inputs) -> Expr: qi_solve::Function<R, TracedShape>,
{
    let variables: Vec<Expr> = region.intervals().iter().map(|&x| x.into()).collect();
    let results = enclose(|x| f.call(x), &variables)?;
    Ok(Graph::new(&variables, &results.into_vec()))
}
