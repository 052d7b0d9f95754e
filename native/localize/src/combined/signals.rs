//! The signals' values for each line, and their weighted sum.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::lines::LineId;
use crate::profile::Profile;
use crate::ranking::LineScores;

/// Written by `benchmarks/fit`.
const WEIGHTS: &str = include_str!("weights.tsv");

/// A signal that is absent for a line, as when there is no trace, is 0.
pub(crate) struct Signals {
    lines: Vec<LineId>,
    row_of: FxHashMap<LineId, usize>,
    /// For each row, a number that the rows of one method share.
    method_of: Vec<usize>,
    columns: BTreeMap<&'static str, Vec<f64>>,
    families: BTreeMap<&'static str, &'static str>,
}

/// Signals with their lines named.
pub struct SignalTable {
    /// Such as `graph.blame`.
    pub names: Vec<String>,
    /// File, line, method and the signals' values.
    pub rows: Vec<(String, u32, String, Vec<f64>)>,
}

impl Signals {
    pub(super) fn of(mut lines: Vec<LineId>, profile: &Profile) -> Signals {
        lines.retain(|&line| !profile.lines.get(line).is_generated);
        let mut methods = FxHashMap::default();
        let method_of = (0..)
            .zip(&lines)
            .map(|(row, &line)| *methods.entry(&profile.lines.get(line).method).or_insert(row))
            .collect();
        Signals {
            row_of: lines.iter().copied().zip(0..).collect(),
            lines,
            method_of,
            columns: BTreeMap::new(),
            families: BTreeMap::new(),
        }
    }

    /// Puts the signals added since the last call into a family, which is left out as one when measured.
    pub(super) fn name_family(&mut self, family: &'static str) {
        for name in self.columns.keys() {
            self.families.entry(name).or_insert(family);
        }
    }

    pub(super) fn lines(&self) -> Vec<LineId> {
        self.lines.clone()
    }

    pub(super) fn has(&self, line: LineId) -> bool {
        self.row_of.contains_key(&line)
    }

    fn cell(&mut self, name: &'static str, line: LineId) -> Option<&mut f64> {
        let row = *self.row_of.get(&line)?;
        Some(&mut self.columns.entry(name).or_insert_with(|| vec![0.0; self.lines.len()])[row])
    }

    pub(super) fn get(&self, name: &str, line: LineId) -> f64 {
        self.columns.get(name).zip(self.row_of.get(&line)).map_or(0.0, |(column, &row)| column[row])
    }

    pub(super) fn add(&mut self, name: &'static str, line: LineId, value: f64) {
        if let Some(cell) = self.cell(name, line) {
            *cell += value;
        }
    }

    pub(super) fn raise(&mut self, name: &'static str, line: LineId, value: f64) {
        if let Some(cell) = self.cell(name, line) {
            *cell = cell.max(value);
        }
    }

    /// Gives every line the highest value that any line of its method has.
    pub(super) fn spread_over_methods(&mut self, name: &str) {
        let Some(column) = self.columns.get_mut(name) else { return };
        let mut highest = vec![0.0f64; column.len()];
        for (&method, &value) in self.method_of.iter().zip(column.iter()) {
            highest[method] = highest[method].max(value);
        }
        *column = self.method_of.iter().map(|&method| highest[method]).collect();
    }

    pub(super) fn ordered_by_sum(&self, names: &[&str]) -> Vec<LineId> {
        let sum = |line: LineId| names.iter().map(|name| self.get(name, line)).sum::<f64>();
        let mut lines: Vec<_> = self.lines.iter().map(|&line| (sum(line), line)).collect();
        lines.sort_by(|a, b| b.0.total_cmp(&a.0));
        lines.into_iter().map(|(_, line)| line).collect()
    }

    /// The lines' probabilities add up to 1.
    pub fn scores(&self) -> LineScores {
        let mut sums = vec![0.0; self.lines.len()];
        for (name, weight) in weights() {
            for (sum, value) in sums.iter_mut().zip(self.columns.get(name).into_iter().flatten()) {
                *sum += weight * value;
            }
        }
        let highest = sums.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        let log_total = highest + sums.iter().map(|sum| (sum - highest).exp()).sum::<f64>().ln();
        let log_odds = |sum: &f64| (sum - log_total) - (-(sum - log_total).exp()).ln_1p();
        self.lines.iter().copied().zip(sums.iter().map(log_odds)).collect()
    }

    pub fn table(&self, profile: &Profile) -> SignalTable {
        let row = |(row, &line): (usize, &LineId)| {
            let details = profile.lines.get(line);
            let values = self.columns.values().map(|column| column[row]).collect();
            (profile.lines.file(line).to_owned(), details.number, details.method.clone(), values)
        };
        SignalTable {
            names: self.families.iter().map(|(name, family)| format!("{family}.{name}")).collect(),
            rows: self.lines.iter().enumerate().map(row).collect(),
        }
    }
}

fn weights() -> impl Iterator<Item = (&'static str, f64)> {
    let rows = WEIGHTS.lines().filter_map(|row| row.split_once('.')?.1.split_once('\t'));
    rows.map(|(name, weight)| (name, weight.parse().expect("weights.tsv holds numbers")))
}
