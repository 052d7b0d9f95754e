//! From recordings to ranked lines: selects tests, directs their reruns and applies a model.
//! Knows nothing of JNI or of output formats. Internal to smartfl.

mod combined;
mod experiments;
mod findings;
mod host;
mod lines;
mod ochiai;
mod options;
mod paper;
mod profile;
mod ranking;
mod rerun;
mod runner;
mod selection;
mod traces;
mod witnesses;
mod wording;

pub use combined::SignalTable;
pub use findings::*;
pub use host::Host;
pub use options::{Model, Options};

use std::path::PathBuf;
use std::time::Instant;

use host::Workers;
use profile::Profile;
use runner::Runner;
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
        let for_experiments = options.model == Model::Default && options.experiments > 0;
        let mut runner = Runner::new(host, start + options.time_limit.mul_f64(0.75), for_experiments);
        rerun::trace_tests(&profile, options, &mut runner);
        findings.seconds.trace = start.elapsed().as_secs_f64();
        let workers = Workers::new(options.threads, start + options.time_limit)?;
        let traces = Traces::read(&mut profile, findings);
        scores = match options.model {
            Model::Paper => workers.run(runner.host, |stop| paper::score(&profile, &traces, options, findings, stop)),
            _ => Some(combined::signals(&profile, &traces, options, findings, &workers, &mut runner).scores()),
        };
    }
    if host.is_cancelled() {
        return Err("Locating was cancelled. Run the tests again to retry.".to_owned());
    }
    findings.suspects = ranking::rank(&profile, scores.as_ref());
    Ok(if findings.suspects.is_empty() { Status::Error(profile.why_no_line_ran()) } else { Status::Ranked })
}

/// What the default model weighs for each line of a finished recording, for fitting its weights.
pub fn signal_table(jvm_folders: &[PathBuf], options: &Options) -> Result<SignalTable, String> {
    let mut profile = Profile::read(jvm_folders).map_err(|error| error.to_string())?;
    let mut findings = Findings::default();
    let traces = Traces::read(&mut profile, &mut findings);
    let deadline = Instant::now() + options.time_limit;
    let workers = Workers::new(options.threads, deadline)?;
    let mut host = host::NoReruns;
    let mut runner = Runner::new(&mut host, deadline, false);
    Ok(combined::signals(&profile, &traces, options, &mut findings, &workers, &mut runner).table(&profile))
}
