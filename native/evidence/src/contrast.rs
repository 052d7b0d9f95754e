//! What happened on the way to a failure and never in a run that passed: a branch's direction, or a kind of value.
//! What a failing test did before its last good check counts as passing.

use rustc_hash::FxHashSet;
use smartfl_graph::Fact;
use smartfl_profile::LineId;

use crate::evidence::Evidence;
use crate::failing_run::FailingRun;
use crate::traces::Traces;

pub struct Contrast {
    usual: FxHashSet<Fact>,
    /// By line, whether it ran in a passing test, or in a failing one before its last good check.
    pub ran_well: Vec<bool>,
}

impl Contrast {
    pub(crate) fn of(runs: &[FailingRun], evidence: &Evidence) -> Contrast {
        let passing = evidence.traced_runs.iter().filter(|(traced, _)| !traced.failed);
        let mut usual: FxHashSet<Fact> =
            passing.flat_map(|(traced, _)| &traced.replay.facts).map(|&(fact, _)| fact).collect();
        let mut ran_well: Vec<bool> = evidence.passing_runs.iter().map(|&count| count > 0).collect();
        for run in runs {
            let checked = run.traced.replay.facts.iter().filter(|&&(_, at)| (at as usize) < run.unchecked_from);
            usual.extend(checked.map(|&(fact, _)| fact));
            for line in run.lines_in(0..run.unchecked_from, evidence.traces) {
                ran_well[line.0 as usize] = true;
            }
        }
        Contrast { usual, ran_well }
    }

    /// In the order in which they happened, each with its line.
    pub fn novelties(&self, run: &FailingRun, traces: &Traces) -> impl Iterator<Item = (Fact, LineId)> {
        let facts = run.traced.replay.facts.iter().filter(|&&(_, at)| at as usize <= run.traced.length);
        facts.filter(|(fact, _)| !self.usual.contains(fact)).filter_map(|&(fact, _)| {
            let (Fact::Branch { from: at, .. } | Fact::Value { at, .. } | Fact::Parameter { method_start: at, .. }) =
                fact;
            Some((fact, traces.line_of(at)?))
        })
    }
}
