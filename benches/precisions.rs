//! The cost of interval operations in each format: `cargo bench --bench precisions`.

mod timing;

use std::hint::black_box;

use qi::{prelude::*, typenum::U256};

/// The time of one operation, over narrow intervals of both signs and sizes up to 10.
fn time<B: RoundingBackend>(f: impl Fn(&Interval<B>, &Interval<B>) -> Interval<B>) -> f64 {
    const COUNT: u32 = 256;
    let operands = |stride: u32, divisor: f64| -> Vec<Interval<B>> {
        let numerator = |i: u32| f64::from(i * stride % COUNT) - 127.5;
        (0..COUNT).map(|i| Interval::exact(numerator(i)) / divisor).collect()
    };
    let (x, y) = (operands(37, 21.0), operands(101, 13.0));
    let mut results = x.clone();
    let all = timing::nanoseconds(|| {
        for ((result, x), y) in results.iter_mut().zip(black_box(&x)).zip(black_box(&y)) {
            *result = f(x, y);
        }
        black_box(&mut results);
    });
    all / f64::from(COUNT)
}

fn row<B: RoundingBackend>(name: &str) {
    let times = [
        time::<B>(|x, y| x + y),
        time::<B>(|x, y| x * y),
        time::<B>(|x, y| x / y),
        time::<B>(|x, y| (x * y + x) / y - x),
        time::<B>(|x, _| x.abs().sqrt()),
        time::<B>(|x, _| x.powi(5)),
        time::<B>(|x, _| x.exp()),
        time::<B>(|x, _| x.abs().ln()),
        time::<B>(|x, _| x.sin()),
        time::<B>(|x, _| x.atan()),
    ];
    println!("{name:14}{}", times.map(|time| format!("{time:9.1}")).concat());
}

fn main() {
    let operations = ["add", "mul", "div", "all four", "sqrt", "powi", "exp", "ln", "sin", "atan"];
    println!("{:14}{}", "ns", operations.map(|name| format!("{name:>9}")).concat());
    row::<f64>("f64");
    row::<F80>("F80");
    row::<DoubleDouble>("DoubleDouble");
    row::<BigFloat<U256>>("BigFloat<U256>");
    println!("one dependent fused multiply-add: {:.2} ns", timing::yardstick());
}
