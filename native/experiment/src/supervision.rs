//! Shares the budget among the causes, and sees each one's series through its rounds and its setbacks.

use std::time::Duration;

use rustc_hash::FxHashMap;
use smartfl_evidence::{ByLine, EditPrior, Evidence, FailureGroup, Traces};
use smartfl_findings::prose::backticked;
use smartfl_findings::{Gap, GapKind};
use smartfl_mutation::{Case, describe};
use smartfl_profile::{NoRerun, Profile, TestId, selection};
use smartfl_recording::Experiment;
use smartfl_rerun::{Confinement, Runner};

use crate::budget::Budget;
use crate::conditions;
use crate::durations::Durations;
use crate::other_tests::OtherTests;
use crate::patching::PatchSearch;
use crate::plan::Plan;
use crate::problems::{Cut, NoPatch};
use crate::result::MutationResult;
use crate::round::Round;
use crate::series::Series;
use crate::source::FindSource;
use crate::trial_jvm::{Setback, Start, TrialJvm};

/// A new JVM costs as much as a few hundred experiments.
const SPARE_JVMS: usize = 2;
/// These are shares of the budget. Patches come on top of it.
const PERCENT_FOR_CONDITIONS: usize = 15;
const PERCENT_FOR_PATCHES: usize = 25;

pub struct ExperimentOptions<'a> {
    /// In runs of a short test.
    pub budget: usize,
    pub time_limit: Duration,
    pub no_rerun: &'a NoRerun,
}

/// Runs the experiments and stores them in the recording, unless its traces were made earlier. There is a prior for each
/// group, and a suspicion that says at which lines to begin.
pub fn run(
    groups: &[FailureGroup],
    priors: &[EditPrior],
    suspicions: &[ByLine],
    sources: &FindSource,
    options: &ExperimentOptions,
    runner: &mut Runner,
) {
    // Two causes get the whole budget each, and more share that.
    let sharers = groups.len().max(2);
    let (runs, time) = (options.budget.saturating_mul(2) / sharers, options.time_limit * 2 / sharers as u32);
    let Some(Evidence { profile, traces, .. }) = groups.first().map(|group| group.evidence) else { return };
    let plans =
        groups.iter().zip(priors).zip(suspicions).map(|((group, prior), suspicion)| Plan::of(group, prior, suspicion));
    let tasks = Vec::from_iter(plans.filter_map(|plan| Task::of(plan, profile, traces, runner)));
    let mut durations_by_jvm = FxHashMap::default();
    for Task { plan, jvm, subjects } in &tasks {
        runner.host.step("trying changes at the leading suspects");
        let folder = &profile.jvms[*jvm].folder;
        let durations = durations_by_jvm.entry(jvm).or_insert_with(|| {
            let firsts = tasks.iter().filter(|task| task.jvm == *jvm).map(|task| &profile.tests[task.subjects[0]]);
            let permission = runner.permission(folder);
            let confined = firsts.filter(|test| permission.confinement_of(test) == Confinement::Confined);
            Durations::record(runner, folder, &Vec::from_iter(confined))
        });
        let budget = Budget::new(runs, time);
        let passing = selection::passing_in_order(profile, options.no_rerun).filter(|&id| {
            profile.can_run_in(id, *jvm) && budget.affords(Duration::from_nanos(profile.tests[id].nanos))
        });
        let series = Series::new(profile, traces, OtherTests::new(profile, subjects.clone(), passing.collect()));
        let jvm = TrialJvm::new(runner, folder, plan, budget, durations, Duration::from_secs_f64(profile.seconds()));
        Supervisor { series, jvm, spare_jvms: SPARE_JVMS }.see_through(sources);
    }
}

/// A plan, with the recorded JVM and the failing tests on which to carry it out.
struct Task {
    plan: Plan,
    jvm: usize,
    subjects: Vec<TestId>,
}

impl Task {
    fn of(plan: Plan, profile: &Profile, traces: &Traces, runner: &Runner) -> Option<Task> {
        let mut subjects = plan.subjects(profile, traces).ok()?;
        let jvm = profile.tests[subjects[0]].jvm;
        let folder = &profile.jvms[jvm].folder;
        if !runner.has_rerun(folder) {
            return None;
        }
        subjects.retain(|&id| profile.can_run_in(id, jvm));
        // A test that was traced outside the sandbox may be unable to run inside it, so it comes last.
        let permission = runner.permission(folder);
        subjects.sort_by_key(|&id| permission.confinement_of(&profile.tests[id]) == Confinement::Unconfined);
        Some(Task { plan, jvm, subjects })
    }
}

/// Says why some cases have no experiments, where no note in the recording does.
pub fn gaps(cases: &[Case], priors: &[EditPrior]) -> Vec<Gap> {
    let mut gaps = Vec::new();
    for (Case { group, experiments, .. }, prior) in cases.iter().zip(priors) {
        if experiments.is_empty() && *prior != EditPrior::CauseOutsideStatements {
            let plan = Plan::of(group, prior, &ByLine::default());
            gaps.extend(plan.gap(group.evidence.profile, group.evidence.traces));
        }
    }
    gaps
}

struct Supervisor<'a, 'h> {
    series: Series<'a>,
    jvm: TrialJvm<'a, 'h>,
    spare_jvms: usize,
}

impl Supervisor<'_, '_> {
    fn see_through(mut self, sources: &FindSource) {
        let cut = self.run_rounds().err().or_else(|| self.slowness());

        // What was found before a setback is still worth taking further.
        self.spare_jvms = 1;
        let mut candidates = conditions::candidates(&self.series, &self.jvm);
        let searched =
            self.persist(|series, jvm| conditions::search(series, jvm, &mut candidates, PERCENT_FOR_CONDITIONS));
        let mut patch_search = PatchSearch::new(&self.series, &self.jvm);
        let patched = self.persist(|series, jvm| patch_search.resume(series, jvm, sources, PERCENT_FOR_PATCHES));
        log::debug!("{} experiments cost {} short runs", self.series.results.len(), self.jvm.budget.spent);
        if let Err(error) = self.store(cut.or(searched.err()).or(patched.err()), patch_search) {
            log::debug!("The experiments could not be saved: {error}");
        }
    }

    fn run_rounds(&mut self) -> Result<(), Cut> {
        let mut unspent = 0;
        for round in Round::USUAL {
            let round = if self.series.usual_start == Start::FreshJvm { Round::Sole } else { round };
            let share = self.jvm.budget.share(round.percent());
            let allowance = self.jvm.budget.left().min(share + unspent.min(share / 2));
            if allowance == 0 {
                self.series.was_cut = true;
                break;
            }
            let mut state = self.series.begin(round, &self.jvm, allowance);
            self.persist(|series, jvm| series.resume(jvm, &mut state))?;
            unspent = state.unspent();
            if round == Round::Sole {
                break;
            }
        }
        Ok(())
    }

    /// Takes a step up again in a new JVM after each setback, while that is worth it.
    fn persist(&mut self, mut step: impl FnMut(&mut Series, &mut TrialJvm) -> Result<(), Setback>) -> Result<(), Cut> {
        loop {
            let Err(setback) = step(&mut self.series, &mut self.jvm) else {
                return if self.jvm.runner.is_over() { Err(Cut::OutOfTime) } else { Ok(()) };
            };
            self.series.recover();
            if !matches!(setback, Setback::Final(_)) {
                self.jvm.runner.retire();
            }
            if self.jvm.runner.is_over() {
                return Err(Cut::OutOfTime);
            }
            match setback {
                Setback::Restart => {}
                Setback::Lost(_) | Setback::Spoiled if self.spare_jvms > 0 => self.spare_jvms -= 1,
                Setback::Spoiled if self.series.usual_start == Start::Warm => {
                    self.series.usual_start = Start::FreshClasses
                }
                Setback::Spoiled => return Err(Cut::Spoiled),
                Setback::Lost(cut) | Setback::Final(cut) => return Err(cut),
            }
        }
    }

    /// Says what was slow, if that has left many mutations untried.
    fn slowness(&self) -> Option<Cut> {
        let TrialJvm { budget, durations, .. } = &self.jvm;
        if !self.series.was_cut || !budget.went_on_slowness() {
            return None;
        }
        Some(match self.series.usual_start {
            Start::Warm if budget.price_of(durations.of(self.series.subject())) > 1 => Cut::SlowTest,
            Start::Warm => Cut::SlowRuns,
            Start::FreshClasses => Cut::NeedsFreshClasses,
            Start::FreshJvm => Cut::NeedsFreshJvms,
        })
    }

    fn store(self, cut: Option<Cut>, search: PatchSearch) -> std::io::Result<()> {
        let folder = self.jvm.folder;
        let experiments = self.series.results.iter().map(|result| result.experiment.clone()).collect();
        folder.save_experiments(&[folder.experiments(), experiments].concat())?;
        for patch in &search.patches {
            folder.add_patch(patch)?;
        }
        if let Some(note) = self.note_on_cut(cut) {
            folder.add_note(GapKind::ExperimentsCut.as_ref(), &note)?;
        }
        if search.patches.is_empty()
            && let Some((result, reason)) = search.unpatched
        {
            folder.add_note(GapKind::NoPatch.as_ref(), &self.note_on_no_patch(&result, &reason))?;
        }
        Ok(())
    }

    fn note_on_cut(&self, cut: Option<Cut>) -> Option<String> {
        let (test, count) = (self.series.subject().title(), self.series.results.len());
        let reason = match cut {
            Some(cut) if count > 0 => return Some(format!("Experiments on {test} ended after {count}: {cut}.")),
            None if count > 0 => return None,
            Some(cut) => &cut.to_string(),
            None if self.series.was_cut => "the budget ran out first. Raise experiments",
            None => "in the sandbox it reached no suspect that can be changed",
        };
        Some(format!("There were no experiments on {test}: {reason}."))
    }

    fn note_on_no_patch(&self, result: &MutationResult, reason: &NoPatch) -> String {
        let Experiment { detail, condition, test, .. } = &result.experiment;
        let mutation = backticked(&describe(result.site.kind, result.action, detail, condition));
        let (file, number, _) = self.series.profile.lines.key(self.jvm.plan.targets[result.site.target].line);
        format!("{mutation} ({file}:{number}) made {test} pass. There is no patch, because {reason}.")
    }
}
