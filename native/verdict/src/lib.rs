//! Turns the stages' facts into findings. Only this crate decides what leads, how sure that is, and how it is worded.
//! Internal to smartfl.

mod causes;
mod caveats;
mod edits;
mod patches;
mod ranking;
mod sources;

use std::collections::HashSet;

use smartfl_findings::facts::{NoStatement, Reverts, TestObservation, Unranked};
use smartfl_findings::prose::count;
use smartfl_findings::{
    Clue, FORMAT, Failure, Findings, Fix, Gap, Group, Method, Outcome, ReadingOptions, Seconds, Spectra, Suspect, Tests,
};
use smartfl_source::SourceTree;

/// What the stages returned. Where a field is also one of [`Findings`], it is described there.
#[derive(Clone, Debug, Default)]
pub struct Facts {
    /// Why there are no suspects.
    pub unranked: Option<Unranked>,
    pub model: String,
    pub options: Option<ReadingOptions>,
    pub project_root: String,
    pub top: usize,
    pub suspects: Vec<Suspect>,
    pub failures: Vec<Failure>,
    pub groups: Vec<Group>,
    pub reverts: Reverts,
    pub clues: Vec<Clue>,
    pub no_statement: Option<NoStatement>,
    pub observations: Vec<TestObservation>,
    pub fixes: Vec<Fix>,
    pub unpatched: Vec<String>,
    pub tests: Tests,
    pub gaps: Vec<Gap>,
    pub seconds: Seconds,
    pub spectra: Option<Spectra>,
}

pub fn decide(mut facts: Facts, tree: &SourceTree) -> Findings {
    (1..).zip(&mut facts.suspects).for_each(|(rank, suspect)| suspect.rank = rank);
    sources::find_paths(&mut facts, tree);
    facts.clues = edits::clues_without_edited_text(facts.clues, &facts.reverts);
    facts.gaps.sort_by(|a, b| (a.kind.as_ref(), &a.message).cmp(&(b.kind.as_ref(), &b.message)));
    facts.gaps.dedup();

    let (status, message) = outcome(&facts);
    let (mut verdicts, edit_verdicts) = edits::verdicts(&facts.reverts);
    let judgement = ranking::judge(&facts, &verdicts);
    causes::add_verdicts(&mut verdicts, &facts, judgement.as_ref(), message.as_deref());
    let caveats = caveats::of(&facts);
    let ranking = judgement.as_ref().map(|judgement| judgement.ranking(&facts));
    for &rank in ranking.iter().flat_map(|ranking| &ranking.shown) {
        let suspect = &mut facts.suspects[rank - 1];
        suspect.score_text = ranking.as_ref().and_then(|ranking| ranking.scores.spell(suspect.score));
    }

    Findings {
        format: FORMAT,
        status,
        message,
        leading_test: causes::leading_test(&verdicts, &facts),
        verdicts,
        caveats: caveats.leading,
        unsure: facts.no_statement.is_some() || judgement.is_some_and(|judgement| judgement.is_unsure()),
        ranking,
        edit_verdicts,
        beyond_statements: facts.no_statement.map(caveats::no_statement),
        remarks: caveats.remarks,
        gap_note: caveats.gap_note,
        source_notes: sources::notes(&facts, tree),
        sources: sources::list(&facts, tree),
        methods: methods(&facts.suspects),
        fixes: facts.fixes.into_iter().map(patches::described).collect(),
        since: facts.reverts.since,
        edits: facts.reverts.edits.into_iter().map(|reverted| reverted.edit).collect(),
        project_root: facts.project_root,
        model: facts.model,
        options: facts.options,
        top: facts.top,
        suspects: facts.suspects,
        failures: facts.failures,
        groups: facts.groups,
        clues: facts.clues,
        unpatched: facts.unpatched,
        tests: facts.tests,
        gaps: facts.gaps,
        seconds: facts.seconds,
        spectra: facts.spectra,
    }
}

/// The status, and if there is no ranking, why not and what to do next.
fn outcome(facts: &Facts) -> (Outcome, Option<String>) {
    match &facts.unranked {
        None => (Outcome::Ranked, None),
        Some(Unranked::NoFailures) => {
            let passed = match facts.tests.passed {
                0 => "No test failed".to_owned(),
                1 => "The only test passed".to_owned(),
                passed => format!("All {} passed", count(passed, "test")),
            };
            let next_step = "Add a test that reproduces the bug and run again.";
            (Outcome::NoFailures, Some(format!("{passed}, so there is no fault to locate. {next_step}")))
        }
        Some(Unranked::NoTests) => {
            let next_step =
                "Check that the build runs JUnit or TestNG tests and that they are not skipped or filtered out.";
            (Outcome::NoTests, Some(format!("No test ran, so there is nothing to rank. {next_step}")))
        }
        Some(Unranked::Error(message)) => (Outcome::Error, Some(message.clone())),
    }
}

fn methods(suspects: &[Suspect]) -> Vec<Method> {
    let mut seen = HashSet::new();
    let best_lines = suspects.iter().filter(|suspect| seen.insert((&suspect.place.method, &suspect.place.origin)));
    let method = |(rank, Suspect { place, score, .. }): (usize, &Suspect)| Method {
        rank,
        method: place.method.clone(),
        file: place.file.clone(),
        line: place.line,
        score: *score,
    };
    (1..).zip(best_lines).map(method).collect()
}
