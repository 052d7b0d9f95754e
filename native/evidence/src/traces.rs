//! The reruns in a recording: their classes, and the traces of the tests that ended as they first did.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use rustc_hash::FxHashMap;
use smartfl_findings::prose::some_of;
use smartfl_findings::{Gap, GapKind};
use smartfl_graph::{Bindings, Program, Replay, Rules, StatementId};
use smartfl_profile::selection::MAX_NAMED_EARLIER_TESTS;
use smartfl_profile::{
    LineId, Profile, Test, TestId, TraceOptions, ascending, gap_of, has_foreign_lines, selection, summary_of,
};
use smartfl_recording::limits::MAX_WEIGHT;
use smartfl_recording::{ClassRecord, Ending, Journal, Outcome, RecordingError, RerunFolder, Role, TestRecord, Thrown};

pub struct Trace {
    /// With `number`, gives the order in which traces were made.
    pub rerun: usize,
    pub number: u32,
    pub thrown: Vec<Thrown>,
    /// How long its JVM had run when the test started.
    pub start: Duration,
    /// If the test did not fail alone, the few earlier tests after which it did, each with its trace from then.
    pub after: Vec<(TestId, Option<Trace>)>,
}

#[derive(Default)]
pub struct Traces {
    pub program: Program,
    pub by_test: FxHashMap<TestId, Trace>,
    /// The failing tests that did not fail so alone, but did after the tests that ran before them.
    pub order_dependent: Vec<TestId>,
    /// By statement; `None` in test code and where there are no line numbers.
    pub line_of_statement: Vec<Option<LineId>>,
    /// The classes of main code that have code on a line, each with its own number for it, which differs in an
    /// inlined copy.
    pub sites_of_line: FxHashMap<LineId, BTreeSet<(String, u32)>>,
    /// By JVM and class, for the classes that have namesakes.
    origins: FxHashMap<(usize, String), String>,
    reruns: Vec<(RerunFolder, Bindings)>,
}

impl Traces {
    /// Adds to the profile the lines of classes that only a rerun loaded.
    pub fn read(profile: &mut Profile) -> (Traces, Vec<Gap>) {
        let mut gaps = Vec::new();
        let mut traces = Traces::default();
        let (mut changed, mut weight) = (BTreeMap::new(), 0);
        for jvm in 0..profile.jvms.len() {
            let folder = profile.jvms[jvm].folder.clone();
            for rerun in folder.reruns() {
                let too_large = || RecordingError::TooLarge(folder.0.clone());
                let journal = if weight > MAX_WEIGHT { Err(too_large()) } else { rerun.journal() };
                weight += journal.as_ref().map_or(0, |journal| journal.weight);
                match journal {
                    Ok(journal) => traces.add_rerun(profile, jvm, rerun, journal, &mut changed, &mut gaps),
                    Err(error) => gaps.push(Gap::new(GapKind::RerunUnreadable, error.to_string())),
                }
            }
        }
        traces.map_lines(profile);
        let has_recurred = |id: &TestId| profile.tests[*id].failed() && traces.by_test.contains_key(id);
        traces.order_dependent = changed.keys().copied().filter(has_recurred).collect();
        gaps.extend(traces.missing(profile, changed));
        (traces, gaps)
    }

    fn map_lines(&mut self, profile: &Profile) {
        for method in self.program.methods() {
            let is_inlined = |number| profile.lines.is_inlined(&method.class, number);
            let line = |number| {
                let is_main_code = method.role == Role::Main || is_inlined(number);
                let is_own = is_main_code && !has_foreign_lines(&method.definition.name);
                if is_own { profile.lines.find(&method.class, &method.origin, number) } else { None }
            };
            self.line_of_statement.extend(method.instructions().iter().map(|instruction| line(instruction.line)));
            if method.role == Role::Main {
                let numbers = method.instructions().chunk_by(|a, b| a.line == b.line).map(|run| run[0].line);
                for (line, number) in numbers.filter_map(|number| Some((line(number)?, number))) {
                    self.sites_of_line.entry(line).or_default().insert((method.class.clone(), number));
                }
            }
        }
    }

    fn add_rerun(
        &mut self,
        profile: &mut Profile,
        jvm: usize,
        folder: RerunFolder,
        journal: Journal,
        changed: &mut BTreeMap<TestId, String>,
        gaps: &mut Vec<Gap>,
    ) {
        if let Some(class) = changed_class(profile, jvm, &journal) {
            let message = format!(
                "{} has changed since the tests ran, so no trace is used. Run the tests again.",
                class.name.replace('/', ".")
            );
            gaps.push(Gap::new(GapKind::ClassesChanged, message));
            return;
        }
        gaps.extend(journal.gaps.into_iter().map(gap_of));
        let bindings = self.add_classes(profile, jvm, journal.classes, gaps);
        self.add_traces(profile, jvm, &journal.tests, changed);
        self.reruns.push((folder, bindings));
    }

    fn add_classes(
        &mut self,
        profile: &mut Profile,
        jvm: usize,
        classes: Vec<ClassRecord>,
        gaps: &mut Vec<Gap>,
    ) -> Bindings {
        let mut bindings = Bindings::default();
        for mut class in classes {
            let is_main_code = profile.is_main_code(&class);
            profile.lines.add_class(&class, is_main_code);
            if !class.origin.is_empty() {
                self.origins.insert((jvm, class.name.clone()), class.origin.clone());
            }
            if !is_main_code {
                class.role = Role::Test;
            }
            if let Err(error) = self.program.add(&class, &mut bindings) {
                let message =
                    format!("{} is treated as library code: its class file has {error}.", class.name.replace('/', "."));
                gaps.push(Gap::new(GapKind::ClassUnreadable, message));
            }
        }
        bindings
    }

    /// Takes the records of the next rerun. `changed` has the tests that have ended differently in some rerun, and how.
    fn add_traces(
        &mut self,
        profile: &Profile,
        jvm: usize,
        records: &[TestRecord],
        changed: &mut BTreeMap<TestId, String>,
    ) {
        let mut by_selector: FxHashMap<&str, Vec<TestId>> = FxHashMap::default();
        let mut candidates: Vec<TestId> = (0..profile.tests.len()).filter(|&id| profile.can_run_in(id, jvm)).collect();
        candidates.sort_by_key(|&id| profile.tests[id].jvm != jvm);
        for id in candidates {
            by_selector.entry(&profile.tests[id].selector).or_default().push(id);
        }
        let rerun = self.reruns.len();
        let trace_of = |ending: &Ending| {
            Some(Trace {
                rerun,
                number: ending.trace?,
                thrown: ending.thrown.clone(),
                start: ending.start(),
                after: Vec::new(),
            })
        };
        let namesakes_of = |record: &TestRecord| by_selector.get(record.selector.as_str());
        for (index, record) in records.iter().enumerate() {
            let (Some(ending), Some(namesakes)) = (&record.ending, namesakes_of(record)) else { continue };
            let Some(mut trace) = trace_of(ending) else { continue };
            let mut matches = namesakes.iter().copied().filter(|&id| profile.tests[id].recurs_in(record)).peekable();
            let Some(&first) = matches.peek() else {
                changed.insert(namesakes[0], difference(&profile.tests[namesakes[0]], ending));
                continue;
            };
            if profile.tests[first].failed()
                && changed.contains_key(&first)
                && (1..=MAX_NAMED_EARLIER_TESTS).contains(&index)
            {
                let earlier =
                    |record: &TestRecord| Some((namesakes_of(record)?[0], record.ending.as_ref().and_then(trace_of)));
                trace.after = records[..index].iter().filter_map(earlier).collect();
                self.by_test.insert(first, trace);
            } else if let Some(id) = matches.find(|id| !self.by_test.contains_key(id)) {
                self.by_test.insert(id, trace);
            }
        }
    }

    /// Names the tests that should have a trace and have none.
    fn missing(&self, profile: &Profile, changed: BTreeMap<TestId, String>) -> Vec<Gap> {
        let mut tests_by_problem: BTreeMap<&str, (GapKind, Vec<String>)> = BTreeMap::new();
        for (id, test) in profile.tests.iter().enumerate().filter(|(id, _)| !self.by_test.contains_key(id)) {
            let (kind, problem) = match (changed.get(&id), test.failed()) {
                (Some(difference), true) => (GapKind::NotReproduced, difference.as_str()),
                (Some(difference), false) => (GapKind::OutcomeChanged, difference.as_str()),
                (None, true) => (GapKind::NotTraced, "has no trace in the recording, so only coverage speaks for it"),
                (None, false) => continue,
            };
            tests_by_problem.entry(problem).or_insert((kind, Vec::new())).1.push(test.title());
        }
        let gap = |(problem, (kind, tests))| Gap::new(kind, format!("{} {problem}.", some_of(tests)));
        tests_by_problem.into_iter().map(|entry: (_, (_, Vec<String>))| gap(entry)).collect()
    }

    pub fn origin_in(&self, jvm: usize, class: &str) -> &str {
        self.origins.get(&(jvm, class.to_owned())).map_or("", String::as_str)
    }

    pub fn line_of(&self, statement: StatementId) -> Option<LineId> {
        self.line_of_statement[statement.0 as usize]
    }

    /// Each shard traced the passing tests that suit its own failures, so there may be more than are wanted.
    pub(crate) fn passing_tests(&self, profile: &Profile, options: &TraceOptions) -> Vec<TestId> {
        let candidates = selection::passing_in_order(profile, &options.no_rerun);
        candidates.filter(|test| self.by_test.contains_key(test)).take(options.passing_tests).collect()
    }

    /// `Ok(None)` if the trace is over the limit and may not be folded.
    pub fn replay(&self, trace: &Trace, rules: Rules, limit: usize, may_fold: bool) -> Result<Option<Replay>, Gap> {
        let (bytes, bindings) = self.open(trace)?;
        Ok(smartfl_graph::replay(&self.program, bindings, &bytes, rules, limit, may_fold))
    }

    pub(crate) fn replay_start(&self, trace: &Trace, limit: usize) -> Result<Replay, Gap> {
        let (bytes, bindings) = self.open(trace)?;
        Ok(smartfl_graph::replay_start(&self.program, bindings, &bytes, Rules::PRECISE, limit))
    }

    fn open(&self, trace: &Trace) -> Result<(Vec<u8>, &Bindings), Gap> {
        let (folder, bindings) = &self.reruns[trace.rerun];
        let bytes =
            folder.trace(trace.number).map_err(|error| Gap::new(GapKind::RerunUnreadable, error.to_string()))?;
        Ok((bytes, bindings))
    }

    /// The lines of main code among some statements, ascending.
    pub fn lines_of(&self, statements: &[StatementId]) -> Vec<LineId> {
        let mut is_seen = vec![false; self.program.statement_count()];
        let distinct =
            statements.iter().filter(|statement| !std::mem::replace(&mut is_seen[statement.0 as usize], true));
        ascending(distinct.filter_map(|&statement| self.line_of(statement)).collect())
    }
}

/// How a rerun ended, where that is not as the test first did.
fn difference(test: &Test, rerun: &Ending) -> String {
    let first_time = if test.failed() { "failed" } else { "passed" };
    let (ending, guess) = match (rerun.outcome, rerun.thrown.first()) {
        (Outcome::Passed, _) => {
            ("passed".to_owned(), ". It may be flaky, or depend on something that has changed since")
        }
        (Outcome::Skipped, _) => ("was skipped".to_owned(), ""),
        (Outcome::Failed, Some(exception)) => (format!("threw {}", summary_of(exception)), ""),
        (Outcome::Failed, None) => ("failed without an exception".to_owned(), ""),
    };
    let instead = if test.failed() && rerun.outcome == Outcome::Failed { " instead" } else { "" };
    format!("{first_time}, but {ending}{instead} when rerun, so only coverage speaks for it{guess}")
}

/// A class that is not as the JVMs of that launch first loaded it.
fn changed_class<'j>(profile: &Profile, jvm: usize, rerun: &'j Journal) -> Option<&'j ClassRecord> {
    let others = (0..profile.jvms.len()).filter(|&other| other != jvm && profile.are_alike(other, jvm));
    let alike: Vec<usize> = std::iter::once(jvm).chain(others).collect();
    rerun.classes.iter().find(|class| {
        let first = alike.iter().find_map(|&jvm| profile.jvms[jvm].classes.get(&class.name));
        // Another agent may have changed the class as it loaded, so the file on disk decides if it is known.
        first.is_some_and(|first| {
            first.checksum.zip(class.checksum).map_or(!has_same_lines(first, class), |(a, b)| a != b)
        })
    })
}

/// Bytes cannot be compared, because a coverage agent may have changed the class in the first run only.
fn has_same_lines(a: &ClassRecord, b: &ClassRecord) -> bool {
    fn numbered(class: &ClassRecord) -> impl Iterator<Item = (&str, &str, &[u32])> {
        let methods = class.methods.iter().filter(|method| !method.lines.is_empty());
        methods.map(|method| (method.name.as_str(), method.descriptor.as_str(), method.lines.as_slice()))
    }
    numbered(a).eq(numbered(b))
}
