//! Gives 0, false or null where a member of null is used.

use smartfl_findings::prose::code;

use super::{Action, Attempt, Nature, Rules};

pub(super) const RULES: Rules = Rules {
    attempts: |_| vec![Attempt::always(Action::Divert, 1)],
    describe: |_, detail| format!("Checking for null before {}", code(detail)),
    nature: Nature::Rewrites,
};
