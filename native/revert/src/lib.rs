//! Reverts the user's edits in a private copy, and finds the smallest set whose reverting makes each failing test pass.
//! Knows no weight. Internal to smartfl.

mod compile_errors;
mod dependents;
mod edited_tests;
mod facts;
mod overlay;
mod problem;
mod results;
mod search;
mod supervision;
mod suspicion;
mod trials;

pub use results::{NotUsed, Results};
pub use supervision::revert_edits;
pub use suspicion::HunkSuspicion;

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
