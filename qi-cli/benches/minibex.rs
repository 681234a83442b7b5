//! The command on the Minibex files under `QI_TEST_DATA`, beside the times of Ibex 2.9.1:
//! `cargo bench -p qi-cli`. Each time is that of a whole process.

#[path = "../../benches/timing/mod.rs"]
mod timing;

use std::{path::Path, process::Command};

/// The milliseconds that Ibex took with its best settings, on a machine where the yardstick took
/// this many nanoseconds.
const YARDSTICK: f64 = 1.28;
const SYSTEMS: [(&str, f64); 14] = [
    ("Bellido", 2100.0),
    ("Bratu-0030", 200.0),
    ("Brown-05", 100.0),
    ("BroydenBanded-020", 25.0),
    ("BroydenTri-0030", 35.0),
    ("Caprasse", 310.0),
    ("DiscreteBoundary-0040", 28.0),
    ("EQCombustion", 88.0),
    ("Eco9", 3700.0),
    ("Kin1", 210.0),
    ("Redeco8", 1400.0),
    ("Trigexp1-030", 33.0),
    ("Troesch10", 2.5),
    ("yamamura8a", 580.0),
];
const ESAKI: [(&str, f64); 2] = [("esaki-10", 2000.0), ("esaki-12", 14900.0)];
const MINIMA: [(&str, f64); 6] = [
    ("beale", 14.0),
    ("griewank10", 41.0),
    ("michalewicz-10", 280.0),
    ("rosenbrock10", 200.0),
    ("shekel-5", 130.0),
    ("sixhumcamelback", 12.0),
];

fn milliseconds(verb: &str, file: &Path, threads: &str) -> f64 {
    let mut command = Command::new(env!("CARGO_BIN_EXE_qi"));
    command.args([verb, "--json", "--threads", threads]).arg(file);
    let solve = || assert!(command.output().unwrap().status.success(), "{file:?} is not solved");
    timing::nanoseconds(solve) / 1e6
}

fn main() {
    let folder = std::env::var("QI_TEST_DATA").expect("QI_TEST_DATA names the folder of test data");
    let yardstick = timing::yardstick();
    println!("one dependent fused multiply-add: {yardstick:.2} ns");
    println!("{:24}{:>12}{:>10}{:>10}{:>12}", "ms", "Ibex, scaled", "qi", "ratio", "2 threads");
    for (verb, problems) in [("roots", &SYSTEMS[..]), ("roots", &ESAKI), ("minimize", &MINIMA)] {
        let mut product = 1.0;
        for (name, ibex) in problems {
            let file = Path::new(&folder).join(format!("minibex/{verb}/{name}.bch"));
            let [one, two] = ["1", "2"].map(|threads| milliseconds(verb, &file, threads));
            let ibex = ibex * yardstick / YARDSTICK;
            println!("{name:24}{ibex:12.1}{one:10.1}{:10.1}{two:12.1}", ibex / one);
            product *= ibex / one;
        }
        println!("{:46}{:10.1}\n", "geometric mean", product.powf(1.0 / problems.len() as f64));
    }
}
