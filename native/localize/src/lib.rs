//! From recordings to ranked lines: selects tests, directs their reruns and applies a model.
//! Knows nothing of JNI or of output formats. Internal to smartfl.

mod annotation;
mod changes;
mod combined;
mod conclusion;
mod experiments;
mod explain;
mod findings;
mod formulas;
mod host;
pub mod inspection;
mod lines;
mod options;
mod paper;
mod profile;
mod ranking;
mod rerun;
mod runner;
mod selection;
mod spectra;
mod traces;
mod witnesses;
mod wording;

pub use findings::*;
pub use formulas::Formula;
pub use host::{Host, NoReruns};
pub use options::{ChangesSince, Model, Options, PaperPart};
pub use spectra::*;

use std::path::PathBuf;
use std::time::Instant;

use changes::Changes;
use combined::Inquiry;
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
    let mut profile = Profile::read(jvm_folders)?;
    profile.expect_shards(options.shards);
    profile.describe(findings);
    if let Some(status) = profile.reason_not_to_rank() {
        return Ok(status);
    }

    let changes = options.changes.as_ref().map(Changes::read).transpose().unwrap_or_else(|gap| {
        findings.gaps.push(gap);
        None
    });
    let changes = changes.unwrap_or_default();
    let mut traces = Traces::default();
    if let Model::Formula(formula) = options.model {
        findings.suspects = ranking::rank(&profile, formula, None);
    } else {
        let for_experiments = options.model == Model::Default && options.experiments > 0;
        let mut runner = Runner::new(host, start + options.time_limit.mul_f64(0.75), for_experiments);
        rerun::trace_tests(&profile, options, &mut runner);
        findings.seconds.trace = start.elapsed().as_secs_f64();
        let workers = Workers::new(options.threads, start + options.time_limit)?;
        traces = Traces::read(&mut profile, findings);
        if options.model == Model::Paper {
            runner.host.step("inferring");
            let scores = workers.run(runner.host, |stop| paper::score(&profile, &traces, options, findings, stop));
            findings.suspects = ranking::rank(&profile, Formula::Ochiai, scores.as_ref());
        } else {
            let mut inquiry = Inquiry { options, changes: &changes, workers: &workers, runner: &mut runner };
            let evidence = inquiry.gather(&profile, &traces, findings);
            let verdicts = inquiry.weigh(&evidence, findings);
            conclusion::draw(&verdicts, &profile, &changes, options, findings);
        }
        findings.gaps.extend(profile.jvms.iter().flat_map(|jvm| jvm.folder.notes()).map(Gap::from));
    }
    if host.is_cancelled() {
        return Err("Locating was cancelled. Run the tests again to retry.".to_owned());
    }
    annotation::add(findings, &profile, &traces, &changes);
    findings.spectra = options.wants_spectra.then(|| Spectra::of(&profile, options.model, &findings.suspects));
    Ok(if findings.suspects.is_empty() { Status::Error(profile.why_no_line_ran()) } else { Status::Ranked })
}
