//! How readily an error made at a line would reach a failure, or a check that passed, under a single fault.

use rustc_hash::FxHashMap;
use smartfl_bytecode::{Op, Operator, Type};
use smartfl_graph::{Graph, NodeId};
use smartfl_profile::LineId;

use crate::evidence::Evidence;
use crate::failing_run::Symptom;
use crate::traces::Traces;

// These chances are choices, and not fitted.
/// The chance that a value arrives by a way which the trace cannot show.
const GUESSED: f32 = 0.5;
/// The chance that a wrong input gives a wrong result. The fewer results there are, the likelier one is right by luck.
const THROUGH_BRANCH: f32 = 0.6;
const THROUGH_BOOLEAN_CALL: f32 = 0.8;
const THROUGH_CALL: f32 = 0.9;
const THROUGH_COMPUTATION: f32 = 0.95;
/// This floor keeps a distant line in the slice.
const MIN_CHANCE: f32 = 1e-9;

/// For each line, its node from which an error most readily reaches a symptom, and the chance of that.
pub type Reach = FxHashMap<LineId, (NodeId, f32)>;

/// Chances along the likeliest path.
pub(crate) struct Chances {
    /// By node. The list may stop short, as may that of the imports.
    pub nodes: Vec<f32>,
    /// By import, for what a trace read from earlier ones to which it is not joined.
    pub imports: Vec<f32>,
}

impl Chances {
    pub fn by_line(&self, graph: &Graph, traces: &Traces) -> Reach {
        let mut by_statement = vec![0.0f32; traces.program.statement_count()];
        let mut reach = Reach::default();
        for (index, &chance) in self.nodes.iter().enumerate().rev().filter(|(_, chance)| **chance > 0.0) {
            let (node, statement) = (NodeId::at(index), graph.statements()[index]);
            // The branch that let a value stand gets its blame through its predicate.
            if chance > by_statement[statement.0 as usize] && !graph.is_unchanged(node) && !graph.is_junction(node) {
                by_statement[statement.0 as usize] = chance;
                if let Some(line) = traces.line_of(statement) {
                    let best = reach.entry(line).or_insert((node, chance));
                    if chance > best.1 {
                        *best = (node, chance);
                    }
                }
            }
        }
        reach
    }
}

pub(crate) fn of(graph: &Graph, traces: &Traces, symptom: &Symptom) -> Reach {
    spread(graph, traces, symptom, |_, _| {}).by_line(graph, traces)
}

/// For each node, the next one on its likeliest path to the symptom.
pub fn likeliest_paths(evidence: &Evidence, symptom: &Symptom) -> Vec<Option<NodeId>> {
    let mut next = vec![None; evidence.graph.len()];
    spread(&evidence.graph, evidence.traces, symptom, |parent, child| next[parent.index()] = Some(child));
    next
}

/// `improved` hears of each edge that is the best so far.
pub(crate) fn spread(
    graph: &Graph,
    traces: &Traces,
    symptom: &Symptom,
    mut improved: impl FnMut(NodeId, NodeId),
) -> Chances {
    let mut chances = vec![0.0f32; symptom.nodes.iter().map(|&(seed, _)| seed + 1).max().unwrap_or(0)];
    let mut imports: Vec<f32> = Vec::new();
    symptom.nodes.iter().for_each(|&(seed, chance)| chances[seed] = chances[seed].max(chance));
    for index in (0..chances.len()).rev() {
        if symptom.trusted.get(index) == Some(&true) {
            chances[index] = 0.0;
        }
        let (node, chance) = (NodeId::at(index), chances[index]);
        if chance == 0.0 {
            continue;
        }
        let carried = if graph.is_guessed(node) {
            GUESSED
        } else if graph.is_unchanged(node) || graph.is_junction(node) {
            1.0
        } else {
            carries_error(&traces.program.instruction(graph.statements()[index]).op)
        };
        let onward = (chance * carried).max(MIN_CHANCE);
        for &parent in graph.parents(node) {
            if let Some(import) = parent.import_index() {
                // That a test may have read what another left is no sign that it did.
                if graph.is_junction(node) {
                    continue;
                }
                imports.resize(imports.len().max(import + 1), 0.0);
                imports[import] = imports[import].max(onward);
            } else if onward > chances[parent.index()] {
                chances[parent.index()] = onward;
                improved(parent, node);
            }
        }
    }
    Chances { nodes: chances, imports }
}

/// The chance that a wrong input gives a wrong result, by what the instruction produces. A copy loses
/// nothing, so that verbose bytecode makes no difference.
fn carries_error(op: &Op) -> f32 {
    match op {
        Op::If { .. } | Op::Switch(_) => THROUGH_BRANCH,
        Op::Compute { operator: Operator::Compare, .. } => 1.0,
        Op::Compute { .. } | Op::GetField(_) | Op::ArrayLoad { .. } => THROUGH_COMPUTATION,
        Op::Invoke(call) if call.signature.result == Type::Boolean => THROUGH_BOOLEAN_CALL,
        Op::Invoke(_) => THROUGH_CALL,
        _ => 1.0,
    }
}
