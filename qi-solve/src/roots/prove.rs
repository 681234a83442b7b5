//! Proving that a box holds exactly one root, and narrowing it to rounding level.

use qi_core::{Decoration, Interval, RoundingBackend};
use typenum::Unsigned;

use crate::{
    linear::{Entry, Jacobian, Krawczyk, VerifyError, inflated, is_interior},
    program::{Differentiator, Program},
    stop::Stop,
};

/// The most steps in narrowing a root. At a kink each gains a fixed factor, which may be near 1.
const REFINEMENTS: usize = 2048;

/// Equations, as far as Krawczyk's operator needs them.
pub(super) trait System<B: RoundingBackend> {
    /// After a stop, a proof may fail and a root stay wide.
    fn stop(&self) -> Stop<'_>;

    /// The values at a point where the system is continuous.
    fn values(&mut self, x: &[Interval<B>]) -> Vec<Interval<B>>;

    /// What covers all slopes within the box, if the system is defined and continuous on it.
    fn slopes(&mut self, x: &[Interval<B>]) -> Option<Jacobian<B>>;

    /// Krawczyk's operator for a square system on `x`.
    fn operator(&mut self, x: &[Interval<B>]) -> Result<Krawczyk<B>, VerifyError> {
        let slopes = self.slopes(x).ok_or(VerifyError::NotContinuous)?;
        Krawczyk::new(&slopes, x.len(), self.stop()).ok_or(VerifyError::Singular)
    }

    /// `K(x)`, which holds every root in `x`.
    fn krawczyk(&mut self, x: &[Interval<B>]) -> Result<Vec<Interval<B>>, VerifyError> {
        self.operator(x).map(|operator| self.image(&operator, x))
    }

    /// `K(x)` with an operator that was made for `x`, or for a box around it.
    fn image(&mut self, operator: &Krawczyk<B>, x: &[Interval<B>]) -> Vec<Interval<B>> {
        let centre = centre(x);
        let offsets: Vec<Interval<B>> = x.iter().zip(&centre).map(|(x, c)| x - c).collect();
        let (values, stop) = (self.values(&centre), self.stop());
        let (steps, spreads) =
            (operator.correction(&values, stop), operator.spread(&offsets, stop));
        centre
            .iter()
            .zip(steps)
            .zip(spreads)
            .map(|((c, step), spread)| c + (step + spread))
            .collect()
    }

    /// Tries Krawczyk's test on some ever wider boxes around `x`.
    fn prove(&mut self, x: &[Interval<B>], tries: usize) -> Option<Proof<B>> {
        let mut image = x.to_vec();
        for _ in 0..tries {
            let region: Vec<_> = image.iter().zip(x).map(|(y, x)| inflated(&y.hull(x))).collect();
            image = self.krawczyk(&region).ok()?;
            if is_interior(&image, &region) {
                return Some(Proof { root: image, region });
            }
        }
        None
    }

    /// Proves the root to which Newton's method leads from a point.
    fn prove_from(&mut self, mut x: Vec<Interval<B>>) -> Result<Proof<B>, VerifyError> {
        // On a point, Krawczyk's operator is Newton's step. Far away that gains one bit at best.
        for _ in 0..64 + B::Precision::USIZE.ilog2() {
            let image = self.krawczyk(&x)?;
            let has_arrived = |(x, y): (&Interval<B>, &Interval<B>)| (x - y).mig() <= y.wid();
            if !image.iter().all(Interval::is_common) || x.iter().zip(&image).all(has_arrived) {
                break;
            }
            x = centre(&image);
        }
        self.prove(&x, 16).ok_or(VerifyError::NoConvergence)
    }

    /// Narrows a box that holds a root, and on which Krawczyk's test holds, to rounding level.
    ///
    /// A step takes a width `w` to about `ρ·w + δ`, where `δ` is the width that rounding errors and
    /// parameters give the image of a point. It gains `(1 − ρ)·w − δ`, which may be a small part of
    /// `w` far from the limit, but is a small part of `δ` only near it. While the steps are so slow,
    /// Newton's method is tried ever less often: a root that it proves within the box is the same.
    fn refine(&mut self, mut root: Vec<Interval<B>>) -> Vec<Interval<B>> {
        let (part, mut slow_steps) = (B::from_f64(0.0625), 0usize);
        for _ in 0..REFINEMENTS {
            if self.stop().is_requested() {
                break;
            }
            let Ok(operator) = self.operator(&root) else { break };
            let image = self.image(&operator, &root);
            let next: Vec<_> = root.iter().zip(&image).map(|(x, y)| x.intersection(y)).collect();
            if let Some(exact) = self.exact_root(&next) {
                return exact;
            }
            let gains_part_of = |scale: &[Interval<B>]| {
                let gain = |i: usize| root[i].wid().sub_near(&next[i].wid());
                scale.iter().enumerate().any(|(i, side)| gain(i) > side.wid().mul_near(&part))
            };
            if gains_part_of(&root) {
                root = next;
                continue;
            }
            if next == root || !gains_part_of(&self.image(&operator, &centre(&root))) {
                return next;
            }
            (root, slow_steps) = (next, slow_steps + 1);
            if slow_steps.is_power_of_two()
                && let Ok(proof) = self.prove_from(centre(&root))
                && proof.root.iter().zip(&root).all(|(new, old)| new.is_subset(old))
            {
                root = proof.root;
            }
        }
        root
    }

    /// The centre of a box, or zero where a side holds it, if the values there are exactly zero.
    fn exact_root(&mut self, x: &[Interval<B>]) -> Option<Vec<Interval<B>>> {
        let guess = |x: &Interval<B>| if x.contains(B::ZERO) { B::ZERO } else { x.mid() };
        let guess: Vec<_> = x.iter().map(|side| guess(side).to_interval()).collect();
        self.values(&guess).iter().all(|value| *value == Interval::ZERO).then_some(guess)
    }
}

fn centre<B: RoundingBackend>(x: &[Interval<B>]) -> Vec<Interval<B>> {
    x.iter().map(|side| side.mid().to_interval()).collect()
}

/// For every value of the parameters, `region` holds exactly one root, and that lies in `root`.
#[derive(Clone, Debug)]
pub(super) struct Proof<B: RoundingBackend = f64> {
    pub root: Vec<Interval<B>>,
    pub region: Vec<Interval<B>>,
}

/// A program as a system, in doubles.
pub(super) struct Equations<'a> {
    count: usize,
    stop: Stop<'a>,
    differentiator: Differentiator<'a>,
}

impl<'a> Equations<'a> {
    pub fn new(program: &'a Program, stop: Stop<'a>) -> Self {
        let differentiator = Differentiator::new(program, stop);
        Self { count: program.outputs.len(), stop, differentiator }
    }
}

impl System<f64> for Equations<'_> {
    fn stop(&self) -> Stop<'_> {
        self.stop
    }

    fn values(&mut self, x: &[Interval]) -> Vec<Interval> {
        self.differentiator.evaluate(x);
        (0..self.count).map(|i| self.differentiator.output(i)).collect()
    }

    fn slopes(&mut self, x: &[Interval]) -> Option<Jacobian<f64>> {
        let is_bounded = x.iter().all(Interval::is_common);
        if !is_bounded || self.differentiator.evaluate(x) < Decoration::Dac {
            return None;
        }
        let mut slopes = Jacobian::new();
        self.differentiator.jacobian(|i, j, slope| slopes.push((i, j, slope))).ok()?;
        Some(slopes)
    }
}
