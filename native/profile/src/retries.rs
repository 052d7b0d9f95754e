//! A build may run a failing test again, and then goes by the last attempt.

use rustc_hash::{FxHashMap, FxHashSet};
use smartfl_findings::prose::some_of;
use smartfl_findings::{Gap, GapKind};
use smartfl_recording::Outcome;

use crate::profile::{Jvm, TestId};
use crate::test::Test;

const JUNIT_PLATFORM: u32 = 0;

/// Keeps the first of several failed attempts, or the one that passed.
pub(crate) fn settle(tests: &mut Vec<Test>, jvms: &[Jvm]) -> Option<Gap> {
    let launch = |test: &Test| jvms[test.jvm].launch.key.as_str();
    // Only on the Platform is a row of data sure to have a name of its own.
    let is_unique = |test: &Test| test.framework == JUNIT_PLATFORM || !test.selector.contains('[');
    let mut attempts: FxHashMap<(&str, u32, &str), Vec<TestId>> = FxHashMap::default();
    for (id, test) in tests.iter().enumerate().filter(|(_, test)| !launch(test).is_empty() && is_unique(test)) {
        attempts.entry((launch(test), test.framework, &test.selector)).or_default().push(id);
    }
    attempts.retain(|&(.., selector), ids| ids.len() > 1 && !selector.is_empty());

    // Where tests that passed run again too, the build is repeating them under other conditions. A retry may take
    // along the other rows of a method, though.
    let is_repetition = |ids: &[TestId]| tests[ids[0]].outcome == Outcome::Passed && !tests[ids[0]].name.ends_with(']');
    let repeating: FxHashSet<&str> =
        attempts.iter().filter(|(_, ids)| is_repetition(ids)).map(|(&(launch, ..), _)| launch).collect();

    let (mut dropped, mut flaky) = (FxHashSet::default(), Vec::new());
    for (_, ids) in attempts.iter().filter(|((launch, ..), _)| !repeating.contains(launch)) {
        let failed = ids.iter().copied().filter(|&id| tests[id].failed());
        if tests[ids[0]].failed() && tests[ids[ids.len() - 1]].outcome == Outcome::Passed {
            flaky.push(tests[ids[0]].title());
            dropped.extend(failed);
        } else {
            dropped.extend(failed.skip(1));
        }
    }
    let mut ids = 0..;
    tests.retain(|_| ids.next().is_some_and(|id| !dropped.contains(&id)));
    flaky.sort_unstable();
    let message = |names| format!("{names} failed and then passed when the build tried again, so it counts as passed.");
    (!flaky.is_empty()).then(|| Gap::new(GapKind::FlakyTest, message(some_of(flaky))))
}
