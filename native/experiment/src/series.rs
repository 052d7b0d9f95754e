//! The experiments on one failing test, which can go on in a new JVM after a setback.

use rustc_hash::FxHashSet;
use smartfl_evidence::Traces;
use smartfl_mutation::{Nature, spelled};
use smartfl_profile::{Profile, Test};
use smartfl_recording::{Effect, Experiment, Tally};

use crate::baseline::Baseline;
use crate::other_tests::OtherTests;
use crate::problems::Cut;
use crate::result::MutationResult;
use crate::round::Round;
use crate::schedule;
use crate::site::{Mutation, Site};
use crate::trial_jvm::{Setback, SiteRequest, Start, TrialJvm};

/// Every so many experiments the unmutated test must fail as before, or static state has been spoiled.
const CHECK_EVERY: usize = 16;

pub(crate) struct Series<'p> {
    pub profile: &'p Profile,
    traces: &'p Traces,
    pub others: OtherTests<'p>,
    /// The cheapest start from which the subject fails as recorded.
    pub usual_start: Start,
    baseline: Option<Baseline>,
    pub results: Vec<MutationResult>,
    /// How many of the results a later unmutated run has confirmed.
    confirmed: usize,
    /// The targets that an unmutated run has reached from the usual start.
    reached: FxHashSet<usize>,
    /// Whether the budget left mutations untried.
    pub was_cut: bool,
}

/// How far a round has come.
pub(crate) struct RoundState {
    round: Round,
    targets: Vec<usize>,
    allowance: usize,
    next_mutation: usize,
    first_unconfirmed: usize,
    fatal_mutations: Vec<usize>,
}

impl<'p> Series<'p> {
    pub fn new(profile: &'p Profile, traces: &'p Traces, others: OtherTests<'p>) -> Series<'p> {
        let (baseline, results, reached) = Default::default();
        Series {
            profile,
            traces,
            others,
            usual_start: Start::Warm,
            baseline,
            results,
            confirmed: 0,
            reached,
            was_cut: false,
        }
    }

    pub fn subject(&self) -> &'p Test {
        &self.profile.tests[self.others.failing[0]]
    }

    pub fn baseline(&self) -> &Baseline {
        self.baseline.as_ref().expect("the JVM has been prepared")
    }

    /// Drops what no unmutated run has confirmed, and all that was known of the JVM.
    pub fn recover(&mut self) {
        self.results.truncate(self.confirmed);
        self.baseline = None;
        self.others.forget();
    }

    /// Makes the JVM ready, with a baseline that has the sites' visits. The start is the usual one, unless `least` is
    /// costlier. Returns `None` if the test does not fail as recorded from that costlier start.
    pub fn prepare(
        &mut self,
        jvm: &mut TrialJvm,
        request: &SiteRequest,
        least: Start,
    ) -> Result<Option<Vec<Site>>, Setback> {
        if self.baseline.is_none() {
            jvm.start = self.usual_start;
            let (baseline, sites) = Baseline::find(jvm, self.profile, self.traces, &self.others.failing, request)?;
            self.others.failing.sort_by_key(|&id| id != baseline.test);
            self.usual_start = jvm.start;
            self.baseline = Some(baseline);
            if jvm.start >= least {
                return Ok(Some(sites));
            }
        }
        jvm.start = self.usual_start.max(least);
        let sites = jvm.prepare(self.subject(), request)?;
        if self.baseline().start == jvm.start {
            self.confirm(jvm)?;
            return Ok(Some(sites));
        }
        self.others.forget();
        match Baseline::take(jvm, self.others.failing[0], self.profile, self.traces)? {
            Ok(baseline) => self.baseline = Some(baseline),
            Err(_) if least > Start::Warm => return Ok(None),
            Err(mismatch) => return Err(Setback::Lost(Cut::NoBaseline(mismatch))),
        }
        Ok(Some(sites))
    }

    pub fn confirm(&mut self, jvm: &mut TrialJvm) -> Result<(), Setback> {
        self.baseline.as_mut().expect("the JVM has been prepared").confirm(jvm, self.profile)?;
        self.confirmed = self.results.len();
        Ok(())
    }

    pub fn begin(&self, round: Round, jvm: &TrialJvm, allowance: usize) -> RoundState {
        let targets = round.targets(jvm.plan, &self.results, &self.reached);
        RoundState { round, targets, allowance, next_mutation: 0, first_unconfirmed: 0, fatal_mutations: Vec::new() }
    }

    pub fn resume(&mut self, jvm: &mut TrialJvm, state: &mut RoundState) -> Result<(), Setback> {
        let RoundState { round, ref targets, .. } = *state;
        state.first_unconfirmed = state.next_mutation;
        if targets.is_empty() {
            return Ok(());
        }
        let request = SiteRequest { targets, kinds: round.kinds(), shows_variables: false };
        let Some(sites) = self.prepare(jvm, &request, round.least_start())? else { return Ok(()) };
        if jvm.start == Start::FreshJvm && round != Round::Sole {
            return Ok(());
        }
        let visits = &self.baseline().trial.visits;
        let expected_exception = jvm.plan.expected_exceptions.get(&self.others.failing[0]).map(String::as_str);
        let mutations = schedule::mutations(round, targets, &sites, visits, expected_exception);
        let reached = sites.iter().zip(visits).filter(|(_, visits)| visits.all > 0);
        let reached: Vec<usize> = reached.map(|(site, _)| site.key.target).collect();
        self.reached.extend(reached);
        self.try_in_turn(jvm, state, &sites, &mutations)
    }

    fn try_in_turn(
        &mut self,
        jvm: &mut TrialJvm,
        state: &mut RoundState,
        sites: &[Site],
        mutations: &[Mutation],
    ) -> Result<(), Setback> {
        let is_fresh_each_time = jvm.start == Start::FreshJvm;
        while state.next_mutation < mutations.len() && state.allowance > 0 && !jvm.runner.is_over() {
            let (index, spent) = (state.next_mutation, jvm.budget.spent);
            let mutation = mutations[index];
            state.next_mutation += 1;
            if state.fatal_mutations.contains(&index) {
                continue;
            }
            let result =
                self.try_mutation(jvm, &sites[mutation.site], mutation).inspect_err(|it| state.rewind(it, index))?;
            let is_notable = matches!(result.experiment.effect, Effect::Passed | Effect::Stopped);
            let is_enough = result.passes_all() && result.site.kind.nature() == Nature::Rewrites;
            self.results.push(result);
            if is_fresh_each_time {
                self.confirmed = self.results.len();
                if is_enough {
                    return Ok(());
                }
            } else if is_notable {
                self.confirm(jvm).inspect_err(|it| state.rewind(it, index))?;
            } else if self.results.len() >= self.confirmed + CHECK_EVERY {
                self.confirm(jvm)?;
            }
            if self.confirmed == self.results.len() {
                state.first_unconfirmed = state.next_mutation;
            }
            state.allowance = state.allowance.saturating_sub(jvm.budget.spent - spent);
        }
        self.was_cut |= state.next_mutation < mutations.len();
        if self.results.len() > self.confirmed { self.confirm(jvm) } else { Ok(()) }
    }

    pub fn try_mutation(
        &mut self,
        jvm: &mut TrialJvm,
        site: &Site,
        mutation: Mutation,
    ) -> Result<MutationResult, Setback> {
        let baseline = self.baseline();
        let trial = jvm.run(self.subject(), Some(mutation), baseline.step_limit())?;
        let target = &jvm.plan.targets[site.key.target];
        let mut experiment = Experiment {
            class: target.class.clone(),
            line: target.number,
            change: spelled(site.key.kind, mutation.action),
            visit: if baseline.trial.visits[mutation.site].all == 1 { 0 } else { mutation.visit },
            effect: baseline.effect(&trial),
            other_failing: Tally::default(),
            passing: Tally::default(),
            detail: if mutation.exception.is_empty() { &site.detail } else { mutation.exception }.to_owned(),
            test: Experiment::title(&self.subject().title()),
            condition: mutation.condition.to_owned(),
        };
        let least_start = if jvm.start > self.usual_start { jvm.start } else { Start::Warm };
        // A visit's number means nothing in another test.
        if experiment.visit == 0 && matches!(experiment.effect, Effect::Passed | Effect::FailedLater) {
            let (subject, always) = (baseline.test, Mutation { visit: 0, ..mutation });
            (experiment.other_failing, experiment.passing) =
                self.others.ask(jvm, subject, target.line, least_start, always)?;
        }
        Ok(MutationResult { experiment, site: site.key, action: mutation.action, least_start })
    }
}

impl RoundState {
    /// What the round has left for the next.
    pub fn unspent(&self) -> usize {
        self.allowance
    }

    /// The next JVM repeats the mutations that were still to be confirmed, except one that cost this JVM.
    fn rewind(&mut self, setback: &Setback, mutation: usize) {
        if !matches!(setback, Setback::Restart) {
            self.fatal_mutations.push(mutation);
        }
        self.next_mutation = self.first_unconfirmed;
    }
}
