//! Threads, limits, cancellation, progress and resuming.

use std::{
    sync::{
        Mutex,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
    time::Duration,
};

use qi::{Expr, Fate, Graph, Progress, RootMethod, Roots, SearchError, SearchOptions, prelude::*};

use crate::{
    esaki::solve,
    interval,
    minima::{LEAST_OF_CAMEL, camel},
    oracle::Real,
    size,
};

fn options<'a>() -> SearchOptions<'a> {
    SearchOptions::default()
}

/// A method that takes some thousands of boxes for three diodes.
fn slow<'a>() -> SearchOptions<'a> {
    options().method(RootMethod::Interval)
}

/// Every root of the whole search meets a box that the stopped one gives.
#[track_caller]
fn assert_nothing_lost(stopped: &Roots, whole: &Roots) {
    let boxes = [&stopped.unique[..], &stopped.undecided, &stopped.remaining].concat();
    for root in &whole.unique {
        assert!(boxes.iter().any(|x| x.iter().zip(root).all(|(x, y)| !x.is_disjoint(y))));
    }
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let answers = |threads: usize| {
        let (options, region) = (options().threads(threads), [interval(-3.0, 3.0); 2]);
        let waves = |x: Expr, y: Expr| ((4.0 * &x + &y).sin(), (x - 3.0 * y).cos());
        format!(
            "{:?}",
            (
                solve(6, &options),
                solve(3, &slow().threads(threads).max_boxes(500)),
                qi::roots_with(waves, region, &options),
                qi::range_with(camel, region, &options),
            )
        )
    };
    let expected = answers(1);
    for threads in [0, 2, 7] {
        assert_eq!(answers(threads), expected, "{threads} threads");
    }
}

#[test]
fn a_search_goes_on_from_where_a_limit_stopped_it() {
    let whole = solve(5, &options());
    for limit in [1, 7] {
        let limited = options().max_boxes(limit);
        let (mut found, mut calls) = (solve(5, &limited), 1);
        assert!(!found.complete);
        while !found.complete {
            assert_nothing_lost(&found, &whole);
            found.resume(&limited).unwrap();
            calls += 1;
            assert!(found.boxes <= calls * limit);
        }
        assert_eq!((found.unique, found.boxes), (whole.unique.clone(), whole.boxes));
    }
}

#[test]
fn a_search_that_may_do_nothing_returns_the_region() {
    let cancelled = AtomicBool::new(true);
    for stop in
        [options().max_boxes(0), options().timeout(Duration::ZERO), options().cancel(&cancelled)]
    {
        let region = [interval(-3.0, 3.0); 2];
        let found = solve(2, &stop);
        assert!(!found.complete && found.boxes == 0 && found.remaining == [region], "{found:?}");
        let found = qi::minimize_with(camel, region, &stop).unwrap();
        assert!(!found.complete && found.value.is_entire() && found.minimizers == [region]);
    }
}

#[test]
fn a_timeout_ends_a_search_that_would_take_years() {
    let found = solve(30, &slow().timeout(Duration::from_millis(50)));
    assert!(!found.complete && !found.remaining.is_empty());
    assert!(solve(2, &options().timeout(Duration::MAX)).complete);
}

#[test]
fn a_cancelled_search_can_be_finished_by_another_method() {
    let cancelled = AtomicBool::new(false);
    let cancel = |progress: &Progress| cancelled.store(progress.boxes > 50, Relaxed);
    let mut found = solve(4, &slow().cancel(&cancelled).progress(&cancel));
    assert!(!found.complete);
    assert_nothing_lost(&found, &solve(4, &options()));
    found.resume(&options().max_boxes(5)).unwrap();
    found.resume(&slow().max_boxes(5)).unwrap();
    found.resume(&options()).unwrap();
    assert!(found.complete && found.unique.len() == 3 && found.undecided.is_empty(), "{found:?}");
}

#[test]
fn progress_rises_to_one_and_each_box_is_observed() {
    let (reports, fates) = (Mutex::new(Vec::new()), Mutex::new(Vec::new()));
    let report = |progress: &Progress| reports.lock().unwrap().push(*progress);
    let observe = |_: &[Interval], fate| fates.lock().unwrap().push(fate);
    let found = solve(3, &slow().progress(&report).observe(&observe));
    let (reports, fates) = (reports.into_inner().unwrap(), fates.into_inner().unwrap());
    assert!(reports.len() > 1);
    assert!(reports.is_sorted_by(|a, b| a.boxes < b.boxes && a.fraction <= b.fraction));
    let last = reports.last().unwrap();
    assert_eq!((last.boxes, last.pending, last.fraction), (found.boxes, 0, 1.0));
    let cuts = fates.iter().filter(|&&fate| fate == Fate::Kept).count();
    assert_eq!((fates.len(), found.boxes), (2 * cuts + 1, fates.len() as u64));
    assert!(fates.contains(&Fate::Proven) && !fates.contains(&Fate::Undecided));
}

#[test]
fn a_smaller_tolerance_takes_up_what_was_undecided() {
    let close = |x: Expr| (&x - 1.0) * (x - 1.0001);
    let mut found = qi::roots_with(close, interval(0.0, 3.0), &slow().tolerance(0.01)).unwrap();
    assert!(found.complete && !found.undecided.is_empty(), "{found:?}");
    found.resume(&slow()).unwrap();
    assert!(found.unique.len() == 2 && found.undecided.is_empty(), "{found:?}");
}

#[test]
fn a_minimum_goes_on_after_a_limit_and_to_a_smaller_tolerance() {
    let (region, limited) = ([interval(-3.0, 2.0); 2], options().tolerance(0.01).max_boxes(2));
    let least = Real::decimal(LEAST_OF_CAMEL);
    let mut found = qi::minimize_with(camel, region, &limited).unwrap();
    assert!(!found.complete && !found.tolerance_met);
    for calls in 1.. {
        assert!(least.is_in(&found.value) && found.boxes <= 2 * calls && calls < 100, "{found:?}");
        if found.complete {
            break;
        }
        found.resume(&limited).unwrap();
    }
    found.resume(&options().tolerance(1e-13)).unwrap();
    assert!(found.complete && least.is_in(&found.value) && found.value.wid() <= 1e-13, "{found:?}");
    assert!(found.tolerance_met);
    assert!(found.minimizers.len() == 2 && size(&found.minimizers) < 1e-3, "{found:?}");
}

#[test]
fn a_range_can_be_found_one_box_at_a_time() {
    let (region, limited) = ([interval(-3.0, 2.0); 2], options().max_boxes(1));
    let least = Real::decimal(LEAST_OF_CAMEL);
    let mut found = qi::range_with(camel, region, &limited).unwrap();
    for calls in 1.. {
        assert!(least.is_in(&found.outer) && found.boxes <= calls && calls < 200, "{found:?}");
        if found.complete {
            break;
        }
        found.resume(&limited).unwrap();
    }
    assert!(found.inner.inf() - found.outer.inf() < 1.1e-6, "{found:?}");
}

#[test]
fn bad_options_are_refused_and_change_nothing() {
    let (x, mut found) = (interval(0.0, 1.0), solve(4, &options().max_boxes(3)));
    let before = format!("{found:?}");
    for tolerance in [-1.0, f64::INFINITY, f64::NAN] {
        let error = found.resume(&options().tolerance(tolerance)).unwrap_err();
        assert!(error.to_string().contains(&format!("it is {tolerance}")), "{error}");
    }
    assert_eq!(format!("{found:?}"), before);
    let pair = Graph::trace(|x: Expr| (x.clone(), x), x);
    assert_eq!(pair.minimize(&options()).unwrap_err(), SearchError::Results(2));
    let outside = [interval(0.5, 2.0)];
    let error = qi::range_with(|x: Expr| x, x, &options().inner_region(&outside)).unwrap_err();
    assert_eq!(error, SearchError::InnerRegion);
}
