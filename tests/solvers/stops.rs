//! A stop at any moment loses nothing, and is seen in every stage of the work.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use qi::{Expr, Graph, IntegralError, IntegralOptions, SearchOptions, prelude::*};

use crate::{METHODS, interval, large::chain, minima::camel};

/// Says yes once, when it is asked for the time that it is set to.
struct Countdown {
    asked: AtomicUsize,
    at: usize,
}

impl Countdown {
    /// The result of some work that is stopped at that question, and the number of questions.
    fn run<T>(at: usize, work: impl FnOnce(&Self) -> T) -> (T, usize) {
        let countdown = Self { asked: AtomicUsize::new(0), at };
        (work(&countdown), countdown.asked.load(Relaxed))
    }

    fn ask(&self) -> bool {
        self.asked.fetch_add(1, Relaxed) == self.at
    }

    fn search<T>(&self, base: SearchOptions<'_>, work: impl FnOnce(&SearchOptions<'_>) -> T) -> T {
        work(&base.threads(1).stop_when(&|| self.ask()))
    }
}

/// The whole work, the number of its questions, and the work as stopped at about `count` of them.
fn stopped_runs<T>(count: usize, work: impl Fn(&Countdown) -> T) -> (T, usize, Vec<T>) {
    let (whole, questions) = Countdown::run(usize::MAX, &work);
    let moments = (0..questions).step_by(questions.div_ceil(count));
    (whole, questions, moments.map(|at| Countdown::run(at, &work).0).collect())
}

fn meets(boxes: &[Vec<Interval>], x: &[Interval]) -> bool {
    boxes.iter().any(|y| x.iter().zip(y).all(|(x, y)| !x.is_disjoint(y)))
}

/// Some thousands of steps, whose value is `x`.
fn roundabout(x: &Expr, turns: u32) -> Expr {
    (1..=turns).map(|k| 0.0 * (x + f64::from(k)).abs()).sum::<Expr>() + x
}

#[test]
fn a_search_for_roots_can_be_stopped_anywhere_and_finished() {
    let circle = |x: Expr, y: Expr| (x.sqr() + y.sqr() - 2.0, x - y.powi(3));
    let long = |x: Expr| roundabout(&x, 2100).sqr() - 2.0;
    let small = Graph::trace(circle, [interval(-3.0, 2.0); 2]);
    let mut cases: Vec<_> = METHODS.map(|method| (small.clone(), method, 40)).into();
    cases.push((Graph::trace(long, interval(1.0, 2.0)), METHODS[0], 12));
    cases.push((Graph::trace(chain, vec![interval(0.0, 1.0); 70]), METHODS[0], 12));
    for (graph, method, count) in cases {
        let options = SearchOptions::default().method(method);
        let (whole, _, runs) =
            stopped_runs(count, |c| c.search(options, |o| graph.roots(o).unwrap()));
        assert!(whole.complete && !whole.unique.is_empty() && runs.iter().any(|x| !x.complete));
        for mut found in runs {
            let boxes = [&found.unique[..], &found.remaining].concat();
            assert!(whole.unique.iter().all(|root| meets(&boxes, root)), "{method:?}");
            found.resume(&options).unwrap();
            assert_eq!((found.unique.len(), found.undecided.len()), (whole.unique.len(), 0));
            assert!(crate::size(&found.unique) < 1e-12, "{method:?}");
        }
    }
}

#[test]
fn a_search_for_a_range_can_be_stopped_anywhere_and_finished() {
    let long = |x: Expr| (roundabout(&x, 1400) - 1.5).sqr() + Expr::from(Interval::<f64>::ZERO);
    let apart = |x: &[Expr]| x.iter().map(|x| x.powi(4) - x).sum::<Expr>();
    for (graph, count) in [
        (Graph::trace(camel, [interval(-2.0, 1.0); 2]), 40),
        (Graph::trace(long, interval(1.0, 3.0)), 6),
        (Graph::trace(apart, vec![interval(0.0, 2.0); 70]), 5),
    ] {
        let options = SearchOptions::default();
        let (whole, _, runs) =
            stopped_runs(count, |c| c.search(options, |o| graph.range(o).unwrap()));
        assert!(whole.tolerance_met && runs.iter().any(|x| !x.complete));
        for mut found in runs {
            assert!(whole.inner.is_subset(&found.outer) && found.inner.is_subset(&whole.outer));
            assert!(whole.minimizers.iter().any(|x| meets(&found.minimizers, x)));
            assert!(!found.complete || found.tolerance_met, "{found:?}");
            found.resume(&options).unwrap();
            assert!(found.tolerance_met && !found.minimum.is_disjoint(&whole.minimum));
        }
    }
}

#[test]
fn an_integral_can_be_stopped_anywhere() {
    let graph = Graph::trace(|x: Expr| (roundabout(&x, 300) - 0.25).abs(), interval(0.0, 1.0));
    let (whole, _, runs) = stopped_runs(60, |countdown| {
        let ask = || countdown.ask();
        graph.integrate(0.0, 1.0, &IntegralOptions::default().stop_when(&ask))
    });
    assert!(whole.unwrap().value.wid() < 1e-14);
    // Once there is a bound, no later stop takes it back.
    let first = runs.iter().position(Result::is_ok).unwrap();
    assert!(runs[..first].iter().all(|run| matches!(run, Err(IntegralError::BudgetSpent(_)))));
    for found in runs.into_iter().skip(first).map(Result::unwrap) {
        assert!(found.value.contains(0.3125) && found.value.wid() < 1.0, "{found:?}");
        assert!(found.unproven.is_empty() && (!found.complete || found.value.wid() < 1e-14));
    }
}

#[test]
fn a_periodic_integral_can_be_stopped_anywhere() {
    let f = |x: Expr| (0..200).fold(x.cos(), |y, _| y * 2.0 / 2.0 + 0.0).sqr();
    let (_, _, runs) = stopped_runs(10, |countdown| {
        let ask = || countdown.ask();
        let options = IntegralOptions::default().strip(1.0).tolerance(1e-3).stop_when(&ask);
        qi::integrate_periodic::<f64>(f, &options)
    });
    for run in runs {
        match run {
            Ok(found) => assert!(Interval::pi().is_subset(&found.value)),
            Err(error) => assert!(matches!(error, IntegralError::BudgetSpent(_)), "{error}"),
        }
    }
}

/// Each question stands for a bounded amount of work, so their number must grow with it.
#[test]
fn the_questions_keep_pace_with_the_work() {
    let idle = SearchOptions::default().max_boxes(0);
    let long = Graph::trace(|x: Expr| roundabout(&x, 10_000), interval(1.0, 2.0));
    let compiling = Countdown::run(usize::MAX, |c| c.search(idle, |o| long.roots(o))).1;
    assert!(compiling >= 40_000 / 4096, "{compiling}");
    let differentiating = Countdown::run(usize::MAX, |c| c.search(idle, |o| long.minimize(o))).1;
    assert!(differentiating >= 2 * compiling, "{differentiating}");

    // One box, with a dense matrix: the inversion asks at each of its pivots.
    let dense = |x: &[Expr]| -> Vec<Expr> {
        let mean = x.iter().cloned().sum::<Expr>() / 100.0;
        x.iter().map(|x| x + &mean - 1.0).collect()
    };
    let graph = Graph::trace(dense, vec![interval(0.0, 1.0); 70]);
    for method in [METHODS[0], METHODS[1]] {
        let once = SearchOptions::default().method(method).max_boxes(1);
        let (found, questions) = Countdown::run(usize::MAX, |c| c.search(once, |o| graph.roots(o)));
        assert!(found.unwrap().unique.len() == 1 && questions > 2 * 70, "{questions}");
    }
}

#[test]
fn a_stop_among_many_boxes_still_covers_the_minimizers() {
    let ring = |x: &[Expr]| (x[0].sqr() + x[1].sqr() - 1.0).abs();
    let graph = Graph::trace(ring, vec![interval(-2.0, 2.0); 400]);
    let options = SearchOptions::default().tolerance(0.0).enclosure::<Interval>().max_boxes(3000);
    let (_, _, runs) = stopped_runs(4, |c| c.search(options, |o| graph.minimize(o).unwrap()));
    for found in runs {
        for point in [[1.0, 0.0], [0.0, -1.0], [-1.0, 0.0]] {
            assert!(meets(&found.minimizers, &point.map(|x| interval(x, x))));
        }
    }
}
