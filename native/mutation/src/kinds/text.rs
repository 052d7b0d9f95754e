//! Empties a string.

use smartfl_recording::Visits;

use super::{Action, Attempt, Nature, Rules, VALUE_DELAY, named};

pub(super) const RULES: Rules = Rules { attempts, describe, nature: Nature::Omits };

fn attempts(_: Visits) -> Vec<Attempt> {
    vec![Attempt::always(Action::Zero, VALUE_DELAY)]
}

fn describe(_: Action, detail: &str) -> String {
    format!("Emptying {}", named(detail, "a string here"))
}
