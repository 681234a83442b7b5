//! Intervals, which pass by value.

use std::ffi::{c_char, c_int};

use qi_core::{Arithmetic, Binary, Constant, DomainError, Enclosure, Interval, Unary};

use crate::{
    choice,
    pointer::{read_text, write, write_text},
    status::{Outcome, QiStatus, guarded},
};

/// The real numbers from `lo` to `hi`. A bound may be infinite. The empty set has `lo = INFINITY` and
/// `hi = -INFINITY`; any other pair that is not in order is refused.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct QiInterval {
    /// The lower bound.
    pub lo: f64,
    /// The upper bound.
    pub hi: f64,
}

impl QiInterval {
    pub(crate) fn read(self) -> Outcome<Interval> {
        if self.lo == f64::INFINITY && self.hi == f64::NEG_INFINITY {
            return Ok(Interval::EMPTY);
        }
        Interval::new(self.lo, self.hi).map_err(|error| QiStatus::QiBadBounds.because(error))
    }
}

impl From<Interval> for QiInterval {
    fn from(x: Interval) -> Self {
        Self { lo: x.inf(), hi: x.sup() }
    }
}

/// A result, and whether the operands were within the domain.
pub(crate) type Computed<E> = (E, Outcome);

/// The `checked` result, or else the one on the part where the function is defined.
pub(crate) fn or_partial<E>(
    checked: Result<E, DomainError>,
    partial: impl FnOnce() -> E,
) -> Computed<E> {
    match checked {
        Ok(value) => (value, Ok(())),
        Err(error) => (partial(), Err(QiStatus::QiDomainError.because(error))),
    }
}

pub(crate) fn unary<E: Enclosure>(f: Unary, x: &E) -> Computed<E> {
    or_partial(x.checked_unary(f), || x.unary(f))
}

pub(crate) fn binary<E: Enclosure>(f: Binary, x: &E, y: &E) -> Computed<E> {
    or_partial(x.checked_binary(f, y), || x.binary(f, y))
}

/// Reads a string, which is null or valid.
unsafe fn parsed<T>(text: *const c_char, name: &str) -> Outcome<T>
where
    T: std::str::FromStr<Err = qi_core::ParseError>,
{
    // SAFETY: as the caller promises.
    let text = unsafe { read_text(text, name) }?;
    text.parse().map_err(|error| QiStatus::QiBadText.because(format!("`{name}`: {error}")))
}

/// The number in a string, which is null or valid.
pub(crate) unsafe fn constant<E: Arithmetic>(text: *const c_char) -> Outcome<E> {
    // SAFETY: as the caller promises.
    unsafe { parsed::<Constant>(text, "text") }.map(|value| E::constant(&value))
}

/// The interval between two strings, which are null or valid.
pub(crate) unsafe fn between(lo: *const c_char, hi: *const c_char) -> Outcome<Interval> {
    // SAFETY: as the caller promises.
    let (lo, hi) = unsafe { (read_text(lo, "lo")?, read_text(hi, "hi")?) };
    for (name, text) in [("lo", lo), ("hi", hi)] {
        // The reader would take a missing bound for an infinite one.
        if text.trim().is_empty() {
            return Err(QiStatus::QiBadText.because(format!("`{name}` is empty")));
        }
    }
    // Read together, so that their order is checked before they are rounded.
    let text = format!("[{lo}, {hi}]");
    text.parse::<Interval>()
        .map_err(|error| QiStatus::QiBadText.because(format!("{} in `{text}`", error.reason())))
}

/// Writes what `compute` gives. `result` is null or valid.
unsafe fn store(
    result: *mut QiInterval,
    compute: impl FnOnce() -> Outcome<Computed<Interval>>,
) -> QiStatus {
    guarded(|| {
        let (value, domain) = compute()?;
        // SAFETY: as the caller promises.
        unsafe { write(result, || Ok(value.into())) }.and(domain)
    })
}

/// `[lo, hi]`, for the very numbers that the doubles hold: `0.1` is not one tenth here.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qi_interval_new(result: *mut QiInterval, lo: f64, hi: f64) -> QiStatus {
    // SAFETY: the contract of the interface.
    guarded(|| unsafe { write(result, || Ok(QiInterval { lo, hi }.read()?.into())) })
}

/// The tightest interval from one decimal number to another, such as `"0.1"` and `"inf"`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qi_interval_from_decimals(
    result: *mut QiInterval,
    lo: *const c_char,
    hi: *const c_char,
) -> QiStatus {
    // SAFETY: the contract of the interface.
    guarded(|| unsafe { write(result, || Ok(between(lo, hi)?.into())) })
}

/// The tightest interval around a text such as `"[1, 2/3]"`, `"0.1"` or `"1.5 +/- 0.1"`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qi_interval_parse(
    result: *mut QiInterval,
    text: *const c_char,
) -> QiStatus {
    // SAFETY: the contract of the interface.
    guarded(|| unsafe { write(result, || Ok(parsed::<Interval>(text, "text")?.into())) })
}

/// Writes `[lo, hi]` with `digits` significant digits, from 1 to 800, rounded outward; or for 0, with
/// as many as tell the doubles apart. `2*digits + 64` bytes are always enough.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qi_interval_format(
    buffer: *mut c_char,
    size: usize,
    x: QiInterval,
    digits: c_int,
) -> QiStatus {
    guarded(|| {
        let x = x.read()?;
        let text = match usize::try_from(digits) {
            Ok(0) => format!("{x}"),
            // A double has at most 767 significant digits.
            Ok(digits @ ..=800) => format!("{x:.*e}", digits - 1),
            _ => return Err(QiStatus::QiBadChoice.because("`digits` must be from 0 to 800")),
        };
        // SAFETY: the contract of the interface.
        unsafe { write_text(buffer, size, &text) }
    })
}

/// `f(x)`, where `f` is a `QiUnary`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qi_interval_unary(
    result: *mut QiInterval,
    f: c_int,
    x: QiInterval,
) -> QiStatus {
    // SAFETY: the contract of the interface.
    unsafe { store(result, || Ok(unary(choice::unary(f)?, &x.read()?))) }
}

/// `f(x, y)`, where `f` is a `QiBinary`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qi_interval_binary(
    result: *mut QiInterval,
    f: c_int,
    x: QiInterval,
    y: QiInterval,
) -> QiStatus {
    // SAFETY: the contract of the interface.
    unsafe { store(result, || Ok(binary(choice::binary(f)?, &x.read()?, &y.read()?))) }
}

/// `xⁿ`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn qi_interval_powi(
    result: *mut QiInterval,
    x: QiInterval,
    n: c_int,
) -> QiStatus {
    // SAFETY: the contract of the interface.
    unsafe { store(result, || Ok(unary(Unary::Powi(n), &x.read()?))) }
}
