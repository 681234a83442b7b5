//! Ctrl-C.

use std::{
    process,
    sync::atomic::{AtomicBool, Ordering::Relaxed},
    time::{Duration, Instant},
};

use crate::outcome::INTERRUPTED;

/// Signals this close together are one request: `timeout`, for one, sends each signal twice.
const ECHO: Duration = Duration::from_millis(500);

pub static FLAG: AtomicBool = AtomicBool::new(false);

/// From now on, Ctrl-C only sets the flag, and a second one ends the process.
pub fn catch() {
    let mut first = None;
    // Without a handler, Ctrl-C ends the process as it did before.
    let _ = ctrlc::set_handler(move || {
        FLAG.store(true, Relaxed);
        if first.get_or_insert_with(Instant::now).elapsed() > ECHO {
            process::exit(INTERRUPTED.into());
        }
    });
}

pub fn has_come() -> bool {
    FLAG.load(Relaxed)
}
