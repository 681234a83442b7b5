#![deny(warnings)]

#[path = "../rounding.rs"]
mod rounding;

use rounding::*;

fn main() {
    let mut tank = Tank { level: 0.0, rates: vec![0.5] };
    assert_eq!(tank.after::<f64>(1000), 99.9999999999986);
    assert_eq!(tank.primed::<f64>(), 0.1);
    assert_eq!(tank.after_a_flow::<f64>(), 1.1);
    let triangle = Triangle { a: 1.0, b: 1e-17, c: 1.0 };
    assert_eq!(triangle.perimeter::<f64>(), 0.0);
    assert_eq!(through_a_caller(&triangle, 2.0), 2.0);
    assert_eq!(bounds::derivative(|k| through_a_caller(&triangle, k), 2.0).1, 1.0);
}
