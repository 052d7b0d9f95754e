//! Fills the graph's limit with traces: failing tests first, then the shortest passing ones.

use rayon::prelude::*;
use smartfl_findings::prose::some_of;
use smartfl_findings::{Gap, GapKind};
use smartfl_graph::{Graph, Linker, Program, Replay, Rules};
use smartfl_profile::{Profile, TestId, TraceOptions, selection};
use smartfl_recording::Thrown;

use crate::traces::{Trace, Traces};

/// How a model reads a trace.
pub trait Reading: Sync {
    fn rules(&self, test_failed: bool) -> Rules;

    /// Whether a trace over the limit is folded rather than dropped.
    fn may_fold(&self, test_failed: bool) -> bool {
        test_failed
    }

    /// How many of the nodes bear on the test's outcome; the rest are cut off.
    fn length(&self, replay: &Replay, test_failed: bool, thrown: &[Thrown]) -> usize;
}

/// A test whose trace is in the graph.
pub struct TracedRun<'t> {
    pub test: TestId,
    pub failed: bool,
    pub trace: &'t Trace,
    pub replay: Replay,
    /// How many of its nodes count.
    pub length: usize,
}

/// Says whether work should end with what it has.
pub type IsDue<'a> = &'a (dyn Fn() -> bool + Sync);

pub struct TracedRuns<'t> {
    /// In the order in which they were traced.
    pub runs: Vec<TracedRun<'t>>,
}

impl<'t> TracedRuns<'t> {
    pub fn choose(
        reading: &dyn Reading,
        profile: &Profile,
        traces: &'t Traces,
        options: &TraceOptions,
        is_due: IsDue,
    ) -> (TracedRuns<'t>, Vec<Gap>) {
        let mut gaps = Vec::new();
        let replay = |&test: &TestId| -> Result<Option<TracedRun<'t>>, Gap> {
            let Some(trace) = traces.by_test.get(&test) else { return Ok(None) };
            let failed = profile.tests[test].failed();
            let replay = traces.replay(trace, reading.rules(failed), options.trace_limit, reading.may_fold(failed))?;
            Ok(replay.map(|replay| {
                let length = reading.length(&replay, failed, &trace.thrown);
                TracedRun { test, failed, trace, replay, length }
            }))
        };
        // A few at a time bounds the memory, and the choice does not depend on how many.
        let mut replay_each = |tests: &[TestId], keep: &mut dyn FnMut(TracedRun<'t>)| {
            for (index, batch) in tests.chunks(rayon::current_num_threads() * 2).enumerate() {
                if index > 0 && is_due() {
                    gaps.push(Gap::new(
                        GapKind::TimeLimit,
                        "The time limit left some traces out of the graph. Raise timeLimit.",
                    ));
                    break;
                }
                for outcome in batch.par_iter().map(replay).collect::<Vec<_>>() {
                    match outcome {
                        Ok(Some(traced)) => {
                            gaps.extend(gaps_in(&traced, profile, &traces.program));
                            keep(traced);
                        }
                        Ok(None) => {}
                        Err(gap) => gaps.push(gap),
                    }
                }
            }
        };

        let (mut failing, mut left_out) = (Vec::new(), Vec::new());
        replay_each(&selection::failing(profile), &mut |traced| {
            if failing.is_empty() || size(&failing) + traced.length <= options.graph_limit {
                failing.push(traced);
            } else {
                left_out.push(profile.tests[traced.test].title());
            }
        });
        let room = options.graph_limit.saturating_sub(size(&failing));
        let mut passing = Vec::new();
        if !failing.is_empty() && room > 0 {
            // Each shard traced the passing tests that suit its own failures.
            let candidates = selection::passing_in_order(profile, &options.no_rerun)
                .filter(|test| traces.by_test.contains_key(test));
            replay_each(&Vec::from_iter(candidates.take(options.passing_tests)), &mut |traced| {
                passing.extend(Some(traced).filter(|traced| traced.length > 0));
                passing.sort_by_key(|traced| (traced.length, traced.test));
                while size(&passing) > room {
                    passing.pop();
                }
            });
        }
        if !left_out.is_empty() {
            let message =
                format!("The graph has no room for the failing {}. Raise graphLimit to use it.", some_of(left_out));
            gaps.push(Gap::new(GapKind::FailingTestsLeftOut, message));
        }
        failing.extend(passing);
        failing.sort_by_key(|traced| (traced.trace.rerun, traced.trace.number));
        (TracedRuns { runs: failing }, gaps)
    }

    /// Those of the failing tests first.
    pub fn titles(&self, profile: &Profile) -> Vec<String> {
        let (failing, passing): (Vec<_>, Vec<_>) = self.runs.iter().partition(|traced| traced.failed);
        failing.iter().chain(&passing).map(|traced| profile.tests[traced.test].title()).collect()
    }

    /// One graph of them all, and the index in it of each one's first node.
    pub fn join(&self) -> (Graph, Vec<usize>) {
        let mut linker = Linker::default();
        let mut bases = Vec::new();
        for of_one_jvm in self.runs.chunk_by(|a, b| a.trace.rerun == b.trace.rerun) {
            linker.start_jvm();
            bases.extend(of_one_jvm.iter().map(|traced| linker.add(&traced.replay, traced.length)));
        }
        (linker.into_graph(), bases)
    }
}

fn size(traced_runs: &[TracedRun]) -> usize {
    traced_runs.iter().map(|traced| traced.length).sum()
}

fn gaps_in(TracedRun { test, replay, .. }: &TracedRun, profile: &Profile, program: &Program) -> Vec<Gap> {
    let title = profile.tests[*test].title();
    log::debug!("{title}: {} nodes, {} stack depths checked", replay.graph.len(), replay.depth_checks);
    let mismatch =
        |error| Gap::new(GapKind::ReplayError, format!("Replaying {title} met {error}. Please report this."));
    let mut gaps: Vec<Gap> = replay.errors.iter().map(mismatch).collect();
    if !replay.folded.is_empty() {
        let methods = replay.folded.iter().map(|&id| program.method(id));
        let names =
            some_of(methods.map(|method| format!("{}.{}", method.class.replace('/', "."), method.definition.name)));
        gaps.push(Gap::new(
            GapKind::MethodsFolded,
            format!("{title} passes the trace limit, so calls to {names} count as library calls."),
        ));
    }
    if replay.is_cut {
        gaps.push(Gap::new(
            GapKind::TraceCut,
            format!("{title} ran too long to trace whole, so only its last part and at most its first are used."),
        ));
    }
    gaps
}
