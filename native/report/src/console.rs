//! The few lines that a build prints: the failure, one verdict, the way to the failure, and the other suspects.
//!
//! The problem matchers in `docs/ide.md` read these lines, and `page/checks/matchers.test.js` holds the two together.

mod edits;
mod paint;
mod passages;
mod suspects;

use std::path::Path;

use self::paint::{Painter, Style};
use self::passages::Passage;
use crate::fixes::{self, Hunk};
use crate::prose::Prose;
use crate::report::{self, Report};
use crate::stance::Listed;
use crate::{names, text};

const TEXT_LIMIT: usize = 160;
const SENTENCE_LIMIT: usize = 300;
const GAP_LIMIT: usize = 600;
const REMARKS: usize = 3;
const CLUES: usize = 5;
/// One long name must not push the text of every line off the screen.
const ALIGNED_FRAME_LIMIT: usize = 64;

struct Console<'a> {
    report: &'a Report<'a>,
    painter: Painter,
}

/// Lines that belong together. A blank line stands between two.
type Block = Vec<String>;

/// The first block says what failed, or why there is no ranking.
pub fn render(report: &Report, page: &Path, uses_colour: bool) -> String {
    let console = Console { report, painter: Painter { uses_colour } };
    let listed = report.with_clues(passages::leading(report), |passage| passage.best.rank, CLUES);
    let first = listed.iter().position(|item| matches!(item, Listed::Suspect(_))).unwrap_or(listed.len());
    let (leading_clues, suspects) = listed.split_at(first);

    let mut blocks = vec![console.headline()];
    blocks.extend(console.edit_verdicts());
    blocks.push(console.caveats());
    blocks.push(console.leading_clues(leading_clues));
    match suspects.split_first() {
        Some((Listed::Suspect(first), others)) => {
            blocks.push(console.first_suspect(first));
            blocks.push(console.fix(&page.with_file_name(fixes::FILE)));
            blocks.push(console.chain(first));
            blocks.push(console.other_suspects(others));
        }
        _ if report.message.is_none() => blocks.push(vec![report::NO_LEAD.to_owned()]),
        _ => {}
    }
    blocks.retain(|block| !block.is_empty());
    if blocks.len() > 1 {
        blocks.push(console.footer(page));
    }
    blocks.iter().map(|block| block.join("\n")).collect::<Vec<_>>().join("\n\n")
}

impl Console<'_> {
    fn headline(&self) -> Block {
        let failure = self.report.leading_failure();
        let root_cause = failure.and_then(|failure| report::root_cause(failure, SENTENCE_LIMIT));
        if let Some(message) = &self.report.message {
            let root_cause = root_cause.map_or_else(String::new, |cause| format!(" Root cause: {cause}"));
            return vec![format!("smartfl: {}{root_cause}", text::paragraph(message, usize::MAX))];
        }
        let root_cause = root_cause.map(|cause| format!("Root cause: {}", self.painter.paint(Style::Red, &cause)));
        std::iter::once(format!("smartfl: {}", self.failure())).chain(root_cause).collect()
    }

    fn failure(&self) -> String {
        let Some(failure) = self.report.leading_failure() else {
            return "Tests failed.".to_owned();
        };
        let test = text::one_line(&failure.test, TEXT_LIMIT);
        let who = match self.report.findings.failures.len() {
            1 => format!("{test} failed"),
            failures => format!("{} failed, among them {test}", text::count(failures, "test")),
        };
        match report::thrown(failure, TEXT_LIMIT) {
            thrown if thrown.is_empty() => who,
            thrown => format!("{who}: {}", self.painter.paint(Style::Red, &thrown)),
        }
    }

    /// What the reader must know before any suspect.
    fn caveats(&self) -> Block {
        let findings = self.report.findings;
        let sentence = |marked: &String| Prose::new(marked, GAP_LIMIT).with_backticks();
        let gaps = self.report.grave_gaps().into_iter().map(|gap| text::one_line(gap, GAP_LIMIT));
        let of_ranking = gaps.chain(findings.remarks.iter().take(REMARKS).map(sentence));
        let caveats = of_ranking.filter(|_| self.report.message.is_none());
        let caveats = caveats.chain(findings.beyond_statements.as_ref().map(sentence));
        caveats.map(|caveat| self.painter.paint(Style::Yellow, &caveat)).collect()
    }

    fn fix(&self, file: &Path) -> Block {
        let findings = self.report.findings;
        let unpatched = findings.unpatched.first().map(|change| text::one_line(change, GAP_LIMIT));
        let Some(fix) = findings.fixes.first() else { return Vec::from_iter(unpatched) };
        let hunk = Hunk::of(fix);
        let place = format!("{}:{}", text::one_line(names::file_name(&fix.path), TEXT_LIMIT), hunk.line);
        let mut lines = vec![self.painter.paint(Style::Bold, &format!("{}, in {place}:", fixes::TITLE))];
        lines.extend(hunk.signed_lines(TEXT_LIMIT).iter().map(|line| format!("  {}", self.painter.diff_line(line))));
        lines.push(format!("  {}", fixes::evidence(fix)));
        lines.push(format!("  Patch: {}", text::path(file)));
        lines.extend(unpatched);
        lines
    }

    fn chain(&self, first: &Passage) -> Block {
        let explanation = first.best.suspect.explanation.as_ref();
        let told = explanation.filter(|explanation| !explanation.chain.is_empty() && self.report.stance.tells_story());
        let Some((explanation, failure)) = told.and_then(|it| Some((it, self.report.failure_of(it)?))) else {
            return Vec::new();
        };
        let test = text::one_line(names::without_package(&failure.test), TEXT_LIMIT);
        let places = explanation.chain.iter().map(|step| self.report.locate(&step.place));
        let frames = aligned(places.map(|place| place.stack_frame(names::without_package)).collect());

        let mut lines = vec![self.painter.paint(Style::Bold, &format!("From that line to the failure of {test}:"))];
        // The frame comes first: IntelliJ IDEA takes the first digit and parenthesis in a line for a frame's end.
        for (step, frame) in explanation.chain.iter().zip(frames) {
            let frame = self.painter.paint(Style::Dim, &format!("at {frame}"));
            let text = self.painter.prose(&step.text, SENTENCE_LIMIT);
            lines.push(format!("  {frame}  {text}{}", report::omission(step.omitted_before)));
        }
        lines
    }

    fn footer(&self, page: &Path) -> Block {
        let notes = self.report.source_notes(self.report.top_lines());
        let mut lines: Block = notes.iter().map(|note| self.painter.paint(Style::Yellow, note)).collect();
        let gaps = self.report.gap_summary().filter(|_| self.report.message.is_none());
        lines.extend(gaps.map(|gaps| format!("{gaps}; see the report.")));
        lines.push(format!("Report: {}", text::path(page)));
        lines
    }
}

/// Padded to one width.
fn aligned(frames: Vec<String>) -> Vec<String> {
    let widths = frames.iter().map(|frame| frame.chars().count());
    let width = widths.filter(|&width| width <= ALIGNED_FRAME_LIMIT).max().unwrap_or(0);
    frames.iter().map(|frame| format!("{frame:width$}")).collect()
}
