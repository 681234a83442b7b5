//! The associated constants of a verified `impl` block, with their decimal meaning.
//!
//! Beside `const K`, the block gets a hidden function that computes it in any arithmetic. A body
//! that names `Type::K` calls that function. If the type has none, a trait of the body's gives
//! [`Stored`] in its place.

/// The constant is what the compiler made of it.
pub struct Stored;

/// The constant, computed in the arithmetic.
pub struct Evaluated<T>(pub T);

/// The target of a constant reference, computed in the arithmetic.
pub struct EvaluatedTarget<T: ?Sized>(pub Box<T>);

impl Stored {
    #[inline(always)]
    pub fn value<T>(&self, stored: T) -> T {
        stored
    }

    #[inline(always)]
    pub fn place<'a, T>(&self, stored: &'a T) -> &'a T {
        stored
    }
}

impl<T: Clone> Evaluated<T> {
    #[inline(always)]
    pub fn value<S>(&self, _: S) -> T {
        self.0.clone()
    }

    #[inline(always)]
    pub fn place<S>(&self, _: &S) -> &T {
        &self.0
    }
}

impl<T: ?Sized> EvaluatedTarget<T> {
    #[inline(always)]
    pub fn value<S>(&self, _: S) -> &T {
        &self.0
    }

    #[inline(always)]
    pub fn place<S>(&self, _: &S) -> &T {
        &self.0
    }
}
