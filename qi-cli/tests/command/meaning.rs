//! A text means what its writer meant, or is refused with the mend.

use serde_json::{Value, json};

use crate::{assert_encloses, bounds, count, piped, qi};

const INF: f64 = f64::INFINITY;

fn values(arguments: &str) -> Value {
    qi(&format!("eval --json {arguments}")).json(0)["enclosures"][0]["range"].take()
}

fn file(constants: &str, constraints: &str) -> String {
    format!("constants {constants}; variables x in [-5, 5]; constraints {constraints}; end")
}

#[test]
fn bounds_without_a_comma_are_refused() {
    for (interval, mend) in [
        ("[-2 +2]", "write [-2, +2], or [(-2 +2)] for one number"),
        ("[-3 -1]", "write [-3, -1]"),
        ("[1-3]", "write [1, 3]"),
        ("[1 – 3]", "write [1, 3]"),
        ("[0 2*pi]", "write [0, 2*pi]"),
        ("[-pi/2 +pi/2]", "write [-pi/2, +pi/2]"),
        ("[sqrt(2) -1]", "write [sqrt(2), -1]"),
        ("[-inf +inf]", "write [-inf, +inf]"),
    ] {
        qi(&format!("roots x^2-2 'x={interval}'")).is_refused(mend);
        qi(&format!("range 'x*{interval}' x=1")).is_refused(mend);
        piped("roots -", format!("variables x in {interval}; constraints x^2 = 2;"))
            .is_refused(mend);
    }
    qi("plot x x=[0,1] --view '[-3 -1]' -o -").is_refused("write [-3, -1]");
    assert_eq!(bounds(&values("[(1-3)]+[-2*3]+[2^-1]")), [-7.5; 2]);
}

#[test]
fn a_radius_is_read_as_the_library_reads_it() {
    for text in ["5+-0.1", "5 +- 0.1", "[5+-0.1]", "[5 ± 0.1]", "5+/−0.1", "sqrt(25)+-1/10"] {
        assert_encloses(&values(&format!("x 'x={text}'")), [4.9, 5.1], 1e-15);
    }
    assert_encloses(&qi("range x^2 x=5+-0.1 --json").json(0)["range"], [24.01, 26.01], 1e-4);
    let found = piped("roots - --json", file("p in 2+-0.5", "x = p")).json(0);
    assert_encloses(&found["unique"][0][0], [1.5, 2.5], 1e-12);
    // Next to a variable or a counter it can only be a minus.
    assert_eq!(bounds(&values("g+-2*x g=x+-1 x=[3,3]")), [-4.0; 2]);
    assert_eq!(bounds(&values("p p=[0,1]+-1")), [-1.0, 0.0]);
    assert_eq!(bounds(&values("sum(k=1:2,k+-1)")), [1.0; 2]);
    for (arguments, cause) in [
        ("x*(5+-0.1) x=1", "write [5 ± 0.1] for an interval, or 5 - 0.1"),
        ("x a=5 x=a+-0.1", "write [a ± 0.1]"),
        ("x x=1+-2+3", "ambiguous"),
        ("x x=+-1", "[0 ± 1]"),
        ("2*(5±0.1)", "[5 ± 0.1]"),
        ("x x=1±-1e-30", "the radius is negative"),
    ] {
        qi(&format!("eval {arguments}")).is_refused(cause);
    }
    piped("roots -", file("p = 2+-0.5", "x = p")).is_refused("write [2 ± 0.5]");
}

#[test]
fn an_interval_after_several_names_gives_a_warning() {
    let text = |names: &str| format!("variables {names};\nminimize (y1-3)^2 + y2^2 + (y3-3)^2;");
    let run = piped("minimize - --json", text("y1,y2,y3 in [0,1]"));
    let warning =
        "warning: <stdin>:1:11: the interval bounds `y3` alone, as in Ibex, and leaves `y1,y2`";
    assert!(run.error.starts_with(warning), "{}", run.error);
    assert_encloses(&run.json(0)["minimum"], [4.0; 2], 1e-5);
    for names in ["y1,y2,y3", "y1; y2; y3 in [0,1]", "y1 in [0,1], y2 in [0,1], y3"] {
        assert_eq!(piped("minimize -", text(names)).error, "", "{names}");
    }
}

#[test]
fn a_constant_without_a_value_leaves_no_root() {
    for equation in ["x^(2+0*sqrt(-1e-400))=1", "pow(x,1+0*ln(-1e-400))=1", "x=1+0*asin(1+1e-30)"] {
        let found = qi(&format!("roots {equation} x=[0,2] --json")).json(0);
        assert_eq!((count(&found["unique"]), count(&found["undecided"])), (0, 0), "{equation}");
    }
    assert_eq!(bounds(&values("x^(2+0*sqrt(-1e-400)) x=[0,2]")), [INF, -INF]);
    assert_eq!(bounds(&values("x^(2+0*ln(1e-400)) x=[-2,1]")), [0.0, 4.0]);
}

#[test]
fn a_constant_that_may_have_no_value_proves_nothing() {
    // No precision can tell that this is undefined.
    let doubt = "0*sqrt(sin(pi)-1e-9999)";
    let rows = qi(&format!("eval x^(2+{doubt}) x=[1,2] --precision all")).text(0);
    assert_eq!(rows.matches("may be undefined").count(), 20);
    for (arguments, cause) in [
        (format!("x x=[0,1+{doubt}]"), "may be undefined"),
        (format!("x x=1±{doubt}"), "may be undefined"),
        (format!("[(1+{doubt})]"), "may be undefined"),
        (format!("sum(k=1:2+{doubt},k)"), "whole number"),
    ] {
        qi(&format!("eval {arguments}")).is_refused(cause);
    }
    for (constants, constraints, cause) in [
        (format!("c[2+{doubt}] = 1"), "x = c(1)".to_owned(), "whole number"),
        ("c[2] = 1".to_owned(), format!("x = c(1+{doubt})"), "this index"),
        (format!("p in [0, 1+{doubt}]"), "x = p".to_owned(), "may be undefined"),
    ] {
        piped("roots -", file(&constants, &constraints)).is_refused(cause);
    }
    let found = qi(&format!("roots x^(1+{doubt})=1 x=[0,2] --json")).json(1);
    assert_eq!(count(&found["unique"]), 0);
}

#[test]
fn entries_and_arguments_keep_their_domain() {
    for (constants, constraint) in [
        ("p in [-1,1]; c[2] = (sqrt(p); 1)", "x = c(1)"),
        ("p in [-1,1]; c[2][2] = ((1, 1); (1, 0*sqrt(p)))", "x = c(2,2)"),
        ("c[2] = 0*sqrt([-1,1])", "x = c(2)"),
        (
            "p in [-1,1]; function f(a, b) return a; end function g(a) return a; end //",
            "x = f(1, ln(p))",
        ),
    ] {
        let text = file(constants, constraint).replace("//;", "");
        let found = piped("roots - --json --tol 0.1", text).json(1);
        assert!(count(&found["unique"]) == 0 && count(&found["undecided"]) > 0, "{constants}");
    }
    // An entry also keeps its tie to the parameter.
    let tied = piped("roots - --json", file("p in [0,1]; c[2] = (p; p)", "x = c(1) - c(2)"));
    assert_encloses(&tied.json(0)["unique"][0][0], [0.0; 2], 1e-15);
}

#[test]
fn a_root_that_a_parameter_takes_out_of_the_region_is_undecided() {
    let found = qi("roots 2*x=[1.98,200] x=[0,1] --json").json(1);
    assert_eq!((count(&found["unique"]), count(&found["undecided"])), (0, 1));
    assert_encloses(&found["undecided"][0][0], [0.99, 1.0], 1e-12);
    let marked = qi("roots (x-0.1)*(x-0.5) x=[0.1,1] --json").json(0);
    assert_eq!(marked["on_border"], json!([true, false]));
}

#[test]
fn reversed_bounds_are_refused_however_close() {
    let long = format!("0.1{}1", "0".repeat(1500));
    for bounds in
        ["0.10000000000000000001,0.1", "pi+1e-300,pi", "1e-400,1e-500", &format!("{long},0.1")]
    {
        qi(&format!("minimize x x=[{bounds}]")).is_refused("the lower bound exceeds");
    }
    qi("minimize x x=[pi+1e-9999,pi]").is_refused("too close to tell their order");
    for bounds in ["0.1,1/10", "a,0.1", "pi/3,pi/3", "pi,pi+1e-300", &format!("0.1,{long}")] {
        qi(&format!("minimize x a=0.1 x=[{bounds}]")).text(0);
    }
}

#[test]
fn the_inner_range_claims_no_value_in_a_gap() {
    let found = qi("range x x^2>=1 x=[-2,2] --json").json(0);
    let [lo, hi] = bounds(&found["inner"]);
    assert!((lo >= 1.0 || hi <= -1.0) && hi - lo > 0.99 && found["inner_attained"] == true);
    assert_encloses(&found["minimum"], [-2.0; 2], 1e-5);
    assert_encloses(&found["maximum"], [2.0; 2], 1e-5);
    assert!(qi("range x x^2>=1 x=[-2,2]").text(0).contains("may have a gap"));
    assert!(!qi("range ln(x) x=[-2,-1]").text(0).contains("gap"));
    assert!(qi("range sign(x) x=[-2,2]").text(0).contains("may jump"));
    let disc = qi("range x+y x^2+y^2<=2 x=[-2,2] y=[-2,2] --tol 1e-2 --json").json(0);
    assert!(bounds(&disc["inner"]).iter().all(|end| (1.97..=2.0).contains(&end.abs())), "{disc}");
}

#[test]
fn other_notations_are_read() {
    for (variable, wanted) in [
        ("x=[0,inf)", [0.0, INF]),
        ("x=(-∞,1]", [-INF, 1.0]),
        ("x in (-inf, +inf)", [-INF, INF]),
        ("x=[1,]", [1.0, INF]),
        ("x=entire", [-INF, INF]),
        ("x=[0;1]", [0.0, 1.0]),
        ("x∈[0,1]", [0.0, 1.0]),
    ] {
        assert_eq!(bounds(&values(&format!("x '{variable}'"))), wanted, "{variable}");
    }
    let chained = qi("roots sin(x) x=[-9,9] 1<=x<4 --json").json(0);
    assert_eq!(count(&chained["unique"]), 1);
    let listed =
        "variables x[2] in (-oo, 0], y[2] in ((-oo, 1]; [2, oo)); minimize y(2) - x(2) - y(1);";
    assert_encloses(&piped("minimize - --json", listed).json(0)["minimum"], [1.0; 2], 1e-6);
}

#[test]
fn a_refusal_shows_what_to_type() {
    for (line, mend) in [
        ("range x x=0..1", "write 'x=[0,1]'"),
        ("range x 'x in -pi .. pi'", "write 'x=[-pi,pi]'"),
        ("range x x=0:1", "write 'x=[0,1]'"),
        ("range x x:[0,1]", "write 'x=[0,1]'"),
        ("range x x={0,1}", "write 'x=[0,1]'"),
        ("range x x=[0,1)", "write 'x=[0,1]'"),
        ("range x x=1,5", "or a point in a decimal number"),
        ("range x x=[1,5,2,5]", "decimals take a point"),
        ("range x 'x=[0,1] y=[0,1]'", "an argument of its own"),
        ("range x 0<=x<=1", "write 'x=[0,1]'"),
        ("roots t^2=2 2>t>0", "add 't=[0,2]'"),
        ("range x x>=0", "write 'x=[0,inf]'"),
        ("range x x=[]", "empty interval"),
        ("eval Sin(x) x=1", "write `sin`"),
        ("eval Exp[x] x=1", "write `exp`"),
        ("eval arctan(x) x=1", "write `atan`"),
        ("eval ArcSinh(x) x=1", "write `asinh`"),
        ("eval cot(x) x=1", "write `cos(x)/sin(x)`"),
        ("eval X x=1", "but `x` is"),
        ("eval x%2 x=1", "x - y*floor(x/y)"),
        ("eval |x| x=1", "write abs(x)"),
        ("roots x x=[0,1] x=>0", "`>=`"),
        ("roots t^2=2", "`t` has no interval"),
        ("roots t^2=2", "'t=[-inf,inf]'"),
        ("integrate x x=[1,0]", "write [0, 1], and negate the formula"),
    ] {
        qi(line).is_refused(mend);
    }
}
