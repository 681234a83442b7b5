//! Reading the exact value of a number of any format.

use qi::{Round, RoundingBackend};

/// Doubles `d` and exponents `n` such that the finite number `x` is exactly the sum of the `d·2ⁿ`.
pub fn words<B: RoundingBackend>(x: &B) -> Vec<(f64, i32)> {
    assert!(x.is_finite(), "{x:?} is not a real number");
    let leading = |x: &B| x.to_f64(if *x < B::ZERO { Round::Up } else { Round::Down });
    let is_huge = |x: &B| leading(&x.mul_near(&B::from_f64(0.5))).abs() == f64::MAX;
    let (mut rest, mut unit, mut words) = (x.clone(), 0, Vec::new());
    while rest != B::ZERO {
        let word = leading(&rest);
        if word == 0.0 || (word.abs() == f64::MAX && is_huge(&rest)) {
            // Steps that double in length, as long as they stay outside the range of doubles.
            let mut step = if word == 0.0 { 512 } else { -512 };
            let mut factor = B::from_f64(2f64.powi(step));
            loop {
                (rest, unit) = (rest.mul_near(&factor), unit - step);
                (factor, step) = (factor.mul_near(&factor), 2 * step);
                let next = rest.mul_near(&factor);
                if next == B::ZERO
                    || !(if word == 0.0 { leading(&next) == 0.0 } else { is_huge(&next) })
                {
                    break;
                }
            }
        } else {
            words.push((word, unit));
            rest = rest.sub_near(&B::from_f64(word));
        }
    }
    words
}
