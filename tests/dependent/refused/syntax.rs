use bounds::prelude::*;

macro_rules! third {
    () => {
        1.0 / 3.0
    };
}

#[verified]
fn format_of_a_double(x: f64) -> f64 {
    if x.is_normal() { 0.0 } else { f64::from_bits(x.to_bits()) }
}

#[verified]
fn cast(x: f64) -> i32 {
    x as i32
}

#[verified]
fn single(x: f64) -> f64 {
    (x as f32 * 0.1f32) as f64
}

#[verified]
async fn later(x: f64) -> f64 {
    x
}

#[verified]
const fn early(x: f64) -> f64 {
    x * const { 0.1 * 3.0 }
}

const EARLY: f64 = early(1.0);

#[verified]
fn hidden_in_a_macro(x: f64) -> f64 {
    x * third!()
}

type Alias = f64;

#[verified]
fn only_aliases(x: Alias) -> Alias {
    x * 0.1
}

#[verified]
fn nested_items(x: f64) -> f64 {
    type Inner = f64;
    const K: Alias = 0.1 * 3.0;
    fn steps() -> usize {
        (0.3 / 0.1) as usize
    }
    mod inner {}
    x * K
}

#[verified]
fn length(x: f64) -> f64 {
    [x; (0.3 / 0.1) as usize].iter().sum()
}

#[verified]
fn field(x: f64) -> f64 {
    struct Meters(f64);
    Meters(x).0
}

#[verified]
fn pattern(x: f64) -> f64 {
    match x {
        0.0..1.0 => x,
        _ => 0.0,
    }
}

#[verified]
fn unchecked(x: &[f64]) -> f64 {
    unsafe { *x.get_unchecked(0) }
}

#[verified]
fn shared(x: &std::cell::Cell<f64>) -> f64 {
    x.get() * 1e999
}

#[verified]
const TENTH: f64 = 0.1;

#[verified(fast)]
fn option(x: f64) -> f64 {
    x
}

struct Meters(f64);

#[verified]
impl From<f64> for Meters {
    fn from(x: f64) -> Self {
        Self(x)
    }
}

fn main() {
    let _ = (third!(), decimal!(1.0 / 3.0));
}
