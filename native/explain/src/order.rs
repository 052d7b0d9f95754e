//! Says which failures came only after other tests.

use smartfl_evidence::Traces;
use smartfl_findings::prose::{plain, some_of};
use smartfl_profile::{Profile, TestId};

use crate::phrases::{listed, short_title};

pub fn order_of_tests(profile: &Profile, traces: &Traces) -> Vec<String> {
    let title = |test: TestId| plain(&short_title(&profile.tests[test]));
    let (mut remarks, mut unnamed) = (Vec::new(), Vec::new());
    for &test in &traces.order_dependent {
        match &Vec::from_iter(traces.by_test[&test].after.iter().map(|&(earlier, _)| title(earlier)))[..] {
            [] => unnamed.push(title(test)),
            earlier => remarks.push(format!(
                "The failure of {} did not recur alone, but did after {}, so look at the state that is left from there.",
                title(test),
                listed(earlier)
            )),
        }
    }
    if !unnamed.is_empty() {
        let tests = some_of(unnamed);
        remarks
            .push(format!("The failure of {tests} did not recur alone, but did after the tests that ran before it."));
    }
    remarks
}
