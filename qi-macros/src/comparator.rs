//! The comparators by which people sort floats.

use syn::{Expr, Ident, Pat, Stmt, UnOp};

/// Whether the comparator puts the largest number first, if it does nothing but order its two
/// arguments: `f64::total_cmp`, `|a, b| b.partial_cmp(a).unwrap()` and their kin.
pub fn direction(comparator: &Expr) -> Option<bool> {
    match core(comparator) {
        function @ Expr::Path(_) => (method_of_f64(function)? == "total_cmp").then_some(false),
        Expr::Closure(closure) => {
            let inputs: Vec<_> = closure.inputs.iter().map(parameter).collect::<Option<_>>()?;
            let [a, b] = inputs[..] else { return None };
            let compared = ordering(&closure.body)?;
            [[a, b], [b, a]].iter().position(|order| a != b && *order == compared).map(|i| i == 1)
        }
        _ => None,
    }
}

/// The expression without the parentheses or braces around it.
fn core(expression: &Expr) -> &Expr {
    match expression {
        Expr::Paren(inner) => core(&inner.expr),
        Expr::Group(inner) => core(&inner.expr),
        Expr::Block(inner) => match &inner.block.stmts[..] {
            [Stmt::Expr(only, None)] => core(only),
            _ => expression,
        },
        _ => expression,
    }
}

fn parameter(pattern: &Pat) -> Option<&Ident> {
    match pattern {
        Pat::Ident(binding) if binding.subpat.is_none() => Some(&binding.ident),
        Pat::Reference(reference) => parameter(&reference.pat),
        Pat::Type(typed) => parameter(&typed.pat),
        _ => None,
    }
}

fn method_of_f64(function: &Expr) -> Option<&Ident> {
    let Expr::Path(path) = core(function) else { return None };
    let mut names = path.path.segments.iter().rev().map(|segment| &segment.ident);
    names.next().filter(|_| names.next().is_some_and(|owner| owner == "f64"))
}

/// The two names of which the expression is the `Ordering`.
fn ordering(expression: &Expr) -> Option<[&Ident; 2]> {
    let Expr::MethodCall(call) = core(expression) else { return sides(expression, "total_cmp") };
    let is_constant = |argument: &Expr| matches!(core(argument), Expr::Lit(_) | Expr::Path(_));
    match call.method.to_string().as_str() {
        "reverse" => ordering(&call.receiver).map(|[a, b]| [b, a]),
        // Two real numbers always have an order, so the argument is not used.
        "unwrap" | "expect" | "unwrap_or" if call.args.iter().all(is_constant) => {
            sides(&call.receiver, "partial_cmp")
        }
        _ => sides(expression, "total_cmp"),
    }
}

/// The names in `a.method(b)` or `f64::method(a, b)`.
fn sides<'a>(call: &'a Expr, method: &str) -> Option<[&'a Ident; 2]> {
    let operands: Vec<_> = match core(call) {
        Expr::MethodCall(call) if call.method == method => {
            [&*call.receiver].into_iter().chain(&call.args).collect()
        }
        Expr::Call(call) if method_of_f64(&call.func)? == method => call.args.iter().collect(),
        _ => return None,
    };
    let [a, b] = operands[..] else { return None };
    Some([name(a)?, name(b)?])
}

/// The name behind any `&` and `*`.
fn name(operand: &Expr) -> Option<&Ident> {
    match core(operand) {
        Expr::Reference(reference) => name(&reference.expr),
        Expr::Unary(unary) if matches!(unary.op, UnOp::Deref(_)) => name(&unary.expr),
        Expr::Path(path) => path.path.get_ident(),
        _ => None,
    }
}
