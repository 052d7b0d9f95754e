//! How far a report stands behind its first suspect, given what edits and clues say.

use smartfl_findings::{Clue, Edit, EditVerdictKind, Findings};

use crate::names::file_name;
use crate::report::{Location, Report};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stance {
    /// The first suspect is the verdict.
    Leads,
    /// A clue comes before it.
    AfterClue,
    /// Undoing some edits mends a test, and it lies in one of them.
    InEdit,
    /// Undoing some edits mends a test, and it lies in none of them.
    OutsideEdits,
    BeyondStatements,
}

impl Stance {
    pub fn of(findings: &Findings, first: Option<Location>) -> Stance {
        let has_mend = findings.edit_verdicts.iter().any(|verdict| verdict.kind == EditVerdictKind::Mends);
        match first {
            Some(first) if mending_edits(findings).any(|edit| holds(edit, first)) => Stance::InEdit,
            _ if has_mend => Stance::OutsideEdits,
            _ if findings.beyond_statements.is_some() => Stance::BeyondStatements,
            _ if findings.clues.first().is_some_and(|clue| clue.after_suspects == 0) => Stance::AfterClue,
            _ => Stance::Leads,
        }
    }

    /// Scores assume that a statement is at fault, and know less than an undone edit does.
    pub fn shows_scores(self) -> bool {
        matches!(self, Stance::Leads | Stance::AfterClue)
    }

    /// Whether the first suspect is told in full, with its chain.
    pub fn tells_story(self) -> bool {
        matches!(self, Stance::Leads | Stance::InEdit)
    }

    pub fn has_only_hints(self) -> bool {
        matches!(self, Stance::OutsideEdits | Stance::BeyondStatements)
    }

    /// What to say before the first suspect, where that is not the verdict.
    pub fn preface(self) -> Option<&'static str> {
        match self {
            Stance::Leads => None,
            Stance::AfterClue => Some("If a statement is at fault, start with the first suspect."),
            Stance::InEdit => Some("Within the edit, the first suspect is the line to look at."),
            Stance::OutsideEdits => Some("The first suspect lies outside the edit, so the suspects are only hints."),
            Stance::BeyondStatements => Some("The statements that ran are only hints."),
        }
    }
}

fn mending_edits(findings: &Findings) -> impl Iterator<Item = &Edit> {
    let mends = findings.edit_verdicts.iter().filter(|verdict| verdict.kind == EditVerdictKind::Mends);
    mends.flat_map(|verdict| &verdict.edits).filter_map(|&index| findings.edits.get(index))
}

fn holds(edit: &Edit, location: Location) -> bool {
    let is_same_file = match location.path() {
        Some(path) => path == edit.path,
        None => edit.path == location.file || edit.path.ends_with(&format!("/{}", location.file)),
    };
    let (first, last) = edit.neighbours.unwrap_or((edit.line, edit.end_line));
    is_same_file && (first..=last).contains(&location.line)
}

/// A suspect, or a clue between two.
pub enum Listed<'a, T> {
    Suspect(T),
    Clue(&'a Clue),
}

impl<'a, T> Listed<'a, T> {
    pub fn suspect(&self) -> Option<&T> {
        if let Listed::Suspect(suspect) = self { Some(suspect) } else { None }
    }

    pub fn clue(&self) -> Option<&'a Clue> {
        if let Listed::Clue(clue) = self { Some(clue) } else { None }
    }
}

impl<'a> Report<'a> {
    /// Where the verdict points, such as `Cart.java:17`.
    pub fn first_place(&self) -> Option<String> {
        let brief = |path: &str, line: u32| format!("{}:{line}", file_name(path));
        let suspect = self.leads().first().map(|first| first.location.brief());
        let clue = self.findings.clues.first().map(|clue| brief(&clue.path, clue.line));
        match self.stance {
            Stance::Leads | Stance::InEdit => suspect.or(clue),
            Stance::OutsideEdits => mending_edits(self.findings).next().map(|edit| brief(&edit.path, edit.line)),
            Stance::AfterClue | Stance::BeyondStatements => clue,
        }
    }

    /// The first clues, each in its place among these suspects. One that belongs further down than the list goes is
    /// left out, unless the list is shorter than the user asked for.
    pub fn with_clues<T>(&self, suspects: Vec<T>, rank: impl Fn(&T) -> usize, most_clues: usize) -> Vec<Listed<'a, T>> {
        let last = if suspects.len() < self.top { usize::MAX } else { suspects.last().map_or(0, &rank) };
        let mut clues = self.findings.clues.iter().take(most_clues).peekable();
        let mut listed = Vec::new();
        for suspect in suspects {
            while let Some(clue) = clues.next_if(|clue| clue.after_suspects < rank(&suspect)) {
                listed.push(Listed::Clue(clue));
            }
            listed.push(Listed::Suspect(suspect));
        }
        listed.extend(clues.filter(|clue| clue.after_suspects <= last).map(Listed::Clue));
        listed
    }
}
