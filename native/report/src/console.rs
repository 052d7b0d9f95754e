//! The few lines that a build prints: the failure, the verdict, the way to the failure, and the other suspects.
//!
//! The problem matcher in `docs/ide.md` reads these lines, and `page/checks/matchers.test.js` holds the two together.

mod edits;
mod paint;
mod passages;
mod suspects;

use std::path::Path;

use smartfl_findings::names::{file_name, without_package};
use smartfl_findings::prose::count;
use smartfl_findings::{Explanation, Findings, Fix, Listings, text};

use self::paint::{Painter, Style};
use crate::Settings;
use crate::outline::{self, Entry};
use crate::prose::Prose;

const TEXT_LIMIT: usize = 160;
const SENTENCE_LIMIT: usize = 300;
const PARAGRAPH_LIMIT: usize = 600;
const CLUES: usize = 5;
/// One long name must not push the text of every line off the screen.
const ALIGNED_FRAME_LIMIT: usize = 64;

struct Console<'a> {
    findings: &'a Findings,
    listings: &'a dyn Listings,
    painter: Painter,
}

/// Lines that belong together. A blank line stands between two.
type Block = Vec<String>;

/// The first block says what failed, or why there is no ranking.
pub fn render(findings: &Findings, listings: &dyn Listings, page: &Path, settings: &Settings) -> String {
    let console = Console { findings, listings, painter: Painter { uses_colour: settings.uses_colour } };
    let entries = outline::with_clues(passages::leading(findings, listings), |it| it.best.rank, findings, CLUES);
    let first = entries.iter().position(|entry| matches!(entry, Entry::Suspect(_))).unwrap_or(entries.len());
    let (leading_clues, suspects) = entries.split_at(first);

    let mut blocks = vec![console.headline()];
    blocks.extend(console.edit_verdicts());
    blocks.push(console.caveats());
    blocks.push(console.leading_clues(leading_clues));
    match (&findings.ranking, suspects) {
        (Some(ranking), [Entry::Suspect(first), others @ ..]) => {
            blocks.push(console.first_suspect(first, ranking));
            blocks.push(console.fix(&page.with_file_name(Fix::FILE)));
            if ranking.shows_chain() {
                blocks.extend(first.best.explanation.as_ref().map(|explanation| console.chain(explanation)));
            }
            blocks.push(console.other_suspects(others, ranking));
        }
        (Some(ranking), _) => blocks.push(vec![ranking.introduction.clone()]),
        (None, _) => {}
    }
    blocks.retain(|block| !block.is_empty());
    if blocks.len() > 1 {
        blocks.push(console.footer(page));
    }
    blocks.iter().map(|block| block.join("\n")).collect::<Vec<_>>().join("\n\n")
}

impl Console<'_> {
    fn headline(&self) -> Block {
        let root_cause = self.findings.leading_failure().and_then(|failure| failure.thrown_first(SENTENCE_LIMIT));
        if let Some(message) = &self.findings.message {
            let root_cause = root_cause.map_or_else(String::new, |cause| format!(" Root cause: {cause}"));
            return vec![format!("smartfl: {}{root_cause}", text::paragraph(message, usize::MAX))];
        }
        let root_cause = root_cause.map(|cause| format!("Root cause: {}", self.painter.paint(Style::Red, &cause)));
        std::iter::once(format!("smartfl: {}", self.failure())).chain(root_cause).collect()
    }

    fn failure(&self) -> String {
        let Some(failure) = self.findings.leading_failure() else {
            return "Tests failed.".to_owned();
        };
        let test = text::one_line(&failure.test, TEXT_LIMIT);
        let who = match self.findings.failures.len() {
            1 => format!("{test} failed"),
            failures => format!("{} failed, among them {test}", count(failures, "test")),
        };
        let thrown = failure.thrown(TEXT_LIMIT);
        if thrown.is_empty() { who } else { format!("{who}: {}", self.painter.paint(Style::Red, &thrown)) }
    }

    fn caveats(&self) -> Block {
        let caveats = self.findings.caveats.iter().map(|caveat| Prose::new(caveat, PARAGRAPH_LIMIT).with_backticks());
        caveats.map(|caveat| self.painter.paint(Style::Yellow, &caveat)).collect()
    }

    fn fix(&self, file: &Path) -> Block {
        let unpatched = self.findings.unpatched.first().map(|mutation| text::one_line(mutation, PARAGRAPH_LIMIT));
        let Some(fix) = self.findings.fixes.first() else { return Vec::from_iter(unpatched) };
        let place = format!("{}:{}", text::one_line(file_name(&fix.path), TEXT_LIMIT), fix.line);
        let mut lines = vec![self.painter.paint(Style::Bold, &format!("{}, in {place}:", Fix::TITLE))];
        let diff = fix.changed_lines().signed(TEXT_LIMIT);
        lines.extend(diff.iter().map(|line| format!("  {}", self.painter.diff_line(line))));
        lines.push(format!("  {}", fix.evidence));
        lines.push(format!("  Patch: {}", text::path(file)));
        lines.extend(unpatched);
        lines
    }

    fn chain(&self, Explanation { test, chain, .. }: &Explanation) -> Block {
        if chain.is_empty() {
            return Vec::new();
        }
        let test = text::one_line(test.short_title(), TEXT_LIMIT);
        let frames = aligned(chain.iter().map(|step| step.place.stack_frame(without_package)).collect());
        let mut lines = vec![self.painter.paint(Style::Bold, &format!("From that line to the failure of {test}:"))];
        // The frame comes first: IntelliJ IDEA takes the first digit and parenthesis in a line for a frame's end.
        for (step, frame) in chain.iter().zip(frames) {
            let frame = self.painter.paint(Style::Dim, &format!("at {frame}"));
            lines.push(format!("  {frame}  {}{}", self.painter.prose(&step.text, SENTENCE_LIMIT), step.omission()));
        }
        lines
    }

    fn footer(&self, page: &Path) -> Block {
        let notes = self.findings.source_notes.iter();
        let mut lines: Block = notes.map(|note| self.painter.paint(Style::Yellow, note)).collect();
        lines.extend(self.findings.gap_note.iter().map(|gaps| format!("{gaps}; see the report.")));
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
