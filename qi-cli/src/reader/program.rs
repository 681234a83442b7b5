//! The parts of a text that are read several times: sums, loops and functions.

use qi::{Arithmetic, Expr};

use super::{
    chain::SUM,
    constants::{is_defined, whole_number},
    expression::Parser,
    scope::{Array, Routine},
    tokens::{MAX_TOKENS, Token, too_long},
};
use crate::source::Refusal;

impl<'a> Parser<'a> {
    pub fn declare_local(&mut self, name: Token<'a>, value: Array) -> Result<(), Refusal> {
        let is_new = self.scope.locals.push(name.text, value);
        if is_new { Ok(()) } else { name.refuse(format!("{name} is declared twice")) }
    }

    /// `i=first:last`, a separator, and a body between two brackets, of which the first is taken.
    pub fn repeat(
        &mut self,
        separator: &str,
        brackets: [&str; 2],
        mut body: impl FnMut(&mut Self) -> Result<(), Refusal>,
    ) -> Result<(), Refusal> {
        let counter = self.tokens.name()?;
        self.tokens.expect("=")?;
        let first = self.whole_number()?;
        self.tokens.expect(":")?;
        let last = self.whole_number()?;
        self.tokens.expect(separator)?;
        if last < first {
            self.tokens.skip_to(brackets)?;
            return self.tokens.expect(brackets[1]);
        }
        let (start, outer) = (self.tokens.next, self.scope.locals.count());
        for value in first..=last {
            let before = self.tokens.taken();
            self.tokens.next = start;
            self.declare_local(counter, Expr::integer(value).into())?;
            self.nested(&mut body)?;
            self.scope.locals.truncate(outer);
            self.tokens.expect(brackets[1])?;
            // At this rate the limit would be passed tenfold: there is no need to wait for that.
            let rate = (self.tokens.taken() - before) as u64;
            if rate * u64::from(last.abs_diff(value)) > 10 * MAX_TOKENS as u64 {
                return counter.refuse(too_long());
            }
        }
        Ok(())
    }

    pub fn whole_number(&mut self) -> Result<i32, Refusal> {
        let start = self.tokens.next;
        whole_number(&self.expression()?)
            .map_or_else(|| start.refuse("this must be a whole number, below 2^31 in size"), Ok)
    }

    /// What follows `sum`: `(i=first:last, term)`.
    pub fn series(&mut self) -> Result<Expr, Refusal> {
        let mut terms = Vec::new();
        self.tokens.expect("(")?;
        self.repeat(",", ["(", ")"], |parser| {
            parser.expression().map(|term| terms.push((false, term)))
        })?;
        Ok(SUM.of(&terms))
    }

    /// What follows the name of a function that the problem defines.
    pub fn call(&mut self, name: Token<'a>, routine: &Routine<'a>) -> Result<Expr, Refusal> {
        let (mut arguments, mut doubtful) = (Vec::new(), Vec::new());
        let miscounted = || format!("{name} takes {} arguments", routine.parameters.len());
        self.tokens.expect("(")?;
        for (parameter, shape) in &routine.parameters {
            if !arguments.is_empty() && !self.tokens.accept(",")? {
                return self.tokens.next.refuse(miscounted());
            }
            arguments.push(if shape.is_empty() {
                let argument = self.expression()?;
                doubtful.extend(Some(argument.clone()).filter(|x| !is_defined(x)));
                argument.into()
            } else {
                let given = self.tokens.take()?;
                match self.scope.get(given.text) {
                    Some(array) if array.shape == *shape => array.clone(),
                    _ => return given.is_not(&format!("an array of the shape of {parameter}")),
                }
            });
        }
        if self.tokens.next.is(",") {
            return self.tokens.next.refuse(miscounted());
        }
        self.tokens.expect(")")?;
        let after = self.tokens.next;
        let result = self.run(routine, arguments)?;
        self.tokens.next = after;
        // A call has no value where an argument has none, even one that the body does not use.
        Ok(doubtful.iter().fold(result, |result, argument| result + 0.0 * argument))
    }

    /// Reads the body of a function, `name = formula; … return formula`, with new local names.
    pub fn run(&mut self, routine: &Routine<'a>, arguments: Vec<Array>) -> Result<Expr, Refusal> {
        let callers = std::mem::take(&mut self.scope.locals);
        for ((name, _), value) in routine.parameters.iter().zip(arguments) {
            self.declare_local(*name, value)?;
        }
        self.tokens.next = routine.body;
        while !self.tokens.accept("return")? {
            if !self.tokens.second()?.is("=") {
                return self.tokens.next.is_not("an assignment or `return`");
            }
            let name = self.tokens.name()?;
            self.tokens.expect("=")?;
            let value = self.expression()?;
            self.declare_local(name, value.into())?;
            self.tokens.expect(";")?;
        }
        let result = self.expression()?;
        self.scope.locals = callers;
        Ok(result)
    }
}
