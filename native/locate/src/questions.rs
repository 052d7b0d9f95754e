//! The stages that a question needs. They read a finished recording, and run and write nothing.

use std::path::{Path, PathBuf};
use std::time::Instant;

use smartfl_evidence::{Evidence, Traces};
use smartfl_explain::{Inquiry, Question, StoredReport};
use smartfl_findings::ReadingOptions;
use smartfl_findings::facts::Unranked;
use smartfl_mutation::{Case, load};
use smartfl_profile::{NoRerun, Profile, TraceOptions};
use smartfl_rerun::NoReruns;

use crate::checkout;
use crate::workers::Workers;

/// The defaults serve where the folder has no report, or one without options. An error is a message for the user.
pub fn answer(
    question: &Question,
    report_folder: &Path,
    jvm_folders: &[PathBuf],
    defaults: ReadingOptions,
) -> Result<String, String> {
    let mut profile = Profile::read(jvm_folders, 0)?;
    let report = StoredReport::read(report_folder, checkout::starts(&profile).max())?;
    match profile.reason_not_to_rank() {
        None => {}
        Some(Unranked::Error(problem)) => return Err(problem),
        Some(_) => return Err("No test failed in this recording, so there is nothing to explain.".to_owned()),
    }
    let options = report.findings.options.as_ref().unwrap_or(&defaults);
    let tracing = TraceOptions {
        no_rerun: NoRerun::default(),
        // Passing tests take most of the time, and say nothing of a value.
        passing_tests: if question.is_about_value() { 0 } else { options.passing_tests },
        trace_limit: options.trace_limit,
        graph_limit: options.graph_limit,
    };
    let (traces, _) = Traces::read(&mut profile);
    let workers = Workers::new(0, Instant::now())?;
    let (evidence, _) = workers.run(&mut NoReruns, |_| Evidence::gather(&profile, &traces, &tracing, &|| false));
    let groups = workers.run(&mut NoReruns, |_| evidence.groups());
    let cases = if options.experiments == 0 { groups.iter().map(Case::untried).collect() } else { load(&groups) };
    question.answer(&report, &Inquiry::new(&evidence, &cases, options.shows_values))
}
