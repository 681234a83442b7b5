//! Problem files: their syntax, their encodings, and their limits.

use std::{f64::consts::SQRT_2, fs};

use crate::{assert_encloses, count, piped, qi};

const CLEAN: &str = "// A circle and a line.
Constants
  r = 2; c[2] = (1; -1);
Variables
  x[2] in [-oo, +oo];
Constraints
  x(1)^2 + x(2)^2 = r^2; /* § */
  c(1)*x(1) + c(2)*x(2) = sin(pi)*1e-3;
end
";

#[test]
fn a_file_and_standard_input_agree() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a+b (copy).bch");
    fs::write(&path, CLEAN).unwrap();
    let found = qi(&format!("roots '{}' --json", path.display())).json(0);
    assert_eq!(found, piped("roots - --json", CLEAN).json(0));
    assert_eq!(found["variables"], serde_json::json!(["x(1)", "x(2)"]));
    assert_eq!(count(&found["unique"]), 2);
    assert_encloses(&found["unique"][1][1], [SQRT_2; 2], 1e-15);
    qi(&format!("roots '{0}' '{0}'", path.display())).is_refused("is a file");
}

#[test]
fn files_as_people_save_them_give_the_same_answer() {
    let windows = format!("\u{FEFF}{}", CLEAN.replace('\n', "\r\n"));
    let legacy = |bytes: &[u8]| CLEAN.split('§').map(str::as_bytes).collect::<Vec<_>>().join(bytes);
    let clean = piped("roots -", CLEAN).text(0);
    for variant in [
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        windows.into_bytes(),
        legacy(b"\xE9"),
        legacy(b"\x95\x5C"),
        CLEAN.replace('\n', "\r").replace(' ', "\t").into_bytes(),
        CLEAN.replace('^', "**").replace('-', "−").replace(' ', "\u{A0}").into_bytes(),
        CLEAN.replace("Variables", "VARIABLES").replace("end\n", "").into_bytes(),
    ] {
        assert_eq!(piped("roots -", variant).text(0), clean);
    }
}

#[test]
fn an_error_shows_its_line_with_a_caret() {
    let run = piped("roots -", "variables x;\r\nconstraints\r\n\t/* 表 */ x + y = 1;\r\nend");
    let expected = "error: <stdin>:3:14: `y` is not declared
      /* 表 */ x + y = 1;
                   ^\n";
    assert_eq!(run.error, expected);
    let long = piped("eval -", format!("{0}\x1B[2J{0}1", "1+".repeat(5000)));
    long.is_refused(":1:10001: unexpected character");
    assert!(long.error.len() < 400 && !long.error.contains('\x1B'));
}

#[test]
fn what_is_not_supported_is_refused_at_its_place() {
    for (constraints, cause) in [
        ("x(3) = 0;", "3:3: this index of `x` must be a whole number from 1 to 2"),
        ("x(0) = 0;", "3:3: this index"),
        ("x = 0;", "3:1: `x` can only be used entry by entry"),
        ("(x(1); x(2)) = 0;", "3:6: expected `)`: vector expressions are not supported"),
        ("chi(x(1), 0, 1) = 0;", "3:1: the function `chi` is not supported"),
        ("x(1) in [0, 1];", "3:6: `in` is not supported"),
        ("x(1) <= 1;", "3:1: inequalities without an equation"),
        ("x(1) = 1\nx(2) = 1", "4:1: expected `;`"),
        ("x(1) = 1; z = x(2);", "3:11: `z` is not declared"),
        ("x(1) = e;", "3:8: `e` is not declared"),
        ("for i = 1:2; x(i) = 0;", "expected `end`"),
        ("x(1) = 1; /* x(2) = 1;", "3:11: this comment is never closed"),
        ("x(1) = 1; end x(2) = 1;", "3:15: expected the end"),
    ] {
        piped("roots -", format!("variables x[2];\nconstraints\n{constraints}")).is_refused(cause);
    }
    piped("roots -", "").is_refused("<stdin>:1:1: expected `variables`");
    piped("roots -", b"variables x\xE9;").is_refused("not UTF-8");
    piped("roots -", "variables x; minimize x^2;").is_refused("use `qi minimize`");
    piped("minimize -", CLEAN).is_refused("use `qi roots`");
}

#[test]
fn the_entries_of_an_uncertain_array_are_independent() {
    for sign in ["=", "in"] {
        let text =
            format!("constants c[2] {sign} [0, 1]; variables x; constraints x = c(1) - c(2);");
        assert_encloses(&piped("roots - --json", text).json(0)["unique"][0][0], [-1.0, 1.0], 1e-9);
    }
}

#[test]
fn nesting_has_a_limit() {
    let nested = |open: &str, depth| format!("{}x{}", open.repeat(depth), ")".repeat(depth));
    let found = piped("eval - x=[0,0] --json", nested("-sin(", 5_000)).json(0);
    assert_encloses(&found["enclosures"][3]["range"], [0.0; 2], 1e-300);
    for open in ["(", "sin(", "[", "2^(", "sum(k=1:"] {
        piped("eval - x=1", nested(open, 200_000)).is_refused("limit of 5000 deep");
    }
    let loops: String = (0..6_000).map(|i| format!("for i{i} = 1:1; ")).collect();
    piped("roots -", format!("variables x; constraints {loops}")).is_refused("limit of 5000 deep");
}

#[test]
fn size_has_a_limit() {
    piped("roots -", vec![b' '; (64 << 20) + 1]).is_refused("limit of 64 MiB");
    piped("roots -", "variables x[100000][100000];").is_refused("1000000 entries");
    piped("roots -", "variables x[5001]; constraints x(1) = 0;").is_refused("5000 variables");
    qi("eval sum(i=1:9000,sum(j=1:9000,i))").is_refused("limit of 10000000 words");
    qi("eval sum(k=1:2000000000,k)").is_refused("limit of 10000000 words");
}

#[test]
fn a_sum_of_100_000_terms_works() {
    let sum = ["x", "2*x", "-x", "2"].repeat(25_000).join(" + ");
    let found = piped("eval - x=[0,1] --json", &sum).json(0);
    assert_encloses(&found["enclosures"][2]["range"], [50_000.0, 100_000.0], 1e-6);
    let file = format!("variables x in [-9, 9]; constraints {sum} = 0; end");
    assert_encloses(&piped("roots - --json", file).json(0)["unique"][0][0], [-1.0; 2], 1e-9);
}

#[test]
fn a_long_product_keeps_its_value_and_its_domain() {
    let product = format!("3{}", "*x/x/2*2*2/2".repeat(1_000));
    let found = piped("eval - x=[5,5] --json", &product).json(0);
    assert_encloses(&found["enclosures"][0]["range"], [3.0; 2], 1e-11);
    assert!(piped("eval - x=[0,0]", &product).text(0).contains("[empty]"));
}
