//! Traces one JVM's passing tests, going on in a new JVM where the sandbox ends one.

use smartfl_findings::GapKind;
use smartfl_profile::TestId;

use crate::batch::Batches;
use crate::command::{Command, TraceScope};
use crate::host::JvmError;

/// A passing test's trace is worth less of the disk than a failing one's.
const BYTES_PER_EVENT: usize = 4;
/// Each test that the sandbox stops costs a JVM.
const MAX_STOPS: usize = 3;

pub(crate) fn trace(batches: &mut Batches, tests: &[TestId], mut scope: TraceScope) {
    batches.announce(tests.len(), "passing");
    let (mut left, mut stops) = (tests.to_vec(), 0);
    while !left.is_empty() {
        let violation = match batches.send(Command::Passing, scope, batches.budget(BYTES_PER_EVENT), &left, &left) {
            Ok(refusal) => return batches.note_refusal(&left, &refusal),
            Err(JvmError::Restart) => None,
            Err(JvmError::Violation(violation)) => Some(violation),
            Err(problem) => return batches.note(GapKind::RerunFailed, &left, &problem.to_string()),
        };
        // The next JVM has traced no method yet.
        scope = TraceScope::AllMethods;
        batches.keep_unreproduced(&mut left, 0);
        if let Some((violation, class)) = violation.zip(class_at_work(batches, &left)) {
            stops += 1;
            let is_lost = |id: &mut TestId| stops == MAX_STOPS || batches.profile.tests[*id].class == class;
            let lost = Vec::from_iter(left.extract_if(.., is_lost));
            let message = format!(
                "Some passing tests were not traced, {}: the sandbox stopped their rerun when it {violation}.",
                batches.names(&lost)
            );
            batches.add_note(GapKind::PassingTestsStopped, &message);
        }
    }
}

/// The class of the test that was running when the last JVM ended, or else of the one whose set-up came next.
fn class_at_work(batches: &Batches, left: &[TestId]) -> Option<String> {
    let tests = &batches.profile.tests;
    let journal = batches.folder().reruns().last().and_then(|rerun| rerun.journal().ok());
    let running = journal.as_ref().and_then(|journal| journal.tests.last()).filter(|record| record.ending.is_none());
    let running = running.and_then(|record| left.iter().find(|&&id| tests[id].is(record)));
    running.or(left.iter().min()).map(|&id| tests[id].class.clone())
}
