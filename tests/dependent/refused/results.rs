use bounds::prelude::*;

type Alias = f64;

struct Body {
    mass: f64,
}

impl Body {
    fn new() -> Self {
        Self { mass: 0.1 * 3.0 }
    }

    fn weight(&self) -> f64 {
        self.mass * 9.81
    }

    fn len(&self) -> f64 {
        self.mass.sqrt()
    }
}

trait Mean {
    fn mean(&self) -> f64;
}

impl Mean for [f64] {
    fn mean(&self) -> f64 {
        self.iter().sum::<f64>() / self.len() as f64
    }
}

const TABLE: [f64; 2] = [0.1, 0.2];

fn helper(x: f64) -> f64 {
    x * 0.1
}

fn tenths(n: usize) -> f64 {
    n as f64 * 0.1
}

#[verified]
fn unverified_argument(x: f64) -> f64 {
    helper(x)
}

#[verified]
fn unverified_result(x: f64) -> f64 {
    x * tenths(3)
}

#[verified]
fn unverified_callback(x: f64) -> f64 {
    x * (0..3).map(tenths).sum::<f64>()
}

#[verified]
fn unverified_method(body: &Body) -> f64 {
    body.weight() + body.len()
}

#[verified]
fn unverified_constructor(x: f64) -> f64 {
    x * Body::new().mass
}

#[verified]
fn extension_method(x: f64) -> f64 {
    x * TABLE.mean()
}

#[verified]
fn aliased_callback(f: impl Fn(usize) -> Alias, x: f64) -> f64 {
    x * f(3)
}

#[verified]
fn aliased_cast(n: u64, x: f64) -> f64 {
    x * n as Alias
}

fn main() {}
