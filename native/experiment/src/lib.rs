//! Changes one thing at a leading suspect, in the JVM that is still warm, and sees what the tests do. No fitted weight
//! has a say, so that stored experiments stay fair to any weights. Internal to smartfl.

mod kinds;
mod plan;
mod results;
mod schedule;
mod series;
mod supervision;
mod trial;
mod trial_jvm;

pub use kinds::{Action, Kind};
pub use results::{Case, Tried};
pub use supervision::{ExperimentOptions, examine};
pub use trial::TrialOutcome;
pub use trial_jvm::HooksRun;
