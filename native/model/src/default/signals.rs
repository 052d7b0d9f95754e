//! The signals' values for each line.

use rustc_hash::FxHashMap;
use smartfl_profile::{LineId, Profile};

/// A family's enum. Each variant is one signal, under its name in `weights.tsv`.
pub trait Signal: Into<&'static str> {}

/// A signal that is absent for a line, as when there is no trace, is 0.
pub struct Signals {
    lines: Vec<LineId>,
    row_of: FxHashMap<LineId, usize>,
    /// For each row, a number that the rows of one method share.
    method_of: Vec<usize>,
    /// A signal that is not wanted has no column, and what is added to it is dropped.
    columns: FxHashMap<&'static str, Vec<f64>>,
}

/// Signals with their lines named.
pub struct SignalTable {
    /// Such as `graph.blame`.
    pub names: Vec<String>,
    /// Each row has a file, a line, a method and the signals' values.
    pub rows: Vec<(String, u32, String, Vec<f64>)>,
}

impl Signals {
    pub fn of(lines: Vec<LineId>, profile: &Profile, wanted: &[&'static str]) -> Signals {
        let mut methods = FxHashMap::default();
        let method_of = (0..)
            .zip(&lines)
            .map(|(row, &line)| *methods.entry(&profile.lines.get(line).method).or_insert(row))
            .collect();
        let columns = wanted.iter().map(|&name| (name, vec![0.0; lines.len()])).collect();
        Signals { row_of: lines.iter().copied().zip(0..).collect(), lines, method_of, columns }
    }

    pub fn lines(&self) -> Vec<LineId> {
        self.lines.clone()
    }

    pub fn has(&self, line: LineId) -> bool {
        self.row_of.contains_key(&line)
    }

    pub fn wants(&self, signal: impl Signal) -> bool {
        self.columns.contains_key(signal.into())
    }

    fn cell(&mut self, name: &'static str, line: LineId) -> Option<&mut f64> {
        let row = *self.row_of.get(&line)?;
        Some(&mut self.columns.get_mut(name)?[row])
    }

    pub fn get(&self, signal: impl Signal, line: LineId) -> f64 {
        self.named(signal.into(), line)
    }

    pub fn named(&self, name: &str, line: LineId) -> f64 {
        let column = self.columns.get(name).expect("a signal that is read is wanted");
        self.row_of.get(&line).map_or(0.0, |&row| column[row])
    }

    pub fn add(&mut self, signal: impl Signal, line: LineId, value: f64) {
        if let Some(cell) = self.cell(signal.into(), line) {
            *cell += value;
        }
    }

    pub fn raise(&mut self, signal: impl Signal, line: LineId, value: f64) {
        if let Some(cell) = self.cell(signal.into(), line) {
            *cell = cell.max(value);
        }
    }

    /// Gives every line the highest value that any line of its method has.
    pub fn spread_over_methods(&mut self, signal: impl Signal) {
        let Some(column) = self.columns.get_mut(signal.into()) else { return };
        let mut highest = vec![0.0f64; column.len()];
        for (&method, &value) in self.method_of.iter().zip(column.iter()) {
            highest[method] = highest[method].max(value);
        }
        *column = self.method_of.iter().map(|&method| highest[method]).collect();
    }

    /// Takes the family and the name of each signal.
    pub fn table(&self, profile: &Profile, signals: &[(&str, &str)]) -> SignalTable {
        let row = |&line: &LineId| {
            let details = profile.lines.get(line);
            let values = signals.iter().map(|(_, name)| self.named(name, line)).collect();
            (profile.lines.file(line).to_owned(), details.number, details.method.clone(), values)
        };
        SignalTable {
            names: signals.iter().map(|(family, name)| format!("{family}.{name}")).collect(),
            rows: self.lines.iter().map(row).collect(),
        }
    }
}
