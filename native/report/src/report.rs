//! The findings joined to their sources, and the sentences that all formats share.

use std::collections::{BTreeSet, HashSet};

use smartfl_localize::{Findings, Status, Suspect};

use crate::source::{NoSource, SourceFile, Sources};
use crate::text;

pub struct Report<'a> {
    pub findings: &'a Findings,
    /// The status as `report.json` spells it.
    pub status: &'static str,
    /// Why there is no ranking, and the next step. `None` when there is one.
    pub message: Option<String>,
    pub lines: Vec<RankedLine<'a>>,
    sources: &'a Sources,
}

pub struct RankedLine<'a> {
    /// From 1.
    pub rank: usize,
    pub suspect: &'a Suspect,
    pub source: Option<&'a SourceFile>,
}

impl<'a> Report<'a> {
    pub fn new(findings: &'a Findings, sources: &'a Sources) -> Report<'a> {
        let (status, message) = outcome(findings);
        let suspects = if message.is_none() { findings.suspects.as_slice() } else { &[] };
        let lines = (1..)
            .zip(suspects)
            .map(|(rank, suspect)| RankedLine { rank, suspect, source: sources.get(&suspect.file) })
            .collect();
        Report { findings, status, message, lines, sources }
    }

    /// The leading line of each method, best first.
    pub fn methods(&self) -> Vec<&RankedLine<'a>> {
        let mut leaders = self.findings.methods().peekable();
        self.lines
            .iter()
            .filter(|line| leaders.next_if(|leader| std::ptr::eq(*leader, line.suspect)).is_some())
            .collect()
    }

    /// What the reader must know to trust the code shown for these lines, with the next step.
    pub fn source_notes(&self, shown: &[RankedLine]) -> Vec<String> {
        let mut seen = HashSet::new();
        let files: Vec<&RankedLine> = shown.iter().filter(|line| seen.insert(&line.suspect.file)).collect();
        let missing: Vec<_> = files.iter().filter(|line| line.source.is_none()).collect();
        let twins: BTreeSet<_> = files
            .iter()
            .filter_map(|line| line.source)
            .filter_map(|file| Some((&file.path, file.twin.as_ref()?)))
            .collect();

        let mut notes = Vec::new();
        if let Some(first) = missing.first() {
            let others = match missing.len() - 1 {
                0 => String::new(),
                others => format!(" and {}", text::count(others, "other file")),
            };
            notes.push(format!(
                "No source was found for {}{others}; the ranking still stands. \
                 To see the code, name the source folders (--sources on the command line).",
                text::one_line(&first.suspect.file, 200)
            ));
        }
        if let Some((path, twin)) = twins.first() {
            notes.push(format!(
                "The code shown is from {}, but {} has the same name and package. \
                 If that is the one the tests ran, name its source folder first.",
                text::one_line(path, 200),
                text::one_line(twin, 200)
            ));
        }
        if let Some(encoding) = self.sources.unknown_encoding() {
            notes.push(format!(
                "smartfl cannot read the encoding {}, so characters outside ASCII may look wrong.",
                text::one_line(encoding, 60)
            ));
        }
        notes
    }
}

impl<'a> RankedLine<'a> {
    pub fn code(&self) -> Result<&'a str, NoSource> {
        self.source.ok_or(NoSource::NotFound)?.line(self.suspect.line)
    }

    /// The file's name without its folder.
    pub fn file_name(&self) -> &'a str {
        self.suspect.file.rsplit_once('/').map_or(&self.suspect.file, |(_, name)| name)
    }
}

fn outcome(findings: &Findings) -> (&'static str, Option<String>) {
    let (status, message) = match &findings.status {
        Status::Ranked if !findings.suspects.is_empty() => return ("ranked", None),
        Status::Ranked => (
            "error",
            "The failing tests ran no line of the main code, so there is nothing to rank. \
             Check that the class folders hold the code under test; if they do, look at the tests themselves."
                .to_owned(),
        ),
        Status::NoFailures => {
            let passed = match findings.tests.passed {
                0 => "No test failed".to_owned(),
                1 => "The only test passed".to_owned(),
                passed => format!("All {} passed", text::count(passed, "test")),
            };
            let next_step = "Add a test that reproduces the bug and run again.";
            ("no-failures", format!("{passed}, so there is no fault to locate. {next_step}"))
        }
        Status::NoTests => (
            "no-tests",
            "No test ran, so there is nothing to rank. Check that the build runs JUnit or TestNG tests \
             and that they are not skipped or filtered out."
                .to_owned(),
        ),
        Status::Error(message) => ("error", message.clone()),
    };
    (status, Some(message))
}
