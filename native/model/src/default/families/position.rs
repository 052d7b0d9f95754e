//! Signals from where a line stands in relation to the failure.

use rustc_hash::FxHashMap;
use smartfl_evidence::{FailingRun, FailureGroup, Traces};
use smartfl_profile::LineId;
use strum::{IntoStaticStr, VariantNames};

use super::EvidenceFamily;
use super::shape::ShapeSignal;
use crate::default::signals::{Signal, Signals};

pub(super) const FAMILY: EvidenceFamily = EvidenceFamily { name: "position", signals: PositionSignal::VARIANTS, add };

/// A line that the trace does not show is as likely to have run after some point as before it.
const UNKNOWN_POSITION: f64 = 0.5;

#[derive(Clone, Copy, PartialEq, Eq, IntoStaticStr, VariantNames)]
#[strum(serialize_all = "snake_case")]
enum PositionSignal {
    AfterLastCheck,
    Depth,
    InComparison,
    InLastCall,
    LineOnStack,
    MethodOnStack,
    Nearness,
    PlaceForAGuard,
    ShouldHaveThrown,
    Visits,
}

impl Signal for PositionSignal {}

fn add(signals: &mut Signals, group: &FailureGroup) {
    add_stack(signals, group);
    let share = 1.0 / group.runs.len() as f64;
    for run in &group.runs {
        let traces = group.evidence.traces;
        for line in run.lines_in(run.unchecked_from..run.traced.length, traces) {
            signals.add(PositionSignal::AfterLastCheck, line, share);
        }
        for &line in run.unseen.keys() {
            let chance = if run.unchecked_from == 0 { 1.0 } else { UNKNOWN_POSITION };
            signals.add(PositionSignal::AfterLastCheck, line, share * chance);
            signals.add(PositionSignal::InLastCall, line, share * UNKNOWN_POSITION);
        }
        add_visits(signals, run, traces, share);
        let comparison = run.comparison_start(traces);
        for &line in
            run.lines_in(comparison..run.traced.length, traces).difference(&run.lines_in(0..comparison, traces))
        {
            signals.add(PositionSignal::InComparison, line, share);
        }
        for line in run.lines_in(run.last_call.clone(), traces) {
            signals.add(PositionSignal::InLastCall, line, share);
            let weight = share * f64::from(run.lacks_exception);
            signals.add(PositionSignal::ShouldHaveThrown, line, weight);
            // Checks of arguments and of state stand first in a method.
            signals.add(PositionSignal::PlaceForAGuard, line, weight * signals.get(ShapeSignal::StartsMethod, line));
        }
    }
}

/// A line's visits, of which the last stands for all.
struct Visits {
    last: usize,
    /// How many other lines ran after it.
    later_lines: usize,
    count: f64,
}

fn add_visits(signals: &mut Signals, run: &FailingRun, traces: &Traces, share: f64) {
    let graph = &run.traced.replay.graph;
    let statements = &graph.statements()[..run.traced.length];
    let mut by_line: FxHashMap<LineId, Visits> = FxHashMap::default();
    for (index, &statement) in statements.iter().enumerate().rev() {
        if let Some(line) = traces.line_of(statement) {
            let later_lines = by_line.len();
            let visits = by_line.entry(line).or_insert(Visits { last: index, later_lines, count: 0.0 });
            visits.count += f64::from(statements[visits.last] == statement);
        }
    }
    let all = (by_line.len() as f64).ln_1p();
    let mut values: Vec<(LineId, [f64; 3])> = Vec::new();
    for (line, Visits { last, later_lines, count }) in by_line {
        values.push((
            line,
            [f64::from(graph.depths()[last]).ln_1p(), 1.0 - (later_lines as f64).ln_1p() / all, count.ln()],
        ));
    }
    for (column, signal) in
        [PositionSignal::Depth, PositionSignal::Nearness, PositionSignal::Visits].into_iter().enumerate()
    {
        // From the mean, so that the 0 of a line which the trace does not show is neutral.
        let mean = values.iter().map(|(_, row)| row[column]).sum::<f64>() / values.len() as f64;
        values.iter().for_each(|&(line, row)| signals.add(signal, line, share * (row[column] - mean)));
    }
}

/// These signals need no trace.
fn add_stack(signals: &mut Signals, group: &FailureGroup) {
    for (test, thrown) in group.tests().flat_map(|test| test.thrown.iter().map(move |thrown| (test, thrown))) {
        let frames = thrown.stack.iter();
        let lines = frames
            .filter_map(|frame| group.evidence.profile.line_in(test.jvm, &frame.class.replace('.', "/"), frame.line));
        for (depth, line) in (1..).zip(lines) {
            signals.raise(PositionSignal::LineOnStack, line, 1.0 / f64::from(depth).sqrt());
            signals.raise(PositionSignal::MethodOnStack, line, 1.0 / f64::from(depth).sqrt());
        }
    }
    signals.spread_over_methods(PositionSignal::MethodOnStack);
}
