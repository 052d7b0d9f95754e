//! How each test failed, and signals from where a line stands in relation to that.

use std::ops::Range;

use rustc_hash::FxHashSet;
use smartfl_bytecode::Op;
use smartfl_graph::StatementId;
use smartfl_recording::Role;

use super::Case;
use super::signals::Signals;
use crate::lines::LineId;
use crate::traces::Traces;
use crate::witnesses::Witness;

/// Indexes count within the test's own trace.
pub(super) struct FailingRun<'a> {
    pub witness: &'a Witness<'a>,
    pub base: usize,
    /// Whether the test expected an exception that never came.
    pub lacks_exception: bool,
    /// The first node after the last check that passed.
    pub unchecked_from: usize,
    /// The nodes of the last call that the test made to main code.
    pub last_call: Range<usize>,
}

/// The nodes that a test vouches for: its assertions and the exceptions it expected.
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

        let lacks_exception = witness.replay.escaped.map(|node| statements[node.index()]).is_none_or(|thrower| {
            let is_complaint = |name: &str| name == "fail" || name.contains("Throw");
            !is_main(&thrower)
                && matches!(&traces.program.instruction(thrower).op, Op::Invoke(call) if is_complaint(&call.name))
        });
        let unchecked_from =
            checks(witness, traces).into_iter().filter(|&check| check < start).max().map_or(0, |check| check + 1);
        FailingRun { witness, base, lacks_exception, unchecked_from, last_call: start..end }
    }

    pub fn line_at(&self, index: usize, traces: &Traces) -> Option<LineId> {
        traces.line_of(self.witness.replay.graph.statements()[index])
    }
}

pub(super) fn add(signals: &mut Signals, case: &Case) {
    add_stack(signals, case);
    let share = 1.0 / case.failures.len() as f64;
    for run in case.failures {
        let lines_in =
            |nodes: Range<usize>| nodes.filter_map(|index| run.line_at(index, case.traces)).collect::<FxHashSet<_>>();
        for line in lines_in(run.unchecked_from..run.witness.length) {
            signals.add("after_last_check", line, share);
        }
        for line in lines_in(run.last_call.clone()) {
            signals.add("in_last_call", line, share);
            signals.add("should_have_thrown", line, share * f64::from(run.lacks_exception));
        }
    }
}

/// Needs no trace.
fn add_stack(signals: &mut Signals, case: &Case) {
    for (_, test) in case.profile.failing() {
        for thrown in &test.thrown {
            let lines = thrown
                .stack
                .iter()
                .filter_map(|frame| case.profile.lines.find(&frame.class.replace('.', "/"), frame.line));
            for (depth, line) in (1..).zip(lines) {
                signals.raise("method_on_stack", line, 1.0 / f64::from(depth).sqrt());
            }
        }
    }
    signals.spread_over_methods("method_on_stack");
}
