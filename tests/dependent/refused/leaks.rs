use std::{cell::Cell, sync::atomic};

use bounds::prelude::*;

fn visit(mut f: impl FnMut(f64)) {
    f(0.1 * 3.0);
}

fn fill(values: &mut Vec<f64>) {
    values.push(0.1 * 3.0);
}

#[verified]
fn argument_of_a_closure(mut x: f64) -> f64 {
    visit(|t| x += t);
    x
}

#[verified]
fn written_through_a_reference(x: f64) -> f64 {
    let mut values = vec![];
    fill(&mut values);
    x * values[0]
}

#[verified]
fn left_by_another_path(x: f64, steps: &Cell<u32>) -> f64 {
    if x > 0.0 {
        steps.set(1);
    }
    f64::from(steps.get())
}

#[verified]
fn taken_by_another_path(x: f64, steps: &Cell<u32>) -> f64 {
    x * f64::from(steps.take())
}

#[verified]
fn counted_by_another_path(x: f64, steps: &atomic::AtomicU32) -> f64 {
    steps.fetch_add(1, atomic::Ordering::Relaxed);
    x * f64::from(steps.fetch_add(1, atomic::Ordering::Relaxed))
}

#[verified]
fn in_another_order(x: f64) -> f64 {
    let weights = std::collections::HashMap::from([(1, x), (-1, x + 0.25)]);
    weights.iter().filter(|(_, w)| **w > 0.0).map(|(k, _)| f64::from(*k)).sum()
}

const TABLE: [f64; 2] = [1.0, 1e-20];

#[verified]
fn exceeds_one<'a>(terms: impl Iterator<Item = &'a f64> + Clone) -> bool {
    terms.sum::<f64>() > 1.0
}

#[verified]
fn callee_on_doubles(x: f64) -> f64 {
    if exceeds_one(TABLE.iter()) { x } else { -x }
}

#[derive(Clone, Copy)]
struct Cursor(u32);

impl Cursor {
    fn skip(&mut self, steps: u32) {
        self.0 += steps;
    }
}

#[verified]
fn changed_copy(mut cursor: Cursor, x: f64) -> f64 {
    cursor.skip(2);
    x * f64::from(cursor.0)
}

struct Grid {
    nodes: Vec<f64>,
}

impl Grid {
    fn fill(&self, values: &mut Vec<f64>) {
        values.push(self.nodes[0] * 3.0);
    }
}

#[verified]
fn written_by_a_method_named_like_one_of_std(grid: &Grid, x: f64) -> f64 {
    let mut values = vec![];
    grid.fill(&mut values);
    x * values[0]
}

#[verified]
fn triple(values: &mut [f64]) {
    values[0] *= 3.0;
}

#[verified]
fn written_into_a_part_of_a_field(grid: &mut Grid, start: u8, x: f64) -> f64 {
    triple(&mut grid.nodes[1..]);
    triple(&mut grid.nodes[usize::from(start)..]);
    x * grid.nodes[1]
}

fn tenth(n: u32) -> f64 {
    f64::from(n) * 0.1
}

#[verified]
fn overshoots(f: impl Fn(u32) -> f64) -> bool {
    f(3) > 0.3
}

#[verified]
fn callee_on_a_plain_function(x: f64) -> f64 {
    if overshoots(tenth) { x } else { -x }
}

fn boxed<T>(_: T) -> Box<f64> {
    Box::new(0.1 * 3.0)
}

#[verified]
fn result_of_a_generic_function(x: f64) -> f64 {
    *boxed(x)
}

#[verified]
fn left_behind_a_call(x: f64, steps: &[Cell<u32>]) -> f64 {
    steps.first().unwrap().set(1);
    x
}

fn main() {}
