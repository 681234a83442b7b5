//! Two linear recurrences on which intervals explode. Each calls `tidy` on its state after a step.

use qi::prelude::*;

#[verified]
fn rotate(x: f64, y: f64) -> (f64, f64) {
    (0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y)
}

#[verified]
fn smooth(u: f64, a: f64, b: f64) -> (f64, f64) {
    (0.1 * u + 1.8 * a - 0.9 * b, a)
}

/// The abscissa of a point of `start × start`, after so many turns by the same angle.
pub fn rotation<E: Enclosure>(
    start: &Interval<E::Backend>,
    steps: usize,
    tidy: impl Fn(&mut E, &mut E),
) -> E {
    let (mut x, mut y) = (E::from(start.clone()), E::from(start.clone()));
    for _ in 0..steps {
        (x, y) = rotate(x, y);
        tidy(&mut x, &mut y);
    }
    x
}

/// The output of a low-pass filter of second order, which starts at rest under a constant input.
pub fn filter<E: Enclosure>(
    input: &Interval<E::Backend>,
    steps: usize,
    tidy: impl Fn(&mut E, &mut E),
) -> E {
    let (u, mut a, mut b) = (E::from(input.clone()), E::exact(0.0), E::exact(0.0));
    for _ in 0..steps {
        (a, b) = smooth(u.clone(), a, b);
        tidy(&mut a, &mut b);
    }
    a
}
