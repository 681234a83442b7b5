//! Problems that are given as arguments: formulas, `VAR=INTERVAL` and `NAME=FORMULA`.

use std::collections::HashSet;

use qi::{Arithmetic, Expr};

use super::{
    Domain, Problem,
    expression::Parser,
    functions::Function,
    interval::is_infinity,
    mend::mended,
    problem::Unknown,
    tokens::{Kind, Token, Tokens},
};
use crate::source::{Refusal, Source};

/// What the first argument is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    Function,
    Integrand,
    Equation,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Variable,
    Definition,
    Statement,
}

impl Problem {
    /// `declared` sees the problem as soon as it has all its variables.
    pub fn from_arguments(
        source: &Source,
        goal: Goal,
        declared: &dyn Fn(&Self),
    ) -> Result<Self, Refusal> {
        Self::read_arguments(source, goal, declared).map_err(|refusal| mended(source, refusal))
    }

    fn read_arguments(
        source: &Source,
        goal: Goal,
        declared: &dyn Fn(&Self),
    ) -> Result<Self, Refusal> {
        let mut arguments = Vec::new();
        for part in &source.parts {
            let tokens = Tokens::new(source, part)?;
            arguments.push((role(tokens.clone())?, tokens));
        }
        let variables = arguments.iter().filter(|(role, _)| *role == Role::Variable);
        let mut varying: HashSet<&str> = variables.map(|(_, tokens)| tokens.next.text).collect();
        for (index, (role, tokens)) in arguments.iter_mut().enumerate() {
            // `y=x` is an equation if it comes first, or if `y` has an interval.
            let is_equation = index == 0 || varying.contains(tokens.next.text);
            if *role == Role::Definition && goal == Goal::Equation && is_equation {
                *role = Role::Statement;
            }
        }

        // A definition may come before the variables that it uses.
        let (mut constants, mut others) = (Vec::new(), Vec::new());
        for (role, tokens) in &arguments {
            if *role == Role::Definition && mentions(tokens.clone(), &varying)? {
                varying.insert(tokens.next.text);
                others.push(tokens);
            } else if *role == Role::Definition {
                constants.push(tokens);
            }
        }
        let with_role = |wanted| arguments.iter().filter(move |a| a.0 == wanted).map(|a| &a.1);

        let mut parser = Parser::new(arguments[0].1.clone());
        if goal == Goal::Integrand {
            parser.after_reversal = ", and negate the formula to integrate downward";
        }
        parser.problem.end = source.text.len() - 1;
        if !arguments.iter().any(|(role, x)| *role != Role::Statement && x.next.text == "e") {
            parser.scope.globals.insert("e", Expr::exact(1.0).exp().into());
        }
        parser.read_each(constants, Parser::definition)?;
        parser.read_each(with_role(Role::Variable), Parser::variable)?;
        declared(&parser.problem);
        parser.read_each(others, Parser::definition)?;
        parser.read_each(with_role(Role::Statement), |parser| parser.statements(goal))?;
        if goal != Goal::Equation && parser.problem.objective.is_none() {
            return Err(Refusal::new(0, "expected a formula before the variables"));
        }
        Ok(parser.problem)
    }
}

impl Domain {
    pub fn from_text(text: &str) -> Result<Self, Refusal> {
        let source = Source::of_option(text);
        let mut parser = Parser::new(Tokens::new(&source, &source.parts[0])?);
        let domain = parser.domain()?;
        let next = parser.tokens.next;
        if next.kind == Kind::End { Ok(domain) } else { next.is_not("one interval, as in [-5,5]") }
    }
}

/// `x=[…]`, `x=… ± …` and `x in …` make a variable, and so does `x=… +- …` with numbers alone. Any
/// other `x=…` is a definition.
fn role(mut tokens: Tokens<'_>) -> Result<Role, Refusal> {
    let (name, sign) = (tokens.take()?, tokens.take()?);
    if name.kind != Kind::Word || !sign.is_any(&["=", "in"]) {
        return Ok(Role::Statement);
    }
    let first = tokens.next;
    let (mut depth, mut outermost) = (0usize, 0);
    let (mut has_comma, mut has_radius, mut has_plus_minus, mut has_unknown) =
        (false, false, false, false);
    while tokens.next.kind != Kind::End {
        let token = tokens.take()?;
        outermost += usize::from(depth == 0);
        has_comma |= depth == 1 && token.is_any(&[",", ";"]);
        has_radius |= depth == 0 && token.is("±");
        has_plus_minus |= depth == 0 && token.is("+-");
        has_unknown |= token.is("[") || token.kind == Kind::Word && !is_built_in(token);
        depth += usize::from(token.is_any(&["[", "("]));
        depth = depth.saturating_sub(usize::from(token.is_any(&["]", ")"])));
    }
    let is_bracketed = first.is("[") || first.is("(") && has_comma;
    let is_interval = outermost == 1 && (is_bracketed || first.is("entire"))
        || has_radius
        || has_plus_minus && !has_unknown;
    Ok(if is_interval || sign.is("in") { Role::Variable } else { Role::Definition })
}

fn is_built_in(word: Token<'_>) -> bool {
    word.is_any(&["pi", "π"]) || is_infinity(word) || Function::named(word.text).is_some()
}

fn mentions(mut tokens: Tokens<'_>, names: &HashSet<&str>) -> Result<bool, Refusal> {
    while tokens.next.kind != Kind::End {
        if names.contains(tokens.take()?.text) {
            return Ok(true);
        }
    }
    Ok(false)
}

impl<'a> Parser<'a> {
    fn read_each<'b>(
        &mut self,
        arguments: impl IntoIterator<Item = &'b Tokens<'a>>,
        read: impl Fn(&mut Self) -> Result<(), Refusal>,
    ) -> Result<(), Refusal>
    where
        'a: 'b,
    {
        for tokens in arguments {
            self.tokens = tokens.clone();
            read(self)?;
            if self.tokens.next.kind != Kind::End {
                return self.tokens.next.is_not("an operator such as `*`, or the end");
            }
        }
        Ok(())
    }

    /// A name, and the sign after it.
    fn head(&mut self) -> Result<Token<'a>, Refusal> {
        let name = self.tokens.name()?;
        if self.scope.get(name.text).is_some() {
            return name.refuse(format!("{name} is given twice"));
        }
        self.tokens.take().map(|_| name)
    }

    fn definition(&mut self) -> Result<(), Refusal> {
        let (name, value) = (self.head()?, self.expression()?);
        self.scope.globals.insert(name.text, value.into());
        Ok(())
    }

    fn variable(&mut self) -> Result<(), Refusal> {
        let name = self.head()?;
        let variable = Unknown::new(self.domain()?, name.at);
        self.scope.globals.insert(name.text, variable.value.clone().into());
        self.problem.names.push(name.text.to_owned());
        self.problem.variables.push(variable);
        Ok(())
    }

    /// The function, equations or inequalities, with `;` between them.
    fn statements(&mut self, goal: Goal) -> Result<(), Refusal> {
        loop {
            if goal != Goal::Equation && self.problem.objective.is_none() {
                self.problem.objective = Some((self.tokens.next.at, self.expression()?));
            } else {
                self.relation(goal == Goal::Equation)?;
            }
            if !self.tokens.accept(";")? || self.tokens.next.kind == Kind::End {
                return Ok(());
            }
        }
    }
}
