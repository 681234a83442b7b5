//! Every example in the help works.

use std::{collections::BTreeSet, fs};

use crate::{Run, command, qi};

#[test]
fn the_examples_of_the_help_work() {
    let verbs = ["", "eval", "range", "integrate", "roots", "minimize", "plot"].map(str::to_owned);
    let plots = ["band", "envelope", "widths", "boxes"].map(|kind| format!("plot {kind}"));
    let mut examples = BTreeSet::new();
    for verb in verbs.into_iter().chain(plots) {
        let help = qi(&format!("{verb} --help")).text(0).replace("\\\n", "");
        let lines: Vec<_> = help.lines().filter_map(|line| line.strip_prefix("  qi ")).collect();
        assert!(!lines.is_empty(), "qi {verb} has no example");
        examples.extend(lines.into_iter().map(str::to_owned));
    }
    let folder = tempfile::tempdir().unwrap();
    for example in examples {
        let goal = if example.starts_with("roots") { "constraints x = 1" } else { "minimize x" };
        fs::write(folder.path().join("problem.bch"), format!("variables x in [0, 2]; {goal}"))
            .unwrap();
        // Without optimisation, a PNG takes seconds.
        let output = command(&example.replace(".png", ".svg")).current_dir(&folder).output();
        let run = Run::from(output.unwrap());
        assert_eq!(run.code, 0, "{example}: {}", run.error);
    }
}
