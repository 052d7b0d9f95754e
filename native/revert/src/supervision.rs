//! Chooses the tests for which edits are reverted, sees each one's search through, and stores the results.

use std::time::{Duration, Instant};

use smartfl_evidence::Traces;
use smartfl_profile::{Profile, Test, TestId, selection};
use smartfl_recording::{RevertResult, StoredRevert, StoredReverts};
use smartfl_rerun::unmutated::TestEnd;
use smartfl_rerun::{Confinement, Runner};

use crate::edited_tests::{self, TestEdit};
use crate::overlay::PrivateCopy;
use crate::problem::Problem;
use crate::results::fingerprint;
use crate::search::{self, Found};
use crate::suspicion::HunkSuspicion;
use crate::trials::{Cache, Trials};
use crate::{Edits, HunkSet};

/// So many failing tests of a JVM are always tried, and more while they are quick.
const FEWEST_TESTS: usize = 4;
const MAX_TESTS: usize = 50;
const TIME_FOR_TESTS: Duration = Duration::from_secs(2);
/// No new run starts once this share of the time left for reruns has gone.
const SHARE_OF_TIME: f64 = 0.7;

/// Stores the results in the recording, unless its traces were made earlier.
pub fn revert_edits(edits: Edits, traces: &Traces, suspicion: &HunkSuspicion, runner: &mut Runner) {
    let Edits { changes, profile, .. } = edits;
    if changes.files.iter().all(|file| file.obstacle.is_some()) {
        return;
    }
    let deadline = Instant::now() + runner.time_left().mul_f64(SHARE_OF_TIME);
    let failing = selection::failing(profile);
    for (index, jvm) in profile.jvms.iter().enumerate() {
        let own = Vec::from_iter(failing.iter().copied().filter(|&id| profile.tests[id].jvm == index));
        if own.is_empty() || !runner.has_rerun(&jvm.folder) {
            continue;
        }
        let (tests, left_out) = choose(profile, traces, &own);
        let mut stored = StoredReverts { fingerprint: fingerprint(changes), tests: left_out, kept: Vec::new() };
        if !tests.is_empty() {
            runner.host.step("undoing your edits in a private copy");
            let mut copy = PrivateCopy::new(edits, jvm, &files_of_new_tests(edits, &tests), runner);
            let permission = runner.permission(&jvm.folder);
            for confinement in Confinement::ALL {
                let is_alike = |id: &TestId| permission.confinement_of(&profile.tests[*id]) == confinement;
                let tests = Vec::from_iter(tests.iter().copied().filter(is_alike));
                let (copy, cache) = (&mut copy, Cache::default());
                let mut trials =
                    Trials { copy, runner, profile, traces, tests, confinement, subject: 0, deadline, cache };
                for subject in 0..trials.tests.len() {
                    trials.subject = subject;
                    stored.tests.push(settle(&mut trials, suspicion));
                }
            }
            stored.kept = copy.kept.into_values().collect();
        }
        if let Err(error) = jvm.folder.save_reverts(&stored) {
            log::debug!("What came of reverting could not be saved: {error}");
        }
    }
}

fn files_of_new_tests(edits: Edits, tests: &[TestId]) -> Vec<usize> {
    let edited = tests.iter().filter_map(|&id| edited_tests::of(edits, &edits.profile.tests[id]));
    edited.filter(|(edit, ..)| *edit == TestEdit::New).map(|(_, file, _)| file).collect()
}

/// Returns the tests to try, and a record of why for each of the others.
fn choose(profile: &Profile, traces: &Traces, failing: &[TestId]) -> (Vec<TestId>, Vec<StoredRevert>) {
    let (mut chosen, mut left_out, mut time) = (Vec::<TestId>::new(), Vec::new(), Duration::ZERO);
    for &id in failing {
        let test = &profile.tests[id];
        let is_surplus = chosen.len() >= MAX_TESTS
            || (chosen.len() >= FEWEST_TESTS && time > TIME_FOR_TESTS)
            || (test.never_ends() && chosen.iter().any(|&other| profile.tests[other].never_ends()));
        let reason = if test.name.is_empty() {
            "it failed outside its tests, and no test may run that the build did not"
        } else if !traces.by_test.contains_key(&id) {
            "the test was not run again, or did not fail as it first did"
        } else if traces.order_dependent.contains(&id) && traces.by_test[&id].after.is_empty() {
            "the test fails only after many others"
        } else if is_surplus {
            "enough other failing tests were tried"
        } else {
            time += Duration::from_nanos(test.nanos);
            chosen.push(id);
            continue;
        };
        left_out.push(record(test, RevertResult::NotTried, &HunkSet::new(), reason));
    }
    // A test that never ends takes its JVM with it, so it runs last.
    chosen.sort_by_key(|&id| profile.tests[id].never_ends());
    (chosen, left_out)
}

fn settle(trials: &mut Trials, suspicion: &HunkSuspicion) -> StoredRevert {
    let order = suspicion.order_for(trials.test());
    let mut outcome = search(trials, &order);
    // The JVM that traced the tests may hold a port or a lock that they need.
    if outcome.is_err() && trials.fails_otherwise_unreverted() && trials.runner.stop() {
        trials.cache = Cache::default();
        outcome = search(trials, &order);
    }
    outcome
        .unwrap_or_else(|problem| record(trials.test(), RevertResult::NotTried, &HunkSet::new(), &problem.to_string()))
}

fn search(trials: &mut Trials, order: &[usize]) -> Result<StoredRevert, Problem> {
    let revertible = trials.copy.revertible(order.iter().copied());
    let candidates = trials.known_cause().unwrap_or(&revertible);
    let order = Vec::from_iter(order.iter().copied().filter(|hunk| candidates.contains(hunk)));
    let (hunks, reason) = match search::smallest(&order, trials)? {
        Found::Smallest(hunks) => (hunks, String::new()),
        Found::Sufficient(hunks, problem) => (hunks, problem.to_string()),
        Found::Nothing => {
            let result = result_without_all(trials, &revertible)?;
            return Ok(record(trials.test(), result, &HunkSet::new(), ""));
        }
    };
    trials.check_baseline(&trials.copy.files_of(&hunks))?;
    Ok(record(trials.test(), RevertResult::Passes, &hunks, &reason))
}

/// Says how the test fails, where no reverting has made it pass.
fn result_without_all(trials: &mut Trials, hunks: &HunkSet) -> Result<RevertResult, Problem> {
    let (end, reverted) = trials.without(hunks)?;
    let baseline = trials.check_baseline(&trials.copy.files_of(&reverted));
    if reverted.is_empty() {
        return Err(Problem::NothingToRevert);
    }
    baseline?;
    match end {
        TestEnd::AsRecorded => Ok(RevertResult::FailsAlike),
        TestEnd::FailedOtherwise => Ok(RevertResult::FailsOtherwise),
        TestEnd::Passed => Err(Problem::Flaky),
        end => Err(Problem::Inconclusive { advice: trials.advice(&end), end }),
    }
}

fn record(test: &Test, result: RevertResult, hunks: &HunkSet, reason: &str) -> StoredRevert {
    StoredRevert { title: test.title(), result, hunks: hunks.iter().copied().collect(), reason: reason.to_owned() }
}
