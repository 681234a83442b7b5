//! The reverses of periodic functions and of the angle of a point.

use crate::{
    arithmetic::Arithmetic,
    backend::{Round, RoundingBackend, larger},
    interval::Interval,
};

impl<B: RoundingBackend> Interval<B> {
    /// The members of `x` with `sin x` in `self`.
    pub fn sin_rev(&self, x: &Self) -> Self {
        let angle = self.asin();
        x.periodic_solutions(|k| Self::pi() * k + if is_even(k) { angle.clone() } else { -&angle })
    }

    /// The members of `x` with `cos x` in `self`.
    pub fn cos_rev(&self, x: &Self) -> Self {
        let angle = self.acos();
        x.periodic_solutions(|k| {
            if is_even(k) { Self::pi() * k + &angle } else { Self::pi() * (k + 1.0) - &angle }
        })
    }

    /// The members of `x` with `tan x` in `self`.
    pub fn tan_rev(&self, x: &Self) -> Self {
        let angle = self.atan();
        x.periodic_solutions(|k| Self::pi() * k + &angle)
    }

    /// The hull of the solutions in `self`. `branch(k)` encloses those of the `k`-th monotone piece
    /// of a function; the pieces cover the line in order, and each lies within π of `k·π`.
    fn periodic_solutions(&self, branch: impl Fn(f64) -> Self) -> Self {
        if self.is_empty() || branch(0.0).is_empty() {
            return Self::EMPTY;
        }
        let first = Self::first_solution(self.lo(), &branch);
        let last = -Self::first_solution(-self.hi(), |k| -branch(-k));
        if first <= last { Self::between(first, last) } else { Self::EMPTY }
    }

    /// A lower bound on the solutions from `start` on.
    fn first_solution(start: B, branch: impl Fn(f64) -> Self) -> B {
        // Beyond this, doubles cannot count the pieces.
        if start.magnitude() > B::from_f64((1u64 << 52) as f64) {
            return start;
        }
        // Pieces before this one end at `start` or below, and an end belongs to both its pieces.
        let mut k = (Self::at(&start) / Self::pi()).lo().to_f64(Round::Down).floor();
        loop {
            let solutions = branch(k);
            if solutions.hi() >= start {
                return larger(solutions.lo(), start);
            }
            k += 1.0;
        }
    }

    /// The members of `y` with [`y.atan2(x)`](Self::atan2) in `self`.
    #[doc(alias = "atan2_rev1")]
    pub fn atan2_rev_y(&self, x: &Self, y: &Self) -> Self {
        self.points_at_angle(x, y)[1].clone()
    }

    /// The members of `x` with [`y.atan2(x)`](Self::atan2) in `self`.
    #[doc(alias = "atan2_rev2")]
    pub fn atan2_rev_x(&self, y: &Self, x: &Self) -> Self {
        self.points_at_angle(x, y)[0].clone()
    }

    /// The box around the points of `x × y` whose angle `θ` is in `self`.
    ///
    /// They have `|y|·|cos θ| = |x|·|sin θ|`. Within a quadrant one factor rises as the other falls,
    /// so nothing is lost by taking the two for independent.
    fn points_at_angle(&self, x: &Self, y: &Self) -> [Self; 2] {
        let mut hull = [Self::EMPTY, Self::EMPTY];
        for (right, up) in [(1.0, 1.0), (-1.0, 1.0), (1.0, -1.0), (-1.0, -1.0)] {
            let (x, y) = ((x * right).nonnegative_part(), (y * up).nonnegative_part());
            let quadrant = Self::pi() * (Self::of_doubles(0.0, 0.5) + (1.0 - right) / 4.0);
            let angle = (self * up).intersection(&quadrant);
            let (sin, cos) =
                (angle.sin().nonnegative_part(), (angle.cos() * right).nonnegative_part());
            let y = (&x * &sin).mul_rev(&cos, &y);
            let x = (&y * &cos).mul_rev(&sin, &x);
            // The origin has no angle, and the horizontal axis belongs to the upper half-plane.
            let is_void = y == Self::ZERO && (x == Self::ZERO || up < 0.0);
            if !x.is_empty() && !is_void {
                hull = [hull[0].hull(&(x * right)), hull[1].hull(&(y * up))];
            }
        }
        hull
    }
}

fn is_even(k: f64) -> bool {
    k as i64 % 2 == 0
}
