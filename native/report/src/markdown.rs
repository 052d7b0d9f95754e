//! `report.md`: short enough for a pull-request comment, a job summary or a coding assistant.
//!
//! Users' text goes into code spans, the one place where GitHub makes no links, mentions or markup.

use smartfl_findings::{Explanation, Failure};

use crate::prose::Prose;
use crate::report::{self, Location, RankedLine, Report};
use crate::{names, text};

const FAILURES: usize = 3;
const REMARKS: usize = 3;
const SUSPECTS: usize = 10;
const REASONS: usize = 5;
const TEXT_LIMIT: usize = 200;
const SENTENCE_LIMIT: usize = 300;

pub fn render(report: &Report) -> String {
    let Some(first) = report.lines.first() else {
        let blocks = [
            "## smartfl: no ranking".to_owned(),
            prose(report.message.as_deref().unwrap_or_default(), 2000),
            failures(report),
        ];
        return blocks.join("\n\n").trim_end().to_owned() + "\n";
    };
    let findings = report.findings;
    let top = &report.top_lines()[..report.top_lines().len().min(SUSPECTS)];
    let shown: Vec<_> = report.leads().into_iter().take(SUSPECTS).collect();
    let failed = text::count(findings.failures.len(), "test");
    let remarks = findings.remarks.iter().take(REMARKS).cloned();
    let gaps = report.grave_gaps().into_iter().map(str::to_owned);
    let warnings = gaps.chain(remarks).chain(report.doubt()).chain(report.source_notes(top));

    let lead = shown
        .first()
        .map_or_else(|| report::NO_LEAD.to_owned(), |lead| format!("Look first at {}", code(&lead.location.brief())));

    let mut blocks = vec![format!("## smartfl: {failed} failed. {lead}")];
    blocks.push(failures(report));
    blocks.extend(warnings.map(|warning| format!("> **Note:** {}", prose(&warning, 2 * SENTENCE_LIMIT))));
    if !shown.is_empty() {
        blocks.push(format!("### Most suspicious of {}", text::count(report.lines.len(), "ranked line")));
        blocks.push(shown.iter().map(|line| suspect(report, line)).collect::<Vec<_>>().join("\n"));
        blocks.extend(first.suspect.explanation.iter().flat_map(|why| explanation(report, why)));
    }
    blocks.extend(report.gap_summary().map(|gaps| format!("{}; see `index.html`.", prose(&gaps, TEXT_LIMIT))));
    blocks.retain(|block| !block.is_empty());
    blocks.join("\n\n") + "\n"
}

fn failures(report: &Report) -> String {
    let all = &report.findings.failures;
    let leading = report.leading_failure();
    let others = all.iter().filter(|failure| leading.is_none_or(|leading| !std::ptr::eq(*failure, leading)));
    let item = |failure: &Failure| {
        let thrown = Some(report::thrown(failure, TEXT_LIMIT)).filter(|thrown| !thrown.is_empty());
        let thrown = thrown.map(|thrown| format!(": {}", code(&thrown))).unwrap_or_default();
        let cause = report::root_cause(failure, TEXT_LIMIT).map(|cause| format!(". Root cause: {}", code(&cause)));
        format!("- {}{thrown}{}", code(&failure.test), cause.unwrap_or_default())
    };
    let mut items: Vec<String> = leading.into_iter().chain(others).take(FAILURES).map(item).collect();
    if all.len() > FAILURES {
        items.push(format!("- and {} more", text::grouped(all.len() - FAILURES)));
    }
    items.join("\n")
}

fn suspect(report: &Report, line: &RankedLine) -> String {
    let mut item = format!("{}. {}, score {}", line.rank, place(line.location), text::score(line.suspect.score));
    if line.suspect.is_changed {
        item.push_str(", **just changed**");
    }
    let failures = report.failures_led_by(line);
    if !failures.is_empty() {
        item.push_str(&format!(", first suspect for {}", report::some_tests(&failures, |name| code(&name))));
    }
    let shown = line.location.code().map_or_else(|why| format!("({why})"), code);
    // Two spaces end a line without ending the item.
    format!("{item}  \n    {shown}").trim_end().to_owned()
}

fn explanation(report: &Report, explanation: &Explanation) -> Vec<String> {
    let mut blocks = Vec::new();
    if let Some(failure) = report.failure_of(explanation).filter(|_| !explanation.chain.is_empty()) {
        let test = code(names::without_package(&failure.test));
        let steps = (1..).zip(&explanation.chain).map(|(number, step)| {
            let (place, text) = (place(report.locate(&step.place)), prose(&step.text, SENTENCE_LIMIT));
            format!("{number}. {place} {text}{}", report::omission(step.omitted_before))
        });
        blocks.push(format!("### From the first suspect to the failure of {test}"));
        blocks.push(steps.collect::<Vec<_>>().join("\n"));
    }
    if !explanation.reasons.is_empty() {
        let reasons = explanation.reasons.iter().take(REASONS);
        blocks.push("### About the first suspect".to_owned());
        blocks.push(
            reasons.map(|reason| format!("- {}", prose(&reason.text, SENTENCE_LIMIT))).collect::<Vec<_>>().join("\n"),
        );
    }
    blocks
}

fn place(location: Location) -> String {
    code_span(&format!(
        "{}:{}",
        text::one_line(location.path().unwrap_or(location.file), 2 * TEXT_LIMIT),
        location.line
    ))
}

/// Words that could be taken for markup become code too.
fn prose(marked: &str, limit: usize) -> String {
    let prose = Prose::new(marked, limit);
    let mut pieces: Vec<(bool, &str)> = Vec::new();
    for span in prose.spans() {
        if span.is_code {
            pieces.push((true, span.text));
        } else {
            let words = span.text.split(' ').map(|word| (could_be_markup(word), word));
            pieces.extend(words.flat_map(|word| [(false, " "), word]).skip(1));
        }
    }
    pieces.retain(|(_, text)| !text.is_empty());
    // Two code spans that touch would read as one with other bounds.
    let runs = pieces.chunk_by(|(a, _), (b, _)| a == b).map(|run| {
        let text: String = run.iter().map(|(_, text)| *text).collect();
        if run[0].0 { code_span(&text) } else { text }
    });
    runs.collect()
}

fn could_be_markup(word: &str) -> bool {
    let is_link = word.contains("://") || word.to_ascii_lowercase().contains("www.");
    is_link || word.contains(['\\', '`', '*', '_', '~', '[', ']', '<', '>', '&', '|', '$', '#', '@'])
}

fn code(text: &str) -> String {
    code_span(&text::one_line(text, TEXT_LIMIT))
}

/// Takes one printable line.
fn code_span(text: &str) -> String {
    if text.is_empty() {
        return String::new();
    }
    let longest_run = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run + 1);
    // Markdown takes one space off each end.
    let padding = if longest_run > 0 || text.starts_with(' ') && !text.trim().is_empty() { " " } else { "" };
    format!("{fence}{padding}{text}{padding}{fence}")
}
