//! Hosts that get floating point wrong: one with a faulty C library, and one that rounds twice.

#![allow(unsafe_code, reason = "the test takes the place of a C function")]

mod oracle;

use std::{
    hint::black_box,
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
};

use oracle::Real;
use qi::{Binary, Unary, prelude::*};

static CALLS: AtomicUsize = AtomicUsize::new(0);

/// What this program is linked with in place of the C library's function. It rounds twice, loses the
/// sign of an underflow, and is off in the ninth digit.
#[unsafe(no_mangle)]
extern "C" fn fma(a: f64, b: f64, c: f64) -> f64 {
    CALLS.fetch_add(1, Relaxed);
    a * b * (1.0 + 1e-9) + c
}

fn assert_tight<B: RoundingBackend>(name: &str, found: Interval<B>, truth: Real) {
    assert!(truth.is_in(&found), "{name}: {found} without {truth}");
    let allowed = truth.abs() * Real::power_of_two(-49) + Real::power_of_two(-1070);
    assert!(Real::of(&found.wid()) <= allowed, "{name}: {found} is wide");
}

const NUMBERS: [f64; 6] = [0.1, -0.7, 1.3, 3.0, 1e-60, 37.5];

fn basic_operations<B: RoundingBackend>() {
    for (a, b) in NUMBERS.into_iter().flat_map(|a| NUMBERS.map(|b| (a, b))) {
        let ([x, y], [r, s]) = ([a, b].map(Interval::<B>::exact), [a, b].map(Real::exact));
        assert_tight("product", &x * &y, &r * &s);
        assert_tight("quotient", &x / &y, &r / &s);
        assert_tight("mul_add", x.mul_add(y.clone(), y), &r * &s + &s);
        assert_tight("root", x.abs().sqrt(), r.abs().sqrt());
        for n in [2, 3, -2] {
            assert_tight("power", x.powi(n), r.powi(n));
        }
        let form = QAffine::<B>::exact(a) * QAffine::exact(b);
        assert!((r * s).is_in(&form.bounds()), "{a}·{b} is not in {form}");
    }
}

fn elementary_functions() {
    use Unary::*;
    let functions = [
        Cbrt, Exp, Exp2, Exp10, ExpM1, Ln, Log2, Log10, Ln1p, Sin, Cos, Tan, Asin, Acos, Atan,
        Sinh, Cosh, Tanh, Asinh, Acosh, Atanh,
    ];
    for a in NUMBERS {
        let (x, r) = (Interval::<f64>::exact(a), Real::exact(a));
        for f in functions.into_iter().filter(|&f| r.unary(f).is_defined()) {
            assert_tight(&format!("{f:?} of {a}"), x.unary(f), r.unary(f));
        }
        for f in [Binary::Powf, Binary::Atan2, Binary::Hypot] {
            let found = x.abs().binary(f, &Interval::exact(1.7));
            assert_tight(&format!("{f:?} of {a}"), found, r.abs().binary(f, &Real::exact(1.7)));
        }
    }
    // A high power, and a peak so far out that only the signs of sine and cosine find it.
    assert_tight("power", Interval::<f64>::exact(1.01).powi(2000), Real::exact(1.01).powi(2000));
    let far = |lo: f64| Interval::new(lo, lo + 0.5).unwrap().sin();
    assert!(far(1e10 + 2.0).sup() == 1.0 && far(1e10).sup() < 0.0);
}

/// One test, because the first operation of a process goes its own way.
#[test]
fn no_bound_rests_on_the_linked_fma() {
    let tiny = Interval::<f64>::exact(black_box(1e-200));
    assert_eq!(tiny * tiny, Interval::new(0.0, 5e-324).unwrap());
    basic_operations::<f64>();
    basic_operations::<DoubleDouble>();
    assert_eq!(CALLS.load(Relaxed), 0);

    elementary_functions();
    // Only an unoptimised build tries the function out, and finds it wanting.
    assert!(cfg!(debug_assertions) || CALLS.load(Relaxed) == 0);
    if cfg!(all(target_arch = "x86_64", not(target_feature = "fma"))) {
        assert_ne!(black_box(2.0_f64).mul_add(3.0, 0.0), 6.0, "the faulty function is not linked");
    }
}

#[test]
#[cfg(target_arch = "x86_64")]
fn x86_without_sse2_is_refused() {
    let errors_with = |feature: &str| {
        let guard = concat!(env!("CARGO_MANIFEST_DIR"), "/qi-core/src/backend/target.rs");
        let output = std::process::Command::new("rustc")
            .args([guard, "--crate-type=lib", "--emit=metadata", "-C", feature])
            .args(["--out-dir", env!("CARGO_TARGET_TMPDIR")])
            .output()
            .unwrap();
        (!output.status.success()).then(|| String::from_utf8(output.stderr).unwrap())
    };
    assert_eq!(errors_with("target-feature=+sse2"), None);
    assert!(errors_with("target-feature=-sse2").unwrap().contains("rounds doubles twice"));
}
