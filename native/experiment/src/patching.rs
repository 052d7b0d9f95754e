//! Turns the best mutations into source, and tests what that compiles to.

use std::time::Duration;

use rustc_hash::{FxHashMap, FxHashSet};
use smartfl_mutation::{Action, Kind, Nature};
use smartfl_profile::TestId;
use smartfl_recording::{Effect, Experiment, Outcome, Patch};
use smartfl_rerun::{Compiled, MutationAtLine};

use crate::diff::{self, Diff};
use crate::other_tests::MAX_STEPS;
use crate::plan::Target;
use crate::problems::NoPatch;
use crate::result::MutationResult;
use crate::series::Series;
use crate::source::{FindSource, SourceLine, SourceToPatch};
use crate::trial_jvm::{Setback, SiteRequest, Start, TrialJvm};

const MAX_MUTATIONS: usize = 12;
/// Each patch is at a line of its own.
const MAX_PATCHES: usize = 2;
/// So many failing and so many passing tests are run for a patch however little is left of the budget.
const FEWEST_TESTS: usize = 6;
/// A test that is cut short would refute a patch, so it gets more steps here than it does with a mutation.
const MAX_STEPS_WITH_PATCH: u64 = 10 * MAX_STEPS;
/// The budget is charged for a compilation by the size of its file.
const COMPILE_TIME: Duration = Duration::from_millis(50);
const COMPILE_TIME_PER_BYTE: Duration = Duration::from_micros(1);

/// What a mutation's priority gains by how readily it becomes source that a programmer might write.
const BONUS_FOR_REWRITE: f64 = 1.0;
const BONUS_FOR_CONDITION: f64 = 0.5;
const BONUS_FOR_OVERRIDE: f64 = 0.0;
const BONUS_FOR_HARMFUL_OVERRIDE: f64 = -1.0;

/// The search for patches, which can go on in a new JVM after a setback.
#[derive(Default)]
pub(crate) struct PatchSearch {
    candidates: Vec<MutationResult>,
    /// By path, whether each file that has been looked at can be patched.
    checked_files: FxHashMap<String, Result<(), NoPatch>>,
    tried_sources: FxHashSet<String>,
    /// Passing tests that have refuted a patch go first.
    strict_tests: Vec<TestId>,
    /// The search ends once the budget has spent this much.
    limit: usize,
    pub patches: Vec<Patch>,
    /// The best mutation that could not be made a patch, and why not.
    pub unpatched: Option<(MutationResult, NoPatch)>,
}

/// Why one candidate was given up.
enum Stop {
    NoPatch(NoPatch),
    Setback(Setback),
}

impl From<Setback> for Stop {
    fn from(setback: Setback) -> Stop {
        Stop::Setback(setback)
    }
}

fn declined(reason: String) -> Stop {
    Stop::NoPatch(NoPatch::Declined(reason))
}

impl PatchSearch {
    pub fn new(series: &Series, jvm: &TrialJvm) -> PatchSearch {
        let priorities = jvm.plan.priorities(&series.results);
        let mut rated: Vec<(f64, &MutationResult)> =
            series.results.iter().filter_map(|it| Some((priorities[it.site.target] + bonus(it)?, it))).collect();
        rated.sort_by(|a, b| b.0.total_cmp(&a.0));
        let candidates = rated.into_iter().take(MAX_MUTATIONS).map(|(_, result)| result.clone()).collect();
        PatchSearch { candidates, ..PatchSearch::default() }
    }

    pub fn resume(
        &mut self,
        series: &mut Series,
        jvm: &mut TrialJvm,
        sources: &FindSource,
        percent: usize,
    ) -> Result<(), Setback> {
        self.limit = jvm.budget.spent + jvm.budget.share(percent);
        let wanted = if series.usual_start == Start::FreshJvm { 1 } else { MAX_PATCHES };
        while !self.candidates.is_empty() && self.patches.len() < wanted && self.may_go_on(jvm) {
            let (result, tried_sources) = (self.candidates.remove(0), self.tried_sources.clone());
            match self.try_candidate(series, jvm, &result, sources) {
                Ok(Some(patch)) => {
                    self.patches.push(patch);
                    self.candidates.retain(|other| other.site.target != result.site.target);
                }
                Ok(None) => {}
                Err(Stop::NoPatch(reason)) => {
                    if bonus(&result) > Some(BONUS_FOR_OVERRIDE) {
                        self.unpatched.get_or_insert((result, reason));
                    }
                }
                Err(Stop::Setback(Setback::Restart)) => {
                    self.candidates.insert(0, result);
                    self.tried_sources = tried_sources;
                    return Err(Setback::Restart);
                }
                Err(Stop::Setback(setback)) => return Err(setback),
            }
        }
        Ok(())
    }

    fn may_go_on(&self, jvm: &mut TrialJvm) -> bool {
        jvm.budget.spent < self.limit && !jvm.runner.is_over()
    }

    /// Tries each edit that may mean the mutation, until the tests accept one.
    fn try_candidate(
        &mut self,
        series: &mut Series,
        jvm: &mut TrialJvm,
        result: &MutationResult,
        sources: &FindSource,
    ) -> Result<Option<Patch>, Stop> {
        let target = &jvm.plan.targets[result.site.target];
        let (file, number, origin) = series.profile.lines.key(target.line);
        let method = &series.profile.lines.get(target.line).method;
        let source = sources(SourceLine { file, origin, number, method }).map_err(declined)?;
        if let Some(Err(reason)) = self.checked_files.get(&source.path) {
            return Err(Stop::NoPatch(reason.clone()));
        }
        let Experiment { detail, condition, .. } = &result.experiment;
        let (kind, action) = (result.site.kind.into(), result.action.into());
        let mutation = MutationAtLine { line: number, kind, action, detail, condition };
        let mut edits = jvm.runner.host.edits(&source.text(), &mutation).map_err(declined)?;
        edits.retain(|edited| !self.tried_sources.contains(edited));
        let no_sites = SiteRequest { targets: &[], kinds: &[Kind::Branch], shows_variables: false };
        if edits.is_empty() || series.prepare(jvm, &no_sites, result.least_start)?.is_none() {
            return Ok(None);
        }
        if !self.checked_files.contains_key(&source.path) {
            let verdict = check_unedited(series, jvm, target, &source)?;
            self.checked_files.insert(source.path.clone(), verdict.clone());
            verdict.map_err(Stop::NoPatch)?;
        }
        for edited in edits {
            if !self.may_go_on(jvm) {
                break;
            }
            if let Some(patch) = self.try_edit(series, jvm, result, &source, &edited)? {
                return Ok(Some(patch));
            }
        }
        Ok(None)
    }

    fn try_edit(
        &mut self,
        series: &mut Series,
        jvm: &mut TrialJvm,
        result: &MutationResult,
        source: &SourceToPatch,
        edited: &str,
    ) -> Result<Option<Patch>, Stop> {
        let path = source.path.clone();
        let Some(Diff { text, bytes }) = diff::of(source, edited) else {
            return Err(Stop::NoPatch(NoPatch::Encoding(path)));
        };
        let Experiment { class, line, test, .. } = result.experiment.clone();
        let compiled = jvm.runner.host.compile(&jvm.folder.0, &class, &path, edited);
        jvm.budget.charge(0, COMPILE_TIME + COMPILE_TIME_PER_BYTE * edited.len() as u32);
        self.tried_sources.insert(edited.to_owned());
        let Ok(classes) = compiled else { return Ok(None) };

        let mut patch = Patch { class, line, test, path, text, bytes, ..Patch::default() };
        let start = jvm.start;
        let is_accepted = self.test(series, jvm, result, &classes, &mut patch)?;
        jvm.patch(&[])?;
        jvm.start = start;
        if !is_accepted {
            return Ok(None);
        }
        if start != Start::FreshJvm {
            series.confirm(jvm)?;
        }
        Ok(Some(patch))
    }

    /// Returns whether no test speaks against the patch, and counts the tests in it.
    fn test(
        &mut self,
        series: &mut Series,
        jvm: &mut TrialJvm,
        result: &MutationResult,
        classes: &Compiled,
        patch: &mut Patch,
    ) -> Result<bool, Setback> {
        let (profile, subject) = (series.profile, series.baseline().test);
        apply(jvm, classes)?;
        if !jvm.run(series.subject(), None, series.baseline().step_limit())?.passed() {
            return Ok(false);
        }
        let line = jvm.plan.targets[result.site.target].line;
        let failing = series.others.at(line, result.least_start, &series.others.failing);
        let mut passing = series.others.at(line, result.least_start, &series.others.passing);
        passing.sort_by_key(|id| !self.strict_tests.contains(id));
        let mut passed = vec![subject];
        for (index, id) in failing.into_iter().enumerate().chain(passing.into_iter().enumerate()) {
            let test = &profile.tests[id];
            let price = jvm.budget.price_of(jvm.durations.of(test));
            let is_too_costly = index >= FEWEST_TESTS && jvm.budget.spent + price >= self.limit;
            if id == subject || series.others.is_known_unfaithful(id) || is_too_costly || jvm.runner.is_over() {
                continue;
            }
            let has_passed = jvm.run(test, None, MAX_STEPS_WITH_PATCH)?.passed();
            // A test that ends otherwise than it first did may do so without the patch too.
            if test.failed() || !has_passed {
                jvm.patch(&[])?;
                let is_faithful = series.others.is_faithful(jvm, id)?;
                if is_faithful && !has_passed {
                    self.strict_tests.push(id);
                    return Ok(false);
                }
                jvm.patch(classes)?;
                if !is_faithful {
                    continue;
                }
            }
            passed.push(id);
        }
        let everyone = series.others.at(line, result.least_start, &Vec::from_iter(0..profile.tests.len()));
        let is_concerned = |id: TestId| jvm.plan.failing.contains(&id) || profile.tests[id].outcome == Outcome::Passed;
        patch.mended = passed.iter().filter(|&&id| profile.tests[id].failed()).count() as u32;
        patch.kept = passed.len() as u32 - patch.mended;
        patch.not_tried = everyone.into_iter().filter(|&id| is_concerned(id) && !passed.contains(&id)).count() as u32;
        Ok(true)
    }
}

/// Checks that the source, compiled as it is, fails as the tested classes do.
fn check_unedited(
    series: &mut Series,
    jvm: &mut TrialJvm,
    target: &Target,
    source: &SourceToPatch,
) -> Result<Result<(), NoPatch>, Setback> {
    let classes = match jvm.runner.host.compile(&jvm.folder.0, &target.class, &source.path, &source.text()) {
        Ok(classes) => classes,
        Err(reason) => return Ok(Err(NoPatch::Declined(reason))),
    };
    let start = jvm.start;
    apply(jvm, &classes)?;
    let trial = jvm.run(series.subject(), None, series.baseline().step_limit())?;
    jvm.patch(&[])?;
    jvm.start = start;
    Ok(match series.baseline().effect(&trial) {
        Effect::Same => Ok(()),
        _ => Err(NoPatch::EndsOtherwise(source.path.clone())),
    })
}

/// Classes whose members differ from the loaded ones, as another compiler's may, need a fresh start.
fn apply(jvm: &mut TrialJvm, classes: &Compiled) -> Result<(), Setback> {
    if !jvm.patch(classes)? {
        jvm.start = jvm.start.max(Start::FreshClasses);
    }
    Ok(())
}

/// `None` for a mutation that is not worth a patch, such as one that only leaves something out.
fn bonus(result: &MutationResult) -> Option<f64> {
    if !result.passes() || result.experiment.visit != 0 {
        return None;
    }
    let nature = result.site.kind.nature();
    if !result.passes_all() {
        // Forcing a branch is cruder than another operator would be, so the tests that it breaks do not settle it.
        let is_forced = nature == Nature::Overrides && matches!(result.action, Action::Jump | Action::Stay);
        return is_forced.then_some(BONUS_FOR_HARMFUL_OVERRIDE);
    }
    let alters_comparison = matches!(result.action, Action::Boundary | Action::Below | Action::Above | Action::Flip);
    if nature == Nature::Rewrites || alters_comparison {
        Some(BONUS_FOR_REWRITE)
    } else if !result.experiment.condition.is_empty() {
        Some(BONUS_FOR_CONDITION)
    } else if nature == Nature::Overrides {
        Some(BONUS_FOR_OVERRIDE)
    } else {
        None
    }
}
