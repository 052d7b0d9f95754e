//! Where to experiment for one cause, and on which tests.

use rustc_hash::FxHashMap;
use smartfl_evidence::{ByLine, EditPrior, Evidence, FailureGroup, Traces};
use smartfl_findings::prose::some_of;
use smartfl_findings::{Gap, GapKind};
use smartfl_mutation::fix_likeness;
use smartfl_profile::{LineId, Profile, TestId, selection};

use crate::problems::NoSubject;
use crate::result::MutationResult;

const MAX_TARGETS: usize = 2000;
/// Code that runs once is costly to try, so an error there must reach the failure at least this readily.
const BLAME_WORTH_FRESH_CLASSES: f64 = 0.05;
/// What a line's priority gains from a mutation that looks just like a fix, and from one with any effect.
const POINTS_FOR_A_FIX: f64 = 2.0;
const POINTS_FOR_AN_EFFECT: f64 = 0.5;

/// A line that experiments may mutate. The class name has slashes.
pub(crate) struct Target {
    pub class: String,
    pub number: u32,
    pub line: LineId,
    pub may_run_once: bool,
    suspicion: f64,
    /// The targets of one method share this number.
    method: usize,
}

/// What to try for the failing tests of one cause.
pub(crate) struct Plan {
    pub failing: Vec<TestId>,
    /// The most suspicious come first.
    pub targets: Vec<Target>,
    /// The class, with dots, that a test expected in vain.
    pub expected_exceptions: FxHashMap<TestId, String>,
}

impl Plan {
    /// A point of suspicion is about what one sign of a fault is worth.
    pub fn of(group: &FailureGroup, prior: &EditPrior, suspicion: &ByLine) -> Plan {
        let Evidence { profile, traces, .. } = group.evidence;
        let suspicion = |line| suspicion.get(&line).copied().unwrap_or(0.0);
        let mut lines = group.lines.clone();
        lines.retain(|line| traces.sites_of_line.contains_key(line) && !prior.clears(*line));
        lines.sort_by(|&a, &b| suspicion(b).total_cmp(&suspicion(a)));
        let mut methods = FxHashMap::default();
        let mut targets = Vec::new();
        for line in lines.into_iter().take(MAX_TARGETS) {
            let method = *methods.entry(&profile.lines.get(line).method).or_insert(targets.len());
            let may_run_once = group.blame.get(&line).is_some_and(|&blame| blame >= BLAME_WORTH_FRESH_CLASSES);
            for (class, number) in traces.sites_of_line[&line].iter().cloned() {
                targets.push(Target { class, number, line, may_run_once, suspicion: suspicion(line), method });
            }
        }
        let exceptions = group.runs.iter().filter_map(|run| Some((run.traced.test, run.expected_exception(traces)?)));
        Plan { failing: group.failing.clone(), targets, expected_exceptions: exceptions.collect() }
    }

    /// Returns each target's suspicion, with a point or two more for what mutations have done at it and in its method.
    pub fn priorities(&self, results: &[MutationResult]) -> Vec<f64> {
        let mut at_line = vec![0.0; self.targets.len()];
        let mut in_method = at_line.clone();
        for result in results {
            let likeness =
                fix_likeness(result.experiment.effect, result.experiment.passing, result.experiment.other_failing);
            let target = result.site.target;
            let method = self.targets[target].method;
            at_line[target] = f64::max(
                at_line[target],
                POINTS_FOR_A_FIX * likeness + POINTS_FOR_AN_EFFECT * f64::from(result.has_effect()),
            );
            in_method[method] = f64::max(in_method[method], likeness);
        }
        self.targets
            .iter()
            .zip(at_line)
            .map(|(target, own)| target.suspicion + own + in_method[target.method])
            .collect()
    }

    pub fn by_priority(&self, results: &[MutationResult]) -> Vec<usize> {
        let priorities = self.priorities(results);
        let mut order = Vec::from_iter(0..self.targets.len());
        order.sort_by(|&a, &b| priorities[b].total_cmp(&priorities[a]));
        order
    }

    /// Those of its tests that experiments can run, or why there are none.
    pub fn subjects(&self, profile: &Profile, traces: &Traces) -> Result<Vec<TestId>, NoSubject> {
        let mut tests = selection::failing(profile);
        tests.retain(|id| self.failing.binary_search(id).is_ok() && traces.by_test.contains_key(id));
        if tests.is_empty() {
            return Err(NoSubject::NotTraced);
        }
        // A new JVM first runs its test with no limit on steps.
        tests.retain(|&id| !profile.tests[id].never_ends());
        if tests.is_empty() {
            Err(NoSubject::NeverEnds)
        } else if self.targets.is_empty() {
            Err(NoSubject::NoTarget)
        } else {
            Ok(tests)
        }
    }

    /// Takes a plan for which the recording has no result. `None` if a note there already says why.
    pub fn gap(&self, profile: &Profile, traces: &Traces) -> Option<Gap> {
        let is_noted = |tests: &[TestId]| {
            profile.jvms[profile.tests[tests[0]].jvm]
                .folder
                .notes()
                .iter()
                .any(|note| note.kind == GapKind::ExperimentsCut.as_ref())
        };
        let reason = match self.subjects(profile, traces) {
            Ok(tests) if is_noted(&tests) => return None,
            Ok(_) => "the recording holds none, and they run only straight after its tests are traced",
            Err(reason) => &reason.to_string(),
        };
        let names = some_of(self.failing.iter().map(|&id| profile.tests[id].title()));
        Some(Gap::new(GapKind::NoExperiments, format!("There were no experiments on {names}: {reason}.")))
    }
}
