//! Puts the lines in their final order: by the model's score, then by the formula's, then by file and line.
//! Lines that the model does not reach follow those that it does, and generated lines come last.

use rustc_hash::FxHashMap;
use smartfl_findings::{Formula, Suspect};
use smartfl_profile::{LineId, Profile, ascending};

use crate::formulas;

/// The log-odds that each line is faulty; minus infinity for one that ran outside the slice.
pub type LineScores = FxHashMap<LineId, f64>;

/// Without a model's scores, the ranking is the formula's.
pub fn rank(profile: &Profile, formula: Formula, model: Option<&LineScores>) -> Vec<Suspect> {
    let by_formula = formulas::scores(profile, formula);
    let covered = profile.failing().flat_map(|(_, test)| test.lines.iter().chain(&test.set_up_lines));
    let mut lines = ascending(covered.chain(model.into_iter().flat_map(|scores| scores.keys())).copied().collect());

    let is_generated = |line: LineId| profile.lines.get(line).is_generated;
    let log_odds = |line: LineId| model.and_then(|scores| scores.get(&line).copied()).unwrap_or(f64::NEG_INFINITY);
    let place = |line: LineId| profile.lines.key(line);
    lines.sort_by(|&a, &b| {
        (is_generated(a).cmp(&is_generated(b)))
            .then(log_odds(b).total_cmp(&log_odds(a)))
            .then(by_formula[b.0 as usize].total_cmp(&by_formula[a.0 as usize]))
            .then_with(|| place(a).cmp(&place(b)))
    });

    // Some formulas go below 0, and a generated line must not score above those before it.
    let lowest = lines.iter().map(|line| by_formula[line.0 as usize]).fold(0.0, f64::min);
    let score = |line: LineId| {
        if is_generated(line) {
            lowest
        } else if model.is_some() {
            1.0 / (1.0 + (-log_odds(line)).exp())
        } else {
            by_formula[line.0 as usize]
        }
    };
    let suspect = |line: LineId| Suspect { place: profile.lines.place(line), score: score(line), ..Suspect::default() };
    lines.into_iter().map(suspect).collect()
}
