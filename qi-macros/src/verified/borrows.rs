//! Whether a variable may stay borrowed beyond the statement that borrows it.
//!
//! The expansion writes to a variable a little earlier than the user's code does: at the start of an
//! arm, or at the head of a loop. That compiles unless a borrow lives from there to the user's write.

use syn::{
    Block, Expr, Ident, Item, Local, Pat, Stmt,
    visit::{self, Visit},
};

use super::{
    scope::Variable,
    syntax::{bare, is_place, mentions, name_of, root_of},
    types::Kind,
    vocabulary,
};

pub fn may_stay_borrowed(variable: &Variable, source: &Block) -> bool {
    let mut search = Search { variable, found: false };
    search.visit_block(source);
    search.found
}

struct Search<'a> {
    variable: &'a Variable,
    found: bool,
}

impl Search<'_> {
    fn name(&self) -> &Ident {
        &self.variable.name
    }

    /// Whether the value may hold a borrow. The result of a function is taken for a number.
    fn holds(&self, value: &Expr) -> bool {
        let is_own = |place: &Expr| root_of(place) == Some(self.name());
        match bare(value) {
            Expr::Reference(reference) => is_own(&reference.expr) || self.holds(&reference.expr),
            place if is_place(place) => {
                self.variable.exclusive
                    && self.variable.kind != Kind::Real
                    && name_of(place) == Some(self.name())
            }
            Expr::Closure(closure) => {
                let name = self.name().to_string();
                closure.capture.is_none()
                    && mentions(&closure.body, &name)
                    && !mentions(&closure.inputs, &name)
            }
            Expr::MethodCall(call) => {
                let gives_number = vocabulary::real_arity(&call.method).is_some()
                    || ["len", "is_empty", "sum", "product", "count", "clone", "to_vec", "fold"]
                        .iter()
                        .any(|name| call.method == name);
                !gives_number
                    && (is_own(&call.receiver)
                        || self.holds(&call.receiver)
                        || call.args.iter().any(|argument| self.holds(argument)))
            }
            Expr::Call(call) => {
                name_of(&call.func).is_some_and(|name| name == "Some")
                    && call.args.iter().any(|argument| self.holds(argument))
            }
            Expr::Tuple(tuple) => tuple.elems.iter().any(|field| self.holds(field)),
            Expr::Array(array) => array.elems.iter().any(|element| self.holds(element)),
            Expr::Struct(literal) => literal.fields.iter().any(|field| self.holds(&field.expr)),
            Expr::Block(block) => self.ends_in_borrow(&block.block),
            Expr::If(branch) => {
                self.ends_in_borrow(&branch.then_branch)
                    || branch.else_branch.iter().any(|(_, arm)| self.holds(arm))
            }
            Expr::Match(choice) => choice.arms.iter().any(|arm| self.holds(&arm.body)),
            _ => false,
        }
    }

    fn ends_in_borrow(&self, block: &Block) -> bool {
        matches!(block.stmts.last(), Some(Stmt::Expr(value, None)) if self.holds(value))
    }

    fn bind(&mut self, pattern: &Pat, value: &Expr) {
        self.found |=
            self.holds(value) || mentions(pattern, "ref") && root_of(value) == Some(self.name());
    }
}

impl<'ast> Visit<'ast> for Search<'_> {
    fn visit_expr(&mut self, expression: &'ast Expr) {
        match expression {
            Expr::Assign(assignment) => self.found |= self.holds(&assignment.right),
            Expr::Let(test) => self.bind(&test.pat, &test.expr),
            Expr::ForLoop(each) => self.bind(&each.pat, &each.expr),
            Expr::Match(choice) => {
                choice.arms.iter().for_each(|arm| self.bind(&arm.pat, &choice.expr))
            }
            _ => {}
        }
        visit::visit_expr(self, expression);
    }

    fn visit_local(&mut self, local: &'ast Local) {
        local.init.iter().for_each(|init| self.bind(&local.pat, &init.expr));
        visit::visit_local(self, local);
    }

    fn visit_item(&mut self, _: &'ast Item) {}
}
