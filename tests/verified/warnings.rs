//! Plain code that may round earns a warning. Each function here must earn one, or the file does
//! not compile, and still runs on doubles.

#![deny(deprecated, unfulfilled_lint_expectations)]

use std::{cell::Cell, cmp::Ordering, ops::AddAssign};

use qi::prelude::*;

#[derive(Clone, Copy, PartialEq)]
struct V {
    x: f64,
}

fn third(v: &mut V) {
    v.x /= 3.0;
}

fn third_of_all(all: &mut [&mut V]) {
    all.iter_mut().for_each(|v| third(v));
}

fn is_long(v: V) -> bool {
    v.x * 0.1 > 0.3
}

impl V {
    fn shrink(&mut self) {
        third(self);
    }

    fn reverse(&mut self) {
        self.x = 1.0 / self.x;
    }

    fn len(&self) -> usize {
        (self.x / 0.1) as usize
    }
}

impl AddAssign for V {
    fn add_assign(&mut self, other: Self) {
        self.x += other.x;
    }
}

impl PartialOrd for V {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (self.x * self.x).partial_cmp(&(other.x * other.x))
    }
}

trait Law {
    fn holds(&self) -> bool;
    fn relax(&mut self);
}

impl Law for V {
    fn holds(&self) -> bool {
        is_long(*self)
    }

    fn relax(&mut self) {
        third(self);
    }
}

impl Law for Vec<f64> {
    fn holds(&self) -> bool {
        self[0] + self[1] > 0.3
    }

    fn relax(&mut self) {
        self[0] /= 3.0;
    }
}

struct Outer {
    inner: V,
    all: Vec<V>,
    numbers: Vec<f64>,
}

/// One function for each body, all of which are run once.
macro_rules! warned {
    ($test:ident($v:ident: $Type:ty = $start:expr, $k:ident): $($name:ident $body:block => $value:expr,)*) => {
        $(
            #[verified]
            #[expect(deprecated)]
            fn $name($v: $Type, $k: f64) -> f64 $body
        )*

        #[test]
        fn $test() {
            $(assert_eq!($name($start, 1.0), $value, stringify!($name));)*
        }
    };
}

const THIRD: f64 = 1.0 / 3.0;

warned! { what_is_written_through_a_reference(v: &mut V = &mut V { x: 1.0 }, k):
    by_a_function { third(v); k * v.x } => THIRD,
    by_a_reborrow { third(&mut *v); k * v.x } => THIRD,
    by_a_method { v.shrink(); k * v.x } => THIRD,
    by_its_path { V::shrink(v); k * v.x } => THIRD,
    by_a_method_named_like_one_of_std { v.reverse(); k * v.x } => 1.0,
    by_a_trait { v.relax(); k * v.x } => THIRD,
    by_an_operator { let w = *v; v.add_assign(w); k * v.x } => 2.0,
    by_an_operator_of_std { let w = *v; std::ops::AddAssign::add_assign(v, w); k * v.x } => 2.0,
    through_a_list_of_borrows { third_of_all(&mut [&mut *v]); k * v.x } => THIRD,
    in_a_copy { let mut w = *v; third(&mut w); k * w.x } => THIRD,
    in_a_closure { let step = |w: &mut V| third(w); step(v); k * v.x } => THIRD,
    by_a_pointer { let step = plain!(third as fn(&mut V)); step(v); k * v.x } => THIRD,
    by_a_nested_function { fn twice(w: &mut V) { w.x += w.x; } twice(v); k * v.x } => 2.0,
}

fn outer() -> Outer {
    Outer { inner: V { x: 1.0 }, all: vec![V { x: 1.0 }], numbers: vec![1.0, 2.0] }
}

warned! { what_is_written_deep_within(o: &mut Outer = &mut outer(), k):
    in_a_field { o.inner.shrink(); k * o.inner.x } => THIRD,
    in_an_element { third(&mut o.all[0]); k * o.all[0].x } => THIRD,
    at_a_computed_index { third(&mut o.all[usize::from(false)]); k * o.all[0].x } => THIRD,
    in_a_loop { for v in &mut o.all { v.shrink(); } k * o.all[0].x } => THIRD,
    by_a_callback { o.all.iter_mut().for_each(third); k * o.all[0].x } => THIRD,
    behind_a_call { o.all.first_mut().unwrap().shrink(); k * o.all[0].x } => THIRD,
    in_a_vector { o.numbers.relax(); k * o.numbers[0] } => THIRD,
}

warned! { what_is_decided(o: &Outer = &outer(), k):
    by_value { if is_long(o.inner) { k } else { -k } } => -1.0,
    by_a_length { k * o.inner.len() as f64 } => 10.0,
    by_a_trait_object { let law: &dyn Law = &o.inner; if law.holds() { k } else { -k } } => -1.0,
    by_a_trait_of_vectors { if o.numbers.holds() { k } else { -k } } => 1.0,
    in_a_filter { k * o.all.iter().filter(|v| v.holds()).count() as f64 } => 0.0,
    by_a_comparison { if o.inner < o.all[0] { k } else { -k } } => -1.0,
    by_collect { k * o.numbers.iter().collect::<V>().x } => 1.5,
    by_collect_into_a_variable { let mean: V = o.numbers.iter().collect(); k * mean.x } => 1.5,
    by_a_conversion { let n: usize = o.inner.into(); k * n as f64 } => 10.0,
}

impl<'a> FromIterator<&'a f64> for V {
    fn from_iter<I: IntoIterator<Item = &'a f64>>(terms: I) -> Self {
        Self { x: terms.into_iter().sum::<f64>() / 2.0 }
    }
}

impl From<V> for usize {
    fn from(v: V) -> Self {
        v.len()
    }
}

#[derive(Clone)]
struct Walker {
    time: f64,
}

impl Iterator for Walker {
    type Item = f64;

    fn next(&mut self) -> Option<f64> {
        self.time += 0.5;
        (self.time < 1.2).then_some(self.time)
    }
}

impl Walker {
    fn position(&self) -> f64 {
        self.time + 0.1
    }
}

warned! { what_an_iterator_of_the_users_gives(w: &Walker = &Walker { time: 0.0 }, k):
    by_its_own_method { k * w.position() } => 0.1,
    by_its_own_method_on_a_copy { k * w.clone().position() } => 0.1,
    by_next { let mut w = w.clone(); k * w.next().unwrap() } => 0.5,
    to_a_loop { let mut sum = k; for t in w.clone() { sum += t; } sum } => 2.5,
    to_a_chain { w.clone().map(|t| k * t).sum() } => 1.5,
    to_a_fold { w.clone().fold(k, |sum, t| sum + t) } => 2.5,
    to_flat_map { (0..1).flat_map(|_| w.clone()).map(|t| k * t).sum() } => 1.5,
    to_a_sum { k * w.clone().sum::<f64>() } => 1.5,
    to_zip { [k, k].iter().zip(w.clone()).map(|(a, t)| a * t).sum() } => 1.5,
}

#[derive(PartialEq, Eq)]
struct Counter(Cell<u32>);

impl Counter {
    fn bump(&self) {
        self.0.set(self.0.get() + 1);
    }
}

warned! { state_that_outlives_a_path(c: &Counter = &Counter(Cell::new(0)), k):
    in_a_struct { if k > 0.0 { c.bump(); } f64::from(c.0.get()) } => 1.0,
    set_by_path { if k > 0.0 { Cell::set(&c.0, 2); } f64::from(c.0.get()) } => 2.0,
    set_by_a_closure {
        let own = Cell::new(c.0.get());
        let set = |n| Cell::set(&own, n);
        set(3);
        k * f64::from(own.get())
    } => 3.0,
}

struct Tank {
    level: f64,
    time: f64,
    drops: Vec<V>,
}

#[verified]
#[expect(deprecated)]
impl Tank {
    fn new(level: f64) -> Self {
        Self { level: level / 3.0, time: 0.0, drops: Vec::new() }
    }
}

#[verified]
#[expect(deprecated)]
impl Tank {
    fn drain(&mut self) {
        self.level -= self.time;
    }
}

#[verified]
#[expect(deprecated)]
impl Tank {
    const DROP: V = V { x: 0.1 * 3.0 };
}

#[verified]
#[expect(deprecated)]
impl Tank {
    const STEPS: usize = (0.3 / 0.1) as usize;
}

#[verified]
impl Tank {
    #[allow(deprecated)]
    fn tick(&mut self) {
        self.time += 0.1;
    }

    fn settle(&mut self) {
        self.drops.iter_mut().for_each(third);
    }

    /// It does not read what `tick` rounds, so it is not refused.
    #[expect(deprecated)]
    fn sample(&mut self, k: f64) -> f64 {
        let time = self.time;
        self.tick();
        k * self.level + time
    }

    #[expect(deprecated)]
    fn settled(&mut self, k: f64) -> f64 {
        self.settle();
        k * self.level
    }
}

#[verified]
#[expect(deprecated)]
fn drained(tank: &mut Tank, k: f64) -> f64 {
    tank.drain();
    k * tank.level
}

#[test]
fn what_a_verified_impl_leaves_plain() {
    let (mut tank, one) = (Tank::new(3.0), Interval::<f64>::exact(1.0));
    assert_eq!(drained(&mut tank, 1.0), 1.0);
    assert_eq!((tank.sample(one), tank.settled(one)), (one, one));
    assert_eq!((Tank::DROP.x, Tank::STEPS), (0.1 * 3.0, 2));
}

struct Pair<T>(T, T);

struct Frame {
    corner: V,
    sides: Pair<f64>,
    count: u32,
    laps: Cell<u32>,
}

#[verified]
#[expect(deprecated)]
impl Frame {
    fn center(&self) -> V {
        V { x: f64::sqrt(self.corner.x) }
    }
}

#[verified]
#[expect(deprecated)]
impl Frame {
    fn is_beyond(&self, other: &V) -> bool {
        self.corner > *other
    }
}

#[verified]
impl Frame {
    fn is_wide(&self, sides: &Pair<f64>) -> bool {
        sides.0 + sides.1 > 3.0
    }

    fn is_long(&self) -> bool {
        self.sides.0 + self.sides.1 > self.corner.x && self.count + self.count > self.count
    }

    fn restart(&self) {
        self.laps.take();
    }

    #[expect(deprecated)]
    fn on_a_generic_struct(&self, k: f64) -> f64 {
        if self.is_wide(&self.sides) { k } else { -k }
    }

    #[expect(deprecated)]
    fn on_fields_of_two_types(&self, k: f64) -> f64 {
        if self.is_long() { k } else { -k }
    }

    #[expect(deprecated)]
    fn on_a_cell(&self, k: f64) -> f64 {
        self.restart();
        k * f64::from(self.laps.get())
    }
}

#[test]
fn what_a_sibling_hides() {
    let frame = Frame { corner: V { x: 4.0 }, sides: Pair(2.0, 3.0), count: 1, laps: Cell::new(1) };
    assert!(frame.is_beyond(&frame.center()));
    assert_eq!([frame.on_a_generic_struct(1.0), frame.on_fields_of_two_types(1.0)], [1.0; 2]);
    assert_eq!(frame.on_a_cell(1.0), 0.0);
}

/// Types of the same name, with constants of the same name, from the same line.
macro_rules! planets {
    ($($planet:ident)*) => {$(
        #[allow(dead_code)]
        mod $planet {
            pub struct Planet;

            #[qi::verified]
            impl Planet {
                pub const PULL: f64 = 1.0 - 0.9;
            }
        }
    )*};
}

planets!(mercury venus earth mars jupiter saturn uranus neptune);

type Home = earth::Planet;

const PULL: f64 = 1.0 - 0.9;

warned! { a_constant_whose_owner_may_be_no_type(n: u32 = 1, k):
    in_another_module { k * f64::from(n) * mars::Planet::PULL } => PULL,
    through_an_alias { k * f64::from(n) * Home::PULL } => PULL,
}

#[verified]
#[expect(deprecated)]
impl Tank {
    const WEIGHT: f64 = Home::PULL;
}

#[verified]
#[expect(deprecated)]
#[allow(non_upper_case_globals)]
impl Tank {
    const Cd: f64 = 1.0 - 0.9;
}

#[test]
fn a_constant_that_cannot_be_computed_anew() {
    assert_eq!([Tank::WEIGHT, Tank::Cd], [PULL; 2]);
}
