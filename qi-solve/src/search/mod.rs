//! What the searches for roots and for minima have in common.

mod cluster;
mod contract;
mod options;
mod run;

pub(crate) use cluster::{clusters, merged, try_merged};
pub(crate) use contract::{Contractor, Habits, Trend};
pub(crate) use options::Bound;
pub use options::{Fate, Progress, RootMethod, SearchError, SearchOptions};
pub(crate) use run::Run;
