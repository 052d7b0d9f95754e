//! The signals, in families that are left out as one when measured. A signal counts once `weights.tsv` has its row.

mod contrast;
mod experiments;
mod graph;
mod names;
mod position;
mod shape;
mod spectra;

use smartfl_experiment::Case;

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

pub(super) fn family_of(signal: &str) -> &'static str {
    FAMILIES.iter().find(|family| family.signals.contains(&signal)).map_or("", |family| family.name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_signal_has_a_name_of_its_own_and_a_weight() {
        let signals = FAMILIES.iter().flat_map(|family| family.signals);
        let mut signals: Vec<_> = signals.map(|signal| format!("{}.{signal}", family_of(signal))).collect();
        signals.sort();
        let rows = include_str!("weights.tsv").lines().filter_map(|row| row.split('\t').next());

        assert_eq!(signals, Vec::from_iter(rows.filter(|name| !name.starts_with("calibration."))));
    }
}
