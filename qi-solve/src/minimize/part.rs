//! Best-first branch and bound on a function that does not fall into independent parts.

use std::{cmp::Ordering, collections::BinaryHeap, sync::Arc};

use qi_core::Interval;

use super::{
    bound::{Bounder, Cell, Objective, Sample},
    side::Side,
};
use crate::{
    boxes::{halves, point, size},
    graph::Graph,
    search::{Fate, Run, merged},
};

/// A round cuts at most this many boxes, and at most this share of those examined so far: the later
/// boxes of a round are cut without knowing what the earlier ones find.
const TASKS: usize = 256;
const SHARE: u64 = 16;

/// Once the value is known, boxes of minimisers are cut down to this size, within a budget.
const POLISHED: f64 = 1.0 / 1024.0;

#[derive(Clone)]
pub(super) struct Part {
    /// Which variables of the whole function it has.
    pub variables: Vec<usize>,
    pub objective: Arc<Objective>,
    /// A cell that is yet to be examined: the whole region, or a half that a limit left out.
    start: Option<Cell>,
    cells: BinaryHeap<Lowest>,
    /// Cells that cannot be cut.
    stuck: Vec<Cell>,
    best: Option<Sample>,
    /// The lowest bound on a sample or a stuck cell: no cut raises the lower bound above this.
    floor: f64,
    /// How far below the value of the best sample rounding errors keep the boxes around it.
    noise: f64,
    boxes: u64,
}

/// Orders cells so that the greatest has the lowest bound, and among equals is the deepest.
#[derive(Clone)]
struct Lowest(Cell);

impl Ord for Lowest {
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.lower.total_cmp(&self.0.lower).then(self.0.depth.cmp(&other.0.depth))
    }
}

impl PartialOrd for Lowest {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Lowest {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Lowest {}

/// What a round works with.
pub(super) struct Crew<'a> {
    pub objective: &'a Objective,
    pub bounders: Vec<Bounder<'a>>,
    /// The region of the whole function.
    pub region: &'a [Interval],
}

impl Part {
    pub fn new(variables: Vec<usize>, graph: Graph, sides: &[Side]) -> Self {
        let start = Some(Cell::new(graph.region().to_vec()));
        let objective =
            Arc::new(Objective::new(graph, variables.iter().map(|&i| sides[i]).collect()));
        let (cells, stuck, best, noise, boxes) = Default::default();
        Self { variables, objective, start, cells, stuck, best, floor: f64::INFINITY, noise, boxes }
    }

    fn upper(&self) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, |best| best.value.sup())
    }

    /// Empty if the function is nowhere defined.
    pub fn minimum(&self) -> Interval {
        let lowest =
            self.start.iter().chain(self.cells.peek().map(|top| &top.0)).chain(&self.stuck);
        let lower = lowest.fold(f64::INFINITY, |lower, cell| lower.min(cell.lower));
        Interval::new(lower, self.upper()).unwrap_or(Interval::EMPTY)
    }

    pub fn best_point(&self) -> Option<&[f64]> {
        self.best.as_ref().map(|best| &best.x[..])
    }

    pub fn pending(&self) -> usize {
        self.cells.len()
    }

    pub fn minimizers(&self) -> Vec<Vec<Interval>> {
        let cells =
            self.start.iter().chain(self.cells.iter().map(|cell| &cell.0)).chain(&self.stuck);
        merged(
            cells.filter(|cell| cell.lower <= self.upper()).map(|cell| cell.x.clone()).collect(),
            0.0,
        )
    }

    /// Whether no cut is left that could bring the bounds closer than they are, or need to be.
    pub fn is_settled(&self, gap: f64) -> bool {
        let goal = self.floor - gap.max(self.noise);
        self.start.is_none() && self.cells.peek().is_none_or(|top| top.0.lower >= goal)
    }

    /// Runs one round on the lowest cells. Tells whether the limits allowed any work.
    pub fn advance<'a, 'r: 'a>(
        &mut self,
        gap: f64,
        crew: &mut Crew<'a>,
        run: &mut Run<'r>,
    ) -> bool {
        let allowance = run.allowance();
        let mut tasks: Vec<Cell> = self.start.take_if(|_| allowance > 0).into_iter().collect();
        let count = TASKS.min(1 + (self.boxes / SHARE) as usize);
        while tasks.len() < count && tasks.len() < allowance && !self.is_settled(gap) {
            tasks.extend(self.cells.pop().into_iter().flat_map(|top| children(top.0)));
        }
        if tasks.len() > allowance {
            self.start = tasks.pop();
        }
        let works = !tasks.is_empty();
        self.examine(tasks, crew, run);
        works
    }

    /// Cuts the wide boxes that are left, for a fraction of the work that the value took.
    pub fn polish<'a, 'r: 'a>(&mut self, crew: &mut Crew<'a>, run: &mut Run<'r>) {
        let end = self.boxes + self.boxes / 4 + 64;
        loop {
            let upper = self.upper();
            self.cells.retain(|cell| cell.0.lower <= upper);
            let (wide, narrow): (Vec<_>, Vec<_>) =
                self.cells.drain().partition(|cell| size(&cell.0.x) > POLISHED);
            self.cells.extend(narrow);
            let count = 2 * wide.len();
            if count == 0 || self.boxes + count as u64 > end || count > run.allowance() {
                return self.cells.extend(wide);
            }
            self.examine(wide.into_iter().flat_map(|cell| children(cell.0)).collect(), crew, run);
        }
    }

    fn examine<'a, 'r: 'a>(&mut self, cells: Vec<Cell>, crew: &mut Crew<'a>, run: &mut Run<'r>) {
        let (upper, first) = (self.upper(), self.boxes);
        let hire = || Bounder::new(crew.objective, run.options.enclosure, run.alarm);
        let work = |bounder: &mut Bounder<'_>, (mut cell, number): (Cell, u64)| {
            let observed = run.options.observer.map(|observer| (observer, cell.x.clone()));
            let is_kept = bounder.bound(&mut cell, upper).is_ok();
            if let Some((observer, sides)) = observed {
                let mut x = crew.region.to_vec();
                self.variables.iter().zip(sides).for_each(|(&i, side)| x[i] = side);
                observer(&x, if is_kept { Fate::Kept } else { Fate::Excluded });
            }
            is_kept.then(|| {
                // Descents start from each new record, and from ever fewer other boxes.
                let sample = bounder.sample(&cell.x, false);
                let is_record = sample.as_ref().is_some_and(|sample| sample.value.sup() < upper);
                let descends = is_record || number.is_power_of_two();
                let sample = if descends { bounder.sample(&cell.x, true) } else { sample };
                (cell, sample)
            })
        };
        let count = cells.len() as u64;
        let results =
            run.round(&mut crew.bounders, hire, cells.into_iter().zip(first..).collect(), work);
        (self.boxes, run.boxes) = (self.boxes + count, run.boxes + count);
        for (cell, sample) in results.into_iter().flatten() {
            if let Some(sample) = sample {
                self.floor = self.floor.min(sample.value.inf());
                if sample.value.sup() < self.upper() {
                    self.noise = self.noise_at(&sample);
                    self.best = Some(sample);
                }
            }
            if cell.side.is_some() {
                self.cells.push(Lowest(cell));
            } else {
                self.floor = self.floor.min(cell.lower);
                self.stuck.push(cell);
            }
        }
    }

    /// The width of the value without the widths of the parameters, a few times over.
    fn noise_at(&self, sample: &Sample) -> f64 {
        let graph = &self.objective.graph;
        let mut value = sample.value;
        if !graph.parameters().is_empty() {
            let x: Vec<Interval> = sample.x.iter().copied().map(point).collect();
            value = graph.evaluator(|parameter| point(parameter.mid())).evaluate(&x)[0];
        }
        4.0 * value.wid()
    }
}

fn children(mut cell: Cell) -> [Cell; 2] {
    let side = cell.side.expect("only cells that can be cut wait");
    cell.depth += 1;
    let mut upper = cell.clone();
    [cell.x[side], upper.x[side]] =
        halves(&cell.x[side]).expect("the side was chosen for its room");
    [cell, upper]
}
