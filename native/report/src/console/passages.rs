//! Joins ranked lines that touch into one suspect, since a reader takes them in together.

use std::ops::RangeInclusive;

use crate::report::{Location, RankedLine, Report};
use smartfl_source::syntax::{Kind, Lexer};

const MOST_LINES: usize = 5;

/// Adjacent lines of one statement or block.
pub struct Passage<'a> {
    pub best: &'a RankedLine<'a>,
    pub lines: RangeInclusive<u32>,
    pub is_changed: bool,
}

/// As many as the user asked to see. No line joins one that ranks below a line that is left out.
pub fn leading<'a>(report: &'a Report<'a>) -> Vec<Passage<'a>> {
    let mut passages: Vec<Passage> = Vec::new();
    for line in report.lines.iter().filter(|line| line.is_lead()) {
        let number = line.location.line;
        // The first suspect of another cause keeps its own entry.
        let may_join = report.failures_led_by(line).is_empty();
        if let Some(passage) = passages.iter_mut().find(|passage| may_join && passage.touches(line.location)) {
            passage.lines = number.min(*passage.lines.start())..=number.max(*passage.lines.end());
            passage.is_changed |= line.suspect.is_changed;
        } else if passages.len() < report.top {
            passages.push(Passage { best: line, lines: number..=number, is_changed: line.suspect.is_changed });
        } else {
            break;
        }
    }
    passages
}

impl Passage<'_> {
    fn touches(&self, other: Location) -> bool {
        let own = self.best.location;
        let upper = match other.line {
            line if line.checked_add(1) == Some(*self.lines.start()) => line,
            line if self.lines.end().checked_add(1) == Some(line) => line - 1,
            _ => return false,
        };
        let code = |line| Location { line, ..own }.code().ok();
        (own.file, own.origin, own.method) == (other.file, other.origin, other.method)
            && self.lines.clone().count() < MOST_LINES
            && code(upper).zip(code(upper + 1)).is_some_and(|(upper, lower)| share_a_block(upper, lower))
    }
}

/// Whether no brace opens or closes a block between the starts of two lines.
fn share_a_block(upper: &str, lower: &str) -> bool {
    let tokens = Lexer::default().tokens(upper);
    let code: String = tokens.iter().filter(|token| token.kind == Kind::Plain).map(|token| token.text).collect();
    let is_balanced = code.matches('{').count() == code.matches('}').count();
    is_balanced && ![upper, lower].iter().any(|line| line.trim_start().starts_with('}'))
}

#[cfg(test)]
mod tests {
    use super::share_a_block;

    #[test]
    fn only_a_brace_in_code_parts_two_lines() {
        assert!(share_a_block("int net = gross", "    + tax;"));
        assert!(share_a_block(r#"log("{"); // {"#, "if (a) {"));
        assert!(!share_a_block("if (a) {", "b();"));
        assert!(!share_a_block("b();", "} else if (c) {"));
        assert!(!share_a_block("} else if (c) {", "d();"));
    }
}
