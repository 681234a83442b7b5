//! Shrinking a box without losing a solution, with as much effort as has lately paid.

use qi_core::Interval;

use super::Alarm;
use crate::{
    boxes::{cut_at, heaviest, middle, point, relative_width},
    linear::{Simplex, Strips},
    program::{Infeasible, Program, Propagator, Relaxer},
};

/// How often a costly step is tried. Each failure lengthens the pause, and a success ends it.
#[derive(Clone, Copy, Debug, Default)]
struct Backoff {
    pause: u8,
    wait: u8,
}

impl Backoff {
    fn is_due(&mut self) -> bool {
        let due = self.wait == 0;
        self.wait = self.wait.saturating_sub(1);
        due
    }

    fn record(&mut self, paid: bool, longest: u8) {
        self.pause = if paid { 0 } else { (2 * self.pause + 1).min(longest) };
        self.wait = self.pause;
    }
}

/// What a box has learned from those that it was cut from.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Habits {
    relaxing: Backoff,
    shaving: Backoff,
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
    alarm: Alarm<'a>,
    pub propagator: Propagator<'a>,
    relaxer: Relaxer<'a>,
    strips: Strips,
    simplex: Simplex,
    blame: Vec<f64>,
    slice: Vec<Interval>,
    survivors: Vec<Interval>,
}

impl<'a> Contractor<'a> {
    pub fn new(program: &'a Program, sides: usize, alarm: Alarm<'a>) -> Self {
        let (propagator, relaxer) = (Propagator::new(program), Relaxer::new(program));
        let (strips, simplex, blame, slice, survivors) = Default::default();
        Self {
            program,
            sides,
            alarm,
            propagator,
            relaxer,
            strips,
            simplex,
            blame,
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

    pub fn contract(
        &mut self,
        domains: &mut [Interval],
        habits: &mut Habits,
    ) -> Result<Trend, Infeasible> {
        self.propagate(domains)?;
        let (relaxes, mut shaves) = (habits.relaxing.is_due(), habits.shaving.is_due());
        let (mut relaxed, mut shaved) = (0.0, 0.0);
        loop {
            let mut again = false;
            if shaves {
                let gain = self.shave(domains)?;
                shaved += gain;
                habits.shaving.record(shaved >= 1.0, 7);
                shaves = false;
            }
            if relaxes && !self.alarm.has_rung() {
                let before = domains[..self.sides].to_vec();
                self.relax(domains)?;
                let gain = gain(&before, domains);
                relaxed += gain;
                habits.relaxing.record(relaxed >= 0.3, 3);
                let halved = |(old, new): (&Interval, &Interval)| {
                    extent(new) <= 0.5 * extent(old) || relative_width(new) < 1e-9
                };
                if gain >= 1.0 && before.iter().zip(&*domains).all(halved) {
                    return Ok(Trend::Converging);
                }
                again = gain >= 1.0;
            }
            if !again {
                return Ok(Trend::Stalled);
            }
        }
    }

    /// Narrows each variable to its extremes in the linear relaxation.
    fn relax(&mut self, domains: &mut [Interval]) -> Result<(), Infeasible> {
        self.relaxer.relax(domains, &mut self.strips);
        let variables = self.program.variables;
        let bounds = self.simplex.contract(&mut self.strips, variables, 8).ok_or(Infeasible)?;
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

    /// Slices the sides in the order of their blame, while that pays. Returns the gain.
    fn shave(&mut self, domains: &mut [Interval]) -> Result<f64, Infeasible> {
        self.program.blame(domains, &mut self.blame);
        let mut sides: Vec<usize> = (0..self.sides).collect();
        sides.sort_by(|&i, &k| self.blame[k].total_cmp(&self.blame[i]));
        let (mut total, mut credit) = (0.0, 2.0);
        for side in sides {
            let before = domains[..self.sides].to_vec();
            self.slice(side, domains)?;
            let gain = gain(&before, domains);
            total += gain;
            credit += gain * 4.0 - 1.0;
            if credit <= 0.0 || self.alarm.has_rung() {
                break;
            }
        }
        Ok(total)
    }

    /// Propagates each slice of one side by itself, and keeps the hull of what is left: the
    /// constructive disjunction of Trombettoni and Chabert.
    fn slice(&mut self, side: usize, domains: &mut [Interval]) -> Result<(), Infeasible> {
        let x = domains[side];
        let halve = |x: Interval| cut_at(&x, middle(&x));
        let Some(slices) = halve(x).and_then(|[a, b]| Some([halve(a)?, halve(b)?])) else {
            return Ok(());
        };
        let slices = slices.as_flattened().to_vec();
        self.survivors.clear();
        for slice in slices {
            self.slice.clear();
            self.slice.extend_from_slice(domains);
            self.slice[side] = slice;
            self.propagator.touch(side);
            if self.propagator.run(&mut self.slice, 8).is_err() {
                continue;
            }
            if self.survivors.is_empty() {
                std::mem::swap(&mut self.survivors, &mut self.slice);
            } else {
                self.survivors
                    .iter_mut()
                    .zip(&self.slice)
                    .for_each(|(all, one)| *all = all.hull(one));
            }
        }
        if self.survivors.is_empty() {
            return Err(Infeasible);
        }
        domains.copy_from_slice(&self.survivors);
        Ok(())
    }

    /// The side to cut, among those wider than `tolerance`.
    pub fn choose(&mut self, domains: &[Interval], tolerance: f64) -> Option<usize> {
        self.program.blame(domains, &mut self.blame);
        heaviest(&domains[..self.sides], tolerance, |i| self.blame[i])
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
