//! The default model. Each signal gives every line a number, and a weighted sum of them is the log
//! of the line's share of the blame, on the assumption that one line is at fault.

mod blame;
mod contrast;
mod failure;
mod names;
mod outcomes;
mod shape;
mod signals;
mod spectra;

pub use signals::SignalTable;

use std::time::Instant;

use smartfl_graph::{Graph, Replay, Rules};
use smartfl_recording::Thrown;

use crate::experiments::{self, Target};
use crate::findings::{Findings, Gap};
use crate::host::Workers;
use crate::options::Options;
use crate::profile::{Profile, ascending};
use crate::runner::Runner;
use crate::traces::Traces;
use crate::witnesses::{self, Reading, Witness};
use failure::FailingRun;
use signals::Signals;

const MAX_TARGETS: usize = 150;

/// All that the traces show.
struct Case<'a> {
    profile: &'a Profile,
    traces: &'a Traces,
    graph: &'a Graph,
    /// Each with the index of its first node in the graph.
    witnesses: &'a [(Witness<'a>, usize)],
    failures: &'a [FailingRun<'a>],
}

struct Precise;

impl Reading for Precise {
    fn rules(&self, _: bool) -> Rules {
        Rules::PRECISE
    }

    fn length(&self, replay: &Replay, test_failed: bool, _: &[Thrown]) -> usize {
        replay.escaped.filter(|_| test_failed).map_or(replay.graph.len(), |failure| failure.index() + 1)
    }
}

pub(crate) fn signals(
    profile: &Profile,
    traces: &Traces,
    options: &Options,
    findings: &mut Findings,
    workers: &Workers,
    runner: &mut Runner,
) -> Signals {
    let mut signals = workers.run(runner.host, |stop| {
        let start = Instant::now();
        let witnesses = witnesses::choose(&Precise, profile, traces, options, &mut findings.gaps, stop);
        let (graph, bases) = witnesses::join(&witnesses);
        findings.tests.traced = witnesses.len();
        findings.seconds.graph = start.elapsed().as_secs_f64();

        let witnesses: Vec<_> = witnesses.into_iter().zip(bases).collect();
        let failing = witnesses.iter().filter(|(witness, _)| witness.failed && witness.length > 0);
        let failures: Vec<_> = failing.map(|(witness, base)| FailingRun::of(witness, *base, traces)).collect();
        let signals = from_traces(&Case { profile, traces, graph: &graph, witnesses: &witnesses, failures: &failures });
        findings.seconds.inference = start.elapsed().as_secs_f64() - findings.seconds.graph;
        signals
    });

    let start = Instant::now();
    experiments::run(profile, traces, &targets(&signals, profile, traces), options, runner);
    findings.seconds.experiments = start.elapsed().as_secs_f64();
    if options.experiments > 0 {
        let notes = profile.jvms.iter().flat_map(|jvm| jvm.folder.notes());
        findings.gaps.extend(notes.map(|note| Gap::new(&note.kind, note.message)));
        outcomes::add(&mut signals, profile);
        signals.name_family("experiments");
    }
    signals
}

fn from_traces(case: &Case) -> Signals {
    let covered = case.profile.failing().flat_map(|(_, test)| test.lines.iter().chain(&test.set_up_lines)).copied();
    let traced = case.failures.iter().flat_map(|run| run.witness.replay.graph.statements());
    let traced = traced.filter_map(|&statement| case.traces.line_of(statement));
    let mut signals = Signals::of(ascending(covered.chain(traced).collect()), case.profile);
    spectra::add(&mut signals, case.profile);
    signals.name_family("spectra");
    failure::add(&mut signals, case);
    signals.name_family("position");
    blame::add(&mut signals, case);
    signals.name_family("graph");
    contrast::add(&mut signals, case);
    signals.name_family("contrast");
    shape::add(&mut signals, case);
    signals.name_family("shape");
    names::add(&mut signals, case);
    signals.name_family("names");
    signals
}

/// The lines to experiment on, best first by a plain sum that no fitting has touched.
fn targets(signals: &Signals, profile: &Profile, traces: &Traces) -> Vec<Target> {
    let mut targets = Vec::new();
    for line in signals.ordered_by_sum(&["ochiai", "in_slice", "blame", "in_last_call"]).into_iter().take(MAX_TARGETS) {
        let number = profile.lines.get(line).number;
        targets.extend(
            traces
                .classes_of_line
                .get(&line)
                .into_iter()
                .flatten()
                .map(|class| Target { class: class.clone(), line: number }),
        );
    }
    targets
}
