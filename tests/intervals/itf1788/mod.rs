//! The test vectors of ITF1788, from the folder `itf1788` under `QI_TEST_DATA`.

mod disputed;
mod operations;
mod reader;

use std::{collections::BTreeMap, env, fs, path::Path, slice};

use qi::Interval;
use reader::{Value, Vector};

/// The position of a double among all doubles.
fn rank(x: f64) -> i64 {
    x.abs().to_bits() as i64 * if x < 0.0 { -1 } else { 1 }
}

/// By how many doubles the result exceeds what was expected; `None` if it is wrong in another way.
fn excess(result: &Value, expected: &Value) -> Option<u64> {
    let is_same = match (result, expected) {
        (Value::Set(x, d), Value::Set(tightest, e)) if !tightest.is_empty() => {
            let steps = |end: fn(&Interval) -> f64| rank(end(x)).abs_diff(rank(end(tightest)));
            let encloses = x.inf() <= tightest.inf() && x.sup() >= tightest.sup();
            return (encloses && d == e).then(|| steps(Interval::inf).max(steps(Interval::sup)));
        }
        (Value::Set(x, d), Value::Set(_, e)) => x.is_empty() && d == e,
        (Value::Number(x), Value::Number(y)) => x == y || (x.is_nan() && y.is_nan()),
        (Value::Word(x), Value::Word(y)) => x.eq_ignore_ascii_case(y),
        (Value::Refused, Value::Refused) => true,
        _ => false,
    };
    is_same.then_some(0)
}

#[derive(Default)]
struct Tally {
    vectors: usize,
    exact: usize,
    disputed: usize,
    most_steps: u64,
}

fn every_vector() -> Vec<Vector> {
    let data = env::var_os("QI_TEST_DATA").expect("QI_TEST_DATA names the folder of test data");
    let folder = fs::read_dir(Path::new(&data).join("itf1788")).expect("the folder itf1788");
    (folder.map(|entry| entry.unwrap().path()))
        .filter(|path| path.extension().is_some_and(|extension| extension == "itl"))
        .flat_map(|path| reader::vectors(&fs::read_to_string(path).unwrap()))
        .collect()
}

#[test]
#[ignore = "reads QI_TEST_DATA"]
fn every_vector_passes() {
    let (mut tallies, mut failures) = (BTreeMap::<String, Tally>::new(), Vec::new());
    for vector in every_vector() {
        let results = operations::apply(&vector.operation, &vector.arguments);
        let correction = disputed::correction(&vector.source);
        let expected = correction.as_ref().map_or(&vector.results[..], slice::from_ref);
        assert_eq!(results.len(), expected.len(), "{}", vector.source);
        let steps = (results.iter().zip(expected))
            .try_fold(0, |most, (result, expected)| Some(excess(result, expected)?.max(most)));
        let allowed = operations::allowed_steps(&vector.operation);
        let tally = tallies.entry(vector.operation.clone()).or_default();
        tally.vectors += 1;
        match steps {
            Some(0) if correction.is_some() => tally.disputed += 1,
            Some(0) => tally.exact += 1,
            Some(steps) if steps <= allowed && correction.is_none() => {
                tally.most_steps = tally.most_steps.max(steps);
            }
            _ => failures.push(format!("{} gave {results:?}", vector.source)),
        }
    }
    println!("{:20} vectors  exact  most steps  disputed", "operation");
    for (operation, Tally { vectors, exact, most_steps, disputed }) in &tallies {
        println!("{operation:20} {vectors:7} {exact:6} {most_steps:11} {disputed:9}");
    }
    let total = |count: fn(&Tally) -> usize| tallies.values().map(count).sum::<usize>();
    println!("{:20} {:7} {:6}", "all", total(|t| t.vectors), total(|t| t.exact));
    assert!(failures.is_empty(), "{} vectors fail:\n{}", failures.len(), failures.join("\n"));
    assert_eq!((total(|t| t.vectors), total(|t| t.disputed)), (7137, 8), "vectors are missing");
}
