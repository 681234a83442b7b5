use bounds::prelude::*;

const SPAN: f64 = 1.0;
const STEP: f64 = 0.1;

#[verified]
fn counted_at_compile_time(x: f64) -> f64 {
    const COUNT: usize = (SPAN / STEP) as usize;
    x * COUNT as f64
}

#[verified]
fn length(x: f64) -> f64 {
    [x; (SPAN / STEP) as usize].iter().sum()
}

#[verified]
fn compared_at_compile_time(x: f64) -> f64 {
    const IS_LOST: bool = !(SPAN + STEP > SPAN);
    if IS_LOST { x } else { -x }
}

#[verified]
fn configured_away(x: f64) -> f64 {
    [x, #[cfg(any())] 2.0].iter().sum()
}

#[verified]
fn end_with_an_effect(x: f64) -> f64 {
    let mut calls = 0;
    let is_inside = (5.0..{ calls += 1; 9.0 }).contains(&x);
    if is_inside { x } else { calls as f64 }
}

#[verified]
fn generic_length(x: f64) -> f64 {
    std::array::from_fn::<_, { (0.3 / 0.1) as usize }, _>(|_| x).iter().sum()
}

#[verified]
fn bytes(x: f64) -> f64 {
    x * size_of::<f64>() as f64
}

#[verified]
fn discriminant(x: f64) -> f64 {
    enum Steps {
        All = (0.3 / 0.1) as isize,
    }
    x * Steps::All as u8 as f64
}

#[verified]
fn discriminant_of_constants(x: f64) -> f64 {
    enum Steps {
        All = (SPAN / STEP) as isize,
    }
    x * Steps::All as u8 as f64
}

struct Scheme {
    speed: f64,
}

#[verified]
impl Scheme {
    fn is_stable(&self) -> bool {
        self.speed * 0.1 <= 1.0
    }
}

fn main() {}
