//! Runs a failing test with no mutation, in a JVM whose classes differ from the recorded ones.

use std::time::Duration;

use smartfl_profile::Test;
use smartfl_recording::Thrown;

use crate::command::Command;
use crate::runner::Sender;
use crate::trial::{GARBLED, GRACE, MAX_UNMUTATED_STEPS, Request, SET_UP_TIMEOUT, Trial, TrialOutcome, known_message};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    Passed,
    AsRecorded,
    FailedOtherwise,
    /// With what it did, as a verb and the rest of a clause.
    Stopped(String),
    /// The sandbox stopped it. Says what it was about to do, in the same form.
    Reached(String),
}

/// To be called before a JVM's first run.
pub fn prepare(send: &mut Sender) -> Result<(), String> {
    send(&Command::Prepare.with(["branch", "false", ""].map(str::to_owned)), SET_UP_TIMEOUT).map(drop)
}

/// `traced` is what the test threw in its traced rerun. After an error the JVM is gone.
pub fn run(send: &mut Sender, test: &Test, traced: &[Thrown], timeout: Duration) -> Result<Ending, String> {
    let request = Request { test, mutation: None, has_fresh_classes: false, max_steps: MAX_UNMUTATED_STEPS, timeout };
    let trial = Trial::parse(&send(&request.words(Command::Try), timeout + GRACE)?).ok_or(GARBLED)?;
    let message = known_message(test, traced);
    Ok(match trial.outcome {
        TrialOutcome::Passed => Ending::Passed,
        TrialOutcome::Failed
            if test.threw(&trial.thrown) && message.is_none_or(|it| it == trial.stored_message_hash) =>
        {
            Ending::AsRecorded
        }
        TrialOutcome::Failed => {
            log::debug!("{} threw {}, and not as recorded.", test.title(), trial.thrown);
            Ending::FailedOtherwise
        }
        TrialOutcome::Endless if test.never_ends() => Ending::AsRecorded,
        TrialOutcome::Endless => Ending::Stopped("ran too long".to_owned()),
        TrialOutcome::Missing => Ending::Stopped("did not run to its end".to_owned()),
        TrialOutcome::Refused => Ending::Reached(trial.thrown),
    })
}
