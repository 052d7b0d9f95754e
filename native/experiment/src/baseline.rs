//! The unmutated failing test in the sandbox. Unless it fails as recorded, no mutation gets a verdict.

use smartfl_evidence::Traces;
use smartfl_profile::{Profile, Test, TestId};
use smartfl_recording::Effect;
use smartfl_rerun::JvmError;
use smartfl_rerun::trial::{MAX_UNMUTATED_STEPS, Trial, TrialOutcome, known_message};

use crate::problems::{Cut, Mismatch};
use crate::site::Site;
use crate::trial_jvm::{Setback, SiteRequest, Start, TrialJvm};

/// So many failing tests are tried in the warm JVM before a costlier start is.
const SUBJECTS_TO_TRY: usize = 3;
/// A mutated test that no longer fails early goes on for longer. It may take so many times the steps, and so many more.
const STEP_FACTOR: u64 = 10;
const EXTRA_STEPS: u64 = 200_000;

pub(crate) struct Baseline {
    pub test: TestId,
    pub trial: Trial,
    pub start: Start,
    has_steady_message: bool,
}

impl Baseline {
    /// Finds a test that fails as recorded, and the cheapest start from which it does. Leaves the JVM with that start.
    pub fn find(
        jvm: &mut TrialJvm,
        profile: &Profile,
        traces: &Traces,
        failing: &[TestId],
        request: &SiteRequest,
    ) -> Result<(Baseline, Vec<Site>), Setback> {
        let mut first_mismatch = None;
        loop {
            let sites = jvm.prepare(&profile.tests[failing[0]], request).map_err(without_retry)?;
            for &test in failing.iter().take(if jvm.start == Start::Warm { SUBJECTS_TO_TRY } else { 1 }) {
                match Baseline::take(jvm, test, profile, traces).map_err(without_retry)? {
                    Ok(baseline) => return Ok((baseline, sites)),
                    Err(mismatch) => first_mismatch.get_or_insert(mismatch),
                };
            }
            let mismatch = first_mismatch.take().expect("a test was tried");
            // A fresh start would lose what an earlier test left behind.
            let needs_state = traces.order_dependent.contains(&failing[0]);
            let is_hopeless = needs_state || matches!(mismatch, Mismatch::Violation(_) | Mismatch::TooLong);
            jvm.start = match jvm.start {
                Start::Warm if is_hopeless => return Err(Setback::Final(Cut::NoBaseline(mismatch))),
                Start::Warm => Start::FreshClasses,
                Start::FreshClasses => Start::FreshJvm,
                Start::FreshJvm => return Err(Setback::Final(Cut::NoBaselineInNewJvm(mismatch))),
            };
            first_mismatch = Some(mismatch);
        }
    }

    /// Runs a test from the JVM's present start.
    pub fn take(
        jvm: &mut TrialJvm,
        id: TestId,
        profile: &Profile,
        traces: &Traces,
    ) -> Result<Result<Baseline, Mismatch>, Setback> {
        let test = &profile.tests[id];
        let trial = jvm.run(test, None, MAX_UNMUTATED_STEPS)?;
        let message = known_message(test, &traces.by_test[&id].thrown);
        if let Some(mismatch) = mismatch(&trial, test, message) {
            return Ok(Err(mismatch));
        }
        let mut baseline = Baseline { test: id, trial, start: jvm.start, has_steady_message: message.is_some() };
        if jvm.start == Start::Warm {
            // In a warm JVM each run starts from what the one before it left.
            let second = jvm.run(test, None, MAX_UNMUTATED_STEPS)?;
            baseline.has_steady_message = baseline.trial.message_hash == second.message_hash;
            if baseline.effect(&second) != Effect::Same {
                return Ok(Err(Mismatch::Unsteady));
            }
            baseline.trial = second;
        }
        Ok(Ok(baseline))
    }

    /// Runs the unmutated test again. If it fails otherwise, static state has been spoiled.
    pub fn confirm(&mut self, jvm: &mut TrialJvm, profile: &Profile) -> Result<(), Setback> {
        let again = jvm.run(&profile.tests[self.test], None, MAX_UNMUTATED_STEPS)?;
        if self.effect(&again) != Effect::Same {
            return Err(Setback::Spoiled);
        }
        self.trial = again;
        Ok(())
    }

    pub fn step_limit(&self) -> u64 {
        self.trial.steps * STEP_FACTOR + EXTRA_STEPS
    }

    pub fn effect(&self, mutated: &Trial) -> Effect {
        let Trial { test_line, place_hash, message_hash, .. } = self.trial;
        let is_same_message = !self.has_steady_message || mutated.message_hash == message_hash;
        match mutated.outcome {
            TrialOutcome::Passed => Effect::Passed,
            TrialOutcome::Failed if test_line > 0 && mutated.test_line > test_line => Effect::FailedLater,
            TrialOutcome::Failed if mutated.test_line > 0 && mutated.test_line < test_line => Effect::FailedEarlier,
            TrialOutcome::Failed if mutated.place_hash == place_hash && is_same_message => Effect::Same,
            TrialOutcome::Failed => Effect::FailedDifferently,
            TrialOutcome::Refused | TrialOutcome::Endless | TrialOutcome::Missing => Effect::Stopped,
        }
    }
}

/// The sandbox would stop the unmutated test in a new JVM too.
fn without_retry(setback: Setback) -> Setback {
    match setback {
        Setback::Lost(Cut::Jvm(JvmError::Violation(violation))) => {
            Setback::Final(Cut::NoBaseline(Mismatch::Violation(violation)))
        }
        other => other,
    }
}

fn mismatch(trial: &Trial, test: &Test, known_message: Option<i64>) -> Option<Mismatch> {
    Some(match trial.outcome {
        TrialOutcome::Failed if !test.threw(&trial.thrown) => Mismatch::OtherException(trial.thrown.clone()),
        TrialOutcome::Failed if !is_at_recorded_line(trial, test) => Mismatch::OtherLine,
        TrialOutcome::Failed if known_message.is_some_and(|it| it != trial.stored_message_hash) => {
            Mismatch::OtherMessage
        }
        TrialOutcome::Failed => return None,
        TrialOutcome::Refused => Mismatch::Violation(trial.thrown.clone()),
        TrialOutcome::Endless => Mismatch::TooLong,
        TrialOutcome::Passed => Mismatch::Passed,
        TrialOutcome::Missing => Mismatch::Incomplete,
    })
}

/// A recording keeps only the top of a deep stack, so the test's own frames may be missing from it.
fn is_at_recorded_line(trial: &Trial, test: &Test) -> bool {
    let stack = test.thrown.first().map_or(&[][..], |thrown| &thrown.stack);
    let own = || stack.iter().filter(|frame| frame.class == test.class);
    trial.test_line == 0 || own().next().is_none() || stack.iter().any(|frame| frame.line == trial.test_line)
}
