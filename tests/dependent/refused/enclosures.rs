#[path = "../rounding.rs"]
mod rounding;

use bounds::prelude::*;
use rounding::*;

fn main() {
    let _: Decorated = Tank::default().after(1000);
    let _: Interval = Tank::default().after_a_flow();
    let _: Interval = Tank::default().primed();
    let triangle = Triangle { a: 1.0, b: 1e-17, c: 1.0 };
    let _: Interval = triangle.perimeter();
    through_a_caller(&triangle, iv!(1));
}
