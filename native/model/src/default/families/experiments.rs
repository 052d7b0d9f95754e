//! Signals from the experiments. A change that mends a test is evidence and no proof: one near the
//! test's output often mends it too, but then it breaks passing tests.

use smartfl_evidence::ByLine;
use smartfl_mutation::{Action, Case, Tried};
use smartfl_profile::ascending;
use smartfl_recording::Effect;
use strum::{IntoStaticStr, VariantNames};

use super::ExperimentFamily;
use crate::default::signals::{Signal, Signals};

pub(super) const FAMILY: ExperimentFamily =
    ExperimentFamily { name: "experiments", signals: ExperimentsSignal::VARIANTS, add };

#[derive(Clone, Copy, PartialEq, Eq, IntoStaticStr, VariantNames)]
#[strum(serialize_all = "snake_case")]
pub(super) enum ExperimentsSignal {
    ChangesFailure,
    GetsFurther,
    Inert,
    Mends,
    MendsByBoundary,
    MendsByRewrite,
    MendsHarmlessly,
    MendsInPlace,
    MendsOnCondition,
    MendsRarely,
    MendsWithHarm,
    Patched,
    Tried,
}

impl Signal for ExperimentsSignal {}

fn add(signals: &mut Signals, case: &Case) {
    let mending = case.experiments.iter().filter(|experiment| experiment.effect == Effect::Passed);
    let mending_lines = ascending(mending.map(|experiment| experiment.line).collect()).len().max(1);
    let mut tries = ByLine::default();
    for experiment in &case.experiments {
        *tries.entry(experiment.line).or_default() += 1.0;
        for (signal, value) in marks(experiment, mending_lines) {
            signals.raise(signal, experiment.line, value);
        }
    }
    for (line, tries) in tries {
        if signals.get(ExperimentsSignal::ChangesFailure, line) == 0.0 {
            signals.add(ExperimentsSignal::Inert, line, tries / (tries + 1.0));
        }
    }
    case.patches.iter().for_each(|patched| signals.raise(ExperimentsSignal::Patched, patched.line, 1.0));
}

fn marks(experiment: &Tried, mending_lines: usize) -> [(ExperimentsSignal, f64); 11] {
    let (mends, likeness) = (f64::from(experiment.effect == Effect::Passed), experiment.fix_likeness());
    [
        (ExperimentsSignal::Tried, 1.0),
        (ExperimentsSignal::ChangesFailure, f64::from(experiment.effect != Effect::Same)),
        (ExperimentsSignal::GetsFurther, f64::from(experiment.effect == Effect::FailedLater)),
        (ExperimentsSignal::Mends, mends),
        (ExperimentsSignal::MendsRarely, mends / (mending_lines as f64).sqrt()),
        // Leaving a method early mends as well from any line before the fault.
        (ExperimentsSignal::MendsInPlace, mends * f64::from(!experiment.leaves_method())),
        (ExperimentsSignal::MendsHarmlessly, likeness),
        (ExperimentsSignal::MendsWithHarm, mends * f64::from(experiment.passing.passed < experiment.passing.run)),
        (ExperimentsSignal::MendsByBoundary, likeness * f64::from(experiment.action == Action::Boundary)),
        (ExperimentsSignal::MendsByRewrite, likeness * f64::from(experiment.is_rewrite())),
        (ExperimentsSignal::MendsOnCondition, likeness * f64::from(!experiment.condition.is_empty())),
    ]
}
