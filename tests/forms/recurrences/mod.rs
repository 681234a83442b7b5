//! Loops in which values meet again and again stay at their true width.

mod system;

use std::{cell::Cell, collections::HashSet};

use proptest::prelude::*;
use qi::{Symbol, prelude::*, typenum::U256};
use system::{System, stable_system, unit_roundoff};

use crate::{
    for_both_forms, input, interval,
    oracle::Real,
    seeded::check,
    workloads::recurrences::{filter, rotation},
};

const STEPS: usize = 5000;
const ROTATION: [[f64; 2]; 2] = [[0.6, -0.8], [0.8, 0.6]];
const FILTER: [[f64; 3]; 2] = [[1.8, -0.9, 0.1], [1.0, 0.0, 0.0]];

trait Form: Enclosure {
    fn cut<'a>(forms: impl IntoIterator<Item = &'a mut Self>, symbols: usize)
    where
        Self: 'a;
    /// Those that `cut` counts.
    fn symbols(&self) -> Vec<Symbol>;
}

impl<B: RoundingBackend> Form for Affine<B> {
    fn cut<'a>(forms: impl IntoIterator<Item = &'a mut Self>, symbols: usize) {
        Self::reduce(forms, symbols);
    }

    fn symbols(&self) -> Vec<Symbol> {
        self.terms().map(|term| term.0).collect()
    }
}

impl<B: RoundingBackend> Form for QAffine<B> {
    fn cut<'a>(forms: impl IntoIterator<Item = &'a mut Self>, symbols: usize) {
        Self::reduce(forms, usize::MAX, symbols);
    }

    fn symbols(&self) -> Vec<Symbol> {
        self.remainder_terms().map(|term| term.0).collect()
    }
}

fn box_and_point<B: RoundingBackend>() -> [Interval<B>; 2] {
    ["[0.999, 1.001]", "[1, 1]"].map(|text| text.parse().expect("an interval"))
}

/// The greatest excess of the rotation and the filter, from a box and from a point.
fn excess_of_both<E: Form>(steps: usize, tidy: impl Fn(&mut E, &mut E)) -> f64 {
    let (turned, smoothed) =
        (System::new(&ROTATION).solution(steps), System::new(&FILTER).solution(steps));
    let excesses = box_and_point().map(|x| {
        let first = turned.excess(&[x.clone(), x.clone()], &rotation(&x, steps, &tidy));
        let start = [Interval::ZERO, Interval::ZERO, x.clone()];
        first.max(smoothed.excess(&start, &filter(&x, steps, &tidy)))
    });
    excesses[0].max(excesses[1])
}

for_both_forms!(
    a_rotation_and_a_filter_keep_their_true_width,
    reduction_keeps_their_true_width,
    random_stable_recurrences_keep_their_true_width,
    reduction_keeps_the_true_width_of_random_stable_recurrences,
    every_way_to_write_a_step_keeps_the_true_width,
    small_steps_around_a_large_offset_keep_the_true_width,
    the_scale_does_not_matter,
    a_state_may_decay_to_underflow,
    an_error_cannot_hide_beside_an_operand_that_has_none,
    nonlinear_loops_from_points_stay_narrow,
    a_stable_loop_sheds_its_old_symbols,
    a_loop_without_feedback_gathers_no_symbols,
);

fn a_rotation_and_a_filter_keep_their_true_width<E: Form>() {
    for steps in [50, 100, 500, STEPS] {
        assert!(excess_of_both::<E>(steps, |_, _| {}) < 2e-11, "{steps}");
    }
}

fn reduction_keeps_their_true_width<E: Form>() {
    for limit in [3, 20] {
        let excess = excess_of_both::<E>(STEPS, |x, y| {
            E::cut([&mut *x, &mut *y], limit);
            assert!(
                HashSet::<Symbol>::from_iter([x.symbols(), y.symbols()].concat()).len() <= limit
            );
        });
        assert!(excess < 1e-10, "{limit}: {excess:e}");
    }
}

/// The widths are at the rounding level of the format. Intervals lose 29 digits in 200 turns.
#[test]
fn a_rotation_and_a_filter_keep_their_true_width_in_every_format() {
    fn test<E: Form>() {
        let steps = 200;
        let limit = 200.0 * steps as f64 * unit_roundoff::<E>();
        assert!(excess_of_both::<E>(steps, |_, _| {}) < limit);
        assert!(excess_of_both::<E>(steps, |x, y| E::cut([x, y], 6)) < limit);
    }
    test::<Affine<F80>>();
    test::<QAffine<F80>>();
    test::<Affine<DoubleDouble>>();
    test::<QAffine<DoubleDouble>>();
    test::<Affine<BigFloat<U256>>>();
    test::<QAffine<BigFloat<U256>>>();
}

/// `steps` gets the order of the system. Intervals explode within a few dozen.
fn check_random_systems<E: Form<Backend = f64>>(
    steps: impl Fn(usize) -> usize,
    tidy: impl Fn(&mut [E]),
) {
    let side = (-2.0..2.0, 0.0..0.01).prop_map(|(c, r): (f64, f64)| interval(c - r, c + r));
    let sides = prop::collection::vec(side, 9);
    check(6, (stable_system(), sides, any::<bool>()), |(system, mut start, from_points)| {
        start.truncate(system.order() + 1);
        if from_points {
            start.iter_mut().for_each(|side| *side = interval(side.inf(), side.inf()));
        }
        let steps = steps(system.order());
        let excess = system.solution(steps).excess(&start, &system.run(&start, steps, &tidy));
        prop_assert!(excess < 1e-9, "{excess:e}");
        Ok(())
    });
}

/// Where nothing decays, the time grows with the square of the steps and the cube of the order.
fn random_stable_recurrences_keep_their_true_width<E: Form<Backend = f64>>() {
    check_random_systems::<E>(|order| (STEPS * 8 / order.pow(3)).max(150), |_| {});
}

fn reduction_keeps_the_true_width_of_random_stable_recurrences<E: Form<Backend = f64>>() {
    check_random_systems::<E>(
        |order| STEPS * 4 / order.pow(2),
        |x| {
            let limit = 3 * x.len();
            E::cut(x, limit);
        },
    );
}

#[verified]
fn written_in_many_ways(way: usize, x: f64, y: f64) -> (f64, f64) {
    match way {
        0 => ((3.0 * x - 4.0 * y) / 5.0 + 0.3, (4.0 * x + 3.0 * y) / 5.0),
        1 => (x.mul_add(0.6, y.mul_add(-0.8, 0.3)), x.mul_add(0.8, y * 0.6)),
        2 => (0.3 + -(0.8 * y + -x * 0.6), -(-0.8 * x - y * 0.6)),
        3 => ([0.6 * x, -0.8 * y, 0.3].into_iter().sum(), [0.8 * x, 0.6 * y].into_iter().sum()),
        4 => (x - (1.0 - 0.6) * x - y / 1.25 + 0.3, x * 0.64f64.sqrt() + y * (0.7 - 0.1)),
        _ => {
            // Three shears.
            let x = x - 0.5 * y;
            let y = y + 0.8 * x;
            ((x - 0.5 * y + 0.3).max(-9.0), y.clamp(-9.0, 9.0))
        }
    }
}

fn every_way_to_write_a_step_keeps_the_true_width<E: Form<Backend = f64>>() {
    let solution = System::new(&[[0.6, -0.8, 0.3], [0.8, 0.6, 0.0]]).solution(500);
    for (way, side) in (0..6).flat_map(|way| box_and_point().map(|side| (way, side))) {
        let start = (E::from(side), E::from(side));
        let (x, _) = (0..500).fold(start, |(x, y), _| written_in_many_ways(way, x, y));
        assert!(solution.excess(&[side, side, interval(1.0, 1.0)], &x) < 1e-11, "{way}: {side}");
    }
}

/// A plain `f64` is the double that it holds. These are decimals of six places too.
#[test]
fn operators_with_doubles_keep_the_true_width() {
    let solution = System::new(&[[1.875, -0.953125, 0.125], [1.0, 0.0, 0.0]]).solution(STEPS);
    for side in box_and_point::<f64>() {
        let (u, mut a, mut b) = (Affine::from(side), Affine::exact(0.0), Affine::exact(0.0));
        for _ in 0..STEPS {
            b *= -0.953125;
            b += &u / 8.0 + 1.875 * &a;
            std::mem::swap(&mut a, &mut b);
        }
        assert!(solution.excess(&[Interval::ZERO, Interval::ZERO, side], &a) < 1e-11);
    }
}

fn small_steps_around_a_large_offset_keep_the_true_width<E: Form<Backend = f64>>() {
    #[verified]
    fn spring(x: f64, v: f64) -> (f64, f64) {
        let v = v - 0.02 * (x - 100.0);
        (x + 0.02 * v, v)
    }
    let solution = System::new(&[[0.9996, 0.02, 0.04], [-0.02, 1.0, 2.0]]).solution(STEPS);
    for side in box_and_point() {
        let start = (E::from(side + 100.0), E::from(side));
        let (x, _) = (0..STEPS).fold(start, |(x, v), _| spring(x, v));
        assert!(solution.excess(&[side + 100.0, side, interval(1.0, 1.0)], &x) < 1e-9);
    }
}

fn the_scale_does_not_matter<E: Form<Backend = f64>>() {
    let (system, steps) = (System::new(&ROTATION), 400);
    let solution = system.solution(steps);
    for scale in [1e-290, 1e-160, 1e160, 1e307] {
        for start in box_and_point().map(|side| [side * scale; 2]) {
            for limit in [4, usize::MAX] {
                let x: E = system.run(&start, steps, |x| E::cut(x, limit));
                assert!(solution.excess(&start, &x) < 1e-11 * scale, "{scale:e}, {limit}");
            }
        }
    }
}

fn a_state_may_decay_to_underflow<E: Form<Backend = f64>>() {
    let system = System::new(&[[0.54, -0.54], [0.54, 0.54]]);
    let solution = system.solution(2000);
    for start in box_and_point().map(|side| [side * 1e-270; 2]) {
        let x: E = system.run(&start, 2000, |_| {});
        assert!(solution.excess(&start, &x) < 1e-303 && x.symbols().len() < 200);
    }
}

/// `y` is the result of a product, so its whole error has a symbol. Only `x` has a private one.
fn an_error_cannot_hide_beside_an_operand_that_has_none<E: Form<Backend = f64>>() {
    #[verified]
    fn step(x: f64, y: f64, gain: f64) -> (f64, f64) {
        (1.8 * x - y + 0.1, gain * x)
    }
    let gain = E::from("[0.9, 0.9]".parse::<Interval>().unwrap());
    let start = (E::exact(0.0), E::exact(0.0));
    let x = (0..1000).fold(start, |(x, y), _| step(x, y, gain.clone())).0.bounds();
    assert!(x.contains(1.0) && x.wid() < 1e-11, "{x}");
}

fn nonlinear_loops_from_points_stay_narrow<E: Form<Backend = f64>>() {
    #[verified]
    fn step(kind: usize, x: f64, y: f64) -> (f64, f64) {
        match kind {
            0 => (3.2 * x * (1.0 - x), y),
            1 => (1.8 * x - 0.9 * y - 0.01 * x * x + 0.1, x),
            2 => (x + 0.3 * (y - 0.3 * x.sin()), y - 0.3 * x.sin()),
            3 => (x * x.sqrt() / y, x),
            _ => ((x + 1.0) / y, x),
        }
    }
    fn run<E: Arithmetic>(kind: usize) -> E {
        (0..300).fold((E::exact(0.375), E::exact(0.5)), |(x, y), _| step(kind, x, y)).0
    }
    for kind in 0..5 {
        let x = run::<E>(kind).bounds();
        assert!(run::<Real>(kind).is_in(&x) && x.wid() < 1e-10, "{kind}: {x}");
    }
}

fn a_stable_loop_sheds_its_old_symbols<E: Form<Backend = f64>>() {
    for side in box_and_point() {
        let most = Cell::new(0);
        filter::<E>(&side, STEPS, |a, _| most.set(most.get().max(a.symbols().len())));
        assert!(most.get() < 200, "{most:?}");
    }
}

fn a_loop_without_feedback_gathers_no_symbols<E: Form<Backend = f64>>() {
    #[verified]
    fn step(u: f64, x: f64, t: f64) -> (f64, f64) {
        (0.9999 * x + 0.0001 * u, t + 0.1)
    }
    let (u, start) = (input::<E>(0.999, 1.001), (input::<E>(0.0, 1.0), E::exact(0.0)));
    let (x, t) = (0..STEPS).fold(start, |(x, t), _| step(u.clone(), x, t));
    assert!(x.symbols().len() <= 2 && t.symbols().is_empty(), "{x}; {t}");
}
