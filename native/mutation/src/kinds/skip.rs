//! Leaves out a call or a store.

use smartfl_findings::prose::code;
use smartfl_recording::Visits;

use super::{Action, Attempt, Nature, Rules, VALUE_DELAY, named};

pub(super) const RULES: Rules = Rules { attempts, describe, nature: Nature::Omits };

fn attempts(visits: Visits) -> Vec<Attempt> {
    let mut attempts = vec![Attempt::always(Action::Divert, 1)];
    attempts.extend((visits.all > 1).then(|| Attempt::last(Action::Divert, visits, VALUE_DELAY)));
    attempts
}

fn describe(_: Action, detail: &str) -> String {
    match detail.strip_suffix('=') {
        Some("") => "Skipping a store here".to_owned(),
        Some(variable) => format!("Skipping the assignment to {}", code(variable)),
        None => format!("Skipping {}", named(detail, "a statement here")),
    }
}
