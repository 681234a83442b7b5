//! Code of the user's that runs where only an operator, a loop or a name of `std` is seen. Each case
//! rounds, and must earn a warning, or the file does not compile.

#![deny(deprecated, unfulfilled_lint_expectations)]

use std::{
    cmp::Ordering,
    ops::{Div, DivAssign, Not, Range},
};

use qi::prelude::*;

/// A sum, as its two terms.
#[derive(Clone, Copy, PartialEq)]
struct Sum(f64, f64);

const ONE: Sum = Sum(1.0, 0.0);
/// It is above `ONE`, but not in doubles.
const MORE: Sum = Sum(1.0, 1e-17);

impl Sum {
    fn abs(&self) -> f64 {
        self.0 + self.1
    }
}

fn is_more(sum: &Sum) -> bool {
    sum.abs() > 1.0
}

impl PartialOrd for Sum {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.abs().partial_cmp(&other.abs())
    }
}

impl PartialEq<i32> for Sum {
    fn eq(&self, n: &i32) -> bool {
        self.abs() == f64::from(*n)
    }
}

impl PartialEq<Sum> for f64 {
    fn eq(&self, sum: &Sum) -> bool {
        *self == sum.abs()
    }
}

impl From<Sum> for bool {
    fn from(sum: Sum) -> Self {
        is_more(&sum)
    }
}

impl From<Sum> for f64 {
    fn from(sum: Sum) -> Self {
        sum.abs()
    }
}

impl Not for Sum {
    type Output = bool;

    fn not(self) -> bool {
        is_more(&self)
    }
}

impl Div<i32> for Sum {
    type Output = Self;

    fn div(self, n: i32) -> Self {
        Self(self.abs() / f64::from(n), 0.0)
    }
}

impl DivAssign<i32> for Sum {
    fn div_assign(&mut self, n: i32) {
        *self = *self / n;
    }
}

impl FromIterator<f64> for Sum {
    fn from_iter<I: IntoIterator<Item = f64>>(terms: I) -> Self {
        Self(terms.into_iter().sum(), 0.0)
    }
}

/// It ticks ten times, but eleven in doubles.
#[derive(Clone)]
struct Clock {
    time: f64,
}

impl Iterator for Clock {
    type Item = u32;

    fn next(&mut self) -> Option<u32> {
        let runs = self.time < 1.0;
        self.time += 0.1;
        runs.then_some(1)
    }
}

impl Clock {
    fn is_punctual(&self) -> bool {
        self.clone().count() == 10
    }
}

/// Its names are those of other types of `std`.
trait Sums {
    fn load(&self) -> bool;
    fn is_ok(&self) -> bool;
}

impl Sums for [Sum] {
    fn load(&self) -> bool {
        is_more(&self[0])
    }

    fn is_ok(&self) -> bool {
        self.load()
    }
}

struct Pair(f64, f64);

#[verified]
impl Pair {
    const TENTH: f64 = 0.1;

    fn contains(&self, x: f64) -> bool {
        x < self.0 + self.1
    }

    fn insert(&self, x: &f64) -> bool {
        self.contains(*x)
    }

    fn grows(&self, f: impl Fn(f64) -> f64) -> bool {
        f(self.0) + self.1 > self.0
    }
}

struct World {
    sums: Vec<Sum>,
    more: Sum,
    one: f64,
    tenth: f64,
    large: u64,
    pair: Pair,
    clock: Clock,
    tenths: Tenths,
    unit: Step,
    step: Step,
    identity: fn(f64) -> f64,
}

fn world() -> World {
    World {
        sums: vec![MORE, ONE],
        more: MORE,
        one: 1.0,
        tenth: 0.1,
        large: (1 << 53) + 1,
        pair: Pair(1.0, 1e-17),
        clock: Clock { time: 0.0 },
        tenths: Tenths(0..4),
        unit: Step(1),
        step: Step(3),
        identity: |x| x,
    }
}

/// One verified function for each condition, which holds over the reals and fails in doubles.
macro_rules! in_a_function {
    ($test:ident($w:ident): $($name:ident $condition:block)*) => {
        $(
            #[verified]
            #[expect(deprecated)]
            fn $name($w: &World) -> f64 {
                let holds = $condition;
                f64::from(holds)
            }
        )*

        #[test]
        fn $test() {
            $(assert_eq!($name::<f64>(&world()), 0.0, stringify!($name));)*
        }
    };
}

const U1: Sum = ONE;

in_a_function! { comparisons(w):
    of_values { w.sums.first() > w.sums.last() }
    at_computed_indices { w.sums[w.sums.len() - 2] > w.sums[w.sums.len() - 1] }
    of_tuples { (w.more, 0) > (ONE, 0) }
    with_a_double_first { w.one != w.more }
    with_an_integer { w.sums[w.sums.len() - 2] != 1 }
    with_a_short_name { w.more > U1 }
    before_the_type_is_known {
        let (mut last, mut grew) = (None, false);
        for sum in w.sums.iter().rev() {
            grew = Some(sum) > last;
            last = Some(sum);
        }
        grew
    }
    in_a_range { !(ONE..w.more).is_empty() }
}

fn is_more_lent(sum: &mut Sum) -> bool {
    is_more(sum)
}

fn is_wide(range: Range<Sum>) -> bool {
    !range.is_empty()
}

in_a_function! { arguments(w):
    in_a_temporary { is_more_lent(&mut w.more.clone()) }
    between_the_ends_of_a_range { is_wide(ONE..w.more) }
    of_a_conversion { bool::from(w.more) }
    of_a_path_into_std { Option::is_some_and(w.sums.first(), is_more) }
    of_a_method_named_like_one_of_cells { w.sums.load() }
    of_a_method_named_like_one_of_results { w.sums.is_ok() }
    of_a_verified_method_by_reference { w.pair.insert(&w.one) }
    of_a_verified_method_as_a_function { w.pair.grows(w.identity) }
    of_a_variable_that_held_a_closure {
        let mut test: fn(&Sum) -> bool = |_| true;
        assert!(test(&ONE));
        test = is_more;
        test(&w.more)
    }
}

fn is_ten(clock: impl Iterator<Item = u32>) -> bool {
    clock.count() == 10
}

#[verified]
fn ticks(clock: impl Iterator<Item = u32>, step: f64) -> f64 {
    step * clock.count() as f64
}

in_a_function! { iterators(w):
    as_an_argument { is_ten(w.clock.clone()) }
    as_an_argument_beside_a_real { ticks(w.clock.clone(), 1.0) < 10.5 }
    by_reference { Some(&w.clock).is_some_and(|clock| clock.is_punctual()) }
    in_a_function_of_std { std::iter::zip(0..99, w.clock.clone()).count() == 10 }
    in_a_collection { Vec::from_iter(w.clock.clone()).len() == 10 }
}

/// It holds no double, but computes them.
#[derive(Clone, PartialEq, Eq)]
struct Tenths(Range<u32>);

impl Iterator for Tenths {
    type Item = f64;

    fn next(&mut self) -> Option<f64> {
        self.0.next().map(|i| f64::from(i) * 0.1)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Step(u32);

impl Step {
    fn get(&self) -> f64 {
        f64::from(self.0) * 0.1
    }

    fn map<T>(&self, f: impl Fn(f64) -> T) -> T {
        f(self.get())
    }
}

impl IntoIterator for &Step {
    type Item = f64;
    type IntoIter = Tenths;

    fn into_iter(self) -> Tenths {
        Tenths(self.0..self.0 + 1)
    }
}

in_a_function! { doubles_from_types_without_any(w):
    from_an_iterator { w.tenths.clone().all(|x| x <= 0.3) }
    for_a_closure { w.step.map(|x| x <= 0.3) }
    for_a_loop {
        let mut last = 0.0;
        for x in &w.step {
            last += x;
        }
        last <= 0.3
    }
}

fn with_whole<T>(sum: &Sum, f: impl Fn(&Sum) -> T) -> T {
    f(&(*sum / 1))
}

fn gives_more<'a>(f: impl Fn(usize) -> &'a Sum) -> bool {
    is_more(f(0))
}

#[verified]
fn rest(sum: &Sum) -> f64 {
    sum.1
}

in_a_function! { plain_callers_of_closures(w):
    that_give_it_a_struct { with_whole(&w.more, |sum| sum.1) > 0.0 }
    that_give_a_function_a_struct { with_whole(&w.more, rest) > 0.0 }
    that_get_a_struct { gives_more(|i| &w.sums[i]) }
    that_get_a_struct_from_a_variable { let at = |i: usize| &w.sums[i]; gives_more(at) }
}

/// The same for methods that a verified `impl` block leaves plain, and a verified one calls.
macro_rules! in_a_method {
    ($test:ident($self:ident): $($name:ident $condition:block)*) => {
        $(
            mod $name {
                use super::*;

                pub struct Own(pub World);

                #[verified]
                #[expect(deprecated)]
                impl Own {
                    fn holds(&mut $self) -> bool $condition

                    pub fn value(&mut self) -> f64 {
                        f64::from(self.holds())
                    }
                }
            }
        )*

        #[test]
        fn $test() {
            $(assert_eq!($name::Own(world()).value::<f64>(), 0.0, stringify!($name));)*
        }
    };
}

#[allow(non_snake_case)]
fn Whole(sum: Sum) -> f64 {
    sum.abs()
}

type Single = f32;

in_a_method! { operands_of_plain_methods(self):
    a_method_of_an_element { self.0.sums[0].abs() > self.0.one }
    a_method_in_a_closure { self.0.sums.iter().any(|sum| sum.abs() > self.0.one) }
    a_getter_of_a_type_without_doubles { self.0.unit.get() < self.0.tenth }
    a_verified_method_on_doubles { self.0.pair.contains(self.0.one) }
    a_comparison_of_elements { self.0.sums[0] > self.0.sums[1] }
    a_comparison_with_a_constant { self.0.more > ONE }
    a_comparison_of_slices { self.0.sums[..1] > self.0.sums[1..] }
    a_comparison_in_a_macro { matches!(self.0.sums[..], [more, one] if more > one) }
    a_comparison_of_iterators {
        self.0.sums[..1].iter().partial_cmp(&self.0.sums[1..]) == Some(Ordering::Greater)
    }
    a_range { (ONE..self.0.more).contains(&ONE) }
    a_negation { !self.0.more }
    a_division_by_an_integer {
        for sum in &mut self.0.sums {
            *sum /= 1;
        }
        self.0.sums[0].0 > self.0.one
    }
    a_conversion { f64::from(self.0.more) > self.0.one }
    a_function_named_like_a_constructor { Whole(self.0.more) > self.0.one }
    a_collection_of_the_users {
        [self.0.more.0, self.0.more.1].into_iter().collect::<Sum>().0 > self.0.one
    }
    a_constant_of_another_block { self.0.tenth > Pair::TENTH }
    a_loop {
        let mut count = 0;
        for _ in self.0.clock.clone() {
            count += 1;
        }
        count == 10
    }
    a_zip { (0..99).zip(self.0.clock.clone()).count() == 10 }
    a_flat_map { (0..1).flat_map(|_| self.0.clock.clone()).count() == 10 }
}

#[verified]
#[expect(deprecated)]
impl World {
    fn clock(&self) -> impl Iterator<Item = u32> {
        Clock { time: self.clock.time }
    }
}

#[verified]
#[expect(deprecated)]
impl World {
    fn convert(&mut self) {
        self.one = self.large as f64;
    }
}

#[verified]
#[expect(deprecated)]
impl World {
    fn shorten(&mut self) {
        self.tenth = f64::from(self.tenth as Single);
    }
}

const fn third() -> Sum {
    Sum(1.0 / 3.0, 0.0)
}

#[verified]
#[expect(deprecated)]
impl World {
    const THIRD: Sum = third();
}

#[verified]
#[expect(deprecated)]
impl World {
    const TENTH: Clock = Clock { time: Pair::TENTH };
}

#[verified]
#[expect(deprecated)]
fn matched(w: &World) -> f64 {
    if matches!(w.tenth, Pair::TENTH) { 0.0 } else { 1.0 }
}

#[test]
fn what_a_block_makes_of_doubles() {
    assert_eq!(world().clock().count(), 11);
    assert_eq!((World::THIRD.0, World::TENTH.time), (1.0 / 3.0, 0.1));
    let mut world = world();
    assert_eq!(matched::<f64>(&world), 0.0);
    world.convert();
    world.shorten();
    assert!(world.one as u64 != world.large && world.tenth != 0.1);
}
