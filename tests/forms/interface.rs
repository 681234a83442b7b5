//! Accessors, printing, operators and the joint range.

use qi::{QuadraticMethod, Unary, prelude::*};

use crate::{input, interval};

#[test]
fn an_affine_form_shows_its_coefficients() {
    let (x, y) = (input::<Affine>(1.0, 2.0), input::<Affine>(-4.0, 4.0));
    let [e, f] = [&x, &y].map(|form| form.terms().next().unwrap().0);
    assert_eq!(x.to_string(), format!("1.5 + 0.5·{e}"));
    let z = 2.0 * &x - &y / 4.0;
    assert_eq!((z.center(), z.terms().collect::<Vec<_>>()), (3.0, vec![(e, 1.0), (f, -1.0)]));
    assert_eq!((x.coefficient(e), x.coefficient(f), z.symbol_count()), (0.5, 0.0, 2));
    assert!(
        format!("{z:.1}").starts_with(&format!("3.0 + 1.0·{e} - 1.0·{f} ± ")) && z.error() < 1e-14
    );
    assert_eq!(x.recip().symbol_count(), 2);
    assert_eq!(y.recip().to_string(), Interval::<f64>::ENTIRE.to_string());
}

#[test]
fn a_quadratic_form_shows_its_coefficients_in_powers() {
    let (x, y) = (input::<QAffine>(1.0, 3.0), input::<QAffine>(-1.0, 1.0));
    let [e, f] = [&x, &y].map(|form| form.linear_terms().next().unwrap().0);
    let z = &x * (&x - &y);
    assert_eq!(
        (z.center(), z.linear_terms().collect::<Vec<_>>()),
        (4.0, vec![(e, 4.0), (f, -2.0)])
    );
    assert_eq!(z.quadratic_terms().collect::<Vec<_>>(), [(e, e, 1.0), (e, f, -1.0)]);
    assert_eq!((z.input_count(), z.remainder_count()), (2, 1));
    assert!(
        z.to_string().starts_with(&format!("4 + 4·{e} - 2·{f} + 1·{e}² - 1·{e}·{f} + ")),
        "{z}"
    );
}

#[test]
fn a_method_can_be_checked() {
    let (x, y) = (input::<QAffine>(1.0, 2.0), input::<QAffine>(0.0, 1.0));
    assert!(x.checked_div_with(&y, QuadraticMethod::Taylor).is_err());
    assert!(y.checked_unary_with(Unary::Ln, QuadraticMethod::Taylor).is_err());
    assert_eq!(
        y.checked_div_with(&x, QuadraticMethod::Taylor).unwrap().bounds(),
        interval(0.0, 1.0)
    );
}

#[test]
fn the_joint_range_is_the_zonotope() {
    let (e, f) = (input::<Affine>(-1.0, 1.0), input::<Affine>(-1.0, 1.0));
    assert_eq!(e.joint_range(&f).unwrap().len(), 4);
    let hexagon = (&e + &f).joint_range(&(&f - &e + input::<Affine>(0.0, 2.0))).unwrap();
    let mut rounded: Vec<[f64; 2]> =
        hexagon.iter().map(|vertex| vertex.map(|x| (x * 1e9).round() / 1e9)).collect();
    rounded.dedup();
    if rounded.first() == rounded.last() {
        rounded.pop();
    }
    assert_eq!(
        rounded,
        [[0.0, -2.0], [2.0, 0.0], [2.0, 2.0], [0.0, 4.0], [-2.0, 2.0], [-2.0, 0.0]]
    );
    assert_eq!(Affine::<f64>::exact(1.0).joint_range(&Affine::exact(2.0)), Some(vec![[1.0, 2.0]]));
    assert_eq!(e.joint_range(&f.recip()), None);
}

#[test]
fn forms_can_be_shared_between_threads() {
    fn assert_shared<T: Send + Sync>() {}
    assert_shared::<(Affine, QAffine)>();
}
