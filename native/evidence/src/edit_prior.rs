//! What the user's edits say of where the fault of one group of failures is.

use rustc_hash::FxHashSet;
use smartfl_profile::LineId;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum EditPrior {
    #[default]
    Neutral,
    /// These lines were just edited, and those edits have not been shown to be harmless.
    Edited(FxHashSet<LineId>),
    /// Reverting the edits to these lines makes the tests pass.
    CauseAt(FxHashSet<LineId>),
    /// Reverting some edits makes the tests pass, and none of them is to a statement that the tests ran.
    CauseOutsideStatements,
}

impl EditPrior {
    pub fn is_edited(&self, line: LineId) -> bool {
        matches!(self, EditPrior::Edited(lines) if lines.contains(&line))
    }

    /// Whether the cause is known to lie somewhere else.
    pub fn clears(&self, line: LineId) -> bool {
        match self {
            EditPrior::Neutral | EditPrior::Edited(_) => false,
            EditPrior::CauseAt(lines) => !lines.contains(&line),
            EditPrior::CauseOutsideStatements => true,
        }
    }
}
