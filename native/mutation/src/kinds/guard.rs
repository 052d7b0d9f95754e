//! Gives 0, false or null where a member of null is used.

use smartfl_findings::prose::code;
use smartfl_recording::Visits;

use super::{Action, Attempt, Nature, Rules};

pub(super) const RULES: Rules = Rules { attempts, describe, nature: Nature::Rewrites };

fn attempts(_: Visits) -> Vec<Attempt> {
    vec![Attempt::always(Action::Divert, 1)]
}

fn describe(_: Action, detail: &str) -> String {
    format!("Checking for null before {}", code(detail))
}
