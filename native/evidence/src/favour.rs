//! What the user's edits say of where a group's fault is.

use rustc_hash::FxHashSet;
use smartfl_profile::LineId;

#[derive(Clone, Debug, Default)]
pub enum Favour {
    #[default]
    None,
    /// These lines were just edited, and that has not been shown to be harmless.
    Edited(FxHashSet<LineId>),
    /// Undoing the edits to these lines mends the tests.
    Mending(FxHashSet<LineId>),
    /// The cause is no statement.
    Elsewhere,
}

impl Favour {
    pub fn is_edited(&self, line: LineId) -> bool {
        matches!(self, Favour::Edited(lines) if lines.contains(&line))
    }

    pub fn clears(&self, line: LineId) -> bool {
        match self {
            Favour::None | Favour::Edited(_) => false,
            Favour::Mending(lines) => !lines.contains(&line),
            Favour::Elsewhere => true,
        }
    }
}
