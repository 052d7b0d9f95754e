//! Shares the budget among the causes, and sees each one's series through its setbacks.

use std::time::Duration;

use rustc_hash::FxHashMap;
use smartfl_evidence::{Evidence, FailureGroup, Traces};
use smartfl_findings::{Gap, GapKind};
use smartfl_profile::{LineId, NoRerun, Profile, TestId, selection};
use smartfl_rerun::Runner;

use crate::plan::Plan;
use crate::results::Case;
use crate::series::{OUT_OF_TIME, Series};
use crate::trial_jvm::{Hooks, Setback, TrialJvm};

/// A new JVM costs as much as a few hundred experiments.
const MAX_JVMS: usize = 3;

pub struct ExperimentOptions<'a> {
    /// In runs of a short test. With none, stored results go unused too.
    pub budget: usize,
    pub no_rerun: &'a NoRerun,
}

/// Gives each group the results that the recording holds, once any that can be run have been.
pub fn examine<'e>(
    evidence: &'e Evidence,
    groups: Vec<FailureGroup<'e>>,
    is_changed: impl Fn(LineId) -> bool,
    options: &ExperimentOptions,
    runner: &mut Runner,
) -> (Vec<Case<'e>>, Vec<Gap>) {
    if options.budget == 0 {
        return (groups.into_iter().map(|group| Case::new(group, &[])).collect(), Vec::new());
    }
    let Evidence { profile, traces, .. } = evidence;
    let plans: Vec<Plan> = groups.iter().map(|group| Plan::of(group, &is_changed)).collect();
    run(profile, traces, &plans, options, runner);
    let results: Vec<_> = profile.jvms.iter().map(|jvm| jvm.folder.experiments()).collect();
    let cases: Vec<Case> = groups.into_iter().map(|group| Case::new(group, &results)).collect();
    let untried = plans.iter().zip(&cases).filter(|(_, case)| case.experiments.is_empty());
    let gaps = untried.filter_map(|(plan, _)| plan.gap(profile, traces)).collect();
    (cases, gaps)
}

/// Runs the experiments and stores them in the recording, unless its traces were made earlier.
fn run(profile: &Profile, traces: &Traces, plans: &[Plan], options: &ExperimentOptions, runner: &mut Runner) {
    // Two causes get the whole budget each, and more share that.
    let budget = options.budget.min(2 * options.budget / plans.len());
    let mut hooks_by_jvm: FxHashMap<usize, Hooks> = FxHashMap::default();
    for plan in plans {
        let Ok(mut failing) = plan.subjects(profile, traces) else { continue };
        let jvm_index = profile.tests[failing[0]].jvm;
        let folder = &profile.jvms[jvm_index].folder;
        if runner.has_rerun(folder) {
            runner.host.step("trying changes at the leading suspects");
            let in_jvm = |id: &TestId| profile.can_run_in(*id, jvm_index);
            failing.retain(in_jvm);
            let passing = selection::passing_in_order(profile, options.no_rerun).filter(in_jvm).collect();
            let hooks = hooks_by_jvm.entry(jvm_index).or_insert(Hooks::Absent);
            let jvm = TrialJvm { runner, folder, plan, spent: 0, hooks, slowest: Duration::ZERO };
            see_through(Series::new(profile, failing, passing, budget), jvm);
        }
    }
}

fn see_through(mut series: Series, mut jvm: TrialJvm) {
    let mut jvms = 1;
    let problem = loop {
        match series.resume(&mut jvm) {
            Ok(problem) => break problem,
            Err(_) if jvm.runner.is_over() => break Some(OUT_OF_TIME.to_owned()),
            Err(Setback::TornDown) => *jvm.hooks = Hooks::Skipped,
            // A passing test may be the one that did it.
            Err(Setback::Unsafe(_)) if jvms == 1 => jvms += 1,
            Err(Setback::Unsafe(deed)) => {
                break Some(format!("the failing test {deed}, which the guards cannot contain"));
            }
            Err(Setback::Lost(_)) if jvms < MAX_JVMS => jvms += 1,
            Err(Setback::Lost(problem)) => break Some(problem),
        }
        jvm.runner.retire();
    };
    let (folder, test, results) = (jvm.folder, series.subject(), series.into_results());
    log::debug!("{} experiments cost {} short runs", results.len(), jvm.spent);
    let note = match (problem, results.len()) {
        (None, 0) => Some(format!("There were no experiments on {test}: the budget ran out first. Raise experiments.")),
        (Some(problem), 0) => Some(format!("There were no experiments on {test}: {problem}.")),
        (problem, count) => problem.map(|problem| format!("Experiments on {test} ended after {count}: {problem}.")),
    };
    let saved = folder
        .save_experiments(&[folder.experiments(), results].concat())
        .and_then(|()| note.map_or(Ok(()), |note| folder.add_note(GapKind::ExperimentsCut.as_ref(), &note)));
    if let Err(error) = saved {
        log::debug!("The experiments could not be saved: {error}");
    }
}
