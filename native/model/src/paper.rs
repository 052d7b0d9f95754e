//! The published model: a Bayesian network with the shape of the dependency graph, one statement
//! for each instruction, and the tests' outcomes as evidence.

mod observations;

pub use observations::Sites;

use rustc_hash::FxHashMap;
use smartfl_bytecode::{Op, Operator};
use smartfl_evidence::{IsDue, TracedRuns, Traces};
use smartfl_findings::{Gap, GapKind};
use smartfl_graph::{Graph, NodeId};
use smartfl_inference::{Beliefs, Network, Schedule, Variable, propagate};
use smartfl_profile::LineId;

use crate::ranking::LineScores;

const FAULT_PRIOR: f64 = 0.5;

#[derive(Clone, Debug)]
pub struct PaperOptions {
    pub p0_narrow: f64,
    pub p0_wide: f64,
    /// Only for measuring what the part adds.
    pub left_out: Option<PaperPart>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PaperPart {
    Folding,
    ExceptionFlow,
    VirtualCallEdges,
    LoopCompression,
}

/// The network of a recording, and the lines that its statements stand for.
pub struct PaperNetwork {
    pub network: Network,
    /// Every line that a failing test's trace ran, with those of its statements that a wrong value depends on.
    statements_by_line: FxHashMap<LineId, Vec<Variable>>,
}

impl PaperNetwork {
    /// Takes traces that were read by those sites. `None` if no failing test has one.
    pub fn build(
        sites: &Sites,
        traces: &Traces,
        traced_runs: TracedRuns,
        options: &PaperOptions,
    ) -> Option<PaperNetwork> {
        if traced_runs.runs.is_empty() {
            return None;
        }
        let (graph, bases) = traced_runs.join();
        let mut observations = Vec::new();
        let mut has_run = vec![false; traces.program.statement_count()];
        for (traced, base) in traced_runs.runs.into_iter().zip(bases) {
            let statements = traced.replay.graph.statements();
            let observed = sites.observe(&statements[..traced.length], !traced.failed);
            observations.extend(observed.into_iter().map(|(index, correct)| (NodeId::at(base + index), correct)));
            if traced.failed {
                statements.iter().for_each(|statement| has_run[statement.0 as usize] = true);
            }
        }

        let find_slice = || {
            let wrong = observations.iter().filter(|(_, correct)| !correct).map(|&(node, _)| node);
            let mut is_in_slice = vec![false; has_run.len()];
            for (statement, node_is_in_slice) in graph.statements().iter().zip(graph.backward_slice(wrong)) {
                is_in_slice[statement.0 as usize] |= node_is_in_slice;
            }
            is_in_slice
        };
        let ((network, variables), is_in_slice) =
            rayon::join(|| build_network(&graph, &observations, traces, options), find_slice);
        let mut statements_by_line: FxHashMap<LineId, Vec<Variable>> = FxHashMap::default();
        for (statement, line) in traces.line_of_statement.iter().enumerate() {
            let Some(line) = *line else { continue };
            if is_in_slice[statement] {
                statements_by_line.entry(line).or_default().extend(variables[statement]);
            } else if has_run[statement] {
                statements_by_line.entry(line).or_default();
            }
        }
        Some(PaperNetwork { network, statements_by_line })
    }

    pub fn infer(&self, is_due: IsDue) -> (LineScores, Option<Gap>) {
        let schedule = Schedule::default();
        let beliefs = propagate(&self.network, schedule, is_due);
        let variables = self.network.variable_count();
        log::debug!("{variables} variables, {} sweeps, converged: {}", beliefs.sweeps, beliefs.converged);
        let is_cut = !beliefs.converged && beliefs.sweeps < schedule.max_sweeps;
        let message = "The time limit ended inference early. Raise timeLimit for steadier scores.";
        (self.scores(&beliefs), is_cut.then(|| Gap::new(GapKind::TimeLimit, message)))
    }

    fn scores(&self, beliefs: &Beliefs) -> LineScores {
        let best = |statements: &[Variable]| {
            statements.iter().map(|&statement| beliefs.fault_log_odds(statement)).fold(f64::NEG_INFINITY, f64::max)
        };
        self.statements_by_line.iter().map(|(&line, statements)| (line, best(statements))).collect()
    }

    /// The best first, by numbers that mean something only within this network.
    pub fn ranked_lines(&self, beliefs: &Beliefs) -> Vec<u32> {
        let mut lines = Vec::from_iter(self.scores(beliefs));
        lines.sort_by(|(a, a_score), (b, b_score)| b_score.total_cmp(a_score).then(a.cmp(b)));
        lines.into_iter().map(|(line, _)| line.0).collect()
    }
}

/// Also returns each statement's variable. Test code is trusted, and so has none.
fn build_network(
    graph: &Graph,
    observations: &[(NodeId, bool)],
    traces: &Traces,
    options: &PaperOptions,
) -> (Network, Vec<Option<Variable>>) {
    let mut network = Network::default();
    let mut statements = vec![None; traces.program.statement_count()];
    let mut values: Vec<Variable> = Vec::with_capacity(graph.len());
    let mut parents = Vec::new();
    for (index, &statement) in graph.statements().iter().enumerate() {
        parents.clear();
        if traces.line_of_statement[statement.0 as usize].is_some() {
            parents.push(*statements[statement.0 as usize].get_or_insert_with(|| network.add_statement(FAULT_PRIOR)));
        }
        parents.extend(graph.parents(NodeId::at(index)).iter().map(|parent| values[parent.index()]));
        let p0 = if has_narrow_range(&traces.program.instruction(statement).op) {
            options.p0_narrow
        } else {
            options.p0_wide
        };
        values.push(network.add_value(p0, &parents));
    }
    for &(node, correct) in observations {
        network.observe(values[node.index()], correct);
    }
    (network, statements)
}

/// Whether wrong inputs often give the right result anyway.
fn has_narrow_range(op: &Op) -> bool {
    use Operator::{Bitwise, Compare, Divide, Remainder, Truncate};
    matches!(op, Op::If { .. } | Op::Compute { operator: Compare | Remainder | Divide | Bitwise | Truncate, .. })
}
