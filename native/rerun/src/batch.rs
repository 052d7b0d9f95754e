//! Has JVMs like one recorded JVM run batches of tests.

use std::time::Duration;

use rustc_hash::{FxHashMap, FxHashSet};
use smartfl_findings::GapKind;
use smartfl_findings::prose::{count, some_of};
use smartfl_profile::{Profile, TestId, TraceOptions, summary_of};
use smartfl_recording::limits::MAX_FILE_BYTES;
use smartfl_recording::{JvmFolder, TestRecord};

use crate::command::{Command, TraceScope};
use crate::host::JvmError;
use crate::runner::Runner;
use crate::sandbox::Confinement;

/// How many bytes of trace are kept for each event that the limit allows. Compression comes later,
/// and a failing test is worth more of the disk.
const FAILING_BYTES_PER_EVENT: usize = 8;
pub(crate) const MIN_TRACE_BYTES: usize = 1 << 20;
/// A trace can be a head and a tail of this size each.
const MAX_TRACE_BYTES: usize = MAX_FILE_BYTES as usize / 3;
/// More of an endless loop shows nothing new, and would get the loop's own method folded.
const STUCK_TRACE_BYTES: usize = 1 << 17;

const START_UP: Duration = Duration::from_secs(30);
/// Tracing code that only computes, and following its secrets, makes it some hundred times slower.
const SLOWDOWN: u32 = 200;
/// How long a test that was stuck gets to reach the same place again.
const MIN_PATIENCE: Duration = Duration::from_secs(2);
const MAX_PATIENCE: Duration = Duration::from_secs(8);

/// What came of a failing test's turn.
pub(crate) enum Turn {
    Taken,
    /// The test's runner would have started a test that must not run.
    Refused,
    /// The JVM was lost before the test failed again.
    Lost,
    /// The sandbox stopped the test. Holds what it was about to do.
    Stopped(String),
}

pub(crate) struct Batches<'a, 'h> {
    pub profile: &'a Profile,
    pub options: &'a TraceOptions,
    pub runner: &'a mut Runner<'h>,
    pub jvm: usize,
}

impl<'a> Batches<'a, '_> {
    pub fn folder(&self) -> &'a JvmFolder {
        &self.profile.jvms[self.jvm].folder
    }

    pub fn is_barred(&self, id: TestId) -> bool {
        self.options.no_rerun.bars(&self.profile.tests[id])
    }

    /// Whether a test may run in the JVMs that start now. Any but a barred one may run in the sandbox.
    pub fn may_run(&self, id: TestId) -> bool {
        self.may_run_in(self.runner.confinement(), id)
    }

    fn may_run_in(&self, confinement: Confinement, id: TestId) -> bool {
        !self.is_barred(id) && (confinement == Confinement::Confined || self.confinement_of(id) == confinement)
    }

    pub fn confinement_of(&self, id: TestId) -> Confinement {
        self.runner.permission(self.folder()).confinement_of(&self.profile.tests[id])
    }

    /// Whether a rerun would have the first run's conditions. To be asked before this JVM's first rerun.
    pub fn admits(&mut self, tests: &[TestId]) -> bool {
        if self.runner.has_rerun(self.folder()) {
            return true;
        }
        // An earlier attempt may have been refused.
        self.folder().clear_notes();
        let profile = self.profile;
        for confinement in Confinement::ALL {
            let ran =
                (0..profile.tests.len()).filter(|&id| profile.can_run_in(id, self.jvm) && profile.tests[id].has_run());
            let permitted = ran.filter(|&id| self.may_run_in(confinement, id));
            let selectors = permitted.map(|id| profile.tests[id].selector.clone()).collect();
            self.runner.permit(self.folder(), confinement, selectors);
        }
        let verdict = self.runner.host.check_faithful(&self.folder().0);
        verdict.inspect_err(|objection| self.note(GapKind::RerunRefused, tests, objection)).is_ok()
    }

    /// Runs a batch, tracing some of it.
    pub fn trace_failing(&mut self, batch: &[TestId], traced: &[TestId]) -> Turn {
        let first = &self.profile.tests[traced[0]];
        let outcome = if first.hangs() {
            self.send_failing(Some(Duration::from_nanos(first.nanos / 2)), batch, traced)
        } else {
            self.send_failing(None, batch, traced)
        };
        if first.never_ends() {
            self.runner.retire();
        }
        let problem = match outcome {
            Ok(refusal) if refusal.is_empty() => return Turn::Taken,
            Ok(refusal) => {
                self.note_refusal(traced, &refusal);
                return if self.never_started(traced).is_empty() { Turn::Taken } else { Turn::Refused };
            }
            Err(problem) => problem,
        };
        // Some failures take their JVM with them.
        let mut lost = traced.to_vec();
        self.keep_unreproduced(&mut lost, self.folder().reruns().len().saturating_sub(1));
        if lost.is_empty() {
            return Turn::Taken;
        }
        if let JvmError::Violation(violation) = problem {
            return Turn::Stopped(violation);
        }
        self.note(GapKind::RerunFailed, &lost, &problem.to_string());
        Turn::Lost
    }

    /// `patience` is how long a test that was stuck gets to reach the same place. Starts over if the sandbox has to.
    fn send_failing(
        &mut self,
        patience: Option<Duration>,
        batch: &[TestId],
        traced: &[TestId],
    ) -> Result<String, JvmError> {
        loop {
            let answer = match patience {
                Some(patience) => {
                    let millis = patience.clamp(MIN_PATIENCE, MAX_PATIENCE).as_millis();
                    (self.runner.send(self.folder(), &Command::Patience.with([millis.to_string()]), START_UP)).and_then(
                        |_| self.send(Command::Failing, TraceScope::AllMethods, STUCK_TRACE_BYTES, batch, traced),
                    )
                }
                None => self.send(
                    Command::Failing,
                    TraceScope::AllMethods,
                    self.budget(FAILING_BYTES_PER_EVENT),
                    batch,
                    traced,
                ),
            };
            if answer != Err(JvmError::Restart) {
                self.runner.is_warm = true;
                return answer;
            }
        }
    }

    /// Whether the last of some tests fails as it first did when a new JVM runs them.
    pub fn fails_after(&mut self, earlier: &[TestId], test: TestId, traced: &[TestId]) -> bool {
        self.runner.retire();
        let (known, mut failing) = (self.folder().reruns().len(), vec![test]);
        let batch = [earlier, &[test]].concat();
        // The test has a trace already, so nothing is lost if this goes wrong.
        if self.send_failing(None, &batch, traced).is_ok() {
            self.keep_unreproduced(&mut failing, known);
        }
        failing.is_empty()
    }

    pub fn note_refusal(&self, tests: &[TestId], refusal: &str) {
        if !refusal.is_empty() {
            self.note(GapKind::RerunRefused, &self.never_started(tests), refusal);
        }
    }

    /// Those of some tests that no rerun has a record of.
    pub fn never_started(&self, tests: &[TestId]) -> Vec<TestId> {
        let mut tests = tests.to_vec();
        for journal in self.folder().reruns().iter().filter_map(|rerun| rerun.journal().ok()) {
            tests.retain(|&id| !journal.tests.iter().any(|record| self.profile.tests[id].is(record)));
        }
        tests
    }

    /// What the last rerun's tests of other names failed with, such as the set-up of a class that then ran none.
    pub fn other_failure(&self) -> Option<String> {
        let journal = self.folder().reruns().last()?.journal().ok()?;
        let is_unknown = |record: &&TestRecord| !self.profile.failing().any(|(_, test)| test.is(record));
        let mut containers = journal.tests.iter().rev().filter(|record| record.name.is_empty()).filter(is_unknown);
        containers.find_map(|record| {
            Some(format!("{} threw {}", record.class, summary_of(record.ending.as_ref()?.thrown.first()?)))
        })
    }

    /// The size of the traces that the running JVM has finished.
    pub fn trace_bytes(&mut self) -> u64 {
        if !self.runner.is_running(self.folder()) {
            return 0;
        }
        let answer = self.runner.send(self.folder(), &Command::Size.with([]), START_UP);
        answer.ok().and_then(|size| size.parse().ok()).unwrap_or(0)
    }

    /// Drops the tests that have ended as recorded in some rerun, leaving aside the first `known` reruns.
    pub fn keep_unreproduced(&self, failing: &mut Vec<TestId>, known: usize) {
        for journal in self.folder().reruns().iter().skip(known).filter_map(|rerun| rerun.journal().ok()) {
            let mut by_selector: FxHashMap<&str, Vec<&TestRecord>> = FxHashMap::default();
            for record in &journal.tests {
                by_selector.entry(&record.selector).or_default().push(record);
            }
            failing.retain(|&id| {
                let test = &self.profile.tests[id];
                !by_selector.get(test.selector.as_str()).into_iter().flatten().any(|record| test.recurs_in(record))
            });
        }
    }

    pub fn budget(&self, bytes_per_event: usize) -> usize {
        self.options.trace_limit.saturating_mul(bytes_per_event).clamp(MIN_TRACE_BYTES, MAX_TRACE_BYTES)
    }

    /// The answer is why the agent left some of the tests out, or empty.
    pub fn send(
        &mut self,
        command: Command,
        scope: TraceScope,
        budget: usize,
        batch: &[TestId],
        traced: &[TestId],
    ) -> Result<String, JvmError> {
        let traced: FxHashSet<TestId> = traced.iter().copied().collect();
        let mut in_order = batch.to_vec();
        in_order.sort_unstable();
        let mut words = command.with([<&str>::from(scope).to_owned(), budget.to_string()]);
        let mut timeout = START_UP;
        for id in in_order {
            let test = &self.profile.tests[id];
            words.extend(test.words().into_iter().chain([traced.contains(&id).to_string()]));
            timeout = timeout.saturating_add(Duration::from_nanos(test.nanos) * SLOWDOWN);
        }
        self.runner.send(self.folder(), &words, timeout)
    }

    pub fn announce(&mut self, tests: usize, kind: &str) {
        self.runner.host.step(&format!("tracing {}", count(tests, &format!("{kind} test"))));
    }

    /// A note is kept in the recording, so that ranking it again reports the same gaps.
    pub fn note(&self, kind: GapKind, tests: &[TestId], reason: &str) {
        if !tests.is_empty() {
            let names = self.names(tests);
            let message = match kind {
                GapKind::RerunFailed => format!("The rerun of {names} is missing or incomplete: {reason}."),
                _ => format!("There was no rerun of {names}: {reason}."),
            };
            self.add_note(kind, &message);
        }
    }

    pub fn names(&self, tests: &[TestId]) -> String {
        some_of(tests.iter().map(|&id| self.profile.tests[id].title()))
    }

    /// Tells the user how to allow some tests outside the sandbox.
    pub fn advice(&self, tests: &[TestId]) -> String {
        let tests = Vec::from_iter(tests.iter().map(|&id| &self.profile.tests[id]));
        self.runner.permission(self.folder()).advice(&tests)
    }

    pub fn add_note(&self, kind: GapKind, message: &str) {
        if let Err(error) = self.folder().add_note(kind.as_ref(), message) {
            log::debug!("A note could not be saved: {error}");
        }
    }
}
