//! The end of the work, by `--timeout` or Ctrl-C.
//!
//! The solvers watch for it themselves. All other long work runs on a thread that can be left
//! behind, so that not even a blocked read holds up the answer.

use std::{
    panic,
    sync::mpsc::{self, RecvTimeoutError},
    thread,
    time::{Duration, Instant},
};

use crate::{interrupt, outcome::Failure};

/// Holds the deepest nesting that the reader allows, also without optimisation. Only the part in use
/// takes memory.
const STACK_SIZE: usize = 128 << 20;

const TICK: Duration = Duration::from_millis(10);
/// Work gets this many ticks in any case, so that `--timeout 0` still reads a short text.
const GRACE: u32 = 10;

#[derive(Clone, Copy)]
pub struct Clock {
    deadline: Option<Instant>,
}

/// What some work has handed over.
pub struct Gathered<T> {
    pub items: Vec<T>,
    /// Whether that is all.
    pub complete: bool,
}

impl Clock {
    /// From here on, Ctrl-C ends the work and not the process.
    pub fn start(timeout: Option<Duration>) -> Self {
        interrupt::catch();
        Self { deadline: timeout.and_then(|timeout| Instant::now().checked_add(timeout)) }
    }

    /// The timeout for a solver that starts now.
    pub fn time_left(self) -> Duration {
        self.deadline.map_or(Duration::MAX, |end| end.saturating_duration_since(Instant::now()))
    }

    fn is_up(self) -> bool {
        interrupt::has_come() || self.time_left().is_zero()
    }

    /// Collects what `work` hands over, until it ends or the time is up. Nobody waits while what it
    /// returns is freed.
    pub fn gather<T: Send + 'static, Rest>(
        self,
        work: impl FnOnce(&dyn Fn(T)) -> Rest + Send + 'static,
    ) -> Result<Gathered<T>, Failure> {
        let (sender, receiver) = mpsc::channel();
        let worker = spawn(move || {
            // Once it is left behind, the work should not compete with the printing.
            let hand_over = |item| {
                if sender.send(item).is_err() {
                    loop {
                        thread::park();
                    }
                }
            };
            let _rest = work(&|item| hand_over(Some(item)));
            hand_over(None);
        })?;
        let (mut items, mut ticks, mut next_tick) = (Vec::new(), 0, Instant::now() + TICK);
        while ticks < GRACE || !self.is_up() {
            match receiver.recv_timeout(next_tick.saturating_duration_since(Instant::now())) {
                Ok(Some(item)) => items.push(item),
                Ok(None) => return Ok(Gathered { items, complete: true }),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    panic::resume_unwind(worker.join().expect_err("only a panic skips the end"))
                }
            }
            if Instant::now() >= next_tick {
                (ticks, next_tick) = (GRACE.min(ticks + 1), Instant::now() + TICK);
            }
        }
        Ok(Gathered { items, complete: false })
    }
}

pub fn spawn<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<thread::JoinHandle<T>, Failure> {
    let worker = thread::Builder::new().stack_size(STACK_SIZE).spawn(work);
    worker.map_err(|error| Failure::System(format!("cannot start a thread: {error}")))
}
