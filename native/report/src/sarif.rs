//! `report.sarif`: SARIF 2.1.0, with each chain as a code flow.

use serde_json::{Value, json};
use smartfl_findings::{Explanation, Failure, Step};

use crate::prose::Prose;
use crate::report::{self, Location, RankedLine, Report};
use crate::{names, text};

const SCHEMA: &str = "https://json.schemastore.org/sarif-2.1.0.json";
const RULE: &str = "suspect-line";
/// With these limits a file stays far inside those of GitHub's code scanning, which takes 25,000 results and 10 MB.
const RESULTS: usize = 100;
const NOTIFICATIONS: usize = 100;
const TEXT_LIMIT: usize = 500;

pub fn render(report: &Report) -> String {
    let results = report.top_lines().iter().take(RESULTS).map(|line| result(report, line));
    let log = json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{
            "tool": {"driver": {"name": "smartfl", "version": env!("CARGO_PKG_VERSION"), "rules": [rule()]}},
            "invocations": [invocation(report)],
            "results": results.collect::<Vec<_>>(),
        }],
    });
    format!("{log:#}\n")
}

fn rule() -> Value {
    json!({
        "id": RULE,
        "name": "SuspectLine",
        "shortDescription": {"text": "This line may be why a test fails"},
        "fullDescription": {"text": "smartfl ranks the lines that failing tests ran by how likely each is to be at fault."},
        "help": {"text": "Start with the first suspect, and follow its code flow from the line to the failed test."},
        "defaultConfiguration": {"level": "note"},
    })
}

fn invocation(report: &Report) -> Value {
    let findings = report.findings;
    let has_worked = matches!(report.status, "ranked" | "no-failures");
    let outcome = report.message.iter().map(|text| (if has_worked { "note" } else { "error" }, text.clone()));
    let source_notes = report.source_notes(report.top_lines()).into_iter().map(|note| ("warning", note));
    let gaps = findings.gaps.iter().map(|gap| ("note", format!("{}: {}", gap.kind.as_ref(), gap.message)));
    let cause = report.message.as_ref().and(report.leading_failure()).and_then(root_cause).map(|cause| ("note", cause));
    let notifications = outcome.chain(cause).chain(source_notes).chain(gaps).take(NOTIFICATIONS);
    let notification =
        |(level, text): (&str, String)| json!({"level": level, "message": message(&text::one_line(&text, TEXT_LIMIT))});
    json!({"executionSuccessful": has_worked, "toolExecutionNotifications": notifications.map(notification).collect::<Vec<_>>()})
}

fn result(report: &Report, line: &RankedLine) -> Value {
    let leads = line.rank == 1 || !report.failures_led_by(line).is_empty();
    let mut result = json!({
        "ruleId": RULE,
        "ruleIndex": 0,
        "level": if leads && report.doubt().is_none() { "warning" } else { "note" },
        "message": message(&summary(report, line)),
        "locations": [location(line.location)],
        "properties": {"rank": line.rank, "score": line.suspect.score},
    });
    if let Some(explanation) = line.suspect.explanation.as_ref().filter(|explanation| !explanation.chain.is_empty()) {
        result["codeFlows"] = json!([code_flow(report, explanation)]);
    }
    result
}

fn summary(report: &Report, line: &RankedLine) -> String {
    let explanation = line.suspect.explanation.as_ref();
    let failure = explanation.and_then(|explanation| report.failure_of(explanation)).or(report.leading_failure());
    let test = failure.map_or("a test", |failure| names::without_package(&failure.test));
    let mut sentences = vec![format!(
        "Suspect {} of {} (score {}) for the failure of {}.",
        line.rank,
        text::grouped(report.lines.len()),
        text::score(line.suspect.score),
        text::one_line(test, TEXT_LIMIT)
    )];
    sentences.extend(failure.and_then(root_cause));
    if line.suspect.is_changed {
        sentences.push("The line has just been changed.".to_owned());
    }
    sentences.extend(explanation.iter().flat_map(|explanation| &explanation.reasons).map(|reason| prose(&reason.text)));
    if line.rank == 1 {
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
        "physicalLocation": {
            "artifactLocation": {"uri": text::uri(location.path().unwrap_or(location.file)), "uriBaseId": "%SRCROOT%"},
            "region": {"startLine": location.line.max(1)},
        },
        "logicalLocations": [{"kind": "function", "fullyQualifiedName": text::one_line(location.method, TEXT_LIMIT)}],
    })
}

fn prose(marked: &str) -> String {
    Prose::new(marked, TEXT_LIMIT).with_backticks()
}

/// Even in a plain message, braces mark a placeholder and `[text](target)` is a link (SARIF 3.11.5 and 3.11.6).
fn message(text: &str) -> Value {
    json!({"text": text.replace('{', "{{").replace('}', "}}").replace("](", "] (")})
}
