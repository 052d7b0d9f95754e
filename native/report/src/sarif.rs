//! `report.sarif`: SARIF 2.1.0, with each chain as a code flow.

mod edits;
mod rules;

use serde_json::{Value, json};
use smartfl_findings::{Explanation, Failure, Findings, Fix, Outcome, Place, Step, Suspect, Verdict, text};

use self::rules::Rule;
use crate::outline::{self, Entry};
use crate::prose::Prose;
use crate::uri;

const SCHEMA: &str = "https://json.schemastore.org/sarif-2.1.0.json";
/// With these limits a file stays far inside those of GitHub's code scanning, which takes 25,000 results and 10 MB.
const RESULTS: usize = 100;
const CLUES: usize = 20;
const NOTIFICATIONS: usize = 100;
const TEXT_LIMIT: usize = 500;

pub fn render(findings: &Findings) -> String {
    let shown = findings.shown_suspects().take(RESULTS).collect();
    let entries = outline::with_clues(shown, |suspect| suspect.rank, findings, CLUES).into_iter();
    let results = edits::edit_results(findings).into_iter().chain(entries.map(|entry| match entry {
        Entry::Suspect(suspect) => result(suspect, findings),
        Entry::Clue(index, clue) => {
            edits::clue_result(clue, findings.verdicts.iter().find(|it| it.clue == Some(index)))
        }
    }));
    let log = json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{
            "tool": {"driver": {"name": "smartfl", "version": env!("CARGO_PKG_VERSION"), "rules": Rule::ALL.map(Rule::descriptor)}},
            "invocations": [invocation(findings)],
            "columnKind": "utf16CodeUnits",
            "results": results.collect::<Vec<_>>(),
        }],
    });
    format!("{log:#}\n")
}

fn invocation(findings: &Findings) -> Value {
    let has_worked = matches!(findings.status, Outcome::Ranked | Outcome::NoFailures);
    let outcome = findings.message.iter().map(|text| (if has_worked { "note" } else { "error" }, text.clone()));
    // A verdict that has no place has no result either.
    let unplaced =
        findings.verdicts.iter().filter(|it| it.line.is_none() && findings.message.as_ref() != Some(&it.text));
    let verdicts = findings.edit_verdicts.iter().map(|verdict| &verdict.text).chain(unplaced.map(|it| &it.text));
    let cause = findings.message.as_ref().and(findings.leading_failure()).and_then(root_cause);
    let notes = verdicts.map(|text| prose(text)).chain(cause).chain(findings.unpatched.iter().cloned());
    let source_notes = findings.source_notes.iter().map(|note| ("warning", note.clone()));
    let gaps = findings.gaps.iter().map(|gap| ("note", format!("{}: {}", gap.kind.as_ref(), gap.message)));
    let notifications =
        outcome.chain(notes.map(|note| ("note", note))).chain(source_notes).chain(gaps).take(NOTIFICATIONS);
    let notification =
        |(level, text): (&str, String)| json!({"level": level, "message": message(&text::one_line(&text, TEXT_LIMIT))});
    json!({"executionSuccessful": has_worked, "toolExecutionNotifications": notifications.map(notification).collect::<Vec<_>>()})
}

/// Takes the verdict that is about a result.
fn level(verdict: Option<&Verdict>) -> &'static str {
    if verdict.is_some_and(|verdict| !verdict.is_guess) { "warning" } else { "note" }
}

fn result(suspect: &Suspect, findings: &Findings) -> Value {
    let mut result = json!({
        "ruleId": Rule::Line.id(),
        "ruleIndex": Rule::Line as usize,
        "level": level(findings.verdicts.iter().find(|verdict| verdict.rank == Some(suspect.rank))),
        "message": message(&summary(suspect, findings)),
        "locations": [location(&suspect.place)],
        "properties": {"rank": suspect.rank, "score": suspect.score},
    });
    if let Some(explanation) = suspect.explanation.as_ref().filter(|explanation| !explanation.chain.is_empty()) {
        result["codeFlows"] = json!([code_flow(explanation)]);
    }
    let fixes: Vec<Value> = findings.fixes.iter().filter(|fix| fix.rank == suspect.rank).map(fix).collect();
    if !fixes.is_empty() {
        result["fixes"] = fixes.into();
    }
    result
}

/// A region that ends in the first column of a line takes in the end of the line before (SARIF 3.30.2).
fn fix(fix: &Fix) -> Value {
    let changed = fix.changed_lines();
    let end_line = fix.line + changed.removed.len();
    json!({
        "description": message(&format!("{}. {}", Fix::TITLE, fix.evidence)),
        "artifactChanges": [{
            "artifactLocation": {"uri": uri::of_path(&fix.path), "uriBaseId": "%SRCROOT%"},
            "replacements": [{
                "deletedRegion": {"startLine": fix.line, "startColumn": 1, "endLine": end_line, "endColumn": 1},
                "insertedContent": {"text": changed.added.concat()},
            }],
        }],
    })
}

fn summary(suspect: &Suspect, findings: &Findings) -> String {
    let test = suspect.explanation.as_ref().map(|explanation| &explanation.test).or(findings.leading_test.as_ref());
    let mut sentences = Vec::new();
    if suspect.rank == 1 {
        sentences.extend(findings.ranking.iter().map(|ranking| prose(&ranking.introduction)));
    }
    sentences.push(format!(
        "Suspect {} of {}{} for the failure of {}.",
        suspect.rank,
        text::grouped(findings.suspects.len()),
        if suspect.score_text.is_some() { format!(" (score {})", text::score(suspect.score)) } else { String::new() },
        text::one_line(test.map_or("a test", |test| test.short_title()), TEXT_LIMIT)
    ));
    sentences.extend(test.and_then(|test| root_cause(findings.failures.get(test.index)?)));
    if suspect.is_changed {
        sentences.push("The line has just been changed.".to_owned());
    }
    sentences.extend(suspect.explanation.iter().flat_map(|it| &it.reasons).map(|reason| prose(&reason.text)));
    if suspect.rank == 1 {
        sentences.extend(findings.caveats.iter().map(|caveat| prose(caveat)));
    }
    sentences.join(" ")
}

fn root_cause(failure: &Failure) -> Option<String> {
    failure.thrown_first(TEXT_LIMIT).map(|cause| format!("Root cause: {cause}."))
}

fn code_flow(explanation: &Explanation) -> Value {
    let step = |step: &Step| {
        let mut location = location(&step.place);
        location["message"] = message(&(prose(&step.text) + &step.omission()));
        json!({"location": location})
    };
    json!({"threadFlows": [{"locations": explanation.chain.iter().map(step).collect::<Vec<_>>()}]})
}

fn location(place: &Place) -> Value {
    json!({
        "physicalLocation": physical_location(place.path_or_file(), place.line),
        "logicalLocations": [{"kind": "function", "fullyQualifiedName": text::one_line(&place.method, TEXT_LIMIT)}],
    })
}

fn physical_location(path: &str, line: u32) -> Value {
    json!({"artifactLocation": {"uri": uri::of_path(path), "uriBaseId": "%SRCROOT%"}, "region": {"startLine": line.max(1)}})
}

fn prose(marked: &str) -> String {
    Prose::new(marked, TEXT_LIMIT).with_backticks()
}

/// Even in a plain message, braces mark a placeholder and `[text](target)` is a link (SARIF 3.11.5 and 3.11.6).
fn message(text: &str) -> Value {
    json!({"text": text.replace('{', "{{").replace('}', "}}").replace("](", "] (")})
}
