//! Spells a string as the test does.

use smartfl_recording::Visits;

use super::{Action, Attempt, Rules, constant};

pub(super) const RULES: Rules = Rules { attempts, ..constant::RULES };

/// There are few such sites, so none waits for another mutation to have an effect.
fn attempts(_: Visits) -> Vec<Attempt> {
    vec![Attempt::always(Action::Divert, 1)]
}
