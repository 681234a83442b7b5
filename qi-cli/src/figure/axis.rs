//! Axes. Those of plotters do not cope with spans of a few ulps, or of 10³⁰⁰.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};

#[derive(Clone)]
pub struct Axis {
    pub name: String,
    lo: f64,
    hi: f64,
    /// Whether a coordinate `k` stands for `10ᵏ`.
    is_logarithmic: bool,
}

impl Axis {
    /// The ends are made finite, and moved apart if no ticks would fit between them.
    pub fn linear(name: &str, lo: f64, hi: f64) -> Self {
        let [lo, hi] = [lo, hi].map(|end| end.clamp(-f64::MAX / 4.0, f64::MAX / 4.0));
        let size = lo.abs().max(hi.abs());
        let least = if size == 0.0 { 2.0 } else { (size * 64.0 * f64::EPSILON).max(1e-300) };
        let margin = (least - (hi - lo)).max(0.0) / 2.0;
        Self { name: name.to_owned(), lo: lo - margin, hi: hi + margin, is_logarithmic: false }
    }

    /// From `10^lo` to `10^hi`.
    pub fn logarithmic(name: &str, lo: f64, hi: f64) -> Self {
        Self { name: name.to_owned(), lo, hi: hi.max(lo + 1.0), is_logarithmic: true }
    }

    /// 0 at the lower end, and 1 at the upper.
    pub fn fraction(&self, value: f64) -> f64 {
        ((value - self.lo) / (self.hi - self.lo)).clamp(-1e9, 1e9)
    }

    /// The multiples of 1, 2 or 5 times a power of ten, as many as there is room for.
    pub fn ticks(&self, room: usize) -> Vec<f64> {
        let least = (self.hi - self.lo) / room.max(2) as f64;
        let least = if self.is_logarithmic { least.max(1.0) } else { least };
        let exponent = least.log10().floor();
        let fits = |digit: &i64| *digit as f64 * 10f64.powf(exponent) >= least;
        let digit = [1, 2, 5].into_iter().find(fits).unwrap_or(10);
        let step = digit as f64 * 10f64.powf(exponent);
        // Read from decimal text, a tick prints as that text.
        ((self.lo / step).floor() as i64..=(self.hi / step).ceil() as i64)
            .filter_map(|k| format!("{}e{exponent}", k * digit).parse().ok())
            .filter(|tick| (self.lo..=self.hi).contains(tick))
            .collect()
    }

    pub fn label(&self, tick: f64) -> String {
        if self.is_logarithmic && tick != 0.0 {
            let raised = |c: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(c.to_digit(10)? as usize);
            let exponent: String =
                tick.to_string().chars().map(|c| raised(c).unwrap_or('⁻')).collect();
            return format!("10{exponent}");
        }
        let text = match self.lo.abs().max(self.hi.abs()) {
            _ if self.is_logarithmic => "1".to_owned(),
            size if tick == 0.0 || (1e-3..1e7).contains(&size) => tick.to_string(),
            _ => format!("{tick:e}"),
        };
        text.replace('-', "−")
    }
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (from, to): (i32, i32)) -> i32 {
        from + (self.fraction(*value).clamp(0.0, 1.0) * f64::from(to - from)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if hint.weight().allow_light_points() { Vec::new() } else { self.ticks(hint.bold_points()) }
    }

    fn range(&self) -> Range<f64> {
        self.lo..self.hi
    }
}

impl ValueFormatter<f64> for Axis {
    fn format_ext(&self, tick: &f64) -> String {
        self.label(*tick)
    }
}
