//! How much larger than needed a disc is.

use qi::{Complex, DiscProduct, Unary, prelude::*, typenum::U128};

use crate::{BINARY, SMOOTH, complex::Point, disc};

#[test]
fn the_three_products_have_their_known_radii() {
    let table = [
        ("<1; 1>", "<1; 1>", [3.0, 2.666666666667, 2.598076211353]),
        ("<2+i; 0.5>", "<1-3i; 0.25>", [2.265155824459, 2.169198597561, 2.158585129665]),
        ("<1+i; 2>", "<-0.5+2i; 3>", [14.36574631274, 12.8151292536, 12.49950886465]),
        ("<0; 1>", "<3+4i; 2>", [7.0; 3]),
        ("<0; 2>", "<0; 3>", [6.0; 3]),
    ];
    for (z, w, radii) in table {
        let [z, w]: [Disc; 2] = [z, w].map(|text| text.parse().unwrap());
        let products = [DiscProduct::Taylor, DiscProduct::Optimal, DiscProduct::Minimal];
        for (product, radius) in products.into_iter().zip(radii) {
            let found = z.mul_with(&w, product).radius();
            assert!((found / radius - 1.0).abs() < 1e-12, "{product:?} of {z} and {w}: {found}");
        }
        assert_eq!(z * w, z.mul_with(&w, DiscProduct::Optimal));
    }
}

#[test]
fn what_can_be_exact_is() {
    assert_eq!(disc(1.0, 2.0, 0.5) + disc(3.0, -1.0, 0.25), disc(4.0, 1.0, 0.75));
    assert_eq!(disc(1.0, 2.0, 0.5) - disc(3.0, -1.0, 0.25), disc(-2.0, 3.0, 0.75));
    assert_eq!(disc(3.0, 4.0, 3.0).recip(), disc(0.1875, -0.25, 0.1875));
    assert_eq!(disc(1.0, 2.0, 0.0).powi(3), disc(-11.0, -2.0, 0.0));
    assert_eq!(disc(3.0, 6.0, 1.5) / 3.0, disc(1.0, 2.0, 0.5));
    assert_eq!(disc(-3.0, 4.0, 0.0).sqrt(), disc(1.0, 2.0, 0.0));
    let rectangle =
        Complex::new(Interval::new(-2.0, 4.0).unwrap(), Interval::new(0.0, 8.0).unwrap());
    assert_eq!(Disc::from_rectangle(rectangle), disc(1.0, 4.0, 5.0));
}

#[test]
fn wide_discs_are_no_larger_than_taylor_discs() {
    for (c, r) in [(Complex::new(1.0, 2.0), 0.5), (Complex::new(3.0, -0.5), 2.5f64)] {
        let (size, sin, cos): (f64, f64, f64) = (c.norm(), c.sin().norm(), c.cos().norm());
        let radii = [
            (Unary::Exp, c.exp().norm() * r.exp_m1()),
            (Unary::Ln, -(-r / size).ln_1p()),
            (Unary::Sqrt, r / (size.sqrt() + (size - r).sqrt())),
            (Unary::Sin, cos * r.sinh() + sin * (r.cosh() - 1.0)),
            (Unary::Cos, sin * r.sinh() + cos * (r.cosh() - 1.0)),
            (Unary::Powi(7), (size + r).powi(7) - size.powi(7)),
        ];
        for (f, radius) in radii {
            let found = disc(c.re, c.im, r).unary(f).radius();
            assert!(found <= radius * (1.0 + 1e-13), "{f:?} at {c}: {found} for {radius}");
        }
    }
}

const CENTERS: [[f64; 2]; 4] = [[0.4, 0.3], [-1.7, 0.6], [0.2, -2.5], [-3.0, -1.5]];

/// A small disc is mapped to nearly a disc, whose radius one point on the rim shows.
#[test]
fn small_discs_follow_the_derivative() {
    for f in SMOOTH {
        for [re, im] in CENTERS {
            let z = disc(re, im, 1e-4);
            let [middle, rim] = [0.0, 1.0].map(|share| Point::of(&z, share, 0.5).unary(f));
            let radius = Arithmetic::exact(z.unary(f).radius() / 1.01);
            assert!(rim.minus(&middle).modulus() >= radius, "{f:?} of {z} is {}", z.unary(f));
        }
    }
}

#[test]
fn points_lose_few_digits() {
    fn check<B: RoundingBackend>() {
        let assert_narrow = |z: Disc<B>, what: &dyn std::fmt::Debug| {
            let units = z.radius().div_up(&z.modulus().sup()).div_up(&B::unit_roundoff());
            assert!(z.is_analytic() && units.to_f64(qi::Round::Up) < 128.0, "{what:?}: {z}");
        };
        for [re, im] in CENTERS {
            let z = disc(re, im, 0.0).convert::<B>();
            SMOOTH.iter().for_each(|f| assert_narrow(z.unary(*f), f));
            let w = disc(0.7, -0.2, 0.0).convert();
            BINARY[..7].iter().for_each(|f| assert_narrow(z.binary(*f, &w), f));
        }
        // Relative accuracy near the zero of a function.
        use Unary::*;
        for f in [ExpM1, Ln1p, Sin, Tan, Asin, Atan, Sinh, Tanh, Asinh, Atanh] {
            assert_narrow(disc(3e-30, -2e-30, 0.0).convert().unary(f), &f);
        }
        // Where the square of the modulus leaves the range of doubles.
        for (f, size) in [Recip, Sqrt, Ln].into_iter().flat_map(|f| [(f, 1e200), (f, 1e-200)]) {
            assert_narrow(disc(size, size, 0.0).convert().unary(f), &f);
        }
    }
    check::<f64>();
    check::<F80>();
    check::<DoubleDouble>();
    check::<BigFloat<U128>>();
}

#[test]
fn membership_is_exact() {
    let z = disc(0.0, 0.0, 5.0);
    assert!(z.contains(Complex::new(3.0, -4.0)));
    assert!(!z.contains(Complex::new(3f64.next_up(), 4.0)));
    assert!(!z.contains(Complex::new(5.0, 5e-324)));
    assert!(disc(1e-300, 0.0, 5.0).contains(Complex::new(3.0, 4.0)));
    assert!(!disc(0.0, 0.0, f64::INFINITY).contains(Complex::new(f64::NAN, 0.0)));
}
