//! Turns one cause's signals into each line's chance of being at fault.

use smartfl_evidence::EditPrior;
use smartfl_profile::LineId;

use crate::default::signals::Signals;
use crate::ranking::LineScores;

/// The benchmarks' `fit` writes this file.
const WEIGHTS: &str = include_str!("weights.tsv");
/// The family of the two rows that turn shares into scores.
const CALIBRATION: &str = "calibration";
/// How many times likelier a fault is on a line that was just edited. This is a choice and not fitted, since the bugs have no history.
const EDITED_LINE_ODDS: f64 = 20.0;
/// All lines outside a known cause get this share of the blame together: an edit may only have brought an older fault to light.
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
    let weights: Vec<_> = signal_weights().collect();
    let sum = |line| (line, weights.iter().map(|(name, weight)| weight * signals.named(name, line)).sum());
    signals.lines().into_iter().map(sum).collect()
}

/// A fault often spans several lines, so a line is right more often than its share of the blame says.
fn calibrated(log_shares: impl Iterator<Item = (LineId, f64)>) -> LineScores {
    let weight = |wanted: &str| rows().find(|&(_, name, _)| name == wanted).expect("weights.tsv has it").2;
    let (slope, offset) = (weight("slope"), weight("offset"));
    log_shares.map(|(line, share)| (line, offset + slope * share)).collect()
}

fn log_shares(sums: Vec<(LineId, f64)>, whole: f64) -> impl Iterator<Item = (LineId, f64)> {
    let highest = sums.iter().map(|&(_, sum)| sum).fold(f64::NEG_INFINITY, f64::max);
    let log_total = highest + sums.iter().map(|(_, sum)| (sum - highest).exp()).sum::<f64>().ln();
    sums.into_iter().map(move |(line, sum)| (line, sum - log_total + whole.ln()))
}

pub(super) fn weighted_signals() -> impl Iterator<Item = &'static str> {
    signal_weights().map(|(name, _)| name)
}

/// Leaves out the signals that weigh 0.
fn signal_weights() -> impl Iterator<Item = (&'static str, f64)> {
    rows().filter(|&(family, _, weight)| family != CALIBRATION && weight != 0.0).map(|(_, name, weight)| (name, weight))
}

/// Each row has a family, a name and a weight.
fn rows() -> impl Iterator<Item = (&'static str, &'static str, f64)> {
    WEIGHTS.lines().filter_map(|row| {
        let (family, rest) = row.split_once('.')?;
        let (name, weight) = rest.split_once('\t')?;
        Some((family, name, weight.parse().expect("weights.tsv holds numbers")))
    })
}
