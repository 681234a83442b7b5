//! The `serde` format. The fixtures stand for users' files: add to them, but never change a line.

use std::{collections::BTreeMap, fmt::Debug};

use proptest::{prelude::*, test_runner::RngSeed};
use qi_core::{BigFloat, Decorated, Decoration, DoubleDouble, F80, Interval, RoundingBackend};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};
use typenum::U128;

use crate::read;

/// What the fixture stores for a type, by the decimal text of each value.
fn fixture(name: &str) -> BTreeMap<String, Value> {
    let all: Value = serde_json::from_str(include_str!("fixtures/values.json")).unwrap();
    serde_json::from_value(all[name].clone()).unwrap()
}

#[test]
fn the_fixture_is_read_and_written_unchanged() {
    fn check<T>(name: &str)
    where
        T: Serialize + DeserializeOwned + PartialEq + Debug + std::str::FromStr<Err: Debug>,
    {
        for (text, stored) in fixture(name) {
            let value: T = text.parse().unwrap();
            assert_eq!(serde_json::to_value(&value).unwrap(), stored, "{name} {text}");
            assert_eq!(serde_json::from_value::<T>(stored).unwrap(), value, "{name} {text}");
        }
    }
    check::<Interval>("Interval");
    check::<Interval<F80>>("Interval<F80>");
    check::<Interval<DoubleDouble>>("Interval<DoubleDouble>");
    check::<Interval<BigFloat<U128>>>("Interval<BigFloat<U128>>");
    check::<Decorated>("Decorated");
    check::<Decoration>("Decoration");
}

#[test]
fn another_format_reads_the_tightest_interval_around() {
    for (text, stored) in fixture("Interval<BigFloat<U128>>") {
        assert_eq!(serde_json::from_value::<Interval>(stored).unwrap(), read(&text));
    }
}

#[test]
fn what_is_read_is_validated() {
    for (stored, cause) in [
        (json!("[2, 1]"), "lower bound exceeds"),
        (json!("[NaN, 1]"), "NaN"),
        (json!("[0x1p+0, 0x1p"), "expected an exponent"),
        (json!("[1, inf]_com"), "an unbounded interval cannot be `com`"),
        (json!(0.1), "expected a string"),
        (json!([1, 2]), "expected a string"),
        (json!(null), "expected a string"),
    ] {
        let error = serde_json::from_value::<Decorated>(stored).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    let error = serde_json::from_str::<Interval>(r#""[1, 2]_trv""#).unwrap_err();
    assert!(error.to_string().contains("only a `Decorated`"), "no decoration is dropped: {error}");
}

/// Bounds that use every bit of the format and leave the range of doubles.
fn check_round_trips<B: RoundingBackend>([a, b, c]: [f64; 3]) {
    let [a, b, c] = [a, b, c].map(|x| Interval::point(B::from_f64(x)).unwrap_or(Interval::ENTIRE));
    for x in [a.hull(&b), &a + &b, &a * &b / &c, c.sqrt()] {
        let value = (
            x.clone(),
            Decorated::from(x.clone()),
            Decorated::from(a.clone()) / Decorated::from(x),
        );
        let text = serde_json::to_vec(&value).unwrap();
        assert_eq!(value, serde_json::from_reader(&text[..]).unwrap());
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1788),
        failure_persistence: None,
        ..ProptestConfig::with_cases(200)
    })]

    #[test]
    fn every_format_round_trips(numbers in [prop::num::f64::ANY; 3]) {
        check_round_trips::<f64>(numbers);
        check_round_trips::<F80>(numbers);
        check_round_trips::<DoubleDouble>(numbers);
        check_round_trips::<BigFloat<U128>>(numbers);
    }
}
