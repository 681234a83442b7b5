//! The orders that two numbers may still have after some comparisons, as a set of bits.

use qi_core::{Arithmetic, Definedness, Relation};

/// The macro writes these sets too.
pub(crate) type Orders = u8;

pub(crate) const LESS: Orders = 1;
pub(crate) const EQUAL: Orders = 2;
pub(crate) const GREATER: Orders = 4;
/// Complex numbers that differ only in their imaginary parts.
const BESIDE: Orders = 8;
pub(crate) const ANY: Orders = LESS | EQUAL | GREATER | BESIDE;

/// The orders in which the relation holds.
pub(crate) fn holding(relation: Relation) -> Orders {
    match relation {
        Relation::Less => LESS,
        Relation::LessOrEqual => LESS | EQUAL | BESIDE,
        Relation::Equal => EQUAL,
    }
}

/// The same orders, seen from the other side.
pub(crate) fn mirrored(orders: Orders) -> Orders {
    orders & (EQUAL | BESIDE) | (orders & LESS) << 2 | (orders & GREATER) >> 2
}

/// The orders that two numbers of `E` can have. An arithmetic may be complex if it says neither where
/// a number lies on the real line nor where it is defined.
pub(crate) fn of_arithmetic<E: Arithmetic>() -> Orders {
    let zero = E::exact(0.0);
    let is_real =
        E::__ROUNDS || zero.__hull().is_some() || zero.__definedness() != Definedness::Unrecorded;
    if is_real { ANY & !BESIDE } else { ANY }
}

/// The outcome of a comparison, if all the orders that are left agree on it.
pub(crate) fn outcome(left: Orders, relation: Relation) -> Option<bool> {
    let holding = holding(relation);
    (left & holding == 0 || left & !holding == 0).then_some(left & holding != 0)
}
