//! Signals from what happened on the way to the failure and never in a run that passed.

use rustc_hash::FxHashMap;
use smartfl_experiment::Case;
use smartfl_graph::Fact;
use smartfl_profile::LineId;
use smartfl_recording::Oddity;
use strum::{IntoStaticStr, VariantNames};

use super::Family;
use crate::default::signals::{Signal, Signals};

pub(super) const FAMILY: Family = Family { name: "contrast", signals: ContrastSignal::VARIANTS, add };

#[derive(Clone, Copy, PartialEq, Eq, Hash, IntoStaticStr, VariantNames)]
#[strum(serialize_all = "snake_case")]
enum ContrastSignal {
    MethodNewValue,
    NewArgument,
    NewNull,
    Overflows,
    PartsEarly,
}

impl Signal for ContrastSignal {}

fn add(signals: &mut Signals, Case { group, .. }: &Case) {
    let share = 1.0 / group.runs.len() as f64;
    for run in &group.runs {
        let mut marks: FxHashMap<(ContrastSignal, LineId), f64> = FxHashMap::default();
        let mut partings = 0.0;
        for (fact, line) in group.contrast.novelties(run, group.evidence.traces) {
            let signal = match fact {
                Fact::Branch { .. } => ContrastSignal::PartsEarly,
                Fact::Value { kind: Oddity::Overflow, .. } => ContrastSignal::Overflows,
                Fact::Value { kind: Oddity::Null, .. } => ContrastSignal::NewNull,
                Fact::Value { .. } => ContrastSignal::MethodNewValue,
                Fact::Parameter { .. } => ContrastSignal::NewArgument,
            };
            // Where no passing run goes, everything is new.
            marks.entry((signal, line)).or_insert_with(|| match (fact, group.contrast.ran_well[line.0 as usize]) {
                (Fact::Branch { .. }, true) => {
                    partings += 1.0;
                    1.0 / partings
                }
                (Fact::Branch { .. }, false) => 0.0,
                (_, true) => 1.0,
                (_, false) => 0.3,
            });
        }
        for ((signal, line), weight) in marks {
            signals.add(signal, line, share * weight);
        }
    }
    signals.spread_over_methods(ContrastSignal::MethodNewValue);
}
