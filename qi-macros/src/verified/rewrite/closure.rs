//! Closures, and functions that are passed as values.

use proc_macro2::Span;
use quote::{format_ident, quote};
use syn::{Expr, ExprClosure, ExprPath, Ident, Pat, ReturnType, parse_quote, spanned::Spanned};

use super::{Rewriter, Value, pattern::Source, place::start_of, probe};
use crate::verified::{
    scope::Variable,
    syntax::{bare, is_place, is_plain, mentions},
    types::{Kind, generalized, member_of_f64},
    vocabulary,
};

fn parameters(arity: usize, span: Span) -> Vec<Ident> {
    let span = Span::mixed_site().located_at(span);
    (0..arity).map(|i| format_ident!("__parameter{i}", span = span)).collect()
}

impl Rewriter<'_> {
    pub(super) fn closure(&mut self, closure: &ExprClosure) -> Value {
        let ExprClosure { capture, or1_token, or2_token, body, .. } = closure;
        let captured = self.captured_by(closure);
        let is_prompt = std::mem::take(&mut self.facts.is_prompt) && capture.is_none();
        let is_kept = std::mem::take(&mut self.context.keeps_closure);
        let is_handed = std::mem::take(&mut self.context.hands_closure);
        // A `move` closure takes a copy of each real, and leaves the original.
        let copies = captured.iter().filter(|x| capture.is_some() && x.name != "self");
        let copies: Vec<_> = copies
            .filter(|variable| variable.kind != Kind::Discrete)
            .map(|Variable { name, mutable, .. }| {
                let (copy, mutability) =
                    (self.value(&parse_quote!(#name)), mutable.then(|| quote!(mut)));
                quote!(#[allow(unused_mut, unused_variables)] let #mutability #name = #copy;)
            })
            .collect();
        // A closure that captures nothing may be wanted as a function pointer.
        let was_detached = self.detached;
        self.detached |= captured.is_empty();
        let hidden = self.facts.hidden;
        if !is_prompt || captured.is_empty() {
            self.facts.hidden = self.facts.premises.len();
        }
        let tokens = self.scoped(|this| {
            this.scope.depth.closures += 1;
            let (mut prologue, outer) = (Vec::new(), this.scope.variables.len());
            let is_total = std::mem::take(&mut this.context.has_total_items);
            let is_flattened = std::mem::take(&mut this.context.flattens);
            let source = Source { is_total, ..Source::parameter(body) };
            let inputs: Vec<_> = (closure.inputs.iter())
                .map(|input| {
                    let declared = this.scope.variables.len();
                    let pattern = this.pattern(input, &source, &mut prologue);
                    for variable in &mut this.scope.variables[declared..] {
                        variable.is_untyped = is_kept && !matches!(input, Pat::Type(_));
                    }
                    pattern
                })
                .collect();
            // Whoever calls the closure may have rounded its arguments, unless that is `std`.
            let is_trusted = closure.attrs.iter().any(is_plain);
            let checks: Vec<_> = (this.scope.variables[outer..].iter())
                .filter(|parameter| !is_trusted && !parameter.kind.is_known())
                .map(|Variable { name, .. }| {
                    let probe = probe(&quote!(&#name), name.span());
                    code!(name.span()=> #probe.unrounded();)
                })
                .collect();
            let parameters = this.scope.variables[outer..].to_vec();
            let verdict = is_handed.then(|| this.judge_caller(&parameters, body));
            let output = match &closure.output {
                ReturnType::Type(arrow, ty) => Some((arrow, generalized(ty))),
                ReturnType::Default => None,
            };
            let output = output.map(|(arrow, ty)| quote!(#arrow #ty));
            let (value, markers) = this.with_markers(|this| {
                let value = this.value(body);
                if is_flattened { this.iterated(body, value) } else { value }
            });
            code!(or1_token.span=> #capture #or1_token #(#inputs),* #or2_token #output {
                #(#checks)* #(#prologue)* #verdict #(#markers)* #value
            })
        });
        (self.detached, self.facts.hidden) = (was_detached, hidden);
        Value::unknown(if copies.is_empty() { tokens } else { quote!({ #(#copies)* #tokens }) })
    }

    /// Whether plain Rust could copy the closure, which the enclosures in it would prevent.
    pub(super) fn is_copied(&self, closure: &ExprClosure) -> bool {
        let is_number = |x: &Variable| x.cloned || x.kind.is_known() && !x.exclusive;
        closure.capture.is_some() && self.captured_by(closure).iter().all(is_number)
    }

    fn captured_by(&self, closure: &ExprClosure) -> Vec<Variable> {
        let is_captured = |variable: &&Variable| {
            let name = variable.name.to_string();
            !variable.constant
                && self.scope.get(&variable.name).is_some_and(|seen| std::ptr::eq(seen, *variable))
                && mentions(&closure.body, &name)
                && !mentions(&closure.inputs, &name)
        };
        self.scope.variables.iter().filter(is_captured).cloned().collect()
    }

    /// A function that a standard method will call. It is called from a closure, like any other,
    /// so that its result is checked.
    pub(super) fn callback(&mut self, function: &Expr, arity: usize) -> Value {
        let span = start_of(function);
        let parameters = parameters(arity, span);
        let in_place = |f: &Expr| code!(span=> #[plain] |#(#parameters),*| (#f)(#(#parameters),*));
        let closure = match bare(function) {
            Expr::Closure(closure) => {
                return self.closure(&ExprClosure {
                    attrs: vec![parse_quote!(#[plain])],
                    ..closure.clone()
                });
            }
            Expr::Reference(lent) if is_place(&lent.expr) => in_place(&lent.expr),
            Expr::Reference(lent) => return self.callback(&lent.expr, arity),
            _ if is_place(function) && !self.variable(function).is_some_and(|f| f.mutable) => {
                in_place(function)
            }
            // A closure with a state of its own is passed as a copy, and keeps that state.
            _ => code!(span=> {
                #[allow(unused_mut)]
                let mut __function = #function;
                (#[plain] move |#(#parameters),*| __function(#(#parameters),*))
            }),
        };
        self.value(&parse_quote!(#closure))
    }

    /// `f64::sin`, where it is not called.
    pub(super) fn method_as_function(&mut self, path: &ExprPath) -> Option<Value> {
        let arity = vocabulary::real_arity(member_of_f64(path)?)?;
        let parameters = parameters(arity + 1, path.span());
        let name = member_of_f64(path)?;
        let types = (0..=arity).map(|i| match name.to_string().as_str() {
            "powi" if i == 1 => quote!(i32),
            "total_cmp" | "partial_cmp" => quote!(&f64),
            _ => quote!(f64),
        });
        Some(self.value(&parse_quote!(|#(#parameters: #types),*| #path(#(#parameters),*))))
    }
}
