//! The files of ITF1788: lines such as `add [1.0,2.0] [3.0,4.0] = [4.0,6.0];`.
//!
//! A decimal number in them stands for the nearest double. Nothing here uses qi's own parser.

use qi::{Decorated, Decoration, Interval};

#[derive(Clone, Debug)]
pub enum Value {
    Set(Interval, Option<Decoration>),
    Number(f64),
    Numbers(Vec<f64>),
    Text(String),
    /// A truth value, a decoration or a state of overlap.
    Word(String),
    /// An error from a constructor, which the standard signals as an undefined operation.
    Refused,
}

pub struct Vector {
    /// The line, with single spaces.
    pub source: String,
    pub operation: String,
    pub arguments: Vec<Value>,
    pub results: Vec<Value>,
}

pub fn vectors(file: &str) -> Vec<Vector> {
    let mut parts = file.split("/*");
    let mut code = parts.next().unwrap().to_owned();
    code.extend(parts.map(|part| part.split_once("*/").expect("a comment ends").1));
    (code.lines().map(|line| line.split("//").next().unwrap().trim()))
        .filter(|line| !(line.is_empty() || line.starts_with("testcase") || *line == "}"))
        .map(vector)
        .collect()
}

fn vector(line: &str) -> Vector {
    let source = line.split_whitespace().collect::<Vec<_>>().join(" ");
    let parts = line.strip_suffix(';').and_then(|line| line.split_once('='));
    let (call, outcome) = parts.unwrap_or_else(|| panic!("not a test vector: {line}"));
    let (operation, arguments) = call.split_once(' ').unwrap();
    let results = match outcome.split_once("signal") {
        Some((_, " UndefinedOperation")) if operation.ends_with("ToInterval") => {
            vec![Value::Refused]
        }
        Some((results, _)) => values(results),
        None => values(outcome),
    };
    Vector { source, operation: operation.to_owned(), arguments: values(arguments), results }
}

fn values(text: &str) -> Vec<Value> {
    let (mut values, mut rest) = (Vec::new(), text.trim());
    while let Some(first) = rest.chars().next() {
        let close = ["[]", "{}", "\"\""].iter().find_map(|pair| pair.strip_prefix(first));
        let (inside, after) =
            close.map_or(("", rest), |close| rest[1..].split_once(close).unwrap());
        let (word, after) = after.split_at(after.find([' ', '[']).unwrap_or(after.len()));
        values.push(match first {
            '[' => set(inside.trim(), word.strip_prefix('_').map(decoration)),
            '{' => Value::Numbers(inside.split(',').map(|x| number(x).unwrap()).collect()),
            '"' => Value::Text(inside.to_owned()),
            _ => number(word).map_or_else(|| Value::Word(word.to_owned()), Value::Number),
        });
        rest = after.trim_start();
    }
    values
}

fn set(inside: &str, decoration: Option<Decoration>) -> Value {
    let bounds = match inside {
        "nai" => return Value::Set(Interval::EMPTY, Some(Decoration::Ill)),
        "empty" => Interval::EMPTY,
        "entire" => Interval::ENTIRE,
        _ => {
            let (lo, hi) = inside.split_once(',').unwrap_or((inside, inside));
            Interval::new(number(lo).expect(inside), number(hi).expect(inside)).expect(inside)
        }
    };
    Value::Set(bounds, decoration)
}

pub fn decoration(name: &str) -> Decoration {
    use Decoration::*;
    let is_named = |d: &Decoration| format!("{d:?}").eq_ignore_ascii_case(name);
    [Com, Dac, Def, Trv, Ill].into_iter().find(is_named).expect(name)
}

fn number(text: &str) -> Option<f64> {
    let text = text.trim().to_ascii_lowercase();
    let Some((sign, hexadecimal)) = text.split_once("0x") else { return text.parse().ok() };
    let (digits, exponent) = hexadecimal.split_once('p')?;
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let significand = u128::from_str_radix(&[whole, fraction].concat(), 16).ok()? as f64;
    let exponent = exponent.parse::<i32>().ok()? - 4 * fraction.len() as i32;
    let factor = if exponent < 0 { 0.5 } else { 2.0 };
    let size = (0..exponent.abs()).fold(significand, |x, _| x * factor);
    Some(if sign == "-" { -size } else { size })
}

impl From<Interval> for Value {
    fn from(x: Interval) -> Self {
        Self::Set(x, None)
    }
}

impl From<Decorated> for Value {
    fn from(x: Decorated) -> Self {
        Self::Set(x.bounds(), Some(x.decoration()))
    }
}

impl From<f64> for Value {
    fn from(x: f64) -> Self {
        Self::Number(x)
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self::Word(truth.to_string())
    }
}

impl<T: Into<Self>, E> From<Result<T, E>> for Value {
    fn from(result: Result<T, E>) -> Self {
        result.map_or(Self::Refused, T::into)
    }
}
