//! Products of powers of variables, in lexicographic order.

use std::{cmp::Reverse, sync::Arc};

use qi_core::Interval;

/// The greatest variable is the main one: `x`, `y` and `z` outrank other names, and `a` outranks `b`.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Variable {
    is_unknown: bool,
    name: Reverse<Arc<str>>,
}

impl Variable {
    fn new(name: &str) -> Self {
        Self { is_unknown: name.starts_with(['x', 'y', 'z']), name: Reverse(name.into()) }
    }

    pub fn name(&self) -> &str {
        &self.name.0
    }
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Factor {
    pub variable: Variable,
    /// From 1 to `i32::MAX`.
    pub power: u32,
}

/// Distinct variables, the greatest first. So terms that begin alike are neighbours.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Monomial(Vec<Factor>);

impl Monomial {
    pub fn power(name: &str, power: u32) -> Self {
        Self(Vec::from_iter((power > 0).then(|| Factor { variable: Variable::new(name), power })))
    }

    pub fn factors(&self) -> &[Factor] {
        &self.0
    }

    pub fn power_of(&self, name: &str) -> u32 {
        self.0.iter().find(|factor| factor.variable.name() == name).map_or(0, |factor| factor.power)
    }

    pub fn with_power(&self, name: &str, power: u32) -> Self {
        let others = self.0.iter().filter(|factor| factor.variable.name() != name);
        Self(others.cloned().collect()).times(&Self::power(name, power))
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut factors = [self.factors(), other.factors()].concat();
        factors.sort_by(|f, g| g.cmp(f));
        factors.dedup_by(|next, kept| {
            let is_same = next.variable == kept.variable;
            if is_same {
                kept.power += next.power;
                assert!(i32::try_from(kept.power).is_ok(), "a power exceeds i32::MAX");
            }
            is_same
        });
        Self(factors)
    }
}

/// The factors of a term that are still to be dealt with, and its coefficient.
pub(super) type Term<'a, B> = (&'a [Factor], &'a Interval<B>);

/// The terms without the first factor, which they share.
pub(super) fn tails<'a, B>(terms: &[Term<'a, B>]) -> Vec<Term<'a, B>> {
    terms.iter().map(|&(factors, c)| (&factors[1..], c)).collect()
}
