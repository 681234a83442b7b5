//! Table 1 of Yushina, "Construction of a complex disc arithmetic system":
//! `cargo run --example yushina`.
//!
//! The integral of 2/(5 + 3 cos x) over one period is π. The poles are at π ± i ln 3.

use qi::{IntegralError, IntegralOptions, integrate_periodic, prelude::*};

#[verified]
fn f(x: f64) -> f64 {
    2.0 / (5.0 + 3.0 * x.cos())
}

/// The numbers of nodes and the radii that the paper prints.
const TABLE: [(u64, f64); 6] = [
    (10, 3.412e-3),
    (20, 1.549e-7),
    (30, 7.032e-12),
    (40, 3.235e-16),
    (50, 5.002e-18),
    (60, 5.096e-18),
];

fn main() -> Result<(), IntegralError> {
    let options = IntegralOptions::default();

    println!("In F80, on the strip |Im z| ≤ 1");
    println!("{:>5}  {:23}{:>11}{:>11}  contains π", "nodes", "centre", "radius", "paper's");
    for (nodes, in_the_paper) in TABLE {
        let row = integrate_periodic::<F80>(f, &options.strip(1.0).nodes(nodes))?;
        let (center, radius) = row.value.mid_rad();
        let contains_pi = Interval::pi().is_subset(&row.value);
        println!("{nodes:5}  {center:.21}{radius:>11.3e}{in_the_paper:>11.3e}  {contains_pi}");
    }

    let fine = integrate_periodic::<DoubleDouble>(f, &options)?;
    println!("\nIn DoubleDouble, which chose |Im z| ≤ {:.3} and {} nodes", fine.strip, fine.nodes);
    println!("{:.33}, of width {:.1e}", fine.value, fine.value.wid());

    println!("\nOn the strip |Im z| ≤ 1.1");
    match integrate_periodic::<F80>(f, &options.strip(1.1)) {
        Ok(integral) => println!("{}", integral.value),
        Err(refusal) => println!("{refusal}"),
    }
    Ok(())
}
