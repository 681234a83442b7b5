//! Formulas. Sums and products are read in loops, so only brackets cost stack.

use qi::{Arithmetic, Constant, Expr, Interval};

use super::{
    functions::{Function, power, whole_number},
    scope::Scope,
    tokens::{Kind, Token, Tokens},
};
use crate::source::Refusal;

const MAX_NESTING: usize = 256;

/// An interval whose bounds need not be doubles, between two whose bounds are.
#[derive(Clone, Copy)]
pub struct Bracket {
    pub outer: Interval,
    pub inner: Interval,
}

pub struct Parser<'a> {
    pub tokens: Tokens<'a>,
    pub scope: Scope<'a>,
    nesting: usize,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str) -> Result<Self, Refusal> {
        Ok(Self { tokens: Tokens::new(text)?, scope: Scope::new(), nesting: 0 })
    }

    /// Reads as much as makes a formula, in the names of the scope.
    pub fn expression(&mut self) -> Result<Expr, Refusal> {
        if self.nesting == MAX_NESTING {
            return self
                .tokens
                .next
                .refuse(format!("brackets are nested more than {MAX_NESTING} deep"));
        }
        self.nesting += 1;
        let mut sum = self.product()?;
        loop {
            if self.tokens.accept("+")? {
                sum += self.product()?;
            } else if self.tokens.accept("-")? {
                sum -= self.product()?;
            } else {
                self.nesting -= 1;
                return Ok(sum);
            }
        }
    }

    fn product(&mut self) -> Result<Expr, Refusal> {
        let mut product = self.signed(Self::power)?;
        loop {
            if self.tokens.accept("*")? {
                product *= self.signed(Self::power)?;
            } else if self.tokens.accept("/")? {
                product /= self.signed(Self::power)?;
            } else {
                return Ok(product);
            }
        }
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Result<Expr, Refusal>) -> Result<Expr, Refusal> {
        let mut negative = false;
        while self.tokens.next.is("+") || self.tokens.next.is("-") {
            negative ^= self.tokens.take()?.is("-");
        }
        operand(self).map(|x| if negative { -x } else { x })
    }

    fn power(&mut self) -> Result<Expr, Refusal> {
        let base = self.atom()?;
        if !self.tokens.accept("^")? {
            return Ok(base);
        }
        let exponent = self.signed(Self::atom)?;
        // Ibex groups these from the left, and mathematics from the right.
        if self.tokens.next.is("^") {
            return self
                .tokens
                .next
                .refuse("a power of a power needs brackets: (a^b)^c or a^(b^c)");
        }
        Ok(power(&base, &exponent))
    }

    fn atom(&mut self) -> Result<Expr, Refusal> {
        if self.tokens.next.is("[") {
            return self.interval().map(|bracket| bracket.outer.into());
        }
        let token = self.tokens.take()?;
        match token.kind {
            Kind::Number => match token.text.parse::<Constant>() {
                Ok(number) => Ok(Expr::constant(&number)),
                Err(error) => token.refuse(format!("{token} is not a valid number: {error}")),
            },
            Kind::Word => self.named(token),
            _ if token.is("(") => {
                let inner = self.expression()?;
                if self.tokens.next.is(",") {
                    return self.tokens.next.refuse("vector expressions are not supported");
                }
                self.tokens.expect(")").map(|()| inner)
            }
            _ => token.is_not("a number, a name or `(`"),
        }
    }

    fn named(&mut self, name: Token<'a>) -> Result<Expr, Refusal> {
        if let Some(array) = self.scope.get(name.text) {
            let entry =
                if array.shape.is_empty() { 0 } else { self.entry(name, &array.shape.clone())? };
            return Ok(self.scope[name.text].entries[entry].clone());
        }
        match Function::named(name.text) {
            Some(f) => {
                let arguments: Vec<Expr> = self.arguments()?.into_iter().map(|(_, x)| x).collect();
                f.apply(&arguments).or_else(|wanted| name.refuse(format!("{name} takes {wanted}")))
            }
            None if name.is("pi") => Ok(Expr::pi()),
            None if name.is("oo") => name.refuse("`oo` can only be a bound of an interval"),
            None if name.text == "log" => {
                name.refuse("`log` is ambiguous: write `ln`, `log2` or `log10`")
            }
            None if self.tokens.next.is("(") => {
                name.refuse(format!("the function {name} is not supported"))
            }
            None => name.refuse(format!("{name} is not declared")),
        }
    }

    /// `(a, b, …)`, each with its first token.
    fn arguments(&mut self) -> Result<Vec<(Token<'a>, Expr)>, Refusal> {
        self.tokens.expect("(")?;
        let mut arguments = vec![(self.tokens.next, self.expression()?)];
        while self.tokens.accept(",")? {
            arguments.push((self.tokens.next, self.expression()?));
        }
        self.tokens.expect(")").map(|()| arguments)
    }

    /// The place in an array that the indices after its name give.
    fn entry(&mut self, name: Token<'a>, shape: &[usize]) -> Result<usize, Refusal> {
        let indices = if self.tokens.next.is("(") { self.arguments()? } else { Vec::new() };
        if indices.len() != shape.len() {
            let first = vec!["1"; shape.len()].join(",");
            let example = format!("`{}({first})`", name.text);
            return name.refuse(format!("{name} can only be used entry by entry, as in {example}"));
        }
        indices.iter().zip(shape).try_fold(
            0,
            |place, ((start, index), &length)| match whole_number(index)
                .and_then(|index| usize::try_from(index).ok())
            {
                Some(index) if (1..=length).contains(&index) => Ok(place * length + index - 1),
                _ => start.refuse(format!(
                    "this index of {name} must be a whole number from 1 to {length}"
                )),
            },
        )
    }

    /// `[a, b]`, where each bound is a constant formula or an infinity.
    pub fn interval(&mut self) -> Result<Bracket, Refusal> {
        let start = self.tokens.next;
        self.tokens.expect("[")?;
        let lo = self.bound()?;
        self.tokens.expect(",")?;
        let hi = self.bound()?;
        self.tokens.expect("]")?;
        match Interval::new(lo[0], hi[1]) {
            Ok(outer) => {
                Ok(Bracket { outer, inner: Interval::new(lo[1], hi[0]).unwrap_or(Interval::EMPTY) })
            }
            Err(error) => start.refuse(error.to_string()),
        }
    }

    /// The doubles below and above a bound.
    fn bound(&mut self) -> Result<[f64; 2], Refusal> {
        let mut ahead = self.tokens.clone();
        let negative = !ahead.accept("+")? && ahead.accept("-")?;
        if !self.scope.contains_key(ahead.next.text) && ahead.accept("oo")? {
            self.tokens = ahead;
            return Ok([if negative { f64::NEG_INFINITY } else { f64::INFINITY }; 2]);
        }
        self.constant().map(|value| [value.inf(), value.sup()])
    }

    /// The bounds of a formula that has no variable, and is defined.
    pub fn constant(&mut self) -> Result<Interval, Refusal> {
        let start = self.tokens.next;
        match self.expression()? {
            value if !value.is_constant() => start.refuse("this must be one fixed number"),
            value if value.bounds().is_empty() => start.refuse("this value is undefined"),
            value => Ok(value.bounds()),
        }
    }
}
