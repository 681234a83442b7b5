//! Loops count their turns, and show their state to the search for an invariant.
//!
//! The state is every outer place that the loop names. Those that it assigns are widened. The others
//! are watched, since a method may change them unseen.

use std::mem::take;

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Block, Expr, ExprBlock, ExprLoop, ExprWhile, Pat, Stmt, visit_mut::VisitMut};

use super::{
    Phase, Rewriter, bare, done,
    scope::{Place, Role, Uses, Value},
};
use crate::twin::tokens::has_word;

impl Rewriter<'_> {
    pub(super) fn repetition(&mut self, expression: &mut Expr) {
        let is_limit = matches!(expression, Expr::ForLoop(each)
            if matches!((&*each.pat, bare(&each.expr)), (Pat::Wild(_), Expr::Range(_))));
        if let Expr::ForLoop(each) = expression {
            self.visit_expr_mut(&mut each.expr);
        }
        let values: Vec<Value> =
            self.scope.variables.iter().map(|variable| variable.value).collect();
        self.scope.loops.push(Uses { outer: values.len(), places: Vec::new() });
        self.scoped(|this| match expression {
            Expr::ForLoop(each) => {
                this.declare(&each.pat, Some(false));
                this.visit_block_mut(&mut each.body);
            }
            _ => syn::visit_mut::visit_expr_mut(this, expression),
        });
        let uses = self.scope.loops.pop().expect("it was pushed above");
        if self.phase != Phase::Run || self.in_arguments {
            return;
        }
        let head = self.head(&uses, &values);
        let tick = || Stmt::Expr(done!(__qi::tick();), None);
        let attributes = match (&mut *expression, head) {
            (Expr::Loop(repeat), Some(head)) => {
                prepend(quote!(__qi::tick(); #head), &mut repeat.body);
                take(&mut repeat.attrs)
            }
            // Nothing can be put before a condition that binds.
            (Expr::While(repeat), Some(head)) if !has_word(&repeat.cond, |word| word == "let") => {
                repeat.body.stmts.insert(0, tick());
                let ExprWhile { attrs, label, cond, body, .. } = repeat;
                body.stmts = vec![Stmt::Expr(done!(if #cond #body else { break }), None)];
                prepend(head, body);
                let attributes = take(attrs);
                *expression = done!(#label loop #body);
                attributes
            }
            (Expr::Loop(ExprLoop { body, .. }) | Expr::While(ExprWhile { body, .. }), _) => {
                return body.stmts.insert(0, tick());
            }
            // A loop that only limits its turns may end at any head, once its state stands for all later ones.
            (Expr::ForLoop(each), Some(head)) if is_limit => {
                prepend(quote!(#head if __invariant.may_end() { break; }), &mut each.body);
                take(&mut each.attrs)
            }
            _ => return,
        };
        let block = Block {
            brace_token: Default::default(),
            stmts: vec![Stmt::Expr(
                done!(let (mut __invariant, mut __unit) = (__qi::Invariant::NEW, ()); #expression),
                None,
            )],
        };
        *expression = ExprBlock { attrs: attributes, label: None, block }.into();
    }

    /// The code for the head of each turn, if the whole state can be named. `values` says which of the
    /// outer variables had a value before the loop.
    fn head(&self, uses: &Uses, values: &[Value]) -> Option<TokenStream> {
        if self.scope.is_blind || self.survey.has_cells {
            return None;
        }
        let (mut carried, mut watched) = (Vec::new(), Vec::new());
        for (Place { variable, fields, is_inner }, role) in &uses.places {
            match values[*variable] {
                Value::Given => {}
                // It has no value at the first head, so the compiler sees to it that none is read from a head.
                Value::Missing(loops) if loops == self.scope.loops.len() => continue,
                _ => return None,
            }
            let variable = &self.scope.variables[*variable];
            let (name, is_owned) = (&variable.name, variable.is_mutable && !variable.is_lent);
            let place = quote!(#name #(.#fields)*);
            match role {
                Role::Written if !is_inner || is_owned => carried.push(place),
                Role::Written if variable.is_lent && fields.is_empty() => {
                    carried.push(quote!(*#name))
                }
                Role::Written if variable.is_lent => carried.push(place),
                Role::Written => return None,
                _ => {
                    let (is_fixed, is_called) = (
                        !variable.is_mutable && !variable.is_lent,
                        *role == Role::Called && !is_inner,
                    );
                    watched.push(quote!((&&&&&__qi::of(&#place)).watch(&#place, [#is_fixed, #is_called], &mut __invariant);));
                }
            }
        }
        (!carried.is_empty()).then(|| {
            quote! {
                if __invariant.is_due() {
                    #((&&__qi::of(&#carried)).carry(&#carried, &mut __invariant);)*
                    #(#watched)*
                    __qi::check_loop(&mut __invariant);
                    #((&&__qi::of(&#carried)).widen(&mut #carried, &mut __invariant);)*
                }
            }
        })
    }
}

/// Makes the head run before the body, and yet have its types checked after it. The body may be the
/// first to say what a variable holds, as with `let mut last = None`. An assignment does both: it
/// evaluates its right side first.
fn prepend(head: TokenStream, body: &mut Block) {
    body.stmts = vec![Stmt::Expr(done!(*{ #body; &mut __unit } = { #head };), None)];
}
