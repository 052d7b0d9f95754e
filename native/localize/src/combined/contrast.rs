//! Signals from what happened on the way to the failure and never in a run that passed: a branch's
//! direction, or a kind of value. What a failing test did before its last good check counts as passing.

use rustc_hash::{FxHashMap, FxHashSet};
use smartfl_graph::Fact;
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
    let ran_well = lines_that_ran_well(case);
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
            let (name, statement) = match fact {
                Fact::Branch { from, .. } => ("parts_early", from),
                Fact::Value { at, kind: Oddity::Overflow } => ("overflows", at),
                Fact::Value { at, kind: Oddity::Null } => ("new_null", at),
                Fact::Value { at, .. } => ("method_new_value", at),
                Fact::Parameter { method_start, .. } => ("new_argument", method_start),
            };
            let Some(line) = case.traces.line_of(statement) else { continue };
            // Where no passing run goes, everything is new.
            marks.entry((name, line)).or_insert_with(|| match (fact, ran_well[line.0 as usize]) {
                (Fact::Branch { .. }, true) => {
                    partings += 1.0;
                    1.0 / partings
                }
                (Fact::Branch { .. }, false) => 0.0,
                (_, true) => 1.0,
                (_, false) => 0.3,
            });
        }
        for ((name, line), weight) in marks {
            signals.add(name, line, share * weight);
        }
    }
    signals.spread_over_methods("method_new_value");
}

/// Whether each line ran in a passing test, or in a failing one before its last good check.
fn lines_that_ran_well(case: &Case) -> Vec<bool> {
    let passing = case.profile.tests.iter().filter(|test| test.outcome == Outcome::Passed);
    let checked = case
        .failures
        .iter()
        .flat_map(|run| (0..run.unchecked_from).filter_map(|index| run.line_at(index, case.traces)));
    let mut flags = vec![false; case.profile.lines.len()];
    for line in passing.flat_map(|test| test.lines.iter().copied()).chain(checked) {
        flags[line.0 as usize] = true;
    }
    flags
}
