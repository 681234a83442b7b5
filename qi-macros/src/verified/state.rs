//! The state of a loop: all that one turn can hand to the next.

use syn::{Block, Expr, Stmt, parse_quote};

use super::{
    borrows::may_stay_borrowed,
    scope::{Scope, Variable},
    syntax::{bare, base_of, mentions, name_of},
    types::Kind,
    uses::{How, Use, Uses, text},
};

pub struct State {
    /// The outer places that the loop may change.
    pub changed: Vec<Expr>,
    /// Those that it hands on, which is harmless unless they turn out to be `&mut`.
    pub handed: Vec<Expr>,
}

/// What a turn does first with a variable.
#[derive(PartialEq)]
enum First {
    Reads,
    /// It assigns the variable, perhaps after a way out of the turn.
    Overwrites {
        may_leave: bool,
    },
    Unclear,
}

impl State {
    /// `None` if a part of it cannot be named at the head of the loop. `may_skip` says that the
    /// loop may end there.
    pub fn of(
        uses: &Uses,
        condition: Option<&Expr>,
        body: &Block,
        may_skip: bool,
        scope: &Scope,
        source: &Block,
    ) -> Option<Self> {
        let mut state = Self { changed: Vec::new(), handed: Vec::new() };
        for it in &uses.places {
            let Some(variable) = scope.get(&it.root).filter(|variable| !variable.constant) else {
                continue;
            };
            let is_shadowed = uses.bound.contains(&it.root);
            // Names from different macros may look alike.
            let is_unique = scope.variables.iter().filter(|x| x.name == it.root).count() == 1;
            let is_handed = it.hands_on(variable);
            let is_lent = is_handed && variable.exclusive && name_of(&it.place).is_some();
            let (list, place) = if it.writes(variable) || is_lent {
                let first = first_use(variable, condition, body, may_skip);
                // A closure may return at any point to code that reads what it has captured.
                if is_unique
                    && !scope.is_captured(variable)
                    && is_dead(variable, &first, uses, source)
                {
                    continue;
                }
                let is_writable = variable.mutable
                    || variable.exclusive
                    || variable.late && first == First::Reads;
                if !is_writable
                    || is_shadowed && !variable.mutable
                    || may_stay_borrowed(variable, source)
                {
                    return None;
                }
                (&mut state.changed, carried(it, variable)?)
            } else if is_handed && !variable.late {
                (&mut state.handed, before_index(&it.place).clone())
            } else {
                continue;
            };
            if !is_unique || list.iter().all(|other| text(other) != text(&place)) {
                list.push(place);
            }
        }
        (!state.changed.is_empty()).then_some(state)
    }
}

fn assignments(uses: &Uses, variable: &Variable) -> usize {
    uses.places.iter().filter(|it| it.root == variable.name && it.how == How::Assigned).count()
}

/// Whether no turn, and no code after the loop, reads the value that the variable has at the head.
fn is_dead(variable: &Variable, first: &First, inside: &Uses, source: &Block) -> bool {
    let all = Uses::of_statements(&source.stmts);
    let mentions = |uses: &Uses| uses.places.iter().filter(|it| it.root == variable.name).count();
    // One that enters without a value cannot be read before a turn has assigned it.
    variable.late && assignments(&all, variable) == assignments(inside, variable)
        || !inside.bound.contains(&variable.name)
            && match first {
                First::Overwrites { may_leave } => !may_leave || mentions(&all) == mentions(inside),
                _ => false,
            }
}

fn overwrites(statement: &Stmt, variable: &Variable) -> bool {
    matches!(statement, Stmt::Expr(Expr::Assign(it), _)
        if it.attrs.is_empty()
            && name_of(&it.left) == Some(&variable.name)
            && !mentions(&it.right, &variable.name.to_string()))
}

fn first_use(variable: &Variable, condition: Option<&Expr>, body: &Block, may_skip: bool) -> First {
    let name = variable.name.to_string();
    if let Some(condition) = condition.filter(|it| mentions(it, &name)) {
        let assigns = assignments(&Uses::of([condition]), variable) > 0;
        return if assigns { First::Unclear } else { First::Reads };
    }
    let Some(position) = body.stmts.iter().position(|it| mentions(it, &name)) else {
        return First::Unclear;
    };
    let (first, so_far) = (&body.stmts[position], &body.stmts[..=position]);
    if overwrites(first, variable) {
        let may_leave =
            may_skip || so_far.iter().any(|it| mentions(it, "break") || mentions(it, "continue"));
        return First::Overwrites { may_leave };
    }
    let is_update = matches!(first, Stmt::Expr(Expr::Assign(syn::ExprAssign { left, .. }) | Expr::Binary(syn::ExprBinary { left, .. }), _)
        if name_of(left) == Some(&variable.name));
    match assignments(&Uses::of_statements(std::slice::from_ref(first)), variable) {
        0 => First::Reads,
        1 if is_update => First::Reads,
        _ => First::Unclear,
    }
}

/// The part of a place before its first index, which may differ from turn to turn.
fn before_index(place: &Expr) -> &Expr {
    let (mut part, mut start) = (place, place);
    while let Some(base) = base_of(part) {
        if matches!(bare(part), Expr::Index(_)) {
            start = base;
        }
        part = base;
    }
    start
}

/// A place that holds the one that is changed, and that can be borrowed with `&mut`.
fn carried(changed: &Use, variable: &Variable) -> Option<Expr> {
    let place = before_index(&changed.place);
    let is_whole = changed.how == How::Assigned && name_of(&changed.place).is_some();
    let is_reference = variable.exclusive && variable.kind != Kind::Real;
    match name_of(place) {
        Some(name) if is_reference && !is_whole && variable.lent => Some(parse_quote!(*#name)),
        Some(_) if is_reference && !variable.mutable => None,
        Some(_) => Some(place.clone()),
        // A part of another variable may lie behind `&`, where only a method can have changed it.
        None => matches!(changed.how, How::Assigned | How::Lent).then(|| place.clone()),
    }
}
