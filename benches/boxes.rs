//! `Graph::enclose_boxes` on one thread beside single calls: `cargo bench --bench boxes`.

#[allow(dead_code, reason = "each benchmark uses a part")]
mod timing;
#[path = "../examples/workloads/mod.rs"]
mod workloads;

use std::hint::black_box;

use qi::{Expr, Graph, prelude::*};
use timing::nanoseconds;
use workloads::{WORKLOADS, grid};

/// The boxes that are timed at once: 64² or 16³.
const COUNT: usize = 4096;

#[verified]
fn wave(x: f64, y: f64) -> f64 {
    (0.1 * x).exp() * y.sin() + (x * y + 1.0).sqrt()
}

#[verified]
fn kinked(x: f64, y: f64) -> f64 {
    if x < y { (x - 1.0).abs() * y } else { x * x / (y + 2.0) }
}

trait Function {
    fn call<E: Arithmetic>(&self, input: impl Fn(usize) -> E) -> E;
}

impl Function for workloads::Workload {
    fn call<E: Arithmetic>(&self, input: impl Fn(usize) -> E) -> E {
        self.evaluate(input)
    }
}

enum Other {
    Wave,
    Kinked,
}

impl Function for Other {
    fn call<E: Arithmetic>(&self, input: impl Fn(usize) -> E) -> E {
        match self {
            Self::Wave => wave(input(0), input(1)),
            Self::Kinked => kinked(input(0), input(1)),
        }
    }
}

/// Prints the ns for a box, how many times as fast as a single call that is, and the largest ratio of
/// their widths.
fn compare<E: Enclosure<Backend = f64>>(f: &impl Function, region: &[Interval]) {
    let graph = Graph::trace(|x: &[Expr]| f.call(|i| x[i].clone()), region);
    let sides = grid(region, 1 << (COUNT.ilog2() as usize / region.len()), 0..COUNT);
    let together = || graph.enclose_boxes::<E>(black_box(&sides)).expect("whole boxes");
    let alone = || -> Vec<Interval> {
        black_box(&sides).chunks(region.len()).map(|x| f.call(|i| E::from(x[i])).bounds()).collect()
    };
    let [time, single] = [nanoseconds(together), nanoseconds(alone)];
    let ratios = together().into_iter().zip(alone()).map(|(y, single)| y.wid() / single.wid());
    print!(
        "{:>10.1}{:>6.1}{:>7.3}",
        time / COUNT as f64,
        single / time,
        ratios.fold(0.0, f64::max)
    );
}

fn row(name: &str, f: &impl Function, region: &[Interval]) {
    print!("{name:<26}");
    compare::<Interval>(f, region);
    compare::<Affine>(f, region);
    compare::<QAffine>(f, region);
    println!();
}

fn main() {
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().expect("a thread");
    one_thread.install(|| {
        let legend = "ns a box, gain, width";
        println!("{legend:<26}{:>23}{:>23}{:>23}", "Interval", "Affine", "QAffine");
        for workload in &WORKLOADS[2..] {
            row(&format!("W{}", workload.number), workload, &workload.input_box());
        }
        row("exp, sin and sqrt", &Other::Wave, &[iv!(0, 4); 2]);
        row("a branch and abs", &Other::Kinked, &[iv!(0, 4); 2]);
    });
}
