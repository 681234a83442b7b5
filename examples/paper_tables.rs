//! Tables 1 and 3 to 10 of Nakayama's thesis on quadratic affine arithmetic, computed again.
//!
//! Run it with `cargo run --release --example paper_tables`. Add `-- --all` for the affine rows of
//! table 10, which take millions of boxes.

#[path = "../benches/timing/mod.rs"]
#[allow(dead_code)]
mod timing;
mod workloads;

use std::{hint::black_box, process::ExitCode, time::Instant};

use qi::{Expr, Graph, QuadraticMethod, Unary, prelude::*};
use timing::nanoseconds;
use workloads::{
    WORKLOADS, Workload,
    chosen::{BestAffine, Chosen, Method3, StandardAffine},
    grid, termwise_range,
};

const STANDARD: &str = "Affine, standard product";
const BEST: &str = "Affine, best product";
/// So few stay on one thread.
const BOXES_AT_ONCE: usize = 256;

fn print_range(name: &str, range: Interval, time: f64) {
    println!(
        "  {name:<32}{:<42}{:>12.5e}{:>12.2} µs",
        format!("{range:.8e}"),
        range.wid(),
        time / 1e3
    );
}

fn reciprocal_methods() {
    use QuadraticMethod::*;
    println!("Table 1: the form of 1/x on [1.25, 2], bounded term by term: range, width, time");
    let x = QAffine::from(WORKLOADS[0].input_box()[0]);
    for (name, method) in [
        ("method 1-1", ChebyshevBySolving),
        ("method 1-2", ChebyshevByFormula),
        ("method 2, 1 step", Remez { max_iterations: 1, tolerance: 0.0 }),
        ("method 2, 10 steps or 1e-10", Remez { max_iterations: 10, tolerance: 1e-10 }),
        ("method 2, 20 steps or 1e-16", Remez { max_iterations: 20, tolerance: 1e-16 }),
        ("method 3", Taylor),
        ("default (closed form)", Auto),
    ] {
        let reciprocal = || black_box(&x).unary_with(Unary::Recip, method);
        print_range(name, termwise_range(&reciprocal()), nanoseconds(reciprocal));
    }
}

fn ranges(table: u8, workload: &Workload) {
    fn row<E: Enclosure<Backend = f64>>(name: &str, workload: &Workload) {
        let inputs = workload.input_box();
        let bounds = || workload.bounds::<E>(black_box(&inputs));
        print_range(name, bounds(), nanoseconds(bounds));
    }
    println!("\nTable {table}: {}, whose range is {}", workload.formula, workload.true_range);
    row::<StandardAffine>(STANDARD, workload);
    row::<BestAffine>(BEST, workload);
    row::<Affine>("Affine", workload);
    row::<QAffine>("QAffine", workload);
}

/// Whether the hull of the bounds is at most `width` wide, with each input cut into `cuts` parts.
fn suffices<E: Enclosure<Backend = f64>>(graph: &Graph, cuts: usize, width: f64) -> bool {
    let (count, mut hull) = (cuts.pow(graph.region().len() as u32), Interval::EMPTY);
    (0..count).step_by(BOXES_AT_ONCE).all(|first| {
        let sides = grid(graph.region(), cuts, first..count.min(first + BOXES_AT_ONCE));
        let bounds = graph.enclose_boxes::<E>(&sides).expect("whole boxes");
        hull = bounds.iter().fold(hull, |hull, y| hull.hull(y));
        hull.wid() <= width
    })
}

fn print_boxes<E: Enclosure<Backend = f64>>(name: &str, workload: &Workload, width: f64) {
    let inputs = workload.input_box();
    let graph = Graph::trace(|x: &[Expr]| workload.evaluate(|i| x[i].clone()), &inputs[..]);
    for cuts in 1..=2000 {
        let start = Instant::now();
        if suffices::<E>(&graph, cuts, width) {
            let once = start.elapsed().as_secs_f64();
            let again = || suffices::<E>(black_box(&graph), cuts, width);
            let time = if once < 0.01 { nanoseconds(again) / 1e3 } else { once * 1e6 };
            let boxes = format!("{cuts}{} boxes", ["", "²", "³"][inputs.len() - 1]);
            return println!("  {name:<32}{boxes:>12}{time:>16.1} µs");
        }
    }
    println!("  {name:<32}not with 2000 cuts");
}

fn boxes(table: u8, workload: &Workload, width: f64, with_affine: bool) {
    println!("\nTable {table}: boxes and time for a width of {width:.3e} on {}", workload.formula);
    if with_affine {
        print_boxes::<StandardAffine>(STANDARD, workload, width);
        print_boxes::<BestAffine>(BEST, workload, width);
        print_boxes::<Affine>("Affine", workload, width);
    } else {
        println!("  {:<32}run with --all", "Affine");
    }
    print_boxes::<Chosen<Method3>>("QAffine, method 3", workload, width);
    print_boxes::<QAffine>("QAffine", workload, width);
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let Some(unknown) = arguments.iter().find(|argument| *argument != "--all") {
        eprintln!("unknown argument {unknown:?}; the only one is --all");
        return ExitCode::FAILURE;
    }
    let quadratic_width =
        |workload: &Workload| workload.bounds::<QAffine>(&workload.input_box()).wid();
    reciprocal_methods();
    ranges(3, &WORKLOADS[2]);
    ranges(4, &WORKLOADS[3]);
    boxes(5, &WORKLOADS[3], quadratic_width(&WORKLOADS[3]), true);
    ranges(6, &WORKLOADS[4]);
    boxes(7, &WORKLOADS[4], quadratic_width(&WORKLOADS[4]), true);
    boxes(8, &WORKLOADS[5], 2e-15, true);
    boxes(9, &WORKLOADS[6], 1e-6, true);
    boxes(10, &WORKLOADS[7], 60.0, !arguments.is_empty());
    ExitCode::SUCCESS
}
