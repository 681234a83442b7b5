//! The wrapping effect, after Kashiwagi's slides on interval arithmetic: a square of side 0.5 turns
//! by 30° at each step. Intervals wrap it in a box each time, and grow by a factor of 1.37. Affine
//! forms keep the square.
//!
//! Run it with `cargo run --example wrapping`.

use std::error::Error;

use qi::prelude::*;

#[verified]
fn turn(x: f64, y: f64) -> (f64, f64) {
    let (cos, sin) = (3f64.sqrt() / 2.0, 0.5);
    (cos * x - sin * y, sin * x + cos * y)
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut intervals: (Interval, Interval) = ("[5.75, 6.25]".parse()?, "[-0.25, 0.25]".parse()?);
    let mut forms = (Affine::from(intervals.0), Affine::from(intervals.1));
    println!(
        "step  {:<22}{:<22}area of the box, and of the forms' polygon",
        "x as Interval", "x as Affine"
    );
    for step in 0..=12 {
        let polygon = forms.0.joint_range(&forms.1).ok_or("the forms are unbounded")?;
        let sides = polygon.iter().zip(polygon.iter().cycle().skip(1));
        let area: f64 = sides.map(|(a, b)| (a[0] - b[0]) * (a[1] + b[1]) / 2.0).sum();
        println!(
            "{step:>4}  {:<22}{:<22}{:>15.3}{area:>12.3}",
            format!("{:.4}", intervals.0),
            format!("{:.4}", forms.0.bounds()),
            intervals.0.wid() * intervals.1.wid(),
        );
        intervals = turn(intervals.0, intervals.1);
        forms = turn(forms.0, forms.1);
    }
    Ok(())
}
