//! The results of all calls in one shape, for `f64` and for `Real`.

use std::fmt::{self, Display, Formatter};

use arrayvec::ArrayVec;
use qi::Real;

pub struct Outcome<R> {
    pub reals: Vec<R>,
    /// Integers, truth values and variants, which are the same in every arithmetic.
    pub discrete: String,
    /// Text that shows reals, which is the same only on `f64`.
    pub text: String,
}

impl<R> Outcome<R> {
    pub fn of(result: impl Part<R>) -> Self {
        let mut outcome = Self { reals: Vec::new(), discrete: String::new(), text: String::new() };
        result.add_to(&mut outcome);
        outcome
    }
}

pub trait Part<R> {
    fn add_to(self, outcome: &mut Outcome<R>);
}

/// What a function such as `Display::fmt` writes.
pub struct Text<F: Fn(&mut Formatter<'_>) -> fmt::Result>(pub F);

impl<F: Fn(&mut Formatter<'_>) -> fmt::Result> Display for Text<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}

impl<R, F: Fn(&mut Formatter<'_>) -> fmt::Result> Part<R> for Text<F> {
    fn add_to(self, outcome: &mut Outcome<R>) {
        outcome.text += &format!("{self} {self:.3}");
    }
}

/// The value after a function has changed it in place.
pub fn changed<T>(mut value: T, change: impl FnOnce(&mut T)) -> T {
    change(&mut value);
    value
}

macro_rules! impl_parts {
    (real: $($Type:ty),*) => {$(
        impl Part<Self> for $Type {
            fn add_to(self, outcome: &mut Outcome<Self>) {
                outcome.reals.push(self);
            }
        }
    )*};
    (discrete: $($Type:ty),*) => {$(
        impl<R> Part<R> for $Type {
            fn add_to(self, outcome: &mut Outcome<R>) {
                outcome.discrete += &format!("{self} ");
            }
        }
    )*};
    (list: $([$($generics:tt)*] $Type:ty),*) => {$(
        impl<R, T: Part<R>, $($generics)*> Part<R> for $Type {
            fn add_to(self, outcome: &mut Outcome<R>) {
                self.into_iter().for_each(|item| item.add_to(outcome));
            }
        }
    )*};
    (tuple: $(($($T:ident $i:tt),*)),*) => {$(
        impl<R, $($T: Part<R>),*> Part<R> for ($($T,)*) {
            fn add_to(self, outcome: &mut Outcome<R>) {
                $(self.$i.add_to(outcome);)*
            }
        }
    )*};
}

impl_parts!(real: f64, Real);
impl_parts!(discrete: bool, u8, i16, i64, String);
impl_parts!(list: [const N: usize] [T; N], [const N: usize] ArrayVec<T, N>, [] Vec<T>, [] Option<T>);
impl_parts!(tuple: (A 0, B 1), (A 0, B 1, C 2), (A 0, B 1, C 2, D 3));

/// A call that fails adds nothing, and an empty outcome fails the test.
impl<R, T: Part<R>, E> Part<R> for Result<T, E> {
    fn add_to(self, outcome: &mut Outcome<R>) {
        self.ok().add_to(outcome);
    }
}
