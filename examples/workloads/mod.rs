//! The eight workloads of Nakayama's thesis on quadratic affine arithmetic, sections 6.7 to 8.6.

#![allow(dead_code, reason = "each example, test and benchmark uses a part")]

pub mod chosen;
pub mod recurrences;

use std::ops::Range;

use qi::prelude::*;

#[verified]
fn reciprocal(x: f64) -> f64 {
    1.0 / x
}

#[verified]
fn cancelling_quotient(x: f64, y: f64) -> f64 {
    x * y / y
}

#[verified]
fn independent_quotient(x: f64, y: f64, z: f64) -> f64 {
    x * y / z
}

#[verified]
fn cube_over_cube(x: f64) -> f64 {
    let cube = x * x * x;
    cube / cube
}

#[verified]
fn quintic(x: f64) -> f64 {
    ((((0.6 * x + 37.5) * x + 935.0) * x + 11625.0) * x + 72072.0) * x + 38.33
}

#[verified]
fn minus_one(x: f64) -> f64 {
    let g = x * (x + 1.0) * (1.0 / x - 1.0 / (x + 1.0));
    g * g - 2.0 * g
}

#[verified]
fn zero_of_two(x: f64, y: f64) -> f64 {
    x * y * (y / x - x / y) - y * y + x * x
}

#[verified]
fn zero_of_three(x: f64, y: f64, z: f64) -> f64 {
    x * y * z * (y * z / x - x / y) - y * y * z * z + x * x * z
}

pub struct Workload {
    pub number: usize,
    pub formula: &'static str,
    pub inputs: &'static [&'static str],
    pub true_range: &'static str,
}

#[rustfmt::skip]
pub const WORKLOADS: [Workload; 8] = [
    Workload { number: 0, formula: "1/x", inputs: &["[1.25, 2]"], true_range: "[0.5, 0.8]" },
    Workload { number: 1, formula: "x*y/y", inputs: &["[1, 2]", "[3, 4]"], true_range: "[1, 2]" },
    Workload { number: 2, formula: "x*y/z", inputs: &["[1, 2]", "[3, 4]", "[5, 6]"], true_range: "[0.5, 1.6]" },
    Workload { number: 3, formula: "c = x*x*x; c/c", inputs: &["[100, 110]"], true_range: "[1, 1]" },
    Workload {
        number: 4,
        formula: "((((0.6x + 37.5)x + 935)x + 11625)x + 72072)x + 38.33",
        inputs: &["[-15, -10]"],
        true_range: "[-178229.17, -178181.67]",
    },
    Workload {
        number: 5,
        formula: "g = x*(x+1)*(1/x - 1/(x+1)); g*g - 2*g",
        inputs: &["[9999, 10001]"],
        true_range: "[-1, -1]",
    },
    Workload {
        number: 6,
        formula: "x*y*(y/x - x/y) - y*y + x*x",
        inputs: &["[9999.9, 10000.1]", "[10000.9, 10001.1]"],
        true_range: "[0, 0]",
    },
    Workload {
        number: 7,
        formula: "x*y*z*(y*z/x - x/y) - y*y*z*z + x*x*z",
        inputs: &["[9999.99, 10000.01]", "[10000.99, 10001.01]", "[10001.99, 10002.01]"],
        true_range: "[0, 0]",
    },
];

impl Workload {
    pub fn input_box(&self) -> Vec<Interval> {
        self.inputs.iter().map(|text| text.parse().expect("a valid interval")).collect()
    }

    /// The function, of the inputs that `input` makes for 0, 1 and 2.
    #[inline(always)]
    pub fn evaluate<E: Arithmetic>(&self, input: impl Fn(usize) -> E) -> E {
        match self.number {
            0 => reciprocal(input(0)),
            1 => cancelling_quotient(input(0), input(1)),
            2 => independent_quotient(input(0), input(1), input(2)),
            3 => cube_over_cube(input(0)),
            4 => quintic(input(0)),
            5 => minus_one(input(0)),
            6 => zero_of_two(input(0), input(1)),
            _ => zero_of_three(input(0), input(1), input(2)),
        }
    }

    /// The bounds that the arithmetic `E` gives on a box.
    pub fn bounds<E: Enclosure<Backend = f64>>(&self, inputs: &[Interval]) -> Interval {
        self.evaluate(|i| E::from(inputs[i])).bounds()
    }
}

/// The sides of some boxes, box after box, of a region with each side cut into `cuts` parts.
pub fn grid(region: &[Interval], cuts: usize, boxes: Range<usize>) -> Vec<Interval> {
    let part = |x: Interval, k: usize| {
        let cut = |k| if k == cuts { x.sup() } else { x.inf() + x.wid() * k as f64 / cuts as f64 };
        Interval::new(cut(k), cut(k + 1)).expect("ordered cuts")
    };
    let sides = |index: usize| {
        region.iter().zip(0..).map(move |(&x, i)| part(x, index / cuts.pow(i) % cuts))
    };
    boxes.flat_map(sides).collect()
}

/// The range of a form by the thesis's equation 8, which bounds each term on its own.
pub fn termwise_range(form: &QAffine) -> Interval {
    let unit = Interval::new(-1.0, 1.0).expect("ordered bounds");
    let linear = form.linear_terms().chain(form.remainder_terms()).map(|(_, a)| unit * a);
    let quadratic =
        form.quadratic_terms().map(|(e, f, q)| if e == f { unit.sqr() * q } else { unit * q });
    linear.chain(quadratic).sum::<Interval>() + unit * form.error() + form.center()
}

/// One step of the Hénon map.
#[verified]
pub fn henon(x: f64, y: f64) -> (f64, f64) {
    (1.0 - 1.05 * (x * x) + y, 0.3 * x)
}
