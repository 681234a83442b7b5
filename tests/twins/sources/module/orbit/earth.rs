pub(super) const RADIUS: f64 = 6378.1;
