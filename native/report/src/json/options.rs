//! The options in `report.json`, by which later questions read the recording as the report did.

use serde::{Deserialize, Serialize};
use smartfl_findings::ReadingOptions;

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Options {
    values: bool,
    experiments: usize,
    passing_tests: usize,
    trace_limit: usize,
    graph_limit: usize,
    pub encoding: Option<String>,
}

impl Options {
    pub fn new(options: ReadingOptions, encoding: Option<&str>) -> Options {
        let ReadingOptions { shows_values, experiments, passing_tests, trace_limit, graph_limit } = options;
        let encoding = encoding.map(str::to_owned);
        Options { values: shows_values, experiments, passing_tests, trace_limit, graph_limit, encoding }
    }

    pub fn for_reading(&self) -> ReadingOptions {
        let Options { values, experiments, passing_tests, trace_limit, graph_limit, .. } = *self;
        ReadingOptions { shows_values: values, experiments, passing_tests, trace_limit, graph_limit }
    }
}
