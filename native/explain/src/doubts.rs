//! Notices where a failing test may itself be what is wrong.

use smartfl_bytecode::{Call, Op, Operator};
use smartfl_evidence::{EditPrior, Evidence, FailingRun, FailureGroup, assertions};
use smartfl_findings::prose::{plain, some_of};
use smartfl_graph::NodeId;

use crate::nodes::is_boxing;
use crate::phrases;

/// There is a prior for each group.
pub fn doubts_about_tests(groups: &[FailureGroup], priors: &[EditPrior]) -> Vec<String> {
    let (mut self_contained, mut unexplained) = (Vec::new(), Vec::new());
    // Where the cause is known to be no statement, that has been said.
    for (group, _) in groups.iter().zip(priors).filter(|(_, prior)| **prior != EditPrior::CauseOutsideStatements) {
        for run in &group.runs {
            let test = &group.evidence.profile.tests[run.traced.test];
            let title = || plain(&phrases::short_title(test));
            if run.has_no_path() {
                if is_self_contained(run, group.evidence) { &mut self_contained } else { &mut unexplained }
                    .push(title());
            }
        }
    }
    let mut doubts = Vec::new();
    if !self_contained.is_empty() {
        let tests = some_of(self_contained);
        doubts.push(format!("The failure of {tests} depends on no main code that ran, only on what the test computed, so the test may be what is wrong."));
    }
    if !unexplained.is_empty() {
        let tests = some_of(unexplained);
        doubts.push(format!(
            "The trace shows no path from main code to the failure of {tests}. A framework may hide one."
        ));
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
