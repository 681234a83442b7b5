//! Many boxes at once: each has the bounds that it has alone, and they hold the oracle's value.

use proptest::prelude::*;
use qi::{Expr, Graph, MeanValue, prelude::*};

use crate::{
    check, exact, interval,
    random::{formula, member_and_side},
};

/// Asserts that the bounds on all boxes together are those on each alone, and returns them.
#[track_caller]
fn enclosed<E: Enclosure>(
    graph: &Graph,
    sides: &[Interval<E::Backend>],
) -> Vec<Interval<E::Backend>> {
    let together = graph.enclose_boxes::<E>(sides).unwrap();
    let (variables, outputs) = (graph.region().len(), graph.output_count());
    assert_eq!(together.len(), sides.len() / variables * outputs);
    let mut evaluator = graph.evaluator(|parameter| E::from(parameter.convert()));
    for (index, (x, bounds)) in sides.chunks(variables).zip(together.chunks(outputs)).enumerate() {
        let alone = evaluator.evaluate(&x.iter().cloned().map(E::from).collect::<Vec<_>>());
        assert_eq!(bounds, alone.iter().map(E::bounds).collect::<Vec<_>>(), "box {index}: {x:?}");
    }
    together
}

/// The bounds in `Interval`, `Affine` and `QAffine`.
#[track_caller]
fn in_each(graph: &Graph, sides: &[Interval]) -> [Vec<Interval>; 3] {
    [enclosed::<Interval>, enclosed::<Affine>, enclosed::<QAffine>].map(|run| run(graph, sides))
}

/// The function of a point has its values in the bounds of each arithmetic, where it is defined.
#[track_caller]
fn assert_held(bounds: &[Vec<Interval>; 3], index: usize, values: &[crate::Real]) {
    for bounds in bounds {
        for (value, bounds) in values.iter().zip(&bounds[index * values.len()..]) {
            assert!(!value.is_defined() || value.is_in(bounds), "{value:?} in {bounds:?}");
        }
    }
}

#[verified]
fn hazards([x, y]: [f64; 2]) -> [f64; 5] {
    let branch = if x < y { x * (y - 0.1) } else { (x - y).abs() + 1.0 };
    [x * y / (x - y), (x * x * y - x).sqrt(), (x * y) * (x + y) - 1.0 / x, branch, (x * y).exp()]
}

#[test]
fn a_hard_box_in_any_lane_disturbs_no_other() {
    let graph = Graph::trace(hazards, [Interval::ENTIRE; 2]);
    let hard = [
        [iv!(-1, 1), iv!(2, 3)],         // a pole, and a root of negative numbers
        [iv!(1, 3), iv!(2, 4)],          // an undecided branch
        [iv!(0, 1), iv!(-1, 0)],         // ends at zero
        [iv!(1e200, 1e201), iv!(1e150)], // overflow
        [iv!(1e308, 1.7e308), iv!(-1e308, 1e308)],
        [iv!(1e-170, 2e-170), iv!(3e-160, 4e-160)], // underflow
        [interval(5e-324, 2e-323), iv!(-2, -1)],
        [Interval::EMPTY, iv!(1, 2)],
        [iv!(1, 2), interval(3.0, f64::INFINITY)],
        [Interval::ENTIRE, Interval::ZERO],
        [iv!(2), iv!(3)],
    ];
    let near = |x: f64| interval(x, x + 1e-3);
    let ordinary = |k: usize| [near(1.0 + k as f64 / 64.0), near(3.0 - k as f64 / 32.0)];
    let points = |[x, y]: [Interval; 2]| {
        let members =
            |x: Interval| [x.inf(), x.mid(), x.sup()].into_iter().filter(|x| x.is_finite());
        members(x).flat_map(move |x| members(y).map(move |y| exact(&[x, y])))
    };
    let values = |sides: [Interval; 2]| -> Vec<_> {
        points(sides).map(|x| hazards([x[0].clone(), x[1].clone()])).collect()
    };
    let usual: Vec<_> = (0..19).map(|k| values(ordinary(k)).swap_remove(4)).collect();
    for sides in hard {
        let values = values(sides);
        for (count, place) in [11, 19].into_iter().flat_map(|n| (n - 11..n).map(move |k| (n, k))) {
            let mut boxes: Vec<_> = (0..count).map(ordinary).collect();
            boxes[place] = sides;
            let bounds = in_each(&graph, boxes.as_flattened());
            values.iter().for_each(|values| assert_held(&bounds, place, values));
            for other in (0..count).filter(|other| *other != place) {
                assert_held(&bounds, other, &usual[other]);
                assert!(
                    bounds.iter().all(|all| all[5 * other..][..5].iter().all(|y| y.wid() < 0.2))
                );
            }
        }
        // And where it is the others' turn to give way.
        let boxes: Vec<_> = (0..16).map(|k| if k % 5 == 0 { ordinary(k) } else { sides }).collect();
        let bounds = in_each(&graph, boxes.as_flattened());
        values.iter().for_each(|values| assert_held(&bounds, 1, values));
    }
}

#[test]
fn random_functions_hold_the_oracle_on_every_box() {
    // Boxes that are alike stay in lockstep, and the others part from them.
    let boxes = prop::collection::vec(([member_and_side(), member_and_side()], 0..12), 1..5);
    check(150, (formula(), boxes, -12..0), |(formula, seeds, scale)| {
        let graph = Graph::trace(|x: &[Expr]| formula.at(x), &[Interval::ENTIRE; 2][..]);
        let step = 2f64.powi(scale);
        let mut boxes = Vec::new();
        for (seed, neighbours) in seeds {
            let near = |k: i32| seed.map(|(x, _)| x + f64::from(k) * step);
            boxes.push(seed);
            boxes.extend((0..neighbours).map(|k| near(k).map(|x| (x, interval(x, x + step)))));
        }
        let sides: Vec<_> = boxes.as_flattened().iter().map(|(_, side)| *side).collect();
        let bounds = in_each(&graph, &sides);
        for (index, [(x, _), (y, _)]) in boxes.into_iter().enumerate().step_by(3) {
            assert_held(&bounds, index, &[formula.at(&exact(&[x, y]))]);
        }
        Ok(())
    });
}

#[test]
fn any_count_of_boxes_is_done_in_order() {
    let graph = Graph::trace(|x: Expr| [&x * (1.0 - &x), x], iv!(0, 1));
    for count in (0..20).chain([20_001]) {
        let cut = |k: i32| f64::from(k) / f64::from(count);
        let pieces: Vec<_> = (0..count).map(|k| interval(cut(k), cut(k + 1))).collect();
        let bounds = enclosed::<Affine>(&graph, &pieces);
        assert!(bounds.chunks(2).zip(&pieces).all(|(y, x)| y[1] == *x));
        let top = bounds.iter().step_by(2).map(Interval::sup).fold(0.25, f64::max);
        assert!(top <= 0.25 + 0.251 / f64::from(count * count), "{count}: {top}");
    }
}

#[test]
fn long_forms_of_many_variables_and_parameters_come_along() {
    let gain = Expr::from(iv!(0.29, 0.31));
    let iterate = |x: &[Expr]| {
        let mean = x.iter().sum::<Expr>() / 6.0;
        let step = |(x, y): (Expr, Expr), _| (1.0 - 1.05 * x.sqr() + y, &gain * x);
        (0..90).fold((mean, &x[0] * &x[5]), step).0
    };
    let graph = Graph::trace(iterate, &[iv!(0, 0.1); 6][..]);
    let sides: Vec<_> =
        (0..6 * 9).map(f64::from).map(|k| interval(k / 1e3, k / 1e3 + 1e-9)).collect();
    in_each(&graph, &sides);

    let rotate = |[x, y]: [Expr; 2]| {
        let (cos, sin) = (real!(0.6 as Expr), real!(0.8 as Expr));
        (0..300).fold((x, y), |(x, y), _| (&cos * &x - &sin * &y, &sin * &x + &cos * &y)).0
    };
    let [_, affine, _] = in_each(&Graph::trace(rotate, [iv!(0, 1); 2]), &sides[..24]);
    assert!(affine.iter().all(|x| x.wid() < 1.5e-9));
}

#[test]
fn other_enclosures_and_formats_go_box_by_box() {
    let graph = Graph::trace(|x: Expr| &x * (1.0 - &x) / real!(0.1 as Expr), iv!(0, 1));
    let pieces: Vec<_> = (0..10).map(f64::from).map(|k| interval(k / 16.0, k / 16.0)).collect();
    assert!(enclosed::<MeanValue>(&graph, &pieces)[8].contains(2.5));
    assert!(enclosed::<Decorated>(&graph, &pieces)[8].contains(2.5));
    let fine: Vec<Interval<DoubleDouble>> = pieces.iter().map(Interval::convert).collect();
    let top = enclosed::<Interval<DoubleDouble>>(&graph, &fine)[8];
    assert!(top.contains(2.5.into()) && top.wid() < 1e-30.into());
}

#[test]
fn sides_that_make_no_whole_boxes_are_refused() {
    let graph = Graph::trace(|x: Expr, y: Expr| x + y, [iv!(0, 1); 2]);
    assert_eq!(
        graph.enclose_boxes::<Interval>(&[iv!(1); 3]).unwrap_err().to_string(),
        "the number of sides, 3, is no multiple of that of the variables, 2"
    );
    let constant = Graph::new(&[], &[Expr::exact(1.0)]);
    assert_eq!(constant.enclose_boxes::<Interval>(&[]), Ok(vec![]));
    assert!(constant.enclose_boxes::<Interval>(&[iv!(1)]).is_err());
}

#[test]
fn a_box_outside_the_traced_region_is_not_misjudged() {
    #[verified]
    fn ramp(x: f64) -> f64 {
        if x < 2.0 { x } else { 100.0 }
    }
    let sides = [[iv!(0.5, 1); 8], [iv!(3, 4); 8]];
    for bounds in in_each(&Graph::trace(ramp, iv!(0, 1)), sides.as_flattened()) {
        assert!(bounds[0] == iv!(0.5, 1) && bounds[8].contains(100.0));
    }
}

#[test]
fn a_test_for_nan_that_the_region_decides_is_not_trusted_beyond_it() {
    #[verified]
    fn guarded(x: f64) -> f64 {
        if x.sqrt().is_nan() { 7.0 } else { x + 1e-300 }
    }
    let twin = |x: qi::Real| guarded_twin::verified::guarded(x);
    #[verified]
    #[allow(dead_code, reason = "only the twin runs")]
    mod guarded_twin {
        pub fn guarded(x: f64) -> f64 {
            if x.sqrt().is_nan() { 7.0 } else { x + 1e-300 }
        }
    }
    let traced =
        |region: Interval| [Graph::trace(guarded, region), qi::twin::trace(twin, region).unwrap()];
    for graph in traced(iv!(0, 4)) {
        let bounds = graph.enclose_boxes::<Interval>(&[iv!(1, 2), iv!(-1, 4)]).unwrap();
        assert!(bounds[0].wid() < 1.001 && bounds[1].contains(7.0));
        // The other arm would have a root just outside.
        assert!(graph.roots(&qi::SearchOptions::default()).unwrap().unique.is_empty());
    }
    for graph in traced(iv!(-4, -1)) {
        let bounds = graph.enclose_boxes::<Interval>(&[iv!(-2), iv!(1, 4)]).unwrap();
        assert!(bounds[0].contains(7.0) && bounds[1].contains(2.0));
    }
}
