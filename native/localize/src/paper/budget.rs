//! Fills the graph's limit with traces: failing tests first, then the shortest passing ones.

use rayon::prelude::*;
use smartfl_graph::{Program, Replay, Rules};

use super::evidence::{Evidence, Sites};
use crate::findings::Gap;
use crate::host::Stop;
use crate::options::Options;
use crate::profile::{Profile, TestId};
use crate::selection;
use crate::traces::{Trace, Traces};
use crate::wording::some_of;

/// A test whose trace is in the graph.
pub(super) struct Witness<'t> {
    test: TestId,
    pub failed: bool,
    pub trace: &'t Trace,
    pub replay: Replay,
    pub evidence: Evidence,
}

pub(super) fn choose<'t>(
    profile: &Profile,
    traces: &'t Traces,
    options: &Options,
    gaps: &mut Vec<Gap>,
    stop: &Stop,
) -> Vec<Witness<'t>> {
    let sites = Sites::of(&traces.program);
    let replay = |&test: &TestId| -> Result<Option<Witness<'t>>, Gap> {
        let Some(trace) = traces.by_test.get(&test) else { return Ok(None) };
        let failed = profile.tests[test].failed();
        let replay = traces.replay(trace, Rules { follows_callbacks: failed }, options.trace_limit, failed)?;
        Ok(replay.map(|replay| {
            let evidence = if failed { sites.of_failure(&replay, &trace.thrown) } else { sites.of_pass(&replay) };
            Witness { test, failed, trace, replay, evidence }
        }))
    };
    // A few at a time bounds the memory, and the choice does not depend on how many.
    let mut replay_each = |tests: &[TestId], keep: &mut dyn FnMut(Witness<'t>)| {
        for (index, batch) in tests.chunks(rayon::current_num_threads() * 2).enumerate() {
            if index > 0 && stop.is_due() {
                gaps.push(Gap::new("time-limit", "The time limit left some traces out of the graph. Raise timeLimit."));
                break;
            }
            for outcome in batch.par_iter().map(replay).collect::<Vec<_>>() {
                match outcome {
                    Ok(Some(witness)) => {
                        gaps.extend(gaps_in(&witness, profile, &traces.program));
                        keep(witness);
                    }
                    Ok(None) => {}
                    Err(gap) => gaps.push(gap),
                }
            }
        }
    };

    let (mut failing, mut left_out) = (Vec::new(), Vec::new());
    replay_each(&selection::failing(profile), &mut |witness| {
        if failing.is_empty() || size(&failing) + witness.evidence.length <= options.graph_limit {
            failing.push(witness);
        } else {
            left_out.push(profile.tests[witness.test].title());
        }
    });
    let room = options.graph_limit.saturating_sub(size(&failing));
    let mut passing = Vec::new();
    if !failing.is_empty() && room > 0 {
        replay_each(&selection::passing(profile, options), &mut |witness| {
            passing.extend(Some(witness).filter(|witness| witness.evidence.length > 0));
            passing.sort_by_key(|witness| (witness.evidence.length, witness.test));
            while size(&passing) > room {
                passing.pop();
            }
        });
    }
    if !left_out.is_empty() {
        let message =
            format!("The graph has no room for the failing {}. Raise graphLimit to use it.", some_of(left_out));
        gaps.push(Gap::new("failing-tests-left-out", message));
    }
    failing.extend(passing);
    failing
}

fn size(witnesses: &[Witness]) -> usize {
    witnesses.iter().map(|witness| witness.evidence.length).sum()
}

fn gaps_in(Witness { test, replay, .. }: &Witness, profile: &Profile, program: &Program) -> Vec<Gap> {
    let title = profile.tests[*test].title();
    log::debug!("{title}: {} nodes, {} stack depths checked", replay.graph.len(), replay.depth_checks);
    let mismatch = |error| Gap::new("replay-error", format!("Replaying {title} met {error}. Please report this."));
    let mut gaps: Vec<Gap> = replay.errors.iter().map(mismatch).collect();
    if !replay.folded.is_empty() {
        let methods = replay.folded.iter().map(|&id| program.method(id));
        let names =
            some_of(methods.map(|method| format!("{}.{}", method.class.replace('/', "."), method.definition.name)));
        gaps.push(Gap::new(
            "methods-folded",
            format!("{title} passes the trace limit, so calls to {names} count as library calls."),
        ));
    }
    if replay.is_cut {
        gaps.push(Gap::new(
            "trace-cut",
            format!("{title} ran too long to trace whole, so only its last part and at most its first are used."),
        ));
    }
    gaps
}
