//! Changes one thing at a leading suspect, in the JVM that is still warm, and sees what the tests do.

mod bench;
mod plan;
mod series;

pub(crate) use bench::Target;

use std::time::Duration;

use rustc_hash::FxHashMap;

use crate::findings::Gap;
use crate::options::Options;
use crate::profile::{Profile, TestId};
use crate::runner::Runner;
use crate::selection;
use crate::traces::Traces;
use crate::wording::some_of;
use bench::{Bench, Hooks, Setback};
use series::{OUT_OF_TIME, Series};

/// A new JVM costs as much as a few hundred experiments.
const MAX_JVMS: usize = 3;

/// What to try for the failing tests of one cause.
pub(crate) struct Plan {
    pub failing: Vec<TestId>,
    /// The most suspicious first.
    pub targets: Vec<Target>,
    /// The class, with dots, that a test expected in vain.
    pub expected_exceptions: FxHashMap<TestId, String>,
}

impl Plan {
    /// Those of its tests that experiments can run, or why there are none.
    fn subjects(&self, profile: &Profile, traces: &Traces) -> Result<Vec<TestId>, &'static str> {
        let mut tests = selection::failing(profile);
        tests.retain(|id| self.failing.binary_search(id).is_ok() && traces.by_test.contains_key(id));
        let has_trace = !tests.is_empty();
        // A new JVM first runs its test with no limit on steps.
        tests.retain(|&id| !profile.tests[id].never_ends());
        match tests[..] {
            _ if !has_trace => Err("they need a traced rerun that failed as the test first did"),
            [] => Err("a test that hangs, times out or ends its JVM gets none"),
            _ if self.targets.is_empty() => Err("it ran no line of main code that they can change"),
            _ => Ok(tests),
        }
    }

    /// Takes a plan for which the recording has no result. `None` if a note there already says why.
    pub fn gap(&self, profile: &Profile, traces: &Traces) -> Option<Gap> {
        let is_noted = |tests: &[TestId]| {
            profile.jvms[profile.tests[tests[0]].jvm].folder.notes().iter().any(|note| note.kind == "experiments-cut")
        };
        let reason = match self.subjects(profile, traces) {
            Ok(tests) if is_noted(&tests) => return None,
            Ok(_) => "the recording holds none, and they run only straight after its tests are traced",
            Err(reason) => reason,
        };
        let names = some_of(self.failing.iter().map(|&id| profile.tests[id].title()));
        Some(Gap::new("no-experiments", format!("There were no experiments on {names}: {reason}.")))
    }
}

/// Runs the experiments and stores them in the recording, unless its traces were made earlier.
pub(crate) fn run(profile: &Profile, traces: &Traces, plans: &[Plan], options: &Options, runner: &mut Runner) {
    // Two causes get the whole budget each, and more share that.
    let budget = options.experiments.min(2 * options.experiments / plans.len());
    let mut hooks_by_jvm: FxHashMap<usize, Hooks> = FxHashMap::default();
    for plan in plans {
        let Ok(mut failing) = plan.subjects(profile, traces) else { continue };
        let jvm_index = profile.tests[failing[0]].jvm;
        let jvm = &profile.jvms[jvm_index].folder;
        if runner.has_rerun(jvm) {
            runner.host.step("trying changes at the leading suspects");
            let in_jvm = |id: &TestId| profile.can_run_in(*id, jvm_index);
            failing.retain(in_jvm);
            let passing = selection::passing_in_order(profile, options).filter(in_jvm).collect();
            let hooks = hooks_by_jvm.entry(jvm_index).or_insert(Hooks::Absent);
            let bench = Bench { runner, jvm, plan, spent: 0, hooks, slowest: Duration::ZERO };
            see_through(Series::new(profile, failing, passing, budget), bench);
        }
    }
}

fn see_through(mut series: Series, mut bench: Bench) {
    let mut jvms = 1;
    let problem = loop {
        match series.resume(&mut bench) {
            Ok(problem) => break problem,
            Err(_) if bench.runner.is_over() => break Some(OUT_OF_TIME.to_owned()),
            Err(Setback::TornDown) => *bench.hooks = Hooks::Skipped,
            // A passing test may be the one that did it.
            Err(Setback::Unsafe(_)) if jvms == 1 => jvms += 1,
            Err(Setback::Unsafe(deed)) => {
                break Some(format!("the failing test {deed}, which the guards cannot contain"));
            }
            Err(Setback::Lost(_)) if jvms < MAX_JVMS => jvms += 1,
            Err(Setback::Lost(problem)) => break Some(problem),
        }
        bench.runner.retire();
    };
    let (jvm, test, results) = (bench.jvm, series.subject(), series.into_results());
    log::debug!("{} experiments cost {} short runs", results.len(), bench.spent);
    let note = match (problem, results.len()) {
        (None, 0) => Some(format!("There were no experiments on {test}: the budget ran out first. Raise experiments.")),
        (Some(problem), 0) => Some(format!("There were no experiments on {test}: {problem}.")),
        (problem, count) => problem.map(|problem| format!("Experiments on {test} ended after {count}: {problem}.")),
    };
    let saved = jvm
        .save_experiments(&[jvm.experiments(), results].concat())
        .and_then(|()| note.map_or(Ok(()), |note| jvm.add_note("experiments-cut", &note)));
    if let Err(error) = saved {
        log::debug!("The experiments could not be saved: {error}");
    }
}
