//! What the comparisons on the way to a point of the body say there.
//!
//! Each comparison fills a `Fact` if it is undecided. Where only one outcome leads, a [`Premise`]
//! stands for it, until some code may change one of its places.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::{BinOp, Expr, ExprBinary, ExprMethodCall, Ident, UnOp};

use super::Rewriter;
use crate::verified::{
    effects::is_compound_assignment,
    syntax::{bare, is_named, is_place},
    uses::{Uses, text},
    vocabulary,
};

/// A set of the orders that the left side may have to the right, as `Fact` reads it.
pub(super) type Orders = u8;

const LESS: Orders = 1;
const EQUAL: Orders = 2;
const GREATER: Orders = 4;
/// Complex numbers that differ only in their imaginary parts.
const BESIDE: Orders = 8;
const ANY: Orders = LESS | EQUAL | GREATER | BESIDE;

/// The premises where a condition fails, and where it holds.
pub(super) type Implied = [Vec<Premise>; 2];

#[derive(Default)]
pub(super) struct Facts {
    /// The premises at this point, oldest first.
    pub premises: Vec<Premise>,
    /// The number of those that the innermost closure cannot use.
    pub hidden: usize,
    /// The premises after the latest `if` or assertion.
    pub after: Vec<Premise>,
    /// What the innermost statement has to declare; `None` in code that may run twice within it.
    pub declarations: Option<Vec<TokenStream>>,
    /// The calls in a chain whose end uses up the iterator.
    pub consumed: Vec<*const ExprMethodCall>,
    /// Whether the next closure is done with when its statement ends.
    pub is_prompt: bool,
    count: usize,
}

/// What one outcome of a comparison says of one or both sides.
#[derive(Clone)]
pub(super) struct Premise {
    fact: Ident,
    orders: Orders,
    claim: Claim,
    /// The formulas that it speaks of.
    pub subjects: Vec<Subject>,
    is_stale: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Claim {
    /// The two subjects have one of the orders.
    Order,
    /// The subject is this side, or else the side is its magnitude.
    Side { index: usize, is_signed: bool },
}

#[derive(Clone)]
pub(super) struct Subject {
    pub formula: Expr,
    pub text: String,
    places: Vec<Place>,
}

#[derive(Clone)]
struct Place {
    place: Expr,
    root: Ident,
    /// The position in the scope of the variable at which it starts.
    variable: Option<usize>,
    /// Holds its address, if several variables have that name.
    address: Option<Ident>,
}

/// Whether the expression has the same value as long as its places have.
fn is_inert(expression: &Expr) -> bool {
    match bare(expression) {
        Expr::Lit(_) => true,
        Expr::Path(path) => !is_named(&path.path, "NAN"),
        Expr::Field(field) => is_inert(&field.base),
        Expr::Index(element) => is_inert(&element.expr) && is_inert(&element.index),
        Expr::Unary(unary) => !matches!(unary.op, UnOp::Not(_)) && is_inert(&unary.expr),
        Expr::Cast(cast) => is_inert(&cast.expr),
        Expr::Binary(ExprBinary { left, op, right, .. }) => {
            use BinOp::*;
            matches!(op, Add(_) | Sub(_) | Mul(_) | Div(_) | Rem(_))
                && is_inert(left)
                && is_inert(right)
        }
        Expr::MethodCall(call) => {
            // At zero, these two may take either sign each time.
            super::select::is_real_method(call)
                && call.method != "signum"
                && call.method != "copysign"
                && is_inert(&call.receiver)
                && call.args.iter().all(is_inert)
        }
        _ => false,
    }
}

fn mirrored(orders: Orders) -> Orders {
    orders & (EQUAL | BESIDE) | (orders & LESS) << 2 | (orders & GREATER) >> 2
}

impl Rewriter<'_> {
    fn declared(&mut self, ty: &TokenStream, span: Span) -> Ident {
        let name =
            format_ident!("__fact{}", self.facts.count, span = Span::mixed_site().located_at(span));
        self.facts.count += 1;
        let declarations = self.facts.declarations.as_mut().expect("the caller has asked");
        declarations.push(code!(span=> let #name = __qi::#ty::empty();));
        name
    }

    /// Rewrites code that may run more than once within its statement.
    pub(super) fn without_facts<T>(&mut self, rewrite: impl FnOnce(&mut Self) -> T) -> T {
        let declarations = self.facts.declarations.take();
        let result = rewrite(self);
        self.facts.declarations = declarations;
        result
    }

    fn position(&self, name: &Ident) -> Option<usize> {
        self.scope.variables.iter().rposition(|variable| variable.name == *name)
    }

    /// `stores` gets the statements that note the addresses.
    fn subject(&mut self, formula: &Expr, stores: &mut Vec<TokenStream>, span: Span) -> Subject {
        let places = Uses::of([formula]).places.into_iter().map(|it| {
            let namesakes = self.scope.variables.iter().filter(|x| x.name == it.root).count();
            let address = (namesakes > 1).then(|| {
                let (address, place) =
                    (self.declared(&quote!(Address), span), self.place(&it.place));
                stores.push(code!(span=> #address.set(&#place);));
                address
            });
            Place { variable: self.position(&it.root), place: it.place, root: it.root, address }
        });
        Subject { formula: bare(formula).clone(), text: text(formula), places: places.collect() }
    }

    /// The `Given` of a comparison whose sides have just been rewritten, and what its outcomes imply.
    pub(super) fn given(&mut self, comparison: &ExprBinary) -> (TokenStream, Implied) {
        let ExprBinary { left, op, right, .. } = comparison;
        let span = syn::spanned::Spanned::span(op);
        let (sides, holds) = match op {
            BinOp::Lt(_) => ([&**left, &**right], LESS),
            BinOp::Le(_) => ([&**left, &**right], ANY & !GREATER),
            BinOp::Gt(_) => ([&**right, &**left], LESS),
            BinOp::Ge(_) => ([&**right, &**left], ANY & !GREATER),
            BinOp::Eq(_) => ([&**left, &**right], EQUAL),
            _ => ([&**left, &**right], ANY & !EQUAL),
        };
        let uses = Uses::of(sides);
        // A variable that one side uses up has no address left to take.
        let is_kept = |side: &Expr| {
            is_inert(side)
                && Uses::of([side]).places.iter().all(|it| {
                    self.scope.get(&it.root).is_none_or(|variable| {
                        !self.scope.is_spare(variable)
                            && !uses.may_write(&it.place, variable, false)
                    })
                })
        };
        let are_kept = sides.map(is_kept);
        if self.facts.declarations.is_none() || are_kept == [false; 2] {
            return (code!(span=> __qi::Given::nothing()), Implied::default());
        }
        let possible = if are_kept == [true; 2] { self.possible(sides) } else { Vec::new() };
        let (fact, mut stores) = (self.declared(&quote!(Fact::<__E, _>), span), Vec::new());
        let (mut claims, mut both) = (Vec::new(), Vec::new());
        for index in (0..2).filter(|index| are_kept[*index]) {
            let subject = self.subject(sides[index], &mut stores, span);
            both.push(subject.clone());
            if subject.places.iter().all(|it| it.variable.is_none()) {
                continue;
            }
            if let Expr::MethodCall(call) = bare(sides[index])
                && call.method == "abs"
            {
                let (formula, text) = (bare(&call.receiver).clone(), text(&call.receiver));
                let signed = Subject { formula, text, places: subject.places.clone() };
                claims.push((Claim::Side { index, is_signed: true }, vec![signed]));
            }
            claims.push((Claim::Side { index, is_signed: false }, vec![subject]));
        }
        if both.len() == 2 {
            claims.push((Claim::Order, both));
        }
        let implied = [ANY & !holds, holds].map(|orders| {
            let claims = claims.iter().filter(|it| it.0 == Claim::Order || orders != ANY & !EQUAL);
            let premise = |(claim, subjects)| Premise {
                fact: fact.clone(),
                orders,
                claim,
                subjects,
                is_stale: false,
            };
            claims.cloned().map(premise).collect()
        });
        (code!(span=> { #(#stores)* #fact.given(#ANY #(& #possible)*) }), implied)
    }

    /// The orders that each earlier comparison of the same sides leaves.
    fn possible(&mut self, sides: [&Expr; 2]) -> Vec<TokenStream> {
        let mut possible = Vec::new();
        for premise in self.usable().into_iter().filter(|it| it.claim == Claim::Order) {
            for (sides, orders) in
                [(sides, premise.orders), ([sides[1], sides[0]], mirrored(premise.orders))]
            {
                if let Some(is_same) = self.is_about(&premise, &sides) {
                    let fact = &premise.fact;
                    possible.push(quote!(#fact.leaves(#is_same, #orders)));
                }
            }
        }
        possible
    }

    fn usable(&self) -> Vec<Premise> {
        self.facts.premises[self.facts.hidden..].iter().filter(|it| !it.is_stale).cloned().collect()
    }

    /// If the formulas are spelled as the subjects are: code that says whether they are the same.
    fn is_about(&mut self, premise: &Premise, formulas: &[&Expr]) -> Option<TokenStream> {
        let mut checks = Vec::new();
        for (subject, formula) in premise.subjects.iter().zip(formulas) {
            if subject.text != text(formula)
                || subject.places.iter().any(|it| self.position(&it.root) != it.variable)
            {
                return None;
            }
            for (then, now) in subject.places.iter().zip(Uses::of([*formula]).places) {
                if let Some(address) = &then.address {
                    let place = self.place(&now.place);
                    checks.push(quote!(#address.is(&#place)));
                }
            }
        }
        Some(quote!(true #(&& #checks)*))
    }

    /// The `Side` by which a premise narrows the formula, if it does.
    pub(super) fn side(&mut self, premise: &Premise, formula: &Expr) -> Option<TokenStream> {
        let Claim::Side { index, is_signed } = premise.claim else { return None };
        let (Premise { fact, orders, .. }, is_same) =
            (premise, self.is_about(premise, &[formula])?);
        (!premise.is_stale).then(|| quote!(#fact.side(#is_same, #orders, #index, #is_signed)))
    }

    /// The same for all premises at this point.
    pub(super) fn sides(&mut self, formula: &Expr) -> Vec<TokenStream> {
        let premises = &self.facts.premises[self.facts.hidden..];
        if premises.iter().all(|it| it.is_stale) || !is_inert(formula) {
            return Vec::new();
        }
        let spelling = text(formula);
        let premises: Vec<_> =
            premises.iter().filter(|it| it.subjects[0].text == spelling).cloned().collect();
        premises.iter().filter_map(|premise| self.side(premise, formula)).collect()
    }

    /// Marks the premises that the code may make untrue.
    pub(super) fn outdate(&self, premises: &mut [Premise], uses: &Uses) {
        for premise in premises {
            // A place that is narrowed holds the number itself. In a formula, it may be a reference.
            let target = premise.claim == Claim::Order || !is_place(&premise.subjects[0].formula);
            let mut places = premise.subjects.iter().flat_map(|subject| &subject.places);
            premise.is_stale |= uses.has_items
                || places.any(|it| {
                    it.variable.is_some_and(|position| {
                        (self.scope.variables.get(position)).is_none_or(|variable| {
                            variable.name != it.root || uses.may_write(&it.place, variable, target)
                        })
                    })
                });
        }
    }

    /// The same for the premises at this point.
    pub(super) fn forget(&mut self, uses: impl FnOnce() -> Uses) {
        if self.facts.premises.iter().any(|it| !it.is_stale) {
            let mut premises = std::mem::take(&mut self.facts.premises);
            self.outdate(&mut premises, &uses());
            self.facts.premises = premises;
        }
    }

    /// Drops the premises on variables from this position of the scope on.
    pub(super) fn forget_variables(premises: &mut Vec<Premise>, first: usize) {
        premises.retain(|premise| {
            let mut places = premise.subjects.iter().flat_map(|subject| &subject.places);
            places.all(|it| it.variable.is_none_or(|position| position < first))
        });
    }

    /// Rewrites an expression, with the premises that hold for its parts, and then for what follows.
    pub(super) fn tracked<T>(
        &mut self,
        expression: &Expr,
        rewrite: impl FnOnce(&mut Self) -> T,
    ) -> T {
        use syn::visit::Visit;
        self.forget(|| match bare(expression) {
            // Their arms and statements take their turns.
            Expr::Block(_) => Uses::default(),
            Expr::If(branch) => Uses::of([&*branch.cond]),
            Expr::Match(choice) => Uses::visiting(|uses| {
                uses.visit_expr(&choice.expr);
                for arm in &choice.arms {
                    uses.visit_pat(&arm.pat);
                    arm.guard.iter().for_each(|(_, guard)| uses.visit_expr(guard));
                }
            }),
            // The target is written last.
            Expr::Assign(syn::ExprAssign { left, right, .. }) if is_inert(left) => {
                Uses::of([&**right])
            }
            Expr::Binary(ExprBinary { left, op, right, .. })
                if is_compound_assignment(op) && is_inert(left) =>
            {
                Uses::of([&**right])
            }
            other => Uses::of([other]),
        });
        let consumed = self.facts.consumed.len();
        let mut link = match bare(expression) {
            Expr::MethodCall(call) if vocabulary::is_done_with_closures(&call.method) => {
                Some(expression)
            }
            Expr::ForLoop(each) => Some(&*each.expr),
            _ => None,
        };
        // A fact cannot be shared with another thread.
        while let Some(Expr::MethodCall(call)) = link.map(bare) {
            if call.method.to_string().contains("par_") {
                self.facts.consumed.truncate(consumed);
                break;
            }
            self.facts.consumed.push(call);
            link = Some(&call.receiver);
        }
        let result = rewrite(self);
        self.facts.consumed.truncate(consumed);
        self.forget(|| Uses::of([expression]));
        result
    }
}
