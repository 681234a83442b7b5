//! The limits and the threads of one call.
//!
//! A search goes in rounds. The tasks of a round do not see each other, and their results are taken
//! in order, so the number of threads changes nothing but the time.

use std::sync::{Mutex, PoisonError};

use rayon::{ThreadPool, ThreadPoolBuilder, prelude::*};

use super::{Progress, SearchError, SearchOptions};
use crate::stop::{Stop, Watch};

/// More threads than a round has tasks would have nothing to do.
const MAX_THREADS: usize = 256;

pub(crate) struct Run<'a> {
    pub options: SearchOptions<'a>,
    pub tolerance: f64,
    pub stop: Stop<'a>,
    /// The boxes examined so far.
    pub boxes: u64,
    pool: Option<ThreadPool>,
}

impl<'a> Run<'a> {
    pub fn new(
        options: &SearchOptions<'a>,
        default_tolerance: f64,
        watch: &'a Watch<'_>,
    ) -> Result<Self, SearchError> {
        let tolerance = options.tolerance.unwrap_or(default_tolerance);
        if !(0.0..f64::INFINITY).contains(&tolerance) {
            return Err(SearchError::Tolerance(tolerance));
        }
        let threads = options.threads.min(MAX_THREADS);
        let pool = (threads > 1).then(|| ThreadPoolBuilder::new().num_threads(threads).build());
        let pool = pool.transpose().map_err(|error| SearchError::Threads(error.to_string()))?;
        Ok(Self { options: *options, tolerance, stop: watch.stop(), boxes: 0, pool })
    }

    /// How many more boxes may be examined.
    pub fn allowance(&self) -> usize {
        let left = self.options.max_boxes.unwrap_or(u64::MAX).saturating_sub(self.boxes);
        if self.stop.is_requested() { 0 } else { left.try_into().unwrap_or(usize::MAX) }
    }

    pub fn report(&self, pending: usize, fraction: impl FnOnce() -> f64) {
        if let Some(report) = self.options.progress {
            report(&Progress { boxes: self.boxes, pending, fraction: fraction().clamp(0.0, 1.0) });
        }
    }

    /// Runs a round. Each task borrows a worker, which is scratch space and remembers nothing.
    pub fn round<W: Send, T: Send, R: Send>(
        &self,
        workers: &mut Vec<W>,
        hire: impl Fn() -> W + Sync,
        tasks: Vec<T>,
        work: impl Fn(&mut W, T) -> R + Sync,
    ) -> Vec<R> {
        let idle = Mutex::new(workers);
        let idle = || idle.lock().unwrap_or_else(PoisonError::into_inner);
        let run = |task| {
            let worker = idle().pop();
            let mut worker = worker.unwrap_or_else(&hire);
            let result = work(&mut worker, task);
            idle().push(worker);
            result
        };
        if self.options.threads == 1 || tasks.len() == 1 {
            return tasks.into_iter().map(run).collect();
        }
        let in_parallel = || tasks.into_par_iter().with_max_len(1).map(run).collect();
        match &self.pool {
            Some(pool) => pool.install(in_parallel),
            None => in_parallel(),
        }
    }
}
