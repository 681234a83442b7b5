//! Timeouts and cancellation, as the loops of the solvers see them.

use std::{
    fmt,
    ops::{Deref, DerefMut},
    panic::RefUnwindSafe,
    sync::atomic::{AtomicBool, Ordering::Relaxed},
    thread,
    time::{Duration, Instant},
};

/// So many steps of a graph in doubles take a few milliseconds at most.
const STRIDE: usize = 4096;

/// Tells whether the caller wants the work to stop.
pub(crate) type Condition<'a> = &'a (dyn Fn() -> bool + Sync + RefUnwindSafe);

/// What may end a call early.
#[derive(Clone, Copy, Default)]
pub(crate) struct Triggers<'a> {
    pub timeout: Option<Duration>,
    pub cancel: Option<&'a AtomicBool>,
    pub condition: Option<Condition<'a>>,
}

impl<'a> Triggers<'a> {
    /// Starts the clock.
    pub fn watch(self) -> Watch<'a> {
        let deadline = self.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        Watch { triggers: self, deadline, has_stopped: AtomicBool::new(false) }
    }
}

impl fmt::Debug for Triggers<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Triggers")
            .field("timeout", &self.timeout)
            .field("cancel", &self.cancel)
            .finish_non_exhaustive()
    }
}

/// The triggers of a call that is under way.
pub(crate) struct Watch<'a> {
    triggers: Triggers<'a>,
    deadline: Option<Instant>,
    has_stopped: AtomicBool,
}

impl Watch<'_> {
    pub fn stop(&self) -> Stop<'_> {
        let Triggers { cancel, condition, .. } = self.triggers;
        let is_armed = self.deadline.is_some() || cancel.is_some() || condition.is_some();
        Stop { watch: is_armed.then_some(self), ..Stop::NEVER }
    }

    #[inline(never)]
    fn is_triggered(&self) -> bool {
        if !self.has_stopped.load(Relaxed)
            && (self.triggers.cancel.is_some_and(|flag| flag.load(Relaxed))
                || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
                || self.triggers.condition.is_some_and(|condition| condition()))
        {
            self.has_stopped.store(true, Relaxed);
        }
        self.has_stopped.load(Relaxed)
    }
}

/// The work was left unfinished.
#[derive(Debug)]
pub(crate) struct Stopped;

/// What a loop asks whether to give up. Once the answer has been yes, it stays so for the call.
#[derive(Clone, Copy)]
pub(crate) struct Stop<'a> {
    watch: Option<&'a Watch<'a>>,
    /// One less than the turns between two checks, which are a power of two.
    mask: usize,
}

impl Stop<'_> {
    pub const NEVER: Self = Self { watch: None, mask: STRIDE - 1 };

    /// For a loop of which one turn costs about so many steps of a graph in doubles.
    pub fn per(self, steps: usize) -> Self {
        Self { mask: (STRIDE - 1) >> steps.clamp(1, STRIDE).ilog2(), ..self }
    }

    /// Wraps a list of work in progress.
    pub fn scratch<T: Send>(self, items: Vec<T>) -> Scratch<T> {
        Scratch { items, is_urgent: self.is_possible() }
    }

    pub fn is_possible(self) -> bool {
        self.watch.is_some()
    }

    #[inline]
    pub fn is_requested(self) -> bool {
        self.watch.is_some_and(Watch::is_triggered)
    }

    /// Whether a request has been seen, so that some work may have been cut short.
    pub fn has_stopped(self) -> bool {
        self.watch.is_some_and(|watch| watch.has_stopped.load(Relaxed))
    }

    #[inline]
    pub fn check(self) -> Result<(), Stopped> {
        if self.is_requested() { Err(Stopped) } else { Ok(()) }
    }

    /// Checks at every so many turns of a loop, and so never in a short one.
    #[inline(always)]
    pub fn poll(self, turn: usize) -> Result<(), Stopped> {
        if turn & self.mask == self.mask { self.check() } else { Ok(()) }
    }
}

/// A list whose items own memory. To free a long one takes too long for a call that may be stopped,
/// so another thread does it.
pub(crate) struct Scratch<T: Send + 'static> {
    items: Vec<T>,
    is_urgent: bool,
}

impl<T: Send> Drop for Scratch<T> {
    fn drop(&mut self) {
        if self.is_urgent && self.items.len() > 4 * STRIDE {
            let items = std::mem::take(&mut self.items);
            // If there is no thread to be had, they are freed here.
            let _ = thread::Builder::new().spawn(move || drop(items));
        }
    }
}

impl<T: Send> Deref for Scratch<T> {
    type Target = Vec<T>;

    fn deref(&self) -> &Vec<T> {
        &self.items
    }
}

impl<T: Send> DerefMut for Scratch<T> {
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.items
    }
}
