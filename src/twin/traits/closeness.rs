//! The traits of `approx`. On enclosures each is one inequality between real numbers, and elsewhere it
//! is that of the float.

use approx::{AbsDiffEq, RelativeEq, UlpsEq};

use crate::twin::{
    run,
    value::{Real, Twin},
};

/// `|x − y| ≤ max(ε, r·max(|x|, |y|))`. An infinity is close only to itself, and NaN to nothing.
#[track_caller]
fn are_close(x: Real, y: Real, epsilon: Real, relative: Real) -> bool {
    if !(x.is_finite() && y.is_finite()) {
        return x == y;
    }
    (x - y).abs() <= epsilon.max(relative * x.abs().max(y.abs()))
}

macro_rules! impl_closeness {
    ($($float:ident)*) => {$(
        /// `|x − y| ≤ ε`.
        impl AbsDiffEq for Twin<$float> {
            type Epsilon = Self;

            constants!(default_epsilon = Self::EPSILON;);

            #[track_caller]
            fn abs_diff_eq(&self, other: &Self, epsilon: Self) -> bool {
                (*self - *other).abs() <= epsilon
            }
        }

        /// `|x − y| ≤ max(ε, max_relative·max(|x|, |y|))`.
        impl RelativeEq for Twin<$float> {
            constants!(default_max_relative = Self::EPSILON;);

            #[track_caller]
            fn relative_eq(&self, other: &Self, epsilon: Self, max_relative: Self) -> bool {
                let operands = [*self, *other, epsilon, max_relative];
                if impl_closeness!(@is_real $float) {
                    let [x, y, epsilon, relative] = operands.map(|x| Real::of(x.0));
                    return are_close(x, y, epsilon, relative);
                }
                let [x, y, epsilon, relative] = operands.map(|x| x.float("`relative_eq`") as $float);
                x.relative_eq(&y, epsilon, relative)
            }
        }

        /// A real number has no last place, so on enclosures a unit is `EPSILON·max(|x|, |y|)`. That is
        /// the largest unit that a float of this size can have.
        impl UlpsEq for Twin<$float> {
            fn default_max_ulps() -> u32 {
                $float::default_max_ulps()
            }

            #[track_caller]
            fn ulps_eq(&self, other: &Self, epsilon: Self, max_ulps: u32) -> bool {
                let operands = [*self, *other, epsilon];
                if impl_closeness!(@is_real $float) {
                    let [x, y, epsilon] = operands.map(|x| Real::of(x.0));
                    return are_close(x, y, epsilon, Real::exact(f64::from(max_ulps) * f64::EPSILON));
                }
                let [x, y, epsilon] = operands.map(|x| x.float("`ulps_eq`") as $float);
                x.ulps_eq(&y, epsilon, max_ulps)
            }
        }
    )*};
    (@is_real f64) => { run::is_enclosing() };
    (@is_real f32) => { false };
}

impl_closeness!(f64 f32);
