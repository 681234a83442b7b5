//! Shrinking a box without losing a solution, with as much effort as has lately paid.

use qi_core::Interval;

use crate::{
    boxes::{halves, heaviest, point, relative_width, size, widen},
    linear::{Simplex, Strips},
    program::{Infeasible, Program, Propagator, Relaxer},
    stop::{Stop, Stopped},
};

/// A relaxation is not formed if it has more entries than this, zeros included.
const ENTRIES: usize = 1 << 25;
/// In the choice of a cut, the widths of the sides count this much beside their blame.
const WIDTH_WEIGHT: f64 = 0.1;

/// Shaving a side pays if it gains this many halvings of the volume.
const PAY: f64 = 0.25;
/// From this many sides on, a relaxation costs far more than shaving them all.
const MANY: usize = 100;
/// Shaving them is then repeated while it gains a halving for every so many sides...
const SIDES_PER_HALVING: f64 = 20.0;
/// ...and a box that it brings below this size is not relaxed.
const NARROW: f64 = 1e-6;

/// What a box has learned from those that it was cut from: when and where to shave.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Habits {
    /// How long to do without shaving. Each failure lengthens the pause, and a success ends it.
    pause: u8,
    wait: u8,
    /// The sides, modulo 64, whose last shaving did not pay.
    barren: u64,
    /// Counts the shavings, so that the sides take turns at another chance.
    turn: usize,
}

impl Habits {
    fn is_due(&mut self) -> bool {
        let due = self.wait == 0;
        self.wait = self.wait.saturating_sub(1);
        due
    }

    fn record(&mut self, paid: bool) {
        self.pause = if paid { 0 } else { (2 * self.pause + 1).min(7) };
        self.wait = self.pause;
    }

    fn favours(&self, side: usize, sides: usize) -> bool {
        self.barren >> (side % 64) & 1 == 0 || side == self.turn % sides
    }

    fn record_side(&mut self, side: usize, paid: bool) {
        let bit = 1 << (side % 64);
        self.barren = if paid { self.barren & !bit } else { self.barren | bit };
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Trend {
    /// All sides are shrinking fast, as they do around a regular root.
    Converging,
    Stalled,
}

pub(crate) struct Contractor<'a> {
    program: &'a Program,
    /// The first variables, which may be cut.
    sides: usize,
    stop: Stop<'a>,
    pub propagator: Propagator<'a>,
    relaxer: Relaxer<'a>,
    strips: Strips,
    simplex: Simplex,
    blame: Vec<f64>,
    images: Vec<Interval>,
    slice: Vec<Interval>,
    survivors: Vec<Interval>,
}

impl<'a> Contractor<'a> {
    pub fn new(program: &'a Program, sides: usize, stop: Stop<'a>) -> Self {
        let (propagator, relaxer) = (Propagator::new(program, stop), Relaxer::new(program));
        let (strips, simplex, blame, images, slice, survivors) = Default::default();
        Self {
            program,
            sides,
            stop,
            propagator,
            relaxer,
            strips,
            simplex,
            blame,
            images,
            slice,
            survivors,
        }
    }

    /// Extends a box to the domains of all steps, for the solutions at which the first `zeros`
    /// outputs are zero.
    pub fn start(&mut self, domains: &mut Vec<Interval>, zeros: usize) {
        domains.truncate(self.program.variables);
        domains.extend(&self.program.parameters);
        domains.resize(self.program.len(), Interval::ENTIRE);
        self.program.outputs[..zeros].iter().for_each(|&output| domains[output] = Interval::ZERO);
        self.propagator.touch_all();
    }

    pub fn propagate(&mut self, domains: &mut [Interval]) -> Result<(), Infeasible> {
        self.propagator.run(domains, 8)
    }

    /// Propagates and shaves, and then relaxes for as long as that halves the volume.
    pub fn contract(
        &mut self,
        domains: &mut [Interval],
        habits: &mut Habits,
    ) -> Result<Trend, Infeasible> {
        self.propagate(domains)?;
        if !self.stop.has_stopped() && habits.is_due() {
            let mut gain = self.shave(domains, habits)?;
            habits.record(gain >= 1.0);
            if self.sides >= MANY && gain >= 1.0 {
                while gain >= self.sides as f64 / SIDES_PER_HALVING && !self.stop.is_requested() {
                    gain = self.shave(domains, habits)?;
                }
                if size(&domains[..self.sides]) < NARROW {
                    return Ok(Trend::Converging);
                }
            }
        }
        while self.relaxes() {
            let before = domains[..self.sides].to_vec();
            self.relax(domains)?;
            let halved = |(old, new): (&Interval, &Interval)| {
                extent(new) <= 0.5 * extent(old) || relative_width(new) < 1e-9
            };
            if gain(&before, domains) < 1.0 {
                break;
            } else if before.iter().zip(&*domains).all(halved) {
                return Ok(Trend::Converging);
            }
        }
        Ok(Trend::Stalled)
    }

    fn relaxes(&self) -> bool {
        self.relaxer.entries() <= ENTRIES && !self.stop.is_requested()
    }

    /// Narrows each variable to its extremes in the linear relaxation.
    fn relax(&mut self, domains: &mut [Interval]) -> Result<(), Infeasible> {
        if let Err(Stopped) = self.relaxer.relax(domains, &mut self.strips, self.stop) {
            return Ok(());
        }
        let (variables, stop) = (self.program.variables, self.stop);
        let bounds = self.simplex.contract(&mut self.strips, variables, stop).ok_or(Infeasible)?;
        for (i, symbol) in bounds.iter().enumerate() {
            let (centre, radius) = self.relaxer.ball(i);
            if radius.is_finite() {
                let new = domains[i].intersection(&(symbol * radius + point(centre)));
                if new.is_empty() {
                    self.propagator.forget();
                    return Err(Infeasible);
                }
                if std::mem::replace(&mut domains[i], new) != new {
                    self.propagator.touch(i);
                }
            }
        }
        self.propagate(domains)
    }

    /// Slices the sides in the order of their blame while that pays, and then those that habit
    /// favours. Returns the gain.
    fn shave(&mut self, domains: &mut [Interval], habits: &mut Habits) -> Result<f64, Infeasible> {
        self.program.blame_outputs(&mut self.blame);
        self.program.pass_on(domains, &mut self.blame);
        let mut sides: Vec<usize> = (0..self.sides).collect();
        sides.sort_by(|&i, &k| self.blame[k].total_cmp(&self.blame[i]));
        habits.turn = habits.turn.wrapping_add(1);
        let (mut total, mut credit) = (0.0, 2.0);
        for side in sides {
            if credit <= 0.0 && !habits.favours(side, self.sides) {
                continue;
            }
            let before = domains[..self.sides].to_vec();
            self.slice(side, domains)?;
            let gain = gain(&before, domains);
            habits.record_side(side, gain >= PAY);
            total += gain;
            credit = f64::max(credit, 0.0) + gain / PAY - 1.0;
            if self.stop.is_requested() {
                break;
            }
        }
        Ok(total)
    }

    /// Propagates the eighths of one side from either end until one survives, and those between as
    /// one. The hull of what is left holds all solutions: the 3BCID of Trombettoni and Chabert.
    fn slice(&mut self, side: usize, domains: &mut [Interval]) -> Result<(), Infeasible> {
        let halve = |x: Interval| halves(&x).unwrap_or([x, x]);
        let eighths = halve(domains[side]).map(|half| halve(half).map(halve));
        let mut slices = eighths.into_iter().flatten().flatten();
        self.survivors.clear();
        let stop = self.stop;
        let mut survives = |slice| stop.has_stopped() || self.survives(side, slice, domains);
        if !slices.any(&mut survives) {
            return Err(Infeasible);
        }
        slices.by_ref().rev().any(&mut survives);
        if let Some(between) = slices.reduce(|x, y| x.hull(&y)) {
            survives(between);
        }
        // After a stop, some slices may be missing from the survivors.
        if !stop.has_stopped() {
            domains.copy_from_slice(&self.survivors);
        }
        Ok(())
    }

    /// Propagates one slice, and adds what is left of it to the survivors.
    fn survives(&mut self, side: usize, slice: Interval, domains: &[Interval]) -> bool {
        self.slice.clear();
        self.slice.extend_from_slice(domains);
        self.slice[side] = slice;
        self.propagator.touch(side);
        if self.propagator.run(&mut self.slice, 8).is_err() {
            return false;
        }
        if self.survivors.is_empty() {
            std::mem::swap(&mut self.survivors, &mut self.slice);
        } else {
            widen(&mut self.survivors, &self.slice);
        }
        true
    }

    /// The side to cut after a contraction, among those wider than `tolerance`: the one that is most
    /// to blame for the slack of the relaxation, since a cut gains nothing on what is linear.
    /// After a stop the answer means nothing.
    pub fn choose(&mut self, domains: &[Interval], tolerance: f64) -> Option<usize> {
        self.program.blame_outputs(&mut self.blame);
        if self.relaxes() {
            self.blame.copy_from_slice(self.relaxer.blame());
        }
        self.program.images(domains, &mut self.images, self.stop).ok()?;
        self.program.pass_on(&self.images, &mut self.blame);
        let (x, blame) = (&domains[..self.sides], &self.blame[..self.sides]);
        let all_blame = blame.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        let all_widths: f64 = x.iter().map(relative_width).sum();
        heaviest(x, tolerance, |i| {
            blame[i] / all_blame + WIDTH_WEIGHT * relative_width(&x[i]) / all_widths
        })
    }
}

/// A finite width, which does not fall below the level of rounding errors.
fn extent(x: &Interval) -> f64 {
    (x.sup() - x.inf() + 1e-13 * (1.0 + x.mag())).min(f64::MAX)
}

/// The number of halvings that would have shrunk the volume as much.
fn gain(old: &[Interval], new: &[Interval]) -> f64 {
    old.iter().zip(new).map(|(old, new)| extent(old) / extent(new)).product::<f64>().log2()
}
