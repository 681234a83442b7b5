//! Integrals over a finite interval, by splitting the piece with the largest error.
//!
//! A piece starts with its length times the range of the integrand, which needs no smoothness. When its
//! turn comes, it gets a Gauss–Legendre rule if one is proven accurate enough, and is halved otherwise. This
//! is the method of Petras, "Self-validating integration and approximation of piecewise analytic functions".

use std::collections::BinaryHeap;

use qi_core::{Arithmetic, Decorated, Decoration, Interval, Round, RoundingBackend};
use typenum::Unsigned;

use super::{
    IntegralError, IntegralOptions, at, domain, fraction,
    gauss::{self, Plan, middle_and_half},
    integrand::Integrand,
    larger,
    options::Budget,
    pairwise_sum,
    ranked::Ranked,
    smaller, within,
};
use crate::{
    graph::Graph,
    line::{between, halves, merged},
    stop::Watch,
};

/// More pieces than this are not summed once more after a stop.
const QUICKLY_SUMMED: usize = 1 << 12;

/// An enclosure of an integral.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Integral<B: RoundingBackend = f64> {
    /// Contains the integral, whether or not the tolerance was met.
    pub value: Interval<B>,
    /// Whether the goal of the [`IntegralOptions`] was reached.
    pub tolerance_met: bool,
    /// Whether `value` is within the tolerance, or as narrow as rounding errors and parameters let
    /// it be. If not, the work was stopped, and more of it would help.
    pub complete: bool,
    /// The number of evaluations on intervals and discs.
    pub evaluations: u64,
    /// The pieces on which the integrand is bounded but not proven to be defined, such as the last sliver
    /// of `sqrt(sin(x))` before π. Points at which it is undefined add nothing to `value`.
    pub unproven: Vec<Interval<B>>,
}

struct Piece<B: RoundingBackend> {
    place: Interval<B>,
    /// Contains the mean value of the integrand.
    mean: Interval<B>,
    /// Contains the integral.
    value: Interval<B>,
    /// About how much of the width of `value` more work can remove.
    excess: B,
    is_defined: bool,
    has_rule: bool,
}

impl<B: RoundingBackend> Piece<B> {
    /// A piece that is enclosed by the range of the integrand.
    fn of_range(place: Interval<B>, length: Interval<B>, range: &Decorated<B>) -> Self {
        let is_defined = range.decoration() >= Decoration::Def;
        let mean = if is_defined { range.bounds() } else { range.bounds().hull(&Interval::ZERO) };
        let value = &mean * length;
        Self { place, mean, excess: value.wid(), value, is_defined, has_rule: false }
    }
}

pub(super) struct Quadrature<'a, B: RoundingBackend> {
    f: Integrand<'a, B>,
    /// The integrand in doubles, if the format is finer. An error bound needs few digits.
    rough: Option<Integrand<'a, f64>>,
    budget: Budget<'a>,
    /// Half the length of the whole interval.
    half_length: B,
    /// By excess. Among unbounded pieces the narrowest goes first, so that a pole is soon pinned down.
    open: BinaryHeap<Ranked<(B, B), Piece<B>>>,
    /// The pieces that more work would not improve.
    closed: Vec<Piece<B>>,
    /// The enclosures of limits, where the integrand is not proven to be defined.
    unproven_limits: Vec<Interval<B>>,
}

impl<'a, B: RoundingBackend> Quadrature<'a, B> {
    /// More nodes than this gain less than a split does.
    const MAX_ORDER: usize = B::Precision::USIZE / 2 + 24;

    /// For bounded limits, in either order.
    pub fn integrate(
        graph: &'a Graph,
        from: Interval<B>,
        to: Interval<B>,
        options: &IntegralOptions<'_>,
        watch: &'a Watch<'_>,
    ) -> Result<Integral<B>, IntegralError> {
        if to.sup() < from.inf() {
            let reversed = Self::integrate(graph, to, from, options, watch)?;
            return Ok(Integral { value: -reversed.value, ..reversed });
        }
        let (budget, span) = (options.budget(watch)?, from.hull(&to));
        let mut quadrature = Self {
            f: Integrand::new(graph, budget.stop)?,
            rough: (B::Precision::USIZE > 53)
                .then(|| Integrand::new(graph, budget.stop))
                .transpose()?,
            budget,
            half_length: span.rad(),
            open: BinaryHeap::new(),
            closed: Vec::new(),
            unproven_limits: Vec::new(),
        };
        if from.sup() < to.inf() {
            // Between a limit and the inner end of its enclosure lies a sliver of unknown length.
            quadrature.add_sliver(&from, at(from.sup()) - &from)?;
            quadrature.add_sliver(&to, &to - at(to.inf()))?;
            let whole = quadrature.piece_on(between(from.sup(), to.inf()))?;
            quadrature.keep(whole);
        } else {
            quadrature.add_sliver(&span, to - from)?;
        }
        quadrature.run(options)
    }

    /// Works in rounds that grow with the number of pieces, so that summing them all stays cheap.
    fn run(mut self, options: &IntegralOptions<'_>) -> Result<Integral<B>, IntegralError> {
        let mut value = Interval::ENTIRE;
        loop {
            let values: Vec<_> = self.pieces().map(|piece| piece.value.clone()).collect();
            value = value.intersection(&pairwise_sum(&values));
            let (excess, rounding) = self.errors();
            let at_precision = excess.is_finite() && excess <= fraction(&rounding, 8.0);
            let tolerance_met = options.is_met(&value, at_precision);
            let complete = tolerance_met || at_precision;
            if complete || self.budget.is_spent(self.evaluations()) {
                return self.answer(value, tolerance_met, complete);
            }
            // If every rule errs by this much in the mean, together they add 1/16 of the width in view.
            let width = larger(options.goal(&value), rounding);
            let allowance = fraction(&width, 64.0).div_near(&self.half_length);
            for _ in 0..=values.len() / 8 {
                if self.budget.is_spent(self.evaluations()) {
                    break;
                }
                let Some(worst) = self.open.pop() else { break };
                self.improve(worst.item, &allowance)?;
            }
            if values.len() > QUICKLY_SUMMED && value.is_common() && self.budget.is_interrupted() {
                return self.answer(value, false, false);
            }
        }
    }

    fn answer(
        mut self,
        value: Interval<B>,
        tolerance_met: bool,
        complete: bool,
    ) -> Result<Integral<B>, IntegralError> {
        let unproven = self.check_domain()?;
        Ok(Integral { value, tolerance_met, complete, evaluations: self.evaluations(), unproven })
    }

    /// Where the integrand is not proven defined. An error if it is not proven bounded everywhere.
    fn check_domain(&mut self) -> Result<Vec<Interval<B>>, IntegralError> {
        if let Some(worst) = self.open.peek().filter(|worst| !worst.item.mean.is_common()) {
            return Err(IntegralError::BudgetSpent(worst.item.place.convert()));
        }
        let doubtful =
            self.pieces().filter(|piece| !piece.is_defined).map(|piece| piece.place.clone());
        let (doubtful, resolution) = (doubtful.collect(), self.resolution());
        let mut unproven = domain::narrow_down(&mut self.f, doubtful, &resolution, self.budget)?;
        unproven.append(&mut self.unproven_limits);
        Ok(merged(unproven))
    }

    /// Floats crowd around zero. A search for one point there ends at twice the digits of the format.
    fn resolution(&self) -> B {
        let u = B::unit_roundoff();
        u.mul_near(&u).mul_near(&smaller(B::ONE, self.half_length.clone()))
    }

    fn pieces(&self) -> impl Iterator<Item = &Piece<B>> {
        self.closed.iter().chain(self.open.iter().map(|entry| &entry.item))
    }

    fn evaluations(&self) -> u64 {
        self.f.evaluations + self.rough.as_ref().map_or(0, |f| f.evaluations)
    }

    /// Estimates of the width that more work can remove, and of the width that it cannot.
    fn errors(&self) -> (B, B) {
        self.pieces().fold((B::ZERO, B::ZERO), |(excess, rounding), piece| {
            let last_digit = piece.value.mig().mul_near(&B::unit_roundoff());
            // An unbounded piece has no estimate but NaN, which `larger` passes over.
            let own = larger(last_digit, piece.value.wid().sub_near(&piece.excess));
            (excess.add_near(&piece.excess), rounding.add_near(&own))
        })
    }

    fn piece_on(&mut self, place: Interval<B>) -> Result<Piece<B>, IntegralError> {
        let [_, half] = middle_and_half(&place);
        let range = self.f.range_or_refusal(&place)?;
        Ok(Piece::of_range(place, half * 2.0, &range))
    }

    fn add_sliver(
        &mut self,
        place: &Interval<B>,
        length: Interval<B>,
    ) -> Result<(), IntegralError> {
        if place.is_singleton() {
            return Ok(());
        }
        let resolution = self.resolution();
        let range = domain::bounded_range(&mut self.f, place, &resolution, self.budget)?;
        let piece = Piece::of_range(place.clone(), length, &range);
        // Part of it may lie beyond the limit, so it is not searched for undefined points.
        self.unproven_limits.extend((!piece.is_defined).then(|| place.clone()));
        self.close(Piece { is_defined: true, ..piece })
    }

    fn keep(&mut self, piece: Piece<B>) {
        if piece.excess == B::ZERO {
            self.closed.push(piece);
        } else {
            self.open
                .push(Ranked { rank: (piece.excess.clone(), -piece.place.wid()), item: piece });
        }
    }

    fn close(&mut self, piece: Piece<B>) -> Result<(), IntegralError> {
        if !piece.value.is_common() {
            return Err(IntegralError::Unbounded(piece.place.convert()));
        }
        self.closed.push(Piece { excess: B::ZERO, ..piece });
        Ok(())
    }

    /// Gives the piece a rule, or halves it, or closes it.
    fn improve(&mut self, piece: Piece<B>, allowance: &B) -> Result<(), IntegralError> {
        if piece.has_rule {
            return self.split(piece);
        }
        let (noise, size) = self.probe(&piece.place);
        // Rounded up, as the error bound is: no rule meets a goal that has underflowed to zero.
        let goal =
            larger(size.mul_near(&B::unit_roundoff()), noise.clone()).div_up(&B::from_f64(16.0));
        if let Some(better) = self.with_rule(&piece, &larger(goal, allowance.clone())) {
            self.keep(better);
            Ok(())
        } else if piece.value.is_common()
            && piece.mean.wid() <= noise.add_near(&fraction(&noise, 8.0))
        {
            self.close(piece)
        } else {
            self.split(piece)
        }
    }

    /// From two inner points: how wide a value is even at a point, and about how large.
    fn probe(&mut self, place: &Interval<B>) -> (B, B) {
        // Not a short binary fraction, where a kink or a zero is likely.
        let values = gauss::values_at(&mut self.f, place, &Interval::exact(0.577));
        if !values.iter().all(Interval::is_common) {
            return (B::ZERO, B::ZERO);
        }
        let [a, b] = values;
        (smaller(a.wid(), b.wid()), larger(a.mig(), b.mig()))
    }

    /// The piece with a rule that errs by at most `goal` in the mean, if there is one.
    fn with_rule(&mut self, piece: &Piece<B>, goal: &B) -> Option<Piece<B>> {
        let Plan { order, truncation } = self.plan(piece, goal)?;
        let sum = gauss::mean(&mut self.f, &piece.place, order, self.budget)?;
        let [_, half] = middle_and_half(&piece.place);
        let length = half * 2.0;
        let excess = if truncation > fraction(&sum.wid(), 8.0) {
            (within(truncation.clone()) * &length).wid()
        } else {
            B::ZERO
        };
        let mean = (sum + within(truncation)).intersection(&piece.mean);
        let (place, value) = (piece.place.clone(), &mean * length);
        value.is_common().then(|| Piece {
            place,
            mean,
            value,
            excess,
            is_defined: true,
            has_rule: true,
        })
    }

    /// Plans in doubles if they see the piece and the integrand on it as well as the format does.
    fn plan(&mut self, piece: &Piece<B>, goal: &B) -> Option<Plan<B>> {
        let faithful = |rough: &Interval, fine: &Interval<B>| {
            rough.is_common() && B::from_f64(rough.wid() * 0.99) <= fine.wid()
        };
        let (place, rough_goal) = (piece.place.convert(), goal.to_f64(Round::Down));
        // The powers of ρ must not underflow before they reach the goal.
        if let Some(rough) = &mut self.rough
            && B::Precision::USIZE <= 512
            && rough_goal >= 1e-280
            && place.convert() == piece.place
            && faithful(&rough.range(place).bounds(), &piece.mean)
        {
            let Plan { order, truncation } =
                gauss::plan(rough, &place, &rough_goal, Self::MAX_ORDER)?;
            return Some(Plan { order, truncation: B::from_f64(truncation) });
        }
        gauss::plan(&mut self.f, &piece.place, goal, Self::MAX_ORDER)
    }

    fn split(&mut self, piece: Piece<B>) -> Result<(), IntegralError> {
        let is_pole = !piece.mean.is_common() && piece.place.wid() < self.resolution();
        let Some([left, right]) = halves(&piece.place).filter(|_| !is_pole) else {
            return self.close(piece);
        };
        let halves = [self.piece_on(left)?, self.piece_on(right)?];
        // After a stop, nothing may be known of the halves.
        if self.budget.stop.has_stopped() {
            self.keep(piece);
        } else {
            halves.into_iter().for_each(|half| self.keep(half));
        }
        Ok(())
    }
}
