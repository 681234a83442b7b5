//! What is asked of a constant formula: whether it has a value, is whole, or lies below another.
//!
//! Doubles answer nearly always. Where they cannot, as for `sqrt(-1e-400)`, 4096 bits are asked.

use qi::{Arithmetic, BigFloat, Decorated, Decoration, Expr, Graph, typenum::U4096};

fn graph_of(x: &Expr) -> Graph {
    Graph::new(&[], std::slice::from_ref(x))
}

fn finely(x: &Expr) -> Decorated<BigFloat<U4096>> {
    graph_of(x).evaluate(&[]).swap_remove(0)
}

/// Whether a formula is proven to have a value, wherever its unknowns lie.
pub fn is_defined(x: &Expr) -> bool {
    x.decoration() >= Decoration::Def
}

/// Whether a constant is proven to have a value. Bounds say nothing of that: they hold the value if
/// there is one.
pub fn has_value(x: &Expr) -> bool {
    is_defined(x) || !x.bounds().is_empty() && finely(x).decoration() >= Decoration::Def
}

/// The value of a constant that is proven to be a whole number.
pub fn whole_number(x: &Expr) -> Option<i32> {
    let (bounds, whole) = (x.bounds(), x.bounds().sup() as i32);
    let is_whole = bounds.is_singleton() && bounds.sup() == f64::from(whole);
    (x.is_constant() && is_whole && has_value(x)).then_some(whole)
}

/// The result of a function. If that is a constant without a value, doubles can tell so afterwards.
pub fn settled(result: Expr, arguments: &[Expr]) -> Expr {
    let is_first_doubt = !is_defined(&result) && arguments.iter().all(is_defined);
    let is_open = result.is_constant() && is_first_doubt && !result.bounds().is_empty();
    if is_open && finely(&result).bounds().is_empty() { Expr::exact(-1.0).sqrt() } else { result }
}

/// Whether `x ≤ y`, for constants with a value. `None` if they are too close to tell.
pub fn is_at_most(x: &Expr, y: &Expr) -> Option<bool> {
    if x.bounds().sup() <= y.bounds().inf() || graph_of(x) == graph_of(y) {
        return Some(true);
    }
    let (x, y) = (finely(x).bounds(), finely(y).bounds());
    if x.sup() <= y.inf() { Some(true) } else { (x.inf() > y.sup()).then_some(false) }
}
