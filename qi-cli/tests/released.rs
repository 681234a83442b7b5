//! The verbs, flags, JSON members and exit codes of release 0.1.0. A release adds lines here, and
//! changes none.

use std::process::{Command, Output};

use serde_json::{Value, json};

/// Runs `qi` with the words of the line, and checks the exit code.
#[track_caller]
fn qi(line: &str, code: i32) -> String {
    let Output { status, stdout, stderr } =
        Command::new(env!("CARGO_BIN_EXE_qi")).args(line.split_whitespace()).output().unwrap();
    assert_eq!(status.code(), Some(code), "qi {line}: {}", String::from_utf8_lossy(&stderr));
    String::from_utf8(stdout).unwrap()
}

/// Whether `found` has every member of `model`, with a value of the same kind. The first item of a
/// list in the model stands for all items, of which there must be some.
fn has_shape(found: &Value, model: &Value) -> bool {
    match (found, model) {
        (Value::Object(found), Value::Object(model)) => {
            model.iter().all(|(name, model)| found.get(name).is_some_and(|x| has_shape(x, model)))
        }
        (Value::Array(found), Value::Array(model)) => model
            .first()
            .is_none_or(|model| !found.is_empty() && found.iter().all(|x| has_shape(x, model))),
        _ => std::mem::discriminant(found) == std::mem::discriminant(model),
    }
}

#[track_caller]
fn answers(line: &str, code: i32, model: Value) {
    let found = serde_json::from_str(&qi(&format!("{line} --json"), code)).unwrap();
    assert!(has_shape(&found, &model), "qi {line} gives {found}, unlike {model}");
}

#[test]
fn verbs_keep_their_flags_and_members() {
    const LIMITS: &str = "--tol 1e-3 --timeout 600";
    for precision in ["f64", "f80", "dd", "256", "all"] {
        let enclosure = json!({"arithmetic": "", "precision": "", "range": [0], "text": "",
            "width": 0, "defined": true, "continuous": true});
        let line = format!("eval x*x x=[1,2] --precision {precision}");
        answers(&line, 0, json!({"enclosures": [enclosure]}));
    }
    answers(
        &format!("range x*x x=[1,2] {LIMITS} --threads 1"),
        0,
        json!({"range": [0], "inner": [0], "boxes": 0, "complete": true, "tolerance_met": true}),
    );
    answers(
        &format!("integrate x*x x=[1,2] {LIMITS}"),
        0,
        json!({"integral": [0], "unproven": [], "evaluations": 0, "complete": true,
            "tolerance_met": true}),
    );
    answers(
        &format!("roots x*x=2 x=[1,2] {LIMITS} --threads 1"),
        0,
        json!({"unique": [[[0]]], "undecided": [], "variables": [""], "boxes": 0, "complete": true}),
    );
    answers(
        &format!("minimize x*x x=[1,2] {LIMITS} --threads 1"),
        0,
        json!({"minimum": [0], "minimizers": [[[0]]], "variables": [""], "boxes": 0,
            "complete": true, "tolerance_met": true}),
    );
}

#[test]
fn what_is_not_proved_keeps_its_exit_code() {
    answers("roots x-x=0 x=[0,1] --tol 0.1", 1, json!({"undecided": [[[0]]]}));
    answers("integrate 1/x x=[-1,1]", 1, json!({"integral": [""], "unproven": [[0]]}));
    assert_eq!(qi("eval x+ x=1", 2), "");
    assert_eq!(qi("eval 1 --no-such-flag", 2), "");
}

#[test]
fn plots_keep_their_flags() {
    let mut plots = vec![
        "x*x x=[1,2] --pieces 2 --view [0,5]".to_owned(),
        "envelope [1,2]*x^2 x=[0,1] --view [0,5]".to_owned(),
        "widths x*x x=[1,2] --decades 2 --precision dd".to_owned(),
        "boxes --minimize x*x+y*y x=[-1,1] y=[-1,1] --tol 0.1 --timeout 600".to_owned(),
    ];
    for name in ["interval", "mean-value", "affine", "quadratic"] {
        plots.push(format!("band x*x x=[1,2] --arithmetic {name}"));
        plots.push(format!("boxes x+y=1 x-y=0.1 x=[0,1] y=[0,1] --arithmetic {name}"));
    }
    for (plot, output) in plots.iter().flat_map(|plot| ["-o", "--output"].map(|o| (plot, o))) {
        let picture = qi(&format!("plot {plot} {output} - --size 480x360 --title Heading"), 0);
        assert!(picture.contains("<svg") && picture.contains("Heading"), "{plot}");
    }
}

#[test]
fn help_and_completions_stay() {
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        assert!(qi(&format!("completions {shell}"), 0).contains("minimize"));
    }
    for flag in ["-h", "--help", "help", "roots -h", "plot band --help"] {
        assert!(qi(flag, 0).contains("Usage"), "{flag}");
    }
    for flag in ["-V", "--version"] {
        assert!(qi(flag, 0).starts_with("qi "));
    }
}
