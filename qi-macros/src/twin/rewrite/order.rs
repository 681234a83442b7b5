//! The order in which an operator takes its operands.
//!
//! On floats, `v[i] += v[j]` reads its right side first, and `self.x < self.next()` copies its left.
//! On any other type, both borrow the left side while the right runs, which does not compile.

use syn::{Expr, ExprBinary};

use super::{
    Phase, Rewriter, bare,
    choice::is_formula,
    done,
    scope::{assigned_operator, is_arithmetic, is_comparison},
};
use crate::twin::tokens::has_word;

/// How an operator has to take its operands.
pub enum Order {
    RightFirst,
    LeftCopied,
}

impl Rewriter<'_> {
    /// What the expression needs, from its code before that is rewritten.
    pub(super) fn order(&self, expression: &Expr) -> Option<Order> {
        let Expr::Binary(ExprBinary { left, op, right, .. }) = expression else { return None };
        if self.phase != Phase::Run || self.in_arguments || matches!(bare(right), Expr::Lit(_)) {
            return None;
        }
        if is_comparison(op) {
            let variable = &self.scope.variables[self.scope.place(left)?.variable];
            let may_change = (variable.is_mutable || variable.is_lent)
                && !is_formula(right)
                && has_word(right, |word| variable.name == word);
            return may_change.then_some(Order::LeftCopied);
        }
        assigned_operator(op).filter(is_arithmetic)?;
        let is_apart = self.scope.variable(left).is_some() && is_formula(right);
        (!is_apart).then_some(Order::RightFirst)
    }
}

impl Order {
    pub fn impose(self, expression: &mut Expr) {
        let Expr::Binary(ExprBinary { left, op, right, .. }) = &*expression else { return };
        *expression = match self {
            // A `match` keeps the temporaries of the right side.
            Self::RightFirst => done!((match (#right) { __right => #left #op __right })),
            Self::LeftCopied => done!((*(&&__qi::of(&#left)).operand(&#left) #op #right)),
        };
    }
}
