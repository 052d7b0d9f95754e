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
    /// What runs once, and the checks that let it, differ only because a failing test was the first to be rerun.
    incomparable: FxHashSet<LineId>,
    /// By line, whether a trace shows it in a passing test, or in a failing one before its last good check.
    pub ran_well: Vec<bool>,
}

impl Contrast {
    pub(crate) fn of(runs: &[FailingRun], evidence: &Evidence) -> Contrast {
        let mut usual: FxHashSet<Fact> = evidence.passing.iter().flat_map(|run| &run.facts).copied().collect();
        let mut ran_well = vec![false; evidence.passing_runs.len()];
        evidence.passing.iter().flat_map(|run| &run.lines).for_each(|line| ran_well[line.0 as usize] = true);
        for run in runs {
            let checked = run.traced.replay.facts.iter().filter(|&&(_, at)| (at as usize) < run.unchecked_from);
            usual.extend(checked.map(|&(fact, _)| fact));
            for line in run.lines_in(0..run.unchecked_from, evidence.traces) {
                ran_well[line.0 as usize] = true;
            }
        }
        let checks = evidence.run_once.values().filter(|once| once.is_lazy).filter_map(|once| once.trigger);
        Contrast { usual, incomparable: evidence.run_once.keys().copied().chain(checks).collect(), ran_well }
    }

    /// In the order in which they happened, each with its line.
    pub fn novelties(&self, run: &FailingRun, traces: &Traces) -> impl Iterator<Item = (Fact, LineId)> {
        let facts = run.traced.replay.facts.iter().filter(|&&(_, at)| at as usize <= run.traced.length);
        facts.filter(|(fact, _)| !self.usual.contains(fact)).filter_map(|&(fact, _)| {
            let (Fact::Branch { from: at, .. } | Fact::Value { at, .. } | Fact::Parameter { method_start: at, .. }) =
                fact;
            Some((fact, traces.line_of(at).filter(|line| !self.incomparable.contains(line))?))
        })
    }
}
