//! One series of experiments on one failing test, which can go on in a new JVM after a setback.

use std::collections::hash_map::Entry;
use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;
use smartfl_profile::{Profile, TestId};
use smartfl_recording::{Effect, Experiment, Tally};

use crate::results::spelled;
use crate::schedule;
use crate::trial::{Change, Site, Trial, TrialOutcome};
use crate::trial_jvm::{Hooks, Setback, TrialJvm};

pub(crate) const OUT_OF_TIME: &str = "the time limit was reached. Raise timeLimit for more";

const MAX_UNCHANGED_STEPS: u64 = 20_000_000;
const SUBJECTS_TO_TRY: usize = 3;
const OTHER_FAILING_TESTS: usize = 2;
const PASSING_TESTS: usize = 6;
/// Every so many experiments the unchanged test must fail as before, or static state has been spoiled.
const CHECK_EVERY: usize = 16;
/// A backstop for tests that are slow in library code, where no steps are counted.
const TIME_PER_SHORT_RUN: Duration = Duration::from_millis(30);

pub(crate) struct Series<'p> {
    profile: &'p Profile,
    /// The subject comes first, once it has been chosen.
    failing: Vec<TestId>,
    passing: Vec<TestId>,
    budget: usize,
    deadline: Instant,
    next_change: usize,
    first_unconfirmed_change: usize,
    fatal_changes: Vec<usize>,
    results: Vec<Experiment>,
    /// How many of the results a later unchanged run has vouched for.
    confirmed: usize,
    unchanged: FxHashMap<TestId, Trial>,
    has_steady_message: bool,
}

impl<'p> Series<'p> {
    pub fn new(profile: &'p Profile, failing: Vec<TestId>, passing: Vec<TestId>, budget: usize) -> Series<'p> {
        let deadline = Instant::now() + Duration::from_secs(5) + TIME_PER_SHORT_RUN * budget as u32;
        let (results, unchanged) = Default::default();
        Series {
            profile,
            failing,
            passing,
            budget,
            deadline,
            next_change: 0,
            first_unconfirmed_change: 0,
            fatal_changes: Vec::new(),
            results,
            confirmed: 0,
            unchanged,
            has_steady_message: true,
        }
    }

    pub fn subject(&self) -> String {
        self.profile.tests[self.failing[0]].title()
    }

    pub fn into_results(mut self) -> Vec<Experiment> {
        self.results.truncate(self.confirmed);
        self.results
    }

    /// Returns why it ended early, if it did.
    pub fn resume(&mut self, jvm: &mut TrialJvm) -> Result<Option<String>, Setback> {
        self.results.truncate(self.confirmed);
        self.first_unconfirmed_change = self.next_change;
        self.unchanged.clear();
        let start = Instant::now();
        let sites = jvm.prepare(&self.profile.tests[self.failing[0]])?;
        // A new JVM's start is not the test's slowness.
        self.deadline += start.elapsed();
        let baseline = match self.choose_subject(jvm)? {
            Ok(baseline) => baseline,
            Err(problem) => return Ok(Some(problem)),
        };
        let expected_exception = jvm.plan.expected_exceptions.get(&self.failing[0]).map(String::as_str);
        let changes = schedule::changes(&sites, &baseline.visits, expected_exception);
        let mut problem =
            changes.is_empty().then(|| "under the guards it reached no suspect that can be changed".to_owned());
        while let Some(&change) = changes.get(self.next_change).filter(|_| jvm.spent < self.budget) {
            if jvm.runner.is_over() {
                problem = Some(OUT_OF_TIME.to_owned());
                break;
            }
            if Instant::now() > self.deadline {
                problem = Some(
                    "the test is slow, and used up the time that the experiments option allows. Raise that for more"
                        .to_owned(),
                );
                break;
            }
            let index = self.next_change;
            self.next_change += 1;
            if self.fatal_changes.contains(&index) {
                continue;
            }
            let outcome = self.try_change(jvm, &sites[change.site], change, &baseline);
            let experiment = outcome.inspect_err(|_| self.blame_for_setback(index))?;
            let is_notable = matches!(experiment.effect, Effect::Passed | Effect::Stopped);
            self.results.push(experiment);
            if is_notable {
                self.confirm(jvm, &baseline).inspect_err(|_| self.blame_for_setback(index))?;
            } else if self.results.len() >= self.confirmed + CHECK_EVERY {
                self.confirm(jvm, &baseline)?;
            }
        }
        if self.results.len() > self.confirmed {
            self.confirm(jvm, &baseline)?;
        }
        Ok(problem)
    }

    /// The next JVM repeats the changes that were still to be confirmed, except this one.
    fn blame_for_setback(&mut self, change: usize) {
        self.fatal_changes.push(change);
        self.next_change = self.first_unconfirmed_change;
    }

    /// Puts first a failing test that fails steadily under the guards, and returns its unchanged run.
    fn choose_subject(&mut self, jvm: &mut TrialJvm) -> Result<Result<Trial, String>, Setback> {
        let mut problems = Vec::new();
        for index in 0..self.failing.len().min(SUBJECTS_TO_TRY) {
            let test = &self.profile.tests[self.failing[index]];
            let first = jvm.run(test, None, MAX_UNCHANGED_STEPS)?;
            let problem = match first.outcome {
                TrialOutcome::Failed if test.threw(&first.thrown) => {
                    let second = jvm.run(test, None, MAX_UNCHANGED_STEPS)?;
                    self.has_steady_message = first.message_hash == second.message_hash;
                    if self.effect(&second, &first) == Effect::Same {
                        self.failing.swap(0, index);
                        return Ok(Ok(second));
                    }
                    "does not fail in the same way each time".to_owned()
                }
                TrialOutcome::Refused => "or its framework writes a file, uses a socket or starts a process".to_owned(),
                TrialOutcome::Endless => "runs too long".to_owned(),
                TrialOutcome::Failed => format!("threw {} instead when run again in the same JVM", first.thrown),
                TrialOutcome::Passed => "passed when run again in the same JVM".to_owned(),
                TrialOutcome::Missing => "did not run to its end again in the same JVM".to_owned(),
            };
            problems.push(format!("the failing test {problem}"));
        }
        match jvm.hooks {
            Hooks::Harmless => Err(Setback::TornDown),
            Hooks::WithEffects => {
                Ok(Err(format!("once its shutdown hooks had run, as they must first, {}", problems[0])))
            }
            Hooks::Absent | Hooks::Skipped => Ok(Err(problems.swap_remove(0))),
        }
    }

    fn confirm(&mut self, jvm: &mut TrialJvm, baseline: &Trial) -> Result<(), Setback> {
        let again = jvm.run(&self.profile.tests[self.failing[0]], None, MAX_UNCHANGED_STEPS)?;
        if self.effect(&again, baseline) != Effect::Same {
            return Err(Setback::Lost(
                "after changed code had run, the unchanged test no longer failed in the same way".to_owned(),
            ));
        }
        self.confirmed = self.results.len();
        self.first_unconfirmed_change = self.next_change;
        Ok(())
    }

    fn effect(&self, trial: &Trial, baseline: &Trial) -> Effect {
        let is_same_message = !self.has_steady_message || trial.message_hash == baseline.message_hash;
        match trial.outcome {
            TrialOutcome::Passed => Effect::Passed,
            TrialOutcome::Failed if baseline.test_line > 0 && trial.test_line > baseline.test_line => {
                Effect::FailedLater
            }
            TrialOutcome::Failed if trial.test_line > 0 && trial.test_line < baseline.test_line => {
                Effect::FailedEarlier
            }
            TrialOutcome::Failed if trial.place_hash == baseline.place_hash && is_same_message => Effect::Same,
            TrialOutcome::Failed => Effect::FailedDifferently,
            TrialOutcome::Refused | TrialOutcome::Endless | TrialOutcome::Missing => Effect::Stopped,
        }
    }

    fn try_change(
        &mut self,
        jvm: &mut TrialJvm,
        site: &Site,
        change: Change,
        baseline: &Trial,
    ) -> Result<Experiment, Setback> {
        let trial = jvm.run(&self.profile.tests[self.failing[0]], Some(change), step_limit(baseline))?;
        let target = &jvm.plan.targets[site.target];
        let mut experiment = Experiment {
            class: target.class.clone(),
            line: target.line,
            change: spelled(site.kind, change.action),
            visit: if baseline.visits[change.site].all == 1 { 0 } else { change.visit },
            effect: self.effect(&trial, baseline),
            other_failing: Tally::default(),
            passing: Tally::default(),
            detail: if change.exception.is_empty() { &site.detail } else { change.exception }.to_owned(),
            test: Experiment::title(&self.profile.tests[self.failing[0]].title()),
        };
        // A visit's number means nothing in another test.
        if experiment.visit == 0 && matches!(experiment.effect, Effect::Passed | Effect::FailedLater) {
            let line = self.profile.line_in(self.profile.tests[self.failing[0]].jvm, &target.class, target.line);
            let tests = &self.profile.tests;
            let runs_line = |id: &&TestId| line.is_some_and(|line| tests[**id].lines.binary_search(&line).is_ok());
            let others: Vec<_> =
                self.failing[1..].iter().filter(runs_line).take(OTHER_FAILING_TESTS).copied().collect();
            let passing: Vec<_> = self.passing.iter().filter(runs_line).take(PASSING_TESTS).copied().collect();
            let always = Change { visit: 0, ..change };
            experiment.other_failing = self.tally(jvm, &others, always)?;
            experiment.passing = self.tally(jvm, &passing, always)?;
        }
        Ok(experiment)
    }

    /// Counts only tests that reach the site, and that end under the guards as they first did.
    fn tally(&mut self, jvm: &mut TrialJvm, tests: &[TestId], change: Change) -> Result<Tally, Setback> {
        let mut tally = Tally::default();
        for &id in tests {
            let test = &self.profile.tests[id];
            let unchanged = match self.unchanged.entry(id) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(unknown) => unknown.insert(jvm.run(test, None, MAX_UNCHANGED_STEPS / 20)?),
            };
            let is_as_before =
                unchanged.outcome == if test.failed() { TrialOutcome::Failed } else { TrialOutcome::Passed };
            if is_as_before && unchanged.visits.get(change.site).is_some_and(|visits| visits.all > 0) {
                tally.run += 1;
                tally.passed += u32::from(jvm.run(test, Some(change), step_limit(unchanged))?.passed());
            }
            if tally.run - tally.passed >= 2 {
                break;
            }
        }
        Ok(tally)
    }
}

/// A test that no longer fails early goes on for longer.
fn step_limit(unchanged: &Trial) -> u64 {
    unchanged.steps * 10 + 200_000
}
