//! The oracle in the complex plane, from the textbook definition of each function.

use qi::{Arithmetic, Binary, Disc, RoundingBackend, Unary};

use crate::oracle::{FUNCTION_BITS, Real};

#[derive(Clone, Debug)]
pub struct Point {
    pub re: Real,
    pub im: Real,
}

fn real(re: Real) -> Point {
    Point { re, im: Real::exact(0.0) }
}

fn number(x: f64) -> Point {
    real(Real::exact(x))
}

impl Point {
    /// The point at `share` of the radius from the centre. `turn` goes round from −2 to 2, and gives
    /// the four points on the axes at the integers.
    pub fn of<B: RoundingBackend>(disc: &Disc<B>, share: f64, turn: f64) -> Self {
        let (t, side) =
            if turn.abs() > 1.0 { (turn.signum() * 2.0 - turn, -1.0) } else { (turn, 1.0) };
        let (t, one) = (Real::exact(t), Real::exact(1.0));
        let step = Real::of(&disc.radius()) * Real::exact(share) / (&one + t.sqr());
        Self {
            re: Real::of(&disc.center().re) + (one - t.sqr()) * Real::exact(side) * &step,
            im: Real::of(&disc.center().im) + (&t + &t) * step,
        }
    }

    pub fn is_defined(&self) -> bool {
        self.re.is_defined() && self.im.is_defined()
    }

    /// Whether the disc contains this point, but for the oracle's own error on numbers of its size
    /// and of the size `scale`.
    pub fn is_in<B: RoundingBackend>(&self, disc: &Disc<B>, scale: f64) -> bool {
        let size = self.re.abs() + self.im.abs() + Real::exact(scale);
        let slack = size * Real::power_of_two(96 - FUNCTION_BITS as i32);
        !disc.radius().is_finite()
            || self.minus(&Self::of(disc, 0.0, 0.0)).norm()
                <= (Real::of(&disc.radius()) + slack).sqr()
    }

    pub fn modulus(&self) -> Real {
        self.norm().sqrt()
    }

    pub fn minus(&self, w: &Self) -> Self {
        self.plus(&w.negated())
    }

    pub fn unary(&self, f: Unary) -> Self {
        use Unary::*;
        let (z, a, b) = (self, &self.re, &self.im);
        let (zero, one, ln) = (Real::exact(0.0), number(1.0), |x| real(Real::exact(x).ln()));
        let rotated = |g| z.times_i().unary(g).times_i().negated();
        match f {
            Neg => z.negated(),
            Recip => Self { re: a / z.norm(), im: -b / z.norm() },
            Sqr => z.times(z),
            Cbrt if *a < zero => z.negated().unary(Cbrt).negated(),
            Sqrt | Cbrt if z.norm() == zero => z.clone(),
            Sqrt => z.unary(Ln).over(&number(2.0)).unary(Exp),
            Cbrt => z.unary(Ln).over(&number(3.0)).unary(Exp),
            Powi(n) if n < 0 => z.unary(Powi(-n)).unary(Recip),
            Powi(n) => (0..n).fold(one, |power, _| power.times(z)),
            Exp => Self { re: b.cos(), im: b.sin() }.times(&real(a.exp())),
            Exp2 => z.times(&ln(2.0)).unary(Exp),
            Exp10 => z.times(&ln(10.0)).unary(Exp),
            ExpM1 => z.unary(Exp).minus(&one),
            Ln => Self { re: z.norm().ln() / Real::exact(2.0), im: b.atan2(a.clone()) },
            Log2 => z.unary(Ln).over(&ln(2.0)),
            Log10 => z.unary(Ln).over(&ln(10.0)),
            Ln1p => z.plus(&one).unary(Ln),
            Sin => Self { re: a.sin() * b.cosh(), im: a.cos() * b.sinh() },
            Cos => Self { re: a.cos() * b.cosh(), im: -a.sin() * b.sinh() },
            Tan => z.unary(Sin).over(&z.unary(Cos)),
            Sinh => rotated(Sin),
            Cosh => z.times_i().unary(Cos),
            Tanh => rotated(Tan),
            // By symmetry, so that the sum below does not cancel.
            Asinh if *a < zero || (*a == zero && *b < zero) => z.negated().unary(Asinh).negated(),
            Asinh => z.plus(&z.times(z).plus(&one).unary(Sqrt)).unary(Ln),
            Acosh => z.plus(&z.minus(&one).unary(Sqrt).times(&z.plus(&one).unary(Sqrt))).unary(Ln),
            Atanh => z.unary(Ln1p).minus(&z.negated().unary(Ln1p)).over(&number(2.0)),
            Asin => rotated(Asinh),
            Acos => real(Real::pi() / Real::exact(2.0)).minus(&z.unary(Asin)),
            Atan => rotated(Atanh),
            Abs => real(z.modulus()),
            _ => real(a.unary(f)),
        }
    }

    pub fn binary(&self, f: Binary, w: &Self) -> Self {
        let (z, zero) = (self, Real::exact(0.0));
        let is_real = z.im == zero && w.im == zero;
        match f {
            Binary::Add => z.plus(w),
            Binary::Sub => z.minus(w),
            Binary::Mul => z.times(w),
            Binary::Div => z.over(w),
            // Wherever the real function is defined, it is the one to agree with.
            _ if is_real && z.re.binary(f, &w.re).is_defined() => real(z.re.binary(f, &w.re)),
            Binary::Rem => z.minus(&w.times(&z.over(w).unary(Unary::Trunc))),
            Binary::Powf => z.unary(Unary::Ln).times(w).unary(Unary::Exp),
            Binary::Atan2 => {
                let [above, below] = [w.plus(&z.times_i()), w.minus(&z.times_i())];
                above.unary(Unary::Ln).minus(&below.unary(Unary::Ln)).over(&number(2.0).times_i())
            }
            Binary::Hypot => z.times(z).plus(&w.times(w)).unary(Unary::Sqrt),
            Binary::Min => (if z.re < w.re { z } else { w }).clone(),
            Binary::Max => (if z.re < w.re { w } else { z }).clone(),
            _ => unimplemented!("the oracle does not know {f:?}"),
        }
    }

    fn norm(&self) -> Real {
        self.re.sqr() + self.im.sqr()
    }

    fn negated(&self) -> Self {
        Self { re: -&self.re, im: -&self.im }
    }

    fn times_i(&self) -> Self {
        Self { re: -&self.im, im: self.re.clone() }
    }

    fn plus(&self, w: &Self) -> Self {
        Self { re: &self.re + &w.re, im: &self.im + &w.im }
    }

    fn times(&self, w: &Self) -> Self {
        Self { re: &self.re * &w.re - &self.im * &w.im, im: &self.re * &w.im + &self.im * &w.re }
    }

    fn over(&self, w: &Self) -> Self {
        let Self { re, im } = self.times(&Self { re: w.re.clone(), im: -&w.im });
        Self { re: re / w.norm(), im: im / w.norm() }
    }
}
