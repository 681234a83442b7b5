//! Rewriting the code of a twin. Most of it stays as it is, since `Real` has the operators of `f64`.
//!
//! What changes is what no trait can change: literals, casts, patterns, the order of operands, and
//! arithmetic in constants.

mod choice;
mod constant;
mod conversion;
mod item;
mod lazy;
mod literal;
mod loops;
mod macros;
mod order;
mod pattern;
mod scope;

use syn::{
    Block, Expr, Item, Stmt, Type, UnOp,
    visit_mut::{self, VisitMut},
};

use self::{constant::ConstFunctions, scope::Scope};
use super::survey::Survey;
use crate::comparator;

/// When the code runs.
#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Run,
    /// In the compiler.
    Constant,
    /// At either time, in a `const fn` that only moves reals about.
    Either,
}

struct Rewriter<'a> {
    survey: &'a Survey,
    functions: ConstFunctions,
    /// That of the source, if it is older than 2021.
    edition: Option<u16>,
    phase: Phase,
    scope: Scope,
    /// Whether this point lies in the arguments of a macro, whose items must keep their shape.
    in_arguments: bool,
    /// The variables that are types, in the latest rule of a macro.
    type_variables: Vec<String>,
}

pub fn items(items: &mut Vec<Item>, survey: &Survey, edition: Option<u16>) {
    let functions = ConstFunctions::of(survey);
    Rewriter {
        survey,
        functions,
        edition,
        phase: Phase::Run,
        scope: Scope::default(),
        in_arguments: false,
        type_variables: Vec::new(),
    }
    .items(items);
}

fn bare(expression: &Expr) -> &Expr {
    match expression {
        Expr::Paren(inner) => bare(&inner.expr),
        Expr::Group(inner) => bare(&inner.expr),
        _ => expression,
    }
}

/// Code that has been rewritten.
macro_rules! done {
    ($($tokens:tt)*) => { syn::Expr::Verbatim(quote::quote!($($tokens)*)) };
}
use done;

impl Rewriter<'_> {
    /// Rewrites code that cannot see the variables around it.
    fn apart<T>(&mut self, phase: Phase, rewrite: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (std::mem::replace(&mut self.phase, phase), std::mem::take(&mut self.scope));
        self.scope.is_blind = outer.1.is_blind;
        let result = rewrite(self);
        (self.phase, self.scope) = outer;
        result
    }

    /// Rewrites code, and then forgets the variables that it declared.
    fn scoped(&mut self, rewrite: impl FnOnce(&mut Self)) {
        let count = self.scope.variables.len();
        rewrite(self);
        self.scope.variables.truncate(count);
    }

    fn statements(&mut self, statements: &mut Vec<Stmt>) {
        for mut statement in std::mem::take(statements) {
            match &mut statement {
                Stmt::Item(item) => {
                    let mut items = vec![item.clone()];
                    self.items(&mut items);
                    statements.extend(items.into_iter().map(Stmt::Item));
                    continue;
                }
                Stmt::Local(local) => {
                    let value = local.init.as_ref().map(|init| self.is_real(&init.expr));
                    local.init.iter_mut().for_each(|init| self.visit_local_init_mut(init));
                    self.visit_pat_mut(&mut local.pat);
                    self.declare(&local.pat, value);
                }
                Stmt::Expr(expression, _) => self.visit_expr_mut(expression),
                Stmt::Macro(call) => match self.standard_macro(&mut call.mac) {
                    Some(value) => statement = Stmt::Expr(value, call.semi_token),
                    // It may declare variables.
                    None => self.scope.is_blind |= !macros::is_standard(&call.mac),
                },
            }
            statements.push(statement);
        }
    }

    /// An expression of a kind that is rewritten whenever it runs.
    fn general(&mut self, expression: &mut Expr) {
        match expression {
            Expr::Closure(closure) => self.scoped(|this| {
                let phase = std::mem::replace(&mut this.phase, Phase::Run);
                closure.inputs.iter().for_each(|input| this.declare(input, Some(false)));
                visit_mut::visit_expr_closure_mut(this, closure);
                this.phase = phase;
            }),
            Expr::Const(block) => {
                self.apart(Phase::Constant, |this| this.visit_block_mut(&mut block.block))
            }
            Expr::Repeat(repeat) => {
                self.visit_expr_mut(&mut repeat.expr);
                self.length(&mut repeat.len);
            }
            Expr::Let(test) => {
                self.visit_expr_mut(&mut test.expr);
                self.declare(&test.pat, Some(false));
            }
            Expr::If(branch) => {
                self.scoped(|this| {
                    this.visit_expr_mut(&mut branch.cond);
                    this.visit_block_mut(&mut branch.then_branch);
                });
                branch.else_branch.iter_mut().for_each(|(_, arm)| self.visit_expr_mut(arm));
            }
            Expr::Match(choice) => {
                self.visit_expr_mut(&mut choice.expr);
                choice.arms = std::mem::take(&mut choice.arms)
                    .into_iter()
                    .flat_map(pattern::with_guards)
                    .collect();
                for arm in &mut choice.arms {
                    self.scoped(|this| {
                        this.declare(&arm.pat, Some(false));
                        arm.guard.iter_mut().for_each(|(_, guard)| this.visit_expr_mut(guard));
                        this.visit_expr_mut(&mut arm.body);
                    });
                }
            }
            Expr::ForLoop(_) | Expr::While(_) | Expr::Loop(_) => self.repetition(expression),
            Expr::Macro(call) => {
                if let Some(value) = self.standard_macro(&mut call.mac) {
                    *expression = value;
                }
            }
            Expr::MethodCall(call) => {
                let direction = match call.args.first() {
                    Some(order)
                        if call.method == "sort_by" || call.method == "sort_unstable_by" =>
                    {
                        comparator::direction(order)
                    }
                    _ => None,
                };
                visit_mut::visit_expr_method_call_mut(self, call);
                let syn::ExprMethodCall { receiver, method, args, .. } = &*call;
                if let Some(descending) = direction {
                    *expression = done!((match &mut #receiver[..] {
                        __list => if !(&&__qi::of(&*__list)).sort_reals(__list, #descending) { __list.#method(#args) },
                    }));
                }
            }
            Expr::Cast(cast) => {
                let is_native = self.phase != Phase::Run || literal::is_native(cast);
                visit_mut::visit_expr_cast_mut(self, cast);
                if !is_native {
                    *expression =
                        Expr::Verbatim(literal::cast(&cast.expr, &cast.ty, cast.as_token.span));
                }
            }
            _ => {
                if !self.visit_use(expression) {
                    visit_mut::visit_expr_mut(self, expression);
                }
            }
        }
    }
}

impl VisitMut for Rewriter<'_> {
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        let number = match &*expression {
            Expr::Lit(number) => literal::real(&number.lit, false),
            Expr::Unary(syn::ExprUnary { op: UnOp::Neg(_), expr, .. }) => match bare(expr) {
                Expr::Lit(number) => literal::real(&number.lit, true),
                _ => None,
            },
            _ => None,
        };
        if let Some(number) = number {
            *expression = Expr::Verbatim(number);
            return;
        }
        if self.phase == Phase::Run && !self.in_arguments && literal::is_table(expression) {
            self.apart(Phase::Constant, |this| this.general(expression));
            *expression = done!((const { #expression }));
            return;
        }
        pattern::test_as_match(expression);
        let is_done = match self.phase {
            Phase::Run => self.choice(expression),
            Phase::Constant => self.fold(expression),
            Phase::Either => false,
        };
        if !is_done {
            self.convert_argument(expression);
            let order = self.order(expression);
            self.general(expression);
            self.lazy(expression);
            match order {
                Some(order) => order.impose(expression),
                None if self.phase == Phase::Run => self.convert_result(expression),
                None => {}
            }
        }
    }

    fn visit_block_mut(&mut self, block: &mut Block) {
        self.scoped(|this| this.statements(&mut block.stmts));
    }

    fn visit_type_mut(&mut self, ty: &mut Type) {
        match ty {
            Type::Array(array) => {
                self.visit_type_mut(&mut array.elem);
                self.length(&mut array.len);
            }
            Type::Macro(_) => {}
            _ => visit_mut::visit_type_mut(self, ty),
        }
    }

    fn visit_generic_argument_mut(&mut self, argument: &mut syn::GenericArgument) {
        match argument {
            syn::GenericArgument::Const(value) => self.length(value),
            _ => visit_mut::visit_generic_argument_mut(self, argument),
        }
    }

    fn visit_variant_mut(&mut self, variant: &mut syn::Variant) {
        self.visit_fields_mut(&mut variant.fields);
        variant.discriminant.iter_mut().for_each(|(_, value)| self.length(value));
    }

    /// The only expressions in a pattern are literals, which stay.
    fn visit_pat_mut(&mut self, pattern: &mut syn::Pat) {
        if let syn::Pat::Type(typed) = pattern {
            self.visit_type_mut(&mut typed.ty);
        }
    }

    fn visit_attribute_mut(&mut self, _: &mut syn::Attribute) {}
}
