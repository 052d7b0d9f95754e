//! The result of one experiment, while its series runs.

use smartfl_mutation::Action;
use smartfl_recording::{Effect, Experiment};

use crate::site::SiteKey;
use crate::trial_jvm::Start;

/// An experiment, with what a later round needs to take it further.
#[derive(Clone)]
pub(crate) struct MutationResult {
    pub experiment: Experiment,
    pub site: SiteKey,
    pub action: Action,
    /// More than `Warm` if its line runs only once in a JVM, so that it took a costlier start than usual to reach it.
    pub least_start: Start,
}

impl MutationResult {
    /// Whether the mutation had a bearing on the failure, and did not just bring on an earlier one.
    pub fn has_effect(&self) -> bool {
        matches!(self.experiment.effect, Effect::Passed | Effect::FailedLater | Effect::FailedDifferently)
    }

    pub fn passes(&self) -> bool {
        self.experiment.effect == Effect::Passed
    }

    /// Whether the failing test passed with the mutation, and so did every other test that was tried with it.
    pub fn passes_all(&self) -> bool {
        self.passes() && [self.experiment.passing, self.experiment.other_failing].iter().all(|it| it.passed == it.run)
    }
}
