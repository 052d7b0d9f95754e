//! Returns before a line, as a missing guard would.

use super::{Action, Attempt, Nature, Rules, named};

pub(super) const RULES: Rules = Rules {
    attempts: |visits| vec![Attempt::last(Action::Divert, visits, 2)],
    describe: |_, value| format!("Returning {} before this line", named(value, "early")),
    nature: Nature::LeavesMethod,
};
