//! Discs from text and from numbers, and as text.

use proptest::prelude::*;
use qi::{Complex, DiscError, prelude::*};

use crate::{check, complex::Point, disc, oracle::Real};

#[test]
fn bad_numbers_are_refused() {
    let center = Complex::new(1.0, 2.0);
    assert_eq!(Disc::new(center, -1.0), Err(DiscError::InvalidRadius));
    assert_eq!(Disc::new(center, f64::NAN), Err(DiscError::InvalidRadius));
    assert_eq!(Disc::point(Complex::new(0.0, f64::INFINITY)), Err(DiscError::InvalidCenter));
}

#[test]
fn reads_every_form() {
    let forms = [
        ("<1+2i; 0.5>", disc(1.0, 2.0, 0.5)),
        (" ⟨ -1.5 − 2 i ; 1/4 ⟩ ", disc(-1.5, -2.0, 0.25)),
        ("<1e1-1e1i; inf>", disc(0.0, 0.0, f64::INFINITY)),
        ("3", disc(3.0, 0.0, 0.0)),
        ("-i", disc(0.0, -1.0, 0.0)),
        ("0x1p-1 + i", disc(0.5, 1.0, 0.0)),
    ];
    for (text, expected) in forms {
        assert_eq!(text.parse(), Ok(expected), "{text}");
    }
    let z: Disc = "<0.1-0.3i; 0.7>".parse().unwrap();
    let rim = Point { re: Real::decimal("0.52"), im: Real::decimal("-0.86") };
    assert!(rim.is_in(&z, 0.0) && z.radius() < 0.7 + 3e-16, "{z}");
}

#[test]
fn names_what_is_wrong() {
    let faults = [
        ("", "expected a number"),
        ("<1+2i>", "`;` and a radius"),
        ("<1; 2", "`>`"),
        ("<1; -2>", "the radius is negative"),
        ("1+2", "`i` after the imaginary part"),
        ("1+-2i", "expected a number"),
        ("2i+1", "the end of the text"),
        ("<inf; 1>", "the centre is infinite"),
        ("nan", "NaN"),
    ];
    for (text, cause) in faults {
        let message = text.parse::<Disc>().unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn prints_outward() {
    assert_eq!(disc(1.0, -2.0, 0.5).to_string(), "<1-2i; 0.5>");
    assert_eq!(format!("{:.2}", disc(0.126, 1.0, 0.5)), "<0.13+1.00i; 0.51>");
    assert_eq!(disc(0.0, 0.0, 1.0).recip().to_string(), "<0+0i; inf>_trv");
    check(100, (-9.0..9.0, -1e-3..1e-3, 0.0..1e-2, 0..20usize), |(re, im, radius, places)| {
        let z = disc(re, im, radius);
        for text in [format!("{z}"), format!("{z:.places$}"), format!("{z:.places$e}")] {
            // The oracle reads the three numbers, and the printed disc must hold the whole of `z`.
            let (center, radius) = text.trim_matches(['<', '>']).split_once("i; ").unwrap();
            let is_sign =
                |&i: &usize| center[i..].starts_with(['+', '-']) && !center[..i].ends_with('e');
            let (re, im) = center.split_at((1..center.len()).find(is_sign).unwrap());
            let printed = Point { re: Real::decimal(re), im: Real::decimal(im) };
            let reach = printed.minus(&Point::of(&z, 0.0, 0.0)).modulus() + Real::exact(z.radius());
            prop_assert!(reach <= Real::decimal(radius) + Real::power_of_two(-400), "{text}");
        }
        prop_assert_eq!(format!("{z:x}").parse(), Ok(z));
        Ok(())
    });
}
