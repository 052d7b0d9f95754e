//! Negates a floating-point number, or zeroes it.

use smartfl_recording::Visits;

use super::{Action, Attempt, Nature, Rules, VALUE_DELAY, named};

pub(super) const RULES: Rules = Rules { attempts, describe, nature: Nature::Overrides };

fn attempts(_: Visits) -> Vec<Attempt> {
    [Action::Negate, Action::Zero].map(|action| Attempt::always(action, VALUE_DELAY)).into()
}

fn describe(action: Action, detail: &str) -> String {
    let number = named(detail, "a number here");
    if action == Action::Negate { format!("Negating {number}") } else { format!("Using 0 for {number}") }
}
