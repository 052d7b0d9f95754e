//! Notices where a failing test may itself be what is wrong.

use smartfl_bytecode::{Call, Op, Operator};
use smartfl_evidence::{EditPrior, Evidence, FailingRun, FailureGroup, assertions};
use smartfl_findings::facts::{TestObservation, TestObservationKind};
use smartfl_graph::NodeId;

use crate::nodes::is_boxing;

/// There is a prior for each group.
pub fn doubts_about_tests(groups: &[FailureGroup], priors: &[EditPrior]) -> Vec<TestObservation> {
    let mut doubts = Vec::new();
    // Where the cause is known to be no statement, the lack of a path is no surprise.
    for (group, _) in groups.iter().zip(priors).filter(|(_, prior)| **prior != EditPrior::CauseOutsideStatements) {
        for run in group.runs.iter().filter(|run| run.has_no_path()) {
            let is_own = is_self_contained(run, group.evidence);
            let kind = if is_own { TestObservationKind::SelfContained } else { TestObservationKind::NoPath };
            doubts.push(TestObservation { test: group.evidence.profile.failed_test(run.traced.test), kind });
        }
    }
    doubts
}

/// Whether the failed check judged a value that the test made by itself, with no help that could hide main code.
/// A bare constant does not count, since the compiler may have copied it from main code.
fn is_self_contained(run: &FailingRun, Evidence { graph, traces, .. }: &Evidence) -> bool {
    let Some(failure) = run.traced.replay.escaped.map(|node| NodeId::at(run.base + node.index())) else {
        return false;
    };
    let op_of = |index: usize| &traces.program.instruction(graph.statements()[index]).op;
    let slice = graph.backward_slice(std::iter::once(failure));
    let mut has_computed = false;
    for index in (0..failure.index()).filter(|&index| slice[index]) {
        match op_of(index) {
            Op::Invoke(call) if assertions::is_assertion(call) => {}
            Op::Invoke(call) if is_pure(call) => has_computed |= !is_boxing(call),
            Op::Compute { operator, .. } => has_computed |= *operator != Operator::Convert,
            Op::Invoke(_) | Op::GetField(_) | Op::GetStatic(_) | Op::ArrayLoad { .. } => return false,
            _ => {}
        }
    }
    has_computed && matches!(op_of(failure.index()), Op::Invoke(call) if assertions::is_assertion(call))
}

fn is_pure(call: &Call) -> bool {
    is_boxing(call) || ["java/lang/Math", "java/lang/String"].contains(&call.owner.as_str())
}
