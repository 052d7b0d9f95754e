//! The failing run's values as the page's scripts read them.

use serde::Serialize;
use smartfl_findings::{self as findings, Findings, ValueOrigin, text};

use super::budget::Budget;
use super::data::name;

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
        from: match value.origin {
            ValueOrigin::Derived(index) => Some(index),
            ValueOrigin::NotFollowed => Some(u32::MAX as usize),
            ValueOrigin::Untraced => None,
        },
    };
    values.iter().map(input).collect()
}

pub fn of_lines(findings: &Findings) -> Vec<LineValues> {
    let rows = findings.suspects.iter().filter_map(|suspect| {
        let test = name(suspect.values_test.as_ref()?.short_title());
        Some((suspect.rank, test, suspect.values.iter().map(|it| spelled(&it.name, &it.value)).collect()))
    });
    Budget::new(LINE_VALUES_BYTES).fill(rows)
}

fn spelled(name: &str, literal: &str) -> String {
    text::one_line(&format!("{name} = {literal}"), VALUE_LIMIT)
}
