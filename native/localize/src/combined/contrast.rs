//! Signals from what happened on the way to the failure and never in a run that passed: a branch's
//! direction, or a kind of value. What a failing test did before its last good check counts as passing.

use rustc_hash::{FxHashMap, FxHashSet};
use smartfl_graph::{Fact, StatementId};
use smartfl_recording::{Oddity, Outcome};

use super::Case;
use super::signals::Signals;
use crate::lines::LineId;

pub(super) fn add(signals: &mut Signals, case: &Case) {
    let passing = case.witnesses.iter().filter(|(witness, _)| !witness.failed);
    let mut usual: FxHashSet<Fact> =
        passing.flat_map(|(witness, _)| &witness.replay.facts).map(|&(fact, _)| fact).collect();
    for run in case.failures {
        usual.extend(
            run.witness
                .replay
                .facts
                .iter()
                .filter(|&&(_, at)| (at as usize) < run.unchecked_from)
                .map(|&(fact, _)| fact),
        );
    }
    let passing_runs = passing_runs(case);
    let share = 1.0 / case.failures.len() as f64;
    for run in case.failures {
        let facts = run
            .witness
            .replay
            .facts
            .iter()
            .filter(|&&(fact, at)| at as usize <= run.witness.length && !usual.contains(&fact));
        let mut marks: FxHashMap<(&'static str, LineId), f64> = FxHashMap::default();
        let mut partings = 0.0;
        for &(fact, _) in facts {
            let (name, statement): (_, StatementId) = match fact {
                Fact::Branch { from, .. } => ("new_direction", from),
                Fact::Value { at, kind } => (if is_alarming(kind) { "alarming_value" } else { "new_value" }, at),
                Fact::Parameter { method_start, .. } => ("new_argument", method_start),
            };
            let Some(line) = case.traces.line_of(statement) else { continue };
            // Where no passing test goes, everything is new.
            let is_contrast = passing_runs[line.0 as usize] > 0;
            let weight = if is_contrast { 1.0 } else { 0.3 };
            if marks.insert((name, line), weight).is_none() && is_contrast && name == "new_direction" {
                partings += 1.0;
                marks.insert(("first_parting", line), 1.0 / partings);
            }
        }
        for ((name, line), weight) in marks {
            signals.add(name, line, share * weight);
        }
    }
    signals.spread_over_methods("method_new_argument", "new_argument");
    signals.spread_over_methods("method_new_direction", "new_direction");
    signals.spread_over_methods("method_new_value", "new_value");
    signals.spread_over_methods("method_alarming_value", "alarming_value");
}

fn is_alarming(kind: Oddity) -> bool {
    matches!(kind, Oddity::Overflow | Oddity::NotANumber | Oddity::Extreme)
}

/// By line.
fn passing_runs(case: &Case) -> Vec<u32> {
    let mut counts = vec![0; case.profile.lines.len()];
    for line in case.profile.tests.iter().filter(|test| test.outcome == Outcome::Passed).flat_map(|test| &test.lines) {
        counts[line.0 as usize] += 1;
    }
    for run in case.failures {
        (0..run.unchecked_from)
            .filter_map(|index| run.line_at(index, case.traces))
            .for_each(|line| counts[line.0 as usize] = 1);
    }
    counts
}
