//! Polynomials with interval coefficients.

use proptest::prelude::*;
use qi::{Complex, Polynomial, PolynomialError, prelude::*};

use crate::{check, disc, oracle::Real};

fn polynomial(text: &str) -> Polynomial {
    text.parse().unwrap()
}

fn interval(text: &str) -> Interval {
    text.parse().unwrap()
}

fn roots(text: &str) -> Vec<Interval> {
    polynomial(text).envelope().unwrap().real_roots()
}

#[test]
fn kondohs_example_with_interval_coefficients() {
    let (p, q) = (polynomial("[1,2]*x^2+[2,3]"), polynomial("[2,3]*x+[0,1]"));
    assert_eq!((&p + &q).to_string(), "[1, 2]*x^2 + [2, 3]*x + [2, 4]");
    assert_eq!((p * q).to_string(), "[2, 6]*x^3 + [0, 2]*x^2 + [4, 9]*x + [0, 3]");
}

#[test]
fn kondohs_example_with_symbols() {
    let [x, a, b] = ["x", "a", "b"].map(Polynomial::variable);
    let p = interval("[1, 2]") * x.pow(2) + a * &x + interval("[2, 3]");
    let q = b * x + interval("[0, 1]");
    assert_eq!((&p + &q).to_string(), "[1, 2]*x^2 + (a + b)*x + [2, 4]");
    let product = "[1, 2]*b*x^3 + (b*a + [0, 2])*x^2 + ([0, 1]*a + [2, 3]*b)*x + [0, 3]";
    assert_eq!((&p * &q).to_string(), product);
    assert_eq!(p * q, polynomial(product));
}

#[test]
fn calculus_and_substitution() {
    let p = polynomial("[1, 2]*x^3*y - a*x + 4");
    assert_eq!((p.variables(), p.degree("x"), p.degree("t")), (vec!["x", "y", "a"], 3, 0));
    assert_eq!(p.derivative("x"), polynomial("[3, 6]*x^2*y - a"));
    assert_eq!(p.derivative("t").to_string(), "0");
    assert_eq!(p.coefficient("x", 1).to_string(), "-a");
    assert_eq!(p.substitute("a", polynomial("x - 1")), polynomial("[1, 2]*x^3*y - x^2 + x + 4"));
    assert_eq!(p.substitute("x", 0.0).as_constant(), Some(interval("4")));
    assert_eq!(polynomial("([-1, 1]*x)^2"), polynomial("[0, 1]*x^2"));
    assert_eq!(format!("{:.2}", polynomial("x - 0.125")), "x + [-0.13, -0.12]");

    assert_eq!(p.evaluate(&[("x", interval("1"))]), Err(PolynomialError::MissingValue("y".into())));
    let at_i = polynomial("x^2 + 1").evaluate(&[("x", disc(0.0, 1.0, 0.0))]).unwrap();
    assert_eq!((at_i.center(), at_i.radius()), (Complex::new(0.0, 0.0), 0.0));
}

/// Coefficients from the lowest power up, each with a member.
fn coefficients() -> impl Strategy<Value = Vec<(Interval, f64)>> {
    let lo = prop_oneof![3 => -3.0..3.0, 1 => (-2..3).prop_map(f64::from)];
    let width = prop_oneof![Just(0.0), 0.0..0.01, 0.0..1.0];
    let place = prop_oneof![Just(0.0), Just(1.0), 0.0..1.0];
    let coefficient = (lo, width, place).prop_map(|(lo, width, place)| {
        (Interval::new(lo, lo + width).unwrap(), lo + width * place)
    });
    prop::collection::vec(coefficient, 0..8)
}

fn family(name: &str, coefficients: &[(Interval, f64)]) -> Polynomial {
    Polynomial::from_coefficients(name, coefficients.iter().map(|c| c.0))
}

fn member(coefficients: &[(Interval, f64)], x: f64) -> Real {
    (0..).zip(coefficients).map(|(k, c)| Real::exact(c.1) * Real::exact(x).powi(k)).sum()
}

#[test]
fn operations_cover_every_member() {
    check(100, (coefficients(), coefficients(), -2.0..2.0, -2.0..2.0), |(c, d, x, y)| {
        let (p, q, values) = (family("x", &c), family("y", &d), [("x", x), ("y", y)]);
        let result = (&p - &q).pow(2) * &p + q;
        let truth = (member(&c, x) - member(&d, y)).sqr() * member(&c, x) + member(&d, y);
        for p in [result.clone(), polynomial(&format!("{result:.3}"))] {
            let value = p.evaluate(&values.map(|(name, x)| (name, Interval::exact(x)))).unwrap();
            prop_assert!(truth.is_in(&value), "{p} is {value}, without {truth}");
        }
        Ok(())
    });
}

/// The least and the greatest value of any member, term by term.
fn band(coefficients: &[(Interval, f64)], x: f64) -> [Real; 2] {
    let ends =
        |k, c: Interval| [c.inf(), c.sup()].map(|end| Real::exact(end) * Real::exact(x).powi(k));
    let terms = || (0..).zip(coefficients).map(|(k, c)| ends(k, c.0));
    [terms().map(|[a, b]| a.min(b)).sum(), terms().map(|[a, b]| a.max(b)).sum()]
}

#[test]
fn the_envelope_and_the_roots_are_exact_but_for_rounding() {
    check(150, (coefficients(), prop::collection::vec(-3.0..3.0, 8)), |(c, mut points)| {
        let envelope = family("x", &c).envelope().unwrap();
        let roots = envelope.real_roots();
        prop_assert!(roots.windows(2).all(|pair| pair[0].sup() < pair[1].inf()), "{roots:?}");
        let ends = roots.iter().flat_map(|x| [x.inf().next_down(), x.mid(), x.sup().next_up()]);
        points.extend(ends.filter(|x| x.abs() < 1e30));
        for x in points {
            let ([least, greatest], found) = (band(&c, x), envelope.evaluate(Interval::exact(x)));
            let rounding = Real::exact(1e-13 * x.abs().max(1.0).powi(c.len() as i32));
            prop_assert!(least.is_in(&found) && greatest.is_in(&found), "{found} at {x}");
            prop_assert!(
                Real::exact(found.wid()) <= &greatest - &least + &rounding,
                "{found} at {x}"
            );
            let gap = least.max(-greatest);
            if roots.iter().any(|root| root.contains(x)) {
                prop_assert!(gap <= rounding, "{x} is no root: {roots:?}");
            } else {
                prop_assert!(gap > Real::exact(0.0), "the root {x} is lost: {roots:?}");
            }
        }
        Ok(())
    });
}

#[test]
fn the_edges_swap_the_odd_coefficients_on_the_left() {
    let envelope = polynomial("[1, 2]*x^3 + [3, 4]*x^2 + [5, 6]*x + [7, 8]").envelope().unwrap();
    assert_eq!(
        envelope.lower(),
        ["2*x^3 + 3*x^2 + 6*x + 7", "x^3 + 3*x^2 + 5*x + 7"].map(polynomial)
    );
    assert_eq!(
        envelope.upper(),
        ["x^3 + 4*x^2 + 5*x + 8", "2*x^3 + 4*x^2 + 6*x + 8"].map(polynomial)
    );
    assert!(matches!(polynomial("a*x").envelope(), Err(PolynomialError::SeveralVariables(_))));
    assert_eq!(
        polynomial("[1, inf]*x").envelope().unwrap_err(),
        PolynomialError::UnboundedCoefficient(1)
    );
}

#[test]
fn root_sets_of_every_shape() {
    assert_eq!(roots("x^2 - [1, 4]"), ["[-2, -1]", "[1, 2]"].map(interval));
    assert_eq!(roots("[-1, 1]*x + 1"), ["[-inf, -1]", "[1, inf]"].map(interval));
    assert_eq!(roots("x^3 - x"), ["-1", "0", "1"].map(interval));
    assert_eq!(roots("(x - 1)^2"), [interval("1")]);
    assert_eq!(roots("x^2 + [1, 2]"), []);
    assert_eq!(roots("0"), [Interval::ENTIRE]);
    assert_eq!(roots("x^9999 - 1"), [interval("1")]);
    assert!(matches!(roots("1e-300*x - 1e300")[..], [root] if root.sup().is_infinite()));
    assert_eq!(roots("[1, 1.1]*x^3 + [-2.2, -2]*x^2 + [-1.1, -1]*x + [2, 2.2]").len(), 3);

    let wilkinson: Polynomial<DoubleDouble> =
        (1..=20).map(|k| Polynomial::variable("x") - f64::from(k)).product();
    let found = wilkinson.envelope().unwrap().real_roots();
    assert_eq!(found.len(), 20);
    assert!(
        (1..).zip(found).all(|(k, x)| x.contains(f64::from(k).into()) && x.wid() < 1e-12.into())
    );
}

#[test]
fn roots_do_not_depend_on_the_scale() {
    let p = polynomial("x^5 - 7*x^3 + [2, 3]*x - 1");
    let expected = p.envelope().unwrap().real_roots();
    assert_eq!(expected.len(), 3);
    for scale in [f64::from_bits(1), f64::MIN_POSITIVE, 2f64.powi(1000)] {
        assert_eq!((&p * scale).envelope().unwrap().real_roots(), expected, "{scale:e}");
    }
}

#[test]
fn a_leading_coefficient_that_underflows_in_the_derivative_keeps_the_roots_apart() {
    let found = roots("[4.9406564584124655e-324, 1]*x^3 + x - 2");
    assert!(matches!(found[..], [x] if x.inf() == 1.0 && x.sup() < 2.0 + 1e-15), "{found:?}");
    let found = roots("[4.9406564584124655e-324, 3]*x^4 - 2*x^3 + [-0.5, 0]*x^2 + 0.5*x + 1");
    assert!(matches!(found[..], [x] if x.inf() > 0.5 && x.contains(2.0)), "{found:?}");
}

/// The product of `count` variables.
fn broad_term(name: &str, count: usize) -> String {
    (0..count).map(|k| format!("{name}{k}")).collect::<Vec<_>>().join("*")
}

#[test]
fn the_limit_on_variables_counts_each_once() {
    assert_eq!(polynomial(&format!("({})^2", broad_term("a", 100))).variables().len(), 100);
}

#[test]
fn bad_text_is_refused_with_its_place() {
    let deep = "(".repeat(100_000);
    // Only a million products, but of 100 variables each: three gigabytes.
    let [p, q] = [["a", "b"], ["c", "d"]]
        .map(|[s, t]| format!("{}*({})", broad_term(s, 49), broad_term(t, 1000).replace('*', "+")));
    let (large, broad) = (format!("({p})*({q})"), broad_term("a", 101));
    let faults = [
        ("", "the text ends"),
        ("2x", "found `x` (at byte 1)"),
        ("x^-1", "a whole number"),
        ("x^1.5", "found `.`"),
        ("(x + 1", "`)`"),
        ("x + [2, 1]", "exceeds the upper bound (at byte 5)"),
        ("x^4000000000", "degree"),
        ("(a+b+c+d+e+f+g+h)^99", "products"),
        (&large, "products"),
        (&broad, "over 100 variables"),
        (&deep, "nest"),
    ];
    for (text, cause) in faults {
        let message = text.parse::<Polynomial>().unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}
