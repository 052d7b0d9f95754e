//! Chooses the tests for which edits are undone, sees each one's search through, and stores the results.

use std::time::{Duration, Instant};

use smartfl_evidence::Traces;
use smartfl_profile::{Test, TestId, selection};
use smartfl_recording::{UndoResult, Undoings, UndoneTest};
use smartfl_rerun::unmutated::Ending;
use smartfl_rerun::{Confinement, Runner};

use crate::copy::Copy;
use crate::edited_tests::{self, TestEdit};
use crate::placing::Placing;
use crate::results::fingerprint;
use crate::search::{self, Found};
use crate::trials::{Memory, Trials};
use crate::{Edits, HunkSet};

/// So many failing tests of a JVM are always tried, and more while they are quick.
const FEWEST_TESTS: usize = 4;
const MAX_TESTS: usize = 50;
const TIME_FOR_TESTS: Duration = Duration::from_secs(2);
/// No new run starts once this share of the time left for reruns has gone.
const SHARE_OF_TIME: f64 = 0.7;

/// Stores the results in the recording, unless its traces were made earlier.
pub fn revert_edits(edits: Edits, traces: &Traces, placing: &Placing, runner: &mut Runner) {
    let Edits { changes, profile, .. } = edits;
    if changes.files.iter().all(|file| file.obstacle.is_some()) {
        return;
    }
    let deadline = Instant::now() + runner.time_left().mul_f64(SHARE_OF_TIME);
    let failing = selection::failing(profile);
    for (jvm, folder) in profile.jvms.iter().map(|jvm| &jvm.folder).enumerate() {
        let own = Vec::from_iter(failing.iter().copied().filter(|&id| profile.tests[id].jvm == jvm));
        if own.is_empty() || !runner.has_rerun(folder) {
            continue;
        }
        let (tests, left_out) = choose(edits, traces, &own);
        let mut stored = Undoings { fingerprint: fingerprint(changes), tests: left_out, kept: Vec::new() };
        if !tests.is_empty() {
            runner.host.step("undoing your edits in a private copy");
            let new_test =
                |&id: &TestId| edited_tests::of(edits, &profile.tests[id]).filter(|it| it.0 == TestEdit::New);
            let files_of_new_tests = Vec::from_iter(tests.iter().filter_map(new_test).map(|(_, file, _)| file));
            let (permission, mut copy) =
                (runner.permission(folder), Copy::new(edits, jvm, &files_of_new_tests, runner));
            for confinement in Confinement::ALL {
                let is_alike = |id: &TestId| permission.confinement_of(&profile.tests[*id]) == confinement;
                let (runner, tests) = (&mut *runner, Vec::from_iter(tests.iter().copied().filter(is_alike)));
                let memory = Memory::default();
                let mut trials =
                    Trials { copy, runner, profile, traces, tests, confinement, subject: 0, deadline, memory };
                for subject in 0..trials.tests.len() {
                    trials.subject = subject;
                    stored.tests.push(settle(&mut trials, placing));
                }
                copy = trials.copy;
            }
            stored.kept = copy.kept.into_values().collect();
        }
        if let Err(error) = folder.save_undoings(&stored) {
            log::debug!("What came of undoing could not be saved: {error}");
        }
    }
}

fn choose(Edits { profile, .. }: Edits, traces: &Traces, failing: &[TestId]) -> (Vec<TestId>, Vec<UndoneTest>) {
    let (mut chosen, mut left_out, mut time) = (Vec::<TestId>::new(), Vec::new(), Duration::ZERO);
    for &id in failing {
        let test = &profile.tests[id];
        let is_surplus = chosen.len() >= MAX_TESTS
            || (chosen.len() >= FEWEST_TESTS && time > TIME_FOR_TESTS)
            || (test.never_ends() && chosen.iter().any(|&other| profile.tests[other].never_ends()));
        let objection = match traces.by_test.get(&id) {
            _ if test.name.is_empty() => {
                Some("it failed outside its tests, and no test may run that the build did not")
            }
            None => Some("the test was not run again, or did not fail as it first did"),
            Some(trace) if traces.order_dependent.contains(&id) && trace.after.is_empty() => {
                Some("the test fails only after many others")
            }
            Some(_) => Some("enough other failing tests were tried").filter(|_| is_surplus),
        };
        match objection {
            Some(reason) => left_out.push(record(test, UndoResult::NotTried, &HunkSet::new(), reason)),
            None => {
                time += Duration::from_nanos(test.nanos);
                chosen.push(id);
            }
        }
    }
    // One that never ends takes its JVM with it.
    chosen.sort_by_key(|&id| profile.tests[id].never_ends());
    (chosen, left_out)
}

fn settle(trials: &mut Trials, placing: &Placing) -> UndoneTest {
    let test = &trials.profile.tests[trials.tests[trials.subject]];
    let mut outcome = search_for(test, trials, placing);
    // The JVM that traced the tests may hold a port or a lock that they need.
    if outcome.is_err() && trials.has_strayed() && trials.runner.stop() {
        trials.memory = Memory::default();
        outcome = search_for(test, trials, placing);
    }
    outcome.unwrap_or_else(|problem| record(test, UndoResult::NotTried, &HunkSet::new(), &problem))
}

fn search_for(test: &Test, trials: &mut Trials, placing: &Placing) -> Result<UndoneTest, String> {
    let known = trials.known_mend().cloned();
    let mut order = placing.order_for(test);
    let free = trials.copy.free(order.iter().copied());
    order.retain(|hunk| known.as_ref().unwrap_or(&free).contains(hunk));
    let (hunks, reason) = match search::smallest(&order, trials)? {
        Found::Smallest(hunks) => (hunks, String::new()),
        Found::Sufficient(hunks, problem) => (hunks, problem),
        Found::Nothing => {
            let (ending, undone) = trials.with_undone(&free)?;
            trials
                .confirm(&trials.copy.files_of(&undone))
                .or_else(|problem| undone.is_empty().then_some(()).ok_or(problem))?;
            return match ending {
                _ if undone.is_empty() => Err("none of them can be undone".to_owned()),
                Ending::AsRecorded => Ok(record(test, UndoResult::FailsAlike, &HunkSet::new(), "")),
                Ending::FailedOtherwise => Ok(record(test, UndoResult::FailsOtherwise, &HunkSet::new(), "")),
                Ending::Stopped(deed) => Err(format!("with all of them undone, the test {deed}")),
                Ending::Reached(deed) => {
                    Err(format!("with all of them undone, the test {}", trials.with_advice(&deed)))
                }
                Ending::Passed => Err("the test ends differently from one run to the next".to_owned()),
            };
        }
    };
    trials.confirm(&trials.copy.files_of(&hunks))?;
    Ok(record(test, UndoResult::Mended, &hunks, &reason))
}

fn record(test: &Test, result: UndoResult, hunks: &HunkSet, reason: &str) -> UndoneTest {
    UndoneTest { title: test.title(), result, hunks: hunks.iter().copied().collect(), reason: reason.to_owned() }
}
