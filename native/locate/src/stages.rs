//! The stages, in order.

use std::path::PathBuf;
use std::time::Instant;

use smartfl_changes::Changes;
use smartfl_evidence::{Evidence, TracedRuns, Traces};
use smartfl_experiment::examine;
use smartfl_explain::{doubts_about_tests, explained, order_of_tests};
use smartfl_findings::{Findings, Formula, Model, Seconds, Status};
use smartfl_model::default::{self, Ranking};
use smartfl_model::paper::{PaperNetwork, Sites};
use smartfl_model::rank;
use smartfl_profile::{Profile, Summary};
use smartfl_rerun::{Host, Runner, trace_tests};

use crate::assembly::{self, Analysis};
use crate::options::Options;
use crate::workers::Workers;

/// Ranks the recordings of some JVMs, first tracing their tests if the host can and none has yet.
pub fn locate(jvm_folders: &[PathBuf], options: &Options, host: &mut dyn Host) -> Findings {
    let start = Instant::now();
    let mut profile = match Profile::read(jvm_folders, options.shards) {
        Ok(profile) => profile,
        Err(problem) => return assembly::unranked(Status::Error(problem), Summary::default(), options),
    };
    let summary = profile.summary();
    if let Some(status) = profile.reason_not_to_rank() {
        return assembly::unranked(status, summary, options);
    }
    let (changes, unknown_changes) = options.changes.as_ref().map(Changes::read).unwrap_or_default();
    let analysis = match options.model {
        Model::Formula(formula) => Ok(Analysis { suspects: rank(&profile, formula, None), ..Analysis::default() }),
        Model::Paper => by_paper(&mut profile, options, host, start),
        Model::Default => by_default(&mut profile, &changes, options, host, start),
    };
    match analysis {
        Ok(_) if host.is_cancelled() => {
            let message = "Locating was cancelled. Run the tests again to retry.";
            assembly::unranked(Status::Error(message.to_owned()), summary, options)
        }
        Ok(analysis) => assembly::ranked(analysis.with_gaps(unknown_changes), summary, &profile, &changes, options),
        Err(problem) => assembly::unranked(Status::Error(problem), summary, options),
    }
}

fn by_default(
    profile: &mut Profile,
    changes: &Changes,
    options: &Options,
    host: &mut dyn Host,
    start: Instant,
) -> Result<Analysis, String> {
    let mut runner = Runner::new(host, start + options.time_for_reruns(), options.experiments > 0);
    let workers = Workers::new(options.threads, start + options.time_limit)?;

    trace_tests(profile, &options.tracing, &mut runner);
    let trace = start.elapsed().as_secs_f64();
    let (traces, untraced) = Traces::read(profile);
    let profile = &*profile;
    let is_changed = |line| changes.touch(profile.lines.file(line), profile.lines.get(line).number);

    runner.host.step("building the dependency graph");
    let ((evidence, unreplayed), graph) =
        timed(|| workers.run(runner.host, |is_due| Evidence::gather(profile, &traces, &options.tracing, is_due)));
    let traced_tests = evidence.titles();
    let (groups, grouping) = timed(|| workers.run(runner.host, |_| evidence.groups()));

    let ((cases, untried), experiments) =
        timed(|| examine(&evidence, groups, is_changed, &options.for_experiments(), &mut runner));
    let (Ranking { suspects, leads, groups }, scoring) = timed(|| default::rank(profile, &cases, is_changed));
    let suspects = explained(suspects, &leads, &cases, options.shows_values);
    let remarks = [order_of_tests(profile, &traces), doubts_about_tests(&cases, changes)].concat();

    let seconds = Seconds { trace, graph, inference: grouping + scoring, experiments, ..Seconds::default() };
    let gaps = [untraced, unreplayed, untried, profile.notes()].concat();
    Ok(Analysis { suspects, groups, remarks, traces, traced_tests, gaps, seconds })
}

fn by_paper(profile: &mut Profile, options: &Options, host: &mut dyn Host, start: Instant) -> Result<Analysis, String> {
    let mut runner = Runner::new(host, start + options.time_for_reruns(), false);
    let workers = Workers::new(options.threads, start + options.time_limit)?;

    trace_tests(profile, &options.tracing, &mut runner);
    let trace = start.elapsed().as_secs_f64();
    let (traces, untraced) = Traces::read(profile);
    let profile = &*profile;

    host.step("inferring");
    let sites = Sites::of(&traces.program, options.paper.left_out);
    let ((runs, unreplayed), replaying) = timed(|| {
        workers.run(host, |is_due| TracedRuns::failing_and_passing(&sites, profile, &traces, &options.tracing, is_due))
    });
    let traced_tests = runs.titles(profile);
    let (network, building) =
        timed(|| workers.run(host, |_| PaperNetwork::build(&sites, &traces, runs, &options.paper)));
    let (inferred, inference) = timed(|| workers.run(host, |is_due| network.map(|network| network.infer(is_due))));
    let (scores, unfinished) = inferred.unzip();
    let suspects = rank(profile, Formula::Ochiai, scores.as_ref());

    let seconds = Seconds { trace, graph: replaying + building, inference, ..Seconds::default() };
    let gaps = [untraced, unreplayed, profile.notes()].concat();
    let remarks = order_of_tests(profile, &traces);
    Ok(Analysis { suspects, remarks, traces, traced_tests, gaps, seconds, ..Analysis::default() }
        .with_gaps(unfinished.flatten()))
}

fn timed<T>(stage: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (stage(), start.elapsed().as_secs_f64())
}
