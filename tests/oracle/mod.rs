//! Real numbers to hundreds of digits, from `astro-float`, which shares no code with qi.
//!
//! Sums and products of doubles are exact, and other functions are right to [`FUNCTION_BITS`]. A value
//! outside a domain, or too large to compute, is NaN.

#![allow(dead_code, reason = "each test binary uses a part")]

mod words;

use std::{cell::RefCell, cmp::Ordering, fmt};

use astro_float::{BigFloat, Consts, NAN, Radix, RoundingMode};
use qi::{Arithmetic, Binary, Constant, Interval, Relation, RoundingBackend, Unary, Verdict};

/// Enough for a product of two sums of any doubles.
pub const BITS: usize = 4352;
pub const FUNCTION_BITS: usize = 448;
/// Without a last correct rounding, which `astro-float` seeks for ever where a result is exact.
const ROUNDING: RoundingMode = RoundingMode::None;

thread_local! {
    static CONSTANTS: RefCell<Consts> = RefCell::new(Consts::new().expect("memory"));
}

#[derive(Clone)]
pub struct Real(BigFloat);

type Function = fn(&BigFloat, usize, RoundingMode, &mut Consts) -> BigFloat;

impl Real {
    pub fn decimal(text: &str) -> Self {
        Self::new(
            CONSTANTS.with_borrow_mut(|cc| BigFloat::parse(text, Radix::Dec, BITS, ROUNDING, cc)),
        )
    }

    /// A constant of `std::f64::consts`, or else a decimal number.
    fn named(name: &str) -> Self {
        let number = Self::exact;
        let pi = || Self(CONSTANTS.with_borrow_mut(|cc| cc.pi(FUNCTION_BITS + 64, ROUNDING)));
        match name {
            "PI" => pi(),
            "TAU" => pi() * number(2.0),
            "E" => number(1.0).exp(),
            "LN_2" => number(2.0).ln(),
            "LN_10" => number(10.0).ln(),
            "LOG2_E" => number(2.0).ln().recip(),
            "LOG10_E" => number(10.0).ln().recip(),
            "LOG2_10" => number(10.0).log2(),
            "LOG10_2" => number(2.0).log10(),
            "SQRT_2" => number(2.0).sqrt(),
            "FRAC_1_SQRT_2" => number(0.5).sqrt(),
            "FRAC_1_PI" => pi().recip(),
            "FRAC_2_PI" => number(2.0) / pi(),
            "FRAC_2_SQRT_PI" => number(2.0) / pi().sqrt(),
            "GOLDEN_RATIO" => number(1.25).sqrt() + number(0.5),
            "EULER_GAMMA" => Self::euler_gamma(),
            _ => match name.strip_prefix("FRAC_PI_") {
                Some(divisor) => pi() / Self::decimal(divisor),
                None => Self::decimal(name),
            },
        }
    }

    /// By the formula of Brent and McMillan, whose error is below `π·e^(−4n)`.
    fn euler_gamma() -> Self {
        let (n, one) = (Self::exact(80.0), Self::exact(1.0));
        let (mut weight, mut harmonic) = (one.clone(), Self::exact(0.0));
        let (mut weighted, mut total) = (harmonic.clone(), one);
        for k in (1..320).map(f64::from).map(Self::exact) {
            weight *= (&n / &k).sqr();
            harmonic += k.recip();
            weighted += &weight * &harmonic;
            total += &weight;
        }
        weighted / total - n.ln()
    }

    pub fn power_of_two(exponent: i32) -> Self {
        let mut power = BigFloat::from_u8(1, 64);
        power.set_exponent(exponent + 1);
        Self(power)
    }

    /// The exact value of a finite number of any format, taken off it one double at a time.
    pub fn of<B: RoundingBackend>(x: &B) -> Self {
        let words = words::words(x).into_iter();
        words.map(|(word, exponent)| Self::exact(word) * Self::power_of_two(exponent)).sum()
    }

    pub fn is_defined(&self) -> bool {
        !self.0.is_nan()
    }

    /// Whether the interval contains this number, but for the oracle's own error.
    pub fn is_in<B: RoundingBackend>(&self, x: &Interval<B>) -> bool {
        let slack = self.abs() * Self::power_of_two(32 - FUNCTION_BITS as i32);
        let below =
            |bound: B, value: Self| bound == -B::INFINITY || Self::of(&bound) <= value + &slack;
        !x.is_empty() && below(x.inf(), self.clone()) && below(-x.sup(), -self)
    }

    fn new(x: BigFloat) -> Self {
        let tame = x.is_zero() || x.exponent().is_some_and(|e| e.abs() < 1 << 24);
        Self(if tame { x } else { NAN })
    }

    /// The `e` with `2^(e−1) ≤ |self| < 2^e`.
    pub fn exponent(&self) -> i32 {
        self.0.exponent().unwrap_or(0)
    }

    fn only_if(&self, in_domain: bool) -> Self {
        if in_domain { self.clone() } else { Self(NAN) }
    }

    fn apply(&self, f: Function) -> Self {
        // The argument keeps its bits before the point, and those that set it apart from ±1.
        let near_one = (self.abs() - Self::exact(1.0)).exponent().min(0);
        let mut x = self.0.clone();
        let bits = FUNCTION_BITS + 64 + (self.exponent().clamp(0, 1 << 15) - near_one) as usize;
        x.set_precision(bits, RoundingMode::ToEven).expect("memory");
        Self::new(CONSTANTS.with_borrow_mut(|cc| f(&x, FUNCTION_BITS, ROUNDING, cc)))
    }

    /// For an `f` with `f(x) = x + O(x²)`.
    fn near_zero_or(&self, f: impl FnOnce() -> Self) -> Self {
        if self.0.is_zero() || self.exponent() < -(FUNCTION_BITS as i32) {
            self.clone()
        } else {
            f()
        }
    }

    fn growing(&self, f: Function) -> Self {
        self.only_if(self.exponent() < 22).apply(f)
    }

    fn periodic(&self, f: Function) -> Self {
        self.only_if(self.exponent() < 1 << 15).apply(f)
    }

    fn integer_power(&self, n: i64) -> Self {
        let power = Self::new(self.0.powi(n.unsigned_abs() as usize, BITS, ROUNDING));
        if n < 0 { power.recip() } else { power }
    }

    fn real_power(&self, y: &Self) -> Self {
        let (zero, one) = (Self::exact(0.0), Self::exact(1.0));
        if *y == zero {
            one
        } else if *self == zero {
            self.only_if(*y > zero)
        } else if *self > zero {
            (self.ln() * y).exp()
        } else {
            let odd = !(y / Self::exact(2.0)).0.is_int();
            let size = self.abs().real_power(y).only_if(y.0.is_int());
            if odd { -size } else { size }
        }
    }

    fn angle(&self, x: &Self) -> Self {
        let zero = Self::exact(0.0);
        let half_turn = if *self < zero { -Self::pi() } else { Self::pi() };
        match x.partial_cmp(&zero) {
            Some(Ordering::Greater) => (self / x).atan(),
            Some(Ordering::Less) => (self / x).atan() + half_turn,
            _ => (half_turn / Self::exact(2.0)).only_if(*self != zero),
        }
    }
}

qi::impl_operators!(Real);

impl Arithmetic for Real {
    /// An infinity is a number beyond those of every format, as at the start of a search for a minimum.
    fn constant(value: &Constant) -> Self {
        let nearest = value.to_f64();
        if nearest.is_infinite() {
            Self::power_of_two(1 << 20) * Self::exact(nearest.signum())
        } else if nearest.is_nan() || *value == Constant::from(nearest) {
            Self::exact(nearest)
        } else {
            Self::named(&value.to_string())
        }
    }

    fn exact(x: f64) -> Self {
        let bits = x.to_bits();
        let (biased, fraction) = ((bits >> 52 & 0x7ff) as i32, bits & ((1 << 52) - 1));
        let significand = BigFloat::from_u64(fraction | u64::from(biased != 0) << 52, 64);
        let size = Self(significand.mul_full_prec(&Self::power_of_two(biased.max(1) - 1075).0));
        (if bits >> 63 == 1 { -size } else { size }).only_if(biased != 0x7ff)
    }

    fn unary(&self, f: Unary) -> Self {
        let number = Self::exact;
        let (x, zero) = (self, || number(0.0));
        match f {
            _ if !x.is_defined() => Self(NAN),
            Unary::Neg => Self(x.0.neg()),
            Unary::Recip => number(1.0) / x,
            Unary::Sqr => x * x,
            Unary::Sqrt => Self::new(x.0.sqrt(FUNCTION_BITS, ROUNDING)),
            Unary::Cbrt => Self::new(x.0.cbrt(FUNCTION_BITS, ROUNDING)),
            Unary::Powi(0) => number(1.0),
            Unary::Powi(n) => x.integer_power(n.into()),
            Unary::Exp => x.growing(BigFloat::exp),
            Unary::Exp2 => number(2.0).real_power(x),
            Unary::Exp10 => number(10.0).real_power(x),
            Unary::ExpM1 if x.exponent() > 0 => x.exp() - number(1.0),
            Unary::ExpM1 => number(2.0) * (x / number(2.0)).sinh() * (x / number(2.0)).exp(),
            Unary::Ln => x.only_if(*x > zero()).apply(BigFloat::ln),
            Unary::Log2 => x.ln() / number(2.0).ln(),
            Unary::Log10 => x.ln() / number(10.0).ln(),
            Unary::Ln1p => x.near_zero_or(|| (x + number(1.0)).ln()),
            Unary::Sin => x.near_zero_or(|| x.periodic(BigFloat::sin)),
            Unary::Cos => x.periodic(BigFloat::cos),
            Unary::Tan => x.sin() / x.cos(),
            Unary::Asin => x.angle(&(number(1.0) - x.sqr()).sqrt()).only_if(x.abs() <= number(1.0)),
            Unary::Acos => (number(1.0) - x.sqr()).sqrt().angle(x).only_if(x.abs() <= number(1.0)),
            Unary::Atan if x.exponent() > 2 => {
                x.sign() * Self::pi() / number(2.0) - x.recip().atan()
            }
            Unary::Atan => x.near_zero_or(|| x.apply(BigFloat::atan)),
            Unary::Sinh => x.near_zero_or(|| x.growing(BigFloat::sinh)),
            Unary::Cosh => number(1.0) + number(2.0) * (x / number(2.0)).sinh().sqr(),
            Unary::Tanh => x.sinh() / x.cosh(),
            Unary::Asinh => {
                x.sign() * (x.abs() + x.sqr() / (x.hypot(number(1.0)) + number(1.0))).ln_1p()
            }
            Unary::Acosh => (x.sqr() - number(1.0)).sqrt().asinh().only_if(*x > zero()),
            Unary::Atanh => (x.ln_1p() - (-x).ln_1p()) / number(2.0),
            Unary::Abs => Self(x.0.abs()),
            Unary::Sign if *x == zero() => zero(),
            Unary::Sign | Unary::Signum => number(if *x < zero() { -1.0 } else { 1.0 }),
            Unary::Trunc => Self(x.0.int()),
            Unary::Floor => x.trunc() - number(f64::from(x.trunc() > *x)),
            Unary::Ceil => -(-x).floor(),
            Unary::Round => x.sign() * (x.abs() + number(0.5)).floor(),
            Unary::RoundTiesEven if (x - x.trunc()).abs() == number(0.5) => {
                (x / number(2.0)).round() * number(2.0)
            }
            Unary::RoundTiesEven => x.round(),
            _ => unimplemented!("the oracle does not know {f:?}"),
        }
    }

    fn binary(&self, f: Binary, y: &Self) -> Self {
        let (x, exactly) = (self, RoundingMode::ToEven);
        match f {
            _ if !x.is_defined() || !y.is_defined() => Self(NAN),
            Binary::Add => Self::new(x.0.add(&y.0, BITS, exactly)),
            Binary::Sub => Self::new(x.0.sub(&y.0, BITS, exactly)),
            Binary::Mul => Self::new(x.0.mul(&y.0, BITS, exactly)),
            Binary::Div => Self::new(x.0.div(&y.0, BITS, exactly)),
            Binary::Rem => (x - y * (x / y).trunc()).only_if((x / y).exponent() < 2200),
            Binary::Powf => x.real_power(y),
            Binary::Atan2 => x.angle(y),
            Binary::Hypot => (x.sqr() + y.sqr()).sqrt(),
            Binary::Min => (if x < y { x } else { y }).clone(),
            Binary::Max => (if x > y { x } else { y }).clone(),
            _ => unimplemented!("the oracle does not know {f:?}"),
        }
    }

    fn compare(&self, relation: Relation, other: &Self) -> Verdict {
        Verdict::Decided(match relation {
            Relation::Less => self < other,
            Relation::LessOrEqual => self <= other,
            Relation::Equal => self == other,
        })
    }

    fn select(&self, relation: Relation, other: &Self, then: Self, otherwise: Self) -> Self {
        let holds = self.compare(relation, other) == Verdict::Decided(true);
        (if holds { then } else { otherwise }).only_if(self.is_defined() && other.is_defined())
    }
}

impl PartialEq for Real {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Real {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let difference = self.0.sub(&other.0, 64, RoundingMode::FromZero);
        match difference {
            _ if difference.is_nan() => None,
            _ if difference.is_zero() => Some(Ordering::Equal),
            _ if difference.is_negative() => Some(Ordering::Less),
            _ => Some(Ordering::Greater),
        }
    }
}

impl fmt::Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut short = self.0.clone();
        short.set_precision(128, RoundingMode::ToEven).map_err(|_| fmt::Error)?;
        short.fmt(f)
    }
}

impl fmt::Debug for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
