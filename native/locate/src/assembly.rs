//! Puts what the stages returned together as findings.

use smartfl_evidence::Traces;
use smartfl_explain::place_of_failure;
use smartfl_findings::{
    Clue, ClueKind, Edit, Failure, Findings, Fix, Gap, GapKind, Group, Model, Seconds, Status, Suspect, TestCounts,
    index_by_place,
};
use smartfl_model::spectra;
use smartfl_mutation::{Case, Patched};
use smartfl_profile::{Profile, Summary, Test, TestId};

use crate::checkout::Account;
use crate::options::Options;

const SUSPECTS_PER_FAILURE: usize = 5;

/// What the stages of one model came to.
#[derive(Default)]
pub(crate) struct Analysis {
    pub suspects: Vec<Suspect>,
    pub groups: Vec<Group>,
    pub fixes: Vec<Fix>,
    pub remarks: Vec<String>,
    pub account: Account,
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

pub(crate) fn ranked(analysis: Analysis, summary: Summary, profile: &Profile, options: &Options) -> Findings {
    let Analysis { suspects, groups, fixes, remarks, account, traces, traced_tests, gaps, seconds } = analysis;
    let (unpatched, gaps): (Vec<Gap>, Vec<Gap>) =
        [summary.gaps, gaps].concat().into_iter().partition(|gap| gap.kind == GapKind::NoPatch);
    let unpatched = unpatched.into_iter().filter(|_| options.model == Model::Default && options.experiments > 0);
    let clues = without_edited_text(account.clues, &account.edits);
    Findings {
        unpatched: Gap::sorted(unpatched.collect()).into_iter().map(|gap| gap.message).collect(),
        status: if suspects.is_empty() { Status::Error(profile.why_no_line_ran()) } else { Status::Ranked },
        model: options.model.name().to_owned(),
        tests: TestCounts { passed: summary.passed, failed: summary.failures.len(), traced: traced_tests.len() },
        failures: with_their_suspects(summary.failures, &suspects, profile, &traces),
        spectra: options.wants_spectra.then(|| spectra(profile, options.model, &suspects)),
        gaps: Gap::sorted(gaps),
        seconds: Seconds { tests: summary.seconds, ..seconds },
        suspects,
        groups,
        fixes,
        remarks,
        traced_tests,
        since: account.since,
        edits: account.edits,
        edit_verdicts: account.verdicts,
        clues,
        beyond_statements: account.beyond_statements,
        ..Findings::default()
    }
}

/// A clue must not show a line of a resource whose edit does not show it.
fn without_edited_text(mut clues: Vec<Clue>, edits: &[Edit]) -> Vec<Clue> {
    for clue in clues.iter_mut().filter(|clue| clue.kind == ClueKind::Resource) {
        if edits.iter().any(|edit| edit.path == clue.path && (edit.line..=edit.end_line).contains(&clue.line)) {
            clue.code.clear();
        }
    }
    clues
}

pub(crate) fn fixes(cases: &[Case], suspects: &[Suspect], profile: &Profile) -> Vec<Fix> {
    let fix = |Patched { line, patch }: &Patched| {
        Some(Fix {
            suspect: suspects.iter().position(|suspect| suspect.key() == profile.lines.key(*line))?,
            path: patch.path.clone(),
            patch: patch.text.clone(),
            bytes: patch.bytes.clone(),
            mended: patch.mended as usize,
            kept: patch.kept as usize,
            not_tried: patch.not_tried as usize,
        })
    };
    let mut fixes: Vec<Fix> = cases.iter().flat_map(|case| &case.patches).filter_map(fix).collect();
    fixes.sort_by_key(|fix| fix.suspect);
    fixes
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
