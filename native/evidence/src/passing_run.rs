//! What a passing test's trace shows. Its nodes are not kept, so the passing tests need no room in the graph.

use rustc_hash::{FxHashMap, FxHashSet};
use smartfl_graph::{Fact, Graph, Linked, sources};
use smartfl_profile::{LineId, Profile, TestId};

use crate::failing_run::{Symptom, checked_nodes};
use crate::reach;
use crate::traced_runs::{Read, TracedRun, mismatches};
use crate::traces::Traces;

pub struct PassingRun {
    pub test: TestId,
    /// Ascending.
    pub lines: Vec<LineId>,
    pub facts: FxHashSet<Fact>,
    /// How readily an error at each line would have reached one of its checks.
    pub checked_lines: FxHashMap<LineId, f32>,
    /// Whether it ran so long that only its start is known.
    pub is_cut: bool,
}

/// The graph of the failing tests, into which a passing test's reads lead where one of them filled a table or a cache.
pub(crate) struct Earlier<'a> {
    pub graph: &'a Graph,
    pub runs: &'a [(TracedRun<'a>, usize)],
}

impl PassingRun {
    /// Takes a test that has a trace.
    pub(crate) fn read(
        test: TestId,
        profile: &Profile,
        traces: &Traces,
        earlier: &Earlier,
        limit: usize,
    ) -> Read<PassingRun> {
        let trace = &traces.by_test[&test];
        let replay = match traces.replay_start(trace, limit) {
            Ok(replay) => replay,
            Err(gap) => return (None, vec![gap]),
        };
        let traced = TracedRun { test, failed: false, trace, length: replay.graph.len(), replay };
        let replay = &traced.replay;

        let own = reach::spread(&replay.graph, traces, &Symptom::at(checked_nodes(&traced, traces)), |_, _| {});
        let before = earlier
            .runs
            .iter()
            .filter(|(other, _)| other.trace.rerun == trace.rerun && other.trace.number < trace.number);
        let linked = before.map(|(other, base)| Linked { replay: &other.replay, base: *base, length: other.length });
        let sources = sources(replay, &linked.collect::<Vec<_>>());
        let inherited = sources.iter().zip(&own.imports).filter(|&(source, &chance)| source.is_local() && chance > 0.0);
        let symptom = Symptom {
            nodes: inherited.map(|(source, &chance)| (source.index(), chance)).collect(),
            trusted: Vec::new(),
        };

        let mut checked_lines: FxHashMap<LineId, f32> = FxHashMap::default();
        for (line, (_, chance)) in
            own.by_line(&replay.graph, traces).into_iter().chain(reach::of(earlier.graph, traces, &symptom))
        {
            checked_lines.entry(line).and_modify(|best| *best = best.max(chance)).or_insert(chance);
        }
        let facts = replay.facts.iter().map(|&(fact, _)| fact).collect();
        let run = PassingRun {
            test,
            lines: traces.lines_of(replay.graph.statements()),
            facts,
            checked_lines,
            is_cut: replay.is_cut,
        };
        (Some(run), mismatches(&traced, profile))
    }
}
