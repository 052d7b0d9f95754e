//! Folds a path through the graph into a few steps, one for each visit to a line that did something.

use rustc_hash::FxHashMap;
use smartfl_bytecode::{Op, Operator};
use smartfl_findings::Step;
use smartfl_graph::NodeId;

use crate::derivations::Derivations;
use crate::nodes::{Nodes, is_boxing};
use crate::places::place_of;
use crate::steps::Narrator;

/// Not counting the failure, which always ends a chain.
const MAX_STEPS: usize = 5;
const FIRST_STEPS: usize = 3;

/// The nodes of the path that lie on one line in one call, and those beyond them.
pub(crate) struct Visit<'p> {
    pub nodes: &'p [NodeId],
    pub onward: &'p [NodeId],
}

impl Visit<'_> {
    /// The one through which the path leaves the line.
    pub fn telling_node(&self, nodes: &Nodes) -> NodeId {
        self.nodes.iter().copied().rfind(|&node| !nodes.evidence.graph.is_unchanged(node)).unwrap_or(self.nodes[0])
    }
}

pub(crate) fn along(path: &[NodeId], narrator: &Narrator, derivations: &mut Derivations) -> Vec<Step> {
    let nodes = &narrator.nodes;
    let site = |node| nodes.site(node);
    let path = without_bystanders(path, narrator);
    let mut visits = Vec::new();
    let mut rest = &path[..];
    for nodes in path.chunk_by(|&a, &b| nodes.is_on_line_of(a, b)) {
        rest = &rest[nodes.len()..];
        visits.push(Visit { nodes, onward: rest });
    }
    let ends_in_failure = path.last().is_some_and(|&last| narrator.is_failure(last));
    let last = visits.pop_if(|_| ends_in_failure);

    // Of a line's visits the last is told, since its values are the nearest to the failure.
    let telling: Vec<&Visit> =
        (0..).zip(&visits).filter(|&(index, visit)| index == 0 || tells(visit, narrator)).map(|(_, it)| it).collect();
    let mut latest: FxHashMap<_, usize> = telling.iter().map(|visit| site(visit.nodes[0])).zip(0..).collect();
    latest.extend(telling.first().map(|first| (site(first.nodes[0]), 0)));
    let mut told: Vec<usize> = latest.into_values().collect();
    told.sort_unstable();
    let omitted = told.len().saturating_sub(MAX_STEPS);
    told.drain(FIRST_STEPS.min(told.len())..(FIRST_STEPS + omitted).min(told.len()));

    let mut step = |visit: &Visit, text| Step {
        place: place_of(nodes.statement(visit.nodes[0]), nodes.evidence),
        text,
        omitted_before: 0,
        inputs: derivations.inputs_of(visit.telling_node(nodes)),
    };
    let mut steps: Vec<Step> = told.iter().map(|&index| step(telling[index], narrator.tell(telling[index]))).collect();
    if let Some(after_gap) = steps.get_mut(FIRST_STEPS) {
        after_gap.omitted_before = omitted;
    }
    match last {
        Some(visit) => steps.push(step(&visit, narrator.tell_failure(&visit))),
        None => steps.extend(narrator.unmet_expectation()),
    }
    steps
}

/// Drops the branches that the value merely passed on its way, and the later writes to an object that held it.
fn without_bystanders(path: &[NodeId], narrator: &Narrator) -> Vec<NodeId> {
    let graph = &narrator.nodes.evidence.graph;
    let path: Vec<NodeId> = path.iter().copied().filter(|&node| !graph.is_junction(node)).collect();
    let is_decided_by = |node: NodeId, before: NodeId| {
        graph.statements()[node.index()] == graph.statements()[before.index()] && !graph.is_unchanged(before)
    };
    let is_write = |node: NodeId| matches!(narrator.nodes.op(node), Op::PutField(_) | Op::ArrayStore { .. });
    let kept = path.windows(2).filter(|pair| match graph.is_unchanged(pair[1]) {
        true => is_decided_by(pair[1], pair[0]),
        false => !(is_write(pair[1]) && (is_write(pair[0]) || graph.is_unchanged(pair[0]))),
    });
    path[..1].iter().copied().chain(kept.map(|pair| pair[1])).collect()
}

/// Copies say nothing, except the one that hands the value to the test and those that keep it in an object.
fn tells(visit: &Visit, narrator: &Narrator) -> bool {
    let last = visit.nodes[visit.nodes.len() - 1];
    let is_test_code = |&node: &NodeId| narrator.nodes.is_test_code(node);
    match narrator.nodes.op(last) {
        // Code that a compiler made up, such as a coroutine's resumption, may have no line to name.
        _ if narrator.nodes.site(last).1 == 0 => false,
        Op::Return { .. } if !is_test_code(&last) && visit.onward.first().is_some_and(is_test_code) => true,
        Op::PutField(_) | Op::PutStatic(_) | Op::ArrayStore { .. } | Op::Throw => true,
        _ => visit.nodes.iter().any(|&node| does_work(node, &narrator.nodes)),
    }
}

fn does_work(node: NodeId, nodes: &Nodes) -> bool {
    match nodes.op(node) {
        Op::Compute { operator, .. } => *operator != Operator::Convert,
        Op::Increment { .. } | Op::If { .. } | Op::Switch(_) => true,
        Op::Invoke(call) => !nodes.evidence.graph.is_argument(node) && !is_boxing(call),
        _ => nodes.evidence.graph.is_thrown(node),
    }
}
