//! Where the space station is after one orbit, if its mean motion is uncertain:
//! `cargo run --release -p qi-crates --example satellite`.
//!
//! The propagator is the crate sgp4, unedited. Its twin comes from one line, which the build script
//! writes since it knows the path: `qi::verified_module!(pub mod twin = "…/sgp4/src/lib.rs");`.

use std::error::Error;

use qi::{MeanValue, TaylorForm, prelude::*};

include!(concat!(env!("OUT_DIR"), "/sgp4.rs"));

const FIRST: &[u8] = b"1 25544U 98067A   20194.88612269 -.00002218  00000-0 -31515-4 0  9992";
const SECOND: &[u8] = b"2 25544  51.6461 221.2784 0001413  89.1723 280.4612 15.49507896236008";
/// In revolutions a day, as the second line has it.
const MEAN_MOTION: f64 = 15.49507896;
const MINUTES: i32 = 93;

/// The position in km, by the original or by its twin.
macro_rules! position {
    ($sgp4:ident, $mean_motion:expr) => {{
        let mut elements = $sgp4::Elements::from_tle(None, FIRST, SECOND).expect("valid lines");
        elements.mean_motion = $mean_motion;
        let constants = $sgp4::Constants::from_elements(&elements).expect("a valid orbit");
        let time = $sgp4::MinutesSinceEpoch(MINUTES.into());
        constants.propagate(time).map(|prediction| prediction.position).ok()
    }};
}

fn print_row(name: &str, widths: [f64; 3]) {
    let [x, y, z] = widths;
    println!("  {name:<24}{x:>13.5e}{y:>13.5e}{z:>13.5e}");
}

/// Prints the widths of the proven bounds in the arithmetic `E`.
fn report<E: Enclosure>(name: &str, mean_motion: Interval) {
    let mean_motion = E::from(mean_motion.convert());
    match qi::enclose(|[n]| position!(twin, n), [mean_motion]) {
        Ok(Some(position)) => print_row(
            name,
            position.map(|x| {
                let bounds = x.bounds();
                (bounds.clone() - bounds).convert::<f64>().sup()
            }),
        ),
        Ok(None) => println!("  {name:<24}the orbit has decayed"),
        Err(error) => println!("  {name:<24}{error}"),
    }
}

/// The spread of the original over a thousand points. The true widths are about this, or more.
fn sampled(mean_motion: Interval) -> Option<[f64; 3]> {
    let mut hull = [Interval::EMPTY; 3];
    for i in 0..=1000 {
        let n = mean_motion.inf() + mean_motion.wid() * f64::from(i) / 1000.0;
        for (hull, x) in hull.iter_mut().zip(position!(sgp4, n)?) {
            *hull = hull.hull(&Interval::exact(x));
        }
    }
    Some(hull.map(|x| x.wid()))
}

fn main() -> Result<(), Box<dyn Error>> {
    let nominal = position!(sgp4, MEAN_MOTION).ok_or("the orbit has decayed")?;
    println!(
        "After {MINUTES} minutes, the position is {nominal:.3?} km. Widths of x, y and z in km:"
    );
    for radius in [0.0, 1e-6, 1e-3] {
        let n = Interval::new(MEAN_MOTION - radius, MEAN_MOTION + radius)?;
        println!("\nMean motion ± {radius:e} revolutions a day");
        print_row("sampled, no proof", sampled(n).ok_or("the orbit has decayed")?);
        report::<Interval>("Interval", n);
        report::<Decorated>("Decorated", n);
        report::<Affine>("Affine", n);
        report::<QAffine>("QAffine", n);
        report::<MeanValue>("MeanValue", n);
        report::<TaylorForm>("TaylorForm", n);
        report::<Interval<DoubleDouble>>("Interval<DoubleDouble>", n);
        report::<Affine<DoubleDouble>>("Affine<DoubleDouble>", n);
    }
    Ok(())
}
