//! Widths, and how they fall with the box and with the degree.

use qi::{TaylorModel, Unary, prelude::*};

use crate::{Model, assert_range, input, interval, workloads::WORKLOADS};

#[test]
fn the_quintic_gets_its_true_width() {
    let quintic = &WORKLOADS[4];
    let bounds = quintic.bounds::<Model>(&quintic.input_box());
    assert!(quintic.true_range.parse::<Interval>().unwrap().is_subset(&bounds));
    assert!(bounds.wid() < 47.500_001, "{bounds}");
}

/// Three smooth functions of two variables: monotone, with a minimum in a slanted valley, and constant.
/// With each comes its range on `[−r, r]²`, from values at points.
fn smooth<E: Enclosure>(which: usize, r: f64) -> (E, Interval<E::Backend>) {
    fn f<E: Arithmetic>(which: usize, x: E, y: E) -> E {
        let (sum, number) = (x.clone() + y.clone(), E::exact);
        match which {
            0 => (x.clone() + number(1.0)).sqrt() * y.exp() + sum.sin() - x / (number(4.0) + y),
            1 => sum.cosh() * sum.exp() * (-sum).exp() + (x.clone() - y).sqr() / number(8.0),
            _ => (sum.exp() + x.cos()).ln().exp() - x.exp() * y.exp() - x.cos(),
        }
    }
    let side = interval(-r, r).convert::<E::Backend>();
    let at = |x: f64, y: f64| f(which, Interval::exact(x), Interval::exact(y));
    let range = at(-r, -r).hull(&at(0.0, 0.0)).hull(&at(r, r));
    (f(which, E::from(side.clone()), E::from(side)), range)
}

/// Halves the box until the excess is below `floor`, and checks the order at each step.
fn assert_order<B: RoundingBackend, const DEGREE: usize>(floor: f64) {
    let ideal = f64::from(2 << DEGREE);
    for which in 0..3 {
        let excess = |r: f64| {
            let (model, range) = smooth::<TaylorModel<B, DEGREE>>(which, r);
            model.bounds().distance(&range).to_f64(qi::Round::Up)
        };
        let (mut r, mut last, mut halvings) = (1.0 / 16.0, excess(1.0 / 16.0), 0);
        while last > floor * ideal {
            r /= 2.0;
            let next = excess(r);
            assert!(last / next > 0.7 * ideal, "function {which}, radius {r}: {last} to {next}");
            (last, halvings) = (next, halvings + 1);
        }
        assert!(halvings > 0 && excess(r / 8.0) < 2.0 * floor, "function {which}, radius {r}");
    }
}

#[test]
fn halving_the_box_gains_the_order_down_to_rounding() {
    assert_order::<f64, 1>(2e-14);
    assert_order::<f64, 2>(2e-14);
    assert_order::<f64, 3>(2e-14);
    assert_order::<f64, 5>(2e-14);
    assert_order::<DoubleDouble, 5>(1e-29);
    assert_order::<DoubleDouble, 10>(1e-29);
}

/// About the least error of a polynomial of degree 5, from below. By de la Vallée Poussin's theorem it is
/// at least the levelled error on any seven points, which are moved in turn to raise that.
fn least_error(f: Unary, lo: f64, hi: f64) -> f64 {
    let grid: Vec<f64> =
        (0..=120).map(|j| (f64::from(j) * std::f64::consts::PI / 120.0).cos()).collect();
    let values: Vec<f64> =
        grid.iter().map(|t| (lo + (hi - lo) * (1.0 + t) / 2.0).unary(f)).collect();
    let levelled = |points: &[usize; 7]| {
        let others = |i: usize| points.iter().filter(move |&&j| j != i);
        let weights = points.map(|i| others(i).fold(1.0, |w, &j| w / (grid[i] - grid[j])));
        let sum: f64 = weights.iter().zip(points).map(|(w, &i)| w * values[i]).sum();
        sum.abs() / weights.iter().map(|w| w.abs()).sum::<f64>()
    };
    let mut best = [0, 20, 40, 60, 80, 100, 120];
    for k in (1..6).cycle().take(20) {
        for j in best[k - 1] + 1..best[k + 1] {
            let mut moved = best;
            moved[k] = j;
            best = if levelled(&moved) > levelled(&best) { moved } else { best };
        }
    }
    levelled(&best)
}

#[test]
fn remainders_are_near_the_least_possible() {
    use Unary::*;
    for (f, lo, hi) in [
        (Exp, 0.0, 0.25),
        (Exp, -3.0, 3.0),
        (Recip, 1.25, 2.0),
        (Recip, -10.0, -1.0),
        (Ln, 0.5, 2.0),
        (Sin, 0.0, 3.0),
        (Atan, -1.0, 4.0),
        (Tan, 0.0, 1.4),
        (Sqrt, 0.0, 1.0),
        (Acos, 0.0, 1.0),
        (Abs, -1.0, 1.0),
        (Powi(10), -1.0, 1.0),
    ] {
        let least = least_error(f, lo, hi);
        let error = input(lo, hi).unary(f).remainder().sup();
        assert!(least <= error && error < 1.6 * least, "{f:?} on [{lo}, {hi}]: {error}, {least}");
    }
}

#[test]
fn a_higher_degree_pays_on_a_wide_box() {
    fn width<const DEGREE: usize>() -> f64 {
        let x = TaylorModel::<f64, DEGREE>::from(interval(-2.0, 2.0));
        (x.tanh() * x.cosh() - x.sinh()).bounds().wid()
    }
    let widths = [width::<2>(), width::<5>(), width::<10>()];
    assert!(widths[0] < 5.0 && widths[1] < 0.2 && widths[2] < 0.02, "{widths:?}");
}

#[test]
fn the_range_of_a_polynomial_is_found() {
    let [x, y, z] = [(); 3].map(|()| input(-1.0, 1.0));
    let chebyshev = ((&x * &x * 16.0 - 20.0) * &x * &x + 5.0) * &x;
    assert_range(&chebyshev, [-1.0, 1.0], 1e-12);
    // A whole line of minima, then a saddle, then extrema on edges.
    assert_range(&(&x * &x - &x * &y * 2.0 + &y * &y), [0.0, 4.0], 1e-13);
    assert_range(&(&x * &y + &y * &z + &z * &x), [-1.0, 3.0], 1e-13);
    assert_range(&(&x * &x * &y - &x * &y + &z), [-3.0, 3.0], 1e-13);
    let wells: Model = (0..8).map(|_| input(-1.0, 1.0)).map(|x| x.powi(4) - x.sqr()).sum();
    assert_range(&wells, [-2.0, 0.0], 1e-12);
}

#[test]
fn a_function_sees_the_range_of_its_argument() {
    let x = input(0.0, 1.0);
    let y = (&x * &x * &x - &x + 0.390_625).ln();
    assert_eq!(y.decoration(), Decoration::Com);
    assert!(y.bounds().inf() > -5.17, "{y:?}"); // ln(25/64 − 2/√27) is −5.163
}

#[test]
fn functions_of_two_numbers_keep_their_dependence() {
    let (x, y) = (input(2.0, 2.1), input(-0.7, -0.6));
    let angle = |y: &Model, x: &Model| y.atan2(x.clone()).tan() * x - y;
    for zero in [
        x.powf(y.clone()) * x.powf(-&y) - 1.0,
        x.hypot(y.clone()).sqr() - x.sqr() - y.sqr(),
        angle(&y, &x),
        angle(&y, &-&x),
        angle(&x, &y),
        x.max(y.clone()) + x.min(y.clone()) - &x - &y,
        &x % (&y - 1.0) - &x - &y + 1.0,
        y.abs() + &y,
    ] {
        assert_range(&zero, [0.0, 0.0], 1e-6);
    }
}
