//! A module in files, which is compiled both as it is and as a twin.

mod earth;

pub fn apoapsis(eccentricity: f64) -> f64 {
    earth::RADIUS * (1.0 + eccentricity)
}
