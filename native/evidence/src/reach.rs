//! How readily an error made at a line would reach a failure, or a check that passed, under a single fault.

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use smartfl_bytecode::{Op, Operator, Type};
use smartfl_graph::NodeId;
use smartfl_profile::{LineId, TestId};

use crate::evidence::Evidence;
use crate::failing_run::{Symptom, checked_nodes};

/// For each line, its node from which an error most readily reaches a symptom, and the chance of that.
pub type Reach = FxHashMap<LineId, (NodeId, f32)>;

pub(crate) fn vouchers(evidence: &Evidence) -> FxHashMap<LineId, Vec<(TestId, f32)>> {
    let passing = evidence.traced_runs.par_iter().filter(|(traced, _)| !traced.failed);
    let vouched = passing.map(|(traced, base)| {
        let nodes = checked_nodes(traced, evidence.traces).into_iter().map(|node| base + node).collect();
        (traced.test, of(evidence, &Symptom { nodes, trusted: Vec::new() }))
    });
    let mut by_line: FxHashMap<LineId, Vec<(TestId, f32)>> = FxHashMap::default();
    for (test, reach) in vouched.collect::<Vec<_>>() {
        for (line, (_, chance)) in reach {
            by_line.entry(line).or_default().push((test, chance));
        }
    }
    by_line
}

pub(crate) fn of(evidence: &Evidence, symptom: &Symptom) -> Reach {
    let mut by_statement = vec![0.0f32; evidence.traces.program.statement_count()];
    let mut reach = Reach::default();
    let chances = spread(evidence, symptom, |_, _| {});
    for (index, &chance) in chances.iter().enumerate().rev() {
        let (node, statement) = (NodeId::at(index), evidence.graph.statements()[index]);
        // The branch that let a value stand gets its blame through its predicate.
        if chance > by_statement[statement.0 as usize] && !evidence.graph.is_unchanged(node) {
            by_statement[statement.0 as usize] = chance;
            if let Some(line) = evidence.traces.line_of(statement) {
                let best = reach.entry(line).or_insert((node, chance));
                *best = if chance > best.1 { (node, chance) } else { *best };
            }
        }
    }
    reach
}

/// For each node, the next one on its likeliest path to the symptom.
pub fn likeliest_paths(evidence: &Evidence, symptom: &Symptom) -> Vec<Option<NodeId>> {
    let mut next = vec![None; evidence.graph.len()];
    spread(evidence, symptom, |parent, child| next[parent.index()] = Some(child));
    next
}

/// Each node's chance along its likeliest path. `improved` hears of each edge that is the best so far.
fn spread(evidence: &Evidence, symptom: &Symptom, mut improved: impl FnMut(NodeId, NodeId)) -> Vec<f32> {
    let Evidence { graph, traces, .. } = evidence;
    let mut chances = vec![0.0f32; symptom.nodes.iter().max().map_or(0, |last| last + 1)];
    symptom.nodes.iter().for_each(|&seed| chances[seed] = 1.0);
    for index in (0..chances.len()).rev() {
        if symptom.trusted.get(index) == Some(&true) {
            chances[index] = 0.0;
        }
        let (node, chance) = (NodeId::at(index), chances[index]);
        if chance == 0.0 {
            continue;
        }
        let op = &traces.program.instruction(graph.statements()[index]).op;
        // The floor keeps a distant line in the slice.
        let onward = if graph.is_unchanged(node) { chance } else { (chance * carries_error(op)).max(1e-9) };
        for &parent in graph.parents(node) {
            if onward > chances[parent.index()] {
                chances[parent.index()] = onward;
                improved(parent, node);
            }
        }
    }
    chances
}

/// The chance that a wrong input gives a wrong result, by what the instruction produces. A copy loses
/// nothing, so that verbose bytecode makes no difference.
fn carries_error(op: &Op) -> f32 {
    match op {
        Op::If { .. } | Op::Switch(_) => 0.6,
        Op::Compute { operator: Operator::Compare, .. } => 1.0,
        Op::Compute { .. } | Op::GetField(_) | Op::ArrayLoad { .. } => 0.95,
        Op::Invoke(call) if call.signature.result == Type::Boolean => 0.8,
        Op::Invoke(_) => 0.9,
        _ => 1.0,
    }
}
