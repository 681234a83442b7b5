//! The cost of disc operations and of integrals: `cargo bench --bench discs`.

mod timing;

use std::hint::black_box;

use qi::{Complex, DiscProduct, Expr, IntegralOptions, prelude::*, typenum::U256};

#[verified]
fn arctangent(x: f64) -> f64 {
    4.0 / (1.0 + x * x)
}

#[verified]
fn oscillation(x: f64) -> f64 {
    (x + x.exp()).sin()
}

#[verified]
fn kink(x: f64) -> f64 {
    (x - 0.3).abs()
}

#[verified]
fn root(x: f64) -> f64 {
    x.sqrt()
}

#[verified]
fn yushina(x: f64) -> f64 {
    2.0 / (5.0 + 3.0 * x.cos())
}

fn operation(name: &str, f: impl Fn(&Disc, &Disc) -> Disc) {
    let discs: Vec<Disc> = (1..=64)
        .map(|k| Disc::new(Complex::from_polar(0.5 + f64::from(k) / 32.0, f64::from(k)), 1e-3))
        .collect::<Result<_, _>>()
        .expect("finite discs");
    let all = timing::nanoseconds(|| {
        for pair in black_box(&discs).windows(2) {
            black_box(f(&pair[0], &pair[1]));
        }
    });
    println!("{name:16}{:8.1} ns", all / 63.0);
}

/// The first call also computes the rules, which later calls find ready.
fn report<B: RoundingBackend>(name: &str, integrate: impl Fn() -> (Interval<B>, u64)) {
    let start = std::time::Instant::now();
    let (value, evaluations) = integrate();
    let (first, later) =
        (start.elapsed().as_secs_f64() * 1e3, timing::nanoseconds(integrate) / 1e6);
    println!("{name:40}{:>10.1e}{evaluations:13}{first:10.3}{later:10.3}", value.wid());
}

fn integral<B: RoundingBackend>(name: &str, f: fn(Expr) -> Expr, to: f64, tolerance: f64) {
    let options = IntegralOptions::default().tolerance(tolerance);
    report::<B>(name, || {
        let integral = qi::integrate_with(f, B::ZERO, B::from_f64(to), &options).expect("bounded");
        assert!(integral.tolerance_met);
        (integral.value, integral.evaluations)
    });
}

fn main() {
    operation("sum", |z, w| z + w);
    operation("Taylor product", |z, w| z.mul_with(w, DiscProduct::Taylor));
    operation("optimal product", |z, w| z * w);
    operation("minimal product", |z, w| z.mul_with(w, DiscProduct::Minimal));
    operation("recip", |z, _| z.recip());
    operation("sqrt", |z, _| z.sqrt());
    operation("exp", |z, _| z.exp());
    operation("ln", |z, _| z.ln());
    operation("sin", |z, _| z.sin());

    println!("\n{:40}{:>10}{:>13}{:>10}{:>10}", "", "width", "evaluations", "first ms", "later ms");
    integral::<f64>("4/(1 + x²) to 1e-12", arctangent, 1.0, 1e-12);
    integral::<f64>("sin(x + exp x) to 1e-10", oscillation, 8.0, 1e-10);
    integral::<f64>("|x - 0.3| to 1e-12", kink, 1.0, 1e-12);
    integral::<f64>("sqrt x to 1e-12", root, 1.0, 1e-12);
    integral::<f64>("sqrt x, no tolerance", root, 1.0, 0.0);
    integral::<DoubleDouble>("4/(1 + x²), DoubleDouble", arctangent, 1.0, 0.0);
    integral::<DoubleDouble>("sin(x + exp x), DoubleDouble", oscillation, 8.0, 0.0);
    integral::<BigFloat<U256>>("4/(1 + x²), BigFloat<U256>", arctangent, 1.0, 0.0);
    report("2/(5 + 3 cos x), periodic, F80", || {
        let integral = qi::integrate_periodic::<F80>(yushina, &IntegralOptions::default());
        integral.map(|integral| (integral.value, integral.evaluations)).expect("analytic")
    });
    println!("\none dependent fused multiply-add: {:.2} ns", timing::yardstick());
}
