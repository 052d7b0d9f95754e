//! Signals from the dependency graph, scored under a single fault: how readily an error made at a line
//! would reach the failure, and how readily it would have reached a check that passed.

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use smartfl_bytecode::{Op, Operator, Type};
use smartfl_graph::NodeId;

use super::Case;
use super::failure;
use super::signals::Signals;
use crate::lines::LineId;

/// For each line, the chance along its likeliest path that an error there reaches one of the seeds.
type Reach = FxHashMap<LineId, f32>;

pub(super) fn add(signals: &mut Signals, case: &Case) {
    let carries: Vec<f32> = case
        .traces
        .program
        .methods()
        .iter()
        .flat_map(|method| method.instructions())
        .map(|it| carries_error(&it.op))
        .collect();
    let share = 1.0 / case.failures.len() as f64;
    for run in case.failures {
        let last = run.base + run.witness.length - 1;
        let mut seeds = vec![last];
        if run.lacks_exception && !run.last_call.is_empty() {
            seeds.push(run.base + run.last_call.end - 1);
        }
        for (line, chance) in reach(case, &carries, &seeds) {
            signals.add("in_slice", line, share);
            signals.add("blame", line, share * f64::from(chance));
        }
    }

    let passing = case.witnesses.par_iter().filter(|(witness, _)| !witness.failed);
    let vouched = passing.map(|(witness, base)| {
        let seeds: Vec<usize> = failure::checks(witness, case.traces).into_iter().map(|check| base + check).collect();
        reach(case, &carries, &seeds)
    });
    let mut by_passing: FxHashMap<LineId, f64> = FxHashMap::default();
    for (line, chance) in vouched.collect::<Vec<_>>().into_iter().flatten() {
        *by_passing.entry(line).or_default() += f64::from(chance);
    }
    for (line, total) in by_passing {
        signals.add("checked_by_passing", line, total.ln_1p());
    }
}

fn reach(case: &Case, carries: &[f32], seeds: &[usize]) -> Reach {
    let mut chances = vec![0.0f32; seeds.iter().max().map_or(0, |last| last + 1)];
    seeds.iter().for_each(|&seed| chances[seed] = 1.0);
    let mut by_statement = vec![0.0f32; carries.len()];
    let mut reach = Reach::default();
    for index in (0..chances.len()).rev() {
        let (chance, statement) = (chances[index], case.graph.statements()[index]);
        if chance == 0.0 {
            continue;
        }
        // The branch that let a value stand gets its blame through its predicate.
        let is_unchanged = case.graph.is_unchanged(NodeId::at(index));
        if !is_unchanged && chance > by_statement[statement.0 as usize] {
            by_statement[statement.0 as usize] = chance;
            if let Some(line) = case.traces.line_of(statement) {
                let best = reach.entry(line).or_default();
                *best = best.max(chance);
            }
        }
        // The floor keeps a distant line in the slice.
        let onward = if is_unchanged { chance } else { (chance * carries[statement.0 as usize]).max(1e-9) };
        for parent in case.graph.parents(NodeId::at(index)) {
            chances[parent.index()] = chances[parent.index()].max(onward);
        }
    }
    reach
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
