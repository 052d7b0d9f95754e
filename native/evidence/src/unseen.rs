//! A line that was folded, cut from a trace or too large for probes is unknown, and not innocent.

use rustc_hash::FxHashMap;
use smartfl_bytecode::Op;
use smartfl_profile::LineId;

use crate::evidence::Evidence;
use crate::group::ByLine;
use crate::reach::Reach;
use crate::traced_runs::TracedRun;

/// The chance that an error inside a call changes what comes of the call. A choice, and not fitted.
const LEAVES_THE_CALL: f64 = 0.5;

/// The blame of each line that a failing test ran unseen: that of the calls to its method, or else that of the average line.
pub(crate) fn estimates(traced: &TracedRun, seen: &[LineId], blame: &Reach, evidence: &Evidence) -> ByLine {
    let Evidence { profile, traces, .. } = evidence;
    let replay = &traced.replay;
    // A whole trace lacks only what is too large for probes, and what another test ran in its stead.
    let is_whole = !replay.is_cut && replay.folded.is_empty() && replay.folded_initialisers.is_empty();
    let known = if is_whole { &evidence.traced_lines } else { seen };
    let is_unseen = |line: &&LineId| known.binary_search(line).is_err() && !blame.contains_key(line);
    let unseen: Vec<LineId> = profile.tests[traced.test].lines.iter().filter(is_unseen).copied().collect();
    if unseen.is_empty() {
        return ByLine::default();
    }
    let mut by_callee: FxHashMap<(&str, &str), f64> = FxHashMap::default();
    let mut method_of = FxHashMap::default();
    for method in traces.program.methods() {
        for (position, instruction) in (0..).zip(method.instructions()) {
            let Some(line) = traces.line_of(method.statement(position)) else { continue };
            if unseen.binary_search(&line).is_ok() {
                method_of.insert(line, (method.definition.name.as_str(), method.definition.descriptor.as_str()));
            }
            if let (Op::Invoke(call), Some(&(_, chance))) = (&instruction.op, blame.get(&line)) {
                let best = by_callee.entry((&call.name, &call.descriptor)).or_default();
                *best = best.max(f64::from(chance) * LEAVES_THE_CALL);
            }
        }
    }
    let of_seen = seen.iter().filter_map(|line| Some(f64::from(blame.get(line)?.1)));
    let average = if seen.is_empty() { LEAVES_THE_CALL } else { of_seen.sum::<f64>() / seen.len() as f64 };
    let of_callers = |line| method_of.get(line).and_then(|method| by_callee.get(method)).copied();
    unseen.iter().map(|line| (*line, of_callers(line).map_or(average, |blame| blame.max(average)))).collect()
}
