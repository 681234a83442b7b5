//! Whether code is defined wherever its inputs are. A bare interval does not record that.

use syn::{
    BinOp, Block, Expr, Macro,
    visit::{self, Visit},
};

use super::{
    macros::Call,
    scope::Scope,
    syntax::{is_capitalized, is_named, last_name, name_of},
    vocabulary,
};

/// Whether the expression has no step with a restricted domain, and none led to its variables.
pub fn is_total(expression: &Expr, scope: &Scope) -> bool {
    let mut steps = Steps { scope, are_total: true };
    steps.visit_expr(expression);
    steps.are_total
}

/// Whether a whole body has no such step.
pub fn is_total_body(body: &Block) -> bool {
    let mut steps = Steps { scope: &Scope::default(), are_total: true };
    steps.visit_block(body);
    steps.are_total
}

struct Steps<'a> {
    scope: &'a Scope,
    are_total: bool,
}

impl<'ast> Visit<'ast> for Steps<'_> {
    fn visit_expr(&mut self, expression: &'ast Expr) {
        use BinOp::*;
        self.are_total &= match expression {
            Expr::Binary(it) => !matches!(it.op, Div(_) | Rem(_) | DivAssign(_) | RemAssign(_)),
            Expr::Call(call) => {
                matches!(&*call.func, Expr::Path(it) if is_capitalized(last_name(&it.path)))
            }
            Expr::MethodCall(call) => {
                let is_written_out = |(position, argument): (usize, &Expr)| {
                    vocabulary::callback_arity(&call.method, position).is_none()
                        || matches!(argument, Expr::Closure(_))
                };
                name_of(&call.receiver).is_none_or(|receiver| receiver != "self")
                    && (vocabulary::is_total(&call.method) || vocabulary::standard(call).is_some())
                    && call.args.iter().enumerate().all(is_written_out)
            }
            Expr::Path(path) => {
                let variable = name_of(expression).and_then(|name| self.scope.get(name));
                !is_named(&path.path, "NAN") && variable.is_none_or(|variable| variable.is_total)
            }
            _ => true,
        };
        visit::visit_expr(self, expression);
    }

    fn visit_macro(&mut self, call: &'ast Macro) {
        if let Ok(call) = Call::parse(call) {
            call.expressions().iter().for_each(|expression| self.visit_expr(expression));
        }
    }
}
