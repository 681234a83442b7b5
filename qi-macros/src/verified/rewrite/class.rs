//! `is_nan`, `is_finite` and `is_infinite`.

use proc_macro2::TokenStream;
use syn::{BinOp, Expr, ExprMethodCall, Ident, UnOp};

use super::{Rewriter, body, condition::Test};
use crate::verified::{
    domain,
    syntax::{bare, is_place, mentions, name_of},
    vocabulary,
};

fn class(method: &Ident) -> Option<TokenStream> {
    let span = method.span();
    match method.to_string().as_str() {
        "is_nan" => Some(code!(span=> __qi::Class::Nan)),
        "is_finite" => Some(code!(span=> __qi::Class::Finite)),
        "is_infinite" => Some(code!(span=> __qi::Class::Infinite)),
        _ => None,
    }
}

/// Whether the condition fails wherever a number that it classifies is not finite.
pub(super) fn demands_finite(condition: &Expr) -> bool {
    let is_call = |code: &Expr, names: &[&str]| matches!(bare(code), Expr::MethodCall(call) if names.iter().any(|name| call.method == name));
    match bare(condition) {
        Expr::Binary(both) if matches!(both.op, BinOp::And(_)) => {
            demands_finite(&both.left) && demands_finite(&both.right)
        }
        Expr::Unary(not)
            if matches!(not.op, UnOp::Not(_)) && is_call(&not.expr, &["is_nan", "is_infinite"]) =>
        {
            true
        }
        Expr::MethodCall(call) if call.method == "all" => call.args.iter().all(demands_finite),
        Expr::Closure(closure) => demands_finite(&closure.body),
        other => {
            is_call(other, &["is_finite"])
                || !["is_nan", "is_finite", "is_infinite"].iter().any(|name| mentions(other, name))
        }
    }
}

impl Rewriter<'_> {
    /// Whether no step of this body can have left its domain on the way to the value.
    pub(super) fn is_total(&self, value: &Expr) -> bool {
        domain::is_total(value, &self.scope) || self.context.is_total
    }

    pub(super) fn class_test(&mut self, call: &ExprMethodCall) -> Option<Test> {
        let is_own = name_of(&call.receiver).is_some_and(|receiver| receiver == "self");
        (call.args.is_empty() && !is_own && vocabulary::classifies(&call.method))
            .then(|| self.classified(&call.receiver, &call.method))
    }

    pub(super) fn classified(&mut self, x: &Expr, method: &Ident) -> Test {
        let (span, body, class) = (method.span(), body(method.span()), class(method));
        let is_total = self.is_total(x);
        // An outer double, such as `f64::NAN`, is asked as it is.
        let x = if is_place(x) { self.place(x) } else { self.value(x) };
        if self.context.assumes_finite {
            return Test::Plain(code!(span=> #body::asserted_class(&(#x), #class)));
        }
        let site = self.comparison_site(span);
        Test::Open(code!(span=> #body::has_class(&(#x), #class, #is_total, #site)))
    }
}
