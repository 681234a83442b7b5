//! What cannot be enclosed is an error that names its cause and its place.

use std::{
    cell::Cell,
    fmt,
    panic::{self, AssertUnwindSafe},
    thread,
};

use num_traits::AsPrimitive;
use qi::{
    Binary, Constant, Real, Relation, Unary, Verdict,
    prelude::*,
    twin::{Cause, Twin},
};

use crate::arithmetics::{RUNNERS, assert_range};

#[test]
fn bits_are_refused_by_name_and_place() {
    let (line, error) = (line!(), qi::enclose(|x| x.to_bits(), iv!(1, 2)).unwrap_err());
    assert_eq!((error.place().file(), error.place().line()), (file!(), line));
    assert!(error.to_string().contains("`to_bits` cannot be enclosed"), "{error}");

    let single = |x: Real| AsPrimitive::<Twin<f32>>::as_(x).into();
    let third = |_| (Twin::<f32>::from(1_u8) / Twin::from(3_u8)).into();
    let printed = |x: Real| format!("{x}").trim_matches(['[', ']']).parse().unwrap_or(x);
    for runner in RUNNERS {
        let cause = |f: &dyn Fn(Real) -> Real| runner.cause(f, iv!(1, 2));
        assert_eq!(cause(&Real::next_up), Cause::Unsupported("`next_up`"));
        assert_eq!(cause(&single), Cause::Unsupported("a cast to `f32`"));
        assert_eq!(cause(&third), Cause::Unsupported("arithmetic in `f32`"));
        assert_eq!(cause(&printed), Cause::Unsupported("parsing a number after formatting one"));
    }
}

#[test]
fn a_refusal_on_any_path_counts_even_if_it_is_caught() {
    let caught = |x: Real| panic::catch_unwind(|| x.next_up()).unwrap_or(x);
    for runner in RUNNERS {
        for is_below in [false, true] {
            let f = |x: Real| if (x < real!(1.5)) == is_below { caught(x) } else { x };
            assert_eq!(runner.cause(f, iv!(1, 2)), Cause::Unsupported("`next_up`"));
        }
    }
}

#[test]
fn a_real_of_another_call_or_path_is_stale() {
    for earlier in RUNNERS {
        let kept = Cell::new(Real::default());
        earlier.bounds(|x| kept.replace(x), iv!(5));
        for runner in RUNNERS {
            assert_eq!(runner.cause(|x| x + kept.get(), iv!(1)), Cause::Stale);
            assert_eq!(runner.cause(|_| kept.get(), iv!(1)), Cause::Stale);
            assert_eq!(runner.cause(|x| Real::from(x < kept.get()), iv!(1)), Cause::Stale);
        }
        assert_eq!(qi::enclose(|x| x + kept.get(), 1.0).unwrap_err().cause(), &Cause::Stale);

        kept.take();
        let f = |x: Real| if x < real!(0.5) { kept.replace(x) } else { kept.replace(-x) };
        assert_eq!(earlier.cause(f, iv!(0, 1)), Cause::Stale);
    }
}

#[test]
fn a_rounded_double_does_not_get_into_an_enclosure() {
    let kept = Cell::new(Real::default());
    qi::enclose(|x| kept.set(x / Real::from(3)), 1.0).unwrap();
    assert_eq!(RUNNERS[0].cause(|x| x * kept.get(), iv!(1)), Cause::Stale);
}

#[test]
fn a_real_on_another_thread_is_stale() {
    let elsewhere = |x: Real| Real::from(thread::spawn(move || x > real!(0.0)).join().unwrap());
    let enclosed_elsewhere = |x: Real| {
        Real::from(thread::spawn(move || qi::enclose(|y| x + y, iv!(1)).is_ok()).join().unwrap())
    };
    for runner in RUNNERS {
        assert_eq!(runner.cause(elsewhere, iv!(1, 2)), Cause::Stale);
        assert_eq!(runner.cause(enclosed_elsewhere, iv!(1, 2)), Cause::Stale);
        assert!(runner.bounds(|x| x, iv!(1)).contains(1.0));
    }
}

#[test]
fn an_inner_call_has_reals_of_its_own() {
    let size = |x: Real| if x < real!(0.0) { -x } else { x };
    let f = |x: Real| {
        let outer = size(x);
        let inner = qi::enclose(size, Affine::from(iv!(-3, 1))).unwrap().bounds();
        outer + Real::exact(inner.sup().round())
    };
    assert_range(f, iv!(-1, 1), iv!(3, 4));
    // With reals for inputs, the running arithmetic goes on.
    assert_range(|x| qi::enclose(size, x).unwrap(), iv!(-2, 1), iv!(0, 2));

    for runner in RUNNERS {
        let captured = |x: Real| qi::enclose(|y| x + y, iv!(1)).map_or(x, |_| -x);
        assert_eq!(runner.cause(captured, iv!(1)), Cause::Stale);
    }
}

#[test]
fn an_inner_error_that_is_unwrapped_drops_no_path() {
    let f = |x: Real| match x < real!(0.0) {
        true => Real::from(qi::enclose(|y| y < real!(0.5), iv!(0, 1)).unwrap()),
        false => x,
    };
    assert!(RUNNERS.iter().all(|runner| runner.run(f, iv!(-1, 1)).is_err()));
}

#[test]
fn paths_that_differ_in_shape_name_the_comparison() {
    let (line, f) = (line!(), |x: Real| (x > real!(0.0)).then_some(x));
    let error = qi::enclose(f, iv!(-1, 1)).unwrap_err();
    assert_eq!((error.cause(), error.place().line()), (&Cause::Undecided, line));
}

#[test]
fn a_panic_on_every_path_keeps_its_message() {
    let f = |x: Real| if x < real!(0.5) { panic!("no way") } else { panic!("no {}", "way") };
    for runner in RUNNERS {
        assert_eq!(runner.cause(f, iv!(0, 1)), Cause::Panic(Some("no way".into())));
    }
}

#[test]
fn endless_and_countless_paths_run_out_of_budget() {
    let endless = |mut x: Real| {
        while x > real!(0.0) {
            x -= Real::from(1);
        }
        x
    };
    let countless =
        |x: Real| (1..60).map(|k| Real::from((x * Real::from(k)).sin() > real!(0.0))).sum();
    let caught = |x: Real| panic::catch_unwind(AssertUnwindSafe(|| endless(x))).unwrap_or(x);
    for runner in [&RUNNERS[0], &RUNNERS[2]] {
        assert_eq!(runner.cause(endless, iv!(0, 1e300)), Cause::Budget);
        assert_eq!(runner.cause(caught, iv!(0, 1e300)), Cause::Budget);
        assert_eq!(runner.cause(countless, iv!(0, 100)), Cause::Budget);
    }
}

#[test]
fn a_recursion_that_misses_its_end_stops_before_the_stack_does() {
    fn factorial(n: Real) -> Real {
        if n == real!(0.0) { real!(1.0) } else { n * factorial(n - Real::from(1)) }
    }
    for runner in RUNNERS {
        assert_eq!(runner.cause(|x| factorial(x / real!(0.1 as Real)), iv!(0.3)), Cause::Budget);
    }
}

/// So does a loop over a `HashMap`, which has another order in each run.
#[test]
fn a_run_that_compares_other_numbers_is_an_error() {
    for runner in RUNNERS.iter().filter(|runner| !runner.name.contains("Disc")) {
        let is_reversed = Cell::new(false);
        let f = |[x, y]: [Real; 2]| {
            let order = if is_reversed.replace(!is_reversed.get()) { [y, x] } else { [x, y] };
            order.into_iter().map(|z| Real::from(z < real!(0.5))).sum()
        };
        let error = runner.precisely(&f, [iv!(0, 1), iv!(0, 2)]).unwrap_err();
        assert_eq!(error.cause(), &Cause::Unrepeatable, "{}", runner.name);
    }
}

#[verified]
mod hidden {
    pub struct Key(pub f64);

    impl PartialEq for Key {
        fn eq(&self, other: &Self) -> bool {
            self.0 == other.0
        }
    }

    impl Eq for Key {}

    pub struct Table(pub std::collections::BTreeMap<u8, Key>);

    pub fn table(x: f64) -> Table {
        Table([(0, Key(if x > 0.5 { x } else { -x }))].into())
    }
}

#[test]
fn reals_that_a_result_hides_are_stale() {
    assert_eq!(hidden::table(1.0).0.len(), 1);
    let error = qi::enclose(hidden::verified::table, iv!(0, 1)).err().unwrap();
    assert_eq!(error.cause(), &Cause::Stale);
}

/// Intervals that claim to take a mebibyte each.
#[derive(Clone, Debug)]
struct Heavy(Interval);

qi::impl_operators!(Heavy);

impl Arithmetic for Heavy {
    fn constant(value: &Constant) -> Self {
        Self(Interval::constant(value))
    }

    fn unary(&self, f: Unary) -> Self {
        Self(self.0.unary(f))
    }

    fn binary(&self, f: Binary, y: &Self) -> Self {
        Self(self.0.binary(f, &y.0))
    }

    fn compare(&self, relation: Relation, other: &Self) -> Verdict {
        self.0.compare(relation, &other.0)
    }

    fn select(&self, relation: Relation, other: &Self, then: Self, otherwise: Self) -> Self {
        Self(self.0.select(relation, &other.0, then.0, otherwise.0))
    }

    fn __bytes(&self) -> usize {
        1 << 20
    }
}

impl fmt::Display for Heavy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[test]
fn a_path_ends_at_a_gibibyte() {
    let run = |steps| qi::enclose(|x| (0..steps).fold(x, |y, _| y + x), Heavy(iv!(1)));
    assert_eq!(run(1100).unwrap_err().cause(), &Cause::Memory);
    assert_eq!(run(1000).unwrap().0, iv!(1001));
}
