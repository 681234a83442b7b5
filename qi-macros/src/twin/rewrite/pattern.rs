//! Floats in patterns, which become comparisons in a guard.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{
    Arm, Expr, Pat, RangeLimits, parse_quote,
    visit_mut::{self, VisitMut},
};

use super::bare;
use crate::{literal::is_float, twin::survey};

fn is_number(expression: &Expr) -> bool {
    match bare(expression) {
        Expr::Lit(number) => is_float(&number.lit),
        Expr::Unary(negated) => is_number(&negated.expr),
        Expr::Path(constant) => is_constant(&constant.path),
        _ => false,
    }
}

/// As `f64::INFINITY` is.
fn is_constant(path: &syn::Path) -> bool {
    path.segments.iter().rev().skip(1).any(|segment| survey::is_float(&segment.ident.to_string()))
}

/// The condition on `x` for a pattern of floats.
fn test(pattern: &Pat, x: &TokenStream) -> Option<TokenStream> {
    match pattern {
        Pat::Lit(number) if is_float(&number.lit) => Some(quote!(#x == #number)),
        Pat::Path(constant) if is_constant(&constant.path) => Some(quote!(#x == #constant)),
        Pat::Paren(inner) => test(&inner.pat, x),
        Pat::Range(range)
            if [&range.start, &range.end].into_iter().flatten().any(|end| is_number(end)) =>
        {
            let below =
                if matches!(range.limits, RangeLimits::Closed(_)) { quote!(<=) } else { quote!(<) };
            let tests = (range.start.iter().map(|lo| quote!(#x >= #lo)))
                .chain(range.end.iter().map(|hi| quote!(#x #below #hi)));
            Some(quote!(#(#tests)&&*))
        }
        Pat::Or(cases) => {
            let tests = cases.cases.iter().map(|case| test(case, x)).collect::<Option<Vec<_>>>()?;
            Some(quote!((#(#tests)||*)))
        }
        _ => None,
    }
}

/// Puts a binding for each pattern of floats, and collects their conditions.
struct Lifter(Vec<TokenStream>);

impl VisitMut for Lifter {
    fn visit_pat_mut(&mut self, pattern: &mut Pat) {
        let fresh = format_ident!("__number{}", self.0.len());
        let (name, inner) = match &*pattern {
            Pat::Ident(syn::PatIdent { ident, subpat: Some((_, inner)), .. }) => (ident, &**inner),
            other => (&fresh, other),
        };
        // The binding may be a reference.
        let Some(test) = test(inner, &quote!(#name.clone())) else {
            return visit_mut::visit_pat_mut(self, pattern);
        };
        self.0.push(test);
        match pattern {
            Pat::Ident(binding) => binding.subpat = None,
            _ => *pattern = parse_quote!(#fresh),
        }
    }
}

fn has_floats(pattern: &Pat) -> bool {
    let mut lifter = Lifter(Vec::new());
    lifter.visit_pat_mut(&mut pattern.clone());
    !lifter.0.is_empty()
}

/// The arm without floats in its pattern; one arm for each alternative, since they bind differently.
pub fn with_guards(arm: Arm) -> Vec<Arm> {
    let cases = match &arm.pat {
        _ if !has_floats(&arm.pat) => return vec![arm],
        Pat::Or(alternatives) => alternatives.cases.iter().cloned().collect(),
        only => vec![only.clone()],
    };
    let lift = |mut pat: Pat| {
        let mut lifter = Lifter(Vec::new());
        lifter.visit_pat_mut(&mut pat);
        let tests = lifter.0.into_iter().chain(arm.guard.iter().map(|(_, guard)| quote!((#guard))));
        let guard = Some((Default::default(), parse_quote!(true #(&& #tests)*)));
        Arm { pat, guard, comma: Some(Default::default()), ..arm.clone() }
    };
    cases.into_iter().map(lift).collect()
}

/// Turns an `if let` with floats in its pattern into a `match`, which can have a guard.
pub fn test_as_match(expression: &mut Expr) {
    if let Expr::If(syn::ExprIf { cond, then_branch, else_branch, .. }) = &*expression
        && let Expr::Let(syn::ExprLet { pat, expr, .. }) = &**cond
        && has_floats(pat)
    {
        let otherwise = else_branch.as_ref().map(|(_, arm)| arm);
        *expression = parse_quote!(match #expr { #pat => #then_branch, _ => { #otherwise } });
    }
}
