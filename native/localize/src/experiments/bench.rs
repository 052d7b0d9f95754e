//! Speaks to a rerun JVM that has been made ready for experiments.

use std::time::{Duration, Instant};

use smartfl_recording::JvmFolder;

use super::Plan;
use crate::profile::Test;
use crate::runner::Runner;

const SET_UP_TIMEOUT: Duration = Duration::from_secs(30);
/// A backstop for time spent in library code, where no steps are counted.
const TRIAL_TIMEOUT: Duration = Duration::from_secs(3);
const STEPS_PER_SHORT_RUN: u64 = 100_000;

/// A line that experiments may change. The class name has slashes.
pub(crate) struct Target {
    pub class: String,
    pub line: u32,
}

pub(super) struct Site {
    /// An index into the targets.
    pub target: usize,
    /// `branch`, `whole`, `real`, `text`, `skip`, `swap`, `return` or `throw`.
    pub offer: String,
    pub detail: String,
}

#[derive(Clone, Copy)]
pub(super) struct Change<'p> {
    pub site: usize,
    /// A name from the agent's `Change.Kind`.
    pub kind: &'static str,
    /// 0 for every visit.
    pub visit: u32,
    /// The class to throw, if the site throws.
    pub exception: &'p str,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Visits {
    pub all: u32,
    pub jumped: u32,
    pub tied: u32,
}

#[derive(Clone, Default)]
pub(super) struct Trial {
    /// `passed`, `failed`, `refused`, `endless` or `missing`.
    pub outcome: String,
    pub steps: u64,
    /// The line of the test method at which it failed, or 0.
    pub test_line: u32,
    pub place_hash: i64,
    pub message_hash: i64,
    /// The class of the failure.
    pub thrown: String,
    /// By site, and only where nothing was changed.
    pub visits: Vec<Visits>,
}

impl Trial {
    pub fn passed(&self) -> bool {
        self.outcome == "passed"
    }

    fn parse(answer: &str) -> Option<Trial> {
        let mut words = answer.split(' ');
        let outcome = words.next()?.to_owned();
        let mut number = || words.next()?.parse::<i64>().ok();
        let (steps, test_line, place_hash, message_hash) = (number()? as u64, number()? as u32, number()?, number()?);
        let thrown = words.next()?.to_owned();
        let visits = |word: &str| {
            let mut counts = word.split(',').map(|count| count.parse().unwrap_or(0));
            Some(Visits { all: counts.next()?, jumped: counts.next()?, tied: counts.next()? })
        };
        Some(Trial {
            outcome,
            steps,
            test_line,
            place_hash,
            message_hash,
            thrown,
            visits: words.map(visits).collect::<Option<_>>()?,
        })
    }
}

pub(super) enum Setback {
    /// The JVM's guards can be got round. Says what the test does.
    Unsafe(String),
    /// The test needs what its shutdown hooks have closed.
    TornDown,
    /// The JVM is gone, or can no longer be trusted.
    Lost(String),
}

/// The shutdown hooks of a test's JVM. They run before changed code can spoil what they act on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Hooks {
    /// There are none, as far as is known.
    Absent,
    /// They have run, and did nothing outside the JVM.
    Harmless,
    WithEffects,
    /// They are harmless but close what the test needs, so from now on they do not run.
    Skipped,
}

pub(super) struct Bench<'a, 'h> {
    pub runner: &'a mut Runner<'h>,
    pub jvm: &'a JvmFolder,
    pub plan: &'a Plan,
    /// In runs of a short test.
    pub spent: usize,
    pub hooks: &'a mut Hooks,
    /// The longest that an unchanged test has taken under the guards.
    pub slowest: Duration,
}

impl Bench<'_, '_> {
    /// A new JVM first runs the test unchanged, since only loaded classes can be made changeable.
    pub fn prepare(&mut self, test: &Test) -> Result<Vec<Site>, Setback> {
        if !self.runner.is_running(self.jvm) {
            let batch =
                ["passing", "wide", "0"].map(str::to_owned).into_iter().chain(test.words()).chain(["false".to_owned()]);
            self.runner.send(self.jvm, &batch.collect::<Vec<_>>(), SET_UP_TIMEOUT).map_err(Setback::Lost)?;
        }
        if *self.hooks != Hooks::Skipped {
            match self.runner.send(self.jvm, &["hooks".to_owned()], SET_UP_TIMEOUT).map_err(Setback::Lost)?.as_str() {
                "harmless" => *self.hooks = Hooks::Harmless,
                "effects" => *self.hooks = Hooks::WithEffects,
                _ => {}
            }
        }
        let lines = self.plan.targets.iter().flat_map(|target| [target.class.clone(), target.line.to_string()]);
        let words: Vec<String> = std::iter::once("prepare".to_owned()).chain(lines).collect();
        let answer = self.runner.send(self.jvm, &words, SET_UP_TIMEOUT).map_err(Setback::Lost)?;
        let Some(sites) = answer.strip_prefix("ready ") else {
            return Err(Setback::Unsafe(answer.trim_start_matches("unsafe ").to_owned()));
        };
        let site = |word: &str| {
            let (target, rest) = word.split_once(',')?;
            let (offer, detail) = rest.split_once(',')?;
            Some(Site {
                target: target.parse().ok().filter(|&index| index < self.plan.targets.len())?,
                offer: offer.to_owned(),
                detail: detail.to_owned(),
            })
        };
        sites.split_whitespace().map(site).collect::<Option<_>>().ok_or_else(garbled)
    }

    pub fn run(&mut self, test: &Test, change: Option<Change>, max_steps: u64) -> Result<Trial, Setback> {
        let (kind, site, visit, exception) = change
            .map_or(("NONE", -1, 0, ""), |change| (change.kind, change.site as i64, change.visit, change.exception));
        let details =
            [max_steps.to_string(), kind.to_owned(), site.to_string(), visit.to_string(), exception.to_owned()];
        let words: Vec<String> = std::iter::once("try".to_owned()).chain(test.words()).chain(details).collect();
        // A framework may take far longer over a test than the test itself does.
        let patience = if change.is_some() { TRIAL_TIMEOUT + self.slowest } else { SET_UP_TIMEOUT };
        let start = Instant::now();
        let answer = self.runner.send(self.jvm, &words, patience + Duration::from_nanos(test.nanos) * 5);
        let answer = answer.map_err(Setback::Lost)?;
        if change.is_none() {
            self.slowest = self.slowest.max(start.elapsed());
        }
        let trial = Trial::parse(&answer).ok_or_else(garbled)?;
        self.spent += 1 + (trial.steps / STEPS_PER_SHORT_RUN) as usize;
        Ok(trial)
    }
}

fn garbled() -> Setback {
    Setback::Lost("its answer made no sense".to_owned())
}
