//! Code that one outcome leads to sees the sides of the comparison as they are there.

use qi::{Decoration::Def, prelude::*};

use crate::harness::interval;

/// For each function of one real: its input, and its result in intervals and in forms.
macro_rules! exactly {
    ($($name:ident($($x:ident)+) $input:literal => $expected:literal $body:block)*) => {$(
        #[test]
        fn $name() {
            #[verified]
            fn f($($x)+: f64) -> f64 $body

            let (x, expected) = (interval($input), interval($expected));
            assert_eq!(f(x), expected);
            let y = f(Affine::from(x)).bounds();
            assert!(expected.is_subset(&(y + interval("[-1e-12, 1e-12]"))) && y.is_subset(&expected), "{y}");
        }
    )*};
}

exactly! {
    a_pole_outside_the_arm(x) "[-1, 1]" => "[1, 2]" { if x > 0.5 { 1.0 / x } else { 2.0 } }
    a_magnitude_by_hand(x) "[-1, 1]" => "[0, 1]" { if x < 0.0 { -x } else { x } }
    an_unbounded_input(x) "[-inf, inf]" => "[0, 4]" { if x > 1.0 && x < 2.0 { x * x } else { 0.0 } }
    a_chain_of_arms(x) "[-4, 4]" => "[0.25, 3]" {
        if x < -1.0 { 1.0 / -x } else if x > 1.0 { 1.0 / x } else { let y = x + 2.0; y }
    }
    the_right_of_a_connective(x) "[-1, 1]" => "[0, 0]" {
        if x > 0.5 && 1.0 / x > 3.0 || !(x < 0.5 || 1.0 / x < 3.0) { 1.0 } else { 0.0 }
    }
    a_range(x) "[-9, 9]" => "[0.5, 1]" { if (1.0..=2.0).contains(&x) { 1.0 / x } else { 1.0 } }
    an_equality(x) "[-9, 9]" => "[1, 2]" { if x != 2.0 { 1.0 } else { x } }
    after_a_return(x) "[-1, 1]" => "[1, 2]" {
        if x < 0.5 {
            return 2.0;
        } else if x > 7.0 {
            panic!();
        }
        1.0 / x
    }
    after_a_continue(x) "[-1, 1]" => "[0, 2]" {
        let mut sum = 0.0;
        for y in [x] {
            if y <= 0.5 {
                continue;
            }
            sum += 1.0 / y;
        }
        sum
    }
    after_an_assertion(x) "[-1, 1]" => "[1, 2]" { assert!(x >= 0.5); 1.0 / x }
    after_a_guard(x) "[-4, 4]" => "[-1, 1]" {
        match x { y if y > 1.0 => 1.0 / y, y if y < -1.0 => 1.0 / y, y => y }
    }
    in_place_in_a_joined_if(mut x) "[0, 9]" => "[0, 1]" { if x > 1.0 { x = 1.0; } x }
    in_place_in_a_fork(mut x) "[0, 9]" => "[0, 1]" { if x > 1.0 { x = 1.0; assert!(x > 0.0); } x }
    in_place_in_a_loop(mut x) "[0.5, 9]" => "[0, 1]" { while x > 1.0 { x -= 1.0; } x }
    in_place_in_an_element(x) "[0.5, 9]" => "[0, 1]" {
        let mut v = [x];
        while v[0] > 1.0 { v[0] -= 1.0; }
        v[0]
    }
    in_place_under_a_second_name(x) "[0, 9]" => "[0, 1]" { let mut x = x; if x > 1.0 { x = 1.0; } x }
    behind_a_reference(x) "[-1, 1]" => "[1, 2]" {
        [x].iter().map(|y| if *y > 0.5 { 1.0 / y } else { 2.0 }).sum()
    }
    in_a_field(x) "[-1, 1]" => "[1, 2]" { let p = (x, 1); if p.0 > 0.5 { 1.0 / p.0 } else { 2.0 } }
    in_a_closure(x) "[-1, 1]" => "[1, 4]" {
        let v = [1.0, 2.0];
        if x < 0.5 { return 1.0; }
        v.map(|c| c / x)[1].min(v.iter().map(|c| c / x).sum::<f64>())
    }
    through_a_magnitude(x) "[-9, 9]" => "[-1, 1]" { if x.abs() <= 1.0 { x } else { 0.0 } }
    beyond_a_magnitude(x) "[-0.25, 1]" => "[1, 2]" { if x.abs() > 0.5 { 1.0 / x } else { 2.0 } }
    a_whole_formula(x) "[0, 2]" => "[1, 2]" { if x - 1.0 > 0.5 { 1.0 / (x - 1.0) } else { 2.0 } }
    a_remembered_constant(x) "[0, 1]" => "[1, 2]" {
        if x < 0.1 { if 0.1 <= x { 100.0 } else { 1.0 } } else if x >= 0.1 { 2.0 } else { 100.0 }
    }
    not_after_a_write(mut x) "[-1, 1]" => "[-2, 0]" { if x < 0.0 { return 0.0; } x -= 2.0; x }
    not_after_a_loan(x) "[-1, 1]" => "[-5, 0]" {
        let mut v = [x, -5.0];
        if v[0] > 0.0 { v.swap(0, 1); v[0] } else { 0.0 }
    }
    not_at_another_index(x) "[-1, 1]" => "[-5, 0]" {
        let (v, mut i) = ([x, -5.0], 0);
        if v[i] < 0.0 { return 0.0; }
        i += 1;
        v[i]
    }
    not_under_a_new_name(x) "[-1, 1]" => "[-5, 0]" { if x > 0.0 { let x = -5.0; x } else { 0.0 } }
    not_in_a_later_turn(mut x) "[-1, 1]" => "[-5, 0]" {
        let mut last = 0.0;
        if x < 0.0 { return 0.0; }
        for _ in 0..2 { last = x; x = -5.0; }
        last + 0.0 * x
    }
    not_through_a_hidden_loan(x) "[-1, 1]" => "[-5, 0]" {
        fn reset(y: &mut f64) { *y = -5.0; }
        let (mut a, mut b) = (x, x);
        let y = if true { &mut a } else { &mut b };
        if *y < 0.0 { return 0.0; }
        reset(y);
        *y
    }
    not_in_either_of_two_ways(x) "[-1, 1]" => "[-1, 1]" { if x > 0.5 || x < -0.5 { x } else { 0.0 } }
}

#[verified]
fn contradictions(a: f64, b: f64) -> [f64; 4] {
    let mut late = 1.0;
    if a < b {
        late = if b < a || a == b { 100.0 } else { 2.0 };
    }
    let three = if a < b {
        1.0
    } else if a > b {
        2.0
    } else if a == b {
        2.0
    } else {
        100.0
    };
    let both = if a <= b && a > b { 100.0 } else { 1.0 };
    // Here both outcomes remain.
    let open = if a <= b { if a < b { 1.0 } else { 100.0 } } else { 1.0 };
    [late, three, both, open]
}

#[test]
fn a_decision_is_remembered() {
    fn check<E: Enclosure<Backend = f64>>() {
        let results = contradictions(E::from(interval("[0, 1]")), E::from(interval("[0, 1]")));
        let expected = ["[1, 2]", "[1, 2]", "[1]", "[1, 100]"].map(interval);
        assert_eq!(results.map(|y| y.bounds()), expected);
    }
    check::<Interval>();
    check::<Affine>();
    check::<qi::MeanValue>();
}

macro_rules! with_own_x {
    ($x:ident) => {
        #[verified]
        fn look_alikes(x: f64, $x: f64) -> [f64; 2] {
            [
                if x > 0.0 { $x } else { 0.0 },
                if x > 0.0 { if $x > 0.0 { 0.0 } else { 1.0 } } else { 0.0 },
            ]
        }
    };
}

with_own_x!(x);

#[test]
fn names_that_only_look_alike_stay_apart() {
    let results = look_alikes(interval("[-1, 1]"), interval("[-3, 3]"));
    assert_eq!(results, ["[-3, 3]", "[0, 1]"].map(interval));
}

#[verified]
fn root_where_positive(x: f64) -> f64 {
    if x > 0.0 { x.sqrt() } else { 0.0 }
}

#[test]
fn a_guarded_step_is_defined() {
    assert_eq!(root_where_positive(Decorated::from(interval("[-1, 4]"))).decoration(), Def);
}

#[verified]
fn median(values: &[f64]) -> [f64; 2] {
    let (mut up, mut down) = (values.to_vec(), values.to_vec());
    up.sort_by(|a, b| a.partial_cmp(b).unwrap());
    down.sort_unstable_by(|a, b| b.total_cmp(a));
    [up[up.len() / 2], down[0]]
}

#[test]
fn the_median_of_tenths_is_one_tenth() {
    let tenth = interval("[0.1]");
    for count in [6, 60] {
        assert_eq!(median(&vec![tenth; count]), [tenth; 2]);
    }
    assert_eq!(median(&[3.0, -1.0, 2.0]), [2.0, 3.0]);
}

#[verified]
fn sorted(values: &mut [f64]) {
    values.sort_by(f64::total_cmp);
}

/// A network that sorts all lists of zeros and ones sorts every list.
#[test]
fn the_network_sorts() {
    let kinds = ["[0, 2]", "[1, 3]"].map(interval);
    for (length, bits) in (0..=10).flat_map(|n| (0..1_usize << n).map(move |bits| (n, bits))) {
        let mut values: Vec<_> = (0..length).map(|i| kinds[bits >> i & 1]).collect();
        sorted(&mut values);
        let low = length - bits.count_ones() as usize;
        assert!(values.iter().enumerate().all(|(i, x)| *x == kinds[usize::from(i >= low)]));
    }
}

struct P<T> {
    x: T,
    y: T,
}

struct Tagged<T>(T, u8);

struct Segment<T> {
    end: P<T>,
    length: T,
}

#[verified]
fn point(t: f64) -> P<f64> {
    if t > 0.0 { P { x: t, y: 1.0 } } else { P { y: 2.0, x: -t } }
}

#[verified]
#[allow(clippy::type_complexity, reason = "the macro reads the type as it is spelled")]
fn wrapped(t: f64) -> (Option<P<f64>>, Result<Tagged<f64>, String>, Segment<f64>) {
    if t > 0.0 {
        return (Some(P { x: t, y: t }), Ok(Tagged(t, 1)), Segment { end: point(t), length: t });
    }
    (Some(point(t)), Ok(Tagged(5.0, 1)), Segment { end: P { x: 3.0, y: 3.0 }, length: 0.0 })
}

#[verified]
fn tagged(t: f64) -> Tagged<f64> {
    if t > 0.0 { Tagged(t, 1) } else { Tagged(t, 2) }
}

#[test]
fn structs_are_joined_field_by_field() {
    let P { x, y } = point(interval("[-1, 2]"));
    assert_eq!([x, y], ["[0, 2]", "[1, 2]"].map(interval));
    let (Some(p), Ok(Tagged(t, 1)), segment) = wrapped(interval("[-1, 2]")) else { panic!() };
    let expected = ["[0, 2]", "[0, 5]", "[0, 3]", "[0, 2]"].map(interval);
    assert_eq!([p.x, t, segment.end.x, segment.length], expected);
}

#[test]
#[should_panic(expected = "depends on a comparison that the input does not decide")]
fn an_integer_field_is_never_guessed() {
    tagged(interval("[-1, 1]"));
}

impl<T> std::ops::Index<usize> for P<T> {
    type Output = T;

    fn index(&self, i: usize) -> &T {
        [&self.x, &self.y][i]
    }
}

impl<T> std::ops::IndexMut<usize> for P<T> {
    fn index_mut(&mut self, i: usize) -> &mut T {
        if i == 0 { &mut self.x } else { &mut self.y }
    }
}

#[verified]
fn stored_by_index(x: f64) -> f64 {
    let mut p = P { x, y: 0.0 };
    if p.x > 0.5 {
        p[0] = 9.0;
        return p.x + 1.0;
    }
    0.0
}

#[test]
fn an_element_may_be_the_field_that_was_compared() {
    assert_eq!(stored_by_index(interval("[0, 1]")), interval("[0, 10]"));
}

#[verified]
fn are_unordered(z: f64, w: f64) -> f64 {
    if z < w || w < z || z == w { 0.0 } else { 1.0 }
}

#[test]
fn only_complex_numbers_differ_without_an_order() {
    let x = interval("[0, 1]");
    assert!(are_unordered(Disc::from(x), Disc::from(x)).bounds().contains(1.0));
    assert_eq!(are_unordered(x, x), Interval::ZERO);
}

#[cfg(feature = "solve")]
#[test]
fn a_side_that_is_undefined_off_its_path_hides_no_root() {
    #[verified]
    fn behind_a_connective(x: f64) -> f64 {
        let mut v = vec![x];
        if x > 0.0 && x.ln() > -1.0 {
            v = vec![x + 1.0];
        }
        v[0] + 0.5
    }

    #[verified]
    fn defined_nowhere(x: f64) -> f64 {
        if x > 0.0 { (if (-1.0 - x * x).sqrt() < 1.0 { 1 } else { 2 }) as f64 } else { x + 0.5 }
    }

    for f in [behind_a_connective::<qi::Expr>, defined_nowhere] {
        let roots = qi::roots(f, interval("[-1, 1]"));
        assert!(roots.unique.iter().any(|root| root[0].contains(-0.5)), "{roots:?}");
    }
}
