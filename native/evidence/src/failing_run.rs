//! How each test failed, and what each one checked.

use std::ops::Range;

use rustc_hash::FxHashSet;
use smartfl_bytecode::{Call, Op};
use smartfl_graph::{LibraryCall, NodeId, StatementId, collects_failures};
use smartfl_profile::LineId;
use smartfl_recording::Role;

use crate::evidence::Evidence;
use crate::group::ByLine;
use crate::reach::Reach;
use crate::traced_runs::TracedRun;
use crate::traces::Traces;
use crate::{assertions, reach, unseen};

/// Indexes count within the test's own trace, except in the symptom.
pub struct FailingRun<'a> {
    pub traced: &'a TracedRun<'a>,
    pub base: usize,
    /// Whether the test expected an exception that never came.
    pub lacks_exception: bool,
    /// The first node after the last check that passed.
    pub unchecked_from: usize,
    /// The nodes of the last call that the test made to main code.
    pub last_call: Range<usize>,
    pub symptom: Symptom,
    pub blame: Reach,
    /// The lines in its trace, ascending.
    pub lines: Vec<LineId>,
    /// The lines that it ran and its trace does not show, each with an estimate of its blame.
    pub unseen: ByLine,
}

/// Nodes of the whole graph at which an error shows.
pub struct Symptom {
    /// Each node comes with the chance that an error shows there.
    pub nodes: Vec<(usize, f32)>,
    /// By node, whether it only serves the expected value or the message. The list may stop short.
    pub trusted: Vec<bool>,
}

impl Symptom {
    pub(crate) fn at(nodes: Vec<usize>) -> Symptom {
        Symptom { nodes: nodes.into_iter().map(|node| (node, 1.0)).collect(), trusted: Vec::new() }
    }
}

fn passed_assertions<'w>(traced: &'w TracedRun, traces: &Traces) -> impl Iterator<Item = &'w LibraryCall> {
    let is = |made: &LibraryCall, kind: fn(&Call) -> bool| matches!(&traces.program.instruction(made.statement).op, Op::Invoke(call) if kind(call));
    // A soft assertion returns whether or not it holds.
    let calls =
        traced.replay.library_calls.iter().take_while(move |made| !(traced.failed && is(made, collects_failures)));
    calls.filter(move |made| made.end <= passing_length(traced) && is(made, assertions::is_assertion))
}

fn expected_exceptions(traced: &TracedRun) -> impl Iterator<Item = usize> {
    traced.replay.expected_exceptions.iter().map(|node| node.index()).filter(|&node| node < passing_length(traced))
}

fn passing_length(traced: &TracedRun) -> usize {
    traced.length - usize::from(traced.failed && traced.replay.escaped.is_some())
}

/// The nodes that a test checked and found right: the actual values of its assertions, and the exceptions it expected.
pub(crate) fn checked_nodes(traced: &TracedRun, traces: &Traces) -> Vec<usize> {
    let judged = passed_assertions(traced, traces).flat_map(|made| match assertions::sides(made, &traces.program) {
        // A constant there means that the arguments are the wrong way round.
        Some((actual, _)) if !is_constant(&actual, traced, traces) => actual,
        _ => vec![NodeId::at(made.end - 1)],
    });
    judged.map(NodeId::index).chain(expected_exceptions(traced)).filter(|&node| node < traced.length).collect()
}

fn is_constant(value: &[NodeId], traced: &TracedRun, traces: &Traces) -> bool {
    value.iter().filter_map(|node| traced.replay.graph.statements().get(node.index())).all(|&statement| {
        matches!(traces.program.instruction(statement).op, Op::Constant { .. } | Op::Null | Op::GetStatic(_))
    })
}

impl<'a> FailingRun<'a> {
    /// Whether its trace is whole, and still shows no path from main code to the failure.
    pub fn has_no_path(&self) -> bool {
        self.blame.is_empty() && self.unseen.is_empty() && !self.traced.replay.is_cut
    }

    pub(crate) fn of(traced: &'a TracedRun<'a>, base: usize, evidence: &Evidence) -> FailingRun<'a> {
        let traces = evidence.traces;
        let graph = &traced.replay.graph;
        let statements = &graph.statements()[..traced.length];
        let is_main = |&statement: &StatementId| is_main(statement, traces);
        let end = statements.iter().rposition(is_main).map_or(0, |last| last + 1);
        // A callback into test code is deeper than the call that it is part of.
        let mut floor = u16::MAX;
        let is_caller = |index: &usize| {
            let depth = graph.depths()[*index];
            floor = if is_main(&statements[*index]) { floor.min(depth) } else { floor };
            !is_main(&statements[*index]) && depth < floor
        };
        let start = (0..end).rev().find(is_caller).map_or(0, |caller| caller + 1);

        let lacks_exception = traced.replay.escaped.map(|node| statements[node.index()]).is_none_or(|thrower| {
            let is_complaint = |name: &str| name == "fail" || name.contains("Throw");
            !is_main(&thrower)
                && matches!(&traces.program.instruction(thrower).op, Op::Invoke(call) if is_complaint(&call.name))
        });
        let checks = passed_assertions(traced, traces).map(|made| made.end - 1).chain(expected_exceptions(traced));
        // Within assertAll, a check may pass after the one that failed.
        let first_doubtful = failed_assertion_start(traced, traces).map_or(start, |assertion| assertion.min(start));
        let unchecked_from = checks.filter(|&check| check < first_doubtful).max().map_or(0, |check| check + 1);

        let mut nodes = vec![base + traced.length - 1];
        nodes.extend((lacks_exception && start < end).then(|| base + end - 1));
        let symptom =
            Symptom { trusted: expected_side(traced, base, evidence).unwrap_or_default(), ..Symptom::at(nodes) };
        let blame = reach::of(&evidence.graph, traces, &symptom);
        let lines = traces.lines_of(graph.statements());
        let unseen = unseen::estimates(traced, &lines, &blame, evidence);
        FailingRun {
            traced,
            base,
            lacks_exception,
            unchecked_from,
            last_call: start..end,
            symptom,
            blame,
            lines,
            unseen,
        }
    }

    /// The class, with dots, that the test expected in vain: the one that its message names, or else one that the
    /// failing method catches.
    pub fn expected_exception(&self, traces: &Traces) -> Option<String> {
        if !self.lacks_exception {
            return None;
        }
        let message = self.traced.trace.thrown.first().map_or("", |thrown| &thrown.message);
        let mut words = message.split(|letter: char| !letter.is_alphanumeric() && !"._$".contains(letter));
        let named = words.find(|word| word.contains('.') && (word.ends_with("Exception") || word.ends_with("Error")));
        let last = self.traced.replay.graph.statements()[self.traced.length - 1];
        let caught = &traces.program.method_at(last).definition.code.caught_classes;
        let caught = if self.traced.replay.escaped.is_some() { caught.last() } else { None };
        named.map(str::to_owned).or(caught.map(|class| class.replace('/', ".")))
    }

    /// The first node of the failed assertion's own calls to main code, such as to `equals`.
    pub fn comparison_start(&self, traces: &Traces) -> usize {
        let statements = &self.traced.replay.graph.statements()[..self.traced.length];
        let is_comparing =
            |statement: &StatementId| Some(statement) == statements.last() || is_main(*statement, traces);
        let start = failed_assertion_start(self.traced, traces);
        start.filter(|&start| statements[start..].iter().all(is_comparing)).unwrap_or(statements.len())
    }

    pub fn lines_in(&self, nodes: Range<usize>, traces: &Traces) -> FxHashSet<LineId> {
        self.traced.replay.graph.statements()[nodes].iter().filter_map(|&statement| traces.line_of(statement)).collect()
    }
}

/// The first node of the assertion that failed, and of the callbacks that it made.
fn failed_assertion_start(traced: &TracedRun, traces: &Traces) -> Option<usize> {
    let (graph, last) = (&traced.replay.graph, traced.length - 1);
    let statement = graph.statements()[last];
    let is_assertion =
        matches!(&traces.program.instruction(statement).op, Op::Invoke(call) if assertions::is_assertion(call));
    let is_own = |&index: &usize| graph.statements()[index] == statement;
    let within = (0..=last).rev().take_while(|index| graph.depths()[*index] > graph.depths()[last] || is_own(index));
    // A callback starts with nodes of the call that makes it. Those before compute the call's arguments.
    if is_assertion { within.filter(is_own).last() } else { None }
}

fn is_main(statement: StatementId, traces: &Traces) -> bool {
    traces.program.method_at(statement).role == Role::Main
}

/// Marks what only the other operands of a failed assertion depend on. `None` if the actual value owes nothing to
/// main code, as when the arguments are the wrong way round.
fn expected_side(traced: &TracedRun, base: usize, evidence: &Evidence) -> Option<Vec<bool>> {
    let failed = traced.replay.library_calls.iter().find(|made| made.end == traced.length)?;
    let (actual, others) = assertions::sides(failed, &evidence.traces.program)?;
    let slice = |nodes: Vec<NodeId>| {
        let within = nodes.into_iter().filter(|node| node.index() < traced.length);
        evidence.graph.backward_slice(within.map(|node| NodeId::at(base + node.index())))
    };
    let actual = slice(actual);
    let mut of_actual = evidence.graph.statements().iter().zip(&actual).filter(|(_, marked)| **marked);
    of_actual.find(|(statement, _)| is_main(**statement, evidence.traces))?;
    Some(slice(others).into_iter().zip(actual).map(|(of_others, of_actual)| of_others && !of_actual).collect())
}
