//! The user's edits to the files that tests can see, as Git has them. Writes nothing. Internal to smartfl.

mod base;
mod changes;
mod edited_file;
mod git;
mod hunk;
mod sorting;

pub use changes::{Changes, ChangesSince};
pub use edited_file::{EditedFile, Version};
pub use hunk::Hunk;
pub use sorting::{FileKind, TestRun};
