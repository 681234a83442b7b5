//! What to type in place of an argument that was meant to declare a variable.

use super::{Domain, tokens::clipped};
use crate::source::{Refusal, Source};

/// A better refusal, if an argument looks like a declaration in another notation.
pub fn mended(source: &Source, refusal: Refusal) -> Refusal {
    for part in source.parts.iter().filter(|part| part.is_argument) {
        let text = &source.text[part.range.clone()];
        let is_refused = (part.range.start..=part.range.end).contains(&refusal.at);
        let cause = match &refusal.undeclared {
            Some(name) => as_inequality(text, name).or_else(|| {
                other_notation(text).filter(|(other, _)| other == name || is_refused).map(|x| x.1)
            }),
            None if is_refused => other_notation(text).map(|(_, cause)| cause),
            None => None,
        };
        if let Some(cause) = cause {
            return Refusal::new(part.range.start, cause);
        }
    }
    refusal
}

/// The argument that declares a variable with these bounds, if they are valid.
fn declaration(name: &str, lo: &str, hi: &str) -> Option<String> {
    let (lo, hi) = (lo.trim(), hi.trim());
    let is_valid =
        !lo.is_empty() && !hi.is_empty() && Domain::from_text(&format!("[{lo},{hi}]")).is_ok();
    is_valid.then(|| format!("'{}=[{},{}]'", clipped(name), clipped(lo), clipped(hi)))
}

/// The name and the mend for `x=0..1`, `x=(0,1)`, `x:[0,1]` and their like.
fn other_notation(text: &str) -> Option<(&str, String)> {
    let (name, rest) =
        [":=", "=", "∈", " in ", ":"].iter().find_map(|sign| text.split_once(sign))?;
    let (name, rest) = (name.trim(), rest.trim());
    if name.is_empty() || !name.chars().all(|c| c.is_alphanumeric() || c == '_') {
        return None;
    }
    if !text.contains(':') && Domain::from_text(rest).is_ok() {
        return None;
    }
    if rest.starts_with('[') && rest.replace(' ', "").contains("=[") {
        let cause = "each variable needs an argument of its own, as in 'x=[0,1]' 'y=[0,1]'";
        return Some((name, cause.to_owned()));
    }
    let bare =
        rest.strip_prefix(['[', '(', '{', ']']).and_then(|x| x.strip_suffix([']', ')', '}', '[']));
    let mend = |separator: &&str| {
        let (lo, hi) = bare.unwrap_or(rest).split_once(separator)?;
        let remark = match *separator {
            "," if bare.is_none() => ", or a point in a decimal number",
            _ => "",
        };
        let right = declaration(name, lo, hi)?;
        Some(format!("an interval is written [a, b], and includes its ends: write {right}{remark}"))
    };
    ["...", "..=", "..", "…", ":", " to ", ",", ";"]
        .iter()
        .find_map(mend)
        .map(|cause| (name, cause))
}

/// The mend for `0<=x<=1` or `x>0`, where `x` has no interval.
fn as_inequality(text: &str, name: &str) -> Option<String> {
    let plain = text.replace("<=", "≤").replace(">=", "≥");
    let (rises, falls) = (plain.contains(['<', '≤']), plain.contains(['>', '≥']));
    let mut terms: Vec<&str> = plain.split(['<', '≤', '>', '≥']).map(str::trim).collect();
    if falls {
        terms.reverse();
    }
    let right = match terms[..] {
        _ if rises == falls => None,
        [lo, x, hi] if x == name => declaration(name, lo, hi),
        [lo, x] if x == name => declaration(name, lo, "inf"),
        [x, hi] if x == name => declaration(name, "-inf", hi),
        _ => None,
    }?;
    let verb = if plain.contains(['<', '>']) { "add" } else { "write" };
    Some(format!("an inequality declares no variable: {verb} {right}"))
}
