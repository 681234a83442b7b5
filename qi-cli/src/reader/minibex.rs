//! Problems in Ibex's Minibex format: constants, variables, functions, an objective and constraints.

use qi::{Expr, Interval};

use super::{
    Domain, Problem,
    expression::Parser,
    functions::Function,
    problem::Unknown,
    scope::{Array, Routine},
    tokens::{Kind, Token, Tokens, clipped},
};
use crate::source::{Refusal, Source};

/// The entries of all declarations together.
const MAX_ENTRIES: usize = 1_000_000;

const MAX_WARNINGS: usize = 10;

const SECTIONS: [&str; 7] =
    ["constants", "parameters", "variables", "function", "minimize", "constraints", "end"];

struct Reader<'a> {
    parser: Parser<'a>,
    entries: usize,
}

impl Problem {
    /// `declared` sees the problem as soon as it has all its variables.
    pub fn from_minibex(source: &Source, declared: &dyn Fn(&Self)) -> Result<Self, Refusal> {
        let parser = Parser::new(Tokens::new(source, &source.parts[0])?);
        let mut reader = Reader { parser, entries: 0 };
        reader.sections(declared)?;
        Ok(reader.parser.problem)
    }
}

impl<'a> Reader<'a> {
    fn sections(&mut self, declared: &dyn Fn(&Problem)) -> Result<(), Refusal> {
        if self.parser.tokens.accept("constants")? {
            self.statements(Self::constant)?;
        }
        self.functions()?;
        self.parser.tokens.expect("variables")?;
        self.statements(Self::variables)?;
        if self.parser.problem.variables.is_empty() {
            return self.parser.tokens.next.is_not("a variable");
        }
        declared(&self.parser.problem);
        self.functions()?;
        let parser = &mut self.parser;
        let start = parser.tokens.next.at;
        if parser.tokens.accept("minimize")? {
            parser.problem.objective = Some((start, parser.expression()?));
            end_statement(&mut parser.tokens)?;
        }
        if parser.tokens.accept("constraints")? {
            constraints(parser)?;
        }
        // An equation for a misspelt variable looks like an abbreviation.
        if let Some((name, &at)) = parser.scope.unused.iter().min_by_key(|(_, at)| **at) {
            return Err(Refusal::new(at, format!("`{name}` is not declared, and never used")));
        }
        parser.problem.end = parser.tokens.next.at;
        parser.tokens.accept("end")?;
        parser.tokens.accept(";")?;
        match parser.tokens.next {
            next if next.kind == Kind::End => Ok(()),
            next => next.is_not("the end of the problem"),
        }
    }

    fn statements(
        &mut self,
        statement: fn(&mut Self) -> Result<(), Refusal>,
    ) -> Result<(), Refusal> {
        while !is_section_over(&self.parser.tokens) {
            statement(self)?;
            end_statement(&mut self.parser.tokens)?;
        }
        Ok(())
    }

    fn functions(&mut self) -> Result<(), Refusal> {
        while self.parser.tokens.accept("function")? {
            let name = self.new_name()?;
            let (mut parameters, mut anything) = (Vec::new(), Vec::new());
            self.parser.tokens.expect("(")?;
            while parameters.is_empty() || self.parser.tokens.accept(",")? {
                let parameter = self.parser.tokens.name()?;
                let shape = self.shape(parameter)?;
                let entries = vec![Expr::from(Interval::<f64>::ENTIRE); shape.iter().product()];
                anything.push(Array { shape: shape.clone(), entries: entries.into() });
                parameters.push((parameter, shape));
            }
            self.parser.tokens.expect(")")?;
            // A trial finds the end of the body, and its mistakes.
            let routine = Routine { parameters, body: self.parser.tokens.next };
            self.parser.run(&routine, anything)?;
            self.parser.tokens.accept(";")?;
            self.parser.tokens.expect("end")?;
            self.parser.scope.routines.insert(name.text, routine);
        }
        match self.parser.tokens.next {
            next if next.is("parameters") => {
                next.refuse("this section is not supported: declare a constant as `p in [a, b]`")
            }
            _ => Ok(()),
        }
    }

    /// The name of a built-in function is free for one number, which no bracket follows.
    fn new_name(&mut self) -> Result<Token<'a>, Refusal> {
        let name = self.parser.tokens.name()?;
        let scope = &self.parser.scope;
        let is_called = (Function::named(name.text).is_some() || name.is("sum"))
            && self.parser.tokens.next.is_any(&["[", "("]);
        if is_called || name.is_any(&["in", "for", "return"]) || matches!(name.text, "pi" | "oo") {
            name.refuse(format!("the name {name} is reserved"))
        } else if scope.get(name.text).is_some() || scope.routines.contains_key(name.text) {
            name.refuse(format!("{name} is declared twice"))
        } else {
            Ok(name)
        }
    }

    /// The lengths after a name, as in `x[3]`.
    fn shape(&mut self, name: Token<'a>) -> Result<Vec<usize>, Refusal> {
        let (mut shape, mut count) = (Vec::new(), 1usize);
        while self.parser.tokens.accept("[")? {
            let start = self.parser.tokens.next;
            let Ok(length @ 1..) = usize::try_from(self.parser.whole_number()?) else {
                return start.refuse("a length must be at least 1");
            };
            self.parser.tokens.expect("]")?;
            shape.push(length);
            count = count.saturating_mul(length);
        }
        self.entries = self.entries.saturating_add(count);
        if self.entries > MAX_ENTRIES || shape.len() > 3 {
            return name
                .refuse(format!("the limits are 3 indices, and {MAX_ENTRIES} entries in all"));
        }
        Ok(shape)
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
        if count == 1 || self.parser.is_open_below()? || !self.parser.tokens.accept("(")? {
            let parameters = self.parser.problem.parameters.len();
            let mut items = vec![item(&mut self.parser)?; count];
            // The entries of `c[2] = [0, 1]` need not be equal: each reading makes new parameters.
            if self.parser.problem.parameters.len() > parameters {
                for other in &mut items[1..] {
                    self.parser.tokens.next = start;
                    *other = item(&mut self.parser)?;
                }
            }
            return Ok(items);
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

    fn constant(&mut self) -> Result<(), Refusal> {
        // The star of a constant that Ibex's C++ interface may change.
        self.parser.tokens.accept("*")?;
        let name = self.new_name()?;
        let shape = self.shape(name)?;
        let entries = if self.parser.tokens.accept("in")? {
            // Each entry is an unknown of its own.
            self.items(&shape, Parser::domain)?.iter().map(|domain| domain.outer.into()).collect()
        } else {
            self.parser.tokens.expect("=")?;
            self.items(&shape, Parser::expression)?.into()
        };
        self.parser.scope.globals.insert(name.text, Array { shape, entries });
        Ok(())
    }

    fn warn_of_unbounded(&mut self, first: Token<'a>, bounded: Token<'a>) {
        let names = clipped(self.parser.tokens.text_between(first, bounded).trim_end_matches(','));
        let cause = format!(
            "the interval bounds {bounded} alone, as in Ibex, and leaves `{names}` unbounded: give each name its own `in`"
        );
        let warnings = &mut self.parser.problem.warnings;
        warnings.extend((warnings.len() < MAX_WARNINGS).then(|| Refusal::new(first.at, cause)));
    }

    /// One or more declarations, with commas between them.
    fn variables(&mut self) -> Result<(), Refusal> {
        let mut unbounded = None;
        loop {
            let name = self.new_name()?;
            let shape = self.shape(name)?;
            let domains = if self.parser.tokens.accept("in")? {
                if let Some(first) = unbounded.take() {
                    self.warn_of_unbounded(first, name);
                }
                self.items(&shape, Parser::domain)?
            } else {
                unbounded = unbounded.or(Some(name));
                vec![Domain::ENTIRE; shape.iter().product()]
            };
            let unknowns: Vec<_> = domains.into_iter().map(|x| Unknown::new(x, name.at)).collect();
            let array =
                Array { shape, entries: unknowns.iter().map(|x| x.value.clone()).collect() };
            let problem = &mut self.parser.problem;
            problem.names.extend((0..unknowns.len()).map(|i| array.entry_name(name.text, i)));
            problem.variables.extend(unknowns);
            self.parser.scope.globals.insert(name.text, array);
            if !self.parser.tokens.accept(",")? {
                return Ok(());
            }
        }
    }
}

/// Relations, loops and abbreviations, up to an `end`.
fn constraints(parser: &mut Parser<'_>) -> Result<(), Refusal> {
    while !is_section_over(&parser.tokens) {
        let start = parser.tokens.next;
        if parser.tokens.accept(";")? {
            continue;
        } else if parser.tokens.accept("for")? {
            parser.repeat(";", ["for", "end"], constraints)?;
            continue;
        }
        let is_new = start.kind == Kind::Word && parser.scope.get(start.text).is_none();
        if is_new && !start.is_any(&["pi", "π"]) && parser.tokens.second()?.is("=") {
            parser.tokens.take()?;
            parser.tokens.take()?;
            let value = parser.expression()?;
            parser.declare_local(start, value.into())?;
            parser.scope.unused.insert(start.text, start.at);
        } else {
            parser.relation(false)?;
        }
        end_statement(&mut parser.tokens)?;
    }
    Ok(())
}

fn is_section_over(tokens: &Tokens<'_>) -> bool {
    tokens.next.kind == Kind::End || tokens.next.is_any(&SECTIONS)
}

/// The last `;` of a section may be missing.
fn end_statement(tokens: &mut Tokens<'_>) -> Result<(), Refusal> {
    if is_section_over(tokens) { Ok(()) } else { tokens.expect(";") }
}
