//! Joining as a value, which a probe picks for any type.

use std::{marker::PhantomData, mem};

use qi_core::Arithmetic;

use super::{
    Probe, for_tuples,
    join::{Discrete, Join},
    snapshot::Snapshot,
};

/// [`Join`] as a value, so that a type without it can stand in the same code.
pub trait Joiner<E, T>: Copy {
    fn discrete(self) -> Discrete;
    fn agrees(self, a: &T, b: &T) -> bool;
    fn for_each_real(self, value: &mut T, visit: &mut dyn FnMut(&mut E));
    fn unknown(self) -> Option<T>;

    fn copy_into(self, _value: &T, snapshot: &mut Snapshot<E>) {
        snapshot.add_opaque();
    }

    /// Replaces each real by `f` of it.
    fn map(self, mut value: T, mut f: impl FnMut(E) -> E) -> T
    where
        E: Arithmetic,
    {
        self.for_each_real(&mut value, &mut |x| *x = f(mem::replace(x, E::exact(0.0))));
        value
    }

    /// Combines two values that agree, real by real.
    fn zip(self, a: T, b: T, mut f: impl FnMut(E, E) -> E) -> T
    where
        E: Arithmetic,
    {
        let mut reals = Vec::new();
        self.map(b, |y| {
            reals.push(y);
            E::exact(0.0)
        });
        let mut reals = reals.into_iter();
        self.map(a, |x| f(x, reals.next().expect("values that agree have as many reals")))
    }
}

/// Joins by the impl of [`Join`] with marker `M`.
pub struct ByJoin<M>(PhantomData<M>);
/// Joins nothing.
#[derive(Clone, Copy)]
pub struct Opaque;
/// Joins equal values of a type that is `Copy`, and so holds no enclosure.
#[derive(Clone, Copy)]
pub struct ByEquality;

impl<M> ByJoin<M> {
    pub(crate) const NEW: Self = Self(PhantomData);
}

impl<M> Clone for ByJoin<M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M> Copy for ByJoin<M> {}

impl<E, T: Join<E, M>, M> Joiner<E, T> for ByJoin<M> {
    fn discrete(self) -> Discrete {
        T::discrete()
    }

    fn agrees(self, a: &T, b: &T) -> bool {
        a.agrees(b)
    }

    fn for_each_real(self, value: &mut T, visit: &mut dyn FnMut(&mut E)) {
        value.for_each_real(visit);
    }

    fn unknown(self) -> Option<T> {
        T::unknown()
    }

    fn copy_into(self, value: &T, snapshot: &mut Snapshot<E>) {
        value.copy_into(snapshot);
    }
}

impl<E, T> Joiner<E, T> for Opaque {
    fn discrete(self) -> Discrete {
        Discrete::Values
    }

    fn agrees(self, _: &T, _: &T) -> bool {
        false
    }

    fn for_each_real(self, _: &mut T, _: &mut dyn FnMut(&mut E)) {}

    fn unknown(self) -> Option<T> {
        None
    }
}

impl<E, T: PartialEq> Joiner<E, T> for ByEquality {
    fn discrete(self) -> Discrete {
        Discrete::Values
    }

    fn agrees(self, a: &T, b: &T) -> bool {
        a == b
    }

    fn for_each_real(self, _: &mut T, _: &mut dyn FnMut(&mut E)) {}

    fn unknown(self) -> Option<T> {
        None
    }
}

/// A tuple of joiners joins a tuple, field by field.
macro_rules! impl_tuple {
    ($($T:ident $J:ident $i:tt)*) => {
        impl<E, $($T, $J: Joiner<E, $T>),*> Joiner<E, ($($T,)*)> for ($($J,)*) {
            fn discrete(self) -> Discrete {
                Discrete::Nothing$(.max(self.$i.discrete()))*
            }

            fn agrees(self, a: &($($T,)*), b: &($($T,)*)) -> bool {
                $(self.$i.agrees(&a.$i, &b.$i))&&*
            }

            fn for_each_real(self, value: &mut ($($T,)*), visit: &mut dyn FnMut(&mut E)) {
                $(self.$i.for_each_real(&mut value.$i, visit);)*
            }

            fn unknown(self) -> Option<($($T,)*)> {
                Some(($(self.$i.unknown()?,)*))
            }
        }
    };
}

for_tuples!(impl_tuple);

pub trait IsJoined<M> {
    #[inline(always)]
    fn joiner(&self) -> ByJoin<M> {
        ByJoin::NEW
    }
}

pub trait IsEquatable {
    #[inline(always)]
    fn joiner(&self) -> ByEquality {
        ByEquality
    }
}

pub trait IsOpaque {
    #[inline(always)]
    fn joiner(&self) -> Opaque {
        Opaque
    }
}

impl<E, T: Join<E, M>, M> IsJoined<M> for &&Probe<E, T> {}
impl<E, T: Copy + PartialEq> IsEquatable for &Probe<E, T> {}
impl<E, T> IsOpaque for Probe<E, T> {}
