//! Interpolation at Chebyshev's nodes. The polynomial is chosen in floats, and its distance from the
//! function is then enclosed piece by piece.

use crate::{
    approximation::{Curve, Effort, Piece, by_bisection, parabola_range},
    backend::RoundingBackend,
    interval::Interval,
    taylor_model::{
        layout::MAX_DEGREE,
        polynomial::{Polynomial, around_zero, evaluate, substitute},
    },
};

/// Stands for the function at every point of the domain.
pub(super) fn interpolant<B: RoundingBackend>(curve: &Curve<B>, degree: usize) -> Polynomial<B> {
    // A few more nodes and an economisation bring it closer to the best polynomial.
    let mut p = Polynomial::in_new_variable(through_nodes(curve, (degree + 3).min(MAX_DEGREE) + 1));
    p.economize(degree);
    if !p.rough_range().is_common() {
        return Polynomial::covering(&Interval::ENTIRE);
    }
    let mut coefficients = p.enclosures();
    let at = |x: &B| curve.value(x) - evaluate(&coefficients, &curve.variable(x));
    let effort = Effort { tolerance: 1.0 / 16.0, max_pieces: 12 + 4 * degree };
    let deviation =
        by_bisection(&curve.domain, at, |x, seen| piece(curve, &coefficients, x, seen), effort);
    // The deviation is all of the error, whatever the economisation found.
    coefficients[0] += deviation;
    p.error = B::ZERO;
    p.set_coefficients(&coefficients);
    p
}

/// About the coefficients of the polynomial through `count` nodes, from Newton's divided differences.
fn through_nodes<B: RoundingBackend>(curve: &Curve<B>, count: usize) -> Vec<B> {
    let nodes: Vec<B> = (0..count).map(|j| B::from_f64(node(j, count))).collect();
    let mut c: Vec<B> = nodes.iter().map(|t| curve.sample(t)).collect();
    for k in 1..count {
        for j in (k..count).rev() {
            c[j] = c[j].sub_near(&c[j - 1]).div_near(&nodes[j].sub_near(&nodes[j - k]));
        }
    }
    for k in (0..count - 1).rev() {
        for j in k..count - 1 {
            c[j] = c[j].sub_near(&nodes[k].mul_near(&c[j + 1]));
        }
    }
    c
}

/// Zero number `j` of `T_count`. The cosine of `std` would differ between targets.
fn node(j: usize, count: usize) -> f64 {
    Interval::at(&(std::f64::consts::PI * (j as f64 + 0.5) / count as f64)).cos().mid()
}

/// With `x = m + r·s`, Taylor's theorem gives `f − p = Σ dₖ·sᵏ + cₙ(ξ)·sⁿ` over `k < n`, for an `n` above
/// the degree of `p`.
fn piece<B: RoundingBackend>(
    curve: &Curve<B>,
    p: &[Interval<B>],
    x: Interval<B>,
    seen: &mut Interval<B>,
) -> Piece<B> {
    let ((m, r), n) = (x.mid_rad(), p.len().max(3));
    let (r, mut local) = (Interval::at(&r), p.to_vec());
    local.resize(n, Interval::ZERO);
    substitute(&mut local, &curve.variable(&m), &(&r * Interval::at(&curve.scale)));
    let (mut d, mut over_piece) = (vec![Interval::ZERO; n], vec![Interval::ZERO; n + 1]);
    curve.expand(&Interval::at(&m), &r, &mut d);
    curve.expand(&x, &r, &mut over_piece);
    d.iter_mut().zip(&local).for_each(|(d, p)| *d -= p);
    d.push(over_piece[n].clone());
    *seen = seen.hull(&d[0]);

    // This one holds also where a derivative is unbounded.
    let plain = &over_piece[0] - range(&local).0;
    let (taylor, slack) = range(&d);
    Piece { x, outer: taylor.meet(&plain), slack }
}

/// Encloses `Σ cₖ·sᵏ` for `|s| ≤ 1`, and says how much the terms beyond the parabola add to that.
fn range<B: RoundingBackend>(c: &[Interval<B>]) -> (Interval<B>, B) {
    if !c.iter().all(Interval::is_common) {
        return (Interval::ENTIRE, B::INFINITY);
    }
    let rest = c[3..].iter().fold(B::ZERO, |sum, c| sum.add_up(&c.mag()));
    (&c[0] + parabola_range(&c[1], &c[2]) + around_zero(&rest), rest)
}
