//! Tracing and evaluation.

use qi::{Expr, Graph, Relation, Verdict, prelude::*};

use crate::interval;

#[test]
fn every_shape_of_function_is_traced() {
    fn one<E: Arithmetic>(x: E) -> E {
        x.sqr()
    }
    fn two<E: Arithmetic>(x: E, y: E) -> (E, E) {
        (x.sqr(), y)
    }
    fn array<E: Arithmetic, const N: usize>(x: [E; N]) -> [E; N] {
        x.map(|x| x.sqr())
    }
    fn borrowed<E: Arithmetic>(x: &[E; 2]) -> E {
        x[0].sqr()
    }
    fn slice<E: Arithmetic>(x: &[E]) -> Vec<E> {
        x.iter().map(E::sqr).collect()
    }
    let x = interval(-1.0, 2.0);
    for graph in [
        Graph::trace(one, x),
        Graph::trace(two, [x; 2]),
        Graph::trace(array, [x; 5]),
        Graph::trace(borrowed, [x; 2]),
        Graph::trace(slice, [x; 3]),
        Graph::trace(slice, vec![x; 3]),
        Graph::trace(|x: Expr| (&x + 0.0) * (x + 0.0), x),
    ] {
        assert_eq!(graph.evaluate(graph.region())[0], interval(0.0, 4.0));
    }
}

#[test]
fn a_parameter_is_one_number_and_equal_intervals_are_two() {
    let p = interval(1.0, 2.0);
    let (a, b) = (Expr::from(p), Expr::from(p));
    let graph = Graph::trace(|x: Expr| [&x + &a - &a, x + a - b], Interval::ZERO);
    let values = graph.evaluate(&[Affine::<f64>::exact(0.0)]);
    assert!(values[0].bounds().mag() < 1e-15);
    assert_eq!(values[1].bounds(), interval(-1.0, 1.0));
}

#[test]
fn an_arm_that_is_not_taken_leaves_the_domain_alone() {
    let root = |x: Expr| x.select(Relation::Less, &Expr::exact(0.0), -&x, x.sqrt());
    let graph = Graph::trace(root, interval(-4.0, 4.0));
    let value = graph.evaluate(&[Decorated::from(interval(-2.0, -1.0))])[0];
    assert_eq!((value.bounds(), value.decoration()), (interval(1.0, 2.0), Decoration::Com));
}

#[test]
fn a_comparison_of_constants_is_recorded_only_if_one_may_be_undefined() {
    let one = Expr::exact(1.0);
    assert_eq!(one.compare(Relation::Less, &one), Verdict::Decided(false));
    let doubtful = (&one / 3.0 * 3.0 - 1.0).sqrt();
    assert_eq!(doubtful.compare(Relation::Less, &one), Verdict::Marginal(true));
    let unknown = Expr::from(Interval::<f64>::ZERO);
    assert_eq!(unknown.compare(Relation::Less, &one), Verdict::Marginal(true));
}

#[test]
#[should_panic = "each variable needs its own"]
fn clones_are_not_taken_for_separate_variables() {
    let x = vec![Expr::from(interval(0.0, 1.0)); 2];
    Graph::new(&x, &[&x[0] - &x[1]]);
}

#[test]
fn depth_costs_no_stack() {
    let graph =
        Graph::trace(|x: Expr| (0..100_000).map(|_| x.clone()).sum::<Expr>(), Interval::ZERO);
    assert_eq!(graph.evaluator(|p| p.mid()).evaluate(&[2.0]), [200_000.0]);
}
