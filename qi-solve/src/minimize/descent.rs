//! A local search for a low point, by projected L-BFGS steps. It proves nothing.

use std::collections::VecDeque;

use qi_core::{Decoration, Interval};

use super::side::Side;
use crate::{boxes::point, program::Differentiator, stop::Stop};

/// The number of past steps that shape the next.
const MEMORY: usize = 8;

struct Station {
    x: Vec<f64>,
    value: f64,
    /// Zero where a border of the region is in the way.
    gradient: Vec<f64>,
}

/// A point of the region at which the first output is at most what it is at `start`.
pub(super) fn descend(
    function: &mut Differentiator<'_>,
    start: &[f64],
    region: &[Side],
    stop: Stop<'_>,
) -> Vec<f64> {
    let Some(mut here) = visit(function, start.to_vec(), f64::INFINITY, region) else {
        return start.to_vec();
    };
    // Each step, with the change of the gradient along it.
    let mut history: VecDeque<[Vec<f64>; 2]> = VecDeque::new();
    for _ in 0..100 + 20 * start.len() {
        let direction = direction(&here.gradient, &history);
        let mut lengths = (0..24).take_while(|_| !stop.has_stopped()).map(|k| 0.25f64.powi(k));
        let next = lengths.find_map(|length| {
            let moved = here
                .x
                .iter()
                .zip(&direction)
                .zip(region)
                .map(|((x, d), side)| side.clamp(x - length * d));
            visit(function, moved.collect(), here.value, region)
        });
        let Some(next) = next else { break };
        let change = |new: &[f64], old: &[f64]| new.iter().zip(old).map(|(a, b)| a - b).collect();
        let pair: [Vec<f64>; 2] =
            [change(&next.x, &here.x), change(&next.gradient, &here.gradient)];
        if dot(&pair[0], &pair[1]) > 0.0 {
            history.truncate(MEMORY - 1);
            history.push_front(pair);
        } else {
            history.clear();
        }
        let gain = here.value - next.value;
        here = next;
        if gain <= 1e-14 * here.value.abs().max(1e-6) || stop.is_requested() {
            break;
        }
    }
    here.x
}

/// The station at `x`, if the function is defined there and below `ceiling`.
fn visit(
    function: &mut Differentiator<'_>,
    x: Vec<f64>,
    ceiling: f64,
    region: &[Side],
) -> Option<Station> {
    let decoration = function.evaluate(&x.iter().copied().map(point).collect::<Vec<_>>());
    let value = function.output(0).sup();
    let mut gradient =
        (decoration >= Decoration::Def && value < ceiling).then(|| vec![0.0; x.len()])?;
    let entry = |_, i: usize, slope: Interval| {
        if let Some(side) = region.get(i)
            && x[i] != side.clamp(f64::INFINITY.copysign(-slope.mid()))
        {
            gradient[i] = slope.mid();
        }
    };
    function.jacobian(entry).ok()?;
    Some(Station { x, value, gradient })
}

/// The gradient times an estimate of the inverse Hessian, by Nocedal's two loops.
fn direction(gradient: &[f64], history: &VecDeque<[Vec<f64>; 2]>) -> Vec<f64> {
    let mut direction = gradient.to_vec();
    let add = |sum: &mut [f64], factor: f64, x: &[f64]| {
        sum.iter_mut().zip(x).for_each(|(sum, x)| *sum += factor * x);
    };
    let mut factors = Vec::new();
    for [step, change] in history {
        let factor = dot(step, &direction) / dot(step, change);
        add(&mut direction, -factor, change);
        factors.push(factor);
    }
    let scale = match history.front() {
        Some([step, change]) => dot(step, change) / dot(change, change),
        None => dot(gradient, gradient).sqrt().recip(),
    };
    direction.iter_mut().for_each(|d| *d *= scale);
    for ([step, change], factor) in history.iter().zip(factors).rev() {
        let factor = factor - dot(change, &direction) / dot(step, change);
        add(&mut direction, factor, step);
    }
    for (d, g) in direction.iter_mut().zip(gradient) {
        *d = if *g == 0.0 || !d.is_finite() { 0.0 } else { *d };
    }
    direction
}

fn dot(x: &[f64], y: &[f64]) -> f64 {
    x.iter().zip(y).map(|(x, y)| x * y).sum()
}
