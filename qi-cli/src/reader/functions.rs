//! The functions that a formula may call.

use qi::{Arithmetic, Binary, Expr, Unary};

use super::constants::{settled, whole_number};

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
            (Self::Unary(f), [x]) => Ok(settled(x.unary(f), arguments)),
            (Self::Binary(Binary::Powf), [x, y]) => Ok(power(x, y)),
            (Self::Binary(f), [x, y]) => Ok(settled(x.binary(f, y), arguments)),
            (Self::Fold(f), [first, rest @ ..]) if !rest.is_empty() => {
                Ok(rest.iter().fold(first.clone(), |x, y| x.binary(f, y)))
            }
            (Self::Unary(_), _) => Err("one argument"),
            (Self::Binary(_), _) => Err("two arguments"),
            (Self::Fold(_), _) => Err("two or more arguments"),
        }
    }
}

/// What to write for a function that other programs know by this name.
pub fn usual_spelling(name: &str) -> Option<String> {
    let name = name.to_lowercase();
    let usual = match name.as_str() {
        "tg" => "tan",
        "arctg" => "atan",
        "lg" => "log10",
        "ld" | "lb" => "log2",
        "sgn" | "signum" => "sign",
        "fabs" => "abs",
        "power" | "powf" | "powi" => "pow",
        "square" => "sqr",
        "ceiling" => "ceil",
        "fmin" | "minimum" => "min",
        "fmax" | "maximum" => "max",
        "ln_1p" => "log1p",
        "exp_m1" => "expm1",
        "cot" => "cos(x)/sin(x)",
        "sec" => "1/cos(x)",
        "csc" => "1/sin(x)",
        "coth" => "1/tanh(x)",
        "sech" => "1/cosh(x)",
        "csch" => "1/sinh(x)",
        "mod" => "x - y*floor(x/y)",
        "fmod" | "rem" => "x - y*trunc(x/y)",
        _ => {
            let inverses =
                ["arc", "ar"].map(|prefix| Some(format!("a{}", name.strip_prefix(prefix)?)));
            let mut candidates = inverses.into_iter().flatten().chain([name.clone()]);
            return candidates.find(|name| Function::named(name).is_some());
        }
    };
    Some(usual.to_owned())
}

pub fn power(x: &Expr, y: &Expr) -> Expr {
    let power = match whole_number(y) {
        Some(2) => x.sqr(),
        Some(n) => x.powi(n),
        None => x.powf(y.clone()),
    };
    settled(power, &[x.clone(), y.clone()])
}
