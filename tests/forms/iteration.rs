//! Many symbols: long iterations, reduction, long sums, and threads.

use std::collections::HashSet;

use qi::prelude::*;

use crate::{for_both_forms, input, interval, workloads::henon};

fn henon_width<E: Enclosure<Backend = f64>>(
    radius: f64,
    steps: usize,
    tidy: impl Fn(&mut E, &mut E),
) -> f64 {
    let (mut x, mut y) = (input::<E>(-radius, radius), input::<E>(-radius, radius));
    for _ in 0..steps {
        (x, y) = henon(x, y);
        tidy(&mut x, &mut y);
    }
    x.bounds().wid()
}

/// kv 0.4.61 gives 1.565e-10 with all symbols, and 1.712e-10 with this reduction.
#[test]
fn the_henon_map_is_as_tight_as_in_kv() {
    assert!(henon_width::<Affine>(1e-5, 1000, |_, _| {}) <= 1.565e-10 * 1.01);
    let reduced = henon_width::<Affine>(1e-5, 1000, |x, y| {
        if x.symbol_count() > 50 {
            Affine::reduce([&mut *x, &mut *y], 40);
            assert!(
                x.terms().chain(y.terms()).map(|term| term.0).collect::<HashSet<_>>().len() <= 40
            );
        }
    });
    assert!(reduced <= 1.712e-10, "{reduced:e}");
}

#[test]
fn promotion_keeps_second_order_after_the_inputs_are_gone() {
    let run = |promote: bool| {
        let mut x = input::<QAffine>(0.9, 1.1).exp();
        QAffine::reduce([&mut x], 0, 1);
        assert_eq!((x.input_count(), x.remainder_count()), (0, 1));
        if promote {
            QAffine::promote([&mut x]);
            assert_eq!((x.input_count(), x.remainder_count()), (1, 0));
        }
        (x.ln().exp() - x).bounds().wid()
    };
    assert!(run(true) < run(false) / 10.0);
}

#[test]
fn a_reduced_quadratic_iteration_keeps_its_size() {
    let width = henon_width::<QAffine>(1e-5, 300, |x, y| {
        if x.remainder_count() > 6 {
            QAffine::reduce([&mut *x, &mut *y], 6, 4);
            QAffine::promote([&mut *x, &mut *y]);
        }
        assert!(x.input_count() <= 12 && x.remainder_count() <= 6);
    });
    assert!(width < henon_width::<Affine>(1e-5, 300, |_, _| {}) * 1.05, "{width:e}");
}

#[test]
fn reduction_keeps_the_symbols_that_correlate() {
    let shared = input::<Affine>(-1.0, 1.0);
    let noise = || (0..10).map(|_| input::<Affine>(-2.0, 2.0)).sum::<Affine>();
    let mut forms = [&shared + noise(), &shared + noise()];
    let before = forms[0].bounds();
    Affine::reduce(&mut forms, 3);
    assert_eq!((forms[0].symbol_count(), forms[0].bounds()), (2, before));
    assert!((&forms[0] - &forms[1]).bounds().wid() < 80.001);
    assert!((&forms[0] - shared).bounds().wid() < 40.001);
}

#[test]
fn a_quadratic_form_takes_a_hundred_inputs_and_degrades_past_its_limit() {
    let width = |n: usize| {
        let mean = (0..n).map(|_| input::<QAffine>(0.99, 1.01)).sum::<QAffine>() / n as f64;
        let zero = (&mean + 1.0) * (&mean - 1.0) - mean.sqr() + 1.0;
        assert!(zero.bounds().contains(0.0) && zero.input_count() == n);
        zero.bounds().wid()
    };
    assert!(width(100) < 1e-13);
    assert!(width(1500) < 5e-4);
}

for_both_forms!(long_sums_keep_every_symbol, threads_never_share_a_symbol);

fn long_sums_keep_every_symbol<E: Enclosure<Backend = f64>>() {
    let terms: Vec<E> = (0..10_000).map(|_| input(0.0, 1.0)).collect();
    let forward = terms.iter().cloned().reduce(|sum, term| sum + term).unwrap();
    let backward: E = terms.into_iter().rev().sum();
    assert_eq!(forward.bounds(), interval(0.0, 10_000.0));
    assert!((forward - backward).bounds().wid() < 1e-9);
}

fn threads_never_share_a_symbol<E: Enclosure<Backend = f64> + Send>() {
    let make = || (0..5000).map(|_| input::<E>(-1.0, 1.0)).sum::<E>();
    let [first, second] = [make; 2].map(std::thread::spawn).map(|thread| thread.join().unwrap());
    // Any shared symbol would cancel. The block of this thread is older than theirs.
    let difference = first - second;
    assert_eq!(difference.bounds(), interval(-10_000.0, 10_000.0));
    let square = difference.sqr();
    assert_eq!((square.clone() - square).bounds(), Interval::ZERO);
}
