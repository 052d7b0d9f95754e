//! `report.md`: short enough for a pull-request comment, a job summary or a coding assistant.

mod edits;
mod spans;

use smartfl_findings::prose::count;
use smartfl_findings::{Explanation, Failure, Findings, Fix, Listings, Place, Suspect, text};

use self::spans::{code, code_span, diff_block, prose};
use crate::outline::{self, Entry};
use crate::prose::marked;
use crate::quoting::code_at;

const FAILURES: usize = 3;
const SUSPECTS: usize = 10;
const CLUES: usize = 5;
const REASONS: usize = 5;
const TEXT_LIMIT: usize = 200;
const SENTENCE_LIMIT: usize = 300;
const PARAGRAPH_LIMIT: usize = 600;
const MESSAGE_LIMIT: usize = 2000;

pub fn render(findings: &Findings, listings: &dyn Listings) -> String {
    let mut blocks = match &findings.message {
        Some(message) => vec!["## smartfl: no ranking".to_owned(), prose(message, MESSAGE_LIMIT)],
        None => vec![title(findings)],
    };
    blocks.push(failures(findings));
    blocks.extend(edits::verdicts(findings));
    let notes = findings.caveats.iter().chain(&findings.source_notes);
    blocks.extend(notes.map(|note| format!("> **Note:** {}", prose(note, PARAGRAPH_LIMIT))));
    if findings.ranking.is_some() {
        blocks.push(format!("### Most suspicious of {}", count(findings.suspects.len(), "ranked line")));
    }
    blocks.push(suspects(findings, listings));
    if findings.ranking.as_ref().is_some_and(|ranking| ranking.shows_chain()) {
        blocks.extend(findings.suspects[0].explanation.iter().flat_map(explanation));
    }
    blocks.extend(findings.fixes.first().into_iter().flat_map(fix));
    blocks.extend(findings.unpatched.first().map(|mutation| prose(&marked(mutation), PARAGRAPH_LIMIT)));
    blocks.extend(findings.gap_note.iter().map(|gaps| format!("{gaps}; see `index.html`.")));
    blocks.retain(|block| !block.is_empty());
    blocks.join("\n\n") + "\n"
}

fn title(findings: &Findings) -> String {
    let place = outline::leading_place(findings).map(|place| format!(" Look first at {}", code(&place)));
    format!("## smartfl: {} failed.{}", count(findings.failures.len(), "test"), place.unwrap_or_default())
}

/// The suspects and clues in one list, with the words that introduce the leading clue and the first suspect.
fn suspects(findings: &Findings, listings: &dyn Listings) -> String {
    // Markdown numbers a list by itself, so no rank may be skipped.
    let shown = findings.shown_suspects().zip(1..=SUSPECTS).take_while(|(suspect, number)| suspect.rank == *number);
    let shown = Vec::from_iter(shown.map(|(suspect, _)| suspect));
    let mut introduction =
        findings.ranking.as_ref().map(|ranking| prose(&ranking.introduction, PARAGRAPH_LIMIT) + "\n");
    let mut items = Vec::new();
    for entry in outline::with_clues(shown, |suspect| suspect.rank, findings, CLUES) {
        match entry {
            Entry::Suspect(shown) => {
                items.extend(introduction.take().into_iter().chain([suspect(shown, findings, listings)]))
            }
            Entry::Clue(index, clue) => {
                let verdict = findings.verdicts.iter().find(|verdict| verdict.clue == Some(index));
                items.extend(verdict.and_then(|verdict| verdict.sentences().last()).map(|title| format!("{title}\n")));
                // A numbered item cannot interrupt a clue's paragraph.
                items.push(edits::clue(clue) + "\n");
            }
        }
    }
    items.extend(introduction);
    items.join("\n").trim_end().to_owned()
}

fn failures(findings: &Findings) -> String {
    let leading = findings.leading_failure();
    let others =
        findings.failures.iter().filter(|failure| leading.is_none_or(|leading| !std::ptr::eq(*failure, leading)));
    let mut items: Vec<String> = leading.into_iter().chain(others).take(FAILURES).map(failure).collect();
    if findings.failures.len() > FAILURES {
        items.push(format!("- and {} more", text::grouped(findings.failures.len() - FAILURES)));
    }
    items.join("\n")
}

fn failure(failure: &Failure) -> String {
    let mut item = format!("- {}", code(&failure.test));
    let thrown = failure.thrown(TEXT_LIMIT);
    if !thrown.is_empty() {
        item += &format!(": {}", code(&thrown));
    }
    item.extend(failure.thrown_first(TEXT_LIMIT).map(|cause| format!(". Root cause: {}", code(&cause))));
    item
}

fn suspect(suspect: &Suspect, findings: &Findings, listings: &dyn Listings) -> String {
    let mut item = format!("{}. {}", suspect.rank, place(&suspect.place));
    if suspect.score_text.is_some() {
        item += &format!(", score {}", text::score(suspect.score));
    }
    if suspect.is_changed {
        item.push_str(", **just changed**");
    }
    item.extend(findings.group_led_by(suspect).map(|group| format!(", first suspect for {}", group.some_tests(code))));
    let shown = code_at(&suspect.place, listings).map_or_else(|why| format!("({why})"), code);
    // Two spaces end a line without ending the item.
    format!("{item}  \n    {shown}").trim_end().to_owned()
}

fn explanation(Explanation { test, chain, reasons, .. }: &Explanation) -> Vec<String> {
    let mut blocks = Vec::new();
    if !chain.is_empty() {
        let steps = (1..).zip(chain).map(|(number, step)| {
            format!("{number}. {} {}{}", place(&step.place), prose(&step.text, SENTENCE_LIMIT), step.omission())
        });
        blocks.push(format!("### From the first suspect to the failure of {}", code(test.short_title())));
        blocks.push(steps.collect::<Vec<_>>().join("\n"));
    }
    if !reasons.is_empty() {
        let items = reasons.iter().take(REASONS).map(|reason| format!("- {}", prose(&reason.text, SENTENCE_LIMIT)));
        blocks.push("### About the first suspect".to_owned());
        blocks.push(items.collect::<Vec<_>>().join("\n"));
    }
    blocks
}

fn fix(fix: &Fix) -> [String; 3] {
    [
        format!("### {}, in {}", Fix::TITLE, code(&format!("{}:{}", fix.path, fix.line))),
        diff_block(&fix.changed_lines().signed(TEXT_LIMIT)),
        format!("{} It is in `{}`.", fix.evidence, Fix::FILE),
    ]
}

fn place(place: &Place) -> String {
    code_span(&format!("{}:{}", text::one_line(place.path_or_file(), 2 * TEXT_LIMIT), place.line))
}
