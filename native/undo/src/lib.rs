//! Takes the user's edits back in a private copy, and finds the smallest set whose undoing mends each failing test.
//! Knows no weight. Internal to smartfl.

mod copy;
mod dependents;
mod edited_tests;
pub mod placing;
pub mod results;
mod search;
mod supervision;
mod together;
mod trials;
pub mod verdicts;

pub use placing::{Placing, Pointer};
pub use results::Results;
pub use supervision::revert_edits;

use smartfl_changes::Changes;
use smartfl_profile::Profile;
use smartfl_source::SourceTree;

/// The edits, and what they are edits to.
#[derive(Clone, Copy)]
pub struct Edits<'a> {
    pub changes: &'a Changes,
    pub tree: &'a SourceTree,
    pub profile: &'a Profile,
}

/// Indexes into the hunks.
type HunkSet = std::collections::BTreeSet<usize>;
