//! The part of the evidence that bears on one cause.

use rustc_hash::FxHashMap;
use smartfl_profile::{LineId, Test, TestId, ascending};

use crate::contrast::Contrast;
use crate::evidence::Evidence;
use crate::failing_run::{FailingRun, Symptom};
use crate::reach;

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
    /// The share of its tests that ran each line.
    pub failing_share: ByLine,
    /// Ochiai's score as a share of the best line's. The failures of other causes count as neither pass nor fail.
    pub relative_ochiai: ByLine,
    /// How readily an error at each line would reach the failure, as a mean over the traced runs.
    pub blame: ByLine,
}

impl<'a> FailureGroup<'a> {
    /// `lines_run` has the lines of each failing test.
    pub(crate) fn new(
        evidence: &'a Evidence,
        failing: Vec<TestId>,
        lines_run: &[&[LineId]],
        runs: Vec<FailingRun<'a>>,
    ) -> FailureGroup<'a> {
        let profile = evidence.profile;
        let mut failing_share = ByLine::default();
        for &line in lines_run.iter().copied().flatten() {
            *failing_share.entry(line).or_default() += 1.0 / failing.len() as f64;
        }
        let set_up = failing.iter().flat_map(|&id| &profile.tests[id].set_up_lines);
        let mut lines = ascending(failing_share.keys().chain(set_up).copied().collect());
        lines.retain(|&line| !profile.lines.get(line).is_generated);
        FailureGroup {
            contrast: Contrast::of(&runs, evidence),
            relative_ochiai: relative_ochiai(&lines, &failing_share, failing.len() as f64, &evidence.passing_runs),
            blame: blame(&runs),
            evidence,
            failing,
            runs,
            lines,
            failing_share,
        }
    }

    /// How readily an error at each line would reach other lines, each of which counts as `weight` says.
    pub fn feeding(&self, weight: impl Fn(LineId) -> f64) -> ByLine {
        let Evidence { graph, traces, .. } = self.evidence;
        let by_statement: Vec<f32> =
            traces.line_of_statement.iter().map(|line| line.map_or(0.0, &weight) as f32).collect();
        let mut feeding = ByLine::default();
        for run in &self.runs {
            let nodes = (run.base..run.base + run.traced.length)
                .map(|node| (node, by_statement[graph.statements()[node].0 as usize]));
            let symptom = Symptom { nodes: nodes.filter(|&(_, weight)| weight > 0.0).collect(), trusted: Vec::new() };
            for (line, (_, chance)) in reach::of(graph, traces, &symptom) {
                *feeding.entry(line).or_default() += f64::from(chance) / self.runs.len() as f64;
            }
        }
        feeding
    }

    pub fn tests(&self) -> impl Iterator<Item = &Test> {
        self.failing.iter().map(|&id| &self.evidence.profile.tests[id])
    }
}

fn relative_ochiai(lines: &[LineId], failing_share: &ByLine, failures: f64, passing_runs: &[u32]) -> ByLine {
    let ochiai = |&line: &LineId| {
        let failed = failing_share.get(&line).unwrap_or(&0.0) * failures;
        (line, failed / (failures * (failed + f64::from(passing_runs[line.0 as usize])).max(1.0)).sqrt())
    };
    let scores: Vec<_> = lines.iter().map(ochiai).collect();
    let highest = scores.iter().map(|&(_, score)| score).fold(f64::MIN_POSITIVE, f64::max);
    scores.into_iter().map(|(line, score)| (line, score / highest)).collect()
}

fn blame(runs: &[FailingRun]) -> ByLine {
    let mut blame = ByLine::default();
    for run in runs {
        let seen = run.blame.iter().map(|(&line, &(_, chance))| (line, f64::from(chance)));
        for (line, chance) in seen.chain(run.unseen.iter().map(|(&line, &chance)| (line, chance))) {
            *blame.entry(line).or_default() += chance / runs.len() as f64;
        }
    }
    blame
}
