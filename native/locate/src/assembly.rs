//! Puts what the stages returned together as findings.

use smartfl_changes::Changes;
use smartfl_evidence::Traces;
use smartfl_explain::place_of_failure;
use smartfl_findings::{Failure, Findings, Gap, Group, Seconds, Status, Suspect, TestCounts, index_by_place};
use smartfl_model::spectra;
use smartfl_profile::{Profile, Summary, Test, TestId};

use crate::options::Options;

const SUSPECTS_PER_FAILURE: usize = 5;

/// What the stages of one model came to.
#[derive(Default)]
pub(crate) struct Analysis {
    pub suspects: Vec<Suspect>,
    pub groups: Vec<Group>,
    pub remarks: Vec<String>,
    pub traces: Traces,
    pub traced_tests: Vec<String>,
    pub gaps: Vec<Gap>,
    pub seconds: Seconds,
}

impl Analysis {
    pub fn with_gaps(mut self, gaps: impl IntoIterator<Item = Gap>) -> Analysis {
        self.gaps.extend(gaps);
        self
    }
}

pub(crate) fn unranked(status: Status, summary: Summary, options: &Options) -> Findings {
    Findings {
        status,
        model: options.model.name().to_owned(),
        tests: TestCounts { passed: summary.passed, failed: summary.failures.len(), traced: 0 },
        failures: summary.failures,
        gaps: Gap::sorted(summary.gaps),
        seconds: Seconds { tests: summary.seconds, ..Seconds::default() },
        ..Findings::default()
    }
}

pub(crate) fn ranked(
    analysis: Analysis,
    summary: Summary,
    profile: &Profile,
    changes: &Changes,
    options: &Options,
) -> Findings {
    let Analysis { mut suspects, groups, remarks, traces, traced_tests, gaps, seconds } = analysis;
    for suspect in &mut suspects {
        suspect.is_changed = changes.touch(&suspect.file, suspect.line);
    }
    Findings {
        status: if suspects.is_empty() { Status::Error(profile.why_no_line_ran()) } else { Status::Ranked },
        model: options.model.name().to_owned(),
        tests: TestCounts { passed: summary.passed, failed: summary.failures.len(), traced: traced_tests.len() },
        failures: with_their_suspects(summary.failures, &suspects, profile, &traces),
        spectra: options.wants_spectra.then(|| spectra(profile, options.model, &suspects)),
        gaps: Gap::sorted([summary.gaps, gaps].concat()),
        seconds: Seconds { tests: summary.seconds, ..seconds },
        suspects,
        groups,
        remarks,
        traced_tests,
    }
}

fn with_their_suspects(
    failures: Vec<Failure>,
    suspects: &[Suspect],
    profile: &Profile,
    traces: &Traces,
) -> Vec<Failure> {
    let index_of = index_by_place(suspects);
    let complete = |(failure, (id, test)): (Failure, (TestId, &Test))| {
        let places = test.lines.iter().map(|&line| profile.lines.key(line));
        let mut suspects: Vec<usize> = places.filter_map(|place| index_of.get(&place).copied()).collect();
        suspects.sort_unstable();
        suspects.truncate(SUSPECTS_PER_FAILURE);
        Failure {
            suspects,
            reproduced: traces.by_test.contains_key(&id),
            place: place_of_failure(test, traces),
            ..failure
        }
    };
    failures.into_iter().zip(profile.failing()).map(complete).collect()
}
