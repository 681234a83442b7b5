//! The options and the progress bar of the verbs that work until a tolerance is met.

use std::{
    io::{self, IsTerminal, Write},
    mem::ManuallyDrop,
    time::{Duration, Instant},
};

use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};
use qi::{Progress, SearchError, SearchOptions};

use crate::{clock::Clock, interrupt, outcome::Outcome};

/// A search that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(200);
const BAR_STEPS: u64 = 1000;

/// For a minimum or a range.
pub const VALUE_TOLERANCE: f64 = 1e-6;
pub const ROOT_TOLERANCE: f64 = 1e-10;

#[derive(Args)]
pub struct Limits {
    /// The tolerance: absolute for numbers up to 1, and relative above
    #[arg(long, value_name = "T", value_parser = not_negative, allow_hyphen_values = true)]
    pub tol: Option<f64>,
    #[command(flatten)]
    pub time: Time,
}

#[derive(Args)]
pub struct Time {
    /// Stop after this time, and print what is known
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_hyphen_values = true)]
    pub timeout: Option<Duration>,
}

impl Time {
    pub fn start(&self) -> Clock {
        Clock::start(self.timeout)
    }
}

fn not_negative(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok().filter(|x| (0.0..f64::INFINITY).contains(x));
    number.ok_or("expected a finite number that is not negative")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    Ok(Duration::try_from_secs_f64(not_negative(text)?).unwrap_or(Duration::MAX))
}

impl Limits {
    /// These limits, and Ctrl-C.
    pub fn options<'a>(&self, default_tolerance: f64, clock: Clock) -> SearchOptions<'a> {
        SearchOptions::default()
            .tolerance(self.tol.unwrap_or(default_tolerance))
            .timeout(clock.time_left())
            .cancel(&interrupt::FLAG)
    }
}

#[derive(Args)]
pub struct Search {
    #[command(flatten)]
    limits: Limits,
    /// The number of threads [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    threads: Option<u16>,
    /// Print the answer as one JSON object
    #[arg(long)]
    pub json: bool,
}

impl Search {
    pub fn start(&self) -> Clock {
        self.limits.time.start()
    }

    /// Calls `search` with these options, under a progress bar if standard error is a terminal.
    /// The answer is never freed: with millions of boxes, that would delay the end.
    pub fn run<T>(
        &self,
        default_tolerance: f64,
        clock: Clock,
        search: impl FnOnce(SearchOptions<'_>) -> Result<T, SearchError>,
    ) -> Result<ManuallyDrop<T>, SearchError> {
        let options = self
            .limits
            .options(default_tolerance, clock)
            .threads(self.threads.map_or(0, usize::from));
        if !io::stderr().is_terminal() {
            return search(options).map(ManuallyDrop::new);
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
        answer.map(ManuallyDrop::new)
    }
}

/// How far the work on a value has come.
#[derive(Clone, Copy)]
pub struct Status {
    /// Whether more work would not help.
    pub complete: bool,
    pub tolerance_met: bool,
}

impl Status {
    /// The last members of a JSON object.
    pub fn json(self) -> String {
        format!(r#""complete": {}, "tolerance_met": {}"#, self.complete, self.tolerance_met)
    }

    /// A line on why the tolerance is not met, if so.
    pub fn explain(self, out: &mut impl Write) -> io::Result<()> {
        match (self.complete, self.tolerance_met) {
            (true, true) => Ok(()),
            (true, false) => writeln!(
                out,
                "the bounds hold, but rounding, a parameter or a singularity keeps them over the tolerance"
            ),
            (false, _) => writeln!(out, "stopped early: the bounds hold, but more work would help"),
        }
    }

    pub fn outcome(self) -> Outcome {
        Outcome::proved_if(self.complete && self.tolerance_met)
    }
}
