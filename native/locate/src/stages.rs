//! The stages, in order.

use std::path::PathBuf;

use smartfl_evidence::{Evidence, TracedRuns, Traces};
use smartfl_explain::{doubts_about_tests, explained, order_of_tests};
use smartfl_findings::facts::Unranked;
use smartfl_findings::{Findings, Formula, Model};
use smartfl_model::default::Ranker;
use smartfl_model::paper::{PaperNetwork, Sites};
use smartfl_model::rank;
use smartfl_profile::Profile;
use smartfl_rerun::{Host, Runner, trace_tests};
use smartfl_revert::NotUsed;
use smartfl_source::SourceTree;
use smartfl_verdict::{Facts, decide};

use crate::checkout::Checkout;
use crate::options::Options;
use crate::stopwatch::Stopwatch;
use crate::workers::Workers;
use crate::{assembly, experiments};

/// Ranks the recordings of some JVMs, first tracing their tests if the host can and none has yet. Returns the
/// findings with the sources that they name.
pub fn locate(jvm_folders: &[PathBuf], options: &Options, host: &mut dyn Host) -> (Findings, SourceTree) {
    let mut facts = assembly::blank(options);
    let tree = gather(jvm_folders, options, host, &mut facts).unwrap_or_else(|why| {
        facts = assembly::unranked(why, std::mem::take(&mut facts));
        SourceTree::new(&options.project)
    });
    (decide(facts, &tree), tree)
}

/// Each stage adds facts of its own, and changes no other stage's.
fn gather(
    jvm_folders: &[PathBuf],
    options: &Options,
    host: &mut dyn Host,
    facts: &mut Facts,
) -> Result<SourceTree, Unranked> {
    let mut watch = Stopwatch::start();
    let mut profile = Profile::read(jvm_folders, options.shards).map_err(Unranked::Error)?;
    assembly::add_summary(profile.summary(), facts);
    if let Some(why) = profile.reason_not_to_rank() {
        return Err(why);
    }
    let mut runner = Runner::new(host, watch.started + options.time_for_reruns());
    let workers = Workers::new(options.threads, watch.started + options.time_limit).map_err(Unranked::Error)?;

    let mut traces = Traces::default();
    if matches!(options.model, Model::Default | Model::Paper) {
        trace_tests(&profile, &options.tracing, &mut runner);
        facts.seconds.trace = watch.lap();
        let untraced;
        (traces, untraced) = Traces::read(&mut profile);
        facts.gaps.extend(untraced);
        facts.observations = order_of_tests(&profile, &traces);
    }
    assembly::add_traced_failures(&profile, &traces, facts);
    let checkout = Checkout::read(&profile, &facts.failures, options);

    let mut run = Run { profile: &profile, traces: &traces, checkout: &checkout, options, runner, workers, watch };
    match options.model {
        Model::Default => run.by_default_model(facts),
        Model::Paper => run.by_paper(facts),
        Model::Formula(formula) => run.by_formula(formula, facts),
    }
    if run.runner.host.is_cancelled() {
        return Err(Unranked::Error("Locating was cancelled. Run the tests again to retry.".to_owned()));
    }
    assembly::finish(&checkout, options, facts);
    Ok(checkout.tree)
}

struct Run<'a, 'h> {
    profile: &'a Profile,
    traces: &'a Traces,
    checkout: &'a Checkout<'a>,
    options: &'a Options,
    runner: Runner<'h>,
    workers: Workers,
    watch: Stopwatch,
}

impl Run<'_, '_> {
    fn by_default_model(&mut self, facts: &mut Facts) {
        let Run { profile, traces, checkout, options, ref mut runner, ref workers, ref mut watch } = *self;

        runner.host.step("building the dependency graph");
        let (evidence, unreplayed) =
            workers.run(runner.host, |is_due| Evidence::gather(profile, traces, &options.tracing, is_due));
        facts.tests.traced = evidence.titles();
        facts.seconds.graph = watch.lap();

        let groups = workers.run(runner.host, |_| evidence.groups());
        let ranker = Ranker::new(profile, &groups);
        facts.seconds.inference = watch.lap();

        let (reverted, priors) = checkout.revert_edits(&groups, &ranker, traces, options, runner);
        facts.seconds.undoing = watch.lap();

        let (cases, untried) = experiments::run(&groups, &priors, &ranker, &checkout.tree, options, runner);
        facts.seconds.experiments = watch.lap();

        let ranker = ranker.with_experiments(&cases);
        let weighed = checkout.weigh(&ranker, &cases, &priors, &reverted);
        facts.seconds.inference += watch.lap();

        facts.suspects = explained(weighed.ranking.suspects, &weighed.ranking.leads, &cases, options.shows_values);
        facts.observations.extend(doubts_about_tests(&groups, &priors));
        facts.fixes = experiments::fixes(&cases, &facts.suspects, profile);
        facts.groups = weighed.ranking.groups;
        facts.reverts = weighed.reverts;
        facts.clues = weighed.clues;
        facts.no_statement = weighed.no_statement;
        facts.gaps.extend([unreplayed, untried, profile.notes()].concat());
    }

    fn by_paper(&mut self, facts: &mut Facts) {
        let Run { profile, traces, checkout, options, ref mut runner, ref workers, ref mut watch } = *self;

        runner.host.step("inferring");
        let sites = Sites::of(&traces.program, options.paper.left_out);
        let (runs, unreplayed) = workers.run(runner.host, |is_due| {
            TracedRuns::failing_and_passing(&sites, profile, traces, &options.tracing, is_due)
        });
        facts.tests.traced = runs.titles(profile);
        let network = workers.run(runner.host, |_| PaperNetwork::build(&sites, traces, runs, &options.paper));
        facts.seconds.graph = watch.lap();

        let (scores, unfinished) = workers.run(runner.host, |is_due| network.map(|it| it.infer(is_due))).unzip();
        facts.seconds.inference = watch.lap();

        facts.suspects = rank(profile, Formula::Ochiai, scores.as_ref());
        facts.reverts = checkout.untried_edits(&facts.suspects, NotUsed::OtherModel);
        facts.gaps.extend(unreplayed.into_iter().chain(unfinished.flatten()).chain(profile.notes()));
    }

    fn by_formula(&self, formula: Formula, facts: &mut Facts) {
        facts.suspects = rank(self.profile, formula, None);
        facts.reverts = self.checkout.untried_edits(&facts.suspects, NotUsed::OtherModel);
    }
}
