//! The default model. Failing tests are grouped by cause. Within a group each signal gives every line a number,
//! and a weighted sum of them is the log of the line's share of the blame.

pub(crate) mod assertions;
pub(crate) mod blame;
mod contrast;
pub(crate) mod evidence;
pub(crate) mod failure;
mod groups;
mod names;
pub(crate) mod outcomes;
mod position;
mod shape;
mod signals;
mod spectra;
mod weights;

pub use signals::SignalTable;

use std::time::Instant;

use rustc_hash::FxHashMap;
use smartfl_graph::{Replay, Rules};
use smartfl_recording::{Experiment, Thrown};

use crate::changes::Changes;
use crate::experiments::{self, Plan, Target};
use crate::findings::Findings;
use crate::host::Workers;
use crate::lines::LineId;
use crate::options::Options;
use crate::profile::Profile;
use crate::ranking::LineScores;
use crate::runner::Runner;
use crate::traces::Traces;
use crate::witnesses::{self, Reading};
use evidence::{Case, Evidence};
use signals::Signals;

const MAX_TARGETS: usize = 150;

/// A case, and what speaks for and against each of its lines.
pub(crate) struct Verdict<'a> {
    pub case: Case<'a>,
    pub experiments: Vec<(LineId, Experiment)>,
    signals: Signals,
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

/// What the model works with, besides the traces.
pub(crate) struct Inquiry<'a, 'h> {
    pub options: &'a Options,
    pub changes: &'a Changes,
    pub workers: &'a Workers,
    pub runner: &'a mut Runner<'h>,
}

impl Inquiry<'_, '_> {
    pub fn gather<'t>(&mut self, profile: &'t Profile, traces: &'t Traces, findings: &mut Findings) -> Evidence<'t> {
        self.runner.host.step("building the dependency graph");
        self.workers.run(self.runner.host, |stop| {
            let start = Instant::now();
            let witnesses = witnesses::choose(&Precise, profile, traces, self.options, &mut findings.gaps, stop);
            witnesses::describe(&witnesses, profile, findings);
            findings.seconds.graph = start.elapsed().as_secs_f64();
            let evidence = Evidence::new(profile, traces, witnesses);
            findings.seconds.inference = start.elapsed().as_secs_f64() - findings.seconds.graph;
            evidence
        })
    }

    pub fn weigh<'e>(&mut self, evidence: &'e Evidence, findings: &mut Findings) -> Vec<Verdict<'e>> {
        let start = Instant::now();
        let mut verdicts: Vec<Verdict> =
            self.workers.run(self.runner.host, |_| evidence.cases().into_iter().map(Verdict::of).collect());
        findings.seconds.inference += start.elapsed().as_secs_f64();

        let start = Instant::now();
        if self.options.experiments > 0 {
            let plans: Vec<Plan> = verdicts.iter().map(|verdict| verdict.plan(self.changes)).collect();
            experiments::run(evidence.profile, evidence.traces, &plans, self.options, self.runner);
            let results: Vec<_> = evidence.profile.jvms.iter().map(|jvm| jvm.folder.experiments()).collect();
            verdicts.iter_mut().for_each(|verdict| verdict.add_experiments(&results));
            let untried = plans.iter().zip(&verdicts).filter(|(_, verdict)| verdict.experiments.is_empty());
            findings.gaps.extend(untried.filter_map(|(plan, _)| plan.gap(evidence.profile, evidence.traces)));
        }
        findings.seconds.experiments = start.elapsed().as_secs_f64();
        verdicts
    }
}

impl<'a> Verdict<'a> {
    fn of(case: Case<'a>) -> Verdict<'a> {
        type Family = (&'static str, fn(&mut Signals, &Case));
        let families: [Family; 6] = [
            ("spectra", spectra::add),
            ("shape", shape::add),
            ("position", position::add),
            ("graph", blame::add),
            ("contrast", contrast::add),
            ("names", names::add),
        ];
        let mut signals = Signals::of(case.lines(), case.evidence.profile);
        for (family, add) in families {
            add(&mut signals, &case);
            signals.name_family(family);
        }
        Verdict { case, experiments: Vec::new(), signals }
    }

    /// Changed lines come first, then the best by a plain sum that no fitting has touched.
    fn plan(&self, changes: &Changes) -> Plan {
        let traces = self.case.evidence.traces;
        let mut nearness: FxHashMap<LineId, f64> = FxHashMap::default();
        for run in &self.case.runs {
            for line in run.blame.keys().copied().chain(run.lines_in(run.last_call.clone(), traces)) {
                *nearness.entry(line).or_default() += 1.0 / self.case.runs.len() as f64;
            }
        }
        let sum = |line| {
            self.signals.get("ochiai", line) + self.signals.get("blame", line) + nearness.get(&line).unwrap_or(&0.0)
        };
        let mut lines = self.signals.lines();
        lines.sort_by(|&a, &b| sum(b).total_cmp(&sum(a)));
        lines.sort_by_cached_key(|&line| !self.is_changed(line, changes));
        let mut targets = Vec::new();
        for line in lines.into_iter().take(MAX_TARGETS) {
            let sites = traces.sites_of_line.get(&line).into_iter().flatten();
            targets.extend(sites.map(|(class, number)| Target { class: class.clone(), line: *number }));
        }
        let exceptions =
            self.case.runs.iter().filter_map(|run| Some((run.witness.test, run.expected_exception(traces)?)));
        Plan { failing: self.case.failing.clone(), targets, expected_exceptions: exceptions.collect() }
    }

    /// Takes each JVM's results.
    fn add_experiments(&mut self, results: &[Vec<Experiment>]) {
        let profile = self.case.evidence.profile;
        let tests: Vec<_> = self.case.tests().map(|test| (test.jvm, Experiment::title(&test.title()))).collect();
        for (jvm, results) in results.iter().enumerate() {
            let is_ours = |result: &&Experiment| {
                result.test.is_empty() || tests.iter().any(|(own, title)| *own == jvm && *title == result.test)
            };
            let placed =
                |result: &Experiment| Some((profile.line_in(jvm, &result.class, result.line)?, result.clone()));
            self.experiments.extend(results.iter().filter(is_ours).filter_map(placed));
        }
        outcomes::add(&mut self.signals, &self.experiments);
        self.signals.name_family("experiments");
    }

    fn is_changed(&self, line: LineId, changes: &Changes) -> bool {
        let (file, number) = self.case.evidence.profile.lines.place(line);
        changes.touch(file, number)
    }

    pub fn scores(&self, changes: &Changes) -> LineScores {
        weights::scores(&self.signals, |line| self.is_changed(line, changes))
    }

    pub fn table(&self) -> SignalTable {
        self.signals.table(self.case.evidence.profile)
    }
}
