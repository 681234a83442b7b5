use bounds::prelude::*;

struct Body {
    mass: f64,
    drag: f32,
}

#[verified]
fn single(body: &Body, x: f64) -> f64 {
    x * body.drag.sqrt()
}

#[verified]
fn store(body: &mut Body, x: f64) {
    body.mass += x;
}

#[verified]
fn cast(x: &[f64]) -> usize {
    x.iter().map(|&x| x as usize).sum()
}

#[verified]
fn cannot_run_twice(mut next: impl FnMut() -> f64) -> f64 {
    if next() < 0.0 { next() } else { 1.0 }
}

#[verified]
fn whole_arrays(a: [f64; 2], b: [f64; 2]) -> bool {
    a == b
}

fn main() {}
