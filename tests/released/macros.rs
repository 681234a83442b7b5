//! Each way to write the macros, the prelude, and the crates that are exported again.

#[allow(unused_imports, reason = "the import is the test")]
use qi::prelude::{
    Affine, Arithmetic, BigFloat, Decorated, Decoration, Disc, DoubleDouble, Enclosure, F80,
    Interval, QAffine, RoundingBackend, decimal, iv, real, verified,
};

const TENTH: qi::Constant = qi::decimal!(0.1);

const LITERALS: [Interval; 7] = [
    qi::iv!(0.1),
    iv!(1 / 3),
    iv!(-0.1, 0.3),
    iv!([1, inf]),
    iv!(1.5 +/- 0.1),
    iv!(empty),
    iv!("0x1.8p1 ± 1"),
];

fn typed_literals<E: Arithmetic>(x: E) -> (E, E, QAffine<F80>) {
    (x * qi::real!(0.1), real!(0.1 as E), iv!(0.1, 2 as QAffine<F80>))
}

#[qi::verified]
fn function(x: f64, [y, z]: [f64; 2], #[plain] step: f64) -> (f64, f64) {
    (x * TENTH + plain!(step.sqrt()), if y < z { y } else { z })
}

#[verified(crate = qi)]
fn through_a_path(x: &[f64]) -> f64 {
    x.iter().sum::<f64>()
}

struct Model {
    rate: f64,
}

#[verified]
impl Model {
    fn method(&self, x: f64) -> f64 {
        self.rate * x
    }

    #[plain]
    fn left_out(&self) -> f32 {
        self.rate as f32
    }
}

functions! {
    fn[E: Arithmetic](x: E, y: [E; 2], step: f64) -> (E, E) = function;
    fn[E: Arithmetic](x: &[E]) -> E = through_a_path;
    fn[E: Arithmetic](this: &Model, x: E) -> E = Model::method;
    fn[](re: f64, im: f64) -> qi::Complex<f64> = qi::Complex::new;
}

implements! {
    [] f64: [RoundingBackend<Precision = qi::typenum::U53>];
    [] F80: [RoundingBackend<Precision = qi::typenum::U64>];
    [] DoubleDouble: [RoundingBackend<Precision = qi::typenum::U106>];
    [] BigFloat<qi::typenum::U256>: [RoundingBackend<Precision = qi::typenum::U256>];
}
