//! Formulas. Sums and products are read in loops, so only brackets cost stack.

use std::collections::HashMap;

use qi::{Arithmetic, Constant, Expr};

use super::{
    Problem,
    chain::{PRODUCT, SUM},
    constants::whole_number,
    functions::{Function, power, usual_spelling},
    interval::is_infinity,
    problem::Unknown,
    scope::Scope,
    tokens::{Kind, RADIUS, Token, Tokens, clipped},
};
use crate::source::Refusal;

const MAX_NESTING: usize = 5_000;

const INEQUALITIES: [&str; 4] = ["<", "<=", ">", ">="];

pub struct Parser<'a> {
    pub tokens: Tokens<'a>,
    pub scope: Scope<'a>,
    pub problem: Problem,
    /// The end of the advice to swap reversed bounds.
    pub after_reversal: &'static str,
    /// The numbers in loops and functions, which all passes share.
    numbers: HashMap<&'a str, Expr>,
    nesting: usize,
}

impl<'a> Parser<'a> {
    pub fn new(tokens: Tokens<'a>) -> Self {
        Self {
            tokens,
            scope: Scope::default(),
            problem: Problem::default(),
            after_reversal: "",
            numbers: HashMap::new(),
            nesting: 0,
        }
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
        let sum = self.nested(|parser| parser.sum(&["+", "-", "+-"]))?;
        match self.tokens.next {
            next if next.is("±") => {
                next.refuse("in a formula, a radius needs brackets: [5 ± 0.1]")
            }
            _ => Ok(sum),
        }
    }

    /// A formula that a radius may follow.
    pub fn centre(&mut self) -> Result<Expr, Refusal> {
        self.nested(|parser| parser.sum(&["+", "-"]))
    }

    /// Adds an equation or a chain of inequalities to the problem. A bare formula, if allowed,
    /// equals zero.
    pub fn relation(&mut self, may_be_bare: bool) -> Result<(), Refusal> {
        let (at, mut left) = (self.tokens.next.at, self.expression()?);
        let relation = self.tokens.next;
        if self.tokens.accept("=")? {
            let right = self.expression()?;
            self.problem.relate(at, left, "=", right);
        } else if relation.is_any(&INEQUALITIES) {
            while self.tokens.next.is_any(&INEQUALITIES) {
                let (relation, right) = (self.tokens.take()?, self.expression()?);
                self.problem.relate(at, left, relation.text, right.clone());
                left = right;
            }
        } else if relation.is("in") {
            return relation.refuse("`in` is not supported here: write two inequalities");
        } else if may_be_bare {
            self.problem.equations.push((at, left));
        } else {
            return relation.is_not("an operator, `=`, `<=` or `>=`");
        }
        Ok(())
    }

    fn sum(&mut self, signs: &[&str]) -> Result<Expr, Refusal> {
        let start = self.tokens.next;
        if start.is_any(&RADIUS) {
            return start
                .refuse("a radius needs a middle, as in [0 ± 1]; for a sign, write `-` alone");
        }
        let (mut terms, mut last) = (vec![(false, self.product()?)], [start; 2]);
        while self.tokens.next.is_any(signs) {
            last = [self.tokens.take()?, self.tokens.next];
            terms.push((!last[0].is("+"), self.product()?));
        }
        // By itself, the library reads `5+-0.1` as an interval. An index such as `i+-1` is none.
        let [sign, second] = last;
        let has_no_counter = self.scope.locals.count() == 0
            || start.kind == Kind::Number && second.kind == Kind::Number;
        if let [(_, a), (_, b)] = &terms[..]
            && sign.is("+-")
            && a.is_constant()
            && b.is_constant()
            && has_no_counter
        {
            let texts = [(start, sign), (second, self.tokens.next)];
            let [a, b] = texts.map(|(from, to)| clipped(self.tokens.text_between(from, to)));
            return sign.refuse(format!(
                "this is ambiguous: write [{a} ± {b}] for an interval, or {a} - {b}"
            ));
        }
        Ok(SUM.of(&terms))
    }

    pub fn product(&mut self) -> Result<Expr, Refusal> {
        let mut factors = vec![(false, self.signed(Self::power)?)];
        while self.tokens.next.is_any(&["*", "/"]) {
            factors.push((self.tokens.take()?.is("/"), self.signed(Self::power)?));
        }
        Ok(PRODUCT.of(&factors))
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Result<Expr, Refusal>) -> Result<Expr, Refusal> {
        let mut negative = false;
        while self.tokens.next.is_any(&["+", "-", "+-"]) {
            negative ^= !self.tokens.take()?.is("+");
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
        if token.is("[") || token.is("(") && self.is_open_below()? {
            let parameter = Unknown::new(self.interval()?, token.at);
            self.problem.parameters.push(parameter.clone());
            return Ok(parameter.value);
        }
        self.tokens.take()?;
        match token.kind {
            Kind::Number => self.number(token),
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

    fn number(&mut self, token: Token<'a>) -> Result<Expr, Refusal> {
        if let Some(known) = self.numbers.get(token.text) {
            return Ok(known.clone());
        }
        let number = match token.numeral().parse::<Constant>() {
            Ok(number) => Expr::constant(&number),
            Err(_) if token.text.contains("..") => {
                return token
                    .refuse(format!("{token} is not a number: an interval is written [a, b]"));
            }
            Err(error) => {
                return token.refuse(format!("{token} is not a number: {}", error.reason()));
            }
        };
        if self.scope.locals.count() > 0 {
            self.numbers.insert(token.text, number.clone());
        }
        Ok(number)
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
            None if is_call || self.tokens.next.is("[") && usual_spelling(name.text).is_some() => {
                let mend = usual_spelling(name.text).map(|usual| format!(": write `{usual}`"));
                name.refuse(format!(
                    "the function {name} is not supported{}",
                    mend.unwrap_or_default()
                ))
            }
            None if is_infinity(name) => {
                name.refuse(format!("{name} can only be a bound of an interval"))
            }
            None => Err(self.undeclared(name)),
        }
    }

    fn undeclared(&self, name: Token<'a>) -> Refusal {
        if let Some(other) = self.scope.globals.keys().filter(|other| name.is(other)).min() {
            let cause =
                format!("{name} is not declared, but `{}` is: case matters", clipped(other));
            return Refusal::new(name.at, cause);
        }
        let refusal = Refusal::new(name.at, format!("{name} is not declared"));
        Refusal { undeclared: Some(name.text.to_owned()), ..refusal }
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
}
