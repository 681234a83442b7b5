//! A loop that converges has an end, although its exit stays undecided.

use qi::prelude::*;

use crate::{harness::interval, oracle::Real};

#[verified]
fn kepler(m: f64) -> f64 {
    let mut x = m;
    loop {
        let step = (x - 0.3 * x.sin() - m) / (1.0 - 0.3 * x.cos());
        x -= step;
        if step.abs() < 1e-12 {
            return x;
        }
    }
}

#[verified]
fn kepler_by_residual(m: f64) -> f64 {
    let mut x = m;
    while (x - 0.3 * x.sin() - m).abs() > 1e-12 {
        x = x - (x - 0.3 * x.sin() - m) / (1.0 - 0.3 * x.cos());
    }
    x
}

#[verified]
fn kepler_by_late_step(m: f64) -> f64 {
    let (mut x, f) = (m, |x: f64| x - 0.3 * x.sin() - m);
    let mut step;
    loop {
        step = f(x) / (1.0 - 0.3 * x.cos());
        x -= step;
        if step.abs() < 1e-12 {
            break;
        }
    }
    x + 0.0 * step
}

#[verified]
fn fixed_point(m: f64) -> f64 {
    let (mut x, mut previous) = (m, 0.0);
    while (x - previous).abs() > 1e-13 {
        previous = x;
        x = m + 0.3 * x.sin();
    }
    x
}

#[verified]
fn heron(a: f64) -> f64 {
    let mut x = a + 1.0;
    loop {
        let y = 0.5 * (x + a / x);
        if (y - x).abs() < 1e-17 {
            break y;
        }
        x = y;
    }
}

#[verified]
fn heron_with_limit(a: f64) -> f64 {
    let mut x = a + 1.0;
    for _ in 0..1000 {
        let y = 0.5 * (x + a / x);
        if (y - x).abs() < 1e-17 {
            return y;
        }
        x = y;
    }
    x
}

#[verified]
fn heron_with_counter(a: f64) -> f64 {
    let (mut x, mut turns) = (a + 1.0, 0);
    while (x * x - a).abs() > 1e-15 && turns < 50 {
        x = 0.5 * (x + a / x);
        turns += 1;
    }
    x
}

/// Where the circle of radius `2r` meets the parabola `y = x²`.
#[verified]
fn newton_in_the_plane(r: f64) -> f64 {
    let mut p = [1.2, 1.5];
    loop {
        let (f, g) = (p[0] * p[0] + p[1] * p[1] - 4.0 * r * r, p[0] * p[0] - p[1]);
        let det = -2.0 * p[0] - 4.0 * p[0] * p[1];
        let step = [(-f - 2.0 * p[1] * g) / det, 2.0 * p[0] * (g - f) / det];
        for i in 0..2 {
            p[i] -= step[i];
        }
        if step[0].abs() + step[1].abs() < 1e-12 {
            return p[0];
        }
    }
}

#[verified]
fn bisection(a: f64) -> f64 {
    let (mut lo, mut hi) = (0.0, 2.0);
    while hi - lo > 1e-5 {
        let middle = 0.5 * (lo + hi);
        if middle * middle < a {
            lo = middle;
        } else {
            hi = middle;
        }
    }
    lo
}

/// Each result holds the true ones, and is at most so many times as wide as they are apart.
macro_rules! converges {
    ($($test:ident: $f:ident $factor:literal;)*) => {$(
        #[test]
        fn $test() {
            let truths = [1.0, 1.0003, 1.0007, 1.001].map(|m| $f(Real::exact(m)));
            let (m, spread) = (Interval::new(1.0, 1.001).unwrap(), $f(1.001) - $f(1.0));
            for y in [$f(Affine::from(m)).bounds(), $f(QAffine::from(m)).bounds()] {
                assert!(truths.iter().all(|truth| truth.is_in(&y)), "{y}");
                assert!(y.wid() <= $factor * spread, "{y}");
            }
            let y = $f(m);
            assert!(truths.iter().all(|truth| truth.is_in(&y)), "{y}");
        }
    )*};
}

converges! {
    newton_until_the_step_is_small: kepler 2.0;
    newton_until_the_residual_is_small: kepler_by_residual 2.0;
    newton_with_a_variable_that_starts_unset: kepler_by_late_step 2.0;
    iteration_with_a_previous_value: fixed_point 2.0;
    heron_below_the_rounding_error: heron 2.0;
    heron_with_a_high_limit: heron_with_limit 2.0;
    heron_with_a_low_limit: heron_with_counter 2.0;
    newton_in_two_variables: newton_in_the_plane 2.0;
    bisection_to_a_width: bisection 2.0;
}

#[verified]
fn counted(mut x: f64) -> f64 {
    let mut turns = 0_u64;
    while x > 1.0 {
        x /= 2.0;
        turns += 1;
    }
    turns as f64
}

#[verified]
fn bump(count: &mut f64) {
    *count += 1.0;
}

#[verified]
fn counted_out_of_sight(mut x: f64) -> f64 {
    let (mut a, mut b) = (0.0, 0.0);
    let count = if true { &mut a } else { &mut b };
    while x > 1.0 {
        x /= 2.0;
        bump(count);
    }
    *count
}

#[verified]
fn counted_by_a_closure(mut x: f64) -> f64 {
    let mut count = 0.0;
    let mut bump = || count += 1.0;
    while x > 1.0 {
        x /= 2.0;
        bump();
    }
    count
}

#[verified]
fn drift(x: f64) -> f64 {
    let mut y = 0.0;
    for _ in 0..1000 {
        if x > y.min(0.5) {
            return 0.0;
        }
        y += 1.0;
    }
    y
}

#[test]
fn no_part_of_the_state_is_overlooked() {
    let ray = interval("[0, inf]");
    for y in [
        counted(ray),
        counted_out_of_sight(ray),
        counted_by_a_closure(ray),
        drift(interval("[-1, 1]")),
    ] {
        assert!(y.contains(0.0) && y.contains(1000.0), "{y}");
    }
}

#[verified]
fn chaos(mut x: f64) -> f64 {
    let mut turns = 0_u64;
    while x < 0.999 {
        x = 3.9 * x * (1.0 - x) + 0.001 * x.sin();
        turns += 1;
    }
    x + turns as f64
}

#[verified]
fn never_ends(x: f64) -> f64 {
    let mut y = x;
    if x > 0.25 {
        while y < 5.0 {
            y = (y * y).sin() + x;
        }
    }
    y
}

#[test]
fn a_runaway_loop_ends_at_the_budget() {
    fn check<E: Enclosure<Backend = f64>>() {
        let x = || E::from(interval("[0.2, 0.3]"));
        assert!(chaos(x()).bounds().is_entire());
        assert!(never_ends(x()).bounds().contains(0.2));
    }
    check::<Affine>();
    check::<QAffine>();
}

#[verified]
fn last_but_one(mut t: f64, top: f64) -> f64 {
    let (mut y, mut last) = (0.0, 0.0);
    let mut run = || loop {
        if t > 1.0 {
            return;
        }
        last = y;
        y = (y + 1.0).min(top);
        t *= 2.0;
    };
    run();
    last
}

#[test]
fn what_a_closure_leaves_behind_is_state() {
    for top in (1..40).map(f64::from) {
        assert!(last_but_one(interval("[0, 1]"), Interval::exact(top)).contains(top), "{top}");
    }
}

#[verified]
fn fibonacci(n: f64) -> f64 {
    if n == 0.0 || n == 1.0 { 1.0 } else { fibonacci(n - 1.0) + fibonacci(n - 2.0) }
}

#[test]
fn a_recursion_that_misses_its_end_stops_before_the_stack_does() {
    assert!(fibonacci(interval("[0.3]") / interval("[0.1]")).is_entire());
    assert_eq!(fibonacci(interval("[3]")), interval("[3]"));
}

#[test]
fn a_long_format_has_fewer_turns() {
    #[verified]
    fn sum_up_to(x: f64, limit: f64) -> f64 {
        let mut y = 0.0;
        if x > 0.25 {
            while y < limit {
                y += 1.0;
            }
        }
        y
    }

    let (x, limit) = (interval("[0.2, 0.3]"), interval("[30000]"));
    assert_eq!(sum_up_to(x, limit), interval("[0, 30000]"));
    assert!(
        sum_up_to::<Interval<BigFloat<qi::typenum::U256>>>(x.convert(), limit.convert())
            .is_entire()
    );
}
