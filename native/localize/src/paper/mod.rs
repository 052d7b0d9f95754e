//! The published model: a Bayesian network with the shape of the dependency graph, one statement
//! for each instruction, and the tests' outcomes as evidence.

mod evidence;

use std::time::Instant;

use smartfl_bytecode::{Op, Operator};
use smartfl_graph::{Graph, NodeId, StatementId};
use smartfl_inference::{Network, Schedule, Variable, propagate};

use crate::findings::{Findings, Gap};
use crate::host::Stop;
use crate::options::Options;
use crate::profile::Profile;
use crate::ranking::LineScores;
use crate::traces::Traces;
use crate::witnesses;
use evidence::Sites;

const FAULT_PRIOR: f64 = 0.5;

/// `None` if no failing test has a trace.
pub(crate) fn score(
    profile: &Profile,
    traces: &Traces,
    options: &Options,
    findings: &mut Findings,
    stop: &Stop,
) -> Option<LineScores> {
    let start = Instant::now();
    let sites = Sites::of(&traces.program);
    let witnesses = witnesses::choose(&sites, profile, traces, options, &mut findings.gaps, stop);
    findings.tests.traced = witnesses.len();
    if witnesses.is_empty() {
        return None;
    }
    let (graph, bases) = witnesses::join(&witnesses);
    let mut observations = Vec::new();
    for (witness, base) in witnesses.iter().zip(bases) {
        let observed = sites.observe(&witness.replay.graph.statements()[..witness.length], !witness.failed);
        observations.extend(observed.into_iter().map(|(index, correct)| (NodeId::at(base + index), correct)));
    }
    findings.seconds.graph = start.elapsed().as_secs_f64();

    let start = Instant::now();
    let (network, variables) = build_network(&graph, &observations, traces, options);
    let schedule = Schedule::default();
    let beliefs = propagate(&network, schedule, &|| stop.is_due());
    log::debug!("{} nodes, {} sweeps, converged: {}", graph.len(), beliefs.sweeps, beliefs.converged);
    if !beliefs.converged && beliefs.sweeps < schedule.max_sweeps {
        findings
            .gaps
            .push(Gap::new("time-limit", "The time limit ended inference early. Raise timeLimit for steadier scores."));
    }

    let mut scores = LineScores::default();
    let line = |statement: StatementId| traces.line_of_statement[statement.0 as usize];
    for witness in witnesses.iter().filter(|witness| witness.failed) {
        scores.extend(
            witness
                .replay
                .graph
                .statements()
                .iter()
                .filter_map(|&statement| Some((line(statement)?, f64::NEG_INFINITY))),
        );
    }
    let slice = graph.backward_slice(observations.iter().filter(|(_, correct)| !correct).map(|&(node, _)| node));
    for (&statement, _) in graph.statements().iter().zip(slice).filter(|&(_, in_slice)| in_slice) {
        if let (Some(line), Some(variable)) = (line(statement), variables[statement.0 as usize]) {
            let score = scores.entry(line).or_insert(f64::NEG_INFINITY);
            *score = score.max(beliefs.fault_log_odds(variable));
        }
    }
    findings.seconds.inference = start.elapsed().as_secs_f64();
    Some(scores)
}

/// Also returns each statement's variable. Test code is trusted, and so has none.
fn build_network(
    graph: &Graph,
    observations: &[(NodeId, bool)],
    traces: &Traces,
    options: &Options,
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
