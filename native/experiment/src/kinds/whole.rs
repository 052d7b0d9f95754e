//! Moves a whole number by one, or zeroes it.

use super::{Action, Attempt, Rules, VALUE_DELAY, named};
use crate::trial::Visits;

pub(super) const RULES: Rules = Rules { attempts, describe, leaves_method: false };

fn attempts(_: Visits) -> Vec<Attempt> {
    [Action::PlusOne, Action::MinusOne, Action::Zero].map(|action| Attempt::always(action, VALUE_DELAY)).into()
}

fn describe(action: Action, detail: &str) -> String {
    let number = named(detail, "a number here");
    match action {
        Action::PlusOne => format!("Adding 1 to {number}"),
        Action::MinusOne => format!("Taking 1 from {number}"),
        _ => format!("Using 0 for {number}"),
    }
}
