//! Best-first branch and bound on a function that does not fall into independent parts.

use std::{cmp::Ordering, collections::BinaryHeap, sync::Arc};

use qi_core::Interval;

use super::{
    bound::{Bounder, Cell, Objective, Sample},
    side::Side,
};
use crate::{
    boxes::{halves, size},
    graph::Graph,
    search::{Fate, Run, try_merged},
    stop::{Stop, Stopped},
};

/// A round cuts at most this many boxes, and at most this share of those examined so far: the later
/// boxes of a round are cut without knowing what the earlier ones find.
const TASKS: usize = 256;
const SHARE: u64 = 16;

/// Once the value is known, boxes of minimisers are cut down to this size, within a budget.
const POLISHED: f64 = 1.0 / 1024.0;

/// Cells of so many bytes, in all parts together, are merged within some hundredths of a second.
const QUICKLY_MERGED: usize = 1 << 22;

#[derive(Clone)]
pub(super) struct Part {
    /// Which variables of the whole function it has.
    pub variables: Vec<usize>,
    pub objective: Arc<Objective>,
    /// The whole region at first, and later the halves that a limit or a stop left out.
    unexamined: Vec<Cell>,
    cells: BinaryHeap<Lowest>,
    /// Cells that cannot be cut.
    stuck: Vec<Cell>,
    best: Option<Sample>,
    /// The lowest bound on a sample or a stuck cell: no cut raises the lower bound above this.
    floor: f64,
    /// Merged boxes from an earlier round, for a stop that leaves no time to merge the cells.
    cover: Vec<Vec<Interval>>,
    /// The number of cells in that round.
    covered: usize,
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
    pub fn new(
        variables: Vec<usize>,
        graph: Graph,
        sides: &[Side],
        stop: Stop<'_>,
    ) -> Result<Self, Stopped> {
        let sides = variables.iter().map(|&i| sides[i]).collect();
        Ok(Self {
            variables,
            unexamined: vec![Cell::new(graph.region().to_vec())],
            objective: Arc::new(Objective::new(graph, sides, stop)?),
            cells: BinaryHeap::new(),
            stuck: Vec::new(),
            best: None,
            floor: f64::INFINITY,
            cover: Vec::new(),
            covered: 0,
            boxes: 0,
        })
    }

    fn upper(&self) -> f64 {
        self.best.as_ref().map_or(f64::INFINITY, |best| best.value.sup())
    }

    /// Empty if the function is nowhere defined.
    pub fn minimum(&self) -> Interval {
        let lowest =
            self.unexamined.iter().chain(self.cells.peek().map(|top| &top.0)).chain(&self.stuck);
        let lower = lowest.fold(f64::INFINITY, |lower, cell| lower.min(cell.lower));
        Interval::new(lower, self.upper()).unwrap_or(Interval::EMPTY)
    }

    pub fn best_point(&self) -> Option<&[f64]> {
        self.best.as_ref().map(|best| &best.x[..])
    }

    pub fn pending(&self) -> usize {
        self.cells.len()
    }

    /// About the memory of the cells that wait.
    pub fn bytes(&self) -> usize {
        self.pending() * size_of::<Interval>() * (self.variables.len() + 8)
    }

    fn candidates(&self, stop: Stop<'_>) -> Result<Vec<&[Interval]>, Stopped> {
        let waiting = self.cells.iter().map(|cell| &cell.0);
        let cells = self.unexamined.iter().chain(waiting).chain(&self.stuck);
        let cells = cells.filter(|cell| cell.lower <= self.upper()).enumerate();
        cells.map(|(turn, cell)| stop.poll(turn).map(|()| &cell.x[..])).collect()
    }

    fn is_crowded(&self, parts: usize) -> bool {
        self.pending() > 1 && self.bytes() > QUICKLY_MERGED / parts
    }

    /// Renews the cover, if the cells are many and have multiplied since the last time.
    pub fn renew_cover(&mut self, parts: usize, stop: Stop<'_>) {
        if stop.is_possible()
            && self.is_crowded(parts)
            && self.pending() > 8 * self.covered
            && let Ok(cover) = self.candidates(stop).and_then(|boxes| try_merged(boxes, 0.0, stop))
        {
            (self.cover, self.covered) = (cover, self.pending());
        }
    }

    pub fn minimizers(&self, parts: usize, stop: Stop<'_>) -> Vec<Vec<Interval>> {
        let stop = if self.is_crowded(parts) { stop } else { Stop::NEVER };
        match stop.check().and_then(|()| try_merged(self.candidates(stop)?, 0.0, stop)) {
            Ok(boxes) => boxes,
            Err(Stopped) if self.covered > 0 => self.cover.clone(),
            Err(Stopped) => vec![self.objective.graph.region().to_vec()],
        }
    }

    /// Whether no cut is left that could bring the bounds closer than they are, or need to be.
    pub fn is_settled(&self, gap: f64) -> bool {
        let goal = self.floor - gap.max(self.best.as_ref().map_or(0.0, |best| best.noise));
        self.unexamined.is_empty() && self.cells.peek().is_none_or(|top| top.0.lower >= goal)
    }

    /// Runs one round on the lowest cells. Tells whether the limits allowed any work.
    pub fn advance<'a, 'r: 'a>(
        &mut self,
        gap: f64,
        crew: &mut Crew<'a>,
        run: &mut Run<'r>,
    ) -> bool {
        let allowance = run.allowance();
        let mut tasks = self.unexamined.split_off(self.unexamined.len().saturating_sub(allowance));
        let count = TASKS.min(1 + (self.boxes / SHARE) as usize);
        while tasks.len() < count && tasks.len() < allowance && !self.is_settled(gap) {
            tasks.extend(self.cells.pop().into_iter().flat_map(|top| children(top.0)));
        }
        if tasks.len() > allowance {
            self.unexamined.extend(tasks.pop());
        }
        let works = !tasks.is_empty();
        self.examine(tasks, crew, run);
        works
    }

    /// Cuts the wide boxes that are left, for a fraction of the work that the value took.
    pub fn polish<'a, 'r: 'a>(&mut self, crew: &mut Crew<'a>, run: &mut Run<'r>) {
        let end = self.boxes + self.boxes / 4 + 64;
        while !run.stop.is_requested() {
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
        let (upper, first, stop) = (self.upper(), self.boxes, run.stop);
        let hire = || Bounder::new(crew.objective, run.options.enclosure, stop);
        let work = |bounder: &mut Bounder<'_>, (mut cell, number): (Cell, u64)| {
            if stop.is_requested() {
                return Examined::Stopped(cell, None);
            }
            let observed = run.options.observer.map(|observer| (observer, cell.x.clone()));
            let mut result = Examined::Excluded;
            if bounder.bound(&mut cell, upper).is_ok() {
                // Descents start from each new record, and from ever fewer other boxes.
                let mut sample = bounder.sample(&cell.x, false, upper);
                let is_record = sample.as_ref().is_some_and(|sample| sample.value.sup() < upper);
                if is_record || number.is_power_of_two() {
                    sample = bounder.sample(&cell.x, true, upper).or(sample);
                }
                if stop.has_stopped() {
                    return Examined::Stopped(cell, sample);
                }
                result = Examined::Kept(cell, sample);
            }
            if let Some((observer, sides)) = observed {
                let mut x = crew.region.to_vec();
                self.variables.iter().zip(sides).for_each(|(&i, side)| x[i] = side);
                let is_kept = matches!(result, Examined::Kept(..));
                observer(&x, if is_kept { Fate::Kept } else { Fate::Excluded });
            }
            result
        };
        let results =
            run.round(&mut crew.bounders, hire, cells.into_iter().zip(first..).collect(), work);
        for result in results {
            let count = u64::from(!matches!(result, Examined::Stopped(..)));
            (self.boxes, run.boxes) = (self.boxes + count, run.boxes + count);
            let sample = match result {
                Examined::Excluded => None,
                Examined::Kept(cell, sample) if cell.side.is_some() => {
                    self.cells.push(Lowest(cell));
                    sample
                }
                Examined::Kept(cell, sample) => {
                    self.floor = self.floor.min(cell.lower);
                    self.stuck.push(cell);
                    sample
                }
                Examined::Stopped(cell, sample) => {
                    self.unexamined.push(cell);
                    sample
                }
            };
            if let Some(sample) = sample {
                self.floor = self.floor.min(sample.value.inf());
                if sample.value.sup() < self.upper() {
                    self.best = Some(sample);
                }
            }
        }
    }
}

/// What became of a cell, and the sample from it.
enum Examined {
    Excluded,
    Kept(Cell, Option<Sample>),
    /// It must be examined again.
    Stopped(Cell, Option<Sample>),
}

fn children(mut cell: Cell) -> [Cell; 2] {
    let side = cell.side.expect("only cells that can be cut wait");
    cell.depth += 1;
    let mut upper = cell.clone();
    [cell.x[side], upper.x[side]] =
        halves(&cell.x[side]).expect("the side was chosen for its room");
    [cell, upper]
}
