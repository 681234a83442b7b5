//! Level curves, by linear interpolation on a grid. They guide the eye, and prove nothing.

use std::collections::{BTreeMap, BTreeSet};

use super::Point;

/// The two nodes that a side of a triangle joins.
type Edge = [usize; 2];

/// The values of a function on a grid; NaN where it has none.
pub struct Field {
    points: Vec<Point>,
    columns: usize,
    pub values: Vec<f64>,
}

impl Field {
    pub fn new(xs: &[f64], ys: &[f64], mut f: impl FnMut(Point) -> f64) -> Self {
        let points: Vec<Point> = ys.iter().flat_map(|&y| xs.iter().map(move |&x| (x, y))).collect();
        Self { values: points.iter().map(|&point| f(point)).collect(), points, columns: xs.len() }
    }

    /// The curves at a level. `is_continuous` is asked of the two ends of each side that they cross,
    /// since a jump or a pole also changes the sign.
    pub fn curves(
        &self,
        level: f64,
        mut is_continuous: impl FnMut(Point, Point) -> bool,
    ) -> Vec<Vec<Point>> {
        let mut links: BTreeMap<Edge, BTreeSet<Edge>> = BTreeMap::new();
        let mut is_crossed = |&[a, b]: &Edge| {
            let [u, v] = [a, b].map(|node| self.values[node] - level);
            (u < 0.0) != (v < 0.0)
                && (u - v).is_finite()
                && is_continuous(self.points[a], self.points[b])
        };
        let corners = 0..self.points.len() - self.columns;
        for a in corners.filter(|a| (a + 1) % self.columns != 0) {
            let c = a + self.columns + 1;
            for b in [a + 1, a + self.columns] {
                let mut crossed = [[a, b], [b, c], [a, c]].into_iter().filter(&mut is_crossed);
                if let (Some(entry), Some(exit)) = (crossed.next(), crossed.next()) {
                    links.entry(entry).or_default().insert(exit);
                    links.entry(exit).or_default().insert(entry);
                }
            }
        }
        // Open curves are followed from an end, and what is left are loops.
        let mut starts: Vec<Edge> = links.keys().copied().collect();
        starts.sort_by_key(|edge| links[edge].len());
        let follow = |mut edge: Edge| {
            let mut curve = vec![self.crossing(edge, level)];
            while let Some(next) = links.get_mut(&edge).and_then(BTreeSet::pop_first) {
                links.entry(next).or_default().remove(&edge);
                curve.push(self.crossing(next, level));
                edge = next;
            }
            curve
        };
        starts.into_iter().map(follow).filter(|curve| curve.len() > 1).collect()
    }

    fn crossing(&self, [a, b]: Edge, level: f64) -> Point {
        let t = (level - self.values[a]) / (self.values[b] - self.values[a]);
        let ((x, y), (u, v)) = (self.points[a], self.points[b]);
        (x + t * (u - x), y + t * (v - y))
    }
}
