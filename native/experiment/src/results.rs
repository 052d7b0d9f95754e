//! Stored experiments, placed at the lines of the failures that they were run for.

use smartfl_evidence::FailureGroup;
use smartfl_profile::LineId;
use smartfl_recording::{Effect, Experiment, Tally};

use crate::kinds::{Action, Kind};

/// A group of failures, and the experiments on it.
pub struct Case<'a> {
    pub group: FailureGroup<'a>,
    pub experiments: Vec<Tried>,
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
}

impl<'a> Case<'a> {
    /// Takes each JVM's results.
    pub(crate) fn new(group: FailureGroup<'a>, results: &[Vec<Experiment>]) -> Case<'a> {
        let tests: Vec<_> = group.tests().map(|test| (test.jvm, Experiment::title(&test.title()))).collect();
        let mut experiments = Vec::new();
        for (jvm, results) in results.iter().enumerate() {
            let is_ours = |result: &&Experiment| {
                result.test.is_empty() || tests.iter().any(|(own, title)| *own == jvm && *title == result.test)
            };
            let placed = |result: &Experiment| {
                Tried::at(group.evidence.profile.line_in(jvm, &result.class, result.line)?, result.clone())
            };
            experiments.extend(results.iter().filter(is_ours).filter_map(placed));
        }
        Case { group, experiments }
    }
}

impl Tried {
    /// `None` for a change that this release does not know.
    fn at(line: LineId, stored: Experiment) -> Option<Tried> {
        let Experiment { change, visit, effect, other_failing, passing, detail, test, .. } = stored;
        let (kind, action) = change.split_once(' ')?;
        let (kind, action) = (kind.parse().ok()?, action.parse().ok()?);
        Some(Tried { line, kind, action, visit, effect, other_failing, passing, detail, test })
    }

    /// The subject of a sentence, such as "Forcing a condition here".
    pub fn describe_change(&self) -> String {
        (self.kind.rules().describe)(self.action, &self.detail)
    }

    pub fn leaves_method(&self) -> bool {
        self.kind.rules().leaves_method
    }

    /// How much the change looks like a fix, from 0 to 1. With no other test to ask it is a half at best.
    pub fn fix_likeness(&self) -> f64 {
        let Tried { effect, passing, other_failing, .. } = self;
        let progress = match effect {
            Effect::Passed => 1.0,
            Effect::FailedLater => 0.5,
            _ => return 0.0,
        };
        let kept_green = (f64::from(passing.passed) + 0.5) / (f64::from(passing.run) + 1.0);
        let also_mended = (f64::from(other_failing.passed) + 1.0) / (f64::from(other_failing.run) + 1.0);
        progress * kept_green * also_mended
    }
}

/// As a recording stores it, such as `branch BOUNDARY`.
pub(crate) fn spelled(kind: Kind, action: Action) -> String {
    format!("{} {}", <&str>::from(kind), <&str>::from(action))
}
