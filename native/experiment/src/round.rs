//! The rounds of a series: wide, and then deep where a mutation had an effect.

use rustc_hash::FxHashSet;
use smartfl_mutation::{Attempt, Kind};
use smartfl_recording::Effect;

use crate::plan::Plan;
use crate::result::MutationResult;
use crate::trial_jvm::Start;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Round {
    Branches,
    Values,
    Rewrites,
    /// Code that a warm JVM does not run again, such as a cache's or a static table's.
    RunOnce,
    /// This takes the place of the others where every run needs a JVM of its own.
    Sole,
}

const VALUE_TARGETS: usize = 150;
const DEEP_TARGETS: usize = 30;
/// So many lines of the highest priority are rewritten even if no mutation there has had an effect.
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

    pub fn least_start(self) -> Start {
        if self == Round::RunOnce { Start::FreshClasses } else { Start::Warm }
    }

    pub fn makes(self, attempt: &Attempt) -> bool {
        match self {
            Round::Branches | Round::Values => !attempt.is_deep,
            Round::Rewrites => attempt.is_deep,
            Round::RunOnce | Round::Sole => true,
        }
    }

    /// Its share of the budget. The rest is for conditions and patches.
    pub fn percent(self) -> usize {
        match self {
            Round::Branches => 30,
            Round::Values => 25,
            Round::Rewrites => 20,
            Round::RunOnce => 10,
            Round::Sole => 60,
        }
    }

    /// Returns indexes into the plan's targets, by priority. `reached` has those that ran again when warm.
    pub fn targets(self, plan: &Plan, results: &[MutationResult], reached: &FxHashSet<usize>) -> Vec<usize> {
        let leading = plan.by_priority(results).into_iter();
        let is_inert = |target| {
            let mut own = results.iter().filter(|result| result.site.target == target).peekable();
            own.peek().is_some() && own.all(|result| result.experiment.effect == Effect::Same)
        };
        match self {
            Round::Branches => leading.collect(),
            Round::Values => leading.take(VALUE_TARGETS).collect(),
            Round::Rewrites => (0..)
                .zip(leading)
                .filter_map(|(place, target)| (place < LEADERS || !is_inert(target)).then_some(target))
                .take(DEEP_TARGETS)
                .collect(),
            Round::RunOnce => leading
                .take(VALUE_TARGETS)
                .filter(|target| plan.targets[*target].may_run_once && !reached.contains(target))
                .take(DEEP_TARGETS)
                .collect(),
            Round::Sole => leading.take(DEEP_TARGETS).collect(),
        }
    }
}
