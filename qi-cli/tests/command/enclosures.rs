//! `qi eval`, `qi range` and `qi integrate`.

use std::f64::consts::{E, FRAC_PI_4, LN_2, PI};

use qi::{BigFloat, Interval, typenum::U512};
use serde_json::Value;

use crate::{assert_encloses, bounds, count, qi};

const PI_DIGITS: &str = "3.14159265358979323846264338327950288419716939937510582097494459230781640628620899862803482534";

fn assert_holds_digits(text: &Value, digits: &str, width: f64) {
    let [x, value] =
        [text.as_str().unwrap(), digits].map(|x| x.parse::<Interval<BigFloat<U512>>>());
    let (x, value) = (x.unwrap(), value.unwrap());
    assert!(value.is_subset(&x) && x.wid() < width.into(), "{text}");
}

#[test]
fn eval_compares_the_arithmetics() {
    let table = qi("eval x*y/y x=[1,2] y=[3,4]").text(0);
    let rows: Vec<&str> = table.lines().collect();
    assert_eq!(rows[0], "arithmetic  precision  width   continuity  enclosure");
    assert_eq!(rows[1], "interval    f64        1.9167  continuous  [0.75, 2.666666666666667]");
    let found = &qi("eval x*y/y x=[1,2] y=[3,4] --json").json(0)["enclosures"];
    let excesses = [
        ("interval", 0.67),
        ("mean value", 0.45),
        ("affine", 0.25),
        ("quadratic", 0.01),
        ("taylor", 1e-5),
    ];
    for (i, (name, excess)) in excesses.into_iter().enumerate() {
        assert!(found[i]["arithmetic"] == name && rows[i + 1].starts_with(name));
        assert_encloses(&found[i]["range"], [1.0, 2.0], excess);
    }
}

#[test]
fn eval_reports_continuity() {
    for (formula, word, defined) in [
        ("floor(x)", "may jump", true),
        ("1/x", "may be undefined", false),
        ("ln(x-2)", " undefined   [empty]", false),
    ] {
        assert_eq!(qi(&format!("eval {formula} x=[-1,1]")).text(0).matches(word).count(), 5);
        let json = qi(&format!("eval {formula} x=[-1,1] --json")).json(0);
        let last = &json["enclosures"][3];
        assert!(last["continuous"] == false && last["defined"] == defined);
    }
}

#[test]
fn numbers_and_bounds_are_exact_at_every_precision() {
    for formula in ["pi*10*x x=0.1", "10*x x=[pi/10,pi/10]", "[pi]", "'x' 'x = pi ± 1e-90'"] {
        let found = &qi(&format!("eval {formula} --precision all --json")).json(0)["enclosures"];
        assert_eq!(count(found), 20);
        for (i, width) in [3e-15, 2e-18, 1e-29, 1e-74].into_iter().enumerate() {
            for row in (4 * i..4 * i + 4).chain([16 + i]) {
                assert_holds_digits(&found[row]["text"], PI_DIGITS, width);
            }
        }
    }
    for (bits, name) in [(53, "f64"), (64, "f80"), (65, "256"), (300, "1024"), (4096, "4096")] {
        let found = qi(&format!("eval 1/3 --precision {bits} --json")).json(0);
        let first = &found["enclosures"][0];
        assert!(first["precision"] == name && first["text"].as_str().unwrap().len() > bits * 3 / 5);
    }
}

#[test]
fn formulas_are_read_as_people_write_them() {
    for (arguments, value) in [
        ("-x^2 x=3", -9.0),
        ("-h*2 h=3", -6.0),
        ("--x x=3", 3.0),
        ("-1", -1.0),
        ("-- -h h=3", -3.0),
        ("2**-1×4−1e−1", 1.9),
        ("log(e)+0x1p-2", 1.25),
        ("e e=5", 5.0),
        ("g*g g=x+a a=1 x=[a,a]", 4.0),
        ("sum(k=1:4,k^2)", 30.0),
        ("max(1,θ,2) θ=π", PI),
    ] {
        let found = qi(&format!("eval --json {arguments}")).json(0);
        assert_encloses(&found["enclosures"][0]["range"], [value; 2], 1e-15);
    }
}

#[test]
fn bad_arguments_are_refused_with_their_cause() {
    for (line, cause) in [
        ("eval x+y x=1", "<argument 1>:1:3: `y` is not declared\n  x+y\n    ^"),
        ("eval x x=[2,1]", "<argument 2>:1:3: the lower bound exceeds"),
        ("eval x x=[inf,1]", "the lower bound exceeds"),
        ("eval x x=[1,2", "expected `]`"),
        ("eval x x=(1,2)", "an interval is written [a, b]"),
        ("eval x x=[0,1] x=[1,2]", "given twice"),
        ("eval x x=[0,ln(0)]", "undefined"),
        ("eval x//2 x=1", "found `/`"),
        ("eval 2x x=1", "expected an operator"),
        ("eval 2^3^2", "needs brackets"),
        ("eval 1.2.3", "not a number"),
        ("eval x=[0,1]", "expected a formula"),
        ("eval ''", "the end of the text"),
        ("eval 1 --precision 5000", "from 1 to 4096"),
        ("eval 1 --jsno", "--json"),
        ("range x x=[0,1] --tol -1", "not negative"),
        ("range x x=[0,1] --timeout nan", "finite"),
        ("range x x=[0,1] --threads 0", "--threads"),
        ("integrate x", "not declared"),
        ("integrate 1", "expected a variable"),
        ("integrate x*y x=[0,1] y=[0,1]", "one variable"),
        ("integrate x x=[0,inf]", "must be finite"),
        ("integrate sqrt(x) x=[-1,1]", "not defined on"),
        ("roots x^2-2", "needs an interval"),
        ("roots absent.bch", "cannot read absent.bch"),
        ("minimize x x^2=1 x=[0,2]", "an equation as a constraint"),
    ] {
        qi(line).is_refused(cause);
    }
}

#[test]
fn range_meets_its_tolerance() {
    let found = qi("range -x*exp(-x) x=[0,5] --tol 1e-9 --json").json(0);
    assert_encloses(&found["range"], [-1.0 / E, 0.0], 1e-9);
    assert_encloses(&qi("range [1,2]*x-x x=[1,3] --json").json(0)["range"], [0.0, 3.0], 3e-6);
    assert_eq!(bounds(&qi("range x^2 x=[-inf,inf] --json").json(0)["range"]), [0.0, f64::INFINITY]);
    let unmet = qi("range x x=[0.1,0.3] --tol 1e-30 --json").json(1);
    assert!(unmet["tolerance_met"] == false);
}

#[test]
fn the_inner_range_stays_inside_decimal_bounds() {
    // The double of 0.1 is above one tenth, and that of 0.3 below three tenths.
    let found = qi("range x x=[0.1,0.3] --json").json(0);
    assert_encloses(&found["range"], [0.1f64.next_down(), 0.3f64.next_up()], 1e-6);
    let [lo, hi] = bounds(&found["inner"]);
    assert!((0.1..0.100001).contains(&lo) && (0.299999..=0.3).contains(&hi));
    let text = qi("range x x=[1/3,2/3]").text(0);
    let inner = text.lines().nth(1).unwrap().strip_prefix("inner ").unwrap();
    let [inner, exact] =
        [inner, "[1/3, 2/3]"].map(|x| x.parse::<Interval<BigFloat<U512>>>().unwrap());
    assert!(inner.is_subset(&exact) && inner.wid() > 0.3333.into(), "{text}");
}

#[test]
fn integrals_meet_their_tolerance() {
    for (arguments, value) in [
        ("1/x x=[1,2]", LN_2),
        ("-abs(sin(x)) x=[0,2*pi]", -4.0),
        ("sqrt(1-t^2) t=[0,1]", FRAC_PI_4),
        ("floor(x) x=[0.5,3.5]", 4.5),
        ("a*x a=2000 x=[0,1]", 1000.0),
    ] {
        let found = qi(&format!("integrate {arguments} --tol 1e-10 --json")).json(0);
        assert_encloses(&found["integral"], [value; 2], 1e-10);
    }
    assert_encloses(&qi("integrate 4/(1+x^2) x=[0,1] --json").json(0)["integral"], [PI; 2], 1e-14);
    assert!(qi("integrate exp(x) x=[0,1] --tol 1e-30").text(1).contains("rounding"));
}

#[test]
fn a_divergent_integral_says_where() {
    let run = qi("integrate 1/(x-0.5) x=[0,1]");
    assert!(run.error.contains("may diverge") && run.error.contains("0.5"), "{}", run.error);
    assert_eq!(run.text(1), "");
    let found = qi("integrate 1/x x=[-1,1] --json").json(1);
    assert_eq!(bounds(&found["integral"]), [f64::NEG_INFINITY, f64::INFINITY]);
}
