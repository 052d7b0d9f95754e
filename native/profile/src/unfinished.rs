//! Decides which of the tests that were running when their JVM ended are to blame for that.

use rustc_hash::FxHashMap;
use smartfl_findings::prose::some_of;
use smartfl_findings::{Gap, GapKind};
use smartfl_recording::{Cause, Outcome, Thrown};

use crate::profile::{Jvm, TestId};
use crate::test::Test;

/// A build that stops at its first failure kills tests that were doing well. One that had run this long was not.
const STUCK_NANOS: u64 = 5_000_000_000;

/// For a test whose JVM was gone before the agent could say more.
pub(crate) fn unseen_failure() -> Thrown {
    Thrown {
        class: "Unfinished".to_owned(),
        message: "its JVM crashed or was killed".to_owned(),
        stack: Vec::new(),
        is_assertion: None,
    }
}

/// Unfinished tests come in as failures, and the bystanders leave as skipped.
pub(crate) fn judge(tests: &mut [Test], jvms: &[Jvm]) -> Vec<Gap> {
    let has_failure = tests.iter().any(|test| test.failed() && test.cause != Cause::Stuck);
    let unfinished: Vec<TestId> = (0..tests.len()).filter(|&id| tests[id].is_unfinished()).collect();

    // The one that exited, or else the one that had run longest.
    let mut culprit_by_jvm: FxHashMap<usize, TestId> = FxHashMap::default();
    for &id in unfinished.iter().filter(|&&id| tests[id].failed()) {
        let test = &tests[id];
        if test.cause == Cause::JvmExit {
            culprit_by_jvm.insert(test.jvm, id);
        } else if !jvms[test.jvm].is_cut && (!has_failure || test.nanos >= STUCK_NANOS) {
            culprit_by_jvm.entry(test.jvm).or_insert(id);
        }
    }
    let (culprits, bystanders): (Vec<TestId>, Vec<TestId>) =
        unfinished.into_iter().partition(|id| culprit_by_jvm.get(&tests[*id].jvm) == Some(id));
    for &id in &bystanders {
        tests[id].outcome = Outcome::Skipped;
    }

    let verdicts = [(culprits, "a failure. Any tests after it did not run"), (bystanders, "neither pass nor fail")];
    let gap = |(ids, verdict): (Vec<TestId>, &str)| {
        let names = some_of(ids.iter().map(|&id| tests[id].title()));
        Gap::new(GapKind::TestUnfinished, format!("The JVM ended during {names}, which counts as {verdict}."))
    };
    verdicts.into_iter().filter(|(ids, _)| !ids.is_empty()).map(gap).collect()
}
