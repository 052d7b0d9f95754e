//! The protocol of a trial: one run of a test in the sandbox, with at most one mutation.

use std::time::Duration;

use smartfl_profile::Test;
use smartfl_recording::{Thrown, Visits};
use strum::{EnumString, VariantNames};

use crate::command::Command;

pub const MAX_UNMUTATED_STEPS: u64 = 200_000_000;
/// How long a JVM gets for a command that runs no trial.
pub const SET_UP_TIMEOUT: Duration = Duration::from_secs(30);
/// The agent interrupts a test that is out of time. If it has not answered this much later, its JVM is given up.
pub const GRACE: Duration = Duration::from_secs(2);

pub struct Request<'a> {
    pub test: &'a Test,
    /// The action, site, visit, exception and condition.
    pub mutation: Option<[String; 5]>,
    pub has_fresh_classes: bool,
    pub max_steps: u64,
    /// A backstop for time spent in library code, where no steps are counted.
    pub timeout: Duration,
}

impl Request<'_> {
    pub fn words(self, command: Command) -> Vec<String> {
        let Request { test, mutation, has_fresh_classes, max_steps, timeout } = self;
        let limits = [has_fresh_classes.to_string(), max_steps.to_string(), timeout.as_millis().to_string()];
        let mutation = mutation.unwrap_or_else(|| ["NONE", "0", "0", "", ""].map(str::to_owned));
        command.with(test.words().into_iter().chain(limits).chain(mutation))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, VariantNames)]
#[strum(serialize_all = "lowercase")]
pub enum TrialOutcome {
    Passed,
    Failed,
    /// The sandbox stopped the test.
    Refused,
    /// The test passed its limit on steps, or waited too long.
    Endless,
    /// The framework did not run the test to its end.
    Missing,
}

#[derive(Clone)]
pub struct Trial {
    pub outcome: TrialOutcome,
    pub steps: u64,
    /// The line of the test method at which it failed, or 0.
    pub test_line: u32,
    pub place_hash: i64,
    pub message_hash: i64,
    /// The hash of the message as a recording would hold it.
    pub stored_message_hash: i64,
    /// The class of the failure, or what the sandbox refused, such as "connected to localhost:5432".
    pub thrown: String,
    /// Without a mutation there is one entry for each site. With one, there is only that of its site.
    pub visits: Vec<Visits>,
}

impl Trial {
    pub fn passed(&self) -> bool {
        self.outcome == TrialOutcome::Passed
    }

    pub fn parse(answer: &str) -> Option<Trial> {
        let mut words = answer.split(' ');
        let outcome = words.next()?.parse().ok()?;
        let mut number = || words.next()?.parse::<i64>().ok();
        let (steps, test_line, place_hash, message_hash) = (number()? as u64, number()? as u32, number()?, number()?);
        let stored_message_hash = number()?;
        let thrown = words.next()?.replace('\t', " ");
        let visits = words.map(Visits::parse).collect();
        Some(Trial { outcome, steps, test_line, place_hash, message_hash, stored_message_hash, thrown, visits })
    }
}

/// Returns Java's hash of the message that a trial of the unmutated test must repeat, if there is such a message.
/// Where the first run and the traced one disagree on it, it holds something like a time or a temporary file's name.
pub fn known_message(test: &Test, traced: &[Thrown]) -> Option<i64> {
    let message = &test.thrown.first()?.message;
    if *message != traced.first()?.message || names_null_expression(message) || may_be_garbled(message) {
        return None;
    }
    let hash = message.encode_utf16().fold(0i32, |hash, unit| hash.wrapping_mul(31).wrapping_add(i32::from(unit)));
    Some(hash.into())
}

/// Since Java 14 the JVM describes the expression that was null by its bytecode, which mutation sites alter.
fn names_null_expression(message: &str) -> bool {
    message.contains(" because ") && message.contains(" is null")
}

/// A recording is in UTF-8, where Java writes `?` for half of a surrogate pair.
fn may_be_garbled(message: &str) -> bool {
    message.contains(['?', char::REPLACEMENT_CHARACTER])
}
