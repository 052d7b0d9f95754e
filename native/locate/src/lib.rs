//! From recordings to findings: names the stages in order, and knows how none of them works. Internal to smartfl.

mod assembly;
pub mod for_benchmarks;
mod options;
mod stages;
mod workers;

pub use options::Options;
pub use smartfl_changes::ChangesSince;
pub use smartfl_model::paper::{PaperOptions, PaperPart};
pub use smartfl_profile::{NoRerun, TraceOptions};
pub use smartfl_rerun::{Host, NoReruns};
pub use stages::locate;
