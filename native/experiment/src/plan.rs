//! Where to experiment for one cause, and on which tests.

use rustc_hash::FxHashMap;
use smartfl_evidence::{ByLine, FailureGroup, Traces};
use smartfl_findings::prose::some_of;
use smartfl_findings::{Gap, GapKind};
use smartfl_profile::{LineId, Profile, TestId, selection};

const MAX_TARGETS: usize = 150;

/// A line that experiments may change. The class name has slashes.
pub struct Target {
    pub class: String,
    pub line: u32,
}

/// What to try for the failing tests of one cause.
pub struct Plan {
    pub failing: Vec<TestId>,
    /// The most suspicious first.
    pub targets: Vec<Target>,
    /// The class, with dots, that a test expected in vain.
    pub expected_exceptions: FxHashMap<TestId, String>,
}

impl Plan {
    /// Changed lines come first, then the best by a plain sum that no fitting has touched.
    pub fn of(group: &FailureGroup, is_changed: impl Fn(LineId) -> bool) -> Plan {
        let traces = group.evidence.traces;
        let mut nearness = ByLine::default();
        for run in &group.runs {
            for line in
                run.blame.keys().chain(run.unseen.keys()).copied().chain(run.lines_in(run.last_call.clone(), traces))
            {
                *nearness.entry(line).or_default() += 1.0 / group.runs.len() as f64;
            }
        }
        let terms = [&group.relative_ochiai, &group.blame, &nearness];
        let sum = |line| terms.iter().fold(0.0, |sum: f64, term| sum + term.get(&line).unwrap_or(&0.0));
        let mut lines = group.lines.clone();
        lines.retain(|line| traces.sites_of_line.contains_key(line));
        lines.sort_by(|&a, &b| sum(b).total_cmp(&sum(a)));
        lines.sort_by_cached_key(|&line| !is_changed(line));
        let mut targets = Vec::new();
        for line in lines.into_iter().take(MAX_TARGETS) {
            let sites = traces.sites_of_line.get(&line).into_iter().flatten();
            targets.extend(sites.map(|(class, number)| Target { class: class.clone(), line: *number }));
        }
        let exceptions = group.runs.iter().filter_map(|run| Some((run.traced.test, run.expected_exception(traces)?)));
        Plan { failing: group.failing.clone(), targets, expected_exceptions: exceptions.collect() }
    }

    /// Those of its tests that experiments can run, or why there are none.
    pub fn subjects(&self, profile: &Profile, traces: &Traces) -> Result<Vec<TestId>, &'static str> {
        let mut tests = selection::failing(profile);
        tests.retain(|id| self.failing.binary_search(id).is_ok() && traces.by_test.contains_key(id));
        let has_trace = !tests.is_empty();
        // A new JVM first runs its test with no limit on steps.
        tests.retain(|&id| !profile.tests[id].never_ends());
        match tests[..] {
            _ if !has_trace => Err("they need a traced rerun that failed as the test first did"),
            [] => Err("a test that hangs, times out, fills the heap or ends its JVM gets none"),
            _ if self.targets.is_empty() => Err("it ran no line of main code that they can change"),
            _ => Ok(tests),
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
            Err(reason) => reason,
        };
        let names = some_of(self.failing.iter().map(|&id| profile.tests[id].title()));
        Some(Gap::new(GapKind::NoExperiments, format!("There were no experiments on {names}: {reason}.")))
    }
}
