//! kurbo: the root finders of `common`, and `Vec2`.

compare! {
    "kurbo" = ::kurbo;
    {
        use std::{fmt::Display, iter::Sum, ops::*};

        use root::{Point, Size, Vec2, common::{self, FloatExt}};

        parts!(Vec2 { x, y } Point { x, y } Size { width, height });
    }

    roots(a = 1.1, b = -0.7, c = -5.3, d = 2.1, e = 3.2) {} [
        <f64 as FloatExt<f64>>::expand(&c),
        common::solve_quadratic(c, b, a),
        common::solve_cubic(d, c, b, a),
        common::solve_cubic(d, e, b, a),
    ]

    bracketing(a = 1.1, b = 2.1, c = 3.2, k = 0.2, accuracy = 1e-6) in Forms {
        let f = |x: f64| x * x * x - c;
    } [
        common::solve_itp(f, a, b, accuracy, 1, k, f(a), f(b)),
    ]

    vectors(x = 3.3, y = -4.6, z = 0.8, s = 0.35) {
        let (u, v) = (Vec2 { x, y }, Vec2 { x: z, y: x });
    } [
        Vec2::new(x, y),
        Vec2::splat(x),
        Vec2::to_point(u),
        Vec2::to_size(u),
        Vec2::dot(u, v),
        Vec2::cross(u, v),
        Vec2::hypot(u),
        Vec2::length(u),
        Vec2::hypot2(u),
        Vec2::length_squared(u),
        Vec2::atan2(u),
        Vec2::angle(u),
        Vec2::from_angle(z),
        Vec2::lerp(u, v, s),
        Vec2::normalize(u),
        Vec2::round(u),
        Vec2::ceil(u),
        Vec2::floor(u),
        Vec2::expand(u),
        Vec2::trunc(u),
        [u, Vec2::splat(f64::NAN)].map(|u| (Vec2::is_finite(u), Vec2::is_nan(u))),
        Vec2::turn_90(u),
        Vec2::rotate_scale(u, v),
        <Vec2 as From<(f64, f64)>>::from((x, y)),
        <(f64, f64) as From<Vec2>>::from(u),
        <Vec2 as Add>::add(u, v),
        <Vec2 as Sub>::sub(u, v),
        <Vec2 as Mul<f64>>::mul(u, s),
        <f64 as Mul<Vec2>>::mul(s, u),
        <Vec2 as Div<f64>>::div(u, s),
        <Vec2 as Neg>::neg(u),
        <Vec2 as Sum>::sum([u, v].into_iter()),
        changed(u, |u| <Vec2 as AddAssign>::add_assign(u, v)),
        changed(u, |u| <Vec2 as SubAssign>::sub_assign(u, v)),
        changed(u, |u| <Vec2 as MulAssign<f64>>::mul_assign(u, s)),
        changed(u, |u| <Vec2 as DivAssign<f64>>::div_assign(u, s)),
        Text(|f| <Vec2 as Display>::fmt(&u, f)),
    ]
}
