//! Signals from what happened on the way to the failure and never in a run that passed.

use rustc_hash::FxHashMap;
use smartfl_evidence::FailureGroup;
use smartfl_graph::Fact;
use smartfl_profile::LineId;
use smartfl_recording::Oddity;
use strum::{IntoStaticStr, VariantNames};

use super::EvidenceFamily;
use crate::default::signals::{Signal, Signals};

pub(super) const FAMILY: EvidenceFamily = EvidenceFamily { name: "contrast", signals: ContrastSignal::VARIANTS, add };

/// What an unusual value counts for on a line that no passing run reached.
const UNCOMPARED_VALUE: f64 = 0.3;

#[derive(Clone, Copy, PartialEq, Eq, Hash, IntoStaticStr, VariantNames)]
#[strum(serialize_all = "snake_case")]
enum ContrastSignal {
    LeavesKnownCode,
    MethodNewValue,
    MethodParts,
    NewArgument,
    NewNull,
    Overflows,
    Parts,
    PartsEarly,
    PartsInSlice,
}

impl Signal for ContrastSignal {}

fn add(signals: &mut Signals, group: &FailureGroup) {
    let share = 1.0 / group.runs.len() as f64;
    for run in &group.runs {
        let mut marks: FxHashMap<(ContrastSignal, LineId), f64> = FxHashMap::default();
        let mut departures = 0.0;
        for (fact, line) in group.contrast.novelties(run, group.evidence.traces) {
            // Coverage knows of all the passing tests, and traces of only some.
            let passing_runs = |line: LineId| group.evidence.passing_runs[line.0 as usize];
            let leaves_known_code = matches!(fact, Fact::Branch { to, .. }
                if passing_runs(line) > 0 && group.evidence.traces.line_of(to).is_some_and(|to| passing_runs(to) == 0));
            let is_compared = leaves_known_code || group.contrast.ran_well[line.0 as usize];
            if is_compared && matches!(fact, Fact::Branch { .. }) {
                marks.insert((ContrastSignal::Parts, line), 1.0);
                marks.insert((ContrastSignal::MethodParts, line), 1.0);
                marks.insert(
                    (ContrastSignal::PartsInSlice, line),
                    run.blame.get(&line).map_or(0.0, |blame| f64::from(blame.1).sqrt()),
                );
            }
            if leaves_known_code {
                marks.insert((ContrastSignal::LeavesKnownCode, line), 1.0);
            }
            let signal = match fact {
                Fact::Branch { .. } => ContrastSignal::PartsEarly,
                Fact::Value { kind: Oddity::Overflow, .. } => ContrastSignal::Overflows,
                Fact::Value { kind: Oddity::Null, .. } => ContrastSignal::NewNull,
                Fact::Value { .. } => ContrastSignal::MethodNewValue,
                Fact::Parameter { .. } => ContrastSignal::NewArgument,
            };
            // Where no passing run goes, everything is new.
            marks.entry((signal, line)).or_insert_with(|| match (fact, is_compared) {
                (Fact::Branch { .. }, true) => {
                    departures += 1.0;
                    1.0 / departures
                }
                (Fact::Branch { .. }, false) => 0.0,
                (_, true) => 1.0,
                (_, false) => UNCOMPARED_VALUE,
            });
        }
        for ((signal, line), weight) in marks {
            signals.add(signal, line, share * weight);
        }
    }
    signals.spread_over_methods(ContrastSignal::MethodNewValue);
    signals.spread_over_methods(ContrastSignal::MethodParts);
}
