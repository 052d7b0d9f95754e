//! Mutates one thing at a suspect, in the sandbox, and sees what the tests do; then tries the best mutations as source.
//! No fitted weight has a say, so that stored experiments stay fair to any weights. Internal to smartfl.

mod baseline;
mod budget;
mod conditions;
mod diff;
mod durations;
mod other_tests;
mod patching;
mod plan;
mod problems;
mod result;
mod round;
mod schedule;
mod series;
mod site;
mod source;
mod supervision;
mod trial_jvm;

pub use source::{FindSource, SourceLine, SourceToPatch};
pub use supervision::{ExperimentOptions, gaps, run};
