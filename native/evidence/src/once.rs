//! Code that runs once in a JVM: static initialisers, caches, singletons and set-up. Coverage credits it to the test that
//! happened to come first, but every test that got as far as its trigger would have run it.

use rustc_hash::FxHashMap;
use smartfl_profile::{LineId, Profile};
use smartfl_recording::Outcome;

use crate::traced_runs::TracedRun;
use crate::traces::Traces;

#[derive(Clone, Copy)]
pub struct RunOnce {
    /// The last line before it that runs every time. `None` in set-up.
    pub trigger: Option<LineId>,
    /// Whether its trigger chose to run it, as a cache's check does. The JVM chooses for a static initialiser.
    pub is_lazy: bool,
    /// How many passing tests would have run it, had each come first.
    pub passing_runs: u32,
}

/// The lines of the failing tests' traces that are in a static initialiser's calls, or that only the rerun ran.
pub(crate) fn lines<'t>(
    failing: impl Iterator<Item = &'t TracedRun<'t>>,
    profile: &Profile,
    traces: &Traces,
    passing_runs: &[u32],
) -> FxHashMap<LineId, RunOnce> {
    let mut busiest_in_file: FxHashMap<&str, u32> = FxHashMap::default();
    for (line, &runs) in (0..).map(LineId).zip(passing_runs).filter(|&(_, &runs)| runs > 0) {
        busiest_in_file.entry(profile.lines.file(line)).and_modify(|most| *most = runs.max(*most)).or_insert(runs);
    }
    let (mut once, mut is_regular) = (FxHashMap::default(), vec![false; passing_runs.len()]);
    for traced in failing {
        let (test, graph) = (&profile.tests[traced.test], &traced.replay.graph);
        let classmates =
            profile.tests.iter().filter(|other| other.outcome == Outcome::Passed && other.class == test.class);
        let classmates = classmates.count() as u32;
        let (mut trigger, mut previous) = (None, None);
        // The depth of the outermost initialiser in progress, and how many passing tests use its class.
        let mut initialiser: Option<(u16, u32)> = None;
        for (&statement, &depth) in graph.statements().iter().zip(graph.depths()) {
            initialiser = initialiser.filter(|&(start, _)| {
                depth > start || (depth == start && traces.program.method_at(statement).is_initialiser())
            });
            let Some(line) = traces.line_of(statement).filter(|&line| previous.replace(line) != Some(line)) else {
                continue;
            };
            if initialiser.is_none() && traces.program.method_at(statement).is_initialiser() {
                initialiser = Some((depth, busiest_in_file.get(profile.lines.file(line)).copied().unwrap_or(0)));
            }
            if initialiser.is_none() && test.lines.binary_search(&line).is_ok() {
                trigger = Some(line);
                is_regular[line.0 as usize] = true;
            } else {
                let reaching = trigger.map_or(classmates, |trigger: LineId| passing_runs[trigger.0 as usize]);
                let passing_runs = reaching.max(initialiser.map_or(0, |(_, users)| users));
                once.entry(line).or_insert(RunOnce { trigger, is_lazy: initialiser.is_none(), passing_runs });
            }
        }
    }
    once.retain(|line, _| !is_regular[line.0 as usize]);
    once
}
