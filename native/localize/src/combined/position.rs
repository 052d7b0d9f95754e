//! Signals from where a line stands in relation to the failure.

use super::evidence::Case;
use super::signals::Signals;

pub(super) fn add(signals: &mut Signals, case: &Case) {
    add_stack(signals, case);
    let share = 1.0 / case.runs.len() as f64;
    for run in &case.runs {
        let traces = case.evidence.traces;
        for line in run.lines_in(run.unchecked_from..run.witness.length, traces) {
            signals.add("after_last_check", line, share);
        }
        for line in run.lines_in(run.last_call.clone(), traces) {
            let weight = share * f64::from(run.lacks_exception);
            signals.add("should_have_thrown", line, weight);
            // Checks of arguments and of state stand first in a method.
            signals.add("place_for_a_guard", line, weight * signals.get("starts_method", line));
        }
    }
}

/// Needs no trace.
fn add_stack(signals: &mut Signals, case: &Case) {
    for (test, thrown) in case.tests().flat_map(|test| test.thrown.iter().map(move |thrown| (test, thrown))) {
        let frames = thrown.stack.iter();
        let lines = frames
            .filter_map(|frame| case.evidence.profile.line_in(test.jvm, &frame.class.replace('.', "/"), frame.line));
        for (depth, line) in (1..).zip(lines) {
            signals.raise("method_on_stack", line, 1.0 / f64::from(depth).sqrt());
        }
    }
    signals.spread_over_methods("method_on_stack");
}
