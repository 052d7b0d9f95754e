//! What experiments found: while a series runs, and once stored, at the lines of the failures that they were run for.

use smartfl_evidence::FailureGroup;
use smartfl_findings::prose::code;
use smartfl_profile::LineId;
use smartfl_recording::{Effect, Experiment, JvmFolder, Patch, Tally};

use crate::kinds::{Action, Kind, Nature};
use crate::trial::SiteKey;

/// A group of failures, and the experiments on it.
pub struct Case<'a> {
    pub group: FailureGroup<'a>,
    pub experiments: Vec<Tried>,
    pub patches: Vec<Patched>,
}

/// One change at one line, and what came of it. The other fields are as in a recording's [`Experiment`].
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

/// An experiment, with what a later round needs to take it further.
#[derive(Clone)]
pub(crate) struct Finding {
    pub experiment: Experiment,
    pub site: SiteKey,
    pub action: Action,
    pub needs_fresh_classes: bool,
}

/// What one JVM's folder holds.
pub(crate) struct Stored {
    experiments: Vec<Experiment>,
    patches: Vec<Patch>,
}

impl Stored {
    pub fn read(folder: &JvmFolder) -> Stored {
        Stored { experiments: folder.experiments(), patches: folder.patches() }
    }
}

impl<'a> Case<'a> {
    pub fn untried(group: FailureGroup<'a>) -> Case<'a> {
        Case { group, experiments: Vec::new(), patches: Vec::new() }
    }

    pub fn has_mend(&self) -> bool {
        self.experiments.iter().any(|tried| tried.effect == Effect::Passed)
    }

    /// Takes each JVM's results.
    pub(crate) fn add(&mut self, results: &[Stored]) {
        let profile = self.group.evidence.profile;
        let tests: Vec<_> = self.group.tests().map(|test| (test.jvm, Experiment::title(&test.title()))).collect();
        for (jvm, Stored { experiments, patches }) in results.iter().enumerate() {
            let is_ours = |test: &str| test.is_empty() || tests.iter().any(|(own, title)| *own == jvm && title == test);
            let place = |class: &str, line, test: &str| profile.line_in(jvm, class, line).filter(|_| is_ours(test));
            self.experiments.extend(
                experiments.iter().filter_map(|it| Tried::at(place(&it.class, it.line, &it.test)?, it.clone())),
            );
            self.patches.extend(
                patches
                    .iter()
                    .filter_map(|it| Some(Patched { line: place(&it.class, it.line, &it.test)?, patch: it.clone() })),
            );
        }
    }
}

impl Tried {
    /// `None` for a change that this release does not know.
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
        self.kind.rules().nature == Nature::LeavesMethod
    }

    /// Whether it puts one piece of code in place of another, as a programmer might.
    pub fn is_rewrite(&self) -> bool {
        self.kind.rules().nature == Nature::Rewrites
    }

    /// How much the change looks like a fix, from 0 to 1. With no other test to ask it is a half at best.
    pub fn fix_likeness(&self) -> f64 {
        fix_likeness(self.effect, self.passing, self.other_failing)
    }
}

impl Finding {
    pub fn has_moved(&self) -> bool {
        matches!(self.experiment.effect, Effect::Passed | Effect::FailedLater | Effect::FailedDifferently)
    }

    pub fn mends(&self) -> bool {
        self.experiment.effect == Effect::Passed
    }

    /// Whether it mended the test, and every other test that was tried with it passed.
    pub fn mends_all(&self) -> bool {
        self.mends() && [self.experiment.passing, self.experiment.other_failing].iter().all(|it| it.passed == it.run)
    }
}

pub(crate) fn describe(kind: Kind, action: Action, detail: &str, condition: &str) -> String {
    let describe = kind.rules().describe;
    match (kind, condition) {
        (_, "") => describe(action, detail),
        (Kind::Branch, _) => format!("{} when {}", describe(Action::Flip, detail), code(condition)),
        _ => format!("{} when {}", describe(action, detail), code(condition)),
    }
}

pub(crate) fn fix_likeness(effect: Effect, passing: Tally, other_failing: Tally) -> f64 {
    let progress = match effect {
        Effect::Passed => 1.0,
        Effect::FailedLater => 0.5,
        _ => return 0.0,
    };
    let kept_green = (f64::from(passing.passed) + 0.5) / (f64::from(passing.run) + 1.0);
    let also_mended = (f64::from(other_failing.passed) + 1.0) / (f64::from(other_failing.run) + 1.0);
    progress * kept_green * also_mended
}

/// As a recording stores it, such as `branch BOUNDARY`.
pub(crate) fn spelled(kind: Kind, action: Action) -> String {
    format!("{} {}", <&str>::from(kind), <&str>::from(action))
}
