//! The C interface of qi: intervals and quadratic affine forms. `include/qi.h` declares it.
//!
//! # Safety
//!
//! All functions share one contract. A pointer is null, which is an error, or else valid: a form that
//! is not yet freed, a string that ends in a zero byte, or room for the result. A result may be an
//! operand. A form that one thread writes must not be in use by another.

#![allow(unsafe_code)]
#![allow(clippy::missing_safety_doc, reason = "the one contract stands above")]

// A module imports only from those above it.
mod float_mode;

mod status;

mod choice;
mod pointer;

mod interval;

mod qaffine;
