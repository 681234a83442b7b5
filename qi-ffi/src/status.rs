//! What becomes of errors and panics at the border.

use std::{
    cell::RefCell,
    ffi::{CString, c_char},
    fmt::Display,
    hint::black_box,
    panic::{AssertUnwindSafe, catch_unwind},
};

use crate::float_mode;

/// How a call ended. Later versions may add errors.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(clippy::enum_variant_names, reason = "C has one namespace")]
pub enum QiStatus {
    /// The result is written.
    QiOk = 0,
    /// The bounds of an operand reach outside the domain, as in a division by an interval around
    /// zero. The result is written all the same, and encloses the values where they are defined.
    QiDomainError = 1,
    /// A pointer is null.
    QiNullPointer = 2,
    /// Two numbers are not the bounds of an interval.
    QiBadBounds = 3,
    /// A string is not a number or an interval.
    QiBadText = 4,
    /// An integer names no function or method, or a setting is out of range.
    QiBadChoice = 5,
    /// The text does not fit in the buffer.
    QiBufferTooSmall = 6,
    /// The thread does not round to nearest, traps floating-point exceptions, or flushes subnormal
    /// numbers to zero, as a program linked with `-ffast-math` does. Nothing was computed.
    QiBadFloatMode = 7,
    /// A fault in the library. The result may be freed or set, but not read.
    QiInternalError = 8,
}

/// An error, with its cause in words.
pub(crate) struct Failure {
    status: QiStatus,
    cause: String,
}

impl QiStatus {
    pub(crate) fn because(self, cause: impl Display) -> Failure {
        Failure { status: self, cause: cause.to_string() }
    }
}

pub(crate) type Outcome<T = ()> = Result<T, Failure>;

thread_local! {
    static LAST_ERROR: RefCell<CString> = RefCell::default();
}

/// The cause of this thread's latest error, in English and UTF-8; empty if there was none. It stays
/// valid until the next error on this thread.
#[unsafe(no_mangle)]
pub extern "C" fn qi_last_error() -> *const c_char {
    LAST_ERROR.try_with(|cause| cause.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}

/// Runs the body of an exported function.
pub(crate) fn guarded(body: impl FnOnce() -> Outcome) -> QiStatus {
    let outcome = catch_unwind(AssertUnwindSafe(|| match float_mode::fault() {
        Some(cause) => Err(QiStatus::QiBadFloatMode.because(cause)),
        // The barrier keeps the compiler from starting on the arithmetic before the check.
        None => black_box(body)(),
    }));
    let panicked = |_| Err(QiStatus::QiInternalError.because("the library panicked"));
    let Err(Failure { status, cause }) = outcome.unwrap_or_else(panicked) else {
        return QiStatus::QiOk;
    };
    // While a thread ends, there is nowhere to keep the cause.
    LAST_ERROR.try_with(|last| last.replace(CString::new(cause).unwrap_or_default())).ok();
    status
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_status() {
        assert_eq!(guarded(|| panic!("on purpose")), QiStatus::QiInternalError);
        LAST_ERROR.with_borrow(|cause| assert_eq!(cause.as_c_str(), c"the library panicked"));
    }
}
