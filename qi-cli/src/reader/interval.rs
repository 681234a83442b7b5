//! The ways to write an interval. What the library's `Interval::from_str` reads means the same here,
//! or is refused; and each number may be a constant formula.

use qi::{Arithmetic, Expr, Interval, IntervalError};

use super::{
    Domain,
    constants::{has_value, is_at_most},
    expression::Parser,
    tokens::{Kind, RADIUS, Token, clipped},
};
use crate::source::Refusal;

const SEPARATORS: [&str; 2] = [",", ";"];
const CLOSERS: [&str; 2] = ["]", ")"];

#[derive(Clone)]
enum Bound {
    Below,
    Finite(Expr),
    Above,
}

impl Bound {
    fn finite(self) -> Option<Expr> {
        if let Self::Finite(value) = self { Some(value) } else { None }
    }
}

pub fn is_infinity(token: Token<'_>) -> bool {
    token.is_any(&["oo", "inf", "infinity", "∞"])
}

impl<'a> Parser<'a> {
    /// An interval in brackets, `middle ± radius`, or one number.
    pub fn domain(&mut self) -> Result<Domain, Refusal> {
        let start = self.tokens.next;
        if start.is("[") || self.is_open_below()? {
            self.interval()
        } else if self.accept_keyword("entire")? {
            Ok(Domain::ENTIRE)
        } else {
            let middle = self.bound()?;
            self.around(middle, start)
        }
    }

    /// Whether `(-inf,` or `(,` comes next.
    pub fn is_open_below(&self) -> Result<bool, Refusal> {
        let mut tokens = self.tokens.clone();
        let is_open = tokens.accept("(")? && (!tokens.accept("-")? || is_infinity(tokens.take()?));
        Ok(is_open && tokens.next.is_any(&SEPARATORS))
    }

    /// `[a, b]`, `[a]`, `[middle ± radius]` or `[entire]`. An infinite bound may be left out, and
    /// may have a round bracket.
    pub fn interval(&mut self) -> Result<Domain, Refusal> {
        let start = self.tokens.take()?;
        if self.tokens.next.is("]") || self.accept_keyword("empty")? {
            return start.refuse("an empty interval leaves nothing to compute: write [a, b]");
        }
        self.refuse_missing_comma()?;
        let domain =
            if self.accept_keyword("entire")? { Domain::ENTIRE } else { self.bounds(start)? };
        let end = self.tokens.next;
        if end.is_any(&SEPARATORS) {
            end.refuse("ambiguous commas: one separates the bounds, and decimals take a point")
        } else if end.is(")") && domain.is_bounded_above() {
            end.refuse(
                "an interval is closed: write `]`, and add an inequality to leave out its end",
            )
        } else if end.is_any(&CLOSERS) {
            self.tokens.take().map(|_| domain)
        } else {
            end.is_not("`]`")
        }
    }

    /// In `[-3 -1]` and `[1-3]`, what reads as one sum is more likely meant as two bounds.
    fn refuse_missing_comma(&self) -> Result<(), Refusal> {
        let (mut tokens, start) = (self.tokens.clone(), self.tokens.next);
        let (mut depth, mut gap, mut last) = (0usize, None, None::<Token<'_>>);
        while !(depth == 0 && tokens.next.is_any(&CLOSERS)) {
            let token = tokens.take()?;
            let settles = token.is_any(&SEPARATORS) || token.is_any(&RADIUS);
            if token.kind == Kind::End || token.is("[") || depth == 0 && settles {
                return Ok(());
            }
            let is_operand = |x: Token<'_>| x.kind != Kind::Sign || x.is("∞");
            if depth == 0
                && let Some(last) = last.filter(|last| is_operand(*last) || last.is(")"))
                && (is_operand(token) || token.is_any(&["+", "-"]))
            {
                // A dash with the same space on both sides is no part of the second bound.
                let is_dash = token.is("-") && last.touches(token) == token.touches(tokens.next);
                gap = gap.or(Some((token, if is_dash { tokens.next } else { token })));
            }
            depth = depth + usize::from(token.is("(")) - usize::from(token.is(")"));
            last = Some(token);
        }
        let Some((gap, second)) = gap else { return Ok(()) };
        let text = |from, to| clipped(tokens.text_between(from, to));
        let (lo, hi, all) = (text(start, gap), text(second, tokens.next), text(start, tokens.next));
        let other = if gap.kind == Kind::Sign {
            format!(", or [({all})] for one number")
        } else {
            String::new()
        };
        gap.refuse(format!("two bounds need a comma: write [{lo}, {hi}]{other}"))
    }

    /// What stands between the brackets.
    fn bounds(&mut self, start: Token<'a>) -> Result<Domain, Refusal> {
        let first = self.tokens.next;
        let lo = if first.is_any(&SEPARATORS) { Bound::Below } else { self.bound()? };
        if !self.tokens.next.is_any(&SEPARATORS) {
            return self.around(lo, start);
        }
        let (comma, second) = (self.tokens.take()?, self.tokens.next);
        let hi = if second.is_any(&CLOSERS) { Bound::Above } else { self.bound()? };
        // `[1,5, 2,5]` has a worse fault than the order of 1 and 5.
        if self.tokens.next.is_any(&SEPARATORS) {
            return Ok(Domain::ENTIRE);
        }
        let texts = [(first, comma), (second, self.tokens.next)];
        let [from, to] = texts.map(|(from, to)| self.tokens.text_between(from, to));
        let is_in_order = match (&lo, &hi) {
            (Bound::Above, Bound::Above) | (Bound::Below, Bound::Below) => {
                return start.refuse(IntervalError::InfinitePoint.to_string());
            }
            (Bound::Above, _) | (_, Bound::Below) => Some(false),
            (Bound::Finite(lo), Bound::Finite(hi)) => {
                // The library compares plain numbers exactly.
                let reads = |lo, hi| format!("[{lo}, {hi}]").parse::<Interval>().is_ok();
                let exactly =
                    || if reads(from, to) { Some(true) } else { reads(to, from).then_some(false) };
                is_at_most(lo, hi).or_else(exactly)
            }
            _ => Some(true),
        };
        let written = |lo, hi| format!("[{}, {}]", clipped(lo), clipped(hi));
        match is_in_order {
            Some(true) => Domain::new(lo.finite(), hi.finite())
                .or_else(|error| start.refuse(error.to_string())),
            Some(false) => start.refuse(format!(
                "{}: write {}{}",
                IntervalError::ReversedBounds,
                written(to, from),
                self.after_reversal
            )),
            None => start.refuse(format!(
                "these bounds are too close to tell their order: if they are equal, write {}",
                written(from, from)
            )),
        }
    }

    /// A number, with its radius if one follows.
    fn around(&mut self, middle: Bound, start: Token<'a>) -> Result<Domain, Refusal> {
        let Bound::Finite(middle) = middle else {
            return start.refuse("infinity is a bound, not a real number: write [0, inf]");
        };
        let mut ends = [middle.clone(), middle.clone()];
        if self.tokens.next.is_any(&RADIUS) {
            let (sign, first) = (self.tokens.take()?, self.tokens.next);
            if self.accept_infinity()? {
                return Ok(Domain::ENTIRE);
            }
            let radius = self.constant(if sign.is("±") { Self::centre } else { Self::product })?;
            if self.tokens.next.is_any(&["+", "-", "+-"]) {
                return sign
                    .refuse("this is ambiguous: write `±` before a radius, or `-` in a sum");
            }
            match is_at_most(&Expr::exact(0.0), &radius) {
                Some(true) => ends = [&middle - &radius, middle + radius],
                Some(false) => return first.refuse("the radius is negative"),
                None => return first.refuse("this radius is too close to zero to tell its sign"),
            }
        }
        let [lo, hi] = ends.map(Some);
        Domain::new(lo, hi).or_else(|error| start.refuse(error.to_string()))
    }

    fn accept_keyword(&mut self, keyword: &str) -> Result<bool, Refusal> {
        Ok(self.scope.get(self.tokens.next.text).is_none() && self.tokens.accept(keyword)?)
    }

    fn accept_infinity(&mut self) -> Result<bool, Refusal> {
        Ok(is_infinity(self.tokens.next) && self.accept_keyword(self.tokens.next.text)?)
    }

    fn bound(&mut self) -> Result<Bound, Refusal> {
        let start = self.tokens.next;
        let negative = !self.tokens.accept("+")? && self.tokens.accept("-")?;
        if self.accept_infinity()? {
            return Ok(if negative { Bound::Below } else { Bound::Above });
        }
        self.tokens.next = start;
        self.constant(Self::centre).map(Bound::Finite)
    }

    /// A formula that has no variable, and is proven to have a value.
    fn constant(&mut self, read: fn(&mut Self) -> Result<Expr, Refusal>) -> Result<Expr, Refusal> {
        let start = self.tokens.next;
        match read(self)? {
            value if !value.is_constant() => start.refuse("this must be one fixed number"),
            value if value.bounds().is_empty() => start.refuse("this value is undefined"),
            value if !has_value(&value) => start.refuse(
                "this value may be undefined: it lies on the edge of a domain, so write it in a simpler way",
            ),
            value => Ok(value),
        }
    }
}
