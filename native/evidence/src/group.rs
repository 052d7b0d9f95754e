//! The part of the evidence that bears on one cause.

use rustc_hash::FxHashMap;
use smartfl_profile::{LineId, Test, TestId, ascending};

use crate::contrast::Contrast;
use crate::evidence::Evidence;
use crate::failing_run::FailingRun;

/// A number for some lines. It is 0 for the others.
pub type ByLine = FxHashMap<LineId, f64>;

/// Failing tests that seem to share a cause.
pub struct FailureGroup<'a> {
    pub evidence: &'a Evidence<'a>,
    pub failing: Vec<TestId>,
    /// Those of them that have a trace in the graph.
    pub runs: Vec<FailingRun<'a>>,
    pub contrast: Contrast,
    /// The written lines that one of its tests ran, ascending.
    pub lines: Vec<LineId>,
}

impl<'a> FailureGroup<'a> {
    pub(crate) fn new(evidence: &'a Evidence, failing: Vec<TestId>, runs: Vec<FailingRun<'a>>) -> FailureGroup<'a> {
        let Evidence { profile, traces, .. } = evidence;
        let tests = failing.iter().map(|&id| &profile.tests[id]);
        let covered = tests.flat_map(|test| test.lines.iter().chain(&test.set_up_lines)).copied();
        let traced = runs.iter().flat_map(|run| run.traced.replay.graph.statements());
        let mut is_traced = vec![false; traces.program.statement_count()];
        let traced = traced.filter(|statement| !std::mem::replace(&mut is_traced[statement.0 as usize], true));
        let mut lines = ascending(covered.chain(traced.filter_map(|&statement| traces.line_of(statement))).collect());
        lines.retain(|&line| !profile.lines.get(line).is_generated);
        FailureGroup { evidence, contrast: Contrast::of(&runs, evidence), failing, runs, lines }
    }

    pub fn tests(&self) -> impl Iterator<Item = &Test> {
        self.failing.iter().map(|&id| &self.evidence.profile.tests[id])
    }

    /// The share of its tests that ran each line.
    pub fn failing_share(&self) -> ByLine {
        let mut shares = ByLine::default();
        for &line in self.tests().flat_map(|test| &test.lines) {
            *shares.entry(line).or_default() += 1.0 / self.failing.len() as f64;
        }
        shares
    }

    /// Ochiai's score as a share of the best line's. The failures of other causes count as neither pass nor fail.
    pub fn relative_ochiai(&self) -> ByLine {
        let (failures, shares) = (self.failing.len() as f64, self.failing_share());
        let ochiai = |&line: &LineId| {
            let failed = shares.get(&line).unwrap_or(&0.0) * failures;
            let passed = f64::from(self.evidence.passing_runs[line.0 as usize]);
            (line, failed / (failures * (failed + passed).max(1.0)).sqrt())
        };
        let scores: Vec<_> = self.lines.iter().map(ochiai).collect();
        let highest = scores.iter().map(|&(_, score)| score).fold(f64::MIN_POSITIVE, f64::max);
        scores.into_iter().map(|(line, score)| (line, score / highest)).collect()
    }

    /// How readily an error at each line would reach the failure, as a mean over the traced runs.
    pub fn blame(&self) -> ByLine {
        let (share, mut blame) = (1.0 / self.runs.len() as f64, ByLine::default());
        for (&line, &(_, chance)) in self.runs.iter().flat_map(|run| &run.blame) {
            *blame.entry(line).or_default() += share * f64::from(chance);
        }
        blame
    }
}
