//! What an experiment found, while its series runs.

use smartfl_mutation::Action;
use smartfl_recording::{Effect, Experiment};

use crate::site::SiteKey;

/// An experiment, with what a later round needs to take it further.
#[derive(Clone)]
pub(crate) struct Finding {
    pub experiment: Experiment,
    pub site: SiteKey,
    pub action: Action,
    pub needs_fresh_classes: bool,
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
