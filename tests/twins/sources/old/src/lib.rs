//! A crate as it was written in 2015. Only its twin is compiled.

#![no_std]
#![deny(warnings)]

#[macro_use]
extern crate alloc;

pub mod shapes;

#[cfg(feature = "tenths")]
const UNIT: f64 = 0.1;
#[cfg(not(feature = "tenths"))]
compile_error!("no unit");

#[macro_export]
macro_rules! scaled {
    ($x:expr) => {
        $crate::UNIT * $x
    };
}

#[cfg(test)]
mod missing;
