//! Finds the earlier test that a failure needs, by halving, and traces the two together.

use std::time::Duration;

use smartfl_findings::GapKind;
use smartfl_profile::TestId;
use smartfl_profile::selection::MAX_NAMED_EARLIER_TESTS;

use crate::batch::Batches;

/// `batch` is ascending, and the test has failed in it. Stops halving when only `reserve` is left.
pub(crate) fn narrow_down(batches: &mut Batches, batch: &[TestId], test: TestId, reserve: Duration) {
    batches.runner.host.step("finding the earlier test that the failure needs");
    let mut needed = &batch[..batch.partition_point(|&id| id < test)];
    let mut is_in_that_state = true;
    while needed.len() > 1 {
        if batches.runner.time_left() <= reserve || batches.runner.is_over() {
            note_time_limit(batches, &[test]);
            break;
        }
        let (first, second) = needed.split_at(needed.len() / 2);
        let half = [second, first].into_iter().find(|half| batches.fails_after(half, test, &[]));
        is_in_that_state = half.is_some();
        let Some(half) = half else { break };
        needed = half;
    }
    if batches.runner.is_over() || needed.is_empty() {
        return;
    }
    if needed.len() <= MAX_NAMED_EARLIER_TESTS {
        batches.fails_after(needed, test, &[needed, &[test]].concat());
    } else if !is_in_that_state {
        // The experiments need a JVM in which the test fails.
        batches.fails_after(needed, test, &[]);
    }
}

pub(crate) fn note_time_limit(batches: &Batches, tests: &[TestId]) {
    let names = batches.names(tests);
    let message =
        format!("The time limit ended the search for an earlier test that {names} may need. Raise timeLimit.");
    batches.add_note(GapKind::TimeLimit, &message);
}
