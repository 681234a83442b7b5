//! Intervals with exact ends.

use qi::{Arithmetic, Decorated, Expr, Graph, Interval, IntervalError, RoundingBackend};

/// An interval whose ends need not be doubles, between two whose ends are.
#[derive(Clone)]
pub struct Domain {
    /// Constants; `None` for an infinity.
    ends: [Option<Expr>; 2],
    pub outer: Interval,
    pub inner: Interval,
}

impl Domain {
    pub const ENTIRE: Self =
        Self { ends: [None, None], outer: Interval::ENTIRE, inner: Interval::ENTIRE };

    /// For ends that have a value, and are in order.
    pub fn new(lo: Option<Expr>, hi: Option<Expr>) -> Result<Self, IntervalError> {
        let around = |end: &Option<Expr>, infinity| {
            end.as_ref().map_or([infinity; 2], |end| [end.bounds().inf(), end.bounds().sup()])
        };
        let ([least, above_lo], [below_hi, greatest]) =
            (around(&lo, f64::NEG_INFINITY), around(&hi, f64::INFINITY));
        let inner = Interval::new(above_lo, below_hi).unwrap_or(Interval::EMPTY);
        Ok(Self { ends: [lo, hi], outer: Interval::new(least, greatest)?, inner })
    }

    pub fn is_bounded_above(&self) -> bool {
        self.ends[1].is_some()
    }

    /// An interval around each end; `None` for an infinity.
    pub fn ends<B: RoundingBackend>(&self) -> [Option<Interval<B>>; 2] {
        self.ends.each_ref().map(|end| {
            let end = end.as_ref()?;
            let value = Graph::new(&[], std::slice::from_ref(end)).evaluate::<Decorated<B>>(&[]);
            Some(value[0].bounds().intersection(&end.bounds().convert()))
        })
    }

    /// The outer interval at any precision.
    pub fn enclose<B: RoundingBackend>(&self) -> Interval<B> {
        let [lo, hi] = self.ends::<B>();
        let (lo, hi) = (lo.map_or(-B::INFINITY, |x| x.inf()), hi.map_or(B::INFINITY, |x| x.sup()));
        Interval::new(lo, hi).unwrap_or(Interval::EMPTY)
    }

    /// With the same middle, and its width times a positive factor; `None` if it is unbounded.
    pub fn scaled(&self, factor: f64) -> Option<Self> {
        let [Some(lo), Some(hi)] = &self.ends else { return None };
        let (middle, radius) = ((lo + hi) / 2.0, (hi - lo).abs() / 2.0 * factor);
        Self::new(Some(&middle - &radius), Some(middle + radius)).ok()
    }
}
