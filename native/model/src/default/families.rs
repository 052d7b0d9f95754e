//! The signals, in families that are left out as one when measured. A signal counts once `weights.tsv` has its row.

mod contrast;
mod credit;
mod experiments;
mod graph;
mod names;
mod position;
mod shape;
mod spectra;

use smartfl_evidence::FailureGroup;
use smartfl_mutation::Case;
use smartfl_profile::ascending;

use crate::default::signals::Signals;

/// A family may read the signals of those before it.
const OF_EVIDENCE: &[EvidenceFamily] =
    &[spectra::FAMILY, shape::FAMILY, position::FAMILY, graph::FAMILY, contrast::FAMILY, names::FAMILY];
const OF_EXPERIMENTS: &[ExperimentFamily] = &[experiments::FAMILY, credit::FAMILY];

/// Other signals are made from these, so they are needed whatever they weigh themselves.
pub(super) const INPUTS: [&str; 4] = ["starts_method", "class_named", "rare_word_named", "mends_harmlessly"];

type EvidenceFamily = Family<fn(&mut Signals, &FailureGroup)>;
type ExperimentFamily = Family<fn(&mut Signals, &Case)>;

struct Family<Add> {
    name: &'static str,
    signals: &'static [&'static str],
    add: Add,
}

impl<Add> Family<Add> {
    fn names(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        self.signals.iter().map(|&signal| (self.name, signal))
    }
}

pub(super) fn of_evidence(group: &FailureGroup, wanted: &[&'static str]) -> Signals {
    let mut signals = Signals::of(group.lines.clone(), group.evidence.profile, wanted);
    for family in OF_EVIDENCE {
        (family.add)(&mut signals, group);
    }
    signals
}

pub(super) fn add_experiments(signals: &mut Signals, case: &Case) {
    for family in OF_EXPERIMENTS {
        (family.add)(signals, case);
    }
}

/// The family and the name of every signal, sorted.
pub(super) fn all() -> Vec<(&'static str, &'static str)> {
    ascending(OF_EVIDENCE.iter().flat_map(Family::names).chain(OF_EXPERIMENTS.iter().flat_map(Family::names)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_signal_has_a_name_of_its_own_and_a_weight() {
        let signals: Vec<_> = all().iter().map(|(family, signal)| format!("{family}.{signal}")).collect();
        assert_eq!(ascending(all().iter().map(|&(_, signal)| signal).collect()).len(), signals.len());
        let rows = include_str!("weights.tsv").lines().filter_map(|row| row.split('\t').next());

        assert_eq!(signals, Vec::from_iter(rows.filter(|name| !name.starts_with("calibration."))));
    }
}
