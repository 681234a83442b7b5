//! The constants of `std::f64::consts`, as the real numbers that they are named for.

use std::f64::consts;

use super::{Constant, Value};
use crate::backend::{Dyadic, Named, Round, RoundingBackend};

macro_rules! irrationals {
    ($($(#[$doc:meta])* $NAME:ident: $Variant:ident = $nearest:expr,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub(super) enum Irrational {
            $($Variant,)*
        }

        impl Irrational {
            pub(super) fn name(self) -> &'static str {
                match self {
                    $(Self::$Variant => stringify!($NAME),)*
                }
            }
        }

        // The two newest constants are spelled out for the compilers that lack them.
        #[allow(clippy::approx_constant)]
        impl Constant {
            $(
                $(#[$doc])*
                pub const $NAME: Self =
                    Self { nearest: $nearest, value: Value::Irrational(Irrational::$Variant) };
            )*

            /// What a constant of type `f64` with this name and value means in a verified body.
            ///
            /// With the name and value of one in `std::f64::consts`, it is that real number. With
            /// the value alone it may be that one renamed, or a plain double: both are enclosed.
            /// NaN stands for no particular number.
            #[doc(hidden)]
            #[inline(always)]
            pub fn from_item(name: &str, nearest: f64) -> Self {
                let value = match nearest {
                    $(x if x == $nearest && name == stringify!($NAME) => {
                        Value::Irrational(Irrational::$Variant)
                    })*
                    $(x if x == $nearest => Value::IrrationalOrDouble(Irrational::$Variant),)*
                    x if x.is_nan() => Value::Unknown,
                    _ => Value::Double,
                };
                Self { nearest, value }
            }
        }
    };
}

irrationals! {
    /// π.
    PI: Pi = consts::PI,
    /// Euler's number, e.
    E: E = consts::E,
    /// ln 2.
    LN_2: Ln2 = consts::LN_2,
    /// ln 10.
    LN_10: Ln10 = consts::LN_10,
    /// 2π.
    TAU: Tau = consts::TAU,
    /// π/2.
    FRAC_PI_2: FracPi2 = consts::FRAC_PI_2,
    /// π/3.
    FRAC_PI_3: FracPi3 = consts::FRAC_PI_3,
    /// π/4.
    FRAC_PI_4: FracPi4 = consts::FRAC_PI_4,
    /// π/6.
    FRAC_PI_6: FracPi6 = consts::FRAC_PI_6,
    /// π/8.
    FRAC_PI_8: FracPi8 = consts::FRAC_PI_8,
    /// 1/π.
    FRAC_1_PI: Frac1Pi = consts::FRAC_1_PI,
    /// 2/π.
    FRAC_2_PI: Frac2Pi = consts::FRAC_2_PI,
    /// 2/√π.
    FRAC_2_SQRT_PI: Frac2SqrtPi = consts::FRAC_2_SQRT_PI,
    /// √2.
    SQRT_2: Sqrt2 = consts::SQRT_2,
    /// 1/√2.
    FRAC_1_SQRT_2: Frac1Sqrt2 = consts::FRAC_1_SQRT_2,
    /// log₂ e.
    LOG2_E: Log2E = consts::LOG2_E,
    /// log₁₀ e.
    LOG10_E: Log10E = consts::LOG10_E,
    /// log₂ 10.
    LOG2_10: Log2Of10 = consts::LOG2_10,
    /// log₁₀ 2.
    LOG10_2: Log10Of2 = consts::LOG10_2,
    /// The golden ratio, (1 + √5)/2.
    GOLDEN_RATIO: GoldenRatio = 1.618033988749895,
    /// The Euler–Mascheroni constant, known here to 128 bits.
    EULER_GAMMA: EulerGamma = 0.5772156649015329,
}

impl Irrational {
    /// Lower and upper bound in a format.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn enclose<B: RoundingBackend>(self) -> [B; 2] {
        // The number is (significand + θ)·2^exponent with 0 < θ < 1.
        let (significand, exponent) = match self {
            Self::Pi => return B::enclose_named(Named::Pi),
            Self::E => return B::enclose_named(Named::E),
            Self::Ln2 => return B::enclose_named(Named::Ln2),
            Self::Ln10 => return B::enclose_named(Named::Ln10),
            Self::Tau => (0xc90fdaa22168c234c4c6628b80dc1cd1, -125),
            Self::FracPi2 => (0xc90fdaa22168c234c4c6628b80dc1cd1, -127),
            Self::FracPi3 => (0x860a91c16b9b2c232dd99707ab3d688b, -127),
            Self::FracPi4 => (0xc90fdaa22168c234c4c6628b80dc1cd1, -128),
            Self::FracPi6 => (0x860a91c16b9b2c232dd99707ab3d688b, -128),
            Self::FracPi8 => (0xc90fdaa22168c234c4c6628b80dc1cd1, -129),
            Self::Frac1Pi => (0xa2f9836e4e441529fc2757d1f534ddc0, -129),
            Self::Frac2Pi => (0xa2f9836e4e441529fc2757d1f534ddc0, -128),
            Self::Frac2SqrtPi => (0x906eba8214db688d71d48a7f6bfec344, -127),
            Self::Sqrt2 => (0xb504f333f9de6484597d89b3754abe9f, -127),
            Self::Frac1Sqrt2 => (0xb504f333f9de6484597d89b3754abe9f, -128),
            Self::Log2E => (0xb8aa3b295c17f0bbbe87fed0691d3e88, -127),
            Self::Log10E => (0xde5bd8a937287195355baaafad33dc32, -129),
            Self::Log2Of10 => (0xd49a784bcd1b8afe492bf6ff4dafdb4c, -126),
            Self::Log10Of2 => (0x9a209a84fbcff7988f8959ac0b7c9178, -129),
            Self::GoldenRatio => (0xcf1bbcdcbfa53e0af9ce60302e76e41a, -127),
            Self::EulerGamma => (0x93c467e37db0c7a4d1be3f810152cb56, -128),
        };
        B::enclose_leading_bits(significand, exponent, true)
            .unwrap_or_else(|| self.enclose_finely(significand, exponent))
    }

    /// For a format of more than 128 bits. All numbers here are positive, so a quotient grows with
    /// its numerator and falls with its denominator.
    fn enclose_finely<B: RoundingBackend>(self, significand: u128, exponent: i32) -> [B; 2] {
        let exact = |x: f64| [B::from_f64(x), B::from_f64(x)];
        let quotient = |[a, b]: [B; 2], [c, d]: [B; 2]| [a.div_down(&d), b.div_up(&c)];
        let root = |[a, b]: [B; 2]| [a.sqrt_down(), b.sqrt_up()];
        let [pi, ln_2, ln_10] =
            [Named::Pi, Named::Ln2, Named::Ln10].map(|name| move || B::enclose_named(name));
        match self {
            Self::Tau => quotient(pi(), exact(0.5)),
            Self::FracPi2 => quotient(pi(), exact(2.0)),
            Self::FracPi3 => quotient(pi(), exact(3.0)),
            Self::FracPi4 => quotient(pi(), exact(4.0)),
            Self::FracPi6 => quotient(pi(), exact(6.0)),
            Self::FracPi8 => quotient(pi(), exact(8.0)),
            Self::Frac1Pi => quotient(exact(1.0), pi()),
            Self::Frac2Pi => quotient(exact(2.0), pi()),
            Self::Frac2SqrtPi => quotient(exact(2.0), root(pi())),
            Self::Sqrt2 => root(exact(2.0)),
            Self::Frac1Sqrt2 => root(exact(0.5)),
            Self::Log2E => quotient(exact(1.0), ln_2()),
            Self::Log10E => quotient(exact(1.0), ln_10()),
            Self::Log2Of10 => quotient(ln_10(), ln_2()),
            Self::Log10Of2 => quotient(ln_2(), ln_10()),
            Self::GoldenRatio => {
                let ([lo, hi], half) = (root(exact(1.25)), B::from_f64(0.5));
                [lo.add_down(&half), hi.add_up(&half)]
            }
            _ => [(significand, Round::Down), (significand + 1, Round::Up)].map(|(bits, round)| {
                let (significand, exponent) = (bits.into(), exponent.into());
                B::from_dyadic(&Dyadic { negative: false, significand, exponent }, round)
            }),
        }
    }
}
