//! The midpoint rule over one period, after Yushina, "Construction of a complex disc arithmetic system".
//!
//! If `f` has the period 2π and is analytic on `|Im z| ≤ d`, with `|f| ≤ M` on the edge, its Fourier
//! coefficients are at most `M·e^(−d|k|)`. The rule with `n` nodes mistakes those whose index is a multiple
//! of `n` for the mean, and no others. So it errs by at most `4πM/(e^(dn) − 1)`.

use qi_core::{Arithmetic, Interval, Round, RoundingBackend};

use super::{
    IntegralError, IntegralOptions, at, count, fraction,
    integrand::{Integrand, check_shape},
    larger,
    options::Budget,
    pairwise_sum, period, strip, within,
};
use crate::{
    graph::{Expr, Graph},
    stop::{Stopped, Watch},
};

/// An enclosure of an integral over `[0, 2π]`, with the parts of its proof.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PeriodicIntegral<B: RoundingBackend = f64> {
    /// Contains the integral, whether or not the tolerance was met: `sum ± truncation`.
    pub value: Interval<B>,
    /// Whether the goal of the options was reached.
    pub tolerance_met: bool,
    /// Whether `value` is within the tolerance, or as narrow as rounding errors and parameters let
    /// it be. If not, more nodes would help.
    pub complete: bool,
    /// The number of evaluations on intervals and discs.
    pub evaluations: u64,
    /// The half-width `d` of the strip on which the integrand was proven analytic.
    pub strip: f64,
    /// A bound `M` on the modulus of the integrand on the strip.
    pub modulus_bound: B,
    /// The number `n` of nodes, which are the odd multiples of `π/n`.
    pub nodes: u64,
    /// Contains the result of the rule.
    pub sum: Interval<B>,
    /// A bound on the error of the rule: `4πM/(e^(dn) − 1)`.
    pub truncation: B,
}

/// Encloses the integral over `[0, 2π]` of an analytic function with that period, in the format `B`.
///
/// The period is proven from the expression: `x` may enter only through sines, cosines and tangents of
/// arguments such as `3x + 1`, `x − sin x` or `x/2`, in a way that repeats.
///
/// ```
/// # use {qi_core::Arithmetic, qi_solve::{IntegralOptions, integrate_periodic}};
/// let options = IntegralOptions::default().strip(1.0).nodes(40);
/// let pi = integrate_periodic::<f64>(|x| 2.0 / (5.0 + 3.0 * x.cos()), &options)?;
/// assert!(pi.value.contains(std::f64::consts::PI) && pi.value.wid() < 1e-14);
/// # Ok::<(), qi_solve::IntegralError>(())
/// ```
///
/// # Errors
///
/// If the period is not proven. If the integrand is not proven analytic on the strip: the error says where.
/// If its bound on the strip overflows, or an option is not valid.
pub fn integrate_periodic<B: RoundingBackend>(
    f: impl FnOnce(Expr) -> Expr,
    options: &IntegralOptions<'_>,
) -> Result<PeriodicIntegral<B>, IntegralError> {
    let watch = options.triggers.watch();
    prove_and_integrate(&Graph::trace(f, strip::overlapping_period()), options, &watch)
}

/// [`integrate_periodic`], where **the caller vouches that `f(x + 2π) = f(x)`** for all real `x`. If that is
/// false, the result may miss the integral. All else is still proven.
///
/// # Errors
///
/// If the integrand is not proven analytic and bounded on the strip, or an option is not valid.
pub fn integrate_assuming_periodic<B: RoundingBackend>(
    f: impl FnOnce(Expr) -> Expr,
    options: &IntegralOptions<'_>,
) -> Result<PeriodicIntegral<B>, IntegralError> {
    let watch = options.triggers.watch();
    midpoint_rule(&Graph::trace(f, strip::overlapping_period()), options, &watch)
}

impl Graph {
    /// [`integrate_periodic`] for a graph of one variable, whose region covers `[−1, 7]`.
    ///
    /// # Errors
    ///
    /// As [`integrate_periodic`], and if the graph does not have one variable, one result and such a region.
    pub fn integrate_periodic<B: RoundingBackend>(
        &self,
        options: &IntegralOptions<'_>,
    ) -> Result<PeriodicIntegral<B>, IntegralError> {
        check_shape(self, &strip::overlapping_period())?;
        prove_and_integrate(self, options, &options.triggers.watch())
    }
}

fn prove_and_integrate<B: RoundingBackend>(
    graph: &Graph,
    options: &IntegralOptions<'_>,
    watch: &Watch<'_>,
) -> Result<PeriodicIntegral<B>, IntegralError> {
    match period::is_periodic(graph, watch.stop()) {
        Ok(true) => midpoint_rule(graph, options, watch),
        Ok(false) => Err(IntegralError::NotProvenPeriodic),
        Err(Stopped) => Err(IntegralError::BudgetSpent(strip::overlapping_period())),
    }
}

/// The nodes of a first look at the size of the integral and of its rounding errors.
const FIRST_NODES: u64 = 7;

fn midpoint_rule<B: RoundingBackend>(
    graph: &Graph,
    options: &IntegralOptions<'_>,
    watch: &Watch<'_>,
) -> Result<PeriodicIntegral<B>, IntegralError> {
    let budget = options.budget(watch)?;
    let mut f = Integrand::<B>::new(graph, budget.stop)?;
    let widest = match options.strip {
        Some(d) => strip::prove_analytic(&mut f, d, budget).map(|()| d)?,
        None => strip::widest(&mut f, budget.up_to(budget.evaluations / 2))?,
    };
    let mut nodes = options.nodes.unwrap_or(FIRST_NODES);
    let mut sum = midpoint_sum(&mut f, nodes, budget).unwrap_or(Interval::ENTIRE);
    let d = options.strip.unwrap_or_else(|| best_strip(&mut f, widest, &sum, options, budget));
    let modulus_bound = strip::modulus_bound(&mut f, d, 64.0, budget);
    if !modulus_bound.is_finite() || !sum.is_common() {
        return Err(if budget.is_spent(f.evaluations) {
            IntegralError::BudgetSpent(strip::overlapping_period())
        } else {
            IntegralError::UnboundedOnStrip(d)
        });
    }
    loop {
        let decay = (count::<B>(nodes) * d).exp_m1();
        let truncation = (at(modulus_bound.clone()) / decay * Interval::pi() * 4.0).sup();
        let value = &sum + within(truncation.clone());
        let at_precision = truncation <= larger(fraction(&sum.wid(), 8.0), B::underflow_bound());
        let tolerance_met = options.is_met(&value, at_precision);
        let complete = tolerance_met || at_precision;

        let needed = nodes_needed(d, &modulus_bound, &allowance(&sum, options)).ceil() as u64;
        let next = needed.max(nodes + 1).min(budget.evaluations.saturating_sub(f.evaluations));
        if options.nodes.is_none()
            && !complete
            && next > nodes
            && let Some(finer) = midpoint_sum(&mut f, next, budget)
        {
            (nodes, sum) = (next, finer);
            continue;
        }
        return Ok(PeriodicIntegral {
            value,
            tolerance_met,
            complete,
            evaluations: f.evaluations,
            strip: d,
            modulus_bound,
            nodes,
            sum,
            truncation,
        });
    }
}

/// The result of the rule, unless the work is interrupted.
fn midpoint_sum<B: RoundingBackend>(
    f: &mut Integrand<'_, B>,
    nodes: u64,
    budget: Budget<'_>,
) -> Option<Interval<B>> {
    let pi = Interval::<B>::pi();
    let value = |l| {
        Some(f.value(&pi * count(2 * l + 1) / count(nodes))).filter(|_| !budget.is_interrupted())
    };
    let values = (0..nodes).map(value).collect::<Option<Vec<_>>>()?;
    Some(pairwise_sum(&values) / count(nodes) * pi * 2.0)
}

/// The truncation error to aim at: well inside the tolerance, or else below the rounding errors.
fn allowance<B: RoundingBackend>(sum: &Interval<B>, options: &IntegralOptions<'_>) -> B {
    larger(
        B::underflow_bound(),
        larger(fraction(&options.goal(sum), 8.0), fraction(&sum.wid(), 32.0)),
    )
}

/// About the `n` at which the error bound falls to `allowance`.
fn nodes_needed<B: RoundingBackend>(d: f64, modulus_bound: &B, allowance: &B) -> f64 {
    (ln(modulus_bound) - ln(allowance) + (4.0 * std::f64::consts::PI).ln()).max(1.0) / d
}

/// About `ln x`, also for an `x` beyond the range of doubles.
fn ln<B: RoundingBackend>(x: &B) -> f64 {
    at(x.clone()).ln().sup().to_f64(Round::Nearest)
}

/// A wider strip speeds up the decay, but raises `M`. This halves the strip as long as that pays.
fn best_strip<B: RoundingBackend>(
    f: &mut Integrand<'_, B>,
    widest: f64,
    sum: &Interval<B>,
    options: &IntegralOptions<'_>,
    budget: Budget<'_>,
) -> f64 {
    let allowance = allowance(sum, options);
    let (mut best, mut least_cost) = (widest, f64::INFINITY);
    for d in (0..24).map(|halvings| widest / f64::from(1 << halvings)) {
        let bound = strip::modulus_bound(f, d, 4.0, budget.up_to(budget.evaluations / 4 * 3));
        let cost = match options.nodes {
            Some(nodes) => ln(&bound) - d * nodes as f64,
            None => nodes_needed(d, &bound, &allowance),
        };
        if cost < least_cost {
            (best, least_cost) = (d, cost);
        } else if least_cost < f64::INFINITY || budget.is_interrupted() {
            break;
        }
    }
    best
}
