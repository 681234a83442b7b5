//! What names stand for.

use std::{collections::HashMap, rc::Rc};

use qi::Expr;

use super::tokens::Token;

#[derive(Default)]
pub struct Scope<'a> {
    pub globals: HashMap<&'a str, Array>,
    pub locals: Locals<'a>,
    pub routines: HashMap<&'a str, Routine<'a>>,
    /// The offsets of the abbreviations that nothing has used yet.
    pub unused: HashMap<&'a str, usize>,
}

impl Scope<'_> {
    pub fn get(&self, name: &str) -> Option<&Array> {
        self.locals.values.get(name).or_else(|| self.globals.get(name))
    }
}

/// Counters, abbreviations and the arguments of a function.
#[derive(Default)]
pub struct Locals<'a> {
    values: HashMap<&'a str, Array>,
    order: Vec<&'a str>,
}

impl<'a> Locals<'a> {
    /// Whether the name was free.
    #[must_use]
    pub fn push(&mut self, name: &'a str, value: Array) -> bool {
        self.order.push(name);
        self.values.insert(name, value).is_none()
    }

    pub fn count(&self) -> usize {
        self.order.len()
    }

    /// Forgets all but the oldest.
    pub fn truncate(&mut self, count: usize) {
        for name in self.order.drain(count..) {
            self.values.remove(name);
        }
    }
}

/// A function that the problem defines. Its body is read again at each call.
#[derive(Clone)]
pub struct Routine<'a> {
    /// Names and shapes.
    pub parameters: Vec<(Token<'a>, Vec<usize>)>,
    pub body: Token<'a>,
}

/// A number, a vector or a matrix.
#[derive(Clone)]
pub struct Array {
    /// The length along each index; none for a number.
    pub shape: Vec<usize>,
    /// The last index runs fastest.
    pub entries: Rc<[Expr]>,
}

impl From<Expr> for Array {
    fn from(number: Expr) -> Self {
        Self { shape: Vec::new(), entries: [number].into() }
    }
}

impl Array {
    /// The name of an entry as it is written, such as `x(2,1)`.
    pub fn entry_name(&self, name: &str, mut entry: usize) -> String {
        let mut indices = Vec::new();
        for length in self.shape.iter().rev() {
            indices.insert(0, (entry % length + 1).to_string());
            entry /= length;
        }
        if indices.is_empty() { name.to_owned() } else { format!("{name}({})", indices.join(",")) }
    }
}
