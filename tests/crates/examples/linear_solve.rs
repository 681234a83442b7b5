//! The node voltages of a resistor bridge whose parts are known to 1%, by nalgebra's own LU solver:
//! `cargo run -p qi-crates --example linear_solve`.

use nalgebra::{Matrix3, RealField, Vector3};
use qi::{prelude::*, twin::EncloseError};

/// Ordinary generic code. One ampere flows into the first node, and each `g` is a conductance.
fn voltages<T: RealField + Copy>([g0, g1, g2, g3, g4]: [T; 5]) -> Option<[T; 3]> {
    #[rustfmt::skip]
    let conductance = Matrix3::new(
        g0 + g1, -g0,          -g1,
        -g0,     g0 + g2 + g3, -g2,
        -g1,     -g2,          g1 + g2 + g4,
    );
    conductance.lu().solve(&Vector3::x()).map(Into::into)
}

/// Prints bounds on the voltage across the bridge.
fn report<E: Enclosure<Backend = f64>>(
    name: &str,
    parts: [Interval; 5],
) -> Result<(), EncloseError> {
    let across = qi::enclose(|g| voltages(g).map(|[_, a, b]| a - b), parts.map(E::from))?;
    match across {
        Some(across) => println!("{name:<9}{:.5}", across.bounds()),
        None => println!("{name:<9}singular"),
    }
    Ok(())
}

fn main() -> Result<(), EncloseError> {
    let nominal = [3.0, 2.0, 1.0, 4.0, 5.0];
    if let Some([_, a, b]) = voltages(nominal) {
        println!("{:<9}{:.5}", "nominal", a - b);
    }
    let parts = nominal.map(|g| g * iv!(0.99, 1.01));
    report::<Interval>("Interval", parts)?;
    report::<Affine>("Affine", parts)?;
    report::<QAffine>("QAffine", parts)
}
