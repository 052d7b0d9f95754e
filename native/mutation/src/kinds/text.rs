//! Empties a string.

use super::{Action, Attempt, Nature, Rules, VALUE_DELAY, named};

pub(super) const RULES: Rules = Rules {
    attempts: |_| vec![Attempt::always(Action::Zero, VALUE_DELAY)],
    describe: |_, detail| format!("Emptying {}", named(detail, "a string here")),
    nature: Nature::Omits,
};
