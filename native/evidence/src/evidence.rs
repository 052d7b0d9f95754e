//! All that the tests and their traces show.

use rustc_hash::FxHashMap;
use smartfl_findings::prose::some_of;
use smartfl_findings::{Gap, GapKind};
use smartfl_graph::{Graph, Replay, Rules};
use smartfl_profile::{LineId, Profile, Test, TestId, TraceOptions, ascending, selection};
use smartfl_recording::{Outcome, Thrown};

use crate::failing_run::FailingRun;
use crate::group::FailureGroup;
use crate::grouping;
use crate::once::{self, RunOnce};
use crate::passing_run::{Earlier, PassingRun};
use crate::traced_runs::{IsDue, Reading, TracedRun, TracedRuns, in_batches};
use crate::traces::Traces;

pub struct Evidence<'a> {
    pub profile: &'a Profile,
    pub traces: &'a Traces,
    /// The joined traces of the failing tests, and of the earlier tests that they need.
    pub graph: Graph,
    /// Each run comes with the index of its first node in the graph.
    pub traced_runs: Vec<(TracedRun<'a>, usize)>,
    /// The lines in the graph, ascending.
    pub traced_lines: Vec<LineId>,
    pub passing: Vec<PassingRun>,
    pub run_once: FxHashMap<LineId, RunOnce>,
    /// By line, how many passing tests ran it, used its result, or would have run it had they come first.
    pub passing_runs: Vec<u32>,
    /// By line, the passing tests whose checks an error there could have reached, and how readily.
    pub passing_checks: FxHashMap<LineId, Vec<(TestId, f32)>>,
}

struct Precise;

impl Reading for Precise {
    fn rules(&self, _: Outcome) -> Rules {
        Rules::PRECISE
    }

    fn length(&self, replay: &Replay, outcome: Outcome, _: &[Thrown]) -> usize {
        match replay.escaped {
            Some(failure) if outcome == Outcome::Failed => failure.index() + 1,
            _ => replay.graph.len(),
        }
    }
}

impl<'a> Evidence<'a> {
    pub fn gather(
        profile: &'a Profile,
        traces: &'a Traces,
        options: &TraceOptions,
        is_due: IsDue,
    ) -> (Evidence<'a>, Vec<Gap>) {
        let mut passing_runs = profile.runs_by_line(Outcome::Passed);
        let leaders = first_of_each_cause(profile, traces, &passing_runs);
        let (runs, unreplayed) = TracedRuns::failing(&Precise, profile, traces, options, &leaders, is_due);
        let (runs, unreadable) = runs.with_earlier_tests(&Precise, traces, options);
        let (graph, bases) = runs.join();
        let traced_runs: Vec<_> = runs.runs.into_iter().zip(bases).collect();

        let earlier = Earlier { graph: &graph, runs: &traced_runs };
        let read = |test| PassingRun::read(test, profile, traces, &earlier, options.trace_limit);
        let tests = if traced_runs.is_empty() { Vec::new() } else { traces.passing_tests(profile, options) };
        let mut passing = Vec::new();
        let unread = in_batches(&tests, is_due, read, |run| passing.push(run));
        passing.sort_by_key(|run: &PassingRun| run.test);
        let gaps = [unreplayed, unreadable, unread, Vec::from_iter(cut_short(&passing, profile))].concat();

        let mut passing_checks: FxHashMap<LineId, Vec<(TestId, f32)>> = FxHashMap::default();
        for run in &passing {
            run.checked_lines
                .iter()
                .for_each(|(&line, &chance)| passing_checks.entry(line).or_default().push((run.test, chance)));
        }
        let failing = traced_runs.iter().map(|(traced, _)| traced).filter(|traced| traced.failed);
        let run_once = once::lines(failing, profile, traces, &passing_runs);
        let users = passing_checks.iter().map(|(line, tests)| (line, tests.len() as u32));
        for (line, runs) in users.chain(run_once.iter().map(|(line, once)| (line, once.passing_runs))) {
            passing_runs[line.0 as usize] = runs.max(passing_runs[line.0 as usize]);
        }
        let traced_lines = traces.lines_of(graph.statements());
        (
            Evidence {
                profile,
                traces,
                graph,
                traced_runs,
                traced_lines,
                passing,
                run_once,
                passing_runs,
                passing_checks,
            },
            gaps,
        )
    }

    /// The tests whose traces are used, the failing ones first.
    pub fn titles(&self) -> Vec<String> {
        let (failing, earlier): (Vec<_>, Vec<_>) =
            self.traced_runs.iter().map(|(traced, _)| traced).partition(|traced| traced.failed);
        let passing = earlier.iter().map(|traced| traced.test).chain(self.passing.iter().map(|run| run.test));
        let passing = ascending(passing.filter(|&test| !self.profile.tests[test].failed()).collect());
        failing.iter().map(|traced| traced.test).chain(passing).map(|test| self.profile.tests[test].title()).collect()
    }

    pub fn groups(&self) -> Vec<FailureGroup<'_>> {
        let failed = self.traced_runs.iter().filter(|(traced, _)| traced.failed && traced.length > 0);
        let mut runs: FxHashMap<TestId, FailingRun> =
            failed.map(|(traced, base)| (traced.test, FailingRun::of(traced, *base, self))).collect();
        let lines_of = |(id, test)| (id, self.lines_run(test, runs.get(&id)));
        let (failing, lines_run): (Vec<TestId>, Vec<_>) = self.profile.failing().map(lines_of).unzip();
        let group = |members: Vec<usize>| {
            let members = ascending(members).into_iter().map(|member| (failing[member], &lines_run[member][..]));
            let (failing, lines_run): (Vec<TestId>, Vec<_>) = members.unzip();
            let own_runs: Vec<FailingRun> = failing.iter().filter_map(|id| runs.remove(id)).collect();
            FailureGroup::new(self, failing, &lines_run, own_runs)
        };
        grouping::by_cause(&lines_run, &self.passing_runs).into_iter().map(group).collect()
    }

    /// What a failing test ran the first time or in its rerun, what it would have run had it come first, and what its
    /// failure depends on.
    fn lines_run(&self, test: &Test, run: Option<&FailingRun>) -> Vec<LineId> {
        let is_triggered =
            |once: &RunOnce| once.trigger.is_some_and(|trigger| test.lines.binary_search(&trigger).is_ok());
        let triggered = self.run_once.iter().filter(|(_, once)| is_triggered(once)).map(|(line, _)| line);
        let traced = run.into_iter().flat_map(|run| run.lines.iter().chain(run.blame.keys()));
        ascending(test.lines.iter().chain(triggered).chain(traced).copied().collect())
    }
}

/// Groups the failing tests by coverage alone, and returns the first of each group.
fn first_of_each_cause(profile: &Profile, traces: &Traces, passing_runs: &[u32]) -> Vec<TestId> {
    let mut tests = selection::failing(profile);
    tests.retain(|test| traces.by_test.contains_key(test));
    let lines_run: Vec<_> = tests.iter().map(|&test| profile.tests[test].lines.clone()).collect();
    grouping::by_cause(&lines_run, passing_runs)
        .iter()
        .filter_map(|members| Some(tests[*members.iter().min()?]))
        .collect()
}

fn cut_short(passing: &[PassingRun], profile: &Profile) -> Option<Gap> {
    let titles: Vec<String> =
        passing.iter().filter(|run| run.is_cut).map(|run| profile.tests[run.test].title()).collect();
    let message = |tests| format!("The passing {tests} ran too long to trace whole, so only the first part is used.");
    (!titles.is_empty()).then(|| Gap::new(GapKind::TraceCut, message(some_of(titles))))
}
