//! Moves a whole number by one, or zeroes it.

use smartfl_recording::Visits;

use super::{Action, Attempt, Nature, Rules, VALUE_DELAY, named};

pub(super) const RULES: Rules = Rules { attempts, describe, nature: Nature::Overrides };

fn attempts(_: Visits) -> Vec<Attempt> {
    let steps = [Action::PlusOne, Action::MinusOne].map(|action| Attempt::always(action, VALUE_DELAY));
    steps.into_iter().chain([Attempt::always(Action::Zero, 2 * VALUE_DELAY)]).collect()
}

fn describe(action: Action, detail: &str) -> String {
    let number = named(detail, "a number here");
    match action {
        Action::PlusOne => format!("Adding 1 to {number}"),
        Action::MinusOne => format!("Taking 1 from {number}"),
        _ => format!("Using 0 for {number}"),
    }
}
