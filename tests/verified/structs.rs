//! Struct code that is right: it is enclosed, and earns no warning.

#![deny(deprecated)]

use std::{
    cell::{Cell, RefCell},
    collections::BTreeMap,
    ops::Range,
    time::Duration,
};

use qi::prelude::*;

use crate::{harness::interval, oracle::Real};

type Wide = Interval<DoubleDouble>;

fn is_tightly(x: &Wide, decimal: &str) -> bool {
    Real::decimal(decimal).is_in(x) && x.wid() < DoubleDouble::from_f64(1e-28)
}

struct Wheel;

#[verified]
impl Wheel {
    const J: f64 = 1.0 - 0.9;
    const TRIPLE: f64 = Self::J * Self::SPOKES as f64;
    const SPOKES: usize = 3;
    const TABLE: [f64; 2] = [0.1 * 3.0, -Self::J];
    const SLICE: &[f64] = &[0.1, 0.2];
    const PAIR: (i32, Option<f64>) = (2, Some(0.7));
    #[plain]
    const DOUBLE: f64 = 0.1;

    fn constants(&self) -> [f64; 7] {
        let terms = Self::TABLE.iter();
        let (power, factor) = Self::PAIR;
        [
            Self::J,
            Wheel::TRIPLE,
            terms.sum(),
            (0..2).map(|i| Self::SLICE[i]).sum(),
            total(Self::SLICE) + total(&Self::TABLE),
            factor.unwrap_or(0.0).powi(power),
            [Self::J; Self::SPOKES].iter().sum(),
        ]
    }

    fn double(&self) -> f64 {
        Self::DOUBLE
    }

    fn scaler() -> impl Fn(f64) -> f64 {
        move |x| x * Self::J
    }
}

#[verified]
fn total(terms: &[f64]) -> f64 {
    terms.iter().sum()
}

#[verified]
fn inertia(x: f64) -> [f64; 2] {
    [x * <Wheel>::J, <Wheel>::TABLE[0] * Duration::ZERO.as_secs().max(1) as f64]
}

#[verified]
fn inertia_of(_: &Wheel, x: f64) -> f64 {
    x * Wheel::J
}

#[test]
fn constants_of_a_verified_impl_have_their_decimal_meaning() {
    let truths = ["0.1", "0.3", "0.2", "0.3", "0.5", "0.49", "0.3"];
    for (x, truth) in Wheel.constants().iter().zip(truths) {
        assert!(is_tightly(x, truth), "{x} for {truth}");
    }
    let [tenth, three_tenths] = inertia(Wide::exact(1.0));
    assert!(is_tightly(&tenth, "0.1") && is_tightly(&three_tenths, "0.3"));
    assert!(is_tightly(&inertia_of(&Wheel, Wide::exact(1.0)), "0.1"));
    assert!(is_tightly(&Wheel::scaler()(Wide::exact(1.0)), "0.1"));
    assert_eq!(Wheel.double::<Interval>(), Interval::exact(0.1));
    assert_eq!(Wheel.constants::<f64>()[..2], [Wheel::J, Wheel::TRIPLE]);
    assert_eq!(Wheel::J, 1.0 - 0.9);
}

#[allow(non_snake_case)]
mod SI {
    pub const G: f64 = 2.0;
    pub const STEPS: [f64; 2] = [1.0, 3.0];
}

struct Slot<T>(Option<T>);

impl<T> Slot<T> {
    const EMPTY: Self = Self(None);
}

impl Slot<u8> {
    const SCALE: f64 = 5.0;
}

trait Listed: Sized {
    const LIST: Slot<Self>;
}

impl Listed for usize {
    const LIST: Slot<Self> = Slot(Some(1));
}

#[verified]
impl Wheel {
    const WEIGHT: f64 = 0.05 * SI::G;
}

#[verified]
fn through_other_names(x: f64) -> f64 {
    let slot: Slot<u32> = Slot::EMPTY;
    let listed: Slot<usize> = Listed::LIST;
    let i = listed.0.unwrap_or(0);
    x * SI::G * SI::STEPS[i] * Slot::SCALE * <Slot<_>>::SCALE * <Wheel>::WEIGHT
        + f64::from(slot.0.unwrap_or(0))
}

#[test]
fn the_name_before_a_constant_may_be_a_module_or_lack_its_parameters() {
    assert!(is_tightly(&through_other_names(Wide::exact(0.5)), "7.5"));
}

struct Triangle {
    a: f64,
    b: f64,
    c: f64,
    built: (Duration, Duration),
}

#[verified]
impl Triangle {
    fn ok(&self) -> bool {
        self.a + self.b > self.c
    }

    fn is_acute(&self) -> bool {
        let legs = self.a.powi(2) + self.b * self.b;
        !(legs.sqrt() <= self.c || self.c < -self.a)
    }

    fn is_late(&self) -> bool {
        self.built.0 + self.built.0 > self.built.1
    }

    fn perimeter(&self) -> f64 {
        if self.ok() { self.a + self.b + self.c } else { 0.0 }
    }

    fn flags(&self) -> [f64; 2] {
        [self.is_acute(), self.is_late()].map(f64::from)
    }
}

#[test]
fn a_test_on_fields_is_decided_in_the_arithmetic() {
    let built = (Duration::from_secs(2), Duration::from_secs(3));
    let thin = Triangle { a: 1.0, b: 1e-17, c: 1.0, built };
    let truth = Real::exact(2.0) + Real::exact(1e-17);
    assert!(truth.is_in(&thin.perimeter::<Interval>()));
    let tight: Wide = thin.perimeter();
    assert!(truth.is_in(&tight) && tight.wid() < DoubleDouble::from_f64(1e-30));
    assert_eq!((thin.perimeter::<f64>(), thin.flags::<f64>()), (0.0, [0.0, 1.0]));
    assert_eq!(thin.flags::<Interval>(), ["[0, 1]", "[1, 1]"].map(interval));
    let plump = Triangle { a: 3.0, b: 4.0, c: 5.0, built };
    assert_eq!(plump.perimeter::<Interval>(), interval("[12, 12]"));
}

struct Walker {
    steps: u32,
}

impl Iterator for Walker {
    type Item = u32;

    fn next(&mut self) -> Option<u32> {
        self.steps += 1;
        Some(self.steps)
    }
}

#[verified]
impl Walker {
    fn position(&self) -> f64 {
        f64::from(self.steps) * 0.1
    }
}

#[verified]
fn reached(walker: &Walker, k: f64) -> f64 {
    k * walker.position()
}

#[test]
fn a_verified_method_may_be_named_like_one_of_iterators() {
    assert!(is_tightly(&reached(&Walker { steps: 3 }, Wide::exact(1.0)), "0.3"));
}

#[verified]
fn set_by_path(x: f64) -> f64 {
    let c = Cell::new(0);
    if x > 0.0 {
        Cell::set(&c, 1)
    } else {
        Cell::set(&c, 2)
    }
    c.get() as f64
}

fn store(cell: &Cell<i32>, n: i32) -> i32 {
    cell.replace(n)
}

#[verified]
fn set_in_other_ways(x: f64) -> [f64; 4] {
    let (by_method, by_helper) = (0, 0);
    let method = Cell::new(by_method);
    let helper = std::cell::Cell::new(by_helper);
    let alias = &helper;
    let borrowed = RefCell::new(0.0);
    let right = Cell::new(1);
    if x > 0.0 {
        method.set(1)
    } else {
        method.set(2)
    }
    let _ = if x > 0.0 { store(alias, 1) } else { store(alias, 2) };
    *borrowed.borrow_mut() += if x > 0.0 { 1.0 } else { 2.0 };
    let _ = x > 0.0 && store(&right, 2) > 0;
    [method.get() as f64, helper.get() as f64, *borrowed.borrow(), right.get() as f64]
}

#[test]
fn a_cell_of_the_body_is_followed_on_each_path() {
    let (x, both) = (interval("[-1, 1]"), interval("[1, 2]"));
    assert_eq!(set_by_path(x), both);
    assert_eq!(set_by_path(Affine::from(x)).bounds(), both);
    assert_eq!(set_in_other_ways(x), [both; 4]);
    assert_eq!(set_in_other_ways(1.0), [1.0, 1.0, 1.0, 2.0]);
}

#[verified]
fn configured(x: f64) -> f64 {
    #[cfg(test)]
    {
        x + 1.0
    }
    #[cfg(not(test))]
    {
        x + 2.0
    }
}

#[verified]
fn configured_within(x: f64, n: u32) -> [f64; 3] {
    let first = {
        #[cfg(not(test))]
        {
            2
        }
        #[cfg(test)]
        {
            x + 1.0
        }
        #[cfg(not(test))]
        {
            3
        }
    };
    let second = {
        if x > 0.0 {
            x
        } else {
            -x
        }
        #[cfg(not(test))]
        {
            total(&[x])
        }
    };
    let third = match n {
        #[cfg(not(test))]
        0 => total(&[x]),
        _ => x,
    };
    [first, second, third]
}

#[test]
fn the_last_statement_is_the_last_that_is_configured() {
    let x = interval("[1, 2]");
    assert_eq!(configured(x), interval("[2, 3]"));
    assert_eq!(configured_within(x, 0), [interval("[2, 3]"), x, x]);
}

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Slow,
    Fast,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Size(usize, usize);

impl Size {
    fn area(&self) -> usize {
        self.0 * self.1
    }
}

struct Grid {
    size: Size,
    row: usize,
    stride: usize,
    visits: u32,
    rows: Range<usize>,
    nodes: Vec<f64>,
    names: BTreeMap<String, usize>,
    mode: Mode,
    floor: f64,
    limit: Cell<u32>,
}

#[verified]
impl Grid {
    fn new(floor: f64) -> Self {
        Self {
            size: Size(1, 2),
            row: 0,
            stride: 1,
            visits: 0,
            rows: 0..2,
            nodes: vec![0.5, 2.0],
            names: BTreeMap::from([("top".to_owned(), 1)]),
            mode: Mode::Slow,
            floor,
            limit: Cell::new(3),
        }
    }

    fn count(&self) -> usize {
        self.nodes.len()
    }

    fn index(&self) -> usize {
        self.row * self.stride
    }

    fn is_above(&self) -> bool {
        self.nodes[0] > self.floor
    }

    fn visit(&mut self) {
        self.visits += 1;
        self.row += self.stride;
    }

    fn reset(&mut self) {
        self.floor = 0.0;
        self.nodes.reverse();
    }

    fn show(&self) {
        println!("{}", self.floor * 0.1);
    }

    #[plain]
    fn halve(&mut self) {
        self.floor /= 2.0;
    }

    fn walk(&mut self, x: f64) -> f64 {
        self.visit();
        self.reset();
        self.halve();
        self.show();
        let sign = if self.is_above() && self.mode != Mode::Fast { 1.0 } else { -1.0 };
        sign * x * self.nodes[self.index()] + Self::count(self) as f64 + self.floor
    }

    fn lowest(&self) -> f64 {
        self.nodes[0]
    }
}

#[repr(C, packed)]
struct Packed(u8, u32);

#[verified]
impl Packed {
    fn r#move(&mut self) {
        self.1 += 1;
    }

    fn moved(&mut self, x: f64) -> f64 {
        self.r#move();
        x * f64::from(self.0)
    }
}

#[test]
fn a_packed_struct_and_a_raw_name_are_read() {
    assert_eq!(Packed(2, 0).moved(interval("[1, 2]")), interval("[2, 4]"));
}

fn is_large(grid: &Grid) -> bool {
    grid.nodes.len() > 9
}

#[verified]
fn survey(grids: &[Grid], grid: &Grid, #[plain] vouched: &Grid, x: f64) -> f64 {
    let mut sum = x * (grid.count() + grid.size.area()) as f64 + grid.lowest();
    for i in grid.rows.clone() {
        sum += grid.nodes[i];
    }
    let counts = grids.iter().map(|grid| grid.count());
    sum += counts.max().unwrap_or(0) as f64 + f64::from(grid.limit.get());
    for (name, index) in &grid.names {
        sum += (name.chars().count() + index) as f64;
    }
    for (other, node) in grids.iter().zip(&grid.nodes) {
        sum += if other.is_above() { *node } else { 0.0 };
    }
    sum += grids.iter().flat_map(|grid| &grid.nodes).sum::<f64>();
    sum -= grids.iter().flat_map(|grid| grid.nodes.iter()).sum::<f64>();
    #[plain]
    let is_crowded = is_large(grid);
    if is_crowded || is_large(vouched) || plain!(is_large(grid)) { 0.0 } else { sum }
}

#[test]
fn plain_code_that_cannot_round_needs_no_mark() {
    let (x, grid) = (interval("[1, 2]"), Grid::new(0.25));
    assert_eq!(Grid::new(0.25).walk(x), interval("[2.5, 3]"));
    assert_eq!(survey(&[Grid::new(0.0)], &grid, &grid, x), interval("[16.5, 20.5]"));
}

mod own_sign {
    use qi::prelude::*;

    use crate::harness::interval;

    trait Sign {
        fn sign(self) -> f64;
    }

    impl Sign for f64 {
        fn sign(self) -> f64 {
            if self < 0.0 { -1.0 } else { 1.0 }
        }
    }

    #[verified]
    #[expect(deprecated)]
    fn signs(x: f64, v: &[(f64,)]) -> [f64; 4] {
        [x.sign(), v[0].0.sign(), v.iter().map(|y| y.0.sign()).sum(), v.first().unwrap().0.sign()]
    }

    #[verified]
    fn vouched(x: f64) -> f64 {
        #[plain]
        let sign = x.sign();
        sign
    }

    #[test]
    fn a_trait_of_the_users_keeps_its_meaning() {
        assert_eq!(signs(0.0, &[(0.0,)]), [1.0; 4]);
        let (zero, two) = (interval("[0, 0]"), interval("[2, 2]"));
        assert!(signs(zero, &[(zero,)]).iter().all(|sign| sign.contains(1.0)));
        assert_eq!(signs(two, &[(two,)]), [interval("[1, 1]"); 4]);
        assert!(vouched(zero).contains(1.0));
    }
}

mod own_square {
    trait Square {
        fn sqr(&self) -> f64;
    }

    impl Square for f64 {
        fn sqr(&self) -> f64 {
            self * self.abs()
        }
    }

    #[qi::verified]
    #[expect(deprecated)]
    fn squared(x: f64) -> f64 {
        x.sqr()
    }

    #[test]
    fn doubles_run_it_and_enclosures_are_warned() {
        assert_eq!(squared(-2.0), -4.0);
    }
}

#[verified]
fn of_arithmetic(x: f64, v: &[(f64, i32)]) -> [f64; 4] {
    [x.sign(), v[0].0.sign(), (x + 3.0).sqr(), x.exp10()]
}

#[test]
fn without_such_a_trait_the_methods_are_those_of_arithmetic() {
    let (zero, truths) = (interval("[0, 0]"), [0.0, 0.0, 9.0, 1.0]);
    assert_eq!(of_arithmetic(0.0, &[(0.0, 1)]), truths);
    assert_eq!(of_arithmetic(zero, &[(zero, 1)]), truths.map(Interval::exact));
}

struct Node {
    x: f64,
}

struct Mesh {
    nodes: Vec<Node>,
    weights: Vec<f64>,
    limit: Option<f64>,
    mode: Size,
}

#[verified]
impl Mesh {
    fn sort(&mut self) {
        self.nodes.sort_by(|a, b| a.x.total_cmp(&b.x));
        for weight in &mut self.weights {
            *weight = -weight.abs();
        }
    }

    fn heaviest(&self) -> usize {
        (0..self.weights.len())
            .fold(0, |best, i| if self.weights[i] < self.weights[best] { i } else { best })
    }

    fn below(&self) -> impl Iterator<Item = usize> {
        (0..self.nodes.len())
            .filter(|&i| matches!(self.limit, Some(limit) if self.nodes[i].x < limit))
    }

    fn repeats(&self) -> bool {
        let mut last = None;
        for mode in [self.mode; 2] {
            if last == Some(mode) {
                return true;
            }
            last = Some(mode);
        }
        false
    }

    fn sum(&self, k: f64) -> f64 {
        let below: f64 = self.below().map(|i| self.nodes[i].x).sum();
        k * below + self.weights[self.heaviest()] + f64::from(self.repeats())
    }
}

fn is_blank(sizes: &mut [Size]) -> bool {
    sizes.is_empty()
}

#[verified]
fn changes(sizes: &[Size], k: f64) -> f64 {
    let (mut last, mut sum) = (None, 0.0);
    for size in sizes {
        if last != Some(*size) && is_blank(&mut []) {
            sum += k;
        }
        last = Some(*size);
    }
    sum
}

#[test]
fn operands_of_std_need_no_mark_however_late_their_types_are_known() {
    let nodes = [3.0, 1.0, 2.0].map(|x| Node { x }).into();
    let mut mesh = Mesh { nodes, weights: vec![1.0, 4.0], limit: Some(2.5), mode: Size(1, 1) };
    mesh.sort();
    assert_eq!(mesh.sum(interval("[1, 2]")), interval("[0, 3]"));
    let sizes = [Size(1, 1), Size(1, 1), Size(2, 1)];
    assert_eq!(changes(&sizes, interval("[1, 2]")), interval("[2, 4]"));
}

macro_rules! doubled {
    ($n:expr) => {
        #[verified]
        impl Mesh {
            const COUNT: usize = $n * 2;

            fn count() -> usize {
                $n * 2
            }

            fn counts() -> [f64; 3] {
                [Self::COUNT, Self::count(), plain!($n * 2)].map(|n| n as f64)
            }
        }
    };
}

doubled!(1 + 1);

#[test]
fn what_a_macro_puts_in_stays_one_whole() {
    assert_eq!(Mesh::counts::<Interval>(), [interval("[4, 4]"); 3]);
}
