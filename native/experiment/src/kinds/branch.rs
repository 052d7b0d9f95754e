//! Forces a condition or a boolean, flips it once, or moves its boundary.

use smartfl_findings::prose::code;

use super::{Action, Attempt, Rules, VALUE_DELAY, named};
use crate::trial::Visits;

pub(super) const RULES: Rules = Rules { attempts, describe, leaves_method: false };

fn attempts(visits: Visits) -> Vec<Attempt> {
    let candidates = [
        (visits.tied > 0, Attempt::always(Action::Boundary, 1)),
        (visits.jumped < visits.all, Attempt::always(Action::Jump, 1)),
        (visits.jumped > 0, Attempt::always(Action::Stay, 1)),
        (visits.all > 1, Attempt::last(Action::Flip, visits, 1)),
        (visits.all > 2, Attempt { action: Action::Flip, visit: 1, delay: VALUE_DELAY }),
    ];
    candidates.into_iter().filter_map(|(alters_the_run, attempt)| alters_the_run.then_some(attempt)).collect()
}

fn describe(action: Action, detail: &str) -> String {
    match action {
        Action::Boundary => format!("Moving a comparison's boundary (as from {} to {})", code("<"), code("<=")),
        Action::Flip => format!("Reversing {}", named(detail, "a condition here")),
        _ if detail.is_empty() => "Forcing a condition here".to_owned(),
        _ => format!("Making {} always {}", code(detail), action == Action::Jump),
    }
}
