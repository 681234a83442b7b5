//! Joiners for the user's structs, which the macro builds from a literal that names all fields.

use super::{Body, Probe, join::Discrete, joiner::Joiner};

/// A part `P` of a `T`: a field, or the contents of one variant.
pub struct Part<T, P, J = ()> {
    get: fn(&T) -> Option<&P>,
    get_mut: fn(&mut T) -> Option<&mut P>,
    /// Whether a value may lack it and still be covered: not so for a field, whose struct would
    /// then be a variant under an imported name.
    is_variant: bool,
    joiner: J,
}

impl<T, P, J: Copy> Clone for Part<T, P, J> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, P, J: Copy> Copy for Part<T, P, J> {}

impl<E> Body<E> {
    #[inline(always)]
    pub fn part<T, P>(
        _: &Probe<E, T>,
        is_variant: bool,
        get: fn(&T) -> Option<&P>,
        get_mut: fn(&mut T) -> Option<&mut P>,
    ) -> (Part<T, P>, Probe<E, P>) {
        (Part { get, get_mut, is_variant, joiner: () }, Self::inferred())
    }
}

impl<T, P> Part<T, P> {
    #[inline(always)]
    pub fn joined_by<J>(self, joiner: J) -> Part<T, P, J> {
        Part { get: self.get, get_mut: self.get_mut, is_variant: self.is_variant, joiner }
    }
}

/// Joins that part alone.
impl<E, T, P, J: Joiner<E, P>> Joiner<E, T> for Part<T, P, J> {
    fn discrete(self) -> Discrete {
        self.joiner.discrete()
    }

    fn agrees(self, a: &T, b: &T) -> bool {
        match [a, b].map(self.get) {
            [Some(a), Some(b)] => self.joiner.agrees(a, b),
            [a, b] => self.is_variant && a.is_none() && b.is_none(),
        }
    }

    fn for_each_real(self, value: &mut T, visit: &mut dyn FnMut(&mut E)) {
        if let Some(part) = (self.get_mut)(value) {
            self.joiner.for_each_real(part, visit);
        }
    }

    fn unknown(self) -> Option<T> {
        None
    }
}

/// Joins the parts of both joiners.
#[derive(Clone, Copy)]
pub struct Both<A, B>(pub A, pub B);

impl<E, T, A: Joiner<E, T>, B: Joiner<E, T>> Joiner<E, T> for Both<A, B> {
    fn discrete(self) -> Discrete {
        self.0.discrete().max(self.1.discrete())
    }

    fn agrees(self, a: &T, b: &T) -> bool {
        self.0.agrees(a, b) && self.1.agrees(a, b)
    }

    fn for_each_real(self, value: &mut T, visit: &mut dyn FnMut(&mut E)) {
        self.0.for_each_real(value, visit);
        self.1.for_each_real(value, visit);
    }

    fn unknown(self) -> Option<T> {
        None
    }
}

/// Joins an `Option` or a `Result` by the parts for its variants. Which one it has is discrete.
#[derive(Clone, Copy)]
pub struct Variants<J>(pub J);

impl<E, T, J: Joiner<E, T>> Joiner<E, T> for Variants<J> {
    fn discrete(self) -> Discrete {
        Discrete::Values
    }

    fn agrees(self, a: &T, b: &T) -> bool {
        self.0.agrees(a, b)
    }

    fn for_each_real(self, value: &mut T, visit: &mut dyn FnMut(&mut E)) {
        self.0.for_each_real(value, visit);
    }

    fn unknown(self) -> Option<T> {
        None
    }
}
