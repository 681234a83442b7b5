//! Joining the values that two paths give, real by real, through `Arithmetic::select`.

use std::{array, cmp::Ordering, marker::PhantomData, ptr};

use qi_core::{Arithmetic, Complex, Constant};

use super::{Enclosed, Plain, Scalar, Within, for_tuples, snapshot::Snapshot};

/// How much of a value is not a real number, and so must be the same on all paths.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Discrete {
    Nothing,
    Lengths,
    Values,
}

/// A type made of reals and of discrete data.
#[diagnostic::on_unimplemented(
    message = "`#[verified]` cannot join the values that a `{Self}` has on different paths",
    note = "use `f64`, integers, and arrays, slices, vectors and tuples of them"
)]
pub trait Join<E, M> {
    fn discrete() -> Discrete;

    /// Whether the discrete parts are the same.
    fn agrees(&self, other: &Self) -> bool;

    fn for_each_real(&mut self, _visit: &mut dyn FnMut(&mut E)) {}

    /// Adds all of the value to a snapshot, with its reals in the order of `for_each_real`.
    fn copy_into(&self, snapshot: &mut Snapshot<E>) {
        snapshot.add_opaque();
    }

    /// The value that covers all others, if there is one.
    fn unknown() -> Option<Self>
    where
        Self: Sized,
    {
        None
    }
}

impl<E: Arithmetic> Join<E, Enclosed> for E {
    fn discrete() -> Discrete {
        Discrete::Nothing
    }

    fn agrees(&self, _: &E) -> bool {
        true
    }

    fn for_each_real(&mut self, visit: &mut dyn FnMut(&mut E)) {
        visit(self);
    }

    fn copy_into(&self, snapshot: &mut Snapshot<E>) {
        snapshot.add_real(self);
    }

    fn unknown() -> Option<E> {
        Some(E::constant(&Constant::UNKNOWN))
    }
}

macro_rules! impl_empty {
    ($([$($generics:tt)*] $Type:ty),*) => {$(
        impl<E, $($generics)*> Join<E, ()> for $Type {
            fn discrete() -> Discrete {
                Discrete::Nothing
            }

            fn agrees(&self, _: &Self) -> bool {
                true
            }

            fn copy_into(&self, _: &mut Snapshot<E>) {}

            fn unknown() -> Option<Self> {
                Some(Default::default())
            }
        }
    )*};
}

impl_empty!([] (), [T: ?Sized] PhantomData<T>);

macro_rules! impl_discrete {
    ($([$($generics:tt)*] $Type:ty, $Marker:ty, $key:expr;)*) => {$(
        impl<E, $($generics)*> Join<E, $Marker> for $Type {
            fn discrete() -> Discrete {
                Discrete::Values
            }

            #[allow(ambiguous_wide_pointer_comparisons, reason = "a wrong no costs only a fork")]
            fn agrees(&self, other: &Self) -> bool {
                PartialEq::eq(&$key(self), &$key(other))
            }

            fn copy_into(&self, snapshot: &mut Snapshot<E>) {
                snapshot.add_discrete($key(self));
            }
        }
    )*};
}

impl_discrete! {
    [T: Scalar] T, Plain, T::clone;
    [] String, (), String::clone;
    [] Ordering, (), Ordering::clone;
    [T: ?Sized] &T, (), |target: &Self| ptr::from_ref::<T>(target);
}

/// The elements of a slice, whose number no path can change.
#[derive(Clone)]
pub struct Elements<T>(Vec<T>);

macro_rules! impl_lists {
    ($([$($generics:tt)*] $Type:ty, $own:ident, $list:ident => $items:expr $(, $unknown:expr)?;)*) => {$(
        impl<E, M, T: Join<E, M>, $($generics)*> Join<E, [M; 1]> for $Type {
            fn discrete() -> Discrete {
                T::discrete().max(Discrete::$own)
            }

            fn agrees(&self, other: &Self) -> bool {
                let [a, b] = [self, other].map(|$list| &$items[..]);
                a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.agrees(b))
            }

            fn for_each_real(&mut self, visit: &mut dyn FnMut(&mut E)) {
                let $list = self;
                $items.iter_mut().for_each(|item| item.for_each_real(visit));
            }

            fn copy_into(&self, snapshot: &mut Snapshot<E>) {
                let $list = self;
                snapshot.add_discrete($items.len());
                $items.iter().for_each(|item| item.copy_into(snapshot));
            }

            $(fn unknown() -> Option<Self> {
                $unknown
            })?
        }
    )*};
}

impl_lists! {
    [] Vec<T>, Lengths, list => list;
    [] [T], Lengths, list => list;
    [] Elements<T>, Nothing, list => list.0;
    [const N: usize] [T; N], Nothing, list => list,
        T::unknown().map(|_| array::from_fn(|_| T::unknown().expect("it gave one just now")));
}

/// Implements [`Join`] for a struct that is joined as its fields are.
macro_rules! impl_fields {
    ($([$($bounds:tt)*] $Type:ty, $whole:ident => $($field:expr),*;)*) => {$(
        impl<E, M, T: Join<E, M> $($bounds)*> Join<E, Within<M>> for $Type {
            fn discrete() -> Discrete {
                T::discrete()
            }

            fn agrees(&self, other: &Self) -> bool {
                let [a, b] = [self, other].map(|$whole| [$(&$field),*]);
                a.iter().zip(b).all(|(a, b)| T::agrees(a, b))
            }

            fn for_each_real(&mut self, visit: &mut dyn FnMut(&mut E)) {
                let $whole = self;
                $(T::for_each_real(&mut $field, visit);)*
            }

            fn copy_into(&self, snapshot: &mut Snapshot<E>) {
                let $whole = self;
                $(T::copy_into(&$field, snapshot);)*
            }
        }
    )*};
}

impl_fields! {
    [+ ?Sized] Box<T>, boxed => **boxed;
    [] Complex<T>, z => z.re, z.im;
}

impl<E, M, T: Join<E, M>> Join<E, Option<M>> for Option<T> {
    fn discrete() -> Discrete {
        Discrete::Values
    }

    fn agrees(&self, other: &Self) -> bool {
        match (self, other) {
            (Some(a), Some(b)) => a.agrees(b),
            (a, b) => a.is_none() && b.is_none(),
        }
    }

    fn for_each_real(&mut self, visit: &mut dyn FnMut(&mut E)) {
        self.iter_mut().for_each(|item| item.for_each_real(visit));
    }

    fn copy_into(&self, snapshot: &mut Snapshot<E>) {
        self.as_slice().copy_into(snapshot);
    }
}

impl<E, M, T: Join<E, M>, X> Join<E, Option<M>> for Result<T, X> {
    fn discrete() -> Discrete {
        Discrete::Values
    }

    fn agrees(&self, other: &Self) -> bool {
        matches!((self, other), (Ok(a), Ok(b)) if a.agrees(b))
    }

    fn for_each_real(&mut self, visit: &mut dyn FnMut(&mut E)) {
        self.iter_mut().for_each(|item| item.for_each_real(visit));
    }
}

macro_rules! impl_tuple {
    ($($T:ident $M:ident $i:tt)*) => {
        impl<E, $($M, $T: Join<E, $M>),*> Join<E, ($($M,)*)> for ($($T,)*) {
            fn discrete() -> Discrete {
                Discrete::Nothing$(.max($T::discrete()))*
            }

            fn agrees(&self, other: &Self) -> bool {
                $(self.$i.agrees(&other.$i))&&*
            }

            fn for_each_real(&mut self, visit: &mut dyn FnMut(&mut E)) {
                $(self.$i.for_each_real(visit);)*
            }

            fn copy_into(&self, snapshot: &mut Snapshot<E>) {
                $(self.$i.copy_into(snapshot);)*
            }

            fn unknown() -> Option<Self> {
                Some(($($T::unknown()?,)*))
            }
        }

        impl<$($T: Output),*> Output for ($($T,)*) {
            type Saved = ($($T::Saved,)*);

            #[inline(always)]
            fn save(&self) -> Self::Saved {
                ($(self.$i.save(),)*)
            }

            fn restore(&mut self, saved: Self::Saved) {
                $(self.$i.restore(saved.$i);)*
            }
        }
    };
}

for_tuples!(impl_tuple);

/// The `&mut` parameters of a function, which are put back before it runs again.
pub trait Output {
    type Saved: Clone;
    fn save(&self) -> Self::Saved;
    fn restore(&mut self, saved: Self::Saved);
}

impl Output for () {
    type Saved = ();
    fn save(&self) {}
    fn restore(&mut self, (): ()) {}
}

impl<T: Clone> Output for &mut T {
    type Saved = T;

    #[inline(always)]
    fn save(&self) -> T {
        T::clone(self)
    }

    fn restore(&mut self, saved: T) {
        **self = saved;
    }
}

impl<T: Clone> Output for &mut [T] {
    type Saved = Elements<T>;

    #[inline(always)]
    fn save(&self) -> Elements<T> {
        Elements(self.to_vec())
    }

    fn restore(&mut self, mut saved: Elements<T>) {
        self.swap_with_slice(&mut saved.0);
    }
}
