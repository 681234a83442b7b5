//! One root from a guess, at any precision.

use qi_core::{Decorated, Decoration, Dual, Interval, RoundingBackend};

use super::prove::{Proof, System};
use crate::{
    graph::{Evaluator, Expr, Function, Graph, Outputs, Region},
    linear::{Entry, Jacobian, VerifyError, is_interior},
    stop::Stop,
};

/// A point: one float of the format `B`, or an array, slice or vector with one for each variable.
pub trait Guess<B: RoundingBackend> {
    /// The box of the same shape, which decides how the function takes its arguments.
    type Region: Region;

    /// The value of each variable.
    fn coordinates(&self) -> &[B];

    /// The smallest box of doubles around the point.
    fn region(&self) -> Self::Region;
}

impl<B: RoundingBackend> Guess<B> for B {
    type Region = Interval;

    fn coordinates(&self) -> &[B] {
        std::slice::from_ref(self)
    }

    fn region(&self) -> Interval {
        Entry::<B>::to_interval(self).convert()
    }
}

impl<B: RoundingBackend, const N: usize> Guess<B> for [B; N] {
    type Region = [Interval; N];

    fn coordinates(&self) -> &[B] {
        self
    }

    fn region(&self) -> [Interval; N] {
        self.each_ref().map(B::region)
    }
}

macro_rules! impl_list {
    ($($list:ty),*) => {$(
        impl<B: RoundingBackend> Guess<B> for $list {
            type Region = Vec<Interval>;

            fn coordinates(&self) -> &[B] {
                self
            }

            fn region(&self) -> Vec<Interval> {
                self.iter().map(B::region).collect()
            }
        }
    )*};
}

impl_list!(&[B], Vec<B>, &Vec<B>);

/// Improves a guess by Newton's method, and returns a box that is proven to hold exactly one root.
/// The precision is that of the guess, and the box as narrow as rounding errors and parameters allow.
///
/// Only the branches that `f` takes at the guess are followed. `f` is called twice: at the guess,
/// and around the root.
///
/// ```
/// use qi_core::{Arithmetic, DoubleDouble};
/// use qi_solve::{Expr, verify_root};
///
/// let root = verify_root(|x: Expr| x.sqr() - 2.0, DoubleDouble::from(1.4))?;
/// assert!(root[0].wid() < DoubleDouble::from(1e-30));
/// # Ok::<(), qi_solve::VerifyError>(())
/// ```
///
/// # Errors
///
/// If the system is not square, if the guess is not finite, or if no root can be proven.
pub fn verify_root<B: RoundingBackend, G: Guess<B>, Shape>(
    f: impl Function<G::Region, Shape> + Clone,
    guess: G,
) -> Result<Vec<Interval<B>>, VerifyError> {
    let at_guess = Graph::trace(f.clone(), guess.region());
    let region = Precise::new(&at_guess)?.prove_near(guess.coordinates())?.region;
    // Newton's method has left the region of that trace, and `f` may have acted on a comparison
    // without recording it. So the proof that counts is on a trace of its own region.
    let variables: Vec<Expr> = region.iter().cloned().map(Expr::from).collect();
    let at_root = Graph::new(&variables, &f.call(&variables).into_vec());
    let mut system = Precise::new(&at_root)?;
    let root = system.krawczyk(&region).ok().filter(|root| is_interior(root, &region));
    Ok(system.refine(root.ok_or(VerifyError::NoConvergence)?))
}

impl Graph {
    /// [`verify_root`] for a graph. The box holds one root for every value of the parameters.
    ///
    /// # Errors
    ///
    /// As [`verify_root`], and if the guess does not have one entry for each variable.
    pub fn verify_root<B: RoundingBackend>(
        &self,
        guess: &[B],
    ) -> Result<Vec<Interval<B>>, VerifyError> {
        let mut system = Precise::new(self)?;
        let proof = system.prove_near(guess)?;
        Ok(system.refine(proof.root))
    }
}

/// A graph as a square system, in any format.
struct Precise<'a, B: RoundingBackend> {
    equations: usize,
    values: Evaluator<'a, Interval<B>>,
    slopes: Evaluator<'a, Dual<Decorated<B>>>,
}

impl<'a, B: RoundingBackend> Precise<'a, B> {
    fn new(graph: &'a Graph) -> Result<Self, VerifyError> {
        let (equations, unknowns) = (graph.output_count(), graph.region().len());
        if equations != unknowns {
            return Err(VerifyError::Shape { equations, unknowns });
        }
        Ok(Self {
            equations,
            values: graph.evaluator(|parameter| parameter.convert()),
            slopes: graph.evaluator(|parameter| Dual::from_value(parameter.convert().into())),
        })
    }

    /// Checks the guess, and proves the root to which it leads.
    fn prove_near(&mut self, guess: &[B]) -> Result<Proof<B>, VerifyError> {
        if guess.len() != self.equations {
            return Err(VerifyError::Shape { equations: self.equations, unknowns: guess.len() });
        }
        if !guess.iter().all(B::is_finite) {
            return Err(VerifyError::NotFinite);
        }
        self.prove_from(guess.iter().map(B::to_interval).collect())
    }
}

impl<B: RoundingBackend> System<B> for Precise<'_, B> {
    fn stop(&self) -> Stop<'_> {
        Stop::NEVER
    }

    fn values(&mut self, x: &[Interval<B>]) -> Vec<Interval<B>> {
        self.values.evaluate(x)
    }

    fn slopes(&mut self, x: &[Interval<B>]) -> Option<Jacobian<B>> {
        let variables =
            x.iter().enumerate().map(|(j, side)| Dual::variable(side.clone().into(), j));
        let mut slopes = Jacobian::new();
        for (i, result) in self.slopes.evaluate(&variables.collect::<Vec<_>>()).iter().enumerate() {
            if result.value().decoration() < Decoration::Dac {
                return None;
            }
            slopes.extend((0..x.len()).map(|j| (i, j, result.partial(j).bounds())));
        }
        slopes.retain(|(_, _, slope)| *slope != Interval::ZERO);
        Some(slopes)
    }
}
