//! The syntax of an interval: that of IEEE 1788, and what people type besides.

use dashu_int::UBig;

use super::{
    Number,
    cursor::Cursor,
    number::MAX_EXPONENT_GAP,
    numeral::{Extended, Head},
};
use crate::error::{IntervalError, ParseError};

/// The exact set that a text stands for.
pub(crate) enum Set {
    /// `[nai]`: no set at all.
    NotAnInterval,
    Empty,
    /// Lower and upper bound, in order. `None` is no bound.
    Between(Option<Number>, Option<Number>),
}

/// An interval as it was written.
pub(crate) struct Literal<'a> {
    pub(crate) set: Set,
    /// The letters after a `_`, and their position.
    pub(crate) suffix: Option<(&'a str, usize)>,
}

impl<'a> Literal<'a> {
    pub(crate) fn read(text: &'a str) -> Result<Self, ParseError> {
        let mut cursor = Cursor::new(text);
        let set = cursor.set()?;
        let suffix = cursor.take_token(&["_"]).then(|| {
            let position = cursor.position();
            (cursor.take_while(char::is_alphabetic), position)
        });
        if let Some(("", position)) = suffix {
            let cause = "expected a decoration right after `_`, which cannot group digits";
            return Err(ParseError::new(cause, position - 1));
        }
        cursor.finish().map(|()| Self { set, suffix })
    }
}

const PLUS_MINUS: &[&str] = &["±", "+/-", "+/−", "+-"];
const SEPARATORS: &[&str] = &[",", ";"];

impl Cursor<'_> {
    fn set(&mut self) -> Result<Set, ParseError> {
        self.skip_spaces();
        let (start, open_below) = (self.position(), self.rest().starts_with('('));
        if !self.take(&["[", "("]) {
            return self.named_set().map_or_else(|| self.unbracketed(), Ok);
        }
        let set = self.named_set().map_or_else(|| self.bracketed(), Ok)?;
        self.skip_spaces();
        let (end, open_above) = (self.position(), self.rest().starts_with(')'));
        if !self.take(&["]", ")"]) {
            return Err(self.expected("`]`"));
        }
        // An interval is open at an infinite end, and only there.
        let closed = |at| Err(ParseError::new("an interval is closed: write `[lo, hi]`", at));
        match set {
            _ if open_below && !matches!(set, Set::Between(None, _)) => closed(start),
            _ if open_above && !matches!(set, Set::Between(_, None)) => closed(end),
            set => Ok(set),
        }
    }

    fn named_set(&mut self) -> Option<Set> {
        if self.take_token(&["empty", "∅"]) {
            Some(Set::Empty)
        } else if self.take(&["entire"]) {
            Some(Set::Between(None, None))
        } else {
            self.take(&["nai"]).then_some(Set::NotAnInterval)
        }
    }

    /// `x`, `x ± r` or `x?r`.
    fn unbracketed(&mut self) -> Result<Set, ParseError> {
        let start = self.position();
        match self.head()? {
            Head::Digits(center) if self.take(&["?"]) => self.uncertain(center),
            head => {
                let center = self.tail(head)?;
                self.around(center, start)
            }
        }
    }

    /// What stands between brackets: nothing, `x`, `x ± r`, or two bounds that may be left out.
    fn bracketed(&mut self) -> Result<Set, ParseError> {
        let start = self.position();
        let lo = self.bound()?;
        if !self.take_token(SEPARATORS) {
            let set = lo.map_or(Ok(Set::Empty), |center| self.around(center, start))?;
            self.skip_spaces();
            return match self.rest().chars().next() {
                Some(']' | ')') => Ok(set),
                Some(',' | ';') => {
                    let cause = "no bound follows a radius, and decimals take a point";
                    Err(ParseError::new(cause, self.position()))
                }
                _ => Err(self.expected("`,` or `]`")),
            };
        }
        let first_separator = self.position() - 1;
        let hi = self.bound()?;
        if self.take_token(SEPARATORS) {
            let cause = "ambiguous commas: one separates the bounds, and decimals take a point";
            return Err(ParseError::new(cause, first_separator));
        }
        let finite = |bound, lower: bool| match bound {
            Some(Extended::Finite(number)) => Ok(Some(number)),
            Some(Extended::Infinite { negative }) if negative != lower => {
                let cause =
                    if lower { "the lower bound is +∞" } else { "the upper bound is −∞" };
                Err(ParseError::new(cause, if lower { start } else { first_separator + 1 }))
            }
            _ => Ok(None),
        };
        match (finite(lo, true)?, finite(hi, false)?) {
            (Some(lo), Some(hi)) if lo.compare(&hi).is_gt() => {
                Err(ParseError::new(IntervalError::ReversedBounds.to_string(), start))
            }
            (lo, hi) => Ok(Set::Between(lo, hi)),
        }
    }

    fn bound(&mut self) -> Result<Option<Extended>, ParseError> {
        self.skip_spaces();
        let left_out = self.rest().starts_with([',', ';', ']', ')']);
        if left_out { Ok(None) } else { self.number().map(Some) }
    }

    /// A number that was read from `start`, and its radius if one follows.
    fn around(&mut self, center: Extended, start: usize) -> Result<Set, ParseError> {
        let Extended::Finite(center) = center else {
            return Err(ParseError::new("infinity is a bound, not a real number", start));
        };
        if !self.take_token(PLUS_MINUS) {
            return Ok(Set::Between(Some(center.clone()), Some(center)));
        }
        self.skip_spaces();
        let start = self.position();
        match self.number()? {
            Extended::Infinite { negative: false } => Ok(Set::Between(None, None)),
            Extended::Finite(radius) if radius.sign() >= 0 => Ok(Set::Between(
                Some(sum(&center, &-radius.clone(), start)?),
                Some(sum(&center, &radius, start)?),
            )),
            _ => Err(ParseError::new("the radius is negative", start)),
        }
    }

    /// What follows the `?` of `3.56?1ue2`: a radius in units of the last place (a half if left
    /// out, infinite if `?`), a direction (`u`p, `d`own, or both), and an exponent for the whole.
    fn uncertain(&mut self, center: Number) -> Result<Set, ParseError> {
        let start = self.position();
        let radius = if self.take(&["?"]) {
            None
        } else {
            let units = match self.take_while(|c| c.is_ascii_digit()) {
                "" => Number::integer(false, UBig::ONE).times_power_of_two(-1),
                digits => Number::integer(false, self.value_of(digits, 10)?),
            };
            Some(units.times_power_of_ten(center.fives))
        };
        let only_up = self.take(&["u"]);
        let only_down = !only_up && self.take(&["d"]);
        let exponent = self.exponent("e")?;
        let bound = |stays: bool, offset: Option<Number>| {
            let bound = match offset {
                _ if stays => center.clone(),
                Some(offset) => sum(&center, &offset, start)?,
                None => return Ok(None),
            };
            Ok(Some(bound.times_power_of_ten(exponent)))
        };
        Ok(Set::Between(bound(only_up, radius.clone().map(|r| -r))?, bound(only_down, radius)?))
    }
}

fn sum(center: &Number, offset: &Number, position: usize) -> Result<Number, ParseError> {
    center.checked_add(offset).ok_or_else(|| {
        let cause = format!("the exponents of centre and radius differ by over {MAX_EXPONENT_GAP}");
        ParseError::new(cause, position)
    })
}
