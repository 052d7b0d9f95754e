//! Turns one cause's signals into each line's chance of being at fault.

use smartfl_profile::LineId;

use crate::default::signals::Signals;
use crate::ranking::LineScores;

/// Written by the benchmarks' `fit`.
const WEIGHTS: &str = include_str!("weights.tsv");
/// How many times likelier a fault is on a line that was just changed. A choice, since the bugs have no history.
const CHANGED_LINE_ODDS: f64 = 20.0;

pub(super) fn scores(signals: &Signals, is_changed: impl Fn(LineId) -> bool) -> LineScores {
    let weights: Vec<_> = weights().collect();
    let sum = |line: LineId| {
        let prior = if is_changed(line) { CHANGED_LINE_ODDS.ln() } else { 0.0 };
        (line, prior + weights.iter().map(|(name, weight)| weight * signals.named(name, line)).sum::<f64>())
    };
    let sums: Vec<(LineId, f64)> = signals.lines().into_iter().map(sum).collect();
    let highest = sums.iter().map(|&(_, sum)| sum).fold(f64::NEG_INFINITY, f64::max);
    let log_total = highest + sums.iter().map(|(_, sum)| (sum - highest).exp()).sum::<f64>().ln();

    // A fault often spans several lines, so a line is right more often than its share of the blame says.
    let weight = |wanted: &str| weights.iter().find(|(name, _)| *name == wanted).expect("weights.tsv has it").1;
    let (slope, offset) = (weight("slope"), weight("offset"));
    sums.into_iter().map(|(line, sum)| (line, offset + slope * (sum - log_total))).collect()
}

fn weights() -> impl Iterator<Item = (&'static str, f64)> {
    let rows = WEIGHTS.lines().filter_map(|row| row.split_once('.')?.1.split_once('\t'));
    rows.map(|(name, weight)| (name, weight.parse().expect("weights.tsv holds numbers")))
}
