//! The failing run's values as the page's scripts read them.

use serde::Serialize;
use smartfl_findings::{self as findings, Whence};

use super::budget::Budget;
use super::data::name;
use crate::report::Report;
use crate::{names, text};

const VALUE_LIMIT: usize = 120;
const LINE_VALUES_BYTES: usize = 150_000;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Value {
    /// Such as `net = 110`, or only the name.
    text: String,
    is_known: bool,
    /// An index into its suspect's derivations, which may lie past the end of those that the page holds.
    from: Option<usize>,
}

/// A suspect's rank, the test, and the values.
pub type LineValues = (usize, String, Vec<String>);

pub fn inputs(values: &[findings::Value]) -> Vec<Value> {
    let input = |value: &findings::Value| Value {
        text: value.literal.as_ref().map_or_else(|| name(&value.name), |literal| spelled(&value.name, literal)),
        is_known: value.literal.is_some(),
        from: match value.whence {
            Whence::Derived(index) => Some(index),
            Whence::NotFollowed => Some(u32::MAX as usize),
            Whence::Untraced => None,
        },
    };
    values.iter().map(input).collect()
}

pub fn of_lines(report: &Report) -> Vec<LineValues> {
    let rows = report.lines.iter().filter_map(|line| {
        let values = line.suspect.values.as_ref()?;
        let test = name(names::without_package(&report.findings.failures.get(values.failure)?.test));
        Some((line.rank, test, values.named.iter().map(|(name, literal)| spelled(name, literal)).collect()))
    });
    Budget::new(LINE_VALUES_BYTES).fill(rows)
}

fn spelled(name: &str, literal: &str) -> String {
    text::one_line(&format!("{name} = {literal}"), VALUE_LIMIT)
}
