//! The experiments on one failing test, which can go on in a new JVM after a setback.

use rustc_hash::FxHashSet;
use smartfl_evidence::Traces;
use smartfl_mutation::{Nature, spelled};
use smartfl_profile::{Profile, Test};
use smartfl_recording::{Effect, Experiment, Tally};

use crate::baseline::Baseline;
use crate::other_tests::OtherTests;
use crate::results::Finding;
use crate::round::Round;
use crate::schedule;
use crate::site::{Change, Site};
use crate::trial_jvm::{Offer, Setback, Start, TrialJvm};

/// Every so many experiments the unchanged test must fail as before, or static state has been spoiled.
const CHECK_EVERY: usize = 16;

pub(crate) struct Series<'p> {
    pub profile: &'p Profile,
    traces: &'p Traces,
    pub others: OtherTests<'p>,
    /// The cheapest start from which the subject fails as recorded.
    pub usual_start: Start,
    /// With the start that it was taken from.
    baseline: Option<(Baseline, Start)>,
    pub findings: Vec<Finding>,
    /// How many of the findings a later unchanged run has vouched for.
    confirmed: usize,
    /// The targets that an unchanged run has reached from the usual start.
    reached: FxHashSet<usize>,
    /// Whether the budget left changes untried.
    pub was_cut: bool,
}

/// How far a round has come.
pub(crate) struct Progress {
    round: Round,
    targets: Vec<usize>,
    allowance: usize,
    next_change: usize,
    first_unconfirmed_change: usize,
    fatal_changes: Vec<usize>,
}

impl<'p> Series<'p> {
    pub fn new(profile: &'p Profile, traces: &'p Traces, others: OtherTests<'p>) -> Series<'p> {
        let (baseline, findings, reached) = Default::default();
        Series {
            profile,
            traces,
            others,
            usual_start: Start::Warm,
            baseline,
            findings,
            confirmed: 0,
            reached,
            was_cut: false,
        }
    }

    pub fn subject(&self) -> &'p Test {
        &self.profile.tests[self.others.failing[0]]
    }

    pub fn baseline(&self) -> &Baseline {
        &self.baseline.as_ref().expect("the JVM has been prepared").0
    }

    /// Drops what no unchanged run has vouched for, and all that was known of the JVM.
    pub fn recover(&mut self) {
        self.findings.truncate(self.confirmed);
        self.baseline = None;
        self.others.forget();
    }

    /// Makes the JVM ready, with a baseline that has the sites' visits. `None` if fresh classes give none.
    pub fn prepare(
        &mut self,
        jvm: &mut TrialJvm,
        offer: &Offer,
        needs_fresh_classes: bool,
    ) -> Result<Option<Vec<Site>>, Setback> {
        if self.baseline.is_none() {
            jvm.start = self.usual_start;
            let (baseline, sites) = Baseline::find(jvm, self.profile, self.traces, &self.others.failing, offer)?;
            self.others.failing.sort_by_key(|&id| id != baseline.test);
            self.usual_start = jvm.start;
            self.baseline = Some((baseline, jvm.start));
            if !needs_fresh_classes || jvm.start != Start::Warm {
                return Ok(Some(sites));
            }
        }
        jvm.start = if needs_fresh_classes { self.usual_start.max(Start::FreshClasses) } else { self.usual_start };
        let sites = jvm.prepare(self.subject(), offer)?;
        if self.baseline.as_ref().is_some_and(|(_, start)| *start == jvm.start) {
            self.confirm(jvm)?;
            return Ok(Some(sites));
        }
        self.others.forget();
        match Baseline::take(jvm, self.others.failing[0], self.profile, self.traces)? {
            Ok(baseline) => self.baseline = Some((baseline, jvm.start)),
            Err(_) if needs_fresh_classes => return Ok(None),
            Err(problem) => {
                return Err(Setback::Lost(smartfl_rerun::JvmError::Lost(format!("the failing test {}", problem.text))));
            }
        }
        Ok(Some(sites))
    }

    pub fn confirm(&mut self, jvm: &mut TrialJvm) -> Result<(), Setback> {
        self.baseline.as_mut().expect("the JVM has been prepared").0.confirm(jvm, self.profile)?;
        self.confirmed = self.findings.len();
        Ok(())
    }

    pub fn begin(&self, round: Round, jvm: &TrialJvm, allowance: usize) -> Progress {
        let targets = round.targets(jvm.plan, &self.findings, &self.reached);
        Progress { round, targets, allowance, next_change: 0, first_unconfirmed_change: 0, fatal_changes: Vec::new() }
    }

    pub fn resume(&mut self, jvm: &mut TrialJvm, progress: &mut Progress) -> Result<(), Setback> {
        let Progress { round, ref targets, .. } = *progress;
        progress.first_unconfirmed_change = progress.next_change;
        if targets.is_empty() {
            return Ok(());
        }
        let offer = Offer { targets, kinds: round.kinds(), shows_variables: false };
        let Some(sites) = self.prepare(jvm, &offer, round == Round::RunOnce)? else { return Ok(()) };
        if jvm.start == Start::FreshJvm && round != Round::Sole {
            return Ok(());
        }
        let visits = &self.baseline().trial.visits;
        let expected_exception = jvm.plan.expected_exceptions.get(&self.others.failing[0]).map(String::as_str);
        let changes = schedule::changes(round, targets, &sites, visits, expected_exception);
        let reached = sites.iter().zip(visits).filter(|(_, visits)| visits.all > 0);
        let reached: Vec<usize> = reached.map(|(site, _)| site.key.target).collect();
        self.reached.extend(reached);

        let is_fresh_each_time = jvm.start == Start::FreshJvm;
        while let Some(&change) =
            changes.get(progress.next_change).filter(|_| progress.allowance > 0 && !jvm.runner.is_over())
        {
            let (index, spent) = (progress.next_change, jvm.budget.spent);
            progress.next_change += 1;
            if progress.fatal_changes.contains(&index) {
                continue;
            }
            let finding =
                self.try_change(jvm, &sites[change.site], change).inspect_err(|it| progress.rewind(it, index))?;
            let is_notable = matches!(finding.experiment.effect, Effect::Passed | Effect::Stopped);
            let is_enough = finding.mends_all() && finding.site.kind.nature() == Nature::Rewrites;
            self.findings.push(finding);
            if is_fresh_each_time {
                self.confirmed = self.findings.len();
                if is_enough {
                    return Ok(());
                }
            } else if is_notable {
                self.confirm(jvm).inspect_err(|it| progress.rewind(it, index))?;
            } else if self.findings.len() >= self.confirmed + CHECK_EVERY {
                self.confirm(jvm)?;
            }
            if self.confirmed == self.findings.len() {
                progress.first_unconfirmed_change = progress.next_change;
            }
            progress.allowance = progress.allowance.saturating_sub(jvm.budget.spent - spent);
        }
        self.was_cut |= progress.next_change < changes.len();
        if self.findings.len() > self.confirmed { self.confirm(jvm) } else { Ok(()) }
    }

    pub fn try_change(&mut self, jvm: &mut TrialJvm, site: &Site, change: Change) -> Result<Finding, Setback> {
        let baseline = self.baseline();
        let trial = jvm.run(self.subject(), Some(change), baseline.step_limit())?;
        let target = &jvm.plan.targets[site.key.target];
        let mut experiment = Experiment {
            class: target.class.clone(),
            line: target.number,
            change: spelled(site.key.kind, change.action),
            visit: if baseline.trial.visits[change.site].all == 1 { 0 } else { change.visit },
            effect: baseline.effect(&trial),
            other_failing: Tally::default(),
            passing: Tally::default(),
            detail: if change.exception.is_empty() { &site.detail } else { change.exception }.to_owned(),
            test: Experiment::title(&self.subject().title()),
            condition: change.condition.to_owned(),
        };
        let needs_fresh_classes = jvm.start > self.usual_start;
        // A visit's number means nothing in another test.
        if experiment.visit == 0 && matches!(experiment.effect, Effect::Passed | Effect::FailedLater) {
            let (subject, always) = (baseline.test, Change { visit: 0, ..change });
            (experiment.other_failing, experiment.passing) =
                self.others.ask(jvm, subject, (target.line, needs_fresh_classes), always)?;
        }
        Ok(Finding { experiment, site: site.key, action: change.action, needs_fresh_classes })
    }
}

impl Progress {
    /// What the round has left for the next.
    pub fn unspent(&self) -> usize {
        self.allowance
    }

    /// The next JVM repeats the changes that were still to be confirmed, except one that cost this JVM.
    fn rewind(&mut self, setback: &Setback, change: usize) {
        if !matches!(setback, Setback::Restart) {
            self.fatal_changes.push(change);
        }
        self.next_change = self.first_unconfirmed_change;
    }
}
