//! From recordings to ranked lines: selects tests, directs their reruns and applies a model.
//! Knows nothing of JNI or of output formats. Internal to smartfl.

mod findings;
mod host;
mod lines;
mod ochiai;
mod options;
mod paper;
mod profile;
mod ranking;
mod rerun;
mod selection;
mod traces;
mod wording;

pub use findings::*;
pub use host::Host;
pub use options::{Model, Options};

use std::path::PathBuf;
use std::time::Instant;

use host::Workers;
use profile::Profile;
use traces::Traces;

/// Ranks the recordings of some JVMs, first tracing their tests if the host can and none has yet.
pub fn locate(jvm_folders: &[PathBuf], options: &Options, host: &mut dyn Host) -> Findings {
    let mut findings = Findings { model: options.model.name().to_owned(), ..Findings::default() };
    findings.status = fill(&mut findings, jvm_folders, options, host).unwrap_or_else(Status::Error);
    findings.gaps.sort();
    findings.gaps.dedup();
    findings
}

fn fill(
    findings: &mut Findings,
    jvm_folders: &[PathBuf],
    options: &Options,
    host: &mut dyn Host,
) -> Result<Status, String> {
    let start = Instant::now();
    let mut profile = Profile::read(jvm_folders).map_err(|error| error.to_string())?;
    profile.describe(findings);
    if let Some(status) = profile.reason_not_to_rank() {
        return Ok(status);
    }

    let mut scores = None;
    if options.model != Model::Ochiai {
        rerun::trace_tests(&profile, options, host, start + options.time_limit.mul_f64(0.75));
        findings.seconds.trace = start.elapsed().as_secs_f64();
        let workers = Workers::new(options.threads, start + options.time_limit)?;
        scores = workers.run(host, |stop| {
            let traces = Traces::read(&mut profile, findings);
            paper::score(&profile, &traces, options, findings, stop)
        });
    }
    if host.is_cancelled() {
        return Err("Locating was cancelled. Run the tests again to retry.".to_owned());
    }
    findings.suspects = ranking::rank(&profile, scores.as_ref());
    Ok(if findings.suspects.is_empty() { Status::Error(profile.why_no_line_ran()) } else { Status::Ranked })
}
