//! The unchanged failing test in the sandbox. Unless it fails as recorded, no change gets a verdict.

use smartfl_evidence::Traces;
use smartfl_profile::{Profile, Test, TestId};
use smartfl_recording::Effect;
use smartfl_rerun::trial::{MAX_UNMUTATED_STEPS, Trial, TrialOutcome, known_message};

use crate::site::Site;
use crate::trial_jvm::{Offer, Setback, Start, TrialJvm};

const SUBJECTS_TO_TRY: usize = 3;

pub(crate) struct Baseline {
    pub test: TestId,
    pub trial: Trial,
    has_steady_message: bool,
}

/// Why a test cannot serve, as it was started.
pub(crate) struct Problem {
    outcome: TrialOutcome,
    /// A clause about "the failing test".
    pub text: String,
}

impl Baseline {
    /// Finds a test that fails as recorded, and the cheapest start from which it does. Leaves the JVM with that start.
    pub fn find(
        jvm: &mut TrialJvm,
        profile: &Profile,
        traces: &Traces,
        failing: &[TestId],
        offer: &Offer,
    ) -> Result<(Baseline, Vec<Site>), Setback> {
        let mut first_problem = None;
        loop {
            let sites = jvm.prepare(&profile.tests[failing[0]], offer).map_err(Setback::of_baseline)?;
            let mut problems = Vec::new();
            for &test in failing.iter().take(if jvm.start == Start::Warm { SUBJECTS_TO_TRY } else { 1 }) {
                match Baseline::take(jvm, test, profile, traces).map_err(Setback::of_baseline)? {
                    Ok(baseline) => return Ok((baseline, sites)),
                    Err(problem) => problems.push(problem),
                }
            }
            let Problem { outcome, text } = problems.swap_remove(0);
            let text = first_problem.get_or_insert(format!("the failing test {text}"));
            // What an earlier test left behind would be gone.
            let needs_state = traces.order_dependent.contains(&failing[0]);
            let is_hopeless = matches!(outcome, TrialOutcome::Refused | TrialOutcome::Endless) || needs_state;
            jvm.start = match jvm.start {
                Start::Warm if is_hopeless => return Err(Setback::NoBaseline(text.clone())),
                Start::Warm => Start::FreshClasses,
                Start::FreshClasses => Start::FreshJvm,
                Start::FreshJvm => return Err(Setback::NoBaseline(format!("{text}, and a new JVM did no better"))),
            };
        }
    }

    pub fn take(
        jvm: &mut TrialJvm,
        id: TestId,
        profile: &Profile,
        traces: &Traces,
    ) -> Result<Result<Baseline, Problem>, Setback> {
        let test = &profile.tests[id];
        let trial = jvm.run(test, None, MAX_UNMUTATED_STEPS)?;
        let outcome = trial.outcome;
        let known_message = known_message(test, &traces.by_test[&id].thrown);
        let text = match outcome {
            TrialOutcome::Failed if !test.threw(&trial.thrown) => {
                format!("threw {} instead when run again in the same JVM", trial.thrown)
            }
            TrialOutcome::Failed if !is_at_recorded_line(&trial, test) => {
                "failed at another line when run again in the same JVM".to_owned()
            }
            TrialOutcome::Failed if known_message.is_some_and(|known| known != trial.stored_message_hash) => {
                "failed with another message when run again in the same JVM".to_owned()
            }
            TrialOutcome::Failed if jvm.start != Start::Warm => {
                return Ok(Ok(Baseline { test: id, trial, has_steady_message: known_message.is_some() }));
            }
            TrialOutcome::Failed => {
                let second = jvm.run(test, None, MAX_UNMUTATED_STEPS)?;
                let first = Baseline { test: id, has_steady_message: trial.message_hash == second.message_hash, trial };
                if first.effect(&second) == Effect::Same {
                    return Ok(Ok(Baseline { trial: second, ..first }));
                }
                "does not fail in the same way each time".to_owned()
            }
            TrialOutcome::Refused => stopped(&trial.thrown),
            TrialOutcome::Endless => "runs too long".to_owned(),
            TrialOutcome::Passed => "passed when run again in the same JVM".to_owned(),
            TrialOutcome::Missing => "did not run to its end again in the same JVM".to_owned(),
        };
        Ok(Err(Problem { outcome, text }))
    }

    /// Runs the unchanged test again. If it fails otherwise, static state has been spoiled.
    pub fn confirm(&mut self, jvm: &mut TrialJvm, profile: &Profile) -> Result<(), Setback> {
        let again = jvm.run(&profile.tests[self.test], None, MAX_UNMUTATED_STEPS)?;
        if self.effect(&again) != Effect::Same {
            return Err(Setback::Spoiled);
        }
        self.trial = again;
        Ok(())
    }

    /// A test that no longer fails early goes on for longer.
    pub fn step_limit(&self) -> u64 {
        self.trial.steps * 10 + 200_000
    }

    pub fn effect(&self, changed: &Trial) -> Effect {
        let Trial { test_line, place_hash, message_hash, .. } = self.trial;
        let is_same_message = !self.has_steady_message || changed.message_hash == message_hash;
        match changed.outcome {
            TrialOutcome::Passed => Effect::Passed,
            TrialOutcome::Failed if test_line > 0 && changed.test_line > test_line => Effect::FailedLater,
            TrialOutcome::Failed if changed.test_line > 0 && changed.test_line < test_line => Effect::FailedEarlier,
            TrialOutcome::Failed if changed.place_hash == place_hash && is_same_message => Effect::Same,
            TrialOutcome::Failed => Effect::FailedDifferently,
            TrialOutcome::Refused | TrialOutcome::Endless | TrialOutcome::Missing => Effect::Stopped,
        }
    }
}

/// What the failing test does that leaves it without experiments.
pub(crate) fn stopped(deed: &str) -> String {
    format!("{deed}, and mutated code never runs outside the sandbox")
}

/// A recording keeps only the top of a deep stack.
fn is_at_recorded_line(trial: &Trial, test: &Test) -> bool {
    let stack = test.thrown.first().map_or(&[][..], |thrown| &thrown.stack);
    let own = || stack.iter().filter(|frame| frame.class == test.class);
    trial.test_line == 0 || own().next().is_none() || stack.iter().any(|frame| frame.line == trial.test_line)
}
