//! Turns the best changes into source, and tests what that compiles to.

use std::time::Duration;

use rustc_hash::{FxHashMap, FxHashSet};
use smartfl_findings::prose::backticked;
use smartfl_mutation::{Action, Kind, Nature, describe};
use smartfl_profile::TestId;
use smartfl_recording::{Effect, Experiment, Outcome, Patch};
use smartfl_rerun::{Compiled, MutationAtLine};

use crate::diff;
use crate::other_tests::MAX_STEPS;
use crate::plan::Target;
use crate::results::Finding;
use crate::series::Series;
use crate::source::{FindSource, SourceLine, SourceToPatch};
use crate::trial_jvm::{Offer, Setback, Start, TrialJvm};

const MAX_CHANGES: usize = 12;
/// Each is at a line of its own.
const MAX_PATCHES: usize = 2;
/// So many failing and so many passing tests are run for a patch however little is left of the budget.
const FEWEST_TESTS: usize = 6;
/// The budget is charged for a compilation by the size of its file.
const COMPILE_TIME: Duration = Duration::from_millis(50);
const COMPILE_TIME_PER_BYTE: Duration = Duration::from_micros(1);

/// The search for patches, which can go on in a new JVM after a setback.
pub(crate) struct Patching {
    candidates: Vec<Finding>,
    /// Why each file cannot be patched, for those that have been looked at.
    objections: FxHashMap<String, Option<String>>,
    tried_sources: FxHashSet<String>,
    /// Passing tests that have refuted a patch go first.
    strict_tests: Vec<TestId>,
    pub patches: Vec<Patch>,
    /// The best change that could not be made a patch, in words, and why not.
    pub obstacle: Option<String>,
}

#[derive(Default)]
struct Counts {
    mended: u32,
    kept: u32,
    not_tried: u32,
}

impl Patching {
    pub fn new(series: &Series, jvm: &TrialJvm) -> Patching {
        let promise = jvm.plan.promise(&series.findings);
        let mut rated: Vec<(f64, &Finding)> =
            series.findings.iter().filter_map(|it| Some((promise[it.site.target] + aptness(it)?, it))).collect();
        rated.sort_by(|a, b| b.0.total_cmp(&a.0));
        let candidates = rated.into_iter().take(MAX_CHANGES).map(|(_, finding)| finding.clone()).collect();
        let (objections, tried_sources, strict_tests, patches, obstacle) = Default::default();
        Patching { candidates, objections, tried_sources, strict_tests, patches, obstacle }
    }

    pub fn resume(
        &mut self,
        series: &mut Series,
        jvm: &mut TrialJvm,
        sources: &FindSource,
        percent: usize,
    ) -> Result<(), Setback> {
        let limit = jvm.budget.spent + jvm.budget.share(percent);
        let wanted = if series.usual_start == Start::FreshJvm { 1 } else { MAX_PATCHES };
        while !self.candidates.is_empty() && self.patches.len() < wanted && is_affordable(jvm, limit) {
            let finding = self.candidates.remove(0);
            let target = &jvm.plan.targets[finding.site.target];
            let outcome = match sources(source_line(series, target)) {
                Ok(source) => {
                    let tried_sources = self.tried_sources.clone();
                    self.try_sources(series, jvm, &finding, &source, limit).inspect_err(|setback| {
                        if matches!(setback, Setback::Restart) {
                            self.candidates.insert(0, finding.clone());
                            self.tried_sources = tried_sources;
                        }
                    })?
                }
                Err(problem) => Err(problem),
            };
            match outcome {
                Ok(Some(patch)) => {
                    self.patches.push(patch);
                    self.candidates.retain(|other| other.site.target != finding.site.target);
                }
                Err(problem) if aptness(&finding) > Some(0.0) && self.obstacle.is_none() => {
                    let Experiment { detail, condition, test, .. } = &finding.experiment;
                    let change = backticked(&describe(finding.site.kind, finding.action, detail, condition));
                    let (file, number, _) = series.profile.lines.key(target.line);
                    self.obstacle = Some(format!(
                        "{change} ({file}:{number}) made {test} pass. There is no patch, because {problem}."
                    ));
                }
                Ok(None) | Err(_) => {}
            }
        }
        Ok(())
    }

    /// The error is why no patch can be made in that file.
    fn try_sources(
        &mut self,
        series: &mut Series,
        jvm: &mut TrialJvm,
        finding: &Finding,
        source: &SourceToPatch,
        limit: usize,
    ) -> Result<Result<Option<Patch>, String>, Setback> {
        let target = &jvm.plan.targets[finding.site.target];
        if let Some(Some(objection)) = self.objections.get(&source.path) {
            return Ok(Err(objection.clone()));
        }
        let Experiment { detail, condition, test, .. } = &finding.experiment;
        let number = series.profile.lines.get(target.line).number;
        let mutation = MutationAtLine {
            line: number,
            kind: finding.site.kind.into(),
            action: finding.action.into(),
            detail,
            condition,
        };
        let mut edits = match jvm.runner.host.edits(&source.text(), &mutation) {
            Ok(edits) => edits,
            Err(problem) => return Ok(Err(problem)),
        };
        edits.retain(|edited| !self.tried_sources.contains(edited));
        let offer = Offer { targets: &[], kinds: &[Kind::Branch], shows_variables: false };
        if edits.is_empty() || series.prepare(jvm, &offer, finding.needs_fresh_classes)?.is_none() {
            return Ok(Ok(None));
        }
        let start = jvm.start;
        if !self.objections.contains_key(&source.path) {
            let objection = objection(series, jvm, target, source)?;
            jvm.start = start;
            self.objections.insert(source.path.clone(), objection.clone());
            if let Some(objection) = objection {
                return Ok(Err(objection));
            }
        }
        for edited in edits {
            if !is_affordable(jvm, limit) {
                break;
            }
            let Some(diff) = diff::of(source, &edited) else {
                return Ok(Err(format!("a patch cannot hold the encoding of {}", source.path)));
            };
            let compiled = jvm.runner.host.compile(&jvm.folder.0, &target.class, &source.path, &edited);
            jvm.budget.charge(0, COMPILE_TIME + COMPILE_TIME_PER_BYTE * edited.len() as u32);
            self.tried_sources.insert(edited);
            let Ok(classes) = compiled else { continue };
            let counts = self.test(series, jvm, finding, &classes, limit)?;
            jvm.patch(&[])?;
            jvm.start = start;
            if let Some(Counts { mended, kept, not_tried }) = counts {
                if start != Start::FreshJvm {
                    series.confirm(jvm)?;
                }
                let (class, line, path, test) =
                    (target.class.clone(), target.number, source.path.clone(), test.clone());
                return Ok(Ok(Some(Patch {
                    class,
                    line,
                    test,
                    path,
                    mended,
                    kept,
                    not_tried,
                    text: diff.text,
                    bytes: diff.bytes,
                })));
            }
        }
        Ok(Ok(None))
    }

    /// `None` if a test speaks against the patch.
    fn test(
        &mut self,
        series: &mut Series,
        jvm: &mut TrialJvm,
        finding: &Finding,
        classes: &Compiled,
        limit: usize,
    ) -> Result<Option<Counts>, Setback> {
        let (profile, subject) = (series.profile, series.baseline().test);
        apply(jvm, classes)?;
        if !jvm.run(series.subject(), None, series.baseline().step_limit())?.passed() {
            return Ok(None);
        }
        let (line, runs_once) = (jvm.plan.targets[finding.site.target].line, finding.needs_fresh_classes);
        let failing = series.others.at(line, runs_once, &series.others.failing);
        let mut passing = series.others.at(line, runs_once, &series.others.passing);
        passing.sort_by_key(|id| !self.strict_tests.contains(id));
        let mut counts = Counts { mended: 1, ..Counts::default() };
        let mut tried = vec![subject];
        for (index, id) in failing.into_iter().enumerate().chain(passing.into_iter().enumerate()) {
            let test = &profile.tests[id];
            let price = jvm.budget.price_of(jvm.durations.of(test));
            let is_too_dear = index >= FEWEST_TESTS && jvm.budget.spent + price >= limit;
            if id == subject || series.others.is_known_unfaithful(id) || is_too_dear || jvm.runner.is_over() {
                continue;
            }
            let has_passed = jvm.run(test, None, 10 * MAX_STEPS)?.passed();
            // Whatever ends otherwise than at first may do so without the patch too.
            if test.failed() || !has_passed {
                jvm.patch(&[])?;
                if !series.others.is_faithful(jvm, id)? {
                    jvm.patch(classes)?;
                    continue;
                }
                if !has_passed {
                    self.strict_tests.push(id);
                    return Ok(None);
                }
                jvm.patch(classes)?;
            }
            *if test.failed() { &mut counts.mended } else { &mut counts.kept } += 1;
            tried.push(id);
        }
        let everyone = series.others.at(line, runs_once, &Vec::from_iter(0..profile.tests.len()));
        let is_concerned = |id: TestId| jvm.plan.failing.contains(&id) || profile.tests[id].outcome == Outcome::Passed;
        counts.not_tried = everyone.into_iter().filter(|&id| is_concerned(id) && !tried.contains(&id)).count() as u32;
        Ok(Some(counts))
    }
}

/// Why the source, compiled as it is, does not fail as the tested classes do.
fn objection(
    series: &mut Series,
    jvm: &mut TrialJvm,
    target: &Target,
    source: &SourceToPatch,
) -> Result<Option<String>, Setback> {
    let classes = match jvm.runner.host.compile(&jvm.folder.0, &target.class, &source.path, &source.text()) {
        Ok(classes) => classes,
        Err(problem) => return Ok(Some(problem)),
    };
    apply(jvm, &classes)?;
    let trial = jvm.run(series.subject(), None, series.baseline().step_limit())?;
    jvm.patch(&[])?;
    let fails_as_before = series.baseline().effect(&trial) == Effect::Same;
    Ok((!fails_as_before).then(|| format!("the test ends otherwise once {} is compiled anew", source.path)))
}

/// Classes whose members differ from the loaded ones, as another compiler's may, need a fresh start.
fn apply(jvm: &mut TrialJvm, classes: &Compiled) -> Result<(), Setback> {
    if !jvm.patch(classes)? {
        jvm.start = jvm.start.max(Start::FreshClasses);
    }
    Ok(())
}

fn is_affordable(jvm: &mut TrialJvm, limit: usize) -> bool {
    jvm.budget.spent < limit && !jvm.runner.is_over()
}

/// How readily a change becomes source that does more than leave something out, in points of promise.
fn aptness(finding: &Finding) -> Option<f64> {
    let is_conditional = !finding.experiment.condition.is_empty();
    if !finding.mends() || finding.experiment.visit != 0 {
        return None;
    }
    match (finding.site.kind.nature(), finding.action) {
        // Forcing is cruder than another operator would be, so the tests that it breaks do not settle it.
        (Nature::Overrides, Action::Jump | Action::Stay) if !finding.mends_all() => Some(-1.0),
        _ if !finding.mends_all() => None,
        (Nature::Rewrites, _) | (_, Action::Boundary | Action::Below | Action::Above | Action::Flip) => Some(1.0),
        _ if is_conditional => Some(0.5),
        (Nature::Overrides, _) => Some(0.0),
        (Nature::Omits | Nature::LeavesMethod, _) => None,
    }
}

fn source_line<'p>(series: &Series<'p>, target: &Target) -> SourceLine<'p> {
    let (file, number, origin) = series.profile.lines.key(target.line);
    SourceLine { file, origin, number, method: &series.profile.lines.get(target.line).method }
}
