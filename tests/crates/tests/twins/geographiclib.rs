//! geographiclib-rs: the module `geomath`, which reduces angles and sums series.

#[allow(warnings, clippy::all, reason = "it is another crate's code")]
mod original {
    pub mod geomath {
        include!(concat!(env!("OUT_DIR"), "/geomath.rs"));
    }
}

compare! {
    "geographiclib-rs" = super::original;
    {
        use root::geomath;
    }

    angles(x = 0.6, y = -1.3, small = 0.01, degrees = 412.3, other = -100.7) {} [
        geomath::sq(y),
        changed((x, y), |(x, y)| geomath::norm(x, y)),
        geomath::sum(x, y),
        [small, y].map(|angle| geomath::ang_round(angle + angle)),
        geomath::ang_normalize(degrees),
        geomath::lat_fix(y),
        geomath::ang_diff(degrees, other),
        [x, degrees, other, other + other].map(|angle| geomath::sincosd(angle + angle)),
        [(x, y), (y, x), (-x, -y), (-y, -x)].map(|(y, x)| geomath::atan2d(y, x)),
        [small, -small].map(|es| geomath::eatanhe(x, es)),
    ]

    series(x = 0.6, y = -0.8, z = 1.7, eps = 0.0017) {} [
        geomath::polyval(2, &[x, y, z], eps),
        [true, false].map(|is_sine| geomath::sin_cos_series(is_sine, x, y, &[x, y, z, eps])),
        [(z, y), (eps, x * x)].map(|(x, y)| geomath::astroid(x, y)),
        geomath::_A1m1f(eps),
        geomath::_A2m1f(eps),
        changed([x; 7], |c| geomath::_C1f(eps, c)),
        changed([x; 7], |c| geomath::_C1pf(eps, c)),
        changed([x; 7], |c| geomath::_C2f(eps, c)),
    ]
}
