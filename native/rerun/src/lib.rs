//! Runs tests again in JVMs like the recorded ones, which adds their traces to the recording. Knows nothing of graphs.
//! Internal to smartfl.

mod batch;
mod command;
mod earlier;
mod failures;
mod host;
mod runner;
mod schedule;

pub use command::Command;
pub use host::{Host, NoReruns};
pub use runner::Runner;
pub use schedule::trace_tests;
