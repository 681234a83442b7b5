//! The search for a minimum: one for each independent part of the function, taking turns.

use std::sync::Arc;

use qi_core::Interval;

use super::{
    bound::Objective,
    part::{Crew, Part},
    side::Side,
};
use crate::{
    boxes::{hull, is_inside, middle, order},
    graph::Graph,
    search::{Run, SearchError, SearchOptions},
};

/// The search stops before its waiting boxes take up more bytes than about this.
const MEMORY: usize = 1 << 30;
/// The minimisers of the parts are combined into at most this many boxes, or merged to fit.
const COMBINATIONS: usize = 1024;

#[derive(Clone)]
pub(super) struct Search {
    region: Vec<Interval>,
    /// None, if the region is empty.
    parts: Vec<Part>,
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
        let parts = if region.iter().chain(graph.parameters()).any(Interval::is_empty) {
            Vec::new()
        } else if options.enclosure.is_none() {
            graph.signed(sign).parts()
        } else {
            vec![((0..region.len()).collect(), graph.signed(sign))]
        };
        let parts = parts
            .into_iter()
            .map(|(variables, graph)| Part::new(variables, graph, &sides))
            .collect();
        Ok(Self { region, parts })
    }

    pub fn minimum(&self) -> Interval {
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
    pub fn minimizers(&self) -> Vec<Vec<Interval>> {
        let mut boxes =
            if self.minimum().is_empty() { Vec::new() } else { vec![self.region.clone()] };
        for part in &self.parts {
            let mut choices = part.minimizers();
            if boxes.len() > 1 && boxes.len() * choices.len() > COMBINATIONS {
                choices = choices.into_iter().reduce(|x, y| hull(&x, &y)).into_iter().collect();
            }
            let combine = |(mut x, sides): (Vec<Interval>, &Vec<Interval>)| {
                part.variables.iter().zip(sides).for_each(|(&i, side)| x[i] = *side);
                x
            };
            let pairs =
                boxes.into_iter().flat_map(|x| std::iter::repeat_n(x, choices.len()).zip(&choices));
            boxes = pairs.map(combine).collect();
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
    let tolerance = run.tolerance;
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
        let bytes =
            |part: &Part| part.pending() * size_of::<Interval>() * (part.variables.len() + 8);
        if parts().map(bytes).sum::<usize>() > MEMORY {
            return false;
        }
        let mut works = false;
        for (search, crews) in searches.iter_mut().zip(&mut crews) {
            let gap = search.gap(tolerance);
            for (part, crew) in search.parts.iter_mut().zip(crews) {
                works |= !part.is_settled(gap) && part.advance(gap, crew, run);
            }
        }
        if !works {
            return false;
        }
    }
    let parts = searches.iter_mut().flat_map(|search| &mut search.parts);
    parts.zip(crews.iter_mut().flatten()).for_each(|(part, crew)| part.polish(crew, run));
    true
}
