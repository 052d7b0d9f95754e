//! Turns one cause's signals into each line's chance of being at fault.

use smartfl_evidence::EditPrior;
use smartfl_profile::LineId;

use crate::default::signals::Signals;
use crate::ranking::LineScores;

/// Written by the benchmarks' `fit`.
const WEIGHTS: &str = include_str!("weights.tsv");
/// How many times likelier a fault is on a line that was just edited. A choice, since the bugs have no history.
const EDITED_LINE_ODDS: f64 = 20.0;
/// What all lines share that lie outside a known cause: an edit may only have brought an older fault to light.
const SHARE_OF_CLEARED_LINES: f64 = 0.05;

pub(super) fn scores(signals: &Signals, prior: &EditPrior) -> LineScores {
    let mut sums = weighted_sums(signals);
    for (line, sum) in &mut sums {
        if prior.is_edited(*line) {
            *sum += EDITED_LINE_ODDS.ln();
        }
    }
    let (cleared, others): (Vec<_>, Vec<_>) = sums.into_iter().partition(|&(line, _)| prior.clears(line));
    let for_others = if cleared.is_empty() { 1.0 } else { 1.0 - SHARE_OF_CLEARED_LINES };
    calibrated(log_shares(others, for_others).chain(log_shares(cleared, SHARE_OF_CLEARED_LINES)))
}

pub(super) fn unexplained_scores(signals: &Signals) -> LineScores {
    calibrated(log_shares(weighted_sums(signals), SHARE_OF_CLEARED_LINES))
}

fn weighted_sums(signals: &Signals) -> Vec<(LineId, f64)> {
    let weights: Vec<_> = weights().collect();
    let sum = |line| (line, weights.iter().map(|(name, weight)| weight * signals.named(name, line)).sum());
    signals.lines().into_iter().map(sum).collect()
}

/// A fault often spans several lines, so a line is right more often than its share of the blame says.
fn calibrated(log_shares: impl Iterator<Item = (LineId, f64)>) -> LineScores {
    let weight = |wanted: &str| weights().find(|(name, _)| *name == wanted).expect("weights.tsv has it").1;
    let (slope, offset) = (weight("slope"), weight("offset"));
    log_shares.map(|(line, share)| (line, offset + slope * share)).collect()
}

fn log_shares(sums: Vec<(LineId, f64)>, whole: f64) -> impl Iterator<Item = (LineId, f64)> {
    let highest = sums.iter().map(|&(_, sum)| sum).fold(f64::NEG_INFINITY, f64::max);
    let log_total = highest + sums.iter().map(|(_, sum)| (sum - highest).exp()).sum::<f64>().ln();
    sums.into_iter().map(move |(line, sum)| (line, sum - log_total + whole.ln()))
}

fn weights() -> impl Iterator<Item = (&'static str, f64)> {
    let rows = WEIGHTS.lines().filter_map(|row| row.split_once('.')?.1.split_once('\t'));
    rows.map(|(name, weight)| (name, weight.parse().expect("weights.tsv holds numbers")))
}
