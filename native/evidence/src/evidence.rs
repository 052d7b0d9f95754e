//! All that the tests and their traces show.

use rustc_hash::FxHashMap;
use smartfl_graph::{Graph, Replay, Rules};
use smartfl_profile::{LineId, Profile, Test, TestId, ascending};
use smartfl_recording::{Outcome, Thrown};

use crate::failing_run::FailingRun;
use crate::group::FailureGroup;
use crate::traced_runs::{Reading, TracedRun, TracedRuns};
use crate::traces::Traces;
use crate::{grouping, reach};

pub struct Evidence<'a> {
    pub profile: &'a Profile,
    pub traces: &'a Traces,
    pub graph: Graph,
    /// Each with the index of its first node in the graph.
    pub traced_runs: Vec<(TracedRun<'a>, usize)>,
    /// By line, how many passing tests ran it.
    pub passing_runs: Vec<u32>,
    /// By line, the passing tests whose checks an error there could have reached, and how readily.
    pub vouchers: FxHashMap<LineId, Vec<(TestId, f32)>>,
}

/// How traces are read for [`Evidence`].
pub struct Precise;

impl Reading for Precise {
    fn rules(&self, _: bool) -> Rules {
        Rules::PRECISE
    }

    fn length(&self, replay: &Replay, test_failed: bool, _: &[Thrown]) -> usize {
        replay.escaped.filter(|_| test_failed).map_or(replay.graph.len(), |failure| failure.index() + 1)
    }
}

impl<'a> Evidence<'a> {
    pub fn new(profile: &'a Profile, traces: &'a Traces, traced_runs: TracedRuns<'a>) -> Evidence<'a> {
        let (graph, bases) = traced_runs.join();
        let passing_runs = profile.runs_by_line(Outcome::Passed);
        let traced_runs = traced_runs.runs.into_iter().zip(bases).collect();
        let mut evidence =
            Evidence { profile, traces, graph, traced_runs, passing_runs, vouchers: FxHashMap::default() };
        evidence.vouchers = reach::vouchers(&evidence);
        evidence
    }

    pub fn groups(&self) -> Vec<FailureGroup<'_>> {
        let failed = self.traced_runs.iter().filter(|(traced, _)| traced.failed && traced.length > 0);
        let mut runs: FxHashMap<TestId, FailingRun> =
            failed.map(|(traced, base)| (traced.test, FailingRun::of(traced, *base, self))).collect();
        // An initialiser or a cache runs in one test only, and the slices of the others lead there.
        let lines_of = |(id, test): (TestId, &Test)| {
            let slice = runs.get(&id).into_iter().flat_map(|run| run.blame.keys());
            (id, ascending(test.lines.iter().chain(&test.set_up_lines).chain(slice).copied().collect()))
        };
        let (failing, lines_run): (Vec<TestId>, Vec<_>) = self.profile.failing().map(lines_of).unzip();
        let group = |members: Vec<usize>| {
            let failing = ascending(members.into_iter().map(|member| failing[member]).collect());
            let own_runs: Vec<FailingRun> = failing.iter().filter_map(|id| runs.remove(id)).collect();
            FailureGroup::new(self, failing, own_runs)
        };
        grouping::by_cause(&lines_run, &self.passing_runs).into_iter().map(group).collect()
    }
}
