//! One root from a guess, at any precision.

use qi_core::{Decorated, Decoration, Dual, Interval, RoundingBackend, typenum::Unsigned};

use super::prove::System;
use crate::{
    graph::{Evaluator, Function, Graph, Region},
    linear::{Entry, Jacobian, VerifyError},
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

/// Improves a guess by Newton's method, and returns a box of rounding level that is proven to hold
/// exactly one root. The precision is that of the guess.
///
/// Only the branches that `f` takes at the guess are followed.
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
    f: impl Function<G::Region, Shape>,
    guess: G,
) -> Result<Vec<Interval<B>>, VerifyError> {
    Graph::trace(f, guess.region()).verify_root(guess.coordinates())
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
        let equations = self.output_count();
        if let Some(unknowns) =
            [self.region().len(), guess.len()].into_iter().find(|&n| n != equations)
        {
            return Err(VerifyError::Shape { equations, unknowns });
        }
        if !guess.iter().all(B::is_finite) {
            return Err(VerifyError::NotFinite);
        }
        let mut system = Precise {
            values: self.evaluator(|parameter| parameter.convert()),
            slopes: self.evaluator(|parameter| Dual::from_value(parameter.convert().into())),
        };
        // On a point, Krawczyk's operator is Newton's step. Far away that gains one bit at best.
        let mut x: Vec<Interval<B>> = guess.iter().map(B::to_interval).collect();
        for _ in 0..64 + B::Precision::USIZE.ilog2() {
            let image = system.krawczyk(&x)?;
            let has_arrived = |(x, y): (&Interval<B>, &Interval<B>)| (x - y).mig() <= y.wid();
            if !image.iter().all(Interval::is_common) || x.iter().zip(&image).all(has_arrived) {
                break;
            }
            x = image.iter().map(|side| side.mid().to_interval()).collect();
        }
        let proof = system.prove(&x, 16).ok_or(VerifyError::NoConvergence)?;
        Ok(system.refine(proof.root))
    }
}

/// A graph as a system, in any format.
struct Precise<'a, B: RoundingBackend> {
    values: Evaluator<'a, Interval<B>>,
    slopes: Evaluator<'a, Dual<Decorated<B>>>,
}

impl<B: RoundingBackend> System<B> for Precise<'_, B> {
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
