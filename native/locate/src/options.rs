//! The options that ranking depends on. The driver defines their defaults and checks their values.

use std::time::Duration;

use smartfl_changes::ChangesSince;
use smartfl_experiment::ExperimentOptions;
use smartfl_findings::{Model, ReadingOptions};
use smartfl_model::paper::PaperOptions;
use smartfl_profile::TraceOptions;
use smartfl_source::Project;

#[derive(Clone, Debug)]
pub struct Options {
    pub model: Model,
    pub time_limit: Duration,
    /// 0 means one for each core.
    pub threads: usize,
    /// How many test runs the recordings should be of. 0 if the user has not said.
    pub shards: usize,
    pub changes: Option<ChangesSince>,
    pub project: Project,
    pub tracing: TraceOptions,
    /// The budget, in runs of a short test.
    pub experiments: usize,
    pub paper: PaperOptions,
    /// How many suspects a summary names.
    pub top: usize,
    pub shows_values: bool,
    /// Whether the findings are to have spectra.
    pub wants_spectra: bool,
}

impl Options {
    pub(crate) fn for_reading(&self) -> ReadingOptions {
        ReadingOptions {
            shows_values: self.shows_values,
            experiments: self.experiments,
            passing_tests: self.tracing.passing_tests,
            trace_limit: self.tracing.trace_limit,
            graph_limit: self.tracing.graph_limit,
            encoding: self.project.encoding.clone(),
        }
    }

    /// The rest of the time limit is kept for the analysis.
    pub(crate) fn time_for_reruns(&self) -> Duration {
        self.time_limit.mul_f64(0.75)
    }

    pub(crate) fn for_experiments(&self) -> ExperimentOptions<'_> {
        ExperimentOptions { budget: self.experiments, time_limit: self.time_limit, no_rerun: &self.tracing.no_rerun }
    }
}
