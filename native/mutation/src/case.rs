//! The stored experiments and patches, at the lines of the failures that they were run for.

use smartfl_evidence::FailureGroup;
use smartfl_findings::prose::code;
use smartfl_profile::LineId;
use smartfl_recording::{Effect, Experiment, Patch, Tally};

use crate::kinds::{Action, Kind, Nature};

/// A group of failures, and the experiments on it.
pub struct Case<'a> {
    pub group: &'a FailureGroup<'a>,
    pub experiments: Vec<Tried>,
    pub patches: Vec<Patched>,
}

/// One mutation at one line, and what came of it. The other fields are as in a recording's [`Experiment`].
pub struct Tried {
    pub line: LineId,
    pub kind: Kind,
    pub action: Action,
    pub visit: u32,
    pub effect: Effect,
    pub other_failing: Tally,
    pub passing: Tally,
    pub detail: String,
    pub test: String,
    pub condition: String,
}

/// A change to the source of a line that made the tests pass.
pub struct Patched {
    pub line: LineId,
    pub patch: Patch,
}

/// Gives each group the experiments and patches that the recording holds for it.
pub fn load<'a>(groups: &'a [FailureGroup<'a>]) -> Vec<Case<'a>> {
    let mut cases: Vec<Case> = groups.iter().map(Case::untried).collect();
    let Some(first) = groups.first() else { return cases };
    for (index, jvm) in first.evidence.profile.jvms.iter().enumerate() {
        let (experiments, patches) = (jvm.folder.experiments(), jvm.folder.patches());
        for case in &mut cases {
            case.add(index, &experiments, &patches);
        }
    }
    cases
}

impl<'a> Case<'a> {
    pub fn untried(group: &'a FailureGroup<'a>) -> Case<'a> {
        Case { group, experiments: Vec::new(), patches: Vec::new() }
    }

    /// Whether some mutation made a failing test pass.
    pub fn has_passing_mutation(&self) -> bool {
        self.experiments.iter().any(|tried| tried.effect == Effect::Passed)
    }

    /// Adds those of one JVM's results that are about this group's tests.
    fn add(&mut self, jvm: usize, experiments: &[Experiment], patches: &[Patch]) {
        let profile = self.group.evidence.profile;
        let own_tests = self.group.tests().filter(|test| test.jvm == jvm);
        let titles: Vec<String> = own_tests.map(|test| Experiment::title(&test.title())).collect();
        // Early recordings do not name the test.
        let is_ours = |test: &String| test.is_empty() || titles.contains(test);
        for experiment in experiments.iter().filter(|experiment| is_ours(&experiment.test)) {
            let line = profile.line_in(jvm, &experiment.class, experiment.line);
            self.experiments.extend(line.and_then(|line| Tried::at(line, experiment.clone())));
        }
        for patch in patches.iter().filter(|patch| is_ours(&patch.test)) {
            let line = profile.line_in(jvm, &patch.class, patch.line);
            self.patches.extend(line.map(|line| Patched { line, patch: patch.clone() }));
        }
    }
}

impl Tried {
    /// `None` for a mutation that this release does not know.
    fn at(line: LineId, stored: Experiment) -> Option<Tried> {
        let Experiment { change, visit, effect, other_failing, passing, detail, test, condition, .. } = stored;
        let (kind, action) = change.split_once(' ')?;
        let (kind, action) = (kind.parse().ok()?, action.parse().ok()?);
        Some(Tried { line, kind, action, visit, effect, other_failing, passing, detail, test, condition })
    }

    /// The subject of a sentence, such as "Forcing a condition here".
    pub fn describe_change(&self) -> String {
        describe(self.kind, self.action, &self.detail, &self.condition)
    }

    pub fn leaves_method(&self) -> bool {
        self.kind.nature() == Nature::LeavesMethod
    }

    /// Whether it puts one piece of code in place of another, as a programmer might.
    pub fn is_rewrite(&self) -> bool {
        self.kind.nature() == Nature::Rewrites
    }

    /// How much the mutation looks like a fix, from 0 to 1. With no other test to ask it is a half at best.
    pub fn fix_likeness(&self) -> f64 {
        fix_likeness(self.effect, self.passing, self.other_failing)
    }
}

pub fn describe(kind: Kind, action: Action, detail: &str, condition: &str) -> String {
    let describe = |action, detail| kind.describe(action, detail);
    match (kind, condition) {
        (_, "") => describe(action, detail),
        (Kind::Branch, _) => format!("{} when {}", describe(Action::Flip, detail), code(condition)),
        _ => format!("{} when {}", describe(action, detail), code(condition)),
    }
}

pub fn fix_likeness(effect: Effect, passing: Tally, other_failing: Tally) -> f64 {
    let progress = match effect {
        Effect::Passed => 1.0,
        Effect::FailedLater => 0.5,
        _ => return 0.0,
    };
    let kept_green = (f64::from(passing.passed) + 0.5) / (f64::from(passing.run) + 1.0);
    let others_pass = (f64::from(other_failing.passed) + 1.0) / (f64::from(other_failing.run) + 1.0);
    progress * kept_green * others_pass
}

/// As a recording stores it, such as `branch BOUNDARY`.
pub fn spelled(kind: Kind, action: Action) -> String {
    format!("{} {}", <&str>::from(kind), <&str>::from(action))
}
