//! Exact algorithms on decimal input, in plain doubles and with zero rewriting.

mod algorithms;

use algorithms::{Gcd, RealRoots};
use qi::{Unsettled, stabilize};

fn main() -> Result<(), Unsettled> {
    println!("gcd of (x - 0.1)(x - 0.2)(x - 0.3) and (x - 0.1)(x - 0.3)(x + 0.7)");
    let gcd = Gcd(&["1", "-0.6", "0.11", "-0.006"], &["1", "0.3", "-0.25", "0.021"]);
    let settled = stabilize(&gcd, 3)?;
    println!("  f64:        {:?}", gcd.compute::<f64>());
    println!("  stabilised: {:?}, from {} bits on", settled.answer, settled.precision);

    let polynomials: [(&str, &[&str]); 2] = [
        ("(x - 0.1)^2 (x - 0.3)", &["1", "-0.5", "0.07", "-0.003"]),
        ("(x - 1)^2 - 1e-40", &["1", "-2", "0.9999999999999999999999999999999999999999"]),
    ];
    for (name, coefficients) in polynomials {
        println!("distinct real roots of {name}");
        let count = RealRoots(coefficients);
        let settled = stabilize(&count, 3)?;
        println!("  f64:        {}", count.compute::<f64>());
        println!("  stabilised: {}, from {} bits on", settled.answer, settled.precision);
    }
    Ok(())
}
