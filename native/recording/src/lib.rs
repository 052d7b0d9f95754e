//! Reads what the agent writes, as docs/recording.md describes it. A file that stops short is
//! ordinary input. Knows nothing of bytecode. Internal to smartfl.

mod cursor;
mod experiment;
mod folder;
mod journal;
pub mod limits;
mod patch;
mod reverts;
mod trace;
mod visits;

pub use experiment::{Effect, Experiment, Tally};
pub use folder::{JvmFolder, ReadFile, RerunFolder};
pub use journal::{
    Cause, ClassRecord, Ending, Hits, InlinedLine, Journal, Launch, MethodHits, MethodRecord, Note, Outcome, Role,
    StackFrame, TestRecord, Thrown,
};
pub use patch::Patch;
pub use reverts::{KeptHunk, RevertResult, StoredRevert, StoredReverts};
pub use trace::*;
pub use visits::Visits;

use std::path::PathBuf;

#[derive(Debug, thiserror::Error)]
pub enum RecordingError {
    #[error("{path} cannot be read ({source}). Run the tests again.")]
    Io { path: PathBuf, source: std::io::Error },
    #[error("{0} is not a smartfl recording. Run the tests again.")]
    NotAJournal(PathBuf),
    #[error("{0} was recorded by a later smartfl (format {1}). Upgrade smartfl, or run the tests again.")]
    LaterFormat(PathBuf, u8),
    #[error("{0} is larger than smartfl can read. Run fewer tests at a time, or narrow the includes option.")]
    TooLarge(PathBuf),
}
