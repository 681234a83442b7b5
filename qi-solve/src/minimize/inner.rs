//! The values that a function passes on its way from the least to the greatest.
//!
//! A hole in the domain or a pole may lie between the two points. So the segment that joins them is
//! halved until the function is proven defined on the pieces, and only an unbroken run of them counts.
//! If it breaks, the segments from either point to two corners of the region are tried too.

use qi_core::{Decorated, Decoration, Interval};

use super::side::Side;
use crate::{
    boxes::hull,
    graph::{Evaluator, Graph},
    line::between,
    stop::{Stop, Stopped},
};

/// Enough to come close to a dozen holes on one path.
const MAX_CUTS: usize = 1024;
/// A piece is not halved more often than this: the doubles between its ends are then used up.
const MAX_HALVINGS: usize = 60;
/// So many steps of the graph are taken even after a stop, and a hundred times as many at most.
const STEPS: usize = 1 << 18;

pub(super) struct Inner {
    pub values: Interval,
    /// Whether the function is proven continuous on a path that passes them.
    pub is_continuous: bool,
}

impl Inner {
    pub const EMPTY: Self = Self { values: Interval::EMPTY, is_continuous: true };
}

/// A piece of the path: where it ends as a part of the whole, and the values on it.
struct Piece {
    ends: [f64; 2],
    values: Decorated,
}

impl Piece {
    fn is_defined(&self) -> bool {
        self.values.decoration() >= Decoration::Def
    }
}

struct Path<'a> {
    evaluator: Evaluator<'a, Decorated>,
    sides: &'a [Side],
    ends: [Vec<f64>; 2],
    /// The value at the start is at most the first, and that at the end at least the second.
    known: [f64; 2],
    /// About so many evaluations are made even after a stop.
    allowed: usize,
    evaluations: usize,
    stop: Stop<'a>,
}

/// The widest part of `values` that is found to be passed on a connected part of the domain. They lie
/// between those at the two points; `is_defined` says that the domain is the whole region.
pub(super) fn along_path(
    graph: &Graph,
    sides: &[Side],
    [least, greatest]: [Vec<f64>; 2],
    values: Interval,
    is_defined: bool,
    stop: Stop<'_>,
) -> Inner {
    let mut widest = if is_defined { Inner { values, is_continuous: false } } else { Inner::EMPTY };
    let Ok(evaluator) = graph.try_evaluator(Decorated::from, stop) else { return widest };
    let mut routes = vec![([least.clone(), greatest.clone()], [values.inf(), values.sup()])];
    for end in [f64::MIN, f64::MAX].into_iter().filter(|_| !is_defined) {
        let corner: Vec<f64> = sides.iter().map(|side| side.clamp(end)).collect();
        routes.push(([least.clone(), corner.clone()], [values.inf(), f64::NEG_INFINITY]));
        routes.push(([corner, greatest.clone()], [f64::INFINITY, values.sup()]));
    }
    let (ends, known) = routes[0].clone();
    let allowed = STEPS / graph.nodes.len();
    let mut path = Path { evaluator, sides, ends, known, allowed, evaluations: 0, stop };
    for route in routes {
        (path.ends, path.known) = route;
        let Ok(runs) = path.pieces().and_then(|pieces| path.runs(&pieces)) else { break };
        for run in runs {
            let run = Inner { values: run.values.intersection(&values), ..run };
            if run.values == values {
                return run;
            }
            if !run.values.is_empty()
                && (widest.values.is_empty() || run.values.wid() > widest.values.wid())
            {
                widest = run;
            }
        }
    }
    widest
}

impl Path<'_> {
    /// A box around a point of the region. Any points will do, so they need not lie on the segment.
    fn at(&self, t: f64) -> Vec<Interval> {
        let [from, to] = &self.ends;
        let x = from.iter().zip(to).map(|(a, b)| if a == b { *a } else { (1.0 - t) * a + t * b });
        x.zip(self.sides).map(|(x, side)| side.member(side.clamp(x))).collect()
    }

    /// The hull of two points holds the segment between them.
    fn piece(&mut self, ends: [f64; 2]) -> Result<Piece, Stopped> {
        let x = hull(&self.at(ends[0]), &self.at(ends[1]));
        let x: Vec<Decorated> = x.into_iter().map(Decorated::from).collect();
        self.evaluations += 1;
        Ok(Piece { ends, values: self.evaluator.try_evaluate(&x, self.stop)?[0] })
    }

    fn has_time(&self) -> bool {
        self.evaluations < self.allowed
            || self.evaluations < 100 * self.allowed && !self.stop.is_requested()
    }

    /// The whole path in order.
    fn pieces(&mut self) -> Result<Vec<Piece>, Stopped> {
        let (mut pieces, mut cuts) = (vec![self.piece([0.0, 1.0])?], 0);
        for _ in 0..MAX_HALVINGS {
            for piece in std::mem::take(&mut pieces) {
                let [from, to] = piece.ends;
                let middle = 0.5 * (from + to);
                let is_open = !piece.is_defined() && !piece.values.bounds().is_empty();
                if is_open && from < middle && middle < to && cuts < MAX_CUTS && self.has_time() {
                    cuts += 1;
                    pieces.extend([self.piece([from, middle])?, self.piece([middle, to])?]);
                } else {
                    pieces.push(piece);
                }
            }
        }
        Ok(pieces)
    }

    /// What lies between the values at the ends of each run of pieces on which the function is defined.
    fn runs(&mut self, pieces: &[Piece]) -> Result<Vec<Inner>, Stopped> {
        let mut runs = Vec::new();
        for run in pieces.split(|piece| !piece.is_defined()).filter(|run| !run.is_empty()) {
            let [from, to] = [run[0].ends[0], run[run.len() - 1].ends[1]];
            let [a, b] =
                [self.piece([from; 2])?, self.piece([to; 2])?].map(|end| end.values.bounds());
            let lo =
                a.sup().min(b.sup()).min(if from == 0.0 { self.known[0] } else { f64::INFINITY });
            let hi =
                a.inf().max(b.inf()).max(if to == 1.0 { self.known[1] } else { f64::NEG_INFINITY });
            let is_continuous =
                run.iter().all(|piece| piece.values.decoration() >= Decoration::Dac);
            runs.push(Inner { values: between(lo, hi), is_continuous });
        }
        Ok(runs)
    }
}
