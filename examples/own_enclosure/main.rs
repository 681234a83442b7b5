//! A `#[verified]` function runs on any enclosure, also on one that the library has never seen.

mod ball;

use qi::prelude::*;

use self::ball::Ball;

/// The fixed point of the cosine.
#[verified]
fn dottie(mut x: f64) -> f64 {
    while (x.cos() - x).abs() > 1e-3 {
        x = x.cos();
    }
    x
}

fn main() -> Result<(), qi::ParseError> {
    let start: Interval = "[0.999, 1.001]".parse()?;
    println!("f64       {}", dottie(1.0));
    println!("Interval  {}", dottie(start));
    println!("Ball      {}", dottie(Ball::from(start)));
    Ok(())
}
