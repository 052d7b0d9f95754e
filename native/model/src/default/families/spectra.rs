//! Signals from the whole suite's coverage.

use smartfl_experiment::Case;
use strum::{IntoStaticStr, VariantNames};

use super::Family;
use crate::default::signals::{Signal, Signals};

pub(super) const FAMILY: Family = Family { name: "spectra", signals: SpectraSignal::VARIANTS, add };

#[derive(Clone, Copy, PartialEq, Eq, IntoStaticStr, VariantNames)]
#[strum(serialize_all = "snake_case")]
enum SpectraSignal {
    FailingShare,
    LogOchiai,
    Ochiai,
}

impl Signal for SpectraSignal {}

fn add(signals: &mut Signals, Case { group, .. }: &Case) {
    for (line, share) in group.failing_share() {
        signals.add(SpectraSignal::FailingShare, line, share);
    }
    for (line, score) in group.relative_ochiai() {
        signals.add(SpectraSignal::Ochiai, line, score);
        signals.add(SpectraSignal::LogOchiai, line, (score + 0.02).ln());
    }
}
