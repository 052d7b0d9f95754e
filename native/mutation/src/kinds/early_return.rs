//! Returns before a line, as a missing guard would.

use smartfl_recording::Visits;

use super::{Action, Attempt, Nature, Rules, named};

pub(super) const RULES: Rules = Rules { attempts, describe, nature: Nature::LeavesMethod };

fn attempts(visits: Visits) -> Vec<Attempt> {
    vec![Attempt::last(Action::Divert, visits, 2)]
}

fn describe(_: Action, value: &str) -> String {
    format!("Returning {} before this line", named(value, "early"))
}
