//! Makes one JVM's failing tests fail again: each alone, and then after the tests that ran before it.

use std::time::Duration;

use rustc_hash::FxHashMap;
use smartfl_findings::GapKind;
use smartfl_profile::{TestId, TraceOptions};
use smartfl_recording::Outcome;

use crate::batch::{Batches, MIN_TRACE_BYTES, Turn};
use crate::command::TraceScope;
use crate::runner::Runner;
use crate::{earlier, passing};

pub(crate) const OUT_OF_TIME: &str = "the time limit was reached";
/// Further failures seldom show anything new, and coverage still speaks for them.
const MAX_TESTS: usize = 200;
/// Each test that never ends costs a JVM and some seconds.
const MAX_NEVER_ENDING: usize = 3;
/// A search for the earlier test that a failure needs costs several JVMs.
const MAX_SEARCHES: usize = 2;
const MAX_LOST_JVMS: usize = 5;
/// Each test that the sandbox stops costs a JVM, and its class's other tests seldom do better.
const MAX_STOPS: usize = 10;
const MAX_STOPS_IN_A_CLASS: usize = 3;
/// Failing tests stop being traced once their traces could fill the graph several times over.
const TOTAL_BYTES_PER_EVENT: u64 = 40;

/// What is left for the failing tests of all JVMs.
pub(crate) struct Allowance {
    tests: usize,
    never_ending: usize,
    lost_jvms: usize,
    stops: usize,
    searches: usize,
    bytes: u64,
    /// This much time is held back for the passing tests.
    reserve: Duration,
}

impl Allowance {
    pub fn new(options: &TraceOptions, runner: &Runner) -> Allowance {
        Allowance {
            tests: MAX_TESTS,
            never_ending: MAX_NEVER_ENDING,
            lost_jvms: MAX_LOST_JVMS,
            stops: MAX_STOPS,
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
        } else if self.stops == 0 {
            Some((GapKind::FailingTestsLeftOut, "the sandbox kept stopping the tests before it"))
        } else if runner.is_over() || (self.tests < MAX_TESTS && runner.time_left() < self.reserve) {
            Some((GapKind::TimeLimit, OUT_OF_TIME))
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

    let has_other_traces = batches.runner.has_rerun(batches.folder());
    let Alone { ran, first_jvm, stopped } = run_each_alone(batches, &in_order, allowance);
    note_stops(batches, &stopped);
    let mut changed = ran.clone();
    batches.keep_unreproduced(&mut changed, 0);
    let has_recurred = changed.len() < ran.len();
    if has_recurred && !passing.is_empty() {
        // Only a JVM that ran all the failing tests knows which methods they ran.
        let is_only_jvm =
            batches.runner.is_running(batches.folder()) && first_jvm == Some(batches.runner.jvms_started());
        let scope =
            if is_only_jvm && !has_other_traces { TraceScope::MethodsTracedSoFar } else { TraceScope::AllMethods };
        passing::trace(batches, passing, scope);
    }

    changed.retain(|&id| !tests[id].never_ends());
    run_after_earlier_tests(batches, changed, allowance) || has_recurred
}

/// Which of the tests that ran before a failing one are to run before it again.
#[derive(Clone, Copy)]
enum Predecessors {
    OfItsClass,
    All,
}

/// Takes tests that did not fail as recorded when run alone. Returns whether any of them does so now.
fn run_after_earlier_tests(batches: &mut Batches, mut changed: Vec<TestId>, allowance: &mut Allowance) -> bool {
    let (mut last_batch, mut has_recurred) = (Vec::new(), false);
    for predecessors in [Predecessors::OfItsClass, Predecessors::All] {
        let batch = with_predecessors(batches, &changed, predecessors);
        if batch != last_batch && !changed.is_empty() {
            if batches.runner.is_over() {
                earlier::note_time_limit(batches, &changed);
                break;
            }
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

#[derive(Default)]
struct Alone {
    /// The tests that got their turn.
    ran: Vec<TestId>,
    /// The number of the JVM in which the first of them did.
    first_jvm: Option<usize>,
    /// The tests that the sandbox stopped, with what each was about to do.
    stopped: Vec<(TestId, String)>,
}

fn run_each_alone(batches: &mut Batches, failing: &[TestId], allowance: &mut Allowance) -> Alone {
    if !failing.is_empty() && allowance.objection(batches.runner).is_none() {
        batches.announce(failing.len().min(allowance.tests), "failing");
    }
    let (mut alone, mut passed_over) = (Alone::default(), Vec::new());
    let mut bytes_before = 0;
    for (index, &test) in failing.iter().enumerate() {
        if let Some((kind, reason)) = allowance.objection(batches.runner) {
            batches.note(kind, &failing[index..], reason);
            break;
        }
        let class = |id: TestId| &batches.profile.tests[id].class;
        if alone.stopped.iter().filter(|(id, _)| class(*id) == class(test)).count() == MAX_STOPS_IN_A_CLASS {
            passed_over.push(test);
            continue;
        }
        allowance.tests -= 1;
        match batches.trace_failing(&[test], &[test]) {
            Turn::Taken => {
                alone.ran.push(test);
                alone.first_jvm.get_or_insert(batches.runner.jvms_started());
            }
            Turn::Stopped(violation) => {
                allowance.stops -= 1;
                alone.stopped.push((test, violation));
            }
            Turn::Refused => {}
            Turn::Lost => allowance.lost_jvms -= 1,
        }
        let bytes = batches.trace_bytes();
        allowance.bytes = allowance.bytes.saturating_sub(bytes.saturating_sub(bytes_before));
        bytes_before = bytes;
    }
    batches.note(GapKind::FailingTestsLeftOut, &passed_over, "the sandbox kept stopping the other tests of its class");
    alone
}

/// Writes one note for all the stopped tests, so that the console has one flag that allows them all.
fn note_stops(batches: &Batches, stopped: &[(TestId, String)]) {
    let Some((first, violation)) = stopped.first() else { return };
    let tests = Vec::from_iter(stopped.iter().map(|(id, _)| *id));
    let others = match &tests[1..] {
        [] => String::new(),
        others => format!(" It stopped {} too.", batches.names(others)),
    };
    let message = format!(
        "{} was not run again, because it {violation}, and smartfl's sandbox keeps that from happening twice.{others} {}.",
        batches.names(&[*first]),
        batches.advice(&tests)
    );
    batches.add_note(GapKind::RerunStopped, &message);
}

fn with_predecessors(batches: &Batches, failing: &[TestId], predecessors: Predecessors) -> Vec<TestId> {
    let tests = &batches.profile.tests;
    let group = |id: TestId| match predecessors {
        Predecessors::OfItsClass => tests[id].class.as_str(),
        Predecessors::All => "",
    };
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
            && batches.may_run(id)
    };
    (0..tests.len()).filter(precedes).filter(may_run).collect()
}

/// Running a test alone may have set the very state that it depends on. Keeps those that still do not fail.
fn run_in_new_jvm(batches: &mut Batches, batch: &[TestId], failing: &mut Vec<TestId>) {
    batches.runner.host.step("running the earlier tests too, since a failure did not recur alone");
    batches.runner.retire();
    let known = batches.folder().reruns().len();
    if let Turn::Stopped(violation) = batches.trace_failing(batch, failing) {
        let reason = format!("it did not fail alone, and the sandbox stopped the tests before it when one {violation}");
        batches.note(GapKind::RerunFailed, failing, &reason);
    }
    batches.keep_unreproduced(failing, known);
}
