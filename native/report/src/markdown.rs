//! `report.md`: short enough for a pull-request comment, a job summary or a coding assistant.

mod edits;
mod spans;

use smartfl_findings::{Explanation, Failure, Fix};

use self::spans::{code, code_span, diff_block, prose};
use crate::fixes::{self, Hunk};
use crate::prose::marked;
use crate::report::{self, Location, RankedLine, Report};
use crate::stance::{Listed, Stance};
use crate::{names, text};

const FAILURES: usize = 3;
const REMARKS: usize = 3;
const SUSPECTS: usize = 10;
const CLUES: usize = 5;
const REASONS: usize = 5;
const TEXT_LIMIT: usize = 200;
const SENTENCE_LIMIT: usize = 300;

pub fn render(report: &Report) -> String {
    let findings = report.findings;
    let top = &report.top_lines()[..report.top_lines().len().min(SUSPECTS)];
    let shown: Vec<_> = report.leads().into_iter().take(SUSPECTS).collect();
    let note = |text: &str| format!("> **Note:** {}", prose(text, 2 * SENTENCE_LIMIT));

    let mut blocks = match &report.message {
        Some(message) => vec!["## smartfl: no ranking".to_owned(), prose(message, 2000)],
        None => vec![format!("## smartfl: {} failed. {}", text::count(findings.failures.len(), "test"), lead(report))],
    };
    blocks.push(failures(report));
    blocks.extend(edits::verdicts(findings));
    blocks.extend(findings.beyond_statements.as_deref().map(note));
    if report.message.is_some() {
        blocks.push(suspects(report, shown));
        return joined(blocks);
    }
    let remarks = findings.remarks.iter().take(REMARKS).cloned();
    let gaps = report.grave_gaps().into_iter().map(str::to_owned);
    blocks.extend(gaps.chain(remarks).chain(report.doubt()).chain(report.source_notes(top)).map(|text| note(&text)));
    let story = shown.first().and_then(|first| first.suspect.explanation.as_ref());
    if !shown.is_empty() {
        blocks.push(format!("### Most suspicious of {}", text::count(report.lines.len(), "ranked line")));
        blocks.extend(report.stance.preface().map(str::to_owned));
    }
    blocks.push(suspects(report, shown));
    blocks.extend(story.filter(|_| report.stance.tells_story()).into_iter().flat_map(|why| explanation(report, why)));
    blocks.extend(findings.fixes.first().into_iter().flat_map(fix));
    blocks.extend(findings.unpatched.first().map(|change| prose(&marked(change), 2 * SENTENCE_LIMIT)));
    blocks.extend(report.gap_summary().map(|gaps| format!("{}; see `index.html`.", prose(&gaps, TEXT_LIMIT))));
    joined(blocks)
}

fn joined(mut blocks: Vec<String>) -> String {
    blocks.retain(|block| !block.is_empty());
    blocks.join("\n\n") + "\n"
}

fn lead(report: &Report) -> String {
    match (report.first_place(), report.stance) {
        (Some(place), _) => format!("Look first at {}", code(&place)),
        (None, Stance::BeyondStatements) => "No statement seems to be at fault".to_owned(),
        (None, _) => report::NO_LEAD.to_owned(),
    }
}

fn suspects(report: &Report, shown: Vec<&RankedLine>) -> String {
    let item = |item| match item {
        Listed::Suspect(line) => suspect(report, line),
        Listed::Clue(clue) => edits::clue(clue),
    };
    let items: Vec<_> = report.with_clues(shown, |line| line.rank, CLUES).into_iter().map(item).collect();
    // A numbered item cannot interrupt a clue's paragraph.
    items.join(if report.findings.clues.is_empty() { "\n" } else { "\n\n" })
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
    let mut item = format!("{}. {}", line.rank, place(line.location));
    if report.stance.shows_scores() {
        item.push_str(&format!(", score {}", text::score(line.suspect.score)));
    }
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

fn fix(fix: &Fix) -> [String; 3] {
    let hunk = Hunk::of(fix);
    [
        format!("### {}, in {}", fixes::TITLE, code(&format!("{}:{}", fix.path, hunk.line))),
        diff_block(&hunk.signed_lines(TEXT_LIMIT)),
        format!("{} It is in `{}`.", fixes::evidence(fix), fixes::FILE),
    ]
}

fn place(location: Location) -> String {
    code_span(&format!(
        "{}:{}",
        text::one_line(location.path().unwrap_or(location.file), 2 * TEXT_LIMIT),
        location.line
    ))
}
