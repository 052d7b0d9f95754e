//! Puts a constant from nearby in place of one.

use smartfl_recording::Visits;

use super::{Action, Attempt, Nature, Rules, in_place_of};

pub(super) const RULES: Rules = Rules { attempts, describe, nature: Nature::Rewrites };

fn attempts(_: Visits) -> Vec<Attempt> {
    vec![Attempt::deep(Action::Divert, 3)]
}

fn describe(_: Action, detail: &str) -> String {
    in_place_of(detail, '>', "")
}
