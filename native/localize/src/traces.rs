//! The reruns in a recording: their classes, and the traces of the tests that ended as they first did.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use smartfl_graph::{Bindings, Program, Replay, Rules, StatementId};
use smartfl_recording::{ClassRecord, Journal, RerunFolder, Role, Thrown};

use crate::findings::{Findings, Gap};
use crate::lines::LineId;
use crate::profile::{Profile, TestId, ascending};
use crate::wording::some_of;

pub(crate) struct Trace {
    /// With `number`, gives the order in which traces were made.
    pub rerun: usize,
    pub number: u32,
    pub thrown: Vec<Thrown>,
}

#[derive(Default)]
pub(crate) struct Traces {
    pub program: Program,
    pub by_test: FxHashMap<TestId, Trace>,
    /// By statement; `None` in test code and where there are no line numbers.
    pub line_of_statement: Vec<Option<LineId>>,
    /// The classes that have code on a line, other than static initialisers, which run only once.
    pub classes_of_line: FxHashMap<LineId, BTreeSet<String>>,
    reruns: Vec<(RerunFolder, Bindings)>,
}

impl Traces {
    /// Adds to the profile the lines of classes that only a rerun loaded.
    pub fn read(profile: &mut Profile, findings: &mut Findings) -> Traces {
        let mut traces = Traces::default();
        let mut changed = Vec::new();
        for jvm in 0..profile.jvms.len() {
            let folder = profile.jvms[jvm].folder.clone();
            findings.gaps.extend(folder.notes().iter().map(|note| Gap::new(&note.kind, &note.message)));
            for rerun in folder.reruns() {
                match rerun.journal() {
                    Ok(journal) => changed.extend(traces.add_rerun(profile, jvm, rerun, journal, &mut findings.gaps)),
                    Err(error) => findings.gaps.push(Gap::new("rerun-unreadable", error.to_string())),
                }
            }
        }
        for method in traces.program.methods() {
            let line = |number| profile.lines.find(&method.class, number).filter(|_| method.role == Role::Main);
            traces.line_of_statement.extend(method.instructions().iter().map(|instruction| line(instruction.line)));
            let starts = method.instructions().chunk_by(|a, b| a.line == b.line).filter_map(|run| line(run[0].line));
            for start in starts.filter(|_| method.definition.name != "<clinit>") {
                traces.classes_of_line.entry(start).or_default().insert(method.class.clone());
            }
        }
        traces.describe(profile, ascending(changed), findings);
        traces
    }

    /// Returns the tests that ended differently.
    fn add_rerun(
        &mut self,
        profile: &mut Profile,
        jvm: usize,
        folder: RerunFolder,
        journal: Journal,
        gaps: &mut Vec<Gap>,
    ) -> Vec<TestId> {
        let first_loaded = &profile.jvms[jvm].classes;
        if let Some(class) = journal
            .classes
            .iter()
            .find(|class| first_loaded.get(&class.name).is_some_and(|first| !has_same_lines(first, class)))
        {
            let message = format!(
                "{} was compiled again after the tests ran, so no trace is used. Run the tests again.",
                class.name.replace('/', ".")
            );
            gaps.push(Gap::new("classes-changed", message));
            return Vec::new();
        }
        gaps.extend(journal.gaps.iter().map(|note| Gap::new(&note.kind, &note.message)));
        let mut bindings = Bindings::default();
        for mut class in journal.classes {
            if profile.is_main_code(&class) {
                profile.lines.add_class(&class);
            } else {
                class.role = Role::Test;
            }
            if let Err(error) = self.program.add(&class, &mut bindings) {
                let message =
                    format!("{} is treated as library code: its class file has {error}.", class.name.replace('/', "."));
                gaps.push(Gap::new("class-unreadable", message));
            }
        }

        let mut by_selector: FxHashMap<&str, Vec<TestId>> = FxHashMap::default();
        for (id, test) in profile.tests.iter().enumerate().filter(|(_, test)| test.jvm == jvm) {
            by_selector.entry(&test.selector).or_default().push(id);
        }
        let mut changed = Vec::new();
        for record in &journal.tests {
            let (Some(ending), Some(namesakes)) = (&record.ending, by_selector.get(record.selector.as_str())) else {
                continue;
            };
            let Some(number) = ending.trace else { continue };
            let mut matches = namesakes.iter().copied().filter(|&id| profile.tests[id].recurs_in(record)).peekable();
            if matches.peek().is_none() {
                changed.push(namesakes[0]);
            } else if let Some(id) = matches.find(|id| !self.by_test.contains_key(id)) {
                self.by_test.insert(id, Trace { rerun: self.reruns.len(), number, thrown: ending.thrown.clone() });
            }
        }
        self.reruns.push((folder, bindings));
        changed
    }

    fn describe(&self, profile: &Profile, mut changed: Vec<TestId>, findings: &mut Findings) {
        for ((id, _), failure) in profile.failing().zip(&mut findings.failures) {
            failure.reproduced = self.by_test.contains_key(&id);
        }
        changed.retain(|id| !self.by_test.contains_key(id));
        let untraced = profile
            .failing()
            .map(|(id, _)| id)
            .filter(|id| !self.by_test.contains_key(id) && !changed.contains(id))
            .collect();
        let (not_failing, not_passing): (Vec<_>, Vec<_>) = changed.iter().partition(|&&id| profile.tests[id].failed());
        for (kind, tests, problem) in [
            (
                "not-reproduced",
                not_failing,
                "did not fail in the same way when rerun, so only coverage speaks for it. It may be flaky",
            ),
            (
                "outcome-changed",
                not_passing,
                "passed, but not when rerun, so only coverage speaks for it. It may depend on other tests",
            ),
            ("not-traced", untraced, "has no trace in the recording, so only coverage speaks for it"),
        ] {
            if !tests.is_empty() {
                let names = some_of(tests.iter().map(|&id| profile.tests[id].title()));
                findings.gaps.push(Gap::new(kind, format!("{names} {problem}.")));
            }
        }
    }

    pub fn line_of(&self, statement: StatementId) -> Option<LineId> {
        self.line_of_statement[statement.0 as usize]
    }

    /// `Ok(None)` if the trace is over the limit and may not be folded.
    pub fn replay(&self, trace: &Trace, rules: Rules, limit: usize, may_fold: bool) -> Result<Option<Replay>, Gap> {
        let (folder, bindings) = &self.reruns[trace.rerun];
        let bytes = folder.trace(trace.number).map_err(|error| Gap::new("rerun-unreadable", error.to_string()))?;
        Ok(smartfl_graph::replay(&self.program, bindings, &bytes, rules, limit, may_fold))
    }
}

/// Not by bytes, because a coverage agent may have changed the class in the first run only.
fn has_same_lines(a: &ClassRecord, b: &ClassRecord) -> bool {
    fn numbered(class: &ClassRecord) -> impl Iterator<Item = (&str, &str, &[u32])> {
        let methods = class.methods.iter().filter(|method| !method.lines.is_empty());
        methods.map(|method| (method.name.as_str(), method.descriptor.as_str(), method.lines.as_slice()))
    }
    numbered(a).eq(numbered(b))
}
