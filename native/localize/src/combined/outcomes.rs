//! Signals from the experiments. A change that mends a test is evidence and no proof: one near the
//! test's output often mends it too, but then it breaks passing tests.

use smartfl_recording::{Effect, Experiment};

use super::signals::Signals;
use crate::lines::LineId;

pub(super) fn add(signals: &mut Signals, experiments: &[(LineId, Experiment)]) {
    for &(line, ref experiment) in experiments {
        signals.raise("tried", line, 1.0);
        let mends = f64::from(experiment.effect == Effect::Passed);
        signals.raise("mends", line, mends);
        // Leaving a method early mends as well from any line before the fault.
        if !["return", "throw"].iter().any(|exit| experiment.change.starts_with(exit)) {
            signals.raise("mends_in_place", line, mends);
        }
        let merit = merit(experiment);
        signals.raise("mends_harmlessly", line, merit);
        signals.raise("method_mends", line, merit);
        if experiment.change == "branch BOUNDARY" {
            signals.raise("mends_by_boundary", line, merit);
        }
    }
    signals.spread_over_methods("method_mends");
}

/// How much the change looks like a fix, from 0 to 1. With no other test to ask it is a half at best.
pub(crate) fn merit(Experiment { effect, passing, other_failing, .. }: &Experiment) -> f64 {
    let progress = match effect {
        Effect::Passed => 1.0,
        Effect::FailedLater => 0.5,
        _ => return 0.0,
    };
    let kept_green = (f64::from(passing.passed) + 0.5) / (f64::from(passing.run) + 1.0);
    let also_mended = (f64::from(other_failing.passed) + 1.0) / (f64::from(other_failing.run) + 1.0);
    progress * kept_green * also_mended
}
