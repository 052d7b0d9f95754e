//! Finishes a recording: has the selected tests run again, traced.

use std::time::Duration;

use smartfl_recording::{JvmFolder, RerunFolder};

use crate::options::Options;
use crate::profile::{Profile, TestId};
use crate::runner::Runner;
use crate::selection;
use crate::wording::some_of;

/// How many bytes of trace are kept for each event that the limit allows. Compression comes later,
/// and a failing test is worth more of the disk.
const FAILING_BYTES_PER_EVENT: usize = 8;
const PASSING_BYTES_PER_EVENT: usize = 4;
const MIN_TRACE_BYTES: usize = 1 << 20;

/// Failing tests stop being traced once their traces could fill the graph several times over.
const TOTAL_BYTES_PER_EVENT: u64 = 40;

pub(crate) fn trace_tests(profile: &Profile, options: &Options, runner: &mut Runner) {
    let (failing, passing) = (selection::failing(profile), selection::passing(profile, options));
    for (index, jvm) in profile.jvms.iter().enumerate() {
        let of_this_jvm =
            |tests: &[TestId]| tests.iter().copied().filter(|&id| profile.tests[id].jvm == index).collect::<Vec<_>>();
        let failing = of_this_jvm(&failing);
        if !failing.is_empty() && jvm.folder.reruns().is_empty() && runner.can_rerun(&jvm.folder) {
            let mut reruns = Reruns { profile, options, runner, jvm: &jvm.folder };
            reruns.trace(failing, &of_this_jvm(&passing));
        }
    }
}

struct Reruns<'a, 'h> {
    profile: &'a Profile,
    options: &'a Options,
    runner: &'a mut Runner<'h>,
    jvm: &'a JvmFolder,
}

impl Reruns<'_, '_> {
    fn trace(&mut self, mut failing: Vec<TestId>, passing: &[TestId]) {
        let barred: Vec<TestId> = failing.extract_if(.., |id| is_barred(self.profile, self.options, *id)).collect();
        self.note("rerun-barred", &barred, "the noRerun option bars it");
        let mut changed = self.run_each_alone(&failing);
        if changed.len() < failing.len() && !passing.is_empty() {
            self.run(passing, passing);
        }
        for whole_suite in [false, true] {
            if !changed.is_empty() {
                self.run_after_predecessors(&changed, whole_suite);
                self.keep_unreproduced(&mut changed);
            }
        }
    }

    /// Returns the tests that ran but did not fail as before.
    fn run_each_alone(&mut self, failing: &[TestId]) -> Vec<TestId> {
        let max_bytes = (self.options.graph_limit as u64 * TOTAL_BYTES_PER_EVENT).max(MIN_TRACE_BYTES as u64);
        let mut ran = Vec::new();
        for (index, &test) in failing.iter().enumerate() {
            if self.jvm.reruns().iter().map(RerunFolder::trace_bytes).sum::<u64>() > max_bytes {
                self.note("failing-tests-left-out", &failing[index..], "other failing tests fill the graph limit");
                break;
            }
            if self.runner.is_over() {
                self.note("time-limit", &failing[index..], "the time limit was reached");
                break;
            }
            if self.run(&[test], &[test]) {
                ran.push(test);
            }
        }
        self.keep_unreproduced(&mut ran);
        ran
    }

    /// In a new JVM, because running the test alone may have set the very state that it depends on.
    fn run_after_predecessors(&mut self, failing: &[TestId], whole_suite: bool) {
        let tests = &self.profile.tests;
        let precedes = |earlier: TestId, test: TestId| {
            earlier <= test
                && tests[earlier].jvm == tests[test].jvm
                && (whole_suite || tests[earlier].class == tests[test].class)
        };
        let batch: Vec<TestId> = (0..tests.len())
            .filter(|&earlier| {
                failing.iter().any(|&test| precedes(earlier, test)) && !is_barred(self.profile, self.options, earlier)
            })
            .collect();
        self.runner.retire();
        self.run(&batch, failing);
    }

    fn keep_unreproduced(&self, failing: &mut Vec<TestId>) {
        for journal in self.jvm.reruns().iter().filter_map(|rerun| rerun.journal().ok()) {
            failing.retain(|&id| !journal.tests.iter().any(|record| self.profile.tests[id].recurs_in(record)));
        }
    }

    /// Runs a batch, tracing some of it. Returns whether the JVM saw it through.
    fn run(&mut self, batch: &[TestId], traced: &[TestId]) -> bool {
        let expected =
            Duration::from_nanos(batch.iter().fold(0u64, |sum, &id| sum.saturating_add(self.profile.tests[id].nanos)));
        let command = self.command(batch, traced);
        let outcome = self.runner.send(self.jvm, &command, Duration::from_secs(30) + expected * 50);
        if let Err(problem) = &outcome {
            self.note("rerun-failed", traced, problem);
        }
        outcome.is_ok()
    }

    fn command(&self, batch: &[TestId], traced: &[TestId]) -> Vec<String> {
        let failing = traced.iter().any(|&id| self.profile.tests[id].failed());
        // Only the JVM that ran the failing tests knows which methods they ran.
        let narrow = !failing && self.runner.is_running(self.jvm);
        let bytes_per_event = if failing { FAILING_BYTES_PER_EVENT } else { PASSING_BYTES_PER_EVENT };
        let mut words = vec![
            if failing { "failing" } else { "passing" }.to_owned(),
            if narrow { "narrow" } else { "wide" }.to_owned(),
            self.options.trace_limit.saturating_mul(bytes_per_event).max(MIN_TRACE_BYTES).to_string(),
        ];
        let mut in_order = batch.to_vec();
        in_order.sort_unstable();
        for id in in_order {
            let test = &self.profile.tests[id];
            words.extend(test.words().into_iter().chain([traced.contains(&id).to_string()]));
        }
        words
    }

    /// Kept in the recording, so that ranking it again reports the same gaps.
    fn note(&self, kind: &str, tests: &[TestId], reason: &str) {
        if !tests.is_empty() {
            let names = some_of(tests.iter().map(|&id| self.profile.tests[id].title()));
            if let Err(error) =
                self.jvm.add_note(kind, &format!("The rerun of {names} is missing or incomplete: {reason}."))
            {
                log::debug!("A note could not be saved: {error}");
            }
        }
    }
}

fn is_barred(profile: &Profile, options: &Options, id: TestId) -> bool {
    options.bars_rerun(&profile.tests[id].class, &profile.tests[id].name)
}
