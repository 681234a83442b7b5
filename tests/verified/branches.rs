//! Undecided conditions cover every path, drop the continuity record, and end within a budget.

use qi::prelude::*;

use crate::harness::interval;

fn decorated(text: &str) -> Decorated {
    interval(text).into()
}

#[verified]
fn by_value(x: f64) -> f64 {
    if x > 1.0 { x - 1.0 } else { x }
}

#[verified]
fn by_return(x: f64) -> f64 {
    if x > 1.0 {
        return x - 1.0;
    }
    x
}

#[verified]
fn by_assignment(mut x: f64) -> f64 {
    if x > 1.0 {
        x -= 1.0;
    }
    x
}

#[verified]
fn by_flag(x: f64) -> f64 {
    let is_over = x > 1.0;
    x - f64::from(is_over)
}

#[verified]
fn by_loop(mut x: f64) -> f64 {
    while x > 1.0 {
        x -= 1.0;
    }
    x
}

#[verified]
fn by_reference(x: &mut f64) {
    match *x {
        y if y > 1.0 => *x = y - 1.0,
        _ => {}
    }
}

fn wrap_in_every_way<E: Enclosure<Backend = f64>>(x: &str) -> [E; 6] {
    let (x, mut y) = (|| E::from(interval(x)), E::from(interval(x)));
    by_reference(&mut y);
    [by_value(x()), by_return(x()), by_assignment(x()), by_flag(x()), by_loop(x()), y]
}

#[test]
fn no_branch_is_chosen_silently() {
    fn check<E: Enclosure<Backend = f64>>(keeps_record: bool) {
        for y in wrap_in_every_way::<E>("[0.9, 1.1]") {
            assert!(interval("[0, 1]").is_subset(&y.bounds()), "{y}");
            assert!(y.bounds().is_subset(&interval("[-0.11, 1.11]")), "{y}");
            assert!(!keeps_record || y.decoration() == Decoration::Def, "{y}");
        }
        // Only a stored `bool` does not narrow what it was computed from.
        let [a, b, c, _, d, e] = wrap_in_every_way::<E>("[0.9, 1.1]");
        assert!([a, b, c, d].iter().all(|y| y.bounds() == interval("[0, 1]")));
        assert!(e.bounds().is_subset(&interval("[0, 1.11]")), "{e}");
        for y in wrap_in_every_way::<E>("[1.25, 1.5]") {
            assert_eq!(y.bounds(), interval("[0.25, 0.5]"));
            assert!(!keeps_record || y.decoration() == Decoration::Com, "{y}");
        }
    }
    check::<Interval>(false);
    check::<Decorated>(true);
    check::<Affine>(true);
}

#[verified]
fn clamped(x: f64) -> f64 {
    x.clamp(2.0, 3.0)
}

#[test]
fn a_branch_hidden_in_a_method_is_covered() {
    assert_eq!(clamped(interval("[-4, 4]")), interval("[2, 3]"));
    assert_eq!(clamped(QAffine::from(interval("[-4, 4]"))).bounds(), interval("[2, 3]"));
}

#[verified]
fn region(x: f64, y: f64) -> f64 {
    if x > 0.0 && y > 0.0 {
        1.0
    } else if !(x > -5.0 || y == 7.0) {
        2.0
    } else {
        3.0
    }
}

#[test]
fn connectives_follow_only_possible_outcomes() {
    for (x, y, expected) in [
        ("[-1, 1]", "[1, 2]", "[1, 3]"),
        ("[-1, 1]", "[-2, -1]", "[3, 3]"),
        ("[-6, -4]", "[0, 1]", "[2, 3]"),
        ("[-6, -4]", "[7, 7]", "[3, 3]"),
        ("[-7, -6]", "[0, 1]", "[2, 2]"),
    ] {
        assert_eq!(region(interval(x), interval(y)), interval(expected), "{x} {y}");
    }
}

/// It could not be run twice, and need not be.
#[verified]
fn relations(mut next: impl FnMut() -> f64) -> [f64; 6] {
    [
        if next() < 0.0 { 1.0 } else { 0.0 },
        if next() <= 0.0 { 1.0 } else { 0.0 },
        if next() > 0.0 { 1.0 } else { 0.0 },
        if next() >= 0.0 { 1.0 } else { 0.0 },
        if next() == 0.0 { 1.0 } else { 0.0 },
        if next() != 0.0 { 1.0 } else { 0.0 },
    ]
}

#[test]
fn a_choice_between_formulas_follows_each_relation() {
    for x in [-1.0, 0.0, 1.0, f64::NAN] {
        let truth = [x < 0.0, x <= 0.0, x > 0.0, x >= 0.0, x == 0.0, x != 0.0].map(f64::from);
        assert_eq!(relations(|| x), truth);
        assert!(
            x.is_nan() || relations(|| Interval::<f64>::exact(x)) == truth.map(Interval::exact)
        );
    }
    let expected = ["[0]", "[0, 1]", "[0, 1]", "[1]", "[0, 1]", "[0, 1]"];
    assert_eq!(relations(|| interval("[0, 1]")), expected.map(interval));
    let partly_defined = relations(|| decorated("[-1, 1]").sqrt() + 1.0);
    assert!(partly_defined.iter().all(|y| y.decoration() == Decoration::Trv));
}

#[verified]
fn is_small(x: f64) -> bool {
    x.sqrt() < 10.0
}

#[verified]
fn constant_where_defined(x: f64) -> f64 {
    if is_small(x) { 1.0 } else { 2.0 }
}

#[test]
fn a_condition_that_may_be_undefined_marks_the_result() {
    let y = constant_where_defined(decorated("[-1, 1]"));
    assert_eq!((y.bounds(), y.decoration()), (interval("[1, 1]"), Decoration::Trv));
    assert_eq!(constant_where_defined(decorated("[1, 2]")).decoration(), Decoration::Com);
}

#[derive(Clone, Copy)]
struct Gain(f64);

#[verified]
fn with_own_type(gain: Gain, x: f64) -> f64 {
    if is_small(x) { gain.0 } else { 2.0 }
}

#[verified]
fn run_once(mut next: impl FnMut() -> f64) -> f64 {
    if is_small(next()) { 1.0 } else { 2.0 }
}

#[verified]
fn write_once(mut next: impl FnMut() -> f64, out: &mut [f64]) {
    out[0] = if is_small(next()) { 1.0 } else { 2.0 };
}

#[test]
fn the_choice_of_a_callee_is_kept_whatever_the_caller_takes() {
    assert_eq!(with_own_type(Gain(1.0), interval("[0, 1000]")), interval("[1, 2]"));
    for (x, decoration) in [("[-1, 1]", Decoration::Trv), ("[1, 2]", Decoration::Com)] {
        assert_eq!(with_own_type(Gain(1.0), decorated(x)).decoration(), decoration);
        assert_eq!(run_once(|| decorated(x)).decoration(), decoration);
        let mut out = [decorated("[0]")];
        write_once(|| decorated(x), &mut out);
        assert_eq!((out[0].bounds(), out[0].decoration()), (interval("[1]"), decoration));
    }
}

#[test]
#[should_panic(expected = "can be run twice")]
fn a_function_that_runs_once_never_guesses() {
    run_once(|| interval("[0, 1000]"));
}

#[test]
#[should_panic(expected = "depends on a comparison that the input does not decide")]
fn an_undecided_bool_is_never_guessed() {
    is_small(interval("[0, 1000]"));
}

#[verified]
fn asserted(x: f64) -> f64 {
    assert!(x > 0.0, "x must be positive");
    x + 1.0
}

#[verified]
fn asserted_in_one_arm(x: f64) -> f64 {
    if x < 0.0 { asserted(-1.0) } else { 5.0 }
}

#[test]
fn a_path_that_panics_is_outside_the_domain() {
    let y = asserted(decorated("[-1, 1]"));
    assert_eq!((y.bounds(), y.decoration()), (interval("[1, 2]"), Decoration::Trv));
    let y = asserted_in_one_arm(decorated("[-1, 1]"));
    assert_eq!((y.bounds(), y.decoration()), (interval("[5, 5]"), Decoration::Trv));
}

#[test]
#[should_panic(expected = "x must be positive")]
fn an_assertion_that_fails_everywhere_panics() {
    asserted(interval("[-2, -1]"));
}

#[verified]
fn halved(x: f64) -> f64 {
    if x > 1.0 { halved(x / 2.0) } else { x }
}

#[verified]
fn branching(x: f64) -> f64 {
    if x < 1.0 { x } else { branching(x - 1.0) + branching(x - 2.0) }
}

#[verified]
fn stuck(x: f64) -> f64 {
    let mut y = 0.0;
    if x > 0.0 {
        while y < 1.0 {
            y *= 2.0;
        }
    }
    y
}

#[verified]
fn positives(values: &[f64]) -> f64 {
    values.iter().filter(|&&x| x > 0.0).count() as f64
}

#[test]
fn what_cannot_be_decided_ends_with_the_whole_line() {
    let (ray, unit) = (decorated("[0, inf]"), decorated("[-1, 1]"));
    for y in [halved(ray), branching(ray), stuck(unit), positives(&[unit; 40])] {
        assert!(y.bounds().is_entire() && y.decoration() == Decoration::Trv, "{y}");
    }
    // The budget is whole again for the next call.
    assert_eq!(halved(interval("[3, 5]")), interval("[0.5, 1]"));
    assert_eq!(positives(&[unit; 10]).bounds(), interval("[0, 10]"));
    assert_eq!(by_loop(interval("[0, 100]")), interval("[0, 1]"));
    assert_eq!(by_loop(ray).bounds(), interval("[0, 1]"));
}

#[verified]
fn stored_in_elements(x: &[f64], rectified: &mut [f64], wrapped: &mut [f64]) {
    for i in 0..x.len() {
        if x[i] > 0.0 {
            rectified[i] = x[i];
        } else {
            rectified[i] = 0.0;
        }
    }
    for angle in wrapped {
        if *angle >= 1.0 {
            *angle -= 1.5 - 0.5;
        }
    }
}

macro_rules! store_with_own_i {
    ($j:ident) => {
        #[verified]
        fn stored_apart(x: f64, i: usize, $j: usize) -> [f64; 2] {
            let mut v = [0.0; 2];
            if x > 0.0 {
                v[i] = 1.0;
            } else {
                v[$j] = 2.0;
            }
            v
        }
    };
}

store_with_own_i!(i);

#[test]
fn stores_into_one_element_need_no_fork() {
    let x = [decorated("[-1, 2]"); 100];
    let (mut rectified, mut wrapped) = (x, x);
    stored_in_elements(&x, &mut rectified, &mut wrapped);
    for (y, expected) in [(rectified[99], "[0, 2]"), (wrapped[99], "[-1, 1]")] {
        assert_eq!((y.bounds(), y.decoration()), (interval(expected), Decoration::Def));
    }
    let apart = stored_apart(interval("[-1, 1]"), 0, 1);
    assert_eq!(apart, ["[0, 1]", "[0, 2]"].map(interval), "two elements that only look alike");
}
