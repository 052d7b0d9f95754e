//! What came of reverting the user's edits.

use smartfl_findings::{Edit, Undoing};

use super::paint::Style;
use super::{Block, Console, PARAGRAPH_LIMIT, SENTENCE_LIMIT, TEXT_LIMIT};
use crate::edits::{self, Brief};
use crate::prose::Prose;

impl Console<'_> {
    pub fn edit_verdicts(&self) -> Vec<Block> {
        edits::briefs(self.findings, TEXT_LIMIT).into_iter().map(|brief| self.edit_verdict(brief)).collect()
    }

    fn edit_verdict(&self, brief: Brief) -> Block {
        let text = Prose::new(brief.text, PARAGRAPH_LIMIT).with_backticks();
        let mut lines = vec![self.painter.paint(if brief.is_cause { Style::Bold } else { Style::Yellow }, &text)];
        for (edit, diff) in &brief.edits {
            lines.push(self.at_path(&edit.path, edit.line, &self.label(edit)));
            lines.extend(diff.lines.iter().map(|line| format!("       {}", self.painter.diff_line(line))));
            lines.extend(diff.rest.as_ref().map(|rest| format!("       ({rest})")));
        }
        lines.extend(brief.rest.map(|rest| format!("     {rest}")));
        lines
    }

    fn label(&self, edit: &Edit) -> String {
        match &edit.undoing {
            Undoing::Mends => "Suspect edit".to_owned(),
            Undoing::NoEffect => "Edit".to_owned(),
            Undoing::NotTried(reason) => format!("Edit, not tried: {}", self.painter.prose(reason, SENTENCE_LIMIT)),
        }
    }
}
