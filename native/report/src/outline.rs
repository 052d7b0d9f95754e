//! The order of suspects and clues, which all formats share.

use smartfl_findings::names::file_name;
use smartfl_findings::{Clue, Findings};

pub enum Entry<'a, T> {
    Suspect(T),
    /// With its index.
    Clue(usize, &'a Clue),
}

/// The first clues, each in its place among these suspects. One that belongs further down than the list goes is left
/// out, unless the list is shorter than the user asked for.
pub fn with_clues<T>(
    suspects: Vec<T>,
    rank: impl Fn(&T) -> usize,
    findings: &Findings,
    most_clues: usize,
) -> Vec<Entry<'_, T>> {
    let last = if suspects.len() < findings.top { usize::MAX } else { suspects.last().map_or(0, &rank) };
    let mut clues = findings.clues.iter().enumerate().take(most_clues).peekable();
    let mut entries = Vec::new();
    for suspect in suspects {
        while let Some((index, clue)) = clues.next_if(|(_, clue)| clue.after_suspects < rank(&suspect)) {
            entries.push(Entry::Clue(index, clue));
        }
        entries.push(Entry::Suspect(suspect));
    }
    entries.extend(clues.filter(|(_, clue)| clue.after_suspects <= last).map(|(index, clue)| Entry::Clue(index, clue)));
    entries
}

/// Where the leading verdict points, such as `Cart.java:17`.
pub fn leading_place(findings: &Findings) -> Option<String> {
    let verdict = findings.verdicts.first()?;
    let (file, line) = match verdict.rank.map(|rank| &findings.suspects[rank - 1].place) {
        Some(place) => (&place.file, place.line),
        None => (verdict.path.as_ref()?, verdict.line?),
    };
    Some(format!("{}:{line}", file_name(file)))
}
