//! Joins the experiments to the ranking and to the sources.

use smartfl_evidence::{EditPrior, FailureGroup};
use smartfl_experiment::{SourceLine, SourceToPatch};
use smartfl_findings::{Fix, FixTests, Gap, Suspect};
use smartfl_model::default::Ranker;
use smartfl_mutation::{Case, Patched};
use smartfl_profile::Profile;
use smartfl_rerun::Runner;
use smartfl_source::SourceTree;

use crate::options::Options;

/// Runs the experiments that can be run, and returns all that the recording then holds.
pub(crate) fn run<'g>(
    groups: &'g [FailureGroup<'g>],
    priors: &[EditPrior],
    ranker: &Ranker,
    tree: &SourceTree,
    options: &Options,
    runner: &mut Runner,
) -> (Vec<Case<'g>>, Vec<Gap>) {
    if options.experiments == 0 {
        return (groups.iter().map(Case::untried).collect(), Vec::new());
    }
    let sources = |line: SourceLine| source_to_patch(line, tree);
    let suspicions = ranker.first_impressions(priors);
    smartfl_experiment::run(groups, priors, &suspicions, &sources, &options.for_experiments(), runner);
    let cases = smartfl_mutation::load(groups);
    let gaps = smartfl_experiment::gaps(&cases, priors);
    (cases, gaps)
}

/// The error is a clause that says why the line cannot be patched. The recording stores it.
fn source_to_patch(SourceLine { file, origin, .. }: SourceLine, tree: &SourceTree) -> Result<SourceToPatch, String> {
    if !file.ends_with(".java") {
        return Err("smartfl writes them only for Java".to_owned());
    }
    let source = tree.source_of(file, origin).ok_or("its source was not found")?;
    let path = source.path.clone();
    if let Some(twin) = tree.twin_of(file, origin) {
        return Err(format!("its source may be {path} or {}", twin.path));
    }
    if tree.change_of(file, origin).is_some() {
        return Err(format!("{path} seems to have changed since it was compiled"));
    }
    if path.starts_with("../") || path.contains(char::is_control) {
        return Err(format!("git apply would not take {path} from the project's root"));
    }
    if tree.shown_lines(source) != source.lines() {
        return Err(format!("it could show what looks like a credential in {path}"));
    }
    let bytes = source.bytes().ok_or_else(|| format!("{path} cannot be read"))?.to_vec();
    Ok(SourceToPatch { path, location: source.location.clone(), bytes, encoding: tree.project.charset() })
}

pub(crate) fn fixes(cases: &[Case], suspects: &[Suspect], profile: &Profile) -> Vec<Fix> {
    let mut fixes = Vec::new();
    for Patched { line, patch } in cases.iter().flat_map(|case| &case.patches) {
        let Some(index) = suspects.iter().position(|suspect| suspect.place.key() == profile.lines.key(*line)) else {
            continue;
        };
        fixes.push(Fix {
            rank: index + 1,
            path: patch.path.clone(),
            patch: patch.text.clone(),
            bytes: patch.bytes.clone(),
            tests: FixTests {
                mended: patch.mended as usize,
                kept: patch.kept as usize,
                not_tried: patch.not_tried as usize,
            },
            ..Fix::default()
        });
    }
    fixes.sort_by_key(|fix| fix.rank);
    fixes
}
