//! The search for a minimum: one for each independent part of the function, taking turns.

use std::sync::Arc;

use qi_core::Interval;

use super::{
    bound::Objective,
    part::{Crew, Part},
    side::Side,
};
use crate::{
    boxes::{is_inside, middle, order, widen},
    graph::Graph,
    search::{Run, SearchError, SearchOptions},
    stop::{Stop, Stopped},
};

/// The search stops before its waiting boxes take up more bytes than about this.
const MEMORY: usize = 1 << 30;
/// The minimisers of the parts are combined into at most this many boxes, or merged to fit.
const COMBINATIONS: usize = 1024;
/// Nor do the combinations have more sides than this in all.
const COMBINED_SIDES: usize = 1 << 17;
/// With more parts than this, none keeps its scratch space from one round to the next.
const FEW_PARTS: usize = 64;

#[derive(Clone)]
pub(super) struct Search {
    region: Vec<Interval>,
    pub sides: Vec<Side>,
    /// What the parts are yet to be made from.
    unprepared: Option<Unprepared>,
    /// None, if the region is empty.
    parts: Vec<Part>,
}

#[derive(Clone)]
struct Unprepared {
    graph: Graph,
    sign: f64,
    is_split: bool,
}

impl Search {
    /// For the minimum of `sign` times the result.
    pub fn new(graph: &Graph, sign: f64, options: &SearchOptions<'_>) -> Result<Self, SearchError> {
        if graph.output_count() != 1 {
            return Err(SearchError::Results(graph.output_count()));
        }
        let region = graph.region().to_vec();
        let inner = options.inner_region.unwrap_or(&region);
        if inner.len() != region.len() || !is_inside(inner, &region) {
            return Err(SearchError::InnerRegion);
        }
        let sides: Vec<Side> = region.iter().zip(inner).map(|(x, y)| Side::new(*x, *y)).collect();
        let is_empty = region.iter().chain(graph.parameters()).any(Interval::is_empty);
        let is_split = options.enclosure.is_none();
        let unprepared = (!is_empty).then(|| Unprepared { graph: graph.clone(), sign, is_split });
        Ok(Self { region, sides, unprepared, parts: Vec::new() })
    }

    /// Splits, differentiates and compiles the function, if that is still to do.
    fn prepare(&mut self, stop: Stop<'_>) -> Result<(), Stopped> {
        let Some(Unprepared { graph, sign, is_split }) = &self.unprepared else { return Ok(()) };
        let graph = graph.signed(*sign, stop)?;
        let whole = || stop.scratch(vec![((0..self.region.len()).collect(), graph.clone())]);
        let mut graphs = if *is_split { graph.parts(stop)? } else { whole() };
        let mut parts = stop.scratch(Vec::with_capacity(graphs.len()));
        while let Some((variables, graph)) = graphs.pop() {
            stop.check()?;
            parts.push(Part::new(variables, graph, &self.sides, stop)?);
        }
        parts.reverse();
        self.parts = std::mem::take(&mut parts);
        self.unprepared = None;
        Ok(())
    }

    pub fn minimum(&self) -> Interval {
        if self.unprepared.is_some() {
            return Interval::ENTIRE;
        }
        self.parts
            .iter()
            .map(Part::minimum)
            .reduce(|sum, part| sum + part)
            .unwrap_or(Interval::EMPTY)
    }

    /// Whether the bounds on the minimum are within the tolerance, or beyond all doubles.
    pub fn meets(&self, tolerance: f64) -> bool {
        let minimum = self.minimum();
        minimum.is_empty()
            || minimum.mig() == f64::MAX
            || minimum.wid() <= tolerance * minimum.mig().max(1.0)
    }

    /// How far apart the bounds of each part may stay. Half of the tolerance is shared among them,
    /// and the rest covers the rounding of their sum.
    fn gap(&self, tolerance: f64) -> f64 {
        0.5 * tolerance * self.minimum().mig().max(1.0) / self.parts.len() as f64
    }

    fn is_settled(&self, tolerance: f64) -> bool {
        let gap = self.gap(tolerance);
        self.minimum().is_empty() || self.parts.iter().all(|part| part.is_settled(gap))
    }

    /// The digits that are known, over those that are wanted.
    fn fraction(&self, tolerance: f64) -> f64 {
        let minimum = self.minimum();
        let left = (minimum.wid() / minimum.mig().max(1.0)).min(1.0);
        left.ln() / tolerance.clamp(f64::EPSILON, 0.5).ln()
    }

    /// Every combination of a box from each part.
    pub fn minimizers(&self, stop: Stop<'_>) -> Vec<Vec<Interval>> {
        let mut boxes =
            if self.minimum().is_empty() { Vec::new() } else { vec![self.region.clone()] };
        for part in &self.parts {
            let mut choices = part.minimizers(self.parts.len(), stop);
            let count = boxes.len() * choices.len();
            if boxes.len() > 1 && count > COMBINATIONS
                || self.parts.len() > 1 && count * self.region.len() > COMBINED_SIDES
            {
                choices.dedup_by(|next, hull| {
                    widen(hull, next);
                    true
                });
            }
            if choices.len() != 1 {
                let copies = |x| std::iter::repeat_n(x, choices.len());
                boxes = boxes.into_iter().flat_map(copies).collect();
            }
            for (x, sides) in boxes.iter_mut().zip(choices.iter().cycle()) {
                part.variables.iter().zip(sides).for_each(|(&i, side)| x[i] = *side);
            }
        }
        boxes.sort_by(|x, y| order(x, y));
        boxes
    }

    /// The point that gave the upper bound.
    pub fn best_point(&self) -> Option<Vec<f64>> {
        let mut x: Vec<f64> = self.region.iter().map(middle).collect();
        for part in &self.parts {
            part.variables.iter().zip(part.best_point()?).for_each(|(&i, value)| x[i] = *value);
        }
        (!self.parts.is_empty()).then_some(x)
    }
}

/// Gives the parts of all searches a round in turn, and tells whether all were completed.
pub(super) fn run_together(searches: &mut [Search], run: &mut Run<'_>) -> bool {
    if searches.iter_mut().any(|search| search.prepare(run.stop).is_err()) {
        return false;
    }
    let (tolerance, count) =
        (run.tolerance, searches.iter().map(|search| search.parts.len()).sum());
    let tidy = |crew: &mut Crew<'_>| {
        if count > FEW_PARTS {
            crew.bounders = Vec::new();
        }
    };
    let objectives =
        |search: &Search| search.parts.iter().map(|part| part.objective.clone()).collect();
    let objectives: Vec<Vec<Arc<Objective>>> = searches.iter().map(objectives).collect();
    let region = searches[0].region.clone();
    let crew = |objective| Crew { objective, bounders: Vec::new(), region: &region };
    let mut crews: Vec<Vec<Crew<'_>>> =
        objectives.iter().map(|list| list.iter().map(Arc::as_ref).map(crew).collect()).collect();
    while !searches.iter().all(|search| search.is_settled(tolerance)) {
        let parts = || searches.iter().flat_map(|search| &search.parts);
        let fractions = searches.iter().map(|search| search.fraction(tolerance));
        run.report(parts().map(Part::pending).sum(), || fractions.fold(1.0, f64::min));
        if parts().map(Part::bytes).sum::<usize>() > MEMORY {
            return false;
        }
        let mut works = false;
        for (search, crews) in searches.iter_mut().zip(&mut crews) {
            let gap = search.gap(tolerance);
            for (part, crew) in search.parts.iter_mut().zip(crews) {
                works |= !part.is_settled(gap) && part.advance(gap, crew, run);
                part.renew_cover(count, run.stop);
                tidy(crew);
            }
        }
        if !works {
            return false;
        }
    }
    let parts = searches.iter_mut().flat_map(|search| &mut search.parts);
    for (part, crew) in parts.zip(crews.iter_mut().flatten()) {
        part.polish(crew, run);
        tidy(crew);
    }
    true
}
