//! Changes one thing at a leading suspect, in the JVM that is still warm, and sees what the tests do.

mod bench;
mod plan;
mod series;

pub(crate) use bench::Target;

use smartfl_recording::Experiment;

use crate::options::Options;
use crate::profile::{Profile, TestId};
use crate::runner::Runner;
use crate::selection;
use crate::traces::Traces;
use bench::{Bench, Setback};
use series::Series;

/// A new JVM costs as much as a few hundred experiments.
const MAX_JVMS: usize = 3;

/// Runs the experiments and stores them in the recording, unless its traces were made earlier.
pub(crate) fn run(profile: &Profile, traces: &Traces, targets: &[Target], options: &Options, runner: &mut Runner) {
    let mut failing: Vec<TestId> =
        selection::failing(profile).into_iter().filter(|id| traces.by_test.contains_key(id)).collect();
    let Some(jvm_index) = failing.first().map(|&first| profile.tests[first].jvm) else { return };
    let jvm = &profile.jvms[jvm_index].folder;
    if options.experiments == 0 || targets.is_empty() || !runner.has_rerun(jvm) {
        return;
    }
    let in_jvm = |id: &TestId| profile.tests[*id].jvm == jvm_index;
    failing.retain(in_jvm);
    let passing = selection::passing_in_order(profile, options).filter(in_jvm).collect();

    let mut bench = Bench { runner, jvm, targets, spent: 0 };
    let mut series = Series::new(profile, failing, passing, options.experiments);
    let mut problem = None;
    for attempt in 0..MAX_JVMS {
        problem = match series.resume(&mut bench) {
            Ok(problem) => problem,
            // A passing test may be the one that did it.
            Err(Setback::Unsafe(_)) if attempt == 0 => {
                bench.runner.retire();
                continue;
            }
            Err(Setback::Unsafe(deed)) => Some(format!("the failing test {deed}, which the guards cannot contain")),
            Err(Setback::Lost(_)) if attempt + 1 < MAX_JVMS && !bench.runner.is_over() => {
                bench.runner.retire();
                continue;
            }
            Err(Setback::Lost(problem)) => Some(problem),
        };
        break;
    }
    let results: Vec<Experiment> = series.into_results();
    log::debug!("{} experiments cost {} short runs", results.len(), bench.spent);
    let note = problem.map(|problem| format!("Experiments ended after {}: {problem}.", results.len()));
    let saved = jvm
        .save_experiments(&results)
        .and_then(|()| note.map_or(Ok(()), |note| jvm.add_note("experiments-cut", &note)));
    if let Err(error) = saved {
        log::debug!("The experiments could not be saved: {error}");
    }
}
