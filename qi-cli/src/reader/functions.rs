//! The functions that a formula may call.

use qi::{Arithmetic, Binary, Expr, Unary};

#[derive(Clone, Copy)]
pub enum Function {
    Unary(Unary),
    Binary(Binary),
    /// Of two or more numbers.
    Fold(Binary),
}

impl Function {
    pub fn named(name: &str) -> Option<Self> {
        use Unary::*;
        Some(Self::Unary(match name {
            "min" => return Some(Self::Fold(Binary::Min)),
            "max" => return Some(Self::Fold(Binary::Max)),
            "atan2" => return Some(Self::Binary(Binary::Atan2)),
            "hypot" => return Some(Self::Binary(Binary::Hypot)),
            "pow" => return Some(Self::Binary(Binary::Powf)),
            "sqr" => Sqr,
            "sqrt" => Sqrt,
            "cbrt" => Cbrt,
            "exp" => Exp,
            "exp2" => Exp2,
            "exp10" => Exp10,
            "expm1" => ExpM1,
            "ln" | "log" => Ln,
            "log1p" => Ln1p,
            "log2" => Log2,
            "log10" => Log10,
            "sin" => Sin,
            "cos" => Cos,
            "tan" => Tan,
            "asin" => Asin,
            "acos" => Acos,
            "atan" => Atan,
            "sinh" => Sinh,
            "cosh" => Cosh,
            "tanh" => Tanh,
            "asinh" => Asinh,
            "acosh" => Acosh,
            "atanh" => Atanh,
            "abs" => Abs,
            "sign" => Sign,
            "floor" => Floor,
            "ceil" => Ceil,
            "round" => Round,
            "trunc" => Trunc,
            _ => return None,
        }))
    }

    /// The value, or else what the function takes.
    pub fn apply(self, arguments: &[Expr]) -> Result<Expr, &'static str> {
        match (self, arguments) {
            (Self::Unary(f), [x]) => Ok(x.unary(f)),
            (Self::Binary(Binary::Powf), [x, y]) => Ok(power(x, y)),
            (Self::Binary(f), [x, y]) => Ok(x.binary(f, y)),
            (Self::Fold(f), [first, rest @ ..]) if !rest.is_empty() => {
                Ok(rest.iter().fold(first.clone(), |x, y| x.binary(f, y)))
            }
            (Self::Unary(_), _) => Err("one argument"),
            (Self::Binary(_), _) => Err("two arguments"),
            (Self::Fold(_), _) => Err("two or more arguments"),
        }
    }
}

/// The value of a constant that is a whole number.
pub fn whole_number(x: &Expr) -> Option<i32> {
    let (bounds, whole) = (x.bounds(), x.bounds().sup() as i32);
    (x.is_constant() && bounds.is_singleton() && bounds.sup() == f64::from(whole)).then_some(whole)
}

pub fn power(x: &Expr, y: &Expr) -> Expr {
    match whole_number(y) {
        Some(2) => x.sqr(),
        Some(n) => x.powi(n),
        None => x.powf(y.clone()),
    }
}
