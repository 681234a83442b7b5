//! Seeded properties of the readers.

use std::ffi::OsString;

use proptest::{
    prelude::*,
    sample::{Index, select},
    test_runner::RngSeed,
};
use qi::{Graph, Interval};

use super::{Domain, Goal, Problem};
use crate::{outcome::Failure, source::Source};

/// A formula, as the oracle knows it.
#[derive(Clone, Debug)]
enum Tree {
    Variable(usize),
    Number(&'static str),
    Negative(Box<Tree>),
    Square(Box<Tree>),
    Call(&'static str, Box<Tree>),
    Operation(char, Box<Tree>, Box<Tree>),
}

fn tree() -> impl Strategy<Value = Tree> {
    let numbers = select(&["2", "0.1", ".5", "3.", "1e-3", "2.5E+1", "007"][..]);
    let leaf = prop_oneof![(0..2usize).prop_map(Tree::Variable), numbers.prop_map(Tree::Number)];
    leaf.prop_recursive(5, 40, 2, |inner| {
        let inner = inner.prop_map(Box::new);
        prop_oneof![
            1 => inner.clone().prop_map(Tree::Negative),
            1 => inner.clone().prop_map(Tree::Square),
            1 => (select(&["sin", "atan", "abs"][..]), inner.clone())
                .prop_map(|(f, x)| Tree::Call(f, x)),
            5 => (select(&['+', '-', '*', '/'][..]), inner.clone(), inner)
                .prop_map(|(sign, x, y)| Tree::Operation(sign, x, y)),
        ]
    })
}

impl Tree {
    fn value(&self, at: &[f64]) -> f64 {
        match self {
            Self::Variable(i) => at[*i],
            Self::Number(text) => text.parse().unwrap(),
            Self::Negative(x) => -x.value(at),
            Self::Square(x) => x.value(at) * x.value(at),
            Self::Call("sin", x) => x.value(at).sin(),
            Self::Call("atan", x) => x.value(at).atan(),
            Self::Call(_, x) => x.value(at).abs(),
            Self::Operation('+', x, y) => x.value(at) + y.value(at),
            Self::Operation('-', x, y) => x.value(at) - y.value(at),
            Self::Operation('*', x, y) => x.value(at) * y.value(at),
            Self::Operation(_, x, y) => x.value(at) / y.value(at),
        }
    }

    /// With a space between tokens, and brackets only where it binds less tightly than `level`.
    fn text(&self, level: u8) -> String {
        let (binds, text) = match self {
            Self::Variable(i) => (4, ["x", "y"][*i].to_owned()),
            Self::Number(text) => (4, (*text).to_owned()),
            Self::Call(f, x) => (4, format!("{f} ( {} )", x.text(0))),
            Self::Square(x) => (3, format!("{} ^ 2", x.text(4))),
            Self::Negative(x) => (2, format!("- {}", x.text(2))),
            Self::Operation(sign, x, y) => {
                let binds = u8::from("*/".contains(*sign));
                (binds, format!("{} {sign} {}", x.text(binds), y.text(binds + 1)))
            }
        };
        if binds < level { format!("( {text} )") } else { text }
    }
}

fn values(graph: &Graph, at: &[f64]) -> Vec<f64> {
    graph.evaluator(|parameter| parameter.mid()).evaluate(at)
}

fn agree(x: f64, y: f64) -> bool {
    x == y || x.is_nan() && y.is_nan()
}

fn minibex(bytes: &[u8]) -> Problem {
    Problem::from_minibex(&Source::of_bytes("test", bytes), &|_| {}).unwrap()
}

fn arguments(words: &[&str]) -> Source {
    Source::of_arguments(&words.iter().map(OsString::from).collect::<Vec<_>>()).unwrap()
}

/// The ways to save a text, in which `§` marks the place of a foreign comment.
fn saved(text: &str, way: usize) -> Vec<u8> {
    let legacy = |bytes: &[u8]| text.split('§').map(str::as_bytes).collect::<Vec<_>>().join(bytes);
    let unicode = text.replace('§', "é表𝑥").replace('-', "−");
    let marked = format!("\u{FEFF}{unicode}");
    match way {
        0 => marked.into_bytes(),
        1 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        2 => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        3 => unicode.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        4 => marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        5 => legacy(b"r\xE9sum\xE9"),
        // In Shift-JIS. The second character ends in a backslash, and then comes U+0085 of UTF-8.
        _ => legacy(b"\x93\xFA\x95\x5C\xC2\x85\x40"),
    }
}

const SAMPLE: &str = "constants n = 2; c[2] = (1; 0.5); p in [1, 2];
    variables x[n] in [-oo, 2*pi], y; function f(a, v[2]) b = a^2; return b + v(1); end
    constraints t = y − 1; for i = 1:n; f(x(i), c) = p*sum(k = i:n, x(k)); end t <= 0; /* é */ end";

const PIECES: [&str; 30] = [
    "", "(", ")", "[", "]", ",", ";", ":", "=", "^", "-", "x", "i", "0", "1e999", ".", "end",
    "for", "sum", "oo", "/*", "//", "\n", "表", "+-", "±", "..", "<=", " ", "∈",
];

/// A refusal must point into the text.
fn check_refusal(source: &Source, reading: Result<Problem, crate::source::Refusal>) {
    let graph = reading.and_then(|problem| problem.system().or_else(|_| problem.function()));
    if let Err(refusal) = graph {
        assert!(matches!(source.locate(refusal), Failure::Input(text) if text.ends_with('^')));
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1788),
        failure_persistence: None,
        cases: 500,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_formula_means_what_it_says(tree in tree(), at in [-3.0..3.0, -3.0..3.0]) {
        let source = arguments(&[&tree.text(0).replace(' ', "").replace("+-", "+ -"), "x=[-3,3]", "y = 0 ± 3"]);
        let graph = Problem::from_arguments(&source, Goal::Function, &|_| {}).unwrap().function().unwrap();
        prop_assert!(agree(values(&graph, &at)[0], tree.value(&at)));
    }

    #[test]
    fn the_way_of_saving_changes_nothing(
        tree in tree(),
        at in [-3.0..3.0, -3.0..3.0],
        blanks in prop::collection::vec(
            select(&[" ", "\t", "\n", "\r\n", "\r", " // §\r\n", " //§\r", " /*§*/", " /** ; **/"][..]),
            1..8,
        ),
        way in 0..7usize,
    ) {
        let clean = format!("VARIABLES x in [ -3 , 3 ] ; y ; Minimize {} ;", tree.text(0));
        let spaced = clean.split(' ').zip(blanks.iter().cycle());
        let text: String = spaced.flat_map(|(token, blank)| [token, blank]).collect();
        let graph = minibex(&saved(&text.replace('^', "**"), way)).function().unwrap();
        prop_assert_eq!(graph.region()[0].inf(), -3.0);
        prop_assert!(agree(values(&graph, &at)[0], tree.value(&at)));
    }

    /// The function gives its arguments the names of a counter and of the other variable.
    #[test]
    fn loops_and_functions_are_written_out(tree in tree(), n in 1..5usize, at in prop::array::uniform4(0.0..1.0)) {
        let text = format!(
            "variables v[4]; y; function f(x, y) i = {}; return i; end
             constraints for i = 1:{n}; for j = i+1:{n}; t = v(j); f(v(i), t) = sum(k = 1:i, k); end end
             y = 0;",
            tree.text(0)
        );
        let found = values(&minibex(text.as_bytes()).system().unwrap(), &[&at[..], &[7.0]].concat());
        let pairs = (0..n).flat_map(|i| (i + 1..n).map(move |j| (i, j)));
        let wanted = pairs.map(|(i, j)| tree.value(&[at[i], at[j]]) - ((i + 1) * (i + 2) / 2) as f64);
        let wanted: Vec<f64> = wanted.chain([7.0]).collect();
        prop_assert_eq!(found.len(), wanted.len());
        prop_assert!(found.iter().zip(&wanted).all(|(x, y)| agree(*x, *y)));
    }

    /// The command may refuse a text, but never gives it another meaning than the library does.
    #[test]
    fn an_interval_means_what_it_does_in_the_library(
        brackets in select(&[["", ""], ["[", "]"], ["[", ")"], ["(", "]"], ["(", ")"]][..]),
        numbers in prop::array::uniform2(select(&["", "1", "-3", "+2", "0.1", "1/10", "−1e-400", "0X1P1", "inf", "-∞"][..])),
        sign in select(&[",", " ; ", " ", "-", "±", "+-", " +- ", "+/-", "+/−", "?"][..]),
    ) {
        let text = format!("{}{}{}", brackets[0], numbers.join(sign), brackets[1]);
        let source = arguments(&["x", &format!("x={text}")]);
        let read = Problem::from_arguments(&source, Goal::Function, &|_| {}).map(|x| x.objective.unwrap().1.bounds());
        match (text.parse::<Interval>(), read) {
            (Ok(wanted), Ok(found)) => prop_assert!(wanted == found || wanted.distance(&found) < 1e-15, "{text}"),
            (Ok(wanted), Err(_)) => prop_assert!(wanted.is_empty() || sign == "?" || brackets[0] == "(" && !sign.contains([',', ';']), "{text}"),
            // What is left are formulas, and never two numbers in square brackets.
            (Err(_), _) => prop_assert!(brackets[0] != "[" || numbers.contains(&"") || Domain::from_text(&text).is_err(), "{text}"),
        }
    }

    #[test]
    fn a_damaged_file_is_read_or_refused(
        edits in prop::collection::vec((any::<Index>(), 0..4usize, select(&PIECES[..])), 1..4),
    ) {
        let mut bytes = SAMPLE.as_bytes().to_vec();
        prop_assert_eq!(minibex(&bytes).equations.len(), 2);
        for (place, length, piece) in edits {
            let start = place.index(bytes.len());
            bytes.splice(start..(start + length).min(bytes.len()), piece.bytes());
        }
        let source = Source::of_bytes("test", &bytes);
        check_refusal(&source, Problem::from_minibex(&source, &|_| {}));
    }

    #[test]
    fn any_bytes_are_read_or_refused(bytes in prop::collection::vec(prop_oneof![Just(0), any::<u8>()], 0..30)) {
        let source = Source::of_bytes("test", &bytes);
        check_refusal(&source, Problem::from_minibex(&source, &|_| {}));
    }

    #[test]
    fn any_arguments_are_read_or_refused(
        words in prop::collection::vec(
            (select(&["", "x=", "x=[0,", "i in "][..]), prop::collection::vec(select(&PIECES[..]), 0..4)),
            1..4,
        ),
        goal in select(&[Goal::Function, Goal::Equation][..]),
    ) {
        // A lone minus would read standard input.
        let words: Vec<String> = words.iter().map(|(head, rest)| format!("{head}{} ", rest.concat())).collect();
        let source = arguments(&words.iter().map(String::as_str).collect::<Vec<_>>());
        check_refusal(&source, Problem::from_arguments(&source, goal, &|_| {}));
    }
}
