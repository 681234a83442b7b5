//! The joint range of two affine forms, a zonotope, as a polygon whose vertices are doubles.
//!
//! The generators are rounded to a grid on which all sums are exact, and what the rounding cuts off
//! goes to two generators along the axes. From there on the arithmetic is in integers.

use super::polynomial::{NoInputs, Polynomial, Terms};
use crate::{
    backend::{Round, RoundingBackend},
    interval::Interval,
};

/// One coordinate, in multiples of `unit`.
struct Axis {
    unit: f64,
    /// What has been cut off so far.
    slack: f64,
}

impl Axis {
    /// With `2⁵⁰ ≤ extent/unit < 2⁵¹`, or the finest grid there is. Rounding and slack each add at most
    /// one unit for each term, so a coordinate stays below 2⁵³ units.
    fn new<B: RoundingBackend>(p: &Polynomial<B, NoInputs>) -> Option<Self> {
        let extent = p.center.magnitude().add_up(&p.radius()).to_f64(Round::Up);
        let power_of_two = f64::from_bits(extent.to_bits() & f64::INFINITY.to_bits());
        let unit = (power_of_two / (1u64 << 50) as f64).max(f64::from_bits(1));
        (extent < f64::MAX / 4.0)
            .then(|| Self { unit, slack: p.error.to_f64(Round::Up).div_up(&unit) })
    }

    fn snap<B: RoundingBackend>(&mut self, x: &B) -> i64 {
        let units = Interval::between(x.to_f64(Round::Down), x.to_f64(Round::Up)) / self.unit;
        let whole = units.mid().round();
        self.slack = self.slack.add_up(&units.distance_bound(&whole));
        whole as i64
    }
}

fn cross(a: &[i64; 2], b: &[i64; 2]) -> i128 {
    i128::from(a[0]) * i128::from(b[1]) - i128::from(a[1]) * i128::from(b[0])
}

pub(super) fn vertices<B: RoundingBackend>(
    x: &Polynomial<B, NoInputs>,
    y: &Polynomial<B, NoInputs>,
) -> Option<Vec<[f64; 2]>> {
    let (mut across, mut up) = (Axis::new(x)?, Axis::new(y)?);
    let mut snap = |a: &B, b: &B| [across.snap(a), up.snap(b)];
    let mut corner = snap(&x.center, &y.center);
    let mut generators: Vec<[i64; 2]> =
        Terms::columns(&x.terms, &y.terms).iter().map(|[a, b]| snap(a, b)).collect();
    generators.extend([[across.slack.ceil() as i64, 0], [0, up.slack.ceil() as i64]]);

    // Directed into the upper half-plane, sorted by angle, and joined where parallel.
    generators.retain(|g| *g != [0, 0]);
    generators.iter_mut().filter(|g| (g[1], g[0]) < (0, 0)).for_each(|g| *g = [-g[0], -g[1]]);
    generators.sort_by(|a, b| 0.cmp(&cross(a, b)));
    let edges: Vec<[i64; 2]> = (generators.chunk_by(|a, b| cross(a, b) == 0))
        .map(|parallel| [0, 1].map(|axis| parallel.iter().map(|g| g[axis]).sum()))
        .collect();

    let step = |corner: &mut [i64; 2], edge: &[i64; 2], times: i64| {
        *corner = [0, 1].map(|axis| corner[axis] + times * edge[axis])
    };
    edges.iter().for_each(|edge| step(&mut corner, edge, -1));
    let mut corners = vec![corner];
    for times in [2, -2] {
        for edge in &edges {
            step(&mut corner, edge, times);
            corners.push(corner);
        }
    }
    // The walk ends where it began.
    corners.truncate((2 * edges.len()).max(1));
    Some(corners.iter().map(|[a, b]| [*a as f64 * across.unit, *b as f64 * up.unit]).collect())
}
