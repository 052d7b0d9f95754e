//! Negates a floating-point number, or zeroes it.

use super::{Action, Attempt, Nature, Rules, VALUE_DELAY, named};

pub(super) const RULES: Rules = Rules {
    attempts: |_| [Action::Negate, Action::Zero].map(|action| Attempt::always(action, VALUE_DELAY)).into(),
    describe,
    nature: Nature::Overrides,
};

fn describe(action: Action, detail: &str) -> String {
    let number = named(detail, "a number here");
    if action == Action::Negate { format!("Negating {number}") } else { format!("Using 0 for {number}") }
}
