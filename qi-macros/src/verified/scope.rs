//! The variables in scope at a point of the body.

use std::rc::Rc;

use quote::ToTokens;
use syn::{
    Expr, Ident, Path, TypeParam, TypePath,
    visit::{self, Visit},
};

use super::{siblings::Siblings, syntax::root_of, types::Kind};

/// How many closures and loops lie around a point.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Depth {
    pub closures: usize,
    pub loops: usize,
}

/// What the syntax tells of the code behind a value.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Made {
    /// The user has marked it `#[plain]`.
    Plain,
    /// A closure that computes in the arithmetic.
    Closure,
    /// An iterator that has no methods but those of `Iterator`.
    Iterator,
    /// A `Cell` or `RefCell` of the body, which each run makes anew.
    Cell,
    #[default]
    Otherwise,
}

#[derive(Clone)]
pub struct Variable {
    pub name: Ident,
    pub kind: Kind,
    pub made: Made,
    /// Whether no step of the body can have left its domain on the way to its value.
    pub is_total: bool,
    /// Whether it is declared `mut`, with a value.
    pub mutable: bool,
    /// Whether it is a parameter of a closure, whose type is inferred from later calls.
    pub is_untyped: bool,
    /// Whether it is declared without a value.
    pub late: bool,
    /// Whether it seems to hold a `&mut`.
    pub exclusive: bool,
    /// Whether it is a `&mut` for certain, which Rust reborrows as each use needs it.
    pub lent: bool,
    /// Whether it is a `move` closure over numbers, which plain Rust would copy.
    pub cloned: bool,
    /// Whether it is a `const` of the body, which has become a function of the arithmetic.
    pub constant: bool,
    /// The local variable that holds such a constant, for the code outside of closures.
    pub copy: Option<Ident>,
    /// Where its one remaining use may take it, rather than borrow or clone it.
    pub spare_at: Option<Depth>,
    pub depth: Depth,
}

impl Variable {
    pub fn new(name: &Ident, kind: Kind) -> Self {
        Self {
            name: name.clone(),
            kind,
            made: Made::Otherwise,
            is_total: false,
            mutable: false,
            is_untyped: false,
            late: false,
            exclusive: false,
            lent: false,
            cloned: false,
            constant: false,
            copy: None,
            spare_at: None,
            depth: Depth::default(),
        }
    }
}

#[derive(Clone, Default)]
pub struct Scope {
    pub variables: Vec<Variable>,
    /// The other methods, in a verified `impl` block.
    pub siblings: Option<Rc<Siblings>>,
    /// The paths that are sure to name a type with all its parameters, as text.
    pub types: Vec<String>,
    pub depth: Depth,
}

/// `Grid::<3>` and `Grid<3>` have the same text.
fn text_of(ty: &impl ToTokens) -> String {
    ty.to_token_stream().to_string().replace(' ', "").replace("::<", "<")
}

impl<'ast> Visit<'ast> for Scope {
    fn visit_type_path(&mut self, ty: &'ast TypePath) {
        self.types.push(text_of(ty));
        visit::visit_type_path(self, ty);
    }

    fn visit_type_param(&mut self, parameter: &'ast TypeParam) {
        self.types.push(text_of(&parameter.ident));
        visit::visit_type_param(self, parameter);
    }
}

impl Scope {
    /// Whether this is `Self`, or a type that the scope has visited.
    pub fn has_type(&self, path: &Path) -> bool {
        path.is_ident("Self") || self.types.contains(&text_of(path))
    }

    pub fn declare(&mut self, variable: Variable) {
        self.variables.push(Variable { depth: self.depth, ..variable });
    }

    pub fn get(&self, name: &Ident) -> Option<&Variable> {
        self.variables.iter().rfind(|variable| variable.name == *name)
    }

    pub fn get_mut(&mut self, name: &Ident) -> Option<&mut Variable> {
        self.variables.iter_mut().rfind(|variable| variable.name == *name)
    }

    /// The variable at which a place starts.
    pub fn root(&self, place: &Expr) -> Option<&Variable> {
        self.get(root_of(place)?)
    }

    /// Whether the expression is a place that the body may write to.
    pub fn may_change(&self, place: &Expr) -> bool {
        self.root(place).is_some_and(|variable| variable.mutable || variable.exclusive)
    }

    /// Whether a closure lies between the variable and this point, so that it cannot be moved.
    pub fn is_captured(&self, variable: &Variable) -> bool {
        variable.depth.closures < self.depth.closures
    }

    /// Whether a call may change a variable that it is not lent by `&mut`.
    pub fn has_cell(&self) -> bool {
        self.variables.iter().any(|variable| variable.made == Made::Cell)
    }

    pub fn is_spare(&self, variable: &Variable) -> bool {
        variable.spare_at == Some(self.depth)
    }

    /// What a function nested at this point can see.
    pub fn constants(&self) -> Self {
        let constants = self.variables.iter().filter(|variable| variable.constant);
        let constants = constants.map(|constant| Variable { copy: None, ..constant.clone() });
        Self { variables: constants.collect(), types: self.types.clone(), ..Self::default() }
    }
}
