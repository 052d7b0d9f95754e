//! The signals, in families that are left out as one when measured. A signal counts once `weights.tsv` has its row.

mod contrast;
mod credit;
mod experiments;
mod graph;
mod names;
mod position;
mod shape;
mod spectra;

use smartfl_experiment::Case;
use smartfl_profile::ascending;

use crate::default::signals::Signals;

/// A family may read the signals of those before it.
const FAMILIES: &[Family] = &[
    spectra::FAMILY,
    shape::FAMILY,
    position::FAMILY,
    graph::FAMILY,
    contrast::FAMILY,
    names::FAMILY,
    experiments::FAMILY,
    credit::FAMILY,
];

struct Family {
    name: &'static str,
    signals: &'static [&'static str],
    add: fn(&mut Signals, &Case),
}

pub(super) fn signals(case: &Case) -> Signals {
    let mut signals = Signals::of(case.group.lines.clone(), case.group.evidence.profile);
    for family in FAMILIES {
        (family.add)(&mut signals, case);
    }
    signals
}

/// The family and the name of every signal, sorted.
pub(super) fn all() -> Vec<(&'static str, &'static str)> {
    ascending(FAMILIES.iter().flat_map(|family| family.signals.iter().map(|&signal| (family.name, signal))).collect())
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
