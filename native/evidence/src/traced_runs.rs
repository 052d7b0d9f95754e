//! Fills the graph's limit with traces: failing tests first, then any passing ones, the shortest first.

use rayon::prelude::*;
use smartfl_findings::prose::some_of;
use smartfl_findings::{Gap, GapKind};
use smartfl_graph::{Graph, Linker, Program, Replay, Rules};
use smartfl_profile::{Profile, TestId, TraceOptions, selection};
use smartfl_recording::{Outcome, Thrown};

use crate::traces::{Trace, Traces};

/// How a model reads a trace.
pub trait Reading: Sync {
    fn rules(&self, outcome: Outcome) -> Rules;

    /// Whether a trace over the limit is folded rather than dropped.
    fn may_fold(&self, outcome: Outcome) -> bool {
        outcome == Outcome::Failed
    }

    /// How many of the nodes bear on the test's outcome; the rest are cut off.
    fn length(&self, replay: &Replay, outcome: Outcome, thrown: &[Thrown]) -> usize;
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
    /// The `indispensable` tests are taken whatever their size, and so is the first.
    pub(crate) fn failing(
        reading: &dyn Reading,
        profile: &Profile,
        traces: &'t Traces,
        options: &TraceOptions,
        indispensable: &[TestId],
        is_due: IsDue,
    ) -> (TracedRuns<'t>, Vec<Gap>) {
        let (mut runs, mut left_out) = (Vec::new(), Vec::new());
        let replay = |test| traced_run(reading, profile, traces, options, test);
        let mut gaps = in_batches(&selection::failing(profile), is_due, replay, |traced: TracedRun<'t>| {
            if runs.is_empty()
                || size(&runs) + traced.length <= options.graph_limit
                || indispensable.contains(&traced.test)
            {
                runs.push(traced);
            } else {
                left_out.push(profile.tests[traced.test].title());
            }
        });
        if !left_out.is_empty() {
            let message =
                format!("The graph has no room for the failing {}. Raise graphLimit to use it.", some_of(left_out));
            gaps.push(Gap::new(GapKind::FailingTestsLeftOut, message));
        }
        (TracedRuns::in_order(runs), gaps)
    }

    /// Adds the tests that a failing one needs before it, whose traces show what they left behind.
    pub(crate) fn with_earlier_tests(
        mut self,
        reading: &dyn Reading,
        traces: &'t Traces,
        options: &TraceOptions,
    ) -> (TracedRuns<'t>, Vec<Gap>) {
        let mut gaps = Vec::new();
        let needed: Vec<_> = self.runs.iter().flat_map(|traced| &traced.trace.after).collect();
        for (test, trace) in needed.into_iter().filter_map(|(test, trace)| Some((*test, trace.as_ref()?))) {
            // It is part of the failure, so it is read as a failing test is.
            match traces.replay(
                trace,
                reading.rules(Outcome::Failed),
                options.trace_limit,
                reading.may_fold(Outcome::Failed),
            ) {
                Ok(Some(replay)) => {
                    self.runs.push(TracedRun { test, failed: false, trace, length: replay.graph.len(), replay });
                }
                Ok(None) => {}
                Err(gap) => gaps.push(gap),
            }
        }
        (TracedRuns::in_order(self.runs), gaps)
    }

    /// As the paper does: passing tests get the room that the failing ones leave.
    pub fn failing_and_passing(
        reading: &dyn Reading,
        profile: &Profile,
        traces: &'t Traces,
        options: &TraceOptions,
        is_due: IsDue,
    ) -> (TracedRuns<'t>, Vec<Gap>) {
        let (TracedRuns { mut runs }, mut gaps) = TracedRuns::failing(reading, profile, traces, options, &[], is_due);
        let room = options.graph_limit.saturating_sub(size(&runs));
        let mut passing = Vec::new();
        if !runs.is_empty() && room > 0 {
            let replay = |test| traced_run(reading, profile, traces, options, test);
            gaps.extend(in_batches(
                &traces.passing_tests(profile, options),
                is_due,
                replay,
                |traced: TracedRun<'t>| {
                    passing.extend(Some(traced).filter(|traced| traced.length > 0));
                    passing.sort_by_key(|traced| (traced.length, traced.test));
                    while size(&passing) > room {
                        passing.pop();
                    }
                },
            ));
        }
        runs.extend(passing);
        (TracedRuns::in_order(runs), gaps)
    }

    fn in_order(mut runs: Vec<TracedRun<'t>>) -> TracedRuns<'t> {
        runs.sort_by_key(|traced| (traced.trace.rerun, traced.trace.number));
        TracedRuns { runs }
    }

    /// The failing tests come first.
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

/// What came of reading one test's trace: something to keep, if there is one, and what was lost.
pub(crate) type Read<T> = (Option<T>, Vec<Gap>);

/// Reads a few tests at a time, which bounds the memory. What is kept does not depend on how many.
pub(crate) fn in_batches<T: Send>(
    tests: &[TestId],
    is_due: IsDue,
    read: impl Fn(TestId) -> Read<T> + Sync,
    mut keep: impl FnMut(T),
) -> Vec<Gap> {
    let mut gaps = Vec::new();
    for (index, batch) in tests.chunks(rayon::current_num_threads() * 2).enumerate() {
        if index > 0 && is_due() {
            gaps.push(Gap::new(
                GapKind::TimeLimit,
                "The time limit left some traces out of the graph. Raise timeLimit.",
            ));
            break;
        }
        for (result, lost) in batch.par_iter().map(|&test| read(test)).collect::<Vec<_>>() {
            gaps.extend(lost);
            result.into_iter().for_each(&mut keep);
        }
    }
    gaps
}

fn traced_run<'t>(
    reading: &dyn Reading,
    profile: &Profile,
    traces: &'t Traces,
    options: &TraceOptions,
    test: TestId,
) -> Read<TracedRun<'t>> {
    let Some(trace) = traces.by_test.get(&test) else { return (None, Vec::new()) };
    let (outcome, failed) = (profile.tests[test].outcome, profile.tests[test].failed());
    match traces.replay(trace, reading.rules(outcome), options.trace_limit, reading.may_fold(outcome)) {
        Ok(Some(replay)) if failed || !replay.is_cut => {
            let traced =
                TracedRun { test, failed, trace, length: reading.length(&replay, outcome, &trace.thrown), replay };
            let gaps = [mismatches(&traced, profile), losses(&traced, profile, &traces.program)].concat();
            (Some(traced), gaps)
        }
        Ok(_) => (None, Vec::new()),
        Err(gap) => (None, vec![gap]),
    }
}

fn size(traced_runs: &[TracedRun]) -> usize {
    traced_runs.iter().map(|traced| traced.length).sum()
}

pub(crate) fn mismatches(TracedRun { test, replay, .. }: &TracedRun, profile: &Profile) -> Vec<Gap> {
    let title = profile.tests[*test].title();
    log::debug!("{title}: {} nodes, {} stack depths checked", replay.graph.len(), replay.depth_checks);
    let mismatch =
        |error| Gap::new(GapKind::ReplayError, format!("Replaying {title} met {error}. Please report this."));
    replay.errors.iter().map(mismatch).collect()
}

fn losses(TracedRun { test, replay, .. }: &TracedRun, profile: &Profile, program: &Program) -> Vec<Gap> {
    let title = profile.tests[*test].title();
    let mut gaps = Vec::new();
    if !replay.folded_initialisers.is_empty() {
        let classes = some_of(replay.folded_initialisers.iter().map(|&id| program.method(id).class.replace('/', ".")));
        let message =
            format!("Static initialisers run long in {title}, so calls from that of {classes} count as library calls.");
        gaps.push(Gap::new(GapKind::MethodsFolded, message));
    }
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
