//! Work that would take hours ends with the timeout, and prints what is known. No test reads a clock.

use serde_json::json;

use crate::{Run, assert_encloses, bounds, command, count, piped, qi};

const LINE: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];

#[test]
fn a_text_that_never_ends_is_not_waited_for() {
    let stopped = |line: &str| {
        let mut child = command(&format!("{line} --timeout 0")).spawn().unwrap();
        let _open = child.stdin.take();
        Run::from(child.wait_with_output().unwrap())
    };
    let roots = stopped("roots - --json").json(1);
    assert!(roots["complete"] == false && roots["undecided"] == json!([[]]));
    assert_eq!(bounds(&stopped("minimize - --json").json(1)["minimum"]), LINE);
    assert_eq!(bounds(&stopped("range - x=[0,1] --json").json(1)["range"]), LINE);
    assert_eq!(bounds(&stopped("integrate - x=[0,1] --json").json(1)["integral"]), LINE);
    assert_eq!(stopped("eval - --json").json(1), json!({"enclosures": [], "complete": false}));
    let plot = stopped("plot - x=[0,1] -o -");
    assert!(plot.code == 1 && plot.out.is_empty() && plot.error.contains("stopped before"));
}

#[test]
fn a_stop_in_a_long_formula_leaves_the_whole_region() {
    let found = qi("roots sum(k=1:900000,sin(k*x)) x=[1,2] --timeout 0 --json").json(1);
    assert!(found["variables"] == json!(["x"]) && found["undecided"] == json!([[[1.0, 2.0]]]));
}

#[test]
fn eval_prints_the_enclosures_that_it_has() {
    let line = "eval sum(k=1:9000,sin(k*x)) x=[1,2] --precision 4096 --timeout 0.2";
    assert!(qi(line).text(1).contains("stopped early"));
}

#[test]
fn a_stopped_plot_is_still_drawn() {
    for arguments in [
        "band sum(k=1:99,sin(k*x)) x=[0,1] --pieces 10000",
        "widths sum(k=1:99,sin(k*x)) x=[0,1] --precision 4096 --decades 100",
        "envelope (x+[1,2])^900*(x-1)^900 x=[0,1]",
        "boxes sum(k=1:99,sin(k*x*y)) x=y x=[0,9] y=[0,9]",
    ] {
        let svg = qi(&format!("plot {arguments} --timeout 0 -o -")).text(1);
        assert!(svg.contains("stopped early") && svg.contains("</svg>"), "{arguments}");
    }
}

#[test]
fn a_large_system_stops_with_its_root_in_a_box() {
    let text = "variables x[2500] in [-1, 1]; constraints
        for i = 2:2499; 4*x(i) + x(i)^3 - x(i-1) - x(i+1) = 1; end
        4*x(1) + x(1)^3 - x(2) = 1; 4*x(2500) + x(2500)^3 - x(2499) = 1;";
    let found: serde_json::Value =
        serde_json::from_str(&piped("roots - --json --timeout 2", text).out).unwrap();
    let list = if found["complete"] == true { &found["unique"] } else { &found["undecided"] };
    // Far from the ends, 2x + x³ = 1.
    assert_eq!(count(list), 1);
    assert_encloses(&list[0][1250], [0.453_397_651_516_403_8; 2], 2.0);
}

#[cfg(target_os = "linux")]
#[test]
fn a_long_sum_takes_little_memory() {
    // The limit is on the address space, of which the stacks and the allocator reserve 500 MB.
    let script = r#"ulimit -v 800000; exec "$0" eval 'sum(k=1:160000,1/k^2)' --json"#;
    let output =
        std::process::Command::new("sh").args(["-c", script, env!("CARGO_BIN_EXE_qi")]).output();
    let found = Run::from(output.unwrap()).json(0);
    // π²/6 − 1/n + 1/(2n²)
    assert_encloses(&found["enclosures"][0]["range"], [1.644_927_816_867_757_7; 2], 1e-13);
}
