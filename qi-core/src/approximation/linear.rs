//! Lines.

use super::{
    Approximation, LinearMethod,
    curve::Curve,
    deviation::{Effort, deviation},
    interpolation::chebyshev_by_formula,
    remez::remez,
};
use crate::{
    arithmetic::Unary,
    backend::{RoundingBackend, larger},
    interval::Interval,
    size::size,
};

/// `x² = m² + 2m·(x − m) + (x − m)²`, and the last term lies in `[0, r²]`.
#[inline(always)]
pub(super) fn for_square<B: RoundingBackend>(x: &Interval<B>) -> Approximation<B> {
    let m = x.center();
    let r = larger(x.hi().sub_near(&m), m.sub_near(&x.lo()));
    // The exact `r²` is at most `2·gap` and 4 roundoffs of it.
    let gap = r.mul_near(&r).mul_near(&B::from_f64(0.5));
    let (square, square_error) = m.mul_with_error(&m);
    let (value, sum_error) = square.add_with_error(&gap);
    let (slope, slope_error) = m.add_with_error(&m);
    let small = size(&gap).roundoffs(10) + size(&slope_error) * size(&r).rounded();
    let error = size(&gap) + small + (size(&square_error) + size(&sum_error));
    Approximation::line(m, value, slope, error.upper_bound())
}

pub(super) fn approximate<B: RoundingBackend>(
    curve: &Curve<B>,
    method: LinearMethod,
) -> Option<Approximation<B>> {
    if curve.f == Unary::Abs {
        return for_absolute_value(curve, method);
    }
    let [_, slopes, curvatures] = curve.series(&curve.domain, &curve.step);
    if method == LinearMethod::MinRange {
        return min_range(curve, &slopes);
    }
    if curvatures.lo() >= B::ZERO || curvatures.hi() <= B::ZERO {
        return chord_and_tangent(curve, &slopes, curvatures.lo() >= B::ZERO);
    }
    let start = chebyshev_by_formula(curve);
    let (slope, effort) = if method == LinearMethod::Minimax {
        let [p0, p1, p2] = start;
        let start = [p0.add_near(&p2.mul_near(&B::from_f64(0.5))), p1, B::ZERO];
        (remez(curve, 1, start, u32::MAX, 0.0)[1].clone(), Effort::THOROUGH)
    } else {
        (start[1].clone(), Effort::QUICK)
    };
    let line = through_origin(curve, slope.mul_near(&curve.scale))?;
    let deviation = deviation(curve, &line, effort);
    Some(line.centered_on(&deviation))
}

/// `slope·(x − origin)`, whose constant is still to be found.
fn through_origin<B: RoundingBackend>(curve: &Curve<B>, slope: B) -> Option<Approximation<B>> {
    slope.is_finite().then(|| Approximation::line(curve.origin.clone(), B::ZERO, slope, B::ZERO))
}

fn offset_at<B: RoundingBackend>(curve: &Curve<B>, line: &Approximation<B>, x: &B) -> Interval<B> {
    curve.value(x) - line.polynomial(&Interval::at(x))
}

fn offsets_at_ends<B: RoundingBackend>(curve: &Curve<B>, line: &Approximation<B>) -> Interval<B> {
    offset_at(curve, line, &curve.domain.lo()).hull(&offset_at(curve, line, &curve.domain.hi()))
}

/// `|x|` minus a line is linear on each side of zero.
fn for_absolute_value<B: RoundingBackend>(
    curve: &Curve<B>,
    method: LinearMethod,
) -> Option<Approximation<B>> {
    let x = &curve.domain;
    let kink = x.lo() < B::ZERO && x.hi() > B::ZERO;
    if kink && method == LinearMethod::MinRange {
        return None;
    }
    let slope =
        x.hi().magnitude().sub_near(&x.lo().magnitude()).div_near(&x.hi().sub_near(&x.lo()));
    let line = through_origin(curve, slope)?;
    let ends = offsets_at_ends(curve, &line);
    let offsets = if kink { ends.hull(&offset_at(curve, &line, &B::ZERO)) } else { ends };
    Some(line.centered_on(&offsets))
}

/// A slope no steeper than that of `f` anywhere leaves the difference monotone.
fn min_range<B: RoundingBackend>(
    curve: &Curve<B>,
    slopes: &Interval<B>,
) -> Option<Approximation<B>> {
    if slopes.lo() < B::ZERO && slopes.hi() > B::ZERO {
        return None;
    }
    let gentlest = slopes.mig().mul_down(&curve.scale);
    let line = through_origin(curve, if slopes.hi() < B::ZERO { -gentlest } else { gentlest })?;
    let offsets = offsets_at_ends(curve, &line);
    Some(line.centered_on(&offsets))
}

/// Newton's method with bisection needs more only where the slope varies over hundreds of orders.
const MAX_TANGENT_STEPS: usize = 40;

/// A convex function minus a line lies below the larger of its end values, and above each of its
/// tangents. The best line is parallel to the chord, and the best tangent is level.
fn chord_and_tangent<B: RoundingBackend>(
    curve: &Curve<B>,
    slopes: &Interval<B>,
    convex: bool,
) -> Option<Approximation<B>> {
    let (a, b) = (curve.domain.lo(), curve.domain.hi());
    let (fa, fb) = (curve.value(&a), curve.value(&b));
    // On a narrow domain the chord drowns in rounding errors, but it is one of the slopes.
    let chord = (&fb - &fa) / (Interval::at(&b) - Interval::at(&a));
    let line = through_origin(curve, chord.meet(&(slopes * Interval::at(&curve.scale))).mid())?;
    let rise = Interval::at(&line.coefficients[1]) * &curve.step;
    let noise = larger(fa.wid(), fb.wid());
    let ends =
        (fa - line.polynomial(&Interval::at(&a))).hull(&(fb - line.polynomial(&Interval::at(&b))));

    let (mut t, mut bracket) = (B::ZERO, Interval::of_doubles(-1.0, 1.0));
    let mut best = Interval::<B>::ENTIRE;
    for _ in 0..MAX_TANGENT_STEPS {
        let x = Interval::at(&curve.point(&t));
        let [value, slope, curvature] = curve.series(&x, &curve.step);
        let (offset, tilt) = (value - line.polynomial(&x), slope - &rise);
        let tangent = offset + &tilt * (&curve.domain - x) * Interval::at(&curve.scale);
        best = best.meet(&if convex {
            Interval::between(tangent.lo(), ends.hi())
        } else {
            Interval::between(ends.lo(), tangent.hi())
        });
        if tilt.mig() <= noise {
            break;
        }
        let too_far = (tilt.lo() > B::ZERO) == convex;
        bracket = if too_far {
            Interval::between(bracket.lo(), t.clone())
        } else {
            Interval::between(t.clone(), bracket.hi())
        };
        let newton = t.sub_near(&tilt.mid().div_near(&(curvature * 2.0).mid()));
        let next =
            if bracket.lo() < newton && newton < bracket.hi() { newton } else { bracket.mid() };
        if curve.point(&next) == curve.point(&t) {
            break;
        }
        t = next;
    }
    Some(line.centered_on(&best))
}
