//! Speaks to a rerun JVM that has been made ready for experiments, and counts what its runs cost.

use std::time::{Duration, Instant};

use rustc_hash::{FxHashMap, FxHashSet};
use smartfl_mutation::Kind;
use smartfl_profile::Test;
use smartfl_recording::JvmFolder;
use smartfl_rerun::trial::{GRACE, Request, SET_UP_TIMEOUT, Trial, TrialOutcome};
use smartfl_rerun::{Command, JvmError, Runner};

use crate::budget::Budget;
use crate::durations::Durations;
use crate::plan::Plan;
use crate::problems::Cut;
use crate::site::{Mutation, Site, SiteKey};

/// Every trial gets at least this long before the agent interrupts it.
const MIN_TIMEOUT: Duration = Duration::from_secs(1);
/// A run may take this many times as long as the test did before.
const SLACK: u32 = 5;
const SLACK_FOR_UNTRIED_TEST: u32 = 3;

pub(crate) enum Setback {
    /// The JVM has ended through no fault of the last run, and the next will have what it lacked.
    Restart,
    /// The JVM is gone, or can no longer be trusted. A new one may do better.
    Lost(Cut),
    /// The unmutated test no longer fails as it did.
    Spoiled,
    /// No new JVM would do better.
    Final(Cut),
}

impl From<JvmError> for Setback {
    fn from(error: JvmError) -> Setback {
        if error == JvmError::Restart { Setback::Restart } else { Setback::Lost(Cut::Jvm(error)) }
    }
}

/// The state from which a test starts, the cheapest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Start {
    Warm,
    FreshClasses,
    FreshJvm,
}

pub(crate) struct TrialJvm<'a, 'h> {
    pub runner: &'a mut Runner<'h>,
    pub folder: &'a JvmFolder,
    pub plan: &'a Plan,
    pub budget: Budget,
    pub durations: &'a Durations,
    pub start: Start,
    /// By selector, how long each unmutated test last took in a trial. Only the timeouts follow the clock, so that a
    /// loaded machine does not set them off.
    last_times: FxHashMap<String, Duration>,
    /// What a class's first test in a JVM may take to start a framework, which its own time does not show.
    start_up: Duration,
    started_classes: FxHashSet<String>,
    /// The commands that bring a fresh JVM to where this one is.
    preparation: Vec<Vec<String>>,
    /// The selectors of the tests that this JVM has run, where each needs a fresh one.
    has_run: FxHashSet<String>,
}

impl<'a, 'h> TrialJvm<'a, 'h> {
    pub fn new(
        runner: &'a mut Runner<'h>,
        folder: &'a JvmFolder,
        plan: &'a Plan,
        budget: Budget,
        durations: &'a Durations,
        first_run: Duration,
    ) -> Self {
        let (last_times, started_classes, preparation, has_run) = Default::default();
        let (start, start_up) = (Start::Warm, SET_UP_TIMEOUT.min(first_run * 2));
        TrialJvm {
            runner,
            folder,
            plan,
            budget,
            durations,
            start,
            last_times,
            start_up,
            started_classes,
            preparation,
            has_run,
        }
    }

    /// Gives some of the plan's targets sites of some kinds.
    pub fn prepare(&mut self, test: &Test, request: &SiteRequest) -> Result<Vec<Site>, Setback> {
        if self.start == Start::FreshJvm {
            self.runner.retire();
            self.has_run.clear();
        } else {
            self.warm_up(test)?;
        }
        let kinds: Vec<&str> = request.kinds.iter().map(Into::into).collect();
        let targets = request.targets.iter().map(|&target| &self.plan.targets[target]);
        let lines = targets.flat_map(|target| [target.class.clone(), target.number.to_string()]);
        let head = [kinds.join(","), request.shows_variables.to_string(), test.class.clone()];
        let words = Command::Prepare.with(head.into_iter().chain(lines));
        let sites = self.set_up(&words)?;
        self.runner.is_warm = true;
        self.preparation = vec![words];
        let mut counts: FxHashMap<(usize, Kind), usize> = FxHashMap::default();
        let site = |word: &str| {
            let (target, rest) = word.split_once(',')?;
            let (kind, detail) = rest.split_once(',')?;
            let (target, kind) = (*request.targets.get(target.parse::<usize>().ok()?)?, kind.parse().ok()?);
            let index = *counts.entry((target, kind)).and_modify(|index| *index += 1).or_default();
            Some(Site { key: SiteKey { target, kind, index }, detail: detail.to_owned() })
        };
        Ok(sites.split_whitespace().map(site).collect::<Option<_>>().ok_or(JvmError::Garbled)?)
    }

    /// A new JVM first runs the test with no limits, since a framework takes more to start than to run again.
    fn warm_up(&mut self, test: &Test) -> Result<(), Setback> {
        if !self.runner.is_running(self.folder) || !self.runner.is_warm {
            self.started_classes.clear();
            self.set_up(&Command::run_untraced(test))?;
        }
        Ok(())
    }

    /// Takes each class's name and bytes, or nothing to revert the last patch. Returns whether the loaded classes took it.
    pub fn patch(&mut self, classes: &[String]) -> Result<bool, Setback> {
        let words = Command::Patch.with(classes.iter().cloned());
        let is_taken = self.set_up(&words)? == "true";
        self.preparation.truncate(1);
        self.preparation.push(words);
        Ok(is_taken)
    }

    /// Whether a run has changed code, by its mutation or by the patch that is in place.
    fn is_mutated(&self, mutation: Option<Mutation>) -> bool {
        mutation.is_some() || self.preparation.get(1).is_some_and(|patch| patch.len() > 1)
    }

    /// A framework may take far longer over a test than the test itself does.
    fn timeout(&self, test: &Test, is_mutated: bool) -> Duration {
        let recorded = Duration::from_nanos(test.nanos);
        let slowest = self.last_times.values().max().copied().unwrap_or_default();
        if !is_mutated {
            return SET_UP_TIMEOUT + recorded * SLACK;
        }
        match self.last_times.get(&test.selector) {
            Some(&known) => MIN_TIMEOUT + known * SLACK,
            None => MIN_TIMEOUT + (slowest + recorded) * SLACK_FOR_UNTRIED_TEST,
        }
    }

    fn set_up(&mut self, words: &[String]) -> Result<String, Setback> {
        Ok(self.runner.send(self.folder, words, SET_UP_TIMEOUT)?)
    }

    pub fn run(&mut self, test: &Test, mutation: Option<Mutation>, max_steps: u64) -> Result<Trial, Setback> {
        let begun = Instant::now();
        let (answer, mut price) = self.send(Command::Try, test, mutation, max_steps)?;
        let trial = Trial::parse(&answer).ok_or(JvmError::Garbled)?;
        let is_mutated = self.is_mutated(mutation);
        if !is_mutated {
            self.last_times.insert(test.selector.clone(), begun.elapsed());
        }
        let has_waited_in_vain = trial.outcome == TrialOutcome::Endless && trial.steps < max_steps;
        if has_waited_in_vain {
            let least_wait = if is_mutated { MIN_TIMEOUT } else { SET_UP_TIMEOUT };
            price += least_wait + self.durations.of(test) * SLACK;
        }
        self.budget.charge(trial.steps, price);
        Ok(trial)
    }

    /// Runs a test with no mutation, and returns what held at the visits that the mutation would alter.
    pub fn watch(&mut self, test: &Test, mutation: Mutation, max_steps: u64) -> Result<String, Setback> {
        let (answer, price) = self.send(Command::Watch, test, Some(mutation), max_steps)?;
        self.budget.charge(0, price);
        Ok(answer)
    }

    /// Returns the answer, and how long the recording says that such a run takes.
    fn send(
        &mut self,
        command: Command,
        test: &Test,
        mutation: Option<Mutation>,
        max_steps: u64,
    ) -> Result<(String, Duration), Setback> {
        let mut price = self.durations.of(test);
        if self.start == Start::FreshClasses {
            price += self.durations.fresh_classes();
        }
        if self.start == Start::FreshJvm && !self.has_run.insert(test.selector.clone()) {
            price += self.durations.start_up;
            self.runner.retire();
            self.has_run.retain(|selector| *selector == test.selector);
            for words in self.preparation.clone() {
                self.set_up(&words)?;
            }
        }
        let is_first = self.started_classes.insert(test.class.clone());
        let start_up = if is_first { self.start_up } else { Duration::ZERO };
        let timeout = start_up + self.timeout(test, self.is_mutated(mutation));
        let words = Request {
            test,
            mutation: mutation.map(Mutation::words),
            has_fresh_classes: self.start == Start::FreshClasses,
            max_steps,
            timeout,
        }
        .words(command);
        Ok((self.runner.send(self.folder, &words, timeout + GRACE)?, price))
    }
}

/// The sites that a JVM is to offer.
pub(crate) struct SiteRequest<'o> {
    pub targets: &'o [usize],
    pub kinds: &'o [Kind],
    /// The search for conditions needs to see the variables at each site.
    pub shows_variables: bool,
}
