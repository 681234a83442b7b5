//! Runs a function in every arithmetic, and holds the results against the plain function and the oracle.

use qi::prelude::*;

use crate::{ball::Ball, oracle::Real};

pub fn interval(text: &str) -> Interval {
    text.parse().expect("a valid interval")
}

pub trait Program {
    fn verified<E: Arithmetic>(input: impl Fn(usize) -> E) -> Vec<E>;
    fn plain(input: impl Fn(usize) -> f64) -> Vec<f64>;
}

/// One test for each `name(center) |x| results`, where `x(i)` is an input and the results are a
/// list. The functions that it calls come from `twice!` in the module `$home`.
macro_rules! cases {
    ($home:ident, $check:ident: $($name:ident $center:tt |$x:ident| $results:expr;)*) => {$(
        #[test]
        fn $name() {
            struct Case;
            impl crate::harness::Program for Case {
                fn verified<E: qi::Arithmetic>($x: impl Fn(usize) -> E) -> Vec<E> {
                    use crate::$home::*;
                    $results.into()
                }

                fn plain($x: impl Fn(usize) -> f64) -> Vec<f64> {
                    #[allow(unused_imports)]
                    use crate::$home::{plain::*};
                    $results.into()
                }
            }
            crate::harness::$check::<Case>(&$center);
        }
    )*};
}

/// A box around a point, with the true results at some of its corners and inner points.
struct Sampled {
    inputs: Vec<Interval>,
    truths: Vec<Vec<Real>>,
}

/// Also checks that doubles give the bits of the plain function.
fn sample<P: Program>(center: &[f64], relative_radius: f64) -> Sampled {
    let at = |i: usize, t: f64| center[i] + t * relative_radius * center[i].abs().max(0.1);
    let inputs =
        (0..center.len()).map(|i| Interval::new(at(i, -1.0), at(i, 1.0)).unwrap()).collect();
    let steps = [-1.0, 1.0, 0.0, 0.37, -0.81];
    let truths = (0..7).map(|k| {
        let point =
            |i: usize| at(i, steps[if k < 2 { k } else { (k + i * (k - 1)) % steps.len() }]);
        let bits = |results: Vec<f64>| results.into_iter().map(f64::to_bits).collect::<Vec<_>>();
        assert_eq!(bits(P::verified(point)), bits(P::plain(point)), "not the plain function");
        P::verified(|i| Real::exact(point(i)))
    });
    Sampled { inputs, truths: truths.collect() }
}

/// Checks containment, and gives the largest width relative to the size of the result.
fn enclose<P: Program, E: Enclosure<Backend = f64>>(sampled: &Sampled) -> f64 {
    let inputs: Vec<E> = sampled.inputs.iter().map(|&x| x.into()).collect();
    let bounds: Vec<_> = P::verified(|i| inputs[i].clone()).iter().map(E::bounds).collect();
    for truth in &sampled.truths {
        assert_eq!(truth.len(), bounds.len());
        for (value, bounds) in truth.iter().zip(&bounds) {
            let name = std::any::type_name::<E>();
            assert!(
                value.is_defined() && value.is_in(bounds),
                "{name}: {value} is not in {bounds}"
            );
        }
    }
    bounds.iter().map(|x| x.wid() / x.mig().max(1.0)).fold(0.0, f64::max)
}

/// The width falls in proportion to that of the input, down to rounding errors.
fn check<P: Program>(center: &[f64], arithmetics: &[fn(&Sampled) -> f64]) {
    let boxes = [3e-2, 1e-6, 1e-10].map(|radius| sample::<P>(center, radius));
    for enclose in arithmetics {
        let [wide, narrow, tiny] = boxes.each_ref().map(enclose);
        assert!(narrow < 1e-2 && narrow <= wide + 1e-13, "widths {wide} and {narrow}");
        assert!(tiny <= narrow * 1e-3 + 1e-13, "widths {narrow} and {tiny}");
    }
}

pub fn in_every_arithmetic<P: Program>(center: &[f64]) {
    check::<P>(
        center,
        &[enclose::<P, Interval>, enclose::<P, Affine>, enclose::<P, QAffine>, enclose::<P, Ball>],
    );
}

/// Affine forms are not `Copy`, and keep a record: the hardest case for the expansion.
pub fn in_forms<P: Program>(center: &[f64]) {
    check::<P>(center, &[enclose::<P, Affine>]);
}
