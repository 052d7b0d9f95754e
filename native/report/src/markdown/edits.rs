//! Edits and clues in `report.md`.

use smartfl_findings::{Clue, Edit, Findings, text};

use super::spans::{code, code_span, diff_block, prose};
use super::{PARAGRAPH_LIMIT, SENTENCE_LIMIT, TEXT_LIMIT};
use crate::edits::{self, Diff};

const DIFF_TEXT_LIMIT: usize = 160;

pub fn verdicts(findings: &Findings) -> Vec<String> {
    let mut blocks = Vec::new();
    for brief in edits::briefs(findings, DIFF_TEXT_LIMIT) {
        let label = if brief.is_cause { "Verdict" } else { "Edits" };
        blocks.push(format!("**{label}:** {}", prose(brief.text, PARAGRAPH_LIMIT)));
        blocks.extend(brief.edits.iter().flat_map(|(shown, diff)| edit(shown, diff)));
        blocks.extend(brief.rest);
    }
    blocks
}

fn edit(edit: &Edit, diff: &Diff) -> [String; 2] {
    let not_tried = edit.why_not_tried().map(|reason| format!(", not tried: {}", prose(reason, TEXT_LIMIT)));
    let rest = diff.rest.as_ref().map(|rest| format!(" ({rest} not shown)"));
    let place = place(&edit.path, &edit.line_range());
    [format!("In {place}{}{}", rest.unwrap_or_default(), not_tried.unwrap_or_default()), diff_block(&diff.lines)]
}

pub fn clue(clue: &Clue) -> String {
    let (place, text) = (place(&clue.path, &clue.line.to_string()), prose(&clue.text, SENTENCE_LIMIT));
    format!("- {place}: {text}  \n    {}", code(&clue.code)).trim_end().to_owned()
}

fn place(path: &str, lines: &str) -> String {
    code_span(&format!("{}:{lines}", text::one_line(path, TEXT_LIMIT)))
}
