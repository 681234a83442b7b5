//! How a piece of code uses the places that it names.
//!
//! Places are told apart by their spelling, and every doubt counts as a write.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{
    Expr, Ident, Item, Macro, PatIdent, Stmt, UnOp, parse_quote,
    visit::{self, Visit},
};

use super::{
    effects::is_compound_assignment,
    macros::Call,
    scope::Variable,
    syntax::{bare, base_of, name_of, root_of},
    types::Kind,
    vocabulary::{self, Receiver},
};

#[derive(Clone, Copy, PartialEq)]
pub enum How {
    /// As an operand, or behind `&`.
    Read,
    /// By value, which hands on a `&mut`.
    Copied,
    /// By a method that the standard containers have for `&self`.
    Asked,
    /// By any other method, or as a function.
    Called,
    /// Behind `&mut`.
    Lent,
    Assigned,
}

/// A place that is not part of a longer one.
#[derive(Clone)]
pub struct Use {
    pub place: Expr,
    pub root: Ident,
    pub how: How,
}

#[derive(Default)]
pub struct Uses {
    pub places: Vec<Use>,
    /// The names that the code binds.
    pub bound: Vec<Ident>,
    /// Whether it has a `ref mut` pattern, which may borrow what seems to be copied.
    lends_by_pattern: bool,
    /// Whether it declares an item, which may give a name another meaning.
    pub has_items: bool,
}

pub fn text(expression: &Expr) -> String {
    bare(expression).to_token_stream().to_string()
}

impl Uses {
    pub fn of<'a>(code: impl IntoIterator<Item = &'a Expr>) -> Self {
        Self::visiting(|uses| code.into_iter().for_each(|part| uses.visit_expr(part)))
    }

    pub fn of_statements(code: &[Stmt]) -> Self {
        Self::visiting(|uses| code.iter().for_each(|part| uses.visit_stmt(part)))
    }

    pub fn visiting(visit: impl FnOnce(&mut Self)) -> Self {
        let mut uses = Self::default();
        visit(&mut uses);
        for it in uses.places.iter_mut().filter(|it| it.how == How::Copied) {
            if uses.lends_by_pattern {
                it.how = How::Lent;
            }
        }
        uses
    }

    /// Whether the code may change `place`, which starts at `variable`. With `target`, also what
    /// the place refers to, if it holds a reference.
    pub fn may_write(&self, place: &Expr, variable: &Variable, target: bool) -> bool {
        let (steps, stars) = projections(place);
        self.places.iter().filter(|it| it.root == variable.name).any(|it| {
            let (own_steps, own_stars) = projections(&it.place);
            let is_apart = own_steps.len() == steps.len()
                && own_steps.iter().zip(&steps).any(|(a, b)| a.is_apart_from(b));
            let may_hold_it = match own_steps.len().cmp(&steps.len()) {
                std::cmp::Ordering::Equal => {
                    own_stars < stars || target && !variable.kind.is_known()
                }
                order => order.is_lt(),
            };
            !is_apart && (it.writes(variable) || it.hands_on(variable) && may_hold_it)
        })
    }

    /// The first place of this spelling that is assigned.
    pub fn assigned(&self, spelling: &str) -> Option<&Expr> {
        let assigned = self.places.iter().filter(|it| it.how == How::Assigned);
        assigned.map(|it| &it.place).find(|place| text(place) == spelling)
    }

    fn add(&mut self, expression: &Expr, how: How) {
        let Some(root) = root_of(expression) else {
            return match (bare(expression), how) {
                (Expr::Tuple(parts), How::Assigned) => {
                    parts.elems.iter().for_each(|x| self.add(x, how))
                }
                (Expr::Array(parts), How::Assigned) => {
                    parts.elems.iter().for_each(|x| self.add(x, how))
                }
                (other, _) => self.compound(other),
            };
        };
        self.places.push(Use { place: bare(expression).clone(), root: root.clone(), how });
        let mut part = expression;
        while let Some(base) = base_of(part) {
            if let Expr::Index(element) = bare(part) {
                self.add(&element.index, How::Read);
            }
            part = base;
        }
    }

    fn compound(&mut self, expression: &Expr) {
        match expression {
            Expr::Assign(assignment) => {
                self.add(&assignment.left, How::Assigned);
                self.add(&assignment.right, How::Copied);
            }
            Expr::Binary(binary) => {
                let assigns = is_compound_assignment(&binary.op);
                self.add(&binary.left, if assigns { How::Assigned } else { How::Read });
                self.add(&binary.right, How::Read);
            }
            Expr::Unary(unary) if !matches!(unary.op, UnOp::Deref(_)) => {
                self.add(&unary.expr, How::Read)
            }
            Expr::Cast(cast) if Kind::of(&cast.ty).is_known() => self.add(&cast.expr, How::Read),
            Expr::Reference(reference) => {
                let how = if reference.mutability.is_some() { How::Lent } else { How::Read };
                self.add(&reference.expr, how);
            }
            Expr::Call(call) => {
                self.add(&call.func, How::Called);
                call.args.iter().for_each(|argument| self.add(argument, How::Copied));
            }
            Expr::MethodCall(call) => {
                let is_real = vocabulary::real_arity(&call.method) == Some(call.args.len())
                    && name_of(&call.receiver).is_none_or(|receiver| receiver != "self");
                let how = match vocabulary::standard(call) {
                    _ if is_real => How::Read,
                    Some(Receiver::Shared) => How::Asked,
                    _ => How::Called,
                };
                self.add(&call.receiver, how);
                let how = if is_real { How::Read } else { How::Copied };
                call.args.iter().for_each(|argument| self.add(argument, how));
            }
            other => visit::visit_expr(self, other),
        }
    }

    /// Code that is not rewritten may do anything to each name in it.
    fn unseen(&mut self, tokens: TokenStream) {
        for token in tokens {
            match token {
                TokenTree::Group(group) => self.unseen(group.stream()),
                TokenTree::Ident(root) => {
                    let place =
                        Expr::Path(syn::ExprPath { path: root.clone().into(), ..parse_quote!(x) });
                    self.places.push(Use { place, root, how: How::Called });
                }
                _ => {}
            }
        }
    }
}

impl Use {
    /// Whether it may change the place itself, which starts at `variable`.
    pub fn writes(&self, variable: &Variable) -> bool {
        let may_change = variable.mutable || variable.exclusive;
        match self.how {
            How::Read | How::Copied => false,
            How::Asked => may_change && variable.kind == Kind::Unknown,
            How::Called => may_change || variable.late,
            How::Lent | How::Assigned => true,
        }
    }

    /// Whether it may hand on a `&mut` that the place holds.
    pub fn hands_on(&self, variable: &Variable) -> bool {
        match (self.how, &variable.kind) {
            (How::Read, _) | (_, Kind::Real | Kind::Discrete) | (How::Asked, Kind::List(_)) => {
                false
            }
            (_, Kind::List(element)) if name_of(&self.place).is_none() => {
                !matches!(**element, Kind::Real | Kind::Discrete)
                    || projections(&self.place).0.is_empty()
            }
            _ => true,
        }
    }
}

enum Step {
    Field(String),
    Element(String),
    AnyElement,
}

impl Step {
    /// An element may be a field too, by the user's own `Index`.
    fn is_apart_from(&self, other: &Self) -> bool {
        matches!((self, other), (Self::Field(a), Self::Field(b)) | (Self::Element(a), Self::Element(b)) if a != b)
    }
}

/// The steps on the way to a place, and the number of `*` after the last. A slice is no step, since it
/// still holds the elements.
fn projections(place: &Expr) -> (Vec<Step>, usize) {
    let Some(base) = base_of(place) else { return (Vec::new(), 0) };
    let (mut steps, stars) = projections(base);
    match bare(place) {
        Expr::Field(field) => steps.push(Step::Field(field.member.to_token_stream().to_string())),
        Expr::Index(element) => match (bare(&element.index), bare(base)) {
            (Expr::Range(_), _) => {}
            (Expr::Lit(syn::ExprLit { lit: syn::Lit::Int(index), .. }), Expr::Path(_)) => {
                steps.push(Step::Element(index.base10_digits().to_owned()));
            }
            _ => steps.push(Step::AnyElement),
        },
        _ => return (steps, stars + 1),
    }
    (steps, 0)
}

impl<'ast> Visit<'ast> for Uses {
    fn visit_expr(&mut self, expression: &'ast Expr) {
        self.add(expression, How::Copied);
    }

    fn visit_pat_ident(&mut self, binding: &'ast PatIdent) {
        self.lends_by_pattern |= binding.by_ref.is_some() && binding.mutability.is_some();
        self.bound.push(binding.ident.clone());
        visit::visit_pat_ident(self, binding);
    }

    fn visit_macro(&mut self, call: &'ast Macro) {
        match Call::parse(call) {
            Ok(Call::Plain(_)) | Err(_) => self.unseen(call.tokens.clone()),
            // The first argument of `write!` is a receiver, and `name = value` assigns nothing.
            Ok(Call::Format(arguments) | Call::Panic(arguments)) => {
                let is_written = call
                    .path
                    .segments
                    .iter()
                    .any(|it| it.ident == "write" || it.ident == "writeln");
                for (position, argument) in arguments.iter().enumerate() {
                    match argument {
                        Expr::Assign(named) => self.add(&named.right, How::Read),
                        _ if is_written && position == 0 => self.add(argument, How::Called),
                        _ => self.add(argument, How::Read),
                    }
                }
            }
            Ok(known) => known.expressions().iter().for_each(|part| self.add(part, How::Copied)),
        }
    }

    fn visit_item(&mut self, _: &'ast Item) {
        self.has_items = true;
    }
}
