//! Signals from the experiments. A mutation that makes a test pass is evidence and no proof: one near the
//! test's output often does that too, but then it breaks passing tests. In the signals' names, to mend is to make pass.

use rustc_hash::FxHashSet;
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
    let passing = case.experiments.iter().filter(|experiment| experiment.effect == Effect::Passed);
    let passing_lines = ascending(passing.map(|experiment| experiment.line).collect()).len().max(1);
    let (mut tries, mut has_effect) = (ByLine::default(), FxHashSet::default());
    for experiment in &case.experiments {
        *tries.entry(experiment.line).or_default() += 1.0;
        if experiment.effect != Effect::Same {
            has_effect.insert(experiment.line);
        }
        for (signal, value) in marks(experiment, passing_lines) {
            signals.raise(signal, experiment.line, value);
        }
    }
    for (line, tries) in tries.into_iter().filter(|(line, _)| !has_effect.contains(line)) {
        signals.add(ExperimentsSignal::Inert, line, tries / (tries + 1.0));
    }
    case.patches.iter().for_each(|patched| signals.raise(ExperimentsSignal::Patched, patched.line, 1.0));
}

fn marks(experiment: &Tried, passing_lines: usize) -> [(ExperimentsSignal, f64); 11] {
    let (passes, likeness) = (f64::from(experiment.effect == Effect::Passed), experiment.fix_likeness());
    [
        (ExperimentsSignal::Tried, 1.0),
        (ExperimentsSignal::ChangesFailure, f64::from(experiment.effect != Effect::Same)),
        (ExperimentsSignal::GetsFurther, f64::from(experiment.effect == Effect::FailedLater)),
        (ExperimentsSignal::Mends, passes),
        (ExperimentsSignal::MendsRarely, passes / (passing_lines as f64).sqrt()),
        // Leaving a method early works as well from any line before the fault.
        (ExperimentsSignal::MendsInPlace, passes * f64::from(!experiment.leaves_method())),
        (ExperimentsSignal::MendsHarmlessly, likeness),
        (ExperimentsSignal::MendsWithHarm, passes * f64::from(experiment.passing.passed < experiment.passing.run)),
        (ExperimentsSignal::MendsByBoundary, likeness * f64::from(experiment.action == Action::Boundary)),
        (ExperimentsSignal::MendsByRewrite, likeness * f64::from(experiment.is_rewrite())),
        (ExperimentsSignal::MendsOnCondition, likeness * f64::from(!experiment.condition.is_empty())),
    ]
}
