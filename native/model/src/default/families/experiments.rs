//! Signals from the experiments. A change that mends a test is evidence and no proof: one near the
//! test's output often mends it too, but then it breaks passing tests.

use smartfl_experiment::{Action, Case};
use smartfl_profile::ascending;
use smartfl_recording::Effect;
use strum::{IntoStaticStr, VariantNames};

use super::Family;
use crate::default::signals::{Signal, Signals};

pub(super) const FAMILY: Family = Family { name: "experiments", signals: ExperimentsSignal::VARIANTS, add };

#[derive(Clone, Copy, PartialEq, Eq, IntoStaticStr, VariantNames)]
#[strum(serialize_all = "snake_case")]
enum ExperimentsSignal {
    ChangesFailure,
    FeedsMend,
    Mends,
    MendsByBoundary,
    MendsHarmlessly,
    MendsInPlace,
    MendsRarely,
    MethodMends,
    Tried,
}

impl Signal for ExperimentsSignal {}

fn add(signals: &mut Signals, case: &Case) {
    let mending = case.experiments.iter().filter(|experiment| experiment.effect == Effect::Passed);
    let mending_lines = ascending(mending.map(|experiment| experiment.line).collect()).len().max(1);
    for experiment in &case.experiments {
        let line = experiment.line;
        signals.raise(ExperimentsSignal::Tried, line, 1.0);
        let mends = f64::from(experiment.effect == Effect::Passed);
        signals.raise(ExperimentsSignal::Mends, line, mends);
        signals.raise(ExperimentsSignal::MendsRarely, line, mends / (mending_lines as f64).sqrt());
        signals.raise(ExperimentsSignal::ChangesFailure, line, f64::from(experiment.effect != Effect::Same));
        // Leaving a method early mends as well from any line before the fault.
        if !experiment.leaves_method() {
            signals.raise(ExperimentsSignal::MendsInPlace, line, mends);
        }
        let likeness = experiment.fix_likeness();
        signals.raise(ExperimentsSignal::MendsHarmlessly, line, likeness);
        signals.raise(ExperimentsSignal::MethodMends, line, likeness);
        if experiment.action == Action::Boundary {
            signals.raise(ExperimentsSignal::MendsByBoundary, line, likeness);
        }
    }
    signals.spread_over_methods(ExperimentsSignal::MethodMends);
    // A change often mends a test where the wrong value is used, and not where it was made.
    for (line, chance) in case.group.feeding(|line| signals.get(ExperimentsSignal::MendsHarmlessly, line)) {
        signals.add(ExperimentsSignal::FeedsMend, line, chance);
    }
}
