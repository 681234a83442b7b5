//! The options and the progress bar of the verbs that search.

use std::{
    io::{self, IsTerminal},
    time::{Duration, Instant},
};

use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};
use qi::{Progress, SearchOptions};

/// A search that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(200);
const BAR_STEPS: u64 = 1000;

#[derive(Args)]
pub struct Search {
    /// Print the answer as one JSON object
    #[arg(long)]
    pub json: bool,
    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    threads: Option<u16>,
    /// The tolerance: absolute up to 1, and relative above
    #[arg(long, value_name = "T", value_parser = not_negative, allow_negative_numbers = true)]
    tol: Option<f64>,
    /// Stop after this time, and print what is known
    #[arg(long, value_name = "SECONDS", value_parser = not_negative, allow_negative_numbers = true)]
    timeout: Option<f64>,
}

fn not_negative(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok().filter(|x| (0.0..f64::INFINITY).contains(x));
    number.ok_or("expected a finite number that is not negative")
}

impl Search {
    /// Calls `search` with these options, under a progress bar if standard error is a terminal.
    pub fn run<T>(&self, search: impl FnOnce(SearchOptions<'_>) -> T) -> T {
        let mut options = SearchOptions::default().threads(self.threads.map_or(0, usize::from));
        if let Some(tolerance) = self.tol {
            options = options.tolerance(tolerance);
        }
        if let Some(seconds) = self.timeout {
            options =
                options.timeout(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
        }
        if !io::stderr().is_terminal() {
            return search(options);
        }
        let style = ProgressStyle::with_template("{elapsed:>4} {bar:30} {percent:>3}% {msg}");
        let bar = ProgressBar::new(BAR_STEPS).with_style(style.expect("the template is valid"));
        let start = Instant::now();
        let show = |progress: &Progress| {
            if start.elapsed() > PATIENCE {
                bar.set_position((progress.fraction * BAR_STEPS as f64) as u64);
                bar.set_message(format!("{} boxes, {} waiting", progress.boxes, progress.pending));
            }
        };
        let answer = search(options.progress(&show));
        bar.finish_and_clear();
        answer
    }
}
