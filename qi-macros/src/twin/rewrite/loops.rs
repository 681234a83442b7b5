//! Loops count their turns, and show their state to the search for an invariant.
//!
//! The state is every outer place that the loop names. Those that it assigns are widened. The others
//! are watched, since a method may change them unseen.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Expr, Pat, Stmt, visit_mut::VisitMut};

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
        let first = |statement: TokenStream| Stmt::Expr(Expr::Verbatim(statement), None);
        let (attributes, head) = match expression {
            Expr::Loop(repeat) => {
                repeat.body.stmts.insert(0, first(quote!(__qi::tick(); #head)));
                (&mut repeat.attrs, head)
            }
            Expr::While(repeat) => {
                repeat.body.stmts.insert(0, first(quote!(__qi::tick();)));
                // Nothing can be put before a condition that binds.
                let head = head.filter(|_| !has_word(&repeat.cond, |word| word == "let"));
                if let Some(head) = &head {
                    let condition = &repeat.cond;
                    *repeat.cond = done!(({ #head #condition }));
                }
                (&mut repeat.attrs, head)
            }
            // A loop that only limits its turns may end at any head, once its state stands for all later ones.
            Expr::ForLoop(each) if is_limit => {
                if let Some(head) = &head {
                    each.body
                        .stmts
                        .insert(0, first(quote!(#head if __invariant.may_end() { break; })));
                }
                (&mut each.attrs, head)
            }
            _ => return,
        };
        if head.is_some() {
            let attributes = std::mem::take(attributes);
            *expression = syn::parse_quote!(#(#attributes)* {
                let mut __invariant = __qi::Invariant::NEW;
                #expression
            });
        }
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
