//! The user's edits to the files that tests can see, as Git has them. Writes nothing. Internal to smartfl.

mod base;
mod changes;
mod edited_file;
mod file_kind;
mod git;
mod hunk;

pub use changes::{Changes, ChangesSince};
pub use edited_file::{EditedFile, Version};
pub use file_kind::{FileKind, TestRun};
pub use hunk::Hunk;
