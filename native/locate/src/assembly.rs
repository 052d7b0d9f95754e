//! The facts that are the same under every model.

use smartfl_evidence::Traces;
use smartfl_explain::place_of_failure;
use smartfl_findings::facts::Unranked;
use smartfl_findings::{GapKind, Model, Tests, index_by_place};
use smartfl_model::spectra;
use smartfl_profile::{Profile, Summary};
use smartfl_verdict::Facts;

use crate::checkout::Checkout;
use crate::options::Options;

const SUSPECTS_PER_FAILURE: usize = 5;

pub(crate) fn blank(options: &Options) -> Facts {
    Facts {
        model: options.model.name().to_owned(),
        options: Some(options.for_reading()),
        project_root: options.project.way_to_root(),
        top: options.top,
        ..Facts::default()
    }
}

pub(crate) fn add_summary(summary: Summary, facts: &mut Facts) {
    facts.tests = Tests { passed: summary.passed, failed: summary.failures.len(), traced: Vec::new() };
    facts.failures = summary.failures;
    facts.gaps = summary.gaps;
    facts.seconds.tests = summary.seconds;
}

/// Keeps only what is known of the tests, since an analysis that stopped halfway would mislead.
pub(crate) fn unranked(why: Unranked, facts: Facts) -> Facts {
    let Facts { model, options, project_root, top, tests, failures, gaps, seconds, .. } = facts;
    Facts { unranked: Some(why), model, options, project_root, top, tests, failures, gaps, seconds, ..Facts::default() }
}

pub(crate) fn add_traced_failures(profile: &Profile, traces: &Traces, facts: &mut Facts) {
    for (failure, (id, test)) in facts.failures.iter_mut().zip(profile.failing()) {
        failure.reproduced = traces.by_test.contains_key(&id);
        failure.place = place_of_failure(test, traces);
    }
}

/// Adds what follows from the suspects.
pub(crate) fn finish(checkout: &Checkout, options: &Options, facts: &mut Facts) {
    let profile = checkout.profile;
    if facts.suspects.is_empty() {
        facts.unranked = Some(Unranked::Error(profile.why_no_line_ran()));
    }
    for suspect in &mut facts.suspects {
        suspect.is_changed = checkout.has_edited(&suspect.place);
    }
    let index_of = index_by_place(&facts.suspects);
    for (failure, (_, test)) in facts.failures.iter_mut().zip(profile.failing()) {
        failure.ranks =
            test.lines.iter().filter_map(|&line| Some(index_of.get(&profile.lines.key(line))? + 1)).collect();
        failure.ranks.sort_unstable();
        failure.ranks.truncate(SUSPECTS_PER_FAILURE);
    }
    if options.wants_spectra {
        facts.spectra = Some(spectra(profile, options.model, &facts.suspects));
    }
    // A recording stores why there is no patch among its gaps.
    let unpatched = Vec::from_iter(facts.gaps.extract_if(.., |gap| gap.kind == GapKind::NoPatch));
    if options.model == Model::Default && options.experiments > 0 {
        facts.unpatched = unpatched.into_iter().map(|gap| gap.message).collect();
        facts.unpatched.sort();
    }
    facts.gaps.extend(checkout.gaps.iter().cloned());
}
