//! What the program takes from its host, and what it must not.

#![allow(unsafe_code)]

#[cfg(not(target_family = "wasm"))]
pub fn print(text: &str) {
    print!("{text}");
}

/// Through `run.mjs`, since the bare target has no standard output.
#[cfg(target_family = "wasm")]
pub fn print(text: &str) {
    #[link(wasm_import_module = "host")]
    unsafe extern "C" {
        fn print(start: *const u8, length: usize);
    }
    // SAFETY: the host only reads these bytes.
    unsafe { print(text.as_ptr(), text.len()) }
}

/// Takes the place of the C library's function, which an optimised build must never call.
#[cfg(not(debug_assertions))]
#[unsafe(no_mangle)]
extern "C" fn fma(_: f64, _: f64, _: f64) -> f64 {
    panic!("a bound rests on the C library's fma")
}
