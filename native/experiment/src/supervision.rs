//! Shares the budget among the causes, and sees each one's series through its rounds and its setbacks.

use std::time::Duration;

use rustc_hash::FxHashMap;
use smartfl_evidence::{ByLine, EditPrior, Evidence, FailureGroup, Traces};
use smartfl_findings::{Gap, GapKind};
use smartfl_mutation::Case;
use smartfl_profile::{NoRerun, Profile, TestId, selection};
use smartfl_rerun::{Confinement, Runner};

use crate::budget::Budget;
use crate::conditions;
use crate::durations::Durations;
use crate::other_tests::OtherTests;
use crate::patching::Patching;
use crate::plan::Plan;
use crate::round::Round;
use crate::series::Series;
use crate::source::FindSource;
use crate::trial_jvm::{Setback, Start, TrialJvm};

const OUT_OF_TIME: &str = "the time limit was reached. Raise timeLimit for more";
const SPOILED: &str = "after changed code had run, the unchanged test no longer failed in the same way";
/// A new JVM costs as much as a few hundred experiments.
const SPARE_JVMS: usize = 2;
/// Of the budget. Patches come on top of it.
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
        let problem = self.run_rounds().err();
        let is_slow = self.series.was_cut && self.jvm.budget.went_on_slowness();
        let slowness = match self.series.usual_start {
            Start::Warm if self.jvm.budget.price_of(self.jvm.durations.of(self.series.subject())) > 1 => {
                "the test is slow"
            }
            Start::Warm => "changes kept making the test wait, or the tests run with it are slow",
            Start::FreshClasses => "each needs the project's classes loaded anew",
            Start::FreshJvm => "each needs a new JVM",
        };
        let problem = problem.or_else(|| is_slow.then(|| format!("{slowness}. Raise timeLimit for more")));

        // What was found before a setback is still worth taking further.
        self.spare_jvms = 1;
        let mut candidates = conditions::candidates(&self.series, &self.jvm);
        let searched =
            self.persist(|series, jvm| conditions::search(series, jvm, &mut candidates, PERCENT_FOR_CONDITIONS));
        let mut patching = Patching::new(&self.series, &self.jvm);
        let patched = self.persist(|series, jvm| patching.resume(series, jvm, sources, PERCENT_FOR_PATCHES));
        log::debug!("{} experiments cost {} short runs", self.series.findings.len(), self.jvm.budget.spent);
        if let Err(error) = self.store(problem.or(searched.err()).or(patched.err()), patching) {
            log::debug!("The experiments could not be saved: {error}");
        }
    }

    /// The error is why they ended early.
    fn run_rounds(&mut self) -> Result<(), String> {
        let mut unspent = 0;
        for round in Round::USUAL {
            let round = if self.series.usual_start == Start::FreshJvm { Round::Sole } else { round };
            let share = self.jvm.budget.share(round.percent());
            let allowance = self.jvm.budget.left().min(share + unspent.min(share / 2));
            if allowance == 0 {
                self.series.was_cut = true;
                break;
            }
            let mut progress = self.series.begin(round, &self.jvm, allowance);
            self.persist(|series, jvm| series.resume(jvm, &mut progress))?;
            unspent = progress.unspent();
            if round == Round::Sole {
                break;
            }
        }
        Ok(())
    }

    /// Takes a step up again in a new JVM after each setback, while that is worth it.
    fn persist(
        &mut self,
        mut step: impl FnMut(&mut Series, &mut TrialJvm) -> Result<(), Setback>,
    ) -> Result<(), String> {
        loop {
            let Err(setback) = step(&mut self.series, &mut self.jvm) else {
                return if self.jvm.runner.is_over() { Err(OUT_OF_TIME.to_owned()) } else { Ok(()) };
            };
            self.series.recover();
            if !matches!(setback, Setback::NoBaseline(_)) {
                self.jvm.runner.retire();
            }
            match setback {
                _ if self.jvm.runner.is_over() => return Err(OUT_OF_TIME.to_owned()),
                Setback::Restart => {}
                Setback::Lost(_) | Setback::Spoiled if self.spare_jvms > 0 => self.spare_jvms -= 1,
                Setback::Spoiled if self.series.usual_start == Start::Warm => {
                    self.series.usual_start = Start::FreshClasses
                }
                Setback::Spoiled => return Err(SPOILED.to_owned()),
                Setback::Lost(problem) => return Err(problem.to_string()),
                Setback::NoBaseline(problem) => return Err(problem),
            }
        }
    }

    fn store(self, problem: Option<String>, patching: Patching) -> std::io::Result<()> {
        let (folder, test) = (self.jvm.folder, self.series.subject().title());
        let results: Vec<_> = self.series.findings.into_iter().map(|finding| finding.experiment).collect();
        let note = match (problem, results.len()) {
            (None, 0) if self.series.was_cut => {
                Some(format!("There were no experiments on {test}: the budget ran out first. Raise experiments."))
            }
            (None, 0) => Some(format!(
                "There were no experiments on {test}: in the sandbox it reached no suspect that can be changed."
            )),
            (Some(problem), 0) => Some(format!("There were no experiments on {test}: {problem}.")),
            (problem, count) => problem.map(|problem| format!("Experiments on {test} ended after {count}: {problem}.")),
        };
        folder.save_experiments(&[folder.experiments(), results].concat())?;
        patching.patches.iter().try_for_each(|patch| folder.add_patch(patch))?;
        let obstacle = patching.obstacle.filter(|_| patching.patches.is_empty());
        let notes = [(GapKind::ExperimentsCut, note), (GapKind::NoPatch, obstacle)];
        notes
            .iter()
            .filter_map(|(kind, note)| Some((kind, note.as_ref()?)))
            .try_for_each(|(kind, note)| folder.add_note(kind.as_ref(), note))
    }
}
