//! What the rewriting reorders or shares has the same effects as in plain Rust.

#![allow(clippy::assign_op_pattern)]

use std::error::Error;

use crate::harness::interval;

const TABLE: [f64; 2] = [0.1, 1.7];
const TERMS: [(i32, f64); 2] = [(1, 0.1), (3, 1.7)];
const ORDER: u32 = 4;

pub struct Series {
    pub start: f64,
    pub terms: Vec<f64>,
}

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
        #[cfg(any())]
        let x = 2;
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

    #[verified]
    pub fn taken(x: f64) -> [f64; 3] {
        let (mut first, mut second) = (Some(x), Some(x));
        let once = first.take().unwrap_or(0.0);
        let perhaps = if x > 1.0 { second.take().unwrap_or(0.0) } else { 0.0 };
        [once, first.unwrap_or(0.0), perhaps + second.unwrap_or(0.0)]
    }

    #[verified]
    pub fn running_totals(x: f64) -> [f64; 3] {
        let mut total = 0.0;
        let mut add = move |t: f64| {
            total += t;
            total
        };
        let by_copy = [x, x].into_iter().map(add).sum();
        let by_reference = [x, x].into_iter().map(&mut add).sum();
        [by_copy, by_reference, add(x)]
    }

    #[verified]
    pub fn wide_integers(x: f64) -> [f64; 2] {
        [x * (1..=20).product::<u64>() as f64, x * [2_000_000_000; 2].iter().sum::<i64>() as f64]
    }

    #[verified]
    pub fn sparse(terms: &[(i32, f64)], x: f64) -> f64 {
        terms.iter().map(|&(power, c)| c * x.powi(power)).sum()
    }

    #[verified]
    pub fn taken_apart(series: Series, v: &[f64]) -> [f64; 3] {
        let Series { start, terms } = series;
        let head: [f64; 2] = v[..2].try_into().unwrap();
        let tail: &[f64; 1] = v[1..].try_into().unwrap();
        [terms.into_iter().fold(start, |sum, c| sum * head[0] + c), tail[0], sparse(&TERMS, v[0])]
    }

    #[verified]
    pub fn count_if_large(x: f64, count: &mut u32) {
        if x > 1.0 {
            *count += 1;
        }
    }

    #[verified]
    pub fn keep_if_large(x: f64, kept: &mut Vec<f64>) {
        if x > 1.0 {
            kept.push(x);
        }
    }

    #[verified]
    pub fn counted(x: f64) -> f64 {
        let mut count = 0;
        count_if_large(x, &mut count);
        f64::from(count)
    }

    #[verified]
    pub fn kept(x: f64) -> f64 {
        let mut kept = vec![0.5];
        keep_if_large(x, &mut kept);
        kept[kept.len() - 1]
    }

    #[verified]
    pub fn widened(n: u8, single: f32, x: f64) -> [f64; 4] {
        let (wide, list): (u64, Vec<f64>) = (n.into(), [x, 0.1].into());
        let steps: Vec<f64> = (1..n).map(|i| i.into()).collect();
        [at(|t| t * x, n.into()), single.into(), steps[1] * list[1], wide as f64]
    }

    #[verified]
    pub fn operators_by_name(x: f64, y: f64) -> [f64; 4] {
        #[allow(unused_imports)]
        use std::ops::{Mul, Sub};
        let step = if x.gt(&1.0) && f64::ne(&x, &y) { 1.0 } else { 0.0 };
        [step, [x, y].into_iter().fold(x, f64::mul), [counted, kept][1](x), x.sub(y) * x]
    }
}

cases! { effects, in_forms:
    the_left_operand_is_read_first [1.5, 0.7] |x| changed_on_the_right(x(0), x(1));
    nested_constants_keep_their_conditions [1.5] |x| configured(x(0));
    extend_copies_out_of_references [1.5, 0.7] |x| extended(x(0), x(1));
    functions_are_picked_and_copied [1.01, 0.7] |x| functions(x(0), x(1));
    a_boxed_error_is_a_variant [1.01] |x| [logarithm_or_zero(x(0))];
    take_empties_its_option [1.01] |x| taken(x(0));
    a_closure_passed_by_value_keeps_its_state [0.7] |x| running_totals(x(0));
    a_total_has_the_integer_type_that_it_names [0.7] |x| wide_integers(x(0));
    a_caller_follows_the_integer_that_a_callee_writes [1.01] |x| [counted(x(0))];
    a_caller_follows_the_length_that_a_callee_writes [1.01] |x| [kept(x(0))];
    into_gives_a_real_wherever_one_is_wanted [0.7] |x| widened(3, 0.1, x(0));
    operators_are_called_by_name [1.01, 0.7] |x| operators_by_name(x(0), x(1));
    structs_slices_and_tables_are_taken_apart [0.7, 1.5] |x|
        taken_apart(crate::effects::Series { start: 0.3, terms: vec![0.1, 2.0] }, &[x(0), x(1)]);
}

#[qi::verified]
fn is_large(x: f64) -> bool {
    x > 1.0
}

struct Tally(u32);

#[qi::verified]
impl Tally {
    fn add(&mut self, x: f64) -> f64 {
        self.0 += u32::from(is_large(x));
        f64::from(self.0)
    }
}

#[qi::verified]
fn tallied(x: f64) -> f64 {
    let mut tally = plain!(Tally(0));
    tally.add(x) + tally.add(2.0 * x)
}

#[qi::verified]
fn sum_of_large(terms: impl Iterator<Item = f64>) -> f64 {
    terms.filter(|&term| is_large(term)).sum()
}

#[qi::verified]
fn summed(x: f64) -> f64 {
    sum_of_large([x, 2.0].into_iter())
}

#[test]
fn a_caller_follows_the_choices_of_a_callee_that_cannot_run_twice() {
    assert_eq!(summed(interval("[0.75, 1.5]")), interval("[2, 3.5]"));
    assert_eq!(tallied(interval("[0.75, 1.5]")), interval("[1, 3]"));
}

const THREE: f64 = 3.0;

struct Slab {
    bounds: [f64; 1],
}

#[qi::verified]
impl Slab {
    fn contains(&self, point: &[f64]) -> bool {
        point[0] * 0.1 > THREE / 10.0
    }
}

#[qi::verified]
fn inside(slab: &Slab, x: f64) -> f64 {
    if slab.contains(&slab.bounds) { x } else { -x }
}

#[test]
fn a_method_named_like_one_of_std_does_not_run_on_doubles() {
    let slab = Slab { bounds: [3.0] };
    assert_eq!(inside(&slab, 1.0), 1.0, "doubles round the product up");
    assert!(inside(&slab, interval("[1, 1]")).contains(-1.0));
}
