//! Signals from where a line stands in relation to the failure.

use smartfl_evidence::FailureGroup;
use smartfl_experiment::Case;
use strum::{IntoStaticStr, VariantNames};

use super::Family;
use super::shape::ShapeSignal;
use crate::default::signals::{Signal, Signals};

pub(super) const FAMILY: Family = Family { name: "position", signals: PositionSignal::VARIANTS, add };

#[derive(Clone, Copy, PartialEq, Eq, IntoStaticStr, VariantNames)]
#[strum(serialize_all = "snake_case")]
enum PositionSignal {
    AfterLastCheck,
    MethodOnStack,
    PlaceForAGuard,
    ShouldHaveThrown,
}

impl Signal for PositionSignal {}

fn add(signals: &mut Signals, Case { group, .. }: &Case) {
    add_stack(signals, group);
    let share = 1.0 / group.runs.len() as f64;
    for run in &group.runs {
        let traces = group.evidence.traces;
        for line in run.lines_in(run.unchecked_from..run.traced.length, traces) {
            signals.add(PositionSignal::AfterLastCheck, line, share);
        }
        for line in run.lines_in(run.last_call.clone(), traces) {
            let weight = share * f64::from(run.lacks_exception);
            signals.add(PositionSignal::ShouldHaveThrown, line, weight);
            // Checks of arguments and of state stand first in a method.
            signals.add(PositionSignal::PlaceForAGuard, line, weight * signals.get(ShapeSignal::StartsMethod, line));
        }
    }
}

/// Needs no trace.
fn add_stack(signals: &mut Signals, group: &FailureGroup) {
    for (test, thrown) in group.tests().flat_map(|test| test.thrown.iter().map(move |thrown| (test, thrown))) {
        let frames = thrown.stack.iter();
        let lines = frames
            .filter_map(|frame| group.evidence.profile.line_in(test.jvm, &frame.class.replace('.', "/"), frame.line));
        for (depth, line) in (1..).zip(lines) {
            signals.raise(PositionSignal::MethodOnStack, line, 1.0 / f64::from(depth).sqrt());
        }
    }
    signals.spread_over_methods(PositionSignal::MethodOnStack);
}
