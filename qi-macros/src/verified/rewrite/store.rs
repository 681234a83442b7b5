//! An `if` that only stores into one element, as the store of an `if`, which needs no fork.

use syn::{BinOp, Block, Expr, ExprIf, Stmt, Token, parse_quote};

use super::{Rewriter, Value, condition::binds};
use crate::verified::{
    effects,
    syntax::{bare, base_of, is_same_place},
};

/// The element, field or target that a block assigns, and its new value, if that is all it does.
fn stored(block: &Block) -> Option<(&Expr, Expr)> {
    let [Stmt::Expr(statement, _)] = &block.stmts[..] else { return None };
    let (place, value) = match statement {
        Expr::Assign(store) if store.attrs.is_empty() => (&*store.left, (*store.right).clone()),
        Expr::Binary(syn::ExprBinary { attrs, left, op, right }) if attrs.is_empty() => {
            let operator = match op {
                BinOp::AddAssign(it) => BinOp::Add(Token![+](it.spans[0])),
                BinOp::SubAssign(it) => BinOp::Sub(Token![-](it.spans[0])),
                BinOp::MulAssign(it) => BinOp::Mul(Token![*](it.spans[0])),
                BinOp::DivAssign(it) => BinOp::Div(Token![/](it.spans[0])),
                _ => return None,
            };
            (&**left, parse_quote!((#left) #operator (#right)))
        }
        _ => return None,
    };
    base_of(place).map(|_| (place, value))
}

/// Whether the condition is an order of which the place is one side.
fn reaches(condition: &Expr, place: &Expr) -> bool {
    use BinOp::*;
    matches!(bare(condition), Expr::Binary(test)
        if matches!(test.op, Lt(_) | Le(_) | Gt(_) | Ge(_))
            && [&test.left, &test.right].iter().any(|side| is_same_place(side, place)))
}

impl Rewriter<'_> {
    pub(super) fn store(&mut self, branch: &ExprIf) -> Option<Value> {
        let ((place, then), condition) = (stored(&branch.then_branch)?, &*branch.cond);
        let is_pure = |code: &Expr| effects::is_pure(code, &self.scope);
        if binds(condition) || !is_pure(condition) || !is_pure(&then) {
            return None;
        }
        let assignment = |otherwise: &Expr| -> Expr {
            parse_quote!(#place = if #condition { #then } else { #otherwise })
        };
        let Some((_, otherwise)) = &branch.else_branch else {
            // The comparison has already reached the place, so naming it again cannot panic.
            return reaches(condition, place).then(|| self.value(&assignment(place)));
        };
        let Expr::Block(otherwise) = &**otherwise else { return None };
        let (twin, otherwise) = stored(&otherwise.block)?;
        if !is_same_place(place, twin)
            || !is_pure(&otherwise)
            || !self.is_real(&then) && !self.is_real(&otherwise)
        {
            return None;
        }
        // Names from different macros may look alike, so the addresses decide.
        let (joined, apart) = (self.value(&assignment(&otherwise)), self.general_branch(branch));
        let (place, twin) = (self.place(place), self.place(twin));
        Some(Value::unknown(code!(branch.if_token.span=>
            match ::core::ptr::eq(&#place, &#twin) { true => #joined, false => #apart }
        )))
    }
}
