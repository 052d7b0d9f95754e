//! Notices which failures came only after other tests.

use smartfl_evidence::Traces;
use smartfl_findings::facts::{TestObservation, TestObservationKind};
use smartfl_profile::Profile;

pub fn order_of_tests(profile: &Profile, traces: &Traces) -> Vec<TestObservation> {
    let observations = traces.order_dependent.iter().map(|&test| {
        let earlier = traces.by_test[&test].after.iter().map(|&(earlier, _)| profile.tests[earlier].title());
        TestObservation {
            test: profile.failed_test(test),
            kind: TestObservationKind::NeedsEarlierTests(earlier.collect()),
        }
    });
    observations.collect()
}
