//! Runs tests again in JVMs like the recorded ones, which adds their traces to the recording. Knows nothing of graphs.
//! Internal to smartfl.

mod batch;
mod command;
mod compiler;
mod earlier;
mod failures;
mod host;
mod passing;
mod runner;
mod sandbox;
mod schedule;
pub mod trial;
pub mod unmutated;

pub use command::Command;
pub use compiler::{Compiled, Compiler, Fit, MutationAtLine, OverlayError, OverlayFile, OverlayKind};
pub use host::{Host, JvmError, Jvms, NoReruns, Progress, Purpose};
pub use runner::{Runner, Sender};
pub use sandbox::{Confinement, FrontEnd, Permission};
pub use schedule::trace_tests;
