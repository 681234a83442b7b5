//! The operations of IEEE 1788, by their names in the standard.

use qi::{Round, prelude::*, slice};

use super::reader::{
    Value::{self, Number, Numbers, Set, Text, Word},
    decoration,
};

/// The steps by which a bound may lie outside the tightest one.
pub fn allowed_steps(operation: &str) -> u64 {
    const ELEMENTARY: &str = "pown pow exp2 exp10 log2 log10 tan asin acos atan atan2 \
        sinh cosh tanh asinh acosh atanh";
    const BY_ELEMENTARY: &str = "pownRev powRev1 powRev2 sinRev cosRev tanRev coshRev";
    let is_among = |names: &str| names.split(' ').any(|n| n == operation.trim_end_matches("Bin"));
    if is_among(BY_ELEMENTARY) { 2 } else { is_among(ELEMENTARY).into() }
}

/// What `Interval` and `Decorated` spell alike. A reverse function that is given no last argument
/// takes the whole line.
macro_rules! shared {
    ($operation:expr, $sets:expr, $number:expr) => {{
        let set = |i: usize| $sets.get(i).copied().unwrap_or(Interval::ENTIRE.into());
        let (x, y, z, n) = (set(0), set(1), set(2), $number as i32);
        match $operation.trim_end_matches("Bin").trim_end_matches("Ten") {
            "mulRevToPair" => return y.div_to_pair(&x).map(Value::from).into(),
            "midRad" => return <[f64; 2]>::from(x.mid_rad()).map(Value::from).into(),
            "pos" => x.into(),
            "neg" => (-x).into(),
            "add" => (x + y).into(),
            "sub" => (x - y).into(),
            "mul" => (x * y).into(),
            "div" => (x / y).into(),
            "recip" => x.recip().into(),
            "sqr" => x.sqr().into(),
            "sqrt" => x.sqrt().into(),
            "fma" => x.mul_add(y, z).into(),
            "pown" => x.powi(n).into(),
            "pow" => x.pow(y).into(),
            "exp" => x.exp().into(),
            "exp2" => x.exp2().into(),
            "exp10" => x.exp10().into(),
            "log" => x.ln().into(),
            "log2" => x.log2().into(),
            "log10" => x.log10().into(),
            "sin" => x.sin().into(),
            "cos" => x.cos().into(),
            "tan" => x.tan().into(),
            "asin" => x.asin().into(),
            "acos" => x.acos().into(),
            "atan" => x.atan().into(),
            "atan2" => x.atan2(y).into(),
            "sinh" => x.sinh().into(),
            "cosh" => x.cosh().into(),
            "tanh" => x.tanh().into(),
            "asinh" => x.asinh().into(),
            "acosh" => x.acosh().into(),
            "atanh" => x.atanh().into(),
            "sign" => x.sign().into(),
            "ceil" => x.ceil().into(),
            "floor" => x.floor().into(),
            "trunc" => x.trunc().into(),
            "roundTiesToEven" => x.round_ties_even().into(),
            "roundTiesToAway" => x.round().into(),
            "abs" => x.abs().into(),
            "min" => x.min(y).into(),
            "max" => x.max(y).into(),
            "sqrRev" => x.sqr_rev(&y).into(),
            "absRev" => x.abs_rev(&y).into(),
            "pownRev" => x.powi_rev(n, &y).into(),
            "sinRev" => x.sin_rev(&y).into(),
            "cosRev" => x.cos_rev(&y).into(),
            "tanRev" => x.tan_rev(&y).into(),
            "coshRev" => x.cosh_rev(&y).into(),
            "mulRev" => y.mul_rev(&x, &z).into(),
            "powRev1" => y.pow_rev_base(&x, &z).into(),
            "powRev2" => y.pow_rev_exponent(&x, &z).into(),
            "cancelMinus" => x.cancel_minus(&y).into(),
            "cancelPlus" => x.cancel_plus(&y).into(),
            "intersection" => x.intersection(&y).into(),
            "convexHull" => x.hull(&y).into(),
            "inf" => x.inf().into(),
            "sup" => x.sup().into(),
            "mid" => x.mid().into(),
            "rad" => x.rad().into(),
            "wid" => x.wid().into(),
            "mag" => x.mag().into(),
            "mig" => x.mig().into(),
            "isEmpty" => x.is_empty().into(),
            "isEntire" => x.is_entire().into(),
            "isCommonInterval" => x.is_common().into(),
            "isSingleton" => x.is_singleton().into(),
            "isMember" => x.contains($number).into(),
            "subset" => x.is_subset(&y).into(),
            "interior" => x.is_interior(&y).into(),
            "disjoint" => x.is_disjoint(&y).into(),
            "less" => x.less(&y).into(),
            "strictLess" => x.strict_less(&y).into(),
            "precedes" => x.precedes(&y).into(),
            "strictPrecedes" => x.strict_precedes(&y).into(),
            other => panic!("unknown operation {other}"),
        }
    }};
}

pub fn apply(operation: &str, arguments: &[Value]) -> Vec<Value> {
    vec![match (operation, arguments) {
        ("b-numsToInterval", &[Number(lo), Number(hi)]) => Interval::new(lo, hi).into(),
        ("d-numsToInterval", &[Number(lo), Number(hi)]) => Decorated::new(lo, hi).into(),
        ("b-textToInterval", [Text(text)]) => text.parse::<Interval>().into(),
        ("d-textToInterval", [Text(text)]) => text.parse::<Decorated>().into(),
        ("newDec", &[Set(x, None)]) => Decorated::from(x).into(),
        ("setDec", [Set(x, None), Word(d)]) => Decorated::with_decoration(*x, decoration(d)).into(),
        ("sum_nearest", [Numbers(x)]) => slice::rounded_sum(x, Round::Nearest).into(),
        ("sum_abs_nearest", [Numbers(x)]) => slice::rounded_sum_abs(x, Round::Nearest).into(),
        ("sum_sqr_nearest", [Numbers(x)]) => slice::rounded_sum_sqr(x, Round::Nearest).into(),
        ("dot_nearest", [Numbers(x), Numbers(y)]) => {
            slice::rounded_dot(x, y, Round::Nearest).into()
        }
        _ => return apply_to_sets(operation, arguments),
    }]
}

fn apply_to_sets(operation: &str, arguments: &[Value]) -> Vec<Value> {
    let (mut bare, mut decorated, mut number) = (Vec::new(), Vec::new(), f64::NAN);
    for argument in arguments {
        match *argument {
            Set(x, decoration) => {
                bare.push(x);
                decorated
                    .push(Decorated::with_decoration(x, decoration.unwrap_or(Decoration::Com)));
            }
            Number(x) => number = x,
            _ => panic!("{operation} takes no {argument:?}"),
        }
    }
    vec![if arguments.iter().any(|argument| matches!(argument, Set(_, Some(_)))) {
        let x = decorated[0];
        match operation {
            "equal" => x.is_same_set(&decorated[1]).into(),
            "overlap" => Word(format!("{:?}", x.overlap(&decorated[1]).unwrap())),
            "isNaI" => x.is_nai().into(),
            "intervalPart" => x.bounds().into(),
            "decorationPart" => Word(x.decoration().to_string()),
            _ => shared!(operation, decorated, number),
        }
    } else {
        match operation {
            "equal" => (bare[0] == bare[1]).into(),
            "overlap" => Word(format!("{:?}", bare[0].overlap(&bare[1]))),
            _ => {
                let bare: &[Interval] = &bare;
                shared!(operation, bare, number)
            }
        }
    }]
}
