//! Runs a failing test with no mutation, in a JVM whose classes differ from the recorded ones.

use std::time::Duration;

use smartfl_profile::Test;
use smartfl_recording::Thrown;
use strum::Display;

use crate::command::Command;
use crate::host::JvmError;
use crate::runner::Sender;
use crate::trial::{GRACE, MAX_UNMUTATED_STEPS, Request, SET_UP_TIMEOUT, Trial, TrialOutcome, known_message};

/// It prints as the rest of a clause that begins with "the test".
#[derive(Clone, Debug, PartialEq, Eq, Display)]
pub enum TestEnd {
    #[strum(to_string = "passed")]
    Passed,
    #[strum(to_string = "failed as recorded")]
    AsRecorded,
    #[strum(to_string = "failed in another way")]
    FailedOtherwise,
    #[strum(to_string = "ran too long")]
    TooLong,
    #[strum(to_string = "did not run to its end")]
    Incomplete,
    /// Holds what the test was about to do.
    #[strum(to_string = "{0}, where the sandbox stopped it")]
    Violation(String),
    #[strum(to_string = "did not end ({0})")]
    JvmLost(JvmError),
    /// An earlier test cost it its JVM.
    #[strum(to_string = "did not start, as its JVM was lost ({0})")]
    NotStarted(JvmError),
}

/// To be called before a JVM's first run.
pub fn prepare(send: &mut Sender) -> Result<(), JvmError> {
    send(&Command::Prepare.with(["branch", "false", ""].map(str::to_owned)), SET_UP_TIMEOUT).map(drop)
}

/// `traced` is what the test threw in its traced rerun. After an error the JVM is gone.
pub fn run(send: &mut Sender, test: &Test, traced: &[Thrown], timeout: Duration) -> Result<TestEnd, JvmError> {
    let request = Request { test, mutation: None, has_fresh_classes: false, max_steps: MAX_UNMUTATED_STEPS, timeout };
    let trial = Trial::parse(&send(&request.words(Command::Try), timeout + GRACE)?).ok_or(JvmError::Garbled)?;
    let message = known_message(test, traced);
    Ok(match trial.outcome {
        TrialOutcome::Passed => TestEnd::Passed,
        TrialOutcome::Failed
            if test.threw(&trial.thrown) && message.is_none_or(|it| it == trial.stored_message_hash) =>
        {
            TestEnd::AsRecorded
        }
        TrialOutcome::Failed => {
            log::debug!("{} threw {}, and not as recorded.", test.title(), trial.thrown);
            TestEnd::FailedOtherwise
        }
        TrialOutcome::Endless if test.hangs() => TestEnd::AsRecorded,
        TrialOutcome::Endless => TestEnd::TooLong,
        TrialOutcome::Missing => TestEnd::Incomplete,
        TrialOutcome::Refused => TestEnd::Violation(trial.thrown),
    })
}
