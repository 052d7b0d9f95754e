//! From recordings to findings: names the stages in order, and knows how none of them works. Internal to smartfl.

mod assembly;
mod checkout;
mod experiments;
pub mod for_benchmarks;
mod options;
mod questions;
mod stages;
mod stopwatch;
mod workers;

pub use options::Options;
pub use questions::answer;
pub use smartfl_changes::ChangesSince;
pub use smartfl_explain::{AnswerFormat, Question};
pub use smartfl_model::paper::{PaperOptions, PaperPart};
pub use smartfl_profile::{NoRerun, TraceOptions};
pub use smartfl_rerun::Permission;
pub use smartfl_source::Project;
pub use stages::locate;
