//! What the methods of one verified `impl` block know of each other.

use syn::{
    Block, Expr, Ident, ImplItemFn, Macro, Member, ReturnType,
    visit::{self, Visit},
};

use super::{
    audit::{self, Evidence, Sign},
    macros::Call,
    predicate::Predicate,
    syntax::{is_capitalized, last_name, mentions, name_of},
};

/// What the attribute does with a method.
#[derive(Clone, Copy, PartialEq)]
pub enum Treatment {
    Verified,
    /// It is marked `#[plain]`.
    Trusted,
    LeftOut,
}

#[derive(Default)]
pub struct Siblings {
    pub methods: Vec<(ImplItemFn, Treatment)>,
    /// The constants that verified code computes anew, and plain code finds rounded.
    pub evaluated: Vec<Ident>,
}

impl Siblings {
    /// `#[cfg]` may give a name to several methods.
    fn named<'a>(&'a self, name: &Ident) -> Vec<&'a (ImplItemFn, Treatment)> {
        self.methods.iter().filter(|(method, _)| method.sig.ident == *name).collect()
    }

    pub fn has(&self, name: &Ident) -> bool {
        !self.named(name).is_empty()
    }

    pub fn is_verified(&self, name: &Ident) -> bool {
        self.named(name).iter().any(|(_, treatment)| *treatment == Treatment::Verified)
    }

    pub fn predicate(&self, name: &Ident) -> Option<Predicate> {
        match self.named(name)[..] {
            [(method, Treatment::LeftOut)] => Predicate::of(method),
            _ => None,
        }
    }

    /// Whether plain code that calls the method computes with doubles.
    pub fn computes(&self, name: &Ident) -> bool {
        let computes = |it: &Evidence| matches!(it.sign, Sign::Rounding | Sign::Arithmetic);
        self.is_verified(name) || self.decides(name) && self.evidence(name).iter().any(computes)
    }

    /// Whether the method changes nothing, and so rounds only for the sake of its result.
    pub fn decides(&self, name: &Ident) -> bool {
        self.named(name).iter().all(|(method, _)| {
            !mentions(&method.sig.inputs, "mut")
                && matches!(method.sig.output, ReturnType::Type(..))
        })
    }

    /// The signs of rounding in a method that is left out, and in the siblings that it calls.
    pub fn evidence(&self, name: &Ident) -> Vec<Evidence> {
        let (mut found, mut seen) = (Vec::new(), Vec::new());
        if self.named(name).iter().any(|(_, treatment)| *treatment == Treatment::LeftOut) {
            self.collect(name, None, &mut seen, &mut found);
        }
        found
    }

    fn collect(
        &self,
        name: &Ident,
        target: Option<&Member>,
        seen: &mut Vec<(Ident, Option<Member>)>,
        found: &mut Vec<Evidence>,
    ) {
        let (visit, methods) = ((name.clone(), target.cloned()), self.named(name));
        if seen.contains(&visit) {
            return;
        }
        seen.push(visit);
        let sign = |sign| Evidence { sign, target: target.cloned() };
        if self.evaluated.contains(name) {
            found.push(sign(Sign::Literal));
        } else if methods.is_empty() && !is_capitalized(name) {
            found.push(sign(Sign::Call));
        }
        for (method, treatment) in methods {
            match treatment {
                Treatment::Trusted => {}
                // Plain code runs it on doubles.
                Treatment::Verified => found.push(sign(Sign::Arithmetic)),
                Treatment::LeftOut => {
                    let is_conditional = method.attrs.iter().any(|it| it.path().is_ident("cfg"));
                    for evidence in audit::method(method) {
                        let target = evidence.target.or(target.cloned());
                        match evidence.sign {
                            Sign::Sibling(callee) => {
                                self.collect(&callee, target.as_ref(), seen, found);
                            }
                            // This may be the method that is configured away.
                            _ if is_conditional => found.push(sign(Sign::Call)),
                            sign => found.push(Evidence { sign, target }),
                        }
                    }
                }
            }
        }
    }

    /// The fields of `self` that a body may read after it has called `callee`.
    pub fn read_after(&self, body: &Block, callee: &Ident) -> Vec<Member> {
        let mut reads =
            Reads { siblings: self, callee, is_after: false, seen: Vec::new(), fields: Vec::new() };
        reads.visit_block(body);
        reads.fields
    }
}

struct Reads<'a> {
    siblings: &'a Siblings,
    callee: &'a Ident,
    is_after: bool,
    seen: Vec<Ident>,
    fields: Vec<Member>,
}

impl Reads<'_> {
    fn call(&mut self, name: &Ident) {
        self.is_after |= name == self.callee;
        if self.is_after && !self.seen.contains(name) {
            self.seen.push(name.clone());
            for (method, treatment) in self.siblings.named(name) {
                if *treatment == Treatment::Verified {
                    self.visit_block(&method.block);
                }
            }
        }
    }
}

impl<'ast> Visit<'ast> for Reads<'_> {
    fn visit_expr(&mut self, expression: &'ast Expr) {
        let is_self = |x: &Expr| name_of(x).is_some_and(|name| name == "self");
        if matches!(expression, Expr::ForLoop(_) | Expr::While(_) | Expr::Loop(_)) {
            self.is_after |= mentions(expression, &self.callee.to_string());
        }
        visit::visit_expr(self, expression);
        match expression {
            Expr::Field(field) if self.is_after && is_self(&field.base) => {
                self.fields.push(field.member.clone());
            }
            Expr::MethodCall(call) if is_self(&call.receiver) => self.call(&call.method),
            Expr::Call(call) => {
                if let Expr::Path(function) = &*call.func {
                    self.call(last_name(&function.path));
                }
            }
            _ => {}
        }
    }

    fn visit_macro(&mut self, call: &'ast Macro) {
        if let Ok(call @ Call::Vec(_)) = Call::parse(call) {
            call.expressions().iter().for_each(|expression| self.visit_expr(expression));
        }
    }
}
