//! Quadratic affine forms, which C holds by pointer.

use std::ffi::{c_char, c_int};

use qi_core::{Arithmetic, Binary, Decoration, QAffine, Unary};

use crate::{
    choice::{self, QiApproximation},
    interval::{Computed, QiInterval, between, binary, constant, or_partial, unary},
    pointer::{non_null, read, write},
    status::{Outcome, QiStatus, guarded},
};

/// A quadratic affine form: a value that remembers to second order how it depends on the inputs.
pub struct QiQAffine(QAffine);

/// Puts what `make` gives on the heap. `result` is null or valid.
unsafe fn create(result: *mut *mut QiQAffine, make: impl FnOnce() -> Outcome<QAffine>) -> QiStatus {
    // SAFETY: as the caller promises.
    guarded(|| unsafe { write(result, || Ok(Box::into_raw(Box::new(QiQAffine(make()?))))) })
}

/// Replaces a form by what `compute` gives. `result` is null or valid.
unsafe fn store(
    result: *mut QiQAffine,
    compute: impl FnOnce() -> Outcome<Computed<QAffine>>,
) -> QiStatus {
    guarded(|| {
        let mut result = non_null(result, "result")?;
        let (value, domain) = compute()?;
        // SAFETY: as the caller promises. The operands, of which it may be one, are no longer borrowed.
        unsafe { result.as_mut() }.0 = value;
        domain
    })
}

/// The very number that a double holds.
fn exact(number: f64) -> Outcome<QAffine> {
    QiInterval { lo: number, hi: number }.read().map(QAffine::from)
}

/// Makes an input that ranges from `lo` to `hi`, independent of all others. Equal bounds give a
/// constant, and so a form that can take a result. Free it with `qi_qaffine_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qi_qaffine_new(result: *mut *mut QiQAffine, lo: f64, hi: f64) -> QiStatus {
    // SAFETY: the contract of the interface.
    unsafe { create(result, || QiInterval { lo, hi }.read().map(QAffine::from)) }
}

/// As `qi_qaffine_new`, from two decimal numbers, which are rounded outward.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qi_qaffine_from_decimals(
    result: *mut *mut QiQAffine,
    lo: *const c_char,
    hi: *const c_char,
) -> QiStatus {
    // SAFETY: the contract of the interface.
    unsafe { create(result, || between(lo, hi).map(QAffine::from)) }
}

/// Makes the constant that a decimal number such as `"0.1"` stands for. Free it with `qi_qaffine_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qi_qaffine_constant(
    result: *mut *mut QiQAffine,
    text: *const c_char,
) -> QiStatus {
    // SAFETY: the contract of the interface.
    unsafe { create(result, || constant(text)) }
}

/// Frees a form. As with `free`, nothing happens for a null pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qi_qaffine_free(x: *mut QiQAffine) {
    if !x.is_null() {
        // SAFETY: by the contract of the interface, `create` made it and it is not yet freed.
        drop(unsafe { Box::from_raw(x) });
    }
}

/// Sets `result` to `x`. The two are then the same value: their difference is zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qi_qaffine_set(result: *mut QiQAffine, x: *const QiQAffine) -> QiStatus {
    // SAFETY: the contract of the interface.
    unsafe { store(result, || Ok((read(x, "x")?.0.clone(), Ok(())))) }
}

/// Sets `result` to a new input that ranges over `x`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qi_qaffine_set_interval(
    result: *mut QiQAffine,
    x: QiInterval,
) -> QiStatus {
    // SAFETY: the contract of the interface.
    unsafe { store(result, || Ok((x.read()?.into(), Ok(())))) }
}

/// An interval that contains the value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qi_qaffine_bounds(
    result: *mut QiInterval,
    x: *const QiQAffine,
) -> QiStatus {
    // SAFETY: the contract of the interface.
    guarded(|| unsafe { write(result, || Ok(read(x, "x")?.0.bounds().into())) })
}

/// Writes 1 if every step that led to `x` was proven defined and continuous, and else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qi_qaffine_is_continuous(
    result: *mut c_int,
    x: *const QiQAffine,
) -> QiStatus {
    let continuous = |x: &QiQAffine| c_int::from(x.0.decoration() >= Decoration::Dac);
    // SAFETY: the contract of the interface.
    guarded(|| unsafe { write(result, || read(x, "x").map(continuous)) })
}

/// `f(x)`, where `f` is a `QiUnary`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qi_qaffine_unary(
    result: *mut QiQAffine,
    f: c_int,
    x: *const QiQAffine,
) -> QiStatus {
    // SAFETY: the contract of the interface.
    unsafe { store(result, || Ok(unary(choice::unary(f)?, &read(x, "x")?.0))) }
}

/// `f(x)`, through the parabola that `approximation` gives.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qi_qaffine_unary_with(
    result: *mut QiQAffine,
    f: c_int,
    x: *const QiQAffine,
    approximation: QiApproximation,
) -> QiStatus {
    let compute = |QiQAffine(x): &QiQAffine| {
        let (f, method) = (choice::unary(f)?, approximation.read()?);
        Ok(or_partial(x.checked_unary_with(f, method), || x.unary_with(f, method)))
    };
    // SAFETY: the contract of the interface.
    unsafe { store(result, || compute(read(x, "x")?)) }
}

/// `f(x, y)`, where `f` is a `QiBinary`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qi_qaffine_binary(
    result: *mut QiQAffine,
    f: c_int,
    x: *const QiQAffine,
    y: *const QiQAffine,
) -> QiStatus {
    // SAFETY: the contract of the interface.
    unsafe { store(result, || Ok(binary(choice::binary(f)?, &read(x, "x")?.0, &read(y, "y")?.0))) }
}

/// `f(x, y)`, for the very number that the finite double `y` holds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qi_qaffine_binary_double(
    result: *mut QiQAffine,
    f: c_int,
    x: *const QiQAffine,
    y: f64,
) -> QiStatus {
    // SAFETY: the contract of the interface.
    unsafe { store(result, || Ok(binary(choice::binary(f)?, &read(x, "x")?.0, &exact(y)?))) }
}

/// `x/y`, through the parabola that `approximation` gives for `1/y`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qi_qaffine_div_with(
    result: *mut QiQAffine,
    x: *const QiQAffine,
    y: *const QiQAffine,
    approximation: QiApproximation,
) -> QiStatus {
    let compute = |QiQAffine(x): &QiQAffine, QiQAffine(y): &QiQAffine| {
        let method = approximation.read()?;
        Ok(or_partial(x.checked_div_with(y, method), || x.binary(Binary::Div, y)))
    };
    // SAFETY: the contract of the interface.
    unsafe { store(result, || compute(read(x, "x")?, read(y, "y")?)) }
}

/// `xⁿ`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qi_qaffine_powi(
    result: *mut QiQAffine,
    x: *const QiQAffine,
    n: c_int,
) -> QiStatus {
    // SAFETY: the contract of the interface.
    unsafe { store(result, || Ok(unary(Unary::Powi(n), &read(x, "x")?.0))) }
}
