//! The rounds of a series: wide, and then deep where something moved.

use rustc_hash::FxHashSet;
use smartfl_mutation::Kind;
use smartfl_recording::Effect;

use crate::plan::Plan;
use crate::results::Finding;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Round {
    Branches,
    Values,
    Rewrites,
    /// Code that a warm JVM does not run again, such as a cache's or a static table's.
    RunOnce,
    /// In place of the others, where every run needs a JVM of its own.
    Sole,
}

const VALUE_TARGETS: usize = 150;
const DEEP_TARGETS: usize = 30;
/// So many of the most promising lines are rewritten though nothing has moved there.
const LEADERS: usize = 5;

impl Round {
    pub const USUAL: [Round; 4] = [Round::Branches, Round::Values, Round::Rewrites, Round::RunOnce];

    pub fn kinds(self) -> &'static [Kind] {
        use Kind::*;
        match self {
            Round::Branches => &[Branch],
            Round::Values => &[Return, Throw, Guard, Spelling, Whole, Real, Text, Skip],
            Round::Rewrites => &[Branch, Swap, Operator, Method, Arguments, Constant],
            Round::RunOnce | Round::Sole => Kind::ALL,
        }
    }

    pub fn makes(self, deep_attempts: bool) -> bool {
        match self {
            Round::Branches | Round::Values => !deep_attempts,
            Round::Rewrites => deep_attempts,
            Round::RunOnce | Round::Sole => true,
        }
    }

    /// Of the budget. The rest is for conditions and patches.
    pub fn percent(self) -> usize {
        match self {
            Round::Branches => 30,
            Round::Values => 25,
            Round::Rewrites => 20,
            Round::RunOnce => 10,
            Round::Sole => 60,
        }
    }

    /// Indexes into the plan's targets, the most promising first. `reached` has those that ran again when warm.
    pub fn targets(self, plan: &Plan, findings: &[Finding], reached: &FxHashSet<usize>) -> Vec<usize> {
        let promising = plan.by_promise(findings).into_iter();
        let is_inert = |target| {
            let mut own = findings.iter().filter(|finding| finding.site.target == target).peekable();
            own.peek().is_some() && own.all(|finding| finding.experiment.effect == Effect::Same)
        };
        match self {
            Round::Branches => promising.collect(),
            Round::Values => promising.take(VALUE_TARGETS).collect(),
            Round::Rewrites => (0..)
                .zip(promising)
                .filter_map(|(place, target)| (place < LEADERS || !is_inert(target)).then_some(target))
                .take(DEEP_TARGETS)
                .collect(),
            Round::RunOnce => promising
                .take(VALUE_TARGETS)
                .filter(|target| plan.targets[*target].may_run_once && !reached.contains(target))
                .take(DEEP_TARGETS)
                .collect(),
            Round::Sole => promising.take(DEEP_TARGETS).collect(),
        }
    }
}
