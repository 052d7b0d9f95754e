//! The stages, in order.

use std::path::PathBuf;
use std::time::Instant;

use smartfl_evidence::{EditPrior, Evidence, FailureGroup, TracedRuns, Traces};
use smartfl_experiment::FindSource;
use smartfl_explain::{doubts_about_tests, explained, order_of_tests};
use smartfl_findings::{EditVerdictKind, Findings, Formula, Model, Seconds, Status};
use smartfl_model::default::{Ranker, Ranking};
use smartfl_model::paper::{PaperNetwork, Sites};
use smartfl_model::rank;
use smartfl_mutation::Case;
use smartfl_profile::{Profile, Summary};
use smartfl_rerun::{Host, Runner, trace_tests};
use smartfl_undo::{Results, revert_edits};

use crate::assembly::{self, Analysis};
use crate::checkout::{self, Account, Checkout};
use crate::options::Options;
use crate::workers::Workers;

/// Ranks the recordings of some JVMs, first tracing their tests if the host can and none has yet.
pub fn locate(jvm_folders: &[PathBuf], options: &Options, sources: &FindSource, host: &mut dyn Host) -> Findings {
    let start = Instant::now();
    let mut profile = match Profile::read(jvm_folders, options.shards) {
        Ok(profile) => profile,
        Err(problem) => return assembly::unranked(Status::Error(problem), Summary::default(), options),
    };
    let summary = profile.summary();
    if let Some(status) = profile.reason_not_to_rank() {
        return assembly::unranked(status, summary, options);
    }
    let analysis = match options.model {
        Model::Formula(formula) => Ok(Analysis { suspects: rank(&profile, formula, None), ..Analysis::default() }),
        Model::Paper => by_paper(&mut profile, options, host, start),
        Model::Default => by_default(&mut profile, options, sources, host, start),
    };
    match analysis {
        Ok(_) if host.is_cancelled() => {
            let message = "Locating was cancelled. Run the tests again to retry.";
            assembly::unranked(Status::Error(message.to_owned()), summary, options)
        }
        Ok(analysis) if options.model == Model::Default => assembly::ranked(analysis, summary, &profile, options),
        Ok(analysis) => assembly::ranked(with_untried_edits(analysis, &profile, options), summary, &profile, options),
        Err(problem) => assembly::unranked(Status::Error(problem), summary, options),
    }
}

fn by_default(
    profile: &mut Profile,
    options: &Options,
    sources: &FindSource,
    host: &mut dyn Host,
    start: Instant,
) -> Result<Analysis, String> {
    let mut runner = Runner::new(host, start + options.time_for_reruns());
    let workers = Workers::new(options.threads, start + options.time_limit)?;

    trace_tests(profile, &options.tracing, &mut runner);
    let trace = start.elapsed().as_secs_f64();
    let (traces, untraced) = Traces::read(profile);
    let profile = &*profile;

    runner.host.step("building the dependency graph");
    let ((evidence, unreplayed), graph) =
        timed(|| workers.run(runner.host, |is_due| Evidence::gather(profile, &traces, &options.tracing, is_due)));
    let traced_tests = evidence.titles();
    let (groups, grouping) = timed(|| workers.run(runner.host, |_| evidence.groups()));

    let checkout = Checkout::read(profile, options);
    let (ranker, signals) = timed(|| Ranker::new(profile, &groups));
    let ((priors, undone), undoing) = timed(|| undo(&groups, &ranker, &checkout, &traces, options, &mut runner));
    let ((cases, untried), experiments) = timed(|| {
        if options.experiments == 0 {
            return (groups.iter().map(Case::untried).collect(), Vec::new());
        }
        let suspicions = ranker.first_impressions(&priors);
        smartfl_experiment::run(&groups, &priors, &suspicions, sources, &options.for_experiments(), &mut runner);
        let cases = smartfl_mutation::load(&groups);
        let gaps = smartfl_experiment::gaps(&cases, &priors);
        (cases, gaps)
    });

    let ranker = ranker.with_experiments(&cases);
    let (ranking, scoring) = timed(|| ranker.rank(&priors));
    let remarks = [order_of_tests(profile, &traces), doubts_about_tests(&groups, &priors)].concat();
    let clues = checkout.clues(&checkout::ranked_lines(&ranking, &groups));
    let beyond_statements = checkout::unexplained(&cases, &priors, &clues);
    let ranking = if beyond_statements.is_some() { ranker.rank_unexplained() } else { ranking };
    let ties = clues.ties(&checkout::ranked_lines(&ranking, &groups));
    let (edits, verdicts) = undone.account(&checkout.placing(&ranking.suspects, &ties));
    let is_mended = verdicts.iter().any(|verdict| verdict.kind == EditVerdictKind::Mends);
    let clues = if is_mended { Vec::new() } else { smartfl_clues::leading(&ties) };
    let account = Account { since: checkout.since(), edits, verdicts, clues, beyond_statements };

    let Ranking { suspects, leads, groups } = ranking;
    let mut suspects = explained(suspects, &leads, &cases, options.shows_values);
    checkout.mark(&mut suspects);
    let fixes = assembly::fixes(&cases, &suspects, profile);

    let seconds =
        Seconds { trace, graph, inference: grouping + signals + scoring, undoing, experiments, ..Seconds::default() };
    let gaps = [untraced, unreplayed, untried, checkout.gaps.clone(), profile.notes()].concat();
    Ok(Analysis { suspects, groups, fixes, remarks, account, traces, traced_tests, gaps, seconds })
}

/// Returns what the edits say of each group. The search follows a ranking that knows neither edits nor experiments.
fn undo<'c>(
    groups: &[FailureGroup],
    ranker: &Ranker,
    checkout: &'c Checkout,
    traces: &Traces,
    options: &Options,
    runner: &mut Runner,
) -> (Vec<EditPrior>, Results<'c>) {
    let objection = Some("the experiments option is 0").filter(|_| options.experiments == 0);
    let neutral = vec![EditPrior::Neutral; groups.len()];
    if !checkout.has_edits() {
        return (neutral, Results::read(checkout.edits(), objection));
    }
    let ranking = ranker.rank(&neutral);
    let ranked = checkout::ranked_lines(&ranking, groups);
    let placing = checkout.placing(&ranking.suspects, &checkout.clues(&ranked).ties(&ranked));
    if objection.is_none() {
        revert_edits(checkout.edits(), traces, &placing, runner);
    }
    let results = Results::read(checkout.edits(), objection);
    (groups.iter().map(|group| results.prior(&group.failing, &placing)).collect(), results)
}

fn with_untried_edits(mut analysis: Analysis, profile: &Profile, options: &Options) -> Analysis {
    let checkout = Checkout::read(profile, options);
    let results = Results::read(checkout.edits(), Some("only the default model undoes edits"));
    let (edits, verdicts) = results.account(&checkout.placing(&analysis.suspects, &[]));
    checkout.mark(&mut analysis.suspects);
    analysis.account = Account { since: checkout.since(), edits, verdicts, ..Account::default() };
    analysis.with_gaps(checkout.gaps)
}

fn by_paper(profile: &mut Profile, options: &Options, host: &mut dyn Host, start: Instant) -> Result<Analysis, String> {
    let mut runner = Runner::new(host, start + options.time_for_reruns());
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
