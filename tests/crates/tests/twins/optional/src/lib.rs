//! A crate whose dependencies the tests do not have.

mod scale {
    #![macro_use]

    macro_rules! tenth {
        ($x:expr) => {
            0.1 * $x
        };
    }
}

pub use absent::gamma;
#[cfg(any(feature = "extras", feature = "tables"))]
pub use extra::beta;

pub fn factorial(x: f64) -> f64 {
    gamma(x + 1.0)
}

pub fn fraction(x: f64) -> f64 {
    tenth!(libm::modf(x).0)
}

pub fn probability(x: f64) -> f64 {
    libm::erf(x)
}
