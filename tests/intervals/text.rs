//! Parsing and printing.

use proptest::prelude::*;
use qi::{Decorated, Interval, RoundingBackend};

use crate::{between, double, interval, point, seeded};

const INF: f64 = f64::INFINITY;

#[track_caller]
fn read(text: &str) -> Interval {
    text.parse().unwrap()
}

#[test]
fn reads_what_people_type() {
    for (texts, expected) in [
        (&["[1,2]", " [ +1 , 2. ] ", "[1; 2]", "[0X1P0, 4 / 2]", "[.1E1, 20e−1]"][..], (1.0, 2.0)),
        (&["1.5 ± 0.5", "1.5+/-.5", "1.5 +- 5e-1", "[3/2 ± 1/2]", "1.5?5", "1?1u"], (1.0, 2.0)),
        (&["−2", "- 2", "[-2]", "\u{a0}-0x2", "-2 ± 0", "-.2?0e1"], (-2.0, -2.0)),
        (&["[1, ∞]", "[1, +INF)", "[1,]", "[1,)", "[1, Infinity]", "1??U"], (1.0, INF)),
        (&["(−∞, ∞)", "[Entire]", "entire", "[,]", "0 ± inf"], (-INF, INF)),
        (&["0.1", "1/10", "0.1 ± 1e-90000"], (0.1f64.next_down(), 0.1)),
        (&["1e999999999", "0x1p999999999999999999", "[1e400, 1e999999999]"], (f64::MAX, INF)),
        (&["1e-999999999", "[1e-1000000000000000000, 0x1p-1075]"], (0.0, 5e-324)),
        (&["0e999999999", "-0", "0 ± 0e-999999999"], (0.0, 0.0)),
    ] {
        for text in texts {
            assert_eq!(read(text), between(expected.0, expected.1), "{text}");
        }
    }
    assert!(["[]", "[ EMPTY ]", "∅"].iter().all(|text| read(text).is_empty()));
    assert_eq!(read("1.5 ± 0.1"), read("[1.4, 1.6]"), "the bounds are rounded once");
}

#[test]
fn refuses_with_cause_and_position() {
    let long = "1".repeat(100_001);
    for (text, cause, position) in [
        ("[1,5, 2,5]", "ambiguous commas", 2),
        ("[1,5; 2,5]", "ambiguous commas", 2),
        ("[1 ± 0,5]", "decimals take a point", 7),
        ("()", "closed", 0),
        ("1,5", "decimals take a point", 1),
        ("", "expected a number, found the end", 0),
        ("[1 2]", "expected `,` or `]`, found `2`", 3),
        ("[1, 2", "expected `]`", 5),
        ("[1, 2] m", "expected the end of the text, found `m`", 7),
        ("(1, 2]", "closed", 0),
        ("[1, 2)", "closed", 5),
        ("[2, 1]", "lower bound exceeds", 1),
        ("[0.10000000000000000000001, 0.1]", "lower bound exceeds", 1),
        ("[1e999999999, 0x1p3321928091]", "lower bound exceeds", 1),
        ("[1, NaN]", "NaN", 4),
        ("inf", "not a real number", 0),
        ("[inf, 1]", "lower bound is +∞", 1),
        ("1 ± -1", "radius is negative", 5),
        ("1e999999 ± 1", "differ by over", 12),
        ("1/0", "denominator is zero", 1),
        ("1/2e3", "two integers", 1),
        ("1e", "expected an exponent", 2),
        ("1e99999999999999999999", "beyond", 2),
        ("1_000", "cannot group digits", 1),
        ("[1, 2]_com", "`Decorated`", 7),
        (&long, "over 100000 digits", 0),
    ] {
        let error = text.parse::<Interval>().expect_err(text);
        assert!(error.to_string().contains(cause), "{text}: {error}");
        assert_eq!(error.position(), position, "{text}: {error}");
    }
}

#[test]
fn prints_outward() {
    let (sine, third) = (read("0.1").sin(), read("[-1/3, 2/3]"));
    for (printed, expected) in [
        (format!("{sine:.7}"), "[0.0998334, 0.0998335]"),
        (format!("{sine:.5e}"), "[9.98334e-2, 9.98335e-2]"),
        (format!("{0} {0:.1} {0:.0}", point(2.5)), "[2.5, 2.5] [2.5, 2.5] [2, 3]"),
        (format!("{:?}", point(0.1)), "[0.1, 0.10000000000000001]"),
        (format!("{third:+.2}"), "[-0.34, +0.67]"),
        (format!("{third:*^19.1E}"), "*[-3.4E-1, 6.7E-1]*"),
        (format!("{third:.1x}"), "[-0x1.6p-2, 0x1.6p-1]"),
        (format!("{:x}", between(0.0, 3.0)), "[0x0p+0, 0x1.8p+1]"),
        (format!("{:.2e}", between(0.0, 9.999)), "[0.00e0, 1.00e1]"),
        (format!("{:.2}", point(-1e-300)), "[-0.01, 0.00]"),
        (format!("{}", between(1200.0, 1e21)), "[1200, 1e21]"),
        (format!("{}", between(-INF, f64::MAX)), "[-inf, 1.7976931348623158e308]"),
        (format!("{:9.2}|", Interval::<f64>::EMPTY), "[empty]  |"),
        (format!("{:.1}", Decorated::from(third)), "[-0.4, 0.7]_com"),
        (format!("{}", Decorated::<f64>::NAI), "[nai]"),
    ] {
        assert_eq!(printed, expected);
    }
}

/// Parsing what was printed gives a superset, and for hexadecimal the same set.
fn check_round_trip<B: RoundingBackend>(x: &Interval<B>, places: usize) {
    let read = |text: &str| text.parse::<Interval<B>>().unwrap();
    assert_eq!(read(&format!("{x:x}")), *x);
    let all = format!("{x}|{x:e}|{x:.places$}|{x:.places$e}|{x:.places$x}");
    for text in all.split('|') {
        assert!(x.is_subset(&read(text)), "{text} misses {x:x}");
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn printing_and_parsing_widen_by_a_step_at_most(x in interval(), places in 0..40usize) {
        check_round_trip(&x, places);
        let again = read(&x.to_string());
        prop_assert!(again.inf() >= x.inf().next_down() && again.sup() <= x.sup().next_up());
    }

    /// `std` prints all digits of a double exactly, and cutting them short rounds toward zero.
    #[test]
    fn printed_digits_are_those_of_std(x in double(), places in 1..30usize) {
        let exact = format!("{:.1074}", x.abs());
        let cut = &exact[..exact.len() - 1074 + places];
        let printed = format!("{:.places$}", point(x.abs()));
        prop_assert!(printed.starts_with(&format!("[{cut}, ")), "{printed} for {cut}");
    }

    /// `std` reads decimals to nearest, which is one of the two bounds.
    #[test]
    fn decimals_are_read_tightly(text in "-?[0-9]{1,25}\\.[0-9]{0,25}e-?[0-3]?[0-9]{1,2}") {
        let (x, nearest) = (read(&text), text.parse::<f64>().unwrap());
        prop_assert!(nearest == x.inf() || nearest == x.sup());
        prop_assert!(x.sup() <= x.inf().next_up());
    }

    #[test]
    fn a_far_digit_moves_the_right_bound(x in double()) {
        let exact = format!("{:.1080}", x.abs());
        prop_assert_eq!(read(&exact), point(x.abs()));
        prop_assert_eq!(read(&format!("-{exact}1")), between(-x.abs().next_up(), -x.abs()));
    }
}

/// Valid texts with pieces of the syntax, or anything else, spliced in.
fn mangled() -> impl Strategy<Value = String> {
    let valid = &["", "[1.5, 2/3]_com", "3.56?1ue2", "−1e5 ± 0x1.8p-3", "[-inf, 1e999999999)"];
    let piece = prop_oneof![
        4 => "[\\[\\](),;.?_/+eEpxud0-9 ±−∞-]",
        2 => "0x|inf|nai|empty|\\+/-|_def|[ep]-?9{1,20}|[0-9]{1,400}",
        1 => any::<char>().prop_map(String::from),
    ];
    let edits = prop::collection::vec((any::<prop::sample::Index>(), 0..3usize, piece), 0..5);
    (prop::sample::select(valid), edits).prop_map(|(text, edits)| {
        let mut text: Vec<char> = text.chars().collect();
        for (index, removed, piece) in edits {
            let at = index.index(text.len() + 1);
            text.splice(at..text.len().min(at + removed), piece.chars());
        }
        text.into_iter().collect()
    })
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn any_text_is_a_valid_interval_or_an_error_inside_it(text in mangled()) {
        match text.parse::<Decorated>().map(|x| x.bounds()) {
            Ok(x) => prop_assert!(x.is_empty() || Interval::new(x.inf(), x.sup()) == Ok(x)),
            Err(error) => prop_assert!(text.is_char_boundary(error.position()), "{error}"),
        }
    }
}
