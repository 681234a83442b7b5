extern crate qi;

use qi::prelude::*;

#[verified]
fn bits(x: f64) -> f64 {
    x.next_up()
}

#[verified]
fn cast(x: f64) -> i32 {
    x as i32
}

#[verified]
const TENTH: f64 = 0.1;

fn main() {
    let _ = (decimal!(1.0 / 3.0), iv!(2, 1));
}
