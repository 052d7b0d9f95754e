//! Makes one JVM's failing tests fail again: each alone, and then after the tests that ran before it.

use std::time::Duration;

use rustc_hash::FxHashMap;
use smartfl_findings::GapKind;
use smartfl_profile::{TestId, TraceOptions};
use smartfl_recording::Outcome;

use crate::batch::{Batches, MIN_TRACE_BYTES, Turn};
use crate::earlier;
use crate::runner::Runner;

/// Further failures seldom show anything new, and coverage still speaks for them.
const MAX_TESTS: usize = 200;
/// Each of these costs a JVM and some seconds.
const MAX_NEVER_ENDING: usize = 3;
/// A search for the earlier test that a failure needs costs several JVMs.
const MAX_SEARCHES: usize = 2;
const MAX_LOST_JVMS: usize = 5;
/// Failing tests stop being traced once their traces could fill the graph several times over.
const TOTAL_BYTES_PER_EVENT: u64 = 40;

/// What is left for the failing tests of all JVMs.
pub(crate) struct Allowance {
    tests: usize,
    never_ending: usize,
    lost_jvms: usize,
    searches: usize,
    bytes: u64,
    /// Held back for the passing tests.
    reserve: Duration,
}

impl Allowance {
    pub fn new(options: &TraceOptions, runner: &Runner) -> Allowance {
        Allowance {
            tests: MAX_TESTS,
            never_ending: MAX_NEVER_ENDING,
            lost_jvms: MAX_LOST_JVMS,
            searches: MAX_SEARCHES,
            bytes: (options.graph_limit as u64 * TOTAL_BYTES_PER_EVENT).max(MIN_TRACE_BYTES as u64),
            reserve: runner.time_left() / 3,
        }
    }

    /// The kind of gap and the reason, if no further failing test may run.
    fn objection(&self, runner: &mut Runner) -> Option<(GapKind, &'static str)> {
        if self.bytes == 0 {
            Some((GapKind::FailingTestsLeftOut, "other failing tests fill the graph limit"))
        } else if self.tests == 0 {
            Some((GapKind::FailingTestsLeftOut, "enough other failing tests were traced"))
        } else if self.lost_jvms == 0 {
            Some((GapKind::RerunFailed, "the reruns before it kept failing"))
        } else if runner.is_over() || (self.tests < MAX_TESTS && runner.time_left() < self.reserve) {
            Some((GapKind::TimeLimit, "the time limit was reached"))
        } else {
            None
        }
    }
}

/// Traces the passing tests in between, while the JVM is warm. Returns whether any failure recurred.
pub(crate) fn trace(
    batches: &mut Batches,
    mut failing: Vec<TestId>,
    passing: &[TestId],
    allowance: &mut Allowance,
) -> bool {
    let tests = &batches.profile.tests;
    let nameless: Vec<TestId> = failing.extract_if(.., |id| tests[*id].selector.is_empty()).collect();
    batches.note(GapKind::RerunRefused, &nameless, "its JVM ended outside any test, so there is no test to select");
    let barred: Vec<TestId> = failing.extract_if(.., |id| batches.is_barred(*id)).collect();
    batches.note(GapKind::RerunBarred, &barred, "the noRerun option bars it");

    // These go first, so that the last JVM stays alive for the passing tests and the experiments.
    let mut in_order: Vec<TestId> = failing.extract_if(.., |id| tests[*id].never_ends()).collect();
    let surplus = in_order.split_off(in_order.len().min(allowance.never_ending));
    batches.note(GapKind::FailingTestsLeftOut, &surplus, "enough other tests that never end were traced");
    allowance.never_ending -= in_order.len();
    in_order.extend(failing);

    let ran = run_each_alone(batches, &in_order, allowance);
    let mut changed = ran.clone();
    batches.keep_unreproduced(&mut changed, 0);
    let mut has_recurred = changed.len() < ran.len();
    if has_recurred && !passing.is_empty() {
        // Only a JVM that ran all the failing tests knows which methods they ran.
        let is_only_jvm = batches.runner.is_running(batches.folder()) && batches.folder().reruns().len() == 1;
        batches.trace_passing(passing, is_only_jvm);
    }

    changed.retain(|&id| !tests[id].never_ends());
    let mut last_batch = Vec::new();
    for whole_suite in [false, true] {
        let batch = with_predecessors(batches, &changed, whole_suite);
        if batch != last_batch && !changed.is_empty() && !batches.runner.is_over() {
            let mut recurred = changed.clone();
            run_in_new_jvm(batches, &batch, &mut changed);
            recurred.retain(|test| !changed.contains(test));
            has_recurred |= !recurred.is_empty();
            for &test in recurred.iter().take(allowance.searches) {
                allowance.searches -= 1;
                earlier::narrow_down(batches, &batch, test, allowance.reserve);
            }
        }
        last_batch = batch;
    }
    if !changed.is_empty() {
        let reason =
            batches.other_failure().unwrap_or_else(|| "the test framework was asked to run it, and did not".to_owned());
        batches.note(GapKind::RerunFailed, &batches.never_started(&changed), &reason);
    }
    has_recurred
}

/// Returns the tests that got their turn.
fn run_each_alone(batches: &mut Batches, failing: &[TestId], allowance: &mut Allowance) -> Vec<TestId> {
    if !failing.is_empty() && allowance.objection(batches.runner).is_none() {
        batches.announce(failing.len().min(allowance.tests), "failing");
    }
    let mut ran = Vec::new();
    let mut bytes_before = 0;
    for (index, &test) in failing.iter().enumerate() {
        if let Some((kind, reason)) = allowance.objection(batches.runner) {
            batches.note(kind, &failing[index..], reason);
            break;
        }
        allowance.tests -= 1;
        match batches.trace_failing(&[test], &[test]) {
            Turn::Taken => ran.push(test),
            Turn::Refused => {}
            Turn::Lost => allowance.lost_jvms -= 1,
        }
        let bytes = batches.trace_bytes();
        allowance.bytes = allowance.bytes.saturating_sub(bytes.saturating_sub(bytes_before));
        bytes_before = bytes;
    }
    ran
}

fn with_predecessors(batches: &Batches, failing: &[TestId], whole_suite: bool) -> Vec<TestId> {
    let tests = &batches.profile.tests;
    let group = |id: TestId| if whole_suite { "" } else { tests[id].class.as_str() };
    let mut last_of_group: FxHashMap<&str, TestId> = FxHashMap::default();
    for &id in failing {
        last_of_group.entry(group(id)).and_modify(|last| *last = id.max(*last)).or_insert(id);
    }
    let precedes =
        |&id: &TestId| tests[id].jvm == batches.jvm && last_of_group.get(group(id)).is_some_and(|&last| id <= last);
    // In another order, a test that an assumption cut short might go on to its end.
    let may_run = |&id: &TestId| {
        tests[id].outcome != Outcome::Skipped
            && !tests[id].selector.is_empty()
            && !tests[id].never_ends()
            && !batches.is_barred(id)
    };
    (0..tests.len()).filter(precedes).filter(may_run).collect()
}

/// Running a test alone may have set the very state that it depends on. Keeps those that still do not fail.
fn run_in_new_jvm(batches: &mut Batches, batch: &[TestId], failing: &mut Vec<TestId>) {
    batches.runner.host.step("running the earlier tests too, since a failure did not recur alone");
    batches.runner.retire();
    let known = batches.folder().reruns().len();
    batches.trace_failing(batch, failing);
    batches.keep_unreproduced(failing, known);
}
