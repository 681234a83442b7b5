//! Problems in Ibex's Minibex format: constants, variables, a function to minimise, and equations.

use qi::{Expr, Interval};

use super::{
    expression::{Bracket, Parser},
    functions::{Function, whole_number},
    scope::Array,
    tokens::{Kind, Token},
};
use crate::source::Refusal;

/// The entries of all declarations together.
const MAX_ENTRIES: usize = 1_000_000;

const SECTIONS: [&str; 7] =
    ["constants", "parameters", "variables", "function", "minimize", "constraints", "end"];

#[derive(Default)]
pub struct Problem {
    pub names: Vec<String>,
    pub variables: Vec<Expr>,
    /// What is certain to lie in the domain of each variable; its bounds are rounded inward.
    pub inner_region: Vec<Interval>,
    /// Each part comes with the offset at which it starts.
    pub objective: Option<(usize, Expr)>,
    /// The left side minus the right.
    pub equations: Vec<(usize, Expr)>,
    /// The offset at which the problem ends.
    pub end: usize,
}

struct Reader<'a> {
    parser: Parser<'a>,
    problem: Problem,
    entries: usize,
}

impl Problem {
    pub fn read(text: &str) -> Result<Self, Refusal> {
        let mut reader =
            Reader { parser: Parser::new(text)?, problem: Self::default(), entries: 0 };
        reader.sections()?;
        Ok(reader.problem)
    }
}

impl<'a> Reader<'a> {
    fn sections(&mut self) -> Result<(), Refusal> {
        if self.parser.tokens.accept("constants")? {
            self.statements(Self::constant)?;
        }
        self.refuse_unsupported()?;
        self.parser.tokens.expect("variables")?;
        self.statements(Self::variable)?;
        self.refuse_unsupported()?;
        if self.problem.variables.is_empty() {
            return self.parser.tokens.next.is_not("a variable");
        }
        let start = self.parser.tokens.next.at;
        if self.parser.tokens.accept("minimize")? {
            self.problem.objective = Some((start, self.parser.expression()?));
            self.end_statement()?;
        }
        if self.parser.tokens.accept("constraints")? {
            self.statements(Self::equation)?;
        }
        let tokens = &mut self.parser.tokens;
        self.problem.end = tokens.next.at;
        tokens.accept("end")?;
        if tokens.next.kind == Kind::End {
            Ok(())
        } else {
            tokens.next.is_not("the end of the problem")
        }
    }

    fn refuse_unsupported(&self) -> Result<(), Refusal> {
        match self.parser.tokens.next {
            next if next.is("function") => next.refuse("function definitions are not supported"),
            next if next.is("parameters") => {
                next.refuse("this section is not supported: declare a constant as `p in [a, b]`")
            }
            _ => Ok(()),
        }
    }

    fn is_section_over(&self) -> bool {
        let next = self.parser.tokens.next;
        next.kind == Kind::End || SECTIONS.iter().any(|keyword| next.is(keyword))
    }

    fn statements(
        &mut self,
        statement: fn(&mut Self) -> Result<(), Refusal>,
    ) -> Result<(), Refusal> {
        while !self.is_section_over() {
            statement(self)?;
            self.end_statement()?;
        }
        Ok(())
    }

    /// The last `;` of a section may be missing.
    fn end_statement(&mut self) -> Result<(), Refusal> {
        if self.is_section_over() { Ok(()) } else { self.parser.tokens.expect(";") }
    }

    /// A new name with its shape, as in `x[3]`.
    fn declaration(&mut self) -> Result<(Token<'a>, Vec<usize>), Refusal> {
        let name = self.parser.tokens.take()?;
        if name.kind != Kind::Word {
            return name.is_not("a name");
        }
        if Function::named(name.text).is_some() || matches!(name.text, "pi" | "oo" | "in" | "for") {
            return name.refuse(format!("the name {name} is reserved"));
        }
        if self.parser.scope.contains_key(name.text) {
            return name.refuse(format!("{name} is declared twice"));
        }
        let (mut shape, mut count) = (Vec::new(), 1usize);
        while self.parser.tokens.accept("[")? {
            let start = self.parser.tokens.next;
            let Some(length @ 1..) = whole_number(&self.parser.expression()?) else {
                return start.refuse("a length must be a whole number from 1");
            };
            self.parser.tokens.expect("]")?;
            shape.push(length as usize);
            count = count.saturating_mul(length as usize);
        }
        self.entries = self.entries.saturating_add(count);
        if self.entries > MAX_ENTRIES || shape.len() > 3 {
            return name
                .refuse(format!("the limits are 3 indices, and {MAX_ENTRIES} entries in all"));
        }
        Ok((name, shape))
    }

    /// One item for each entry of an array: a list such as `(a; b)` or `((a, b); (c, d))`, or one
    /// item that stands for all.
    fn items<T: Clone>(
        &mut self,
        shape: &[usize],
        item: fn(&mut Parser<'a>) -> Result<T, Refusal>,
    ) -> Result<Vec<T>, Refusal> {
        let count = shape.iter().product();
        let start = self.parser.tokens.next;
        if count == 1 || !self.parser.tokens.accept("(")? {
            return Ok(vec![item(&mut self.parser)?; count]);
        }
        let outer = shape.iter().position(|&length| length > 1).unwrap_or(0);
        let mut items = self.items(&shape[outer + 1..], item)?;
        // A comma between rows would make them columns.
        let is_innermost = items.len() == 1;
        while self.parser.tokens.accept(";")? || is_innermost && self.parser.tokens.accept(",")? {
            items.extend(self.items(&shape[outer + 1..], item)?);
            if items.len() > count {
                break;
            }
        }
        if items.len() != count {
            return start.refuse(format!("this list must have {} items", shape[outer]));
        }
        self.parser.tokens.expect(")").map(|()| items)
    }

    /// An interval, or a number as an interval.
    fn domain(parser: &mut Parser<'a>) -> Result<Bracket, Refusal> {
        if parser.tokens.next.is("[") {
            return parser.interval();
        }
        let outer = parser.constant()?;
        Ok(Bracket { outer, inner: if outer.is_singleton() { outer } else { Interval::EMPTY } })
    }

    fn constant(&mut self) -> Result<(), Refusal> {
        let (name, shape) = self.declaration()?;
        let entries = if self.parser.tokens.accept("in")? {
            // Each entry is an unknown of its own.
            self.items(&shape, Self::domain)?.iter().map(|domain| domain.outer.into()).collect()
        } else {
            self.parser.tokens.expect("=")?;
            self.items(&shape, Parser::expression)?
        };
        self.parser.scope.insert(name.text, Array { shape, entries });
        Ok(())
    }

    /// One or more declarations, with commas between them.
    fn variable(&mut self) -> Result<(), Refusal> {
        loop {
            let (name, shape) = self.declaration()?;
            let domains = if self.parser.tokens.accept("in")? {
                self.items(&shape, Self::domain)?
            } else {
                vec![
                    Bracket { outer: Interval::ENTIRE, inner: Interval::ENTIRE };
                    shape.iter().product()
                ]
            };
            let array = Array {
                shape,
                entries: domains.iter().map(|domain| domain.outer.into()).collect(),
            };
            self.problem
                .names
                .extend((0..domains.len()).map(|entry| array.entry_name(name.text, entry)));
            self.problem.variables.extend_from_slice(&array.entries);
            self.problem.inner_region.extend(domains.iter().map(|domain| domain.inner));
            self.parser.scope.insert(name.text, array);
            if !self.parser.tokens.accept(",")? {
                return Ok(());
            }
        }
    }

    fn equation(&mut self) -> Result<(), Refusal> {
        let start = self.parser.tokens.next;
        if start.is("for") {
            return start.refuse("loops are not supported");
        }
        let left = self.parser.expression()?;
        let relation = self.parser.tokens.next;
        if matches!(relation.text, "<" | "<=" | ">" | ">=" | "in") {
            return relation.refuse("inequalities are not supported");
        }
        self.parser.tokens.expect("=")?;
        self.problem.equations.push((start.at, left - self.parser.expression()?));
        Ok(())
    }
}
