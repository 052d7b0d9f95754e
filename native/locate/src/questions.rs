//! The stages that a question needs. They read a finished recording, and run and write nothing.

use std::path::PathBuf;
use std::time::Instant;

use smartfl_evidence::{Evidence, Traces};
use smartfl_explain::Inquiry;
use smartfl_findings::{ReadingOptions, Recorded, Status};
use smartfl_mutation::{Case, load};
use smartfl_profile::{NoRerun, Profile, TraceOptions};
use smartfl_rerun::NoReruns;

use crate::options::Options;
use crate::workers::Workers;

/// Lets `ask` question the recordings of some JVMs. An error is a message for the user.
pub fn inquire<T>(
    jvm_folders: &[PathBuf],
    options: ReadingOptions,
    ask: impl FnOnce(&dyn Recorded) -> Result<T, String>,
) -> Result<T, String> {
    let ReadingOptions { shows_values, experiments, passing_tests, trace_limit, graph_limit } = options;
    let mut profile = Profile::read(jvm_folders, 0)?;
    match profile.reason_not_to_rank() {
        None => {}
        Some(Status::Error(problem)) => return Err(problem),
        Some(_) => return Err("No test failed in this recording, so there is nothing to explain.".to_owned()),
    }
    let (traces, _) = Traces::read(&mut profile);
    let tracing = TraceOptions { no_rerun: NoRerun(String::new()), passing_tests, trace_limit, graph_limit };
    let (mut host, now) = (NoReruns, Instant::now());
    let workers = Workers::new(0, now)?;
    let (evidence, _) = workers.run(&mut host, |_| Evidence::gather(&profile, &traces, &tracing, &|| false));
    let groups = workers.run(&mut host, |_| evidence.groups());

    let cases = if experiments == 0 { groups.iter().map(Case::untried).collect() } else { load(&groups) };
    ask(&Inquiry::new(&evidence, &cases, shows_values))
}

impl Options {
    pub fn for_reading(&self) -> ReadingOptions {
        ReadingOptions {
            shows_values: self.shows_values,
            experiments: self.experiments,
            passing_tests: self.tracing.passing_tests,
            trace_limit: self.tracing.trace_limit,
            graph_limit: self.tracing.graph_limit,
        }
    }
}
