//! Adaptive folding: shortens a trace by treating its busiest methods as library calls.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::program::{Bindings, MethodId, Program};
use crate::replay::{Replay, Scope, run};
use crate::rules::Rules;

/// An attempt stops at this multiple of the limit, which bounds its memory.
const OVERRUN: usize = 4;
/// Under the precise rules, one static initialiser may take one part in so many of the limit before its calls are folded.
const INITIALISER_PARTS: usize = 12;

/// Replays a trace until it has about `limit` nodes.
pub fn replay_start(program: &Program, bindings: &Bindings, trace: &[u8], rules: Rules, limit: usize) -> Replay {
    run(program, bindings, trace, rules, &whole(rules, limit, limit)).0
}

fn whole(rules: Rules, limit: usize, max_nodes: usize) -> Scope {
    let initialiser_nodes = if rules.folds_initialisers_first { limit / INITIALISER_PARTS } else { usize::MAX };
    Scope { folded: FxHashSet::default(), first_offset: 0, max_nodes: max_nodes.min(1 << 30), initialiser_nodes }
}

/// Replays a trace into at most `limit` nodes. A longer one is folded if `may_fold`, and else `None`.
pub fn replay(
    program: &Program,
    bindings: &Bindings,
    trace: &[u8],
    rules: Rules,
    limit: usize,
    may_fold: bool,
) -> Option<Replay> {
    let mut scope = whole(rules, limit, limit.saturating_mul(if may_fold { OVERRUN } else { 2 }));
    let mut budget = limit as f64;
    loop {
        let (attempt, stopped_at) = run(program, bindings, trace, rules, &scope);
        if stopped_at.is_none() && attempt.graph.len() <= limit {
            return Some(attempt);
        }
        if !may_fold {
            return None;
        }
        // What runs once for all tests is the least likely to matter to this one.
        if rules.folds_initialisers_first && scope.initialiser_nodes > 0 && has_initialiser(program, &attempt) {
            scope.initialiser_nodes = 0;
            continue;
        }
        let remaining = trace.len() - scope.first_offset;
        let share_seen = stopped_at.map_or(1.0, |offset| (offset - scope.first_offset) as f64 / remaining as f64);
        match busiest_methods(program, &attempt, (budget * share_seen) as usize) {
            Some(methods) => scope.folded.extend(methods),
            // The test's own code is too long, and its end is where it failed.
            None => scope.first_offset += remaining.div_ceil(2),
        }
        // A folded call leaves nodes of its own, so aim lower each time rather than creep up on the limit.
        budget *= 0.8;
    }
}

fn has_initialiser(program: &Program, attempt: &Replay) -> bool {
    attempt.graph.statements().iter().any(|&statement| program.method_at(statement).is_initialiser())
}

/// The fewest methods whose nodes bring the trace within `budget`, or `None` if none would.
fn busiest_methods(program: &Program, attempt: &Replay, budget: usize) -> Option<Vec<MethodId>> {
    let mut counts: FxHashMap<MethodId, usize> = FxHashMap::default();
    for &statement in attempt.graph.statements() {
        *counts.entry(program.method_of(statement)).or_default() += 1;
    }
    let mut candidates: Vec<_> =
        counts.into_iter().filter(|(method, _)| !attempt.test_entries.contains(method)).collect();
    candidates.sort_unstable_by_key(|&(method, count)| (std::cmp::Reverse(count), method));
    let mut length = attempt.graph.len();
    let mut folded = Vec::new();
    for (method, count) in candidates {
        folded.push(method);
        length -= count;
        if length <= budget {
            return Some(folded);
        }
    }
    None
}
