//! Forces a condition or a boolean, flips it once, or moves its boundary.

use smartfl_findings::prose::code;
use smartfl_recording::Visits;

use super::{Action, Attempt, Nature, Rules, VALUE_DELAY, named};

pub(super) const RULES: Rules = Rules { attempts, describe, nature: Nature::Overrides };

/// Up to this many visits are each flipped alone.
const FEW_VISITS: u32 = 6;

fn attempts(visits: Visits) -> Vec<Attempt> {
    let goes_both_ways = 0 < visits.jumped && visits.jumped < visits.all;
    // Each branch first gets the one mutation that says most about it.
    let (forcing, flipping) = if goes_both_ways { (2, 1) } else { (1, VALUE_DELAY) };
    let has_both_orders = visits.lower > 0 && visits.higher > 0;
    let candidates = [
        (visits.tied > 0, Attempt::always(Action::Boundary, 1)),
        (visits.jumped < visits.all, Attempt::always(Action::Jump, forcing)),
        (visits.jumped > 0, Attempt::always(Action::Stay, forcing)),
        (visits.all > 1, Attempt::last(Action::Flip, visits, flipping)),
        (goes_both_ways, Attempt::deep(Action::Flip, 1)),
        (has_both_orders, Attempt::deep(Action::Below, 1)),
        (has_both_orders, Attempt::deep(Action::Above, 1)),
    ];
    let earlier_visits = 1..if visits.all <= FEW_VISITS { visits.all } else { 2 };
    let altering = candidates.into_iter().filter_map(|(alters_the_run, attempt)| alters_the_run.then_some(attempt));
    altering.chain(earlier_visits.map(|visit| Attempt::at(Action::Flip, visit, 2 * VALUE_DELAY))).collect()
}

fn describe(action: Action, detail: &str) -> String {
    match action {
        Action::Boundary => format!("Moving a comparison's boundary (as from {} to {})", code("<"), code("<=")),
        Action::Below | Action::Above => "Comparing with another operator here".to_owned(),
        Action::Flip => format!("Reversing {}", named(detail, "a condition here")),
        _ if detail.is_empty() => "Forcing a condition here".to_owned(),
        _ => format!("Making {} always {}", code(detail), action == Action::Jump),
    }
}
