use std::cell::Cell;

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

fn main() {}
