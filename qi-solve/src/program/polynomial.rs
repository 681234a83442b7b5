//! A polynomial in one number, with its exact range and preimage from its monotone pieces.

use qi_core::Interval;

use crate::boxes::{between, middle, point};

pub(super) const MAX_DEGREE: usize = 8;

#[derive(Clone, Debug)]
pub(super) struct Polynomial {
    /// From the constant up. All are bounded, and the last is positive.
    coefficients: Vec<Interval>,
    /// Sorted intervals that hold every zero of the derivative, each with the values on it.
    turns: Vec<(Interval, Interval)>,
    /// `None` for a straight line.
    derivative: Option<Box<Polynomial>>,
}

impl Polynomial {
    /// From two or more coefficients.
    pub fn new(coefficients: &[Interval]) -> Self {
        let mut p =
            Self { coefficients: coefficients.to_vec(), turns: Vec::new(), derivative: None };
        if coefficients.len() > 2 {
            let slopes = coefficients.iter().enumerate().skip(1).map(|(k, c)| c * k as f64);
            let derivative = Self::new(&slopes.collect::<Vec<_>>());
            let pieces = derivative.pieces(Interval::ENTIRE);
            let zeros = pieces.filter_map(|piece| derivative.part_of(piece, Interval::ZERO));
            p.turns = zeros.map(|turn| (turn, p.horner(turn))).collect();
            p.derivative = Some(Box::new(derivative));
        }
        p
    }

    pub fn coefficients(&self) -> &[Interval] {
        &self.coefficients
    }

    #[inline]
    fn horner(&self, x: Interval) -> Interval {
        let (leading, rest) = self.coefficients.split_last().expect("there are coefficients");
        rest.iter().rev().fold(*leading, |sum, c| sum * x + c)
    }

    /// The value at a bound; at an infinity, the limit.
    #[inline]
    fn at(&self, x: f64) -> Interval {
        if x.is_finite() {
            return self.horner(point(x));
        }
        let beyond = between(f64::MAX, f64::INFINITY);
        self.horner(if x > 0.0 { beyond } else { -beyond })
    }

    /// The extremes are at the ends and at the turns.
    pub fn range(&self, x: Interval) -> Interval {
        if x.is_empty() || x.is_singleton() {
            return self.horner(x);
        }
        let mut range = self.at(x.inf()).hull(&self.at(x.sup()));
        for (turn, values) in &self.turns {
            if !turn.intersection(&x).is_empty() {
                range = range.hull(values);
            }
        }
        range
    }

    /// The range of the derivative.
    pub fn slopes(&self, x: Interval) -> Interval {
        self.derivative.as_ref().map_or(self.coefficients[1], |p| p.range(x))
    }

    /// The parts of `x` in order: turns, and between them pieces on which `p` is monotone.
    fn pieces(&self, x: Interval) -> impl DoubleEndedIterator<Item = Piece> {
        (0..=2 * self.turns.len()).filter_map(move |index| {
            let next = self.turns.get(index / 2).map(|(turn, _)| *turn);
            let monotone = index % 2 == 0;
            let piece = if monotone {
                let last = (index / 2).checked_sub(1).map(|i| self.turns[i].0);
                let lo = last.map_or(f64::NEG_INFINITY, |turn| turn.sup());
                Interval::new(lo, next.map_or(f64::INFINITY, |turn| turn.inf())).ok()?
            } else {
                next?
            };
            let x = piece.intersection(&x);
            (!x.is_empty()).then_some(Piece { x, monotone })
        })
    }

    /// The hull of the members of `x` whose value may lie in `z`.
    pub fn preimage(&self, x: Interval, z: Interval) -> Interval {
        let mut parts = self.pieces(x).filter_map(|piece| self.part_of(piece, z));
        let first = parts.next().unwrap_or(Interval::EMPTY);
        parts.next_back().map_or(first, |last| first.hull(&last))
    }

    fn part_of(&self, Piece { x, monotone }: Piece, z: Interval) -> Option<Interval> {
        if !monotone {
            return (!self.horner(x).intersection(&z).is_empty()).then_some(x);
        }
        let (lo, hi) = (x.inf(), x.sup());
        let (first, last) = (self.at(lo), self.at(hi));
        if first.hull(&last).intersection(&z).is_empty() {
            return None;
        }
        let trim = |end: f64, value: Interval, other: f64| {
            if value.sup() < z.inf() {
                self.advance(end, other, z.inf(), 1.0)
            } else if value.inf() > z.sup() {
                self.advance(end, other, z.sup(), -1.0)
            } else {
                end
            }
        };
        Interval::new(trim(lo, first, hi), trim(hi, last, lo)).ok()
    }

    /// On a monotone piece where `sign·(p − level) < 0` at `start`, a point toward `end` where that
    /// still holds, and so holds all the way there. Floats find the crossing; intervals confirm it.
    fn advance(&self, start: f64, end: f64, level: f64, sign: f64) -> f64 {
        let [mut inside, mut outside] = [start, end].map(|x| x.clamp(-f64::MAX, f64::MAX));
        let (origin, mut x, mut slope) = (inside, inside, 0.0);
        for _ in 0..100 {
            let mut value = 0.0;
            slope = 0.0;
            for c in self.coefficients.iter().rev() {
                (value, slope) = (value * x + c.sup(), slope * x + value);
            }
            *(if sign * (value - level) < 0.0 { &mut inside } else { &mut outside }) = x;
            let bracket = between(inside.min(outside), inside.max(outside));
            let (newton, cut) = (x - (value - level) / slope, middle(&bracket));
            // Far from the crossing Newton's steps gain only a constant factor, and cuts are faster.
            let is_near = (newton - x).abs() < x.abs() / 16.0 || cut == bracket.mid();
            let next = if is_near && bracket.contains(newton) { newton } else { cut };
            let step = (std::mem::replace(&mut x, next) - next).abs();
            if step <= x.abs() / (1u64 << 30) as f64 && (next == newton || step == 0.0) {
                break;
            }
        }
        let mut retreat = (self.at(x).wid() / slope).abs().min((origin - x).abs() / 1024.0);
        retreat = retreat.max(x.abs() * f64::EPSILON).max(f64::MIN_POSITIVE);
        for _ in 0..24 {
            if retreat >= (origin - x).abs() {
                break;
            }
            let candidate = x + retreat.copysign(origin - x);
            if ((self.at(candidate) - level) * sign).sup() < 0.0 {
                return candidate;
            }
            retreat *= 4.0;
        }
        start
    }
}

#[derive(Clone, Copy)]
struct Piece {
    x: Interval,
    monotone: bool,
}
