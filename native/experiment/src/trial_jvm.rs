//! Speaks to a rerun JVM that has been made ready for experiments.

use std::time::{Duration, Instant};

use smartfl_profile::Test;
use smartfl_recording::JvmFolder;
use smartfl_rerun::{Command, Runner};
use strum::{EnumString, VariantNames};

use crate::kinds::Action;
use crate::plan::Plan;
use crate::trial::{Change, Site, Trial};

const SET_UP_TIMEOUT: Duration = Duration::from_secs(30);
/// A backstop for time spent in library code, where no steps are counted.
const TRIAL_TIMEOUT: Duration = Duration::from_secs(3);
const STEPS_PER_SHORT_RUN: u64 = 100_000;

pub(crate) enum Setback {
    /// The JVM's guards can be got round. Says what the test does.
    Unsafe(String),
    /// The test needs what its shutdown hooks have closed.
    TornDown,
    /// The JVM is gone, or can no longer be trusted.
    Lost(String),
}

/// The agent's answer when it has run the shutdown hooks.
#[derive(EnumString, VariantNames)]
#[strum(serialize_all = "lowercase")]
pub enum HooksRun {
    None,
    Harmless,
    Effects,
}

/// The shutdown hooks of a test's JVM. They run before changed code can spoil what they act on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Hooks {
    /// There are none, as far as is known.
    Absent,
    /// They have run, and did nothing outside the JVM.
    Harmless,
    WithEffects,
    /// They are harmless but close what the test needs, so from now on they do not run.
    Skipped,
}

pub(crate) struct TrialJvm<'a, 'h> {
    pub runner: &'a mut Runner<'h>,
    pub folder: &'a JvmFolder,
    pub plan: &'a Plan,
    /// In runs of a short test.
    pub spent: usize,
    pub hooks: &'a mut Hooks,
    /// The longest that an unchanged test has taken under the guards.
    pub slowest: Duration,
}

impl TrialJvm<'_, '_> {
    /// A new JVM first runs the test unchanged, since only loaded classes can be made changeable.
    pub fn prepare(&mut self, test: &Test) -> Result<Vec<Site>, Setback> {
        if !self.runner.is_running(self.folder) {
            let batch = ["wide", "0"].map(str::to_owned).into_iter().chain(test.words()).chain(["false".to_owned()]);
            self.set_up(Command::Passing.with(batch))?;
        }
        if *self.hooks != Hooks::Skipped {
            match self.set_up(Command::Hooks.with([]))?.parse().map_err(|_| garbled())? {
                HooksRun::Harmless => *self.hooks = Hooks::Harmless,
                HooksRun::Effects => *self.hooks = Hooks::WithEffects,
                HooksRun::None => {}
            }
        }
        let lines = self.plan.targets.iter().flat_map(|target| [target.class.clone(), target.line.to_string()]);
        let words = Command::Prepare.with(lines);
        let answer = self.set_up(words)?;
        let Some(sites) = answer.strip_prefix("ready ") else {
            return Err(Setback::Unsafe(answer.trim_start_matches("unsafe ").to_owned()));
        };
        let site = |word: &str| {
            let (target, rest) = word.split_once(',')?;
            let (kind, detail) = rest.split_once(',')?;
            Some(Site {
                target: target.parse().ok().filter(|&index| index < self.plan.targets.len())?,
                kind: kind.parse().ok()?,
                detail: detail.to_owned(),
            })
        };
        sites.split_whitespace().map(site).collect::<Option<_>>().ok_or_else(garbled)
    }

    fn set_up(&mut self, words: Vec<String>) -> Result<String, Setback> {
        self.runner.send(self.folder, &words, SET_UP_TIMEOUT).map_err(Setback::Lost)
    }

    pub fn run(&mut self, test: &Test, change: Option<Change>, max_steps: u64) -> Result<Trial, Setback> {
        let (action, site, visit, exception) = change.map_or((Action::None, -1, 0, ""), |change| {
            (change.action, change.site as i64, change.visit, change.exception)
        });
        let details = [
            max_steps.to_string(),
            <&str>::from(action).to_owned(),
            site.to_string(),
            visit.to_string(),
            exception.to_owned(),
        ];
        let words = Command::Try.with(test.words().into_iter().chain(details));
        // A framework may take far longer over a test than the test itself does.
        let patience = if change.is_some() { TRIAL_TIMEOUT + self.slowest } else { SET_UP_TIMEOUT };
        let start = Instant::now();
        let answer = self.runner.send(self.folder, &words, patience + Duration::from_nanos(test.nanos) * 5);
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
