//! What the rewriting reorders or shares has the same effects as in plain Rust.

#![allow(clippy::assign_op_pattern)]

use std::error::Error;

const TABLE: [f64; 2] = [0.1, 1.7];
const ORDER: u32 = 4;

twice! {
    #[verified]
    pub fn doubled(values: &mut [f64]) -> f64 {
        values[0] *= 2.0;
        values[1]
    }

    #[verified]
    pub fn changed_on_the_right(x: f64, y: f64) -> [f64; 3] {
        let (mut v, mut w, mut k) = ([x, y], [x, y], 0);
        v[0] = v[0] + doubled(&mut v);
        w[k] = w[k] - {
            k += 1;
            1.0
        };
        [v[0], w[0], w[1]]
    }

    #[verified]
    pub fn configured(x: f64) -> [f64; 3] {
        #[cfg(any())]
        const STEP: f64 = 2.0;
        #[cfg(test)]
        const STEP: f64 = 0.1;
        const HALF: usize = (ORDER / 2) as usize;
        const IS_HIGH: bool = ORDER > 3;
        let copies = [x; ORDER as usize];
        [x * STEP, copies[HALF], if IS_HIGH { x } else { -x }]
    }

    #[verified]
    pub fn extended(x: f64, y: f64) -> Vec<f64> {
        let (mut all, more, mut indices) = (vec![x], vec![y, x * y], vec![0]);
        all.extend(&more);
        all.extend(more.iter().rev());
        all.extend(TABLE.iter());
        indices.extend(&[1, 2]);
        all.extend(indices.iter().map(|&i: &usize| more[i / 2]));
        all
    }

    #[verified]
    pub fn at(f: impl Fn(f64) -> f64, x: f64) -> f64 {
        f(x)
    }

    #[verified]
    pub fn cube(x: f64) -> f64 {
        x * x * x
    }

    #[verified]
    pub fn functions(x: f64, y: f64) -> [f64; 4] {
        let scale = move |t: f64| t * x;
        let picked = if x > 1.0 { f64::sin } else { cube };
        let mut total = 0.0;
        let mut count = move || {
            total += y;
            total
        };
        let mut twin = count;
        [at(scale, x), at(scale, y), picked(y), count() + count() + twin()]
    }

    #[verified]
    pub fn logarithm(x: f64) -> Result<f64, Box<dyn Error>> {
        if x <= 1.0 {
            return Err("too small".into());
        }
        Ok(x.ln())
    }

    #[verified]
    pub fn logarithm_or_zero(x: f64) -> f64 {
        logarithm(x).unwrap_or(0.0)
    }
}

cases! { effects, in_forms:
    the_left_operand_is_read_first [1.5, 0.7] |x| changed_on_the_right(x(0), x(1));
    nested_constants_keep_their_conditions [1.5] |x| configured(x(0));
    extend_copies_out_of_references [1.5, 0.7] |x| extended(x(0), x(1));
    functions_are_picked_and_copied [1.01, 0.7] |x| functions(x(0), x(1));
    a_boxed_error_is_a_variant [1.01] |x| [logarithm_or_zero(x(0))];
}
