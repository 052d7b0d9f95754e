//! `report.sarif`: SARIF 2.1.0, with each chain as a code flow.

mod edits;
mod rules;

use serde_json::{Value, json};
use smartfl_findings::{Explanation, Failure, Fix, Step};

use self::rules::Rule;
use crate::fixes::{self, Hunk};
use crate::prose::Prose;
use crate::report::{self, Location, RankedLine, Report};
use crate::stance::{Listed, Stance};
use crate::{names, text};

const SCHEMA: &str = "https://json.schemastore.org/sarif-2.1.0.json";
/// With these limits a file stays far inside those of GitHub's code scanning, which takes 25,000 results and 10 MB.
const RESULTS: usize = 100;
const CLUES: usize = 20;
const NOTIFICATIONS: usize = 100;
const TEXT_LIMIT: usize = 500;

pub fn render(report: &Report) -> String {
    let further_down = report.findings.fixes.iter().filter_map(|fix| report.lines.get(fix.suspect));
    let top = &report.top_lines()[..report.top_lines().len().min(RESULTS)];
    let mut shown: Vec<&RankedLine> = top.iter().chain(further_down.filter(|line| line.rank > top.len())).collect();
    shown.dedup_by_key(|line| line.rank);
    let clue_leads = matches!(report.stance, Stance::AfterClue | Stance::BeyondStatements);
    let listed = report.with_clues(shown, |line| line.rank, CLUES).into_iter().enumerate();
    let results = edits::edit_results(report.findings).into_iter().chain(listed.map(|(index, item)| match item {
        Listed::Suspect(line) => result(report, line),
        Listed::Clue(clue) => edits::clue_result(clue, clue_leads && index == 0),
    }));
    let log = json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{
            "tool": {"driver": {"name": "smartfl", "version": env!("CARGO_PKG_VERSION"), "rules": Rule::ALL.map(Rule::descriptor)}},
            "invocations": [invocation(report)],
            "results": results.collect::<Vec<_>>(),
        }],
    });
    format!("{log:#}\n")
}

fn invocation(report: &Report) -> Value {
    let findings = report.findings;
    let has_worked = matches!(report.status, "ranked" | "no-failures");
    let outcome = report.message.iter().map(|text| (if has_worked { "note" } else { "error" }, text.clone()));
    let source_notes = report.source_notes(report.top_lines()).into_iter().map(|note| ("warning", note));
    let gaps = findings.gaps.iter().map(|gap| ("note", format!("{}: {}", gap.kind.as_ref(), gap.message)));
    let cause = report.message.as_ref().and(report.leading_failure()).and_then(root_cause).map(|cause| ("note", cause));
    let unpatched = findings.unpatched.iter().map(|change| ("note", change.clone()));
    // Also those that have no edit, and so no result.
    let verdicts = findings.edit_verdicts.iter().map(|verdict| &verdict.text).chain(&findings.beyond_statements);
    let verdicts = verdicts.map(|verdict| ("note", prose(verdict)));
    let notifications =
        outcome.chain(verdicts).chain(cause).chain(unpatched).chain(source_notes).chain(gaps).take(NOTIFICATIONS);
    let notification =
        |(level, text): (&str, String)| json!({"level": level, "message": message(&text::one_line(&text, TEXT_LIMIT))});
    json!({"executionSuccessful": has_worked, "toolExecutionNotifications": notifications.map(notification).collect::<Vec<_>>()})
}

fn result(report: &Report, line: &RankedLine) -> Value {
    let leads = line.rank == 1 || !report.failures_led_by(line).is_empty();
    let mut result = json!({
        "ruleId": Rule::Line.id(),
        "ruleIndex": Rule::Line as usize,
        "level": if leads && report.stance.tells_story() && !report.is_unsure() { "warning" } else { "note" },
        "message": message(&summary(report, line)),
        "locations": [location(line.location)],
        "properties": {"rank": line.rank, "score": line.suspect.score},
    });
    if let Some(explanation) = line.suspect.explanation.as_ref().filter(|explanation| !explanation.chain.is_empty()) {
        result["codeFlows"] = json!([code_flow(report, explanation)]);
    }
    let fixes: Vec<Value> = report.findings.fixes.iter().filter(|fix| fix.suspect + 1 == line.rank).map(fix).collect();
    if !fixes.is_empty() {
        result["fixes"] = fixes.into();
    }
    result
}

/// A region that ends in the first column of a line takes in the end of the line before (SARIF 3.30.2).
fn fix(fix: &Fix) -> Value {
    let Hunk { line, removed, added } = Hunk::of(fix);
    json!({
        "description": message(&format!("{}. {}", fixes::TITLE, fixes::evidence(fix))),
        "artifactChanges": [{
            "artifactLocation": {"uri": text::uri(&fix.path), "uriBaseId": "%SRCROOT%"},
            "replacements": [{
                "deletedRegion": {"startLine": line, "startColumn": 1, "endLine": line + removed.len(), "endColumn": 1},
                "insertedContent": {"text": added.concat()},
            }],
        }],
    })
}

fn summary(report: &Report, line: &RankedLine) -> String {
    let explanation = line.suspect.explanation.as_ref();
    let failure = explanation.and_then(|explanation| report.failure_of(explanation)).or(report.leading_failure());
    let test = failure.map_or("a test", |failure| names::without_package(&failure.test));
    let score = report.stance.shows_scores().then(|| format!(" (score {})", text::score(line.suspect.score)));
    let mut sentences = vec![format!(
        "Suspect {} of {}{} for the failure of {}.",
        line.rank,
        text::grouped(report.lines.len()),
        score.unwrap_or_default(),
        text::one_line(test, TEXT_LIMIT)
    )];
    sentences.extend(failure.and_then(root_cause));
    if line.suspect.is_changed {
        sentences.push("The line has just been changed.".to_owned());
    }
    sentences.extend(explanation.iter().flat_map(|explanation| &explanation.reasons).map(|reason| prose(&reason.text)));
    if line.rank == 1 {
        sentences.extend(report.findings.beyond_statements.as_deref().map(prose));
        sentences.extend(report.stance.preface().map(str::to_owned));
        sentences.extend(report.findings.remarks.iter().map(|remark| prose(remark)).chain(report.doubt()));
    }
    sentences.join(" ")
}

fn root_cause(failure: &Failure) -> Option<String> {
    report::root_cause(failure, TEXT_LIMIT).map(|cause| format!("Root cause: {cause}."))
}

fn code_flow(report: &Report, explanation: &Explanation) -> Value {
    let step = |step: &Step| {
        let mut location = location(report.locate(&step.place));
        location["message"] = message(&(prose(&step.text) + &report::omission(step.omitted_before)));
        json!({"location": location})
    };
    json!({"threadFlows": [{"locations": explanation.chain.iter().map(step).collect::<Vec<_>>()}]})
}

fn location(location: Location) -> Value {
    json!({
        "physicalLocation": physical_location(location.path().unwrap_or(location.file), location.line),
        "logicalLocations": [{"kind": "function", "fullyQualifiedName": text::one_line(location.method, TEXT_LIMIT)}],
    })
}

fn physical_location(path: &str, line: u32) -> Value {
    json!({"artifactLocation": {"uri": text::uri(path), "uriBaseId": "%SRCROOT%"}, "region": {"startLine": line.max(1)}})
}

fn prose(marked: &str) -> String {
    Prose::new(marked, TEXT_LIMIT).with_backticks()
}

/// Even in a plain message, braces mark a placeholder and `[text](target)` is a link (SARIF 3.11.5 and 3.11.6).
fn message(text: &str) -> Value {
    json!({"text": text.replace('{', "{{").replace('}', "}}").replace("](", "] (")})
}
