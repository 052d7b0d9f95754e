//! Runs one JVM's failing tests on the private copy, once for each set of hunks.

use std::collections::{BTreeMap, BTreeSet};
use std::time::{Duration, Instant};

use smartfl_evidence::Traces;
use smartfl_profile::{Profile, Test, TestId};
use smartfl_recording::{Cause, JvmFolder};
use smartfl_rerun::unmutated::{self, TestEnd};
use smartfl_rerun::{Confinement, JvmError, Runner, Sender};

use crate::HunkSet;
use crate::overlay::PrivateCopy;
use crate::problem::Problem;
use crate::search::Probe;

/// A test in a new JVM may have to start a framework, which the first run did too.
const MIN_START_UP: Duration = Duration::from_secs(5);
const MAX_START_UP: Duration = Duration::from_secs(60);
/// A run may take this many times as long as the recording says.
const SLACK_FOR_START_UP: u32 = 3;
const SLACK_FOR_TEST: u32 = 5;

pub(crate) struct Trials<'a, 'r, 'h> {
    pub copy: &'r mut PrivateCopy<'a>,
    pub runner: &'r mut Runner<'h>,
    pub profile: &'a Profile,
    pub traces: &'a Traces,
    pub tests: Vec<TestId>,
    pub confinement: Confinement,
    /// The index, among the tests, of the one that probes are about.
    pub subject: usize,
    pub deadline: Instant,
    pub cache: Cache,
}

/// Every run serves all the tests, so that later subjects seldom need one of their own.
#[derive(Default)]
pub(crate) struct Cache {
    /// What was reverted for each set that was asked for.
    reverted: BTreeMap<HunkSet, HunkSet>,
    /// How each test ended.
    ends: BTreeMap<Setup, Vec<TestEnd>>,
}

/// The files that were overlaid, and the hunks that were reverted in them.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Setup {
    files: BTreeSet<usize>,
    hunks: HunkSet,
}

impl<'a> Trials<'a, '_, '_> {
    pub fn test(&self) -> &'a Test {
        &self.profile.tests[self.tests[self.subject]]
    }

    fn folder(&self) -> &'a JvmFolder {
        &self.profile.jvms[self.test().jvm].folder
    }

    fn ends_of_subject(&self) -> impl Iterator<Item = (&Setup, &TestEnd)> {
        self.cache.ends.iter().map(|(setup, ends)| (setup, &ends[self.subject]))
    }

    /// Returns how the subject ends without some hunks, and which hunks were in fact reverted.
    pub fn without(&mut self, wanted: &HunkSet) -> Result<(TestEnd, HunkSet), Problem> {
        if !self.cache.reverted.contains_key(wanted) {
            if Instant::now() >= self.deadline || self.runner.is_over() {
                return Err(Problem::OutOfTime);
            }
            let hunks = self.copy.revert(wanted, self.runner)?;
            if !hunks.is_empty() {
                self.run(&Setup { files: self.copy.files_of(&hunks), hunks: hunks.clone() })?;
            }
            self.cache.reverted.extend([(wanted.clone(), hunks.clone()), (hunks.clone(), hunks)]);
        }
        let hunks = self.cache.reverted[wanted].clone();
        let ends = self.cache.ends.get(&Setup { files: self.copy.files_of(&hunks), hunks: hunks.clone() });
        Ok((ends.map_or(TestEnd::AsRecorded, |ends| ends[self.subject].clone()), hunks))
    }

    /// The smallest set whose reverting has made the subject pass so far, in the searches for other tests.
    pub fn known_cause(&self) -> Option<&HunkSet> {
        let passing = self.ends_of_subject().filter(|(setup, end)| !setup.hunks.is_empty() && **end == TestEnd::Passed);
        passing.map(|(setup, _)| &setup.hunks).min_by_key(|hunks| hunks.len())
    }

    /// Makes sure that the subject fails as recorded when these files are only compiled anew and overlaid.
    pub fn check_baseline(&mut self, files: &BTreeSet<usize>) -> Result<(), Problem> {
        if self.ends_of_subject().any(|(setup, end)| setup.files.is_superset(files) && *end == TestEnd::AsRecorded) {
            return Ok(());
        }
        let setup = Setup { files: files.clone(), hunks: HunkSet::new() };
        if !self.cache.ends.contains_key(&setup) {
            self.copy.overlay_unchanged(files, self.runner)?;
            self.run(&setup)?;
        }
        match &self.cache.ends[&setup][self.subject] {
            TestEnd::AsRecorded => Ok(()),
            end => Err(Problem::NoBaseline { end: end.clone(), advice: self.advice(end) }),
        }
    }

    /// If the sandbox stopped the subject, returns a further sentence that says how to allow it.
    pub fn advice(&self, end: &TestEnd) -> String {
        match end {
            TestEnd::Violation(_) => format!(". {}", self.runner.permission(self.folder()).advice(&[self.test()])),
            _ => String::new(),
        }
    }

    pub fn fails_otherwise_unreverted(&self) -> bool {
        self.ends_of_subject().any(|(setup, end)| setup.hunks.is_empty() && *end == TestEnd::FailedOtherwise)
    }

    /// Runs all the tests on the latest overlay, unless their ends for it are known.
    fn run(&mut self, setup: &Setup) -> Result<(), Problem> {
        if self.cache.ends.contains_key(setup) {
            return Ok(());
        }
        let (folder, profile, traces, tests) = (self.folder(), self.profile, self.traces, &self.tests);
        let ends = self.runner.on_overlay(folder, self.confinement, |send| run_all(send, tests, profile, traces));
        if self.runner.is_over() {
            return Err(Problem::OutOfTime);
        }
        log::debug!("With the hunks {:?} reverted, the tests end: {ends:?}", setup.hunks);
        self.cache.ends.insert(setup.clone(), ends?);
        Ok(())
    }
}

/// Runs each test after any earlier tests that its failure needs.
fn run_all(send: &mut Sender, tests: &[TestId], profile: &Profile, traces: &Traces) -> Result<Vec<TestEnd>, JvmError> {
    unmutated::prepare(send)?;
    let mut lost: Option<JvmError> = None;
    let mut run = |id: TestId| {
        if let Some(error) = &lost {
            return TestEnd::NotStarted(error.clone());
        }
        let test = &profile.tests[id];
        let traced = traces.by_test.get(&id).map_or(&[][..], |trace| &trace.thrown);
        unmutated::run(send, test, traced, timeout(id, profile, traces)).unwrap_or_else(|error| {
            lost = Some(error.clone());
            match error {
                JvmError::Violation(violation) => TestEnd::Violation(violation),
                JvmError::TimedOut if test.hangs() => TestEnd::AsRecorded,
                JvmError::Lost(_) if test.cause == Cause::JvmExit => TestEnd::AsRecorded,
                error => TestEnd::JvmLost(error),
            }
        })
    };
    let mut ends = Vec::new();
    for id in tests {
        for &(earlier, _) in &traces.by_test[id].after {
            run(earlier);
        }
        ends.push(run(*id));
    }
    Ok(ends)
}

fn timeout(id: TestId, profile: &Profile, traces: &Traces) -> Duration {
    let test = &profile.tests[id];
    let start_up = |seen: Duration| MAX_START_UP.min(MIN_START_UP + seen * SLACK_FOR_START_UP);
    match traces.by_test.get(&id) {
        // Every run in which such a test still hangs takes all of this time. Its own duration and that of the build's
        // run are mostly the hang, so they say nothing of what it needs.
        Some(trace) if test.never_ends() => start_up(trace.start),
        _ => start_up(Duration::from_secs_f64(profile.seconds())) + Duration::from_nanos(test.nanos) * SLACK_FOR_TEST,
    }
}

impl Probe for Trials<'_, '_, '_> {
    fn passes_without(&mut self, hunks: &HunkSet) -> Result<Option<HunkSet>, Problem> {
        match self.without(hunks)? {
            (TestEnd::Passed, reverted) => Ok(Some(reverted)),
            (TestEnd::AsRecorded, _) => Ok(None),
            // The new JVM or the copy may be to blame for that, and not the hunks.
            _ => self.check_baseline(&BTreeSet::new()).map(|()| None),
        }
    }

    fn fails_alike_without_all(&mut self) -> bool {
        let widest = self.ends_of_subject().max_by_key(|(setup, _)| setup.hunks.len());
        widest.is_none_or(|(_, end)| *end == TestEnd::AsRecorded)
    }
}
