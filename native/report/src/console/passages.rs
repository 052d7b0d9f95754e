//! Joins ranked lines that touch into one suspect, since a reader takes them in together.

use std::ops::RangeInclusive;

use smartfl_findings::{Findings, ListedLine, Listings, Place, Suspect, TokenKind};

use crate::quoting::line_in;

const MOST_LINES: usize = 5;

/// Adjacent lines of one statement or block.
pub struct Passage<'a> {
    pub best: &'a Suspect,
    pub lines: RangeInclusive<u32>,
    pub is_changed: bool,
}

/// As many as the user asked to see. No line joins one that ranks below a line that is left out.
pub fn leading<'a>(findings: &'a Findings, listings: &dyn Listings) -> Vec<Passage<'a>> {
    let mut passages: Vec<Passage> = Vec::new();
    for suspect in findings.suspects.iter().filter(|suspect| suspect.has_score()) {
        let number = suspect.place.line;
        // The first suspect of another cause keeps its own entry.
        let may_join = findings.group_led_by(suspect).is_none();
        if may_join && let Some(passage) = passages.iter_mut().find(|passage| passage.touches(&suspect.place, listings))
        {
            passage.lines = number.min(*passage.lines.start())..=number.max(*passage.lines.end());
            passage.is_changed |= suspect.is_changed;
        } else if passages.len() < findings.top {
            passages.push(Passage { best: suspect, lines: number..=number, is_changed: suspect.is_changed });
        } else {
            break;
        }
    }
    passages
}

impl Passage<'_> {
    fn touches(&self, other: &Place, listings: &dyn Listings) -> bool {
        let own = &self.best.place;
        let upper = match other.line {
            line if line.checked_add(1) == Some(*self.lines.start()) => line,
            line if self.lines.end().checked_add(1) == Some(line) => line - 1,
            _ => return false,
        };
        let line = |number| line_in(own, number, listings).ok();
        (&own.file, &own.origin, &own.method) == (&other.file, &other.origin, &other.method)
            && self.lines.clone().count() < MOST_LINES
            && line(upper).zip(line(upper + 1)).is_some_and(|(upper, lower)| share_a_block(upper, lower))
    }
}

/// Whether no brace opens or closes a block between the starts of two lines.
fn share_a_block(upper: &ListedLine, lower: &ListedLine) -> bool {
    let code: String = upper.tokens().filter(|&(kind, _)| kind == TokenKind::Plain).map(|(_, text)| text).collect();
    let is_balanced = code.matches('{').count() == code.matches('}').count();
    is_balanced && ![upper, lower].iter().any(|line| line.text.trim_start().starts_with('}'))
}
