//! Prints the exact bounds of seeded cases, one to a line. Every target must print the same text.

mod draw;
mod host;

use draw::Draw;
use qi_core::{
    Affine, Arithmetic, BigFloat, Binary, Complex, Disc, DoubleDouble, Enclosure, F80, Interval,
    QAffine, RoundingBackend, Series, Unary, slice,
};

const UNARY: &[Unary] = {
    use Unary::*;
    #[rustfmt::skip]
    let all = &[
        Neg, Recip, Sqr, Sqrt, Cbrt, Powi(3), Powi(10), Powi(-5), Powi(1500), Exp, Exp2, Exp10, ExpM1,
        Ln, Log2, Log10, Ln1p, Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh, Asinh, Acosh, Atanh,
        Abs, Sign, Signum, Floor, Ceil, Trunc, Round, RoundTiesEven,
    ];
    all
};

const BINARY: &[Binary] = {
    use Binary::*;
    &[Add, Sub, Mul, Div, Rem, Powf, Atan2, Hypot, Min, Max]
};

/// Every operation, on values from `make`, in lines that name the round and the operation.
fn operations<E: Arithmetic>(
    name: &str,
    rounds: u32,
    make: impl Fn(&mut Draw) -> E,
    show: impl Fn(E) -> String,
) {
    let draw = &mut Draw(1788);
    for round in 0..rounds {
        let [x, y, z] = [make(draw), make(draw), make(draw)];
        let mut text = String::new();
        for f in UNARY {
            text += &format!("{name} {round} {f:?} {}\n", show(x.unary(*f)));
        }
        for f in BINARY {
            text += &format!("{name} {round} {f:?} {}\n", show(x.binary(*f, &y)));
        }
        // The terms of these are correlated, which only a form can tell.
        let cancelled = (x.clone() * y.clone() + z.clone()) / y - x;
        host::print(&format!("{text}{name} {round} formula {}\n", show(cancelled * z)));
    }
}

fn intervals<B: RoundingBackend>(name: &str, rounds: u32) {
    operations(name, rounds, Draw::interval::<B>, |x| format!("{x:x}"));
    let draw = &mut Draw(754);
    for round in 0..4 * rounds {
        let [x, y, z] = [(); 3].map(|()| draw.interval::<B>());
        let (text, fused) = (format!("{x:.12e}"), x.mul_add(y.clone(), z.clone()));
        let read: Interval<B> = text.parse().expect("printed text");
        let (product, quotient, root) = (&x * &y, &x / &z, x.sqrt());
        host::print(&format!(
            "{name} {round} basic {product:x} {quotient:x} {root:x} {fused:x} {text} {read:x}\n"
        ));
    }
}

/// Long enough for the vector loops. Every other round has only bounded terms.
fn slices(rounds: usize) {
    let draw = &mut Draw(1985);
    for round in 0..rounds {
        let mut terms = || -> Vec<Interval> {
            let kept = |x: &Interval| round % 2 == 0 || x.mag() < 1e100;
            std::iter::repeat_with(|| draw.interval()).filter(kept).take(round % 50).collect()
        };
        let (x, y) = (terms(), terms());
        let (sum, dot) = (slice::sum(&x), slice::dot(&x, &y).expect("equal lengths"));
        host::print(&format!("slices {round} {sum:x} {dot:x}\n"));
    }
}

fn forms<E: Enclosure<Backend = f64>>(name: &str, rounds: u32) {
    let show = |x: E| format!("{:x} {}", x.bounds(), x.decoration());
    operations(name, rounds, |draw| E::from(draw.interval()), show);
}

fn main() {
    intervals::<f64>("f64", 4000);
    intervals::<DoubleDouble>("DoubleDouble", 400);
    intervals::<F80>("F80", 200);
    intervals::<BigFloat<typenum::U256>>("BigFloat", 30);
    slices(1000);
    forms::<Affine>("Affine", 400);
    forms::<QAffine>("QAffine", 400);
    let disc =
        |draw: &mut Draw| Disc::from_rectangle(Complex::new(draw.interval(), draw.interval()));
    operations("Disc", 400, disc, |z: Disc| format!("{z:x}"));
    let coefficients =
        |x: Series<Interval>| x.coefficients().iter().map(|c| format!("{c:x}")).collect();
    operations("Series", 200, |draw| Series::variable(draw.interval(), 3), coefficients);
}
