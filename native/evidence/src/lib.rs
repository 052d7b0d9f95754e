//! What the traces show: one graph of them, what each test observed, and the groups of failures that share a cause.
//! Runs nothing, and knows no weight. Internal to smartfl.

pub mod assertions;
mod contrast;
mod edit_prior;
mod evidence;
mod failing_run;
mod group;
mod grouping;
mod once;
mod passing_run;
pub mod reach;
mod traced_runs;
mod traces;
mod unseen;

pub use edit_prior::EditPrior;
pub use evidence::Evidence;
pub use failing_run::FailingRun;
pub use group::{ByLine, FailureGroup};
pub use traced_runs::{IsDue, Reading, TracedRun, TracedRuns};
pub use traces::Traces;
