//! The twins of six published crates, made from their sources as cargo fetches them.
//!
//! Each float function has a line that calls it, in the original and in the twin. `judge` compares
//! the two, and `count` holds the lines against the sources. To see the counts, pass `--nocapture`.

#[macro_use]
mod compare;
mod count;
mod judge;
mod outcome;

mod astro;
mod geographiclib;
mod glam;
mod kurbo;
mod sgp4;
mod statrs;

mod dependencies;

/// What the original of `geomath` imports from its crate.
use geographiclib::twin::geodesic;
