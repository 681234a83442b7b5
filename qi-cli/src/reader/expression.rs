//! Formulas. Sums and products are read in loops, so only brackets cost stack.

use qi::{Arithmetic, Constant, Expr, IntervalError};

use super::{
    Domain, Problem,
    chain::{Chain, PRODUCT, SUM},
    functions::{Function, power, whole_number},
    problem::Unknown,
    scope::Scope,
    tokens::{Kind, Token, Tokens},
};
use crate::source::Refusal;

const MAX_NESTING: usize = 5_000;
/// Holds that many levels, also without optimisation. Only the part in use takes memory.
pub const STACK_SIZE: usize = 128 << 20;

const RELATIONS: [&str; 5] = ["=", "<", "<=", ">", ">="];

pub struct Parser<'a> {
    pub tokens: Tokens<'a>,
    pub scope: Scope<'a>,
    pub problem: Problem,
    nesting: usize,
}

impl<'a> Parser<'a> {
    pub fn new(tokens: Tokens<'a>) -> Self {
        Self { tokens, scope: Scope::default(), problem: Problem::default(), nesting: 0 }
    }

    /// Reads one level deeper.
    pub fn nested<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, Refusal>,
    ) -> Result<T, Refusal> {
        if self.nesting > MAX_NESTING {
            let cause = format!("brackets are nested over the limit of {MAX_NESTING} deep");
            return self.tokens.next.refuse(cause);
        }
        self.nesting += 1;
        let result = read(self);
        self.nesting -= 1;
        result
    }

    /// Reads as much as makes a formula, in the names of the scope.
    pub fn expression(&mut self) -> Result<Expr, Refusal> {
        self.nested(|parser| parser.chain(&SUM, Self::product))
    }

    /// Adds an equation or an inequality to the problem. A bare formula, if allowed, equals zero.
    pub fn relation(&mut self, may_be_bare: bool) -> Result<(), Refusal> {
        let (at, left) = (self.tokens.next.at, self.expression()?);
        let relation = self.tokens.next;
        if relation.is_any(&RELATIONS) {
            self.tokens.take()?;
            let right = self.expression()?;
            self.problem.relate(at, left, relation.text, right);
        } else if relation.is("in") {
            return relation.refuse("`in` is not supported here: write two inequalities");
        } else if may_be_bare {
            self.problem.equations.push((at, left));
        } else {
            return relation.is_not("an operator, `=`, `<=` or `>=`");
        }
        Ok(())
    }

    fn product(&mut self) -> Result<Expr, Refusal> {
        self.chain(&PRODUCT, |parser| parser.signed(Self::power))
    }

    fn chain(
        &mut self,
        chain: &Chain,
        operand: fn(&mut Self) -> Result<Expr, Refusal>,
    ) -> Result<Expr, Refusal> {
        let mut links = vec![(false, operand(self)?)];
        while self.tokens.next.is_any(&chain.signs) {
            links.push((self.tokens.take()?.is(chain.signs[1]), operand(self)?));
        }
        Ok(chain.of(&links))
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Result<Expr, Refusal>) -> Result<Expr, Refusal> {
        let mut negative = false;
        while self.tokens.next.is_any(&["+", "-"]) {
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
            let cause = "a power of a power needs brackets: (a^b)^c or a^(b^c)";
            return self.tokens.next.refuse(cause);
        }
        Ok(power(&base, &exponent))
    }

    fn atom(&mut self) -> Result<Expr, Refusal> {
        let token = self.tokens.next;
        if token.is("[") {
            let parameter = Unknown::new(self.interval()?, token.at);
            self.problem.parameters.push(parameter.clone());
            return Ok(parameter.value);
        }
        self.tokens.take()?;
        match token.kind {
            Kind::Number => match token.numeral().parse::<Constant>() {
                Ok(number) => Ok(Expr::constant(&number)),
                Err(error) => token.refuse(format!("{token} is not a number: {}", error.reason())),
            },
            Kind::Word => self.named(token),
            _ if token.is("(") => {
                let inner = self.expression()?;
                if self.tokens.next.is_any(&[",", ";"]) {
                    let cause = "expected `)`: vector expressions are not supported, \
                        and an interval is written [a, b]";
                    return self.tokens.next.refuse(cause);
                }
                self.tokens.expect(")").map(|()| inner)
            }
            _ => token.is_not("a number, a name or `(`"),
        }
    }

    fn named(&mut self, name: Token<'a>) -> Result<Expr, Refusal> {
        let is_call = self.tokens.next.is("(");
        self.scope.unused.remove(name.text);
        match self.scope.get(name.text).cloned() {
            Some(array) if !array.shape.is_empty() => {
                return Ok(array.entries[self.entry(name, &array.shape)?].clone());
            }
            Some(number) if !is_call => return Ok(number.entries[0].clone()),
            _ => {}
        }
        if let Some(routine) = self.scope.routines.get(name.text).cloned() {
            return self.call(name, &routine);
        }
        match Function::named(name.text) {
            Some(f) => {
                let arguments: Vec<Expr> = self.arguments()?.into_iter().map(|(_, x)| x).collect();
                f.apply(&arguments).or_else(|wanted| name.refuse(format!("{name} takes {wanted}")))
            }
            None if name.is("sum") && is_call => self.series(),
            None if name.is_any(&["pi", "π"]) => Ok(Expr::pi()),
            None if is_call && self.scope.get(name.text).is_some() => name.refuse(format!(
                "{name} is one number: it takes no index, and a product needs `*`"
            )),
            None if is_call => name.refuse(format!("the function {name} is not supported")),
            None if is_infinity(name) => {
                name.refuse(format!("{name} can only be a bound of an interval"))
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
        // A single row or column needs no index across it.
        let mut lengths = shape.to_vec();
        if indices.len() < shape.len() {
            lengths.retain(|&length| length > 1);
        }
        if indices.len() != lengths.len() {
            let first = vec!["1"; shape.len()].join(",");
            let example = format!("`{}({first})`", name.text);
            return name.refuse(format!("{name} can only be used entry by entry, as in {example}"));
        }
        indices.iter().zip(lengths).try_fold(0, |place, ((start, index), length)| {
            match whole_number(index).and_then(|index| usize::try_from(index).ok()) {
                Some(index) if (1..=length).contains(&index) => Ok(place * length + index - 1),
                _ => start.refuse(format!(
                    "this index of {name} must be a whole number from 1 to {length}"
                )),
            }
        })
    }

    /// An interval in brackets, `middle ± radius`, or one number.
    pub fn domain(&mut self) -> Result<Domain, Refusal> {
        if self.tokens.next.is("[") {
            return self.interval();
        }
        let (start, middle) = (self.tokens.next, self.constant()?);
        let [lo, hi] = if self.tokens.accept("±")? {
            let radius = self.constant()?;
            [&middle - &radius, middle + radius]
        } else {
            [middle.clone(), middle]
        };
        Domain::new(Some(lo), Some(hi)).or_else(|error| start.refuse(error.to_string()))
    }

    /// `[a, b]`, where each bound is a constant formula or an infinity; `[a]`; or `[entire]`.
    fn interval(&mut self) -> Result<Domain, Refusal> {
        let start = self.tokens.take()?;
        let domain = if self.is_next_keyword("entire") {
            self.tokens.take().map(|_| Ok(Domain::ENTIRE))?
        } else {
            let lo = self.bound()?;
            let hi = if self.tokens.accept(",")? { self.bound()? } else { lo.clone() };
            match (lo, hi) {
                (Bound::Above, Bound::Above) | (Bound::Below, Bound::Below) => {
                    Err(IntervalError::InfinitePoint)
                }
                (Bound::Above, _) | (_, Bound::Below) => Err(IntervalError::ReversedBounds),
                (lo, hi) => Domain::new(lo.finite(), hi.finite()),
            }
        };
        self.tokens.expect("]")?;
        domain.or_else(|error| start.refuse(error.to_string()))
    }

    fn is_next_keyword(&self, keyword: &str) -> bool {
        self.tokens.next.is(keyword) && self.scope.get(self.tokens.next.text).is_none()
    }

    fn bound(&mut self) -> Result<Bound, Refusal> {
        let start = self.tokens.next;
        let negative = !self.tokens.accept("+")? && self.tokens.accept("-")?;
        if is_infinity(self.tokens.next) && self.scope.get(self.tokens.next.text).is_none() {
            return self.tokens.take().map(|_| if negative { Bound::Below } else { Bound::Above });
        }
        self.tokens.next = start;
        self.constant().map(Bound::Finite)
    }

    /// A formula that has no variable, and is defined.
    fn constant(&mut self) -> Result<Expr, Refusal> {
        let start = self.tokens.next;
        match self.expression()? {
            value if !value.is_constant() => start.refuse("this must be one fixed number"),
            value if value.bounds().is_empty() => start.refuse("this value is undefined"),
            value => Ok(value),
        }
    }
}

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

fn is_infinity(token: Token<'_>) -> bool {
    token.is_any(&["oo", "inf", "infinity", "∞"])
}
