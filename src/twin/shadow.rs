//! The modules `std::f64` and `std::f32`, as a twin sees them.

use qi_core::Constant;

use super::value::{Definition, Meaning, Repr};

/// Each constant with the side of its nearest double on which it lies.
macro_rules! with_constants {
    ($each:ident) => {
        $each! {
            PI above, TAU above, E above, LN_2 above, LN_10 below, LOG2_E above, LOG10_E above,
            LOG2_10 above, LOG10_2 below, SQRT_2 below, FRAC_1_SQRT_2 below, FRAC_1_PI below,
            FRAC_2_PI below, FRAC_2_SQRT_PI above, FRAC_PI_2 above, FRAC_PI_3 below, FRAC_PI_4 above,
            FRAC_PI_6 below, FRAC_PI_8 above, GOLDEN_RATIO below, EULER_GAMMA below
        }
    };
}

const fn above(number: &'static Constant) -> Definition {
    let nearest = number.to_f64();
    Definition(nearest, nearest, nearest.next_up(), Meaning::Irrational(number))
}

const fn below(number: &'static Constant) -> Definition {
    let nearest = number.to_f64();
    Definition(nearest, nearest.next_down(), nearest, Meaning::Irrational(number))
}

macro_rules! define {
    ($($NAME:ident $side:ident),*) => {$(
        #[doc = concat!("[`Constant::", stringify!($NAME), "`].")]
        pub const $NAME: Float = Float::of(Repr::Defined(&$side(const { &Constant::$NAME })));
    )*};
}

macro_rules! float_module {
    ($float:ident: $($NAME:ident)*; $($INTEGER:ident $Type:ident)*) => {
        #[allow(missing_docs, reason = "only expansions name these items")]
        pub mod $float {
            type Float = crate::twin::value::Twin<core::primitive::$float>;

            $(pub const $NAME: Float = Float::$NAME;)*
            $(pub const $INTEGER: $Type = Float::$INTEGER;)*

            /// The constants of `std::f64::consts`, as the real numbers that they are named for.
            pub mod consts {
                use super::{super::{Constant, Repr, above, below}, Float};

                with_constants!(define);
            }
        }
    };
    ($($float:ident)*) => {$(
        float_module! {
            $float: EPSILON MIN MIN_POSITIVE MAX NAN INFINITY NEG_INFINITY;
            RADIX u32 MANTISSA_DIGITS u32 DIGITS u32 MIN_EXP i32 MAX_EXP i32 MIN_10_EXP i32 MAX_10_EXP i32
        }
    )*};
}

float_module!(f64 f32);

/// `std` itself, for a macro that is handed the name of one of its modules.
#[doc(hidden)]
pub mod standard {
    pub use std::*;

    pub use super::{f32, f32 as __f32, f64, f64 as __f64};
}

#[cfg(test)]
mod tests {
    use qi_core::{Arithmetic, Constant, Interval};

    #[test]
    fn each_constant_lies_on_its_side() {
        macro_rules! check {
            ($($NAME:ident $side:ident),*) => {$(
                let bounds = super::f64::consts::$NAME.0.bounded().unwrap().interval();
                assert_eq!(bounds, Interval::constant(&Constant::$NAME), stringify!($NAME));
            )*};
        }
        with_constants!(check);
    }
}
