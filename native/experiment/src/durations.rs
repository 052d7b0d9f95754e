//! How long a run of each test takes, going by the recording alone. Experiments are priced by this and never by a clock,
//! so that the machine's load has no say in which of them are run.

use std::time::Duration;

use rustc_hash::FxHashMap;
use smartfl_profile::Test;
use smartfl_recording::{JvmFolder, TestRecord};
use smartfl_rerun::trial::SET_UP_TIMEOUT;
use smartfl_rerun::{Command, Runner};

/// A test is timed by so many runs in a row, unless one of them is long.
const TIMED_RUNS: usize = 3;
const LONG_RUN: Duration = Duration::from_secs(1);
/// No framework takes this long to start within a test, and timing such a test would cost as much again.
const SURELY_SLOW: Duration = Duration::from_secs(5);
/// Less than this between two runs is the framework's own work, which shrinks as the JVM warms up.
const MIN_SET_UP: Duration = Duration::from_millis(100);
/// A JVM's start takes about so many times as long as loading the project's classes again.
const START_UP_PER_CLASS_LOADING: u32 = 50;
/// A longer start is that of an application's framework. New classes start it again, though some times faster.
const PLAIN_START_UP: Duration = Duration::from_millis(2500);
const WARM_SPEED_UP: u32 = 3;

#[derive(Default)]
pub(crate) struct Durations {
    /// By selector, the shortest run in the latest rerun.
    shortest: FxHashMap<String, Duration>,
    /// By class, the time around each of its tests, as for `@BeforeAll`.
    set_up: FxHashMap<String, Duration>,
    /// What a new JVM takes to get going.
    pub start_up: Duration,
}

impl Durations {
    /// A test's first runs load classes and start frameworks, which experiments need not repeat. So this first has a warm
    /// JVM add a few more runs of each subject to the recording. It must come before the JVM is prepared for experiments,
    /// which ends its journal.
    pub fn record(runner: &mut Runner, folder: &JvmFolder, subjects: &[&Test]) -> Durations {
        let mut durations = Durations::default();
        durations.read(folder);
        for test in subjects {
            if durations.shortest.get(&test.selector).is_none_or(|&traced| traced < SURELY_SLOW) {
                let set_up = run_in_a_row(runner, folder, test).filter(|&set_up| set_up >= MIN_SET_UP);
                durations.set_up.extend(set_up.map(|set_up| (test.class.clone(), set_up)));
                durations.read(folder);
            }
        }
        durations
    }

    fn read(&mut self, folder: &JvmFolder) {
        let records = latest_records(folder);
        if let Some(first) = records.first().and_then(|record| record.ending.as_ref()) {
            // The first test loads classes too, but a long one has spent its time on being traced.
            self.start_up = first.start() + first.duration().min(first.start());
        }
        for TestRecord { selector, ending, .. } in records {
            if let Some(ending) = ending {
                let shortest = self.shortest.entry(selector).or_insert(Duration::MAX);
                *shortest = ending.duration().min(*shortest);
            }
        }
    }

    /// What it adds to a run to load the project's classes anew.
    pub fn fresh_classes(&self) -> Duration {
        self.start_up / START_UP_PER_CLASS_LOADING + self.start_up.saturating_sub(PLAIN_START_UP) / WARM_SPEED_UP
    }

    /// Returns how long a run takes in a warm JVM.
    pub fn of(&self, test: &Test) -> Duration {
        let in_build = Duration::from_nanos(test.nanos);
        let own = self.shortest.get(&test.selector).map_or(in_build, |&rerun| rerun.min(in_build));
        own + self.set_up.get(&test.class).copied().unwrap_or_default()
    }
}

/// Returns the shortest time between the end of one run and the start of the next, if there were two.
fn run_in_a_row(runner: &mut Runner, folder: &JvmFolder, test: &Test) -> Option<Duration> {
    let (mut last_end, mut pauses) = (None, Vec::new());
    for _ in 0..TIMED_RUNS {
        let was_warm = runner.is_running(folder) && runner.is_warm;
        // If the test cannot run again, its baseline will say why.
        runner.send(folder, &Command::run_untraced(test), SET_UP_TIMEOUT).ok()?;
        runner.is_warm = true;
        let ending = latest_records(folder).pop()?.ending?;
        let pause = last_end.map(|end| ending.start().saturating_sub(end));
        last_end = Some(ending.start() + ending.duration());
        pauses.extend(pause);
        if was_warm && ending.duration() + pause.unwrap_or_default() >= LONG_RUN {
            break;
        }
    }
    pauses.into_iter().min()
}

fn latest_records(folder: &JvmFolder) -> Vec<TestRecord> {
    folder.reruns().last().and_then(|rerun| rerun.journal().ok()).unwrap_or_default().tests
}
