//! How each test failed, and signals from where a line stands in relation to that.

use rustc_hash::FxHashMap;
use smartfl_bytecode::Op;
use smartfl_graph::{NodeId, StatementId};
use smartfl_recording::Role;

use super::Case;
use super::signals::Signals;
use crate::lines::LineId;
use crate::traces::Traces;
use crate::witnesses::Witness;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Symptom {
    WrongValue,
    /// Main code threw, and the test did not catch it.
    Crash,
    MissingException,
}

/// Indexes count within the test's own trace.
pub(super) struct FailingRun<'a> {
    pub witness: &'a Witness<'a>,
    pub base: usize,
    pub symptom: Symptom,
    /// The first node after the last check that passed.
    pub unchecked_from: usize,
    /// The nodes of the last call that the test made to main code.
    pub last_call: std::ops::Range<usize>,
}

/// The nodes that a test vouches for: its assertions, its own branches and the exceptions it expected.
pub(super) fn checks(witness: &Witness, traces: &Traces) -> Vec<usize> {
    let is_assertion = |statement| match &traces.program.instruction(statement).op {
        Op::Invoke(call) => {
            ["assert", "verify"].iter().any(|prefix| call.name.starts_with(prefix))
                || ["org/assertj/", "com/google/common/truth/"].iter().any(|library| call.owner.starts_with(library))
        }
        _ => false,
    };
    let assertions =
        witness.replay.library_calls.iter().filter(|call| is_assertion(call.statement)).map(|call| call.end - 1);
    let end = witness.length - usize::from(witness.failed && witness.replay.escaped.is_some());
    assertions
        .chain(witness.replay.expected_exceptions.iter().map(|node| node.index()))
        .filter(|&node| node < end)
        .collect()
}

impl<'a> FailingRun<'a> {
    pub fn of(witness: &'a Witness<'a>, base: usize, traces: &Traces) -> FailingRun<'a> {
        let graph = &witness.replay.graph;
        let statements = &graph.statements()[..witness.length];
        let is_main =
            |&statement: &StatementId| traces.program.method(traces.program.method_of(statement)).role == Role::Main;
        let end = statements.iter().rposition(is_main).map_or(0, |last| last + 1);
        // A callback into test code is deeper than the call that it is part of.
        let mut floor = u16::MAX;
        let is_caller = |index: &usize| {
            let depth = graph.depths()[*index];
            floor = if is_main(&statements[*index]) { floor.min(depth) } else { floor };
            !is_main(&statements[*index]) && depth < floor
        };
        let start = (0..end).rev().find(is_caller).map_or(0, |caller| caller + 1);

        let symptom = match witness.replay.escaped.map(NodeId::index) {
            None => Symptom::MissingException,
            Some(node) if is_main(&statements[node]) => Symptom::Crash,
            Some(node) => match &traces.program.instruction(statements[node]).op {
                Op::Invoke(call) if call.name == "fail" || call.name.contains("Throw") => Symptom::MissingException,
                _ => Symptom::WrongValue,
            },
        };
        let unchecked_from =
            checks(witness, traces).into_iter().filter(|&check| check < start).max().map_or(0, |check| check + 1);
        FailingRun { witness, base, symptom, unchecked_from, last_call: start..end }
    }

    pub fn line_at(&self, index: usize, traces: &Traces) -> Option<LineId> {
        traces.line_of(self.witness.replay.graph.statements()[index])
    }
}

pub(super) fn add(signals: &mut Signals, case: &Case) {
    add_stack(signals, case);
    let share = 1.0 / case.failures.len() as f64;
    for run in case.failures {
        let depths = run.witness.replay.graph.depths();
        let entry_depth = depths[run.last_call.clone()].iter().min().copied().unwrap_or(0);
        let mut last_seen: FxHashMap<LineId, usize> = FxHashMap::default();
        let mut shallowest: FxHashMap<LineId, u16> = FxHashMap::default();
        let mut lines_from_end = 0.0f64;
        for index in (0..run.witness.length).rev() {
            let Some(line) = run.line_at(index, case.traces) else { continue };
            if run.last_call.contains(&index) {
                let depth = shallowest.entry(line).or_insert(u16::MAX);
                *depth = (*depth).min(depths[index] - entry_depth);
            }
            last_seen.entry(line).or_insert_with(|| {
                lines_from_end += 1.0;
                signals.add("closeness", line, share / lines_from_end.sqrt());
                signals.add("after_last_check", line, share * f64::from(index >= run.unchecked_from));
                index
            });
        }
        for (line, depth) in shallowest {
            signals.add("in_last_call", line, share);
            signals.add("shallow", line, share / f64::from(1 + depth));
            if run.symptom == Symptom::MissingException {
                signals.add("unguarded_call", line, share);
            }
        }
        for line in signals.lines() {
            let name = match run.symptom {
                Symptom::WrongValue => "symptom_value",
                Symptom::Crash => "symptom_crash",
                Symptom::MissingException => "symptom_missing",
            };
            signals.add(name, line, share);
        }
    }
}

/// Needs no trace. The deepest cause says most about where things went wrong.
fn add_stack(signals: &mut Signals, case: &Case) {
    for (_, test) in case.profile.failing() {
        for thrown in &test.thrown {
            let lines = thrown
                .stack
                .iter()
                .filter_map(|frame| case.profile.lines.find(&frame.class.replace('.', "/"), frame.line));
            for (depth, line) in (1..).zip(lines) {
                signals.raise("on_stack", line, 1.0 / f64::from(depth).sqrt());
            }
        }
    }
    signals.spread_over_methods("method_on_stack", "on_stack");
}
