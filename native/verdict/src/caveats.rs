//! What the reader must know before any suspect: what the analysis had to do without, and doubts about the tests.

use smartfl_findings::facts::{NoStatement, TestObservation, TestObservationKind};
use smartfl_findings::names::without_package;
use smartfl_findings::prose::{count, listed, plain, some_of};
use smartfl_findings::{Gap, GapKind};

use crate::Facts;

const MOST_GAPS: usize = 3;
const MOST_REMARKS: usize = 3;

/// The gaps that cost a trace, experiments or whole tests. Causes come before their consequences.
const GRAVE_GAPS: [GapKind; 14] = [
    GapKind::ShardMissing,
    GapKind::NoLaunchRecord,
    GapKind::RerunStopped,
    GapKind::RerunRefused,
    GapKind::RerunBarred,
    GapKind::RerunFailed,
    GapKind::RerunUnreadable,
    GapKind::ClassesChanged,
    GapKind::NotReproduced,
    GapKind::TimeLimit,
    GapKind::FailingTestsLeftOut,
    GapKind::NotTraced,
    GapKind::ExperimentsCut,
    GapKind::NoExperiments,
];

pub(crate) struct Caveats {
    pub leading: Vec<String>,
    pub remarks: Vec<String>,
    pub gap_note: Option<String>,
}

pub(crate) fn of(facts: &Facts) -> Caveats {
    let remarks = remarks(&facts.observations);
    let no_statement = facts.no_statement.map(no_statement);
    if facts.unranked.is_some() {
        return Caveats { leading: Vec::from_iter(no_statement), remarks, gap_note: None };
    }
    let grave = grave_gaps(facts);
    let others = facts.gaps.len() - grave.len();
    let noun = if grave.is_empty() { "gap" } else { "more gap" };
    let gaps = grave.into_iter().map(|gap| plain(&gap.message));
    Caveats {
        leading: gaps.chain(remarks.iter().take(MOST_REMARKS).cloned()).chain(no_statement).collect(),
        remarks,
        gap_note: (others > 0).then(|| format!("The analysis has {}", count(others, noun))),
    }
}

pub(crate) fn has_stopped_test(facts: &Facts) -> bool {
    facts.gaps.iter().any(|gap| gap.kind == GapKind::RerunStopped)
}

/// One of each kind, so that many of one do not crowd out the rest.
fn grave_gaps(facts: &Facts) -> Vec<&Gap> {
    // These would only repeat that a stopped test was not run.
    let repeats =
        |kind: &GapKind| has_stopped_test(facts) && matches!(kind, GapKind::NotTraced | GapKind::NoExperiments);
    let kinds = GRAVE_GAPS.iter().filter(|kind| !repeats(kind));
    kinds.filter_map(|kind| facts.gaps.iter().find(|gap| gap.kind == *kind)).take(MOST_GAPS).collect()
}

pub(crate) fn no_statement(why: NoStatement) -> String {
    let unexplained = |reason| format!("No statement explains the failure: {reason}.");
    match why {
        NoStatement::EditElsewhere => {
            "That edit is to no statement that the failing tests ran, so no line was experimented on.".to_owned()
        }
        NoStatement::NamedElsewhere => {
            unexplained("it arose outside the main code, and names something that is no statement")
        }
        NoStatement::NoPath => unexplained("the traces show no path from the main code to it"),
    }
}

fn remarks(observations: &[TestObservation]) -> Vec<String> {
    let mut remarks = Vec::new();
    for TestObservation { test, kind } in observations {
        if let TestObservationKind::NeedsEarlierTests(earlier) = kind
            && !earlier.is_empty()
        {
            let earlier = Vec::from_iter(earlier.iter().map(|title| plain(without_package(title))));
            remarks.push(format!(
                "The failure of {} did not recur alone, but did after {}, so look at the state that is left from there.",
                plain(test.short_title()),
                listed(&earlier)
            ));
        }
    }
    let tests_with = |kind: TestObservationKind| {
        let tests = observations.iter().filter(|observation| observation.kind == kind);
        Some(some_of(tests.map(|observation| plain(observation.test.short_title())))).filter(|tests| !tests.is_empty())
    };
    if let Some(tests) = tests_with(TestObservationKind::NeedsEarlierTests(Vec::new())) {
        remarks
            .push(format!("The failure of {tests} did not recur alone, but did after the tests that ran before it."));
    }
    if let Some(tests) = tests_with(TestObservationKind::SelfContained) {
        remarks.push(format!(
            "The failure of {tests} depends on no main code that ran, only on what the test computed, \
             so the test may be what is wrong."
        ));
    }
    if let Some(tests) = tests_with(TestObservationKind::NoPath) {
        remarks.push(format!(
            "The trace shows no path from main code to the failure of {tests}. A framework may hide one."
        ));
    }
    remarks
}
