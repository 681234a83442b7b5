//! What the macro adds to branches and loops: an end for those that converge, joins and sorting.

use qi::{prelude::*, twin::Cause};

#[verified]
mod solve {
    pub fn kepler(m: f64) -> f64 {
        let mut x = m;
        loop {
            let step = (x - 0.3 * x.sin() - m) / (1.0 - 0.3 * x.cos());
            x -= step;
            if step.abs() < 1e-12 {
                return x;
            }
        }
    }

    pub fn kepler_with_limit(m: f64) -> f64 {
        let mut x = m;
        for _ in 0..1000 {
            let step = (x - 0.3 * x.sin() - m) / (1.0 - 0.3 * x.cos());
            x -= step;
            if step.abs() < 1e-12 {
                break;
            }
        }
        x
    }

    fn newton(f: impl Fn(f64) -> (f64, f64), start: f64) -> f64 {
        let (mut x, mut previous) = (start, start + 1.0);
        let mut slope;
        while (x - previous).abs() > 1e-13 {
            let value;
            (value, slope) = f(x);
            previous = x;
            x -= value / slope;
        }
        x
    }

    pub fn cube_root(a: f64) -> f64 {
        newton(|x| (x * x * x - a, 3.0 * x * x), a)
    }

    struct Iteration {
        x: [f64; 1],
        target: f64,
    }

    impl Iteration {
        fn residual(&self) -> f64 {
            self.x[0] - 0.5 * self.x[0].cos() - self.target
        }

        fn run(&mut self) {
            while self.residual().abs() > 1e-14 {
                self.x[0] -= self.residual() / (1.0 + 0.5 * self.x[0].sin());
            }
        }
    }

    pub fn in_a_struct(target: f64) -> f64 {
        let mut iteration = Iteration { x: [target], target };
        iteration.run();
        iteration.x[0]
    }

    struct Counter(f64);

    impl Counter {
        fn bump(&mut self) {
            self.0 += 1.0;
        }
    }

    /// Only `x` settles. A bound that overlooked the rest of the state would miss the late exits.
    pub fn hidden_state(limit: f64) -> f64 {
        let (mut x, mut counter) = (0.0, Counter(0.0));
        while x * 0.0 + counter.0 < limit {
            x *= 0.5;
            counter.bump();
        }
        counter.0
    }

    pub fn counted(limit: f64) -> f64 {
        let (mut x, mut turns) = (0.0, 0);
        while x + f64::from(turns) < limit {
            x *= 0.5;
            turns += 1;
        }
        f64::from(turns)
    }

    pub fn destructured(mut x: f64) -> f64 {
        let mut turns;
        Counter(turns) = Counter(0.0);
        while x > 1.0 {
            x *= 0.5;
            turns += 1.0;
        }
        turns
    }

    pub fn through_a_closure(limit: f64) -> f64 {
        let (mut x, mut turns) = (0.0, 0.0);
        let mut next = || {
            turns += 1.0;
            turns
        };
        while x * 0.0 + next() < limit {
            x *= 0.5;
        }
        next()
    }

    #[allow(clippy::needless_range_loop, reason = "the stores go through an index")]
    pub fn rectified(values: &mut [f64]) -> f64 {
        let mut total = 0.0;
        for i in 0..values.len() {
            if values[i] < 0.0 {
                values[i] = 0.0;
            }
            total += if values[i] > 1.0 { 1.0 } else { values[i] };
        }
        total
    }

    pub fn median(mut values: Vec<f64>) -> f64 {
        values.sort_by(|a, b| a.partial_cmp(b).unwrap());
        values[values.len() / 2]
    }
}

#[test]
fn a_loop_that_converges_ends_near_the_true_width() {
    fn check<E: Enclosure<Backend = f64>>((plain, twin): crate::modules::Both) {
        let y = qi::enclose(twin, E::from(iv!(1, 1.001))).unwrap().bounds();
        let samples = [1.0, 1.0003, 1.001].map(plain);
        assert!(samples.iter().all(|x| y.inf() - 1e-15 <= *x && *x <= y.sup() + 1e-15), "{y}");
        assert!(y.wid() < 2.0 * (samples[2] - samples[0]), "{y}");
    }
    use crate::modules::both;
    for functions in [
        both!(solve::kepler),
        both!(solve::kepler_with_limit),
        both!(solve::cube_root),
        both!(solve::in_a_struct),
    ] {
        check::<Affine>(functions);
        check::<QAffine>(functions);
    }
}

#[test]
fn state_that_the_loop_does_not_assign_is_not_overlooked() {
    use crate::modules::both;
    for (plain, twin) in
        [both!(solve::hidden_state), both!(solve::counted), both!(solve::through_a_closure)]
    {
        let far = qi::enclose(twin, iv!(0.5, 1000.5)).unwrap_err();
        assert_eq!(far.cause(), &Cause::Budget);
        let near = qi::enclose(twin, iv!(0.5, 20.5)).unwrap();
        assert_eq!([near.inf(), near.sup()], [0.5, 20.5].map(plain));
    }
}

#[test]
fn a_variable_that_a_pattern_has_assigned_is_state() {
    let y = qi::enclose(solve::verified::destructured, iv!(0, 1e300));
    assert_eq!(y.unwrap_err().cause(), &Cause::Budget);
    assert_eq!(
        qi::enclose(solve::verified::destructured, iv!(8)),
        Ok(Interval::exact(solve::destructured(8.0)))
    );
}

#[test]
fn many_simple_choices_do_not_multiply_the_paths() {
    let total = qi::enclose(|mut x| solve::verified::rectified(&mut x), vec![iv!(-1, 2); 50]);
    assert_eq!(total, Ok(iv!(0, 50)));
    assert_eq!(solve::rectified(&mut [-1.0, 0.5, 2.0]), 1.5);
}

#[test]
fn sorting_needs_no_fork() {
    assert_eq!(qi::enclose(solve::verified::median, vec![iv!(0.1); 40]), Ok(iv!(0.1)));
    assert_eq!(
        qi::enclose(solve::verified::median, vec![iv!(5, 9), iv!(0, 6), iv!(1, 7)]),
        Ok(iv!(1, 7))
    );
    assert_eq!(
        qi::enclose(solve::verified::median, vec![3.0, 1.0, 2.0]),
        Ok(solve::median(vec![3.0, 1.0, 2.0]))
    );
}
