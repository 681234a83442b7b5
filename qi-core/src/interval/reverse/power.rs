//! The reverses of powers: roots and logarithms.

use crate::{backend::RoundingBackend, interval::Interval};

impl<B: RoundingBackend> Interval<B> {
    /// The members of `x` with `xⁿ` in `self`.
    #[doc(alias = "pown_rev")]
    pub fn powi_rev(&self, n: i32, x: &Self) -> Self {
        if n == 0 {
            return if self.contains(B::ONE) { x.clone() } else { Self::EMPTY };
        }
        let roots = |values: &Self| {
            let root = values.nonnegative_part().integer_root(n.unsigned_abs());
            if n < 0 { root.recip() } else { root }
        };
        let positive = roots(self);
        let negative = if n % 2 == 0 { -&positive } else { -roots(&-self) };
        let [negative, positive] = [negative, positive]
            .map(|part| part.intersection(x).unless_only_a_limit(|x| x.powi(n), self));
        negative.hull(&positive)
    }

    /// The members of `base` with [`base.pow(exponent)`](Self::pow) in `self`.
    #[doc(alias = "pow_rev1")]
    pub fn pow_rev_base(&self, exponent: &Self, base: &Self) -> Self {
        let (values, base) = (self.nonnegative_part(), base.nonnegative_part());
        if exponent.contains(B::ZERO) && values.contains(B::ONE) && base.hi() > B::ZERO {
            return base;
        }
        let parts = [-(-exponent).nonnegative_part(), exponent.nonnegative_part()];
        let [first, second] = parts.map(|y| {
            values.root(&y).intersection(&base).unless_only_a_limit(|x| x.pow(y.clone()), self)
        });
        first.hull(&second)
    }

    /// The members of `exponent` with [`base.pow(exponent)`](Self::pow) in `self`.
    #[doc(alias = "pow_rev2")]
    pub fn pow_rev_exponent(&self, base: &Self, exponent: &Self) -> Self {
        // For a positive base, y·log x = log(xʸ). And 0ʸ = 0 for every positive y.
        let by_logarithms = self.log2().mul_rev(&base.log2(), exponent);
        if self.contains(B::ZERO) && base.contains(B::ZERO) && exponent.hi() > B::ZERO {
            by_logarithms.hull(&exponent.nonnegative_part())
        } else {
            by_logarithms
        }
    }

    /// `self^(1/n)` for `self ≥ 0` and `n > 0`.
    fn integer_root(&self, n: u32) -> Self {
        match n {
            1 => self.clone(),
            3 => self.cbrt(),
            _ if n.is_multiple_of(2) => self.sqrt().integer_root(n / 2),
            _ => self.root(&Self::at(&B::from_f64(f64::from(n)))),
        }
    }

    /// `self^(1/y)` for `self ≥ 0` and `y` of one sign. It is monotone in both, so each bound comes
    /// from one corner.
    fn root(&self, y: &Self) -> Self {
        let rough = self.pow(y.recip());
        if rough.is_empty() {
            return rough;
        }
        let (least, most) =
            if y.hi() > B::ZERO { (self.lo(), self.hi()) } else { (self.hi(), self.lo()) };
        let lo = Self::root_at(&least, &if least > B::ONE { y.hi() } else { y.lo() }, &rough.lo());
        let hi = Self::root_at(&most, &if most > B::ONE { y.lo() } else { y.hi() }, &rough.hi());
        Self::between(lo.lo(), hi.hi()).meet(&rough)
    }

    /// `c^(1/y)` from an estimate `r`, or the whole line at a limit.
    ///
    /// The rounding of `1/y` costs `r` some `|ln r|` steps. It does no harm in `r·(c/rʸ)^(1/y)`,
    /// whose base is near 1. Taking `rʸ` in two halves keeps it from overflow and underflow.
    fn root_at(c: &B, y: &B, r: &B) -> Self {
        if [c, y, r].iter().any(|x| **x == B::ZERO || !x.is_finite()) {
            return Self::ENTIRE;
        }
        let (c, y, r) = (Self::at(c), Self::at(y), Self::at(r));
        let half = r.pow(&y * 0.5);
        &r + &r * ((c / &half / &half).ln() / y).exp_m1()
    }
}
