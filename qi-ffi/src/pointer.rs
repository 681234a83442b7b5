//! Reading and writing through the caller's pointers.

use std::{
    ffi::{CStr, c_char},
    ptr::NonNull,
};

use crate::status::{Outcome, QiStatus};

pub(crate) fn non_null<T>(pointer: *const T, name: &str) -> Outcome<NonNull<T>> {
    NonNull::new(pointer.cast_mut())
        .ok_or_else(|| QiStatus::QiNullPointer.because(format!("`{name}` is null")))
}

/// `pointer` is null, or points to a value that nothing changes during `'a`.
pub(crate) unsafe fn read<'a, T>(pointer: *const T, name: &str) -> Outcome<&'a T> {
    // SAFETY: as the caller promises.
    non_null(pointer, name).map(|pointer| unsafe { pointer.as_ref() })
}

/// Writes what `value` makes. `result` is null, or points to room for it.
pub(crate) unsafe fn write<T>(result: *mut T, value: impl FnOnce() -> Outcome<T>) -> Outcome {
    let result = non_null(result, "result")?;
    let value = value()?;
    // SAFETY: as the caller promises.
    unsafe { result.write(value) };
    Ok(())
}

/// `pointer` is null, or points to a string that ends in a zero byte.
pub(crate) unsafe fn read_text<'a>(pointer: *const c_char, name: &str) -> Outcome<&'a str> {
    let pointer = non_null(pointer, name)?;
    // SAFETY: as the caller promises.
    let text = unsafe { CStr::from_ptr(pointer.as_ptr()) };
    text.to_str().map_err(|error| QiStatus::QiBadText.because(format!("`{name}`: {error}")))
}

/// Writes all of `text` and a zero byte, or nothing. `buffer` is null, or has `size` bytes.
pub(crate) unsafe fn write_text(buffer: *mut c_char, size: usize, text: &str) -> Outcome {
    let buffer = non_null(buffer, "buffer")?.cast::<u8>();
    if text.len() >= size {
        let cause = format!("the text takes {} bytes, and the buffer has {size}", text.len() + 1);
        return Err(QiStatus::QiBufferTooSmall.because(cause));
    }
    // SAFETY: the buffer is longer than the text, which is the library's own.
    unsafe {
        buffer.as_ptr().copy_from_nonoverlapping(text.as_ptr(), text.len());
        buffer.add(text.len()).write(0);
    }
    Ok(())
}
