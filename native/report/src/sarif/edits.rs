//! The results that are no statements: edits and clues.

use serde_json::{Value, json};
use smartfl_findings::{Clue, Edit, EditVerdictKind, Findings, Verdict};

use super::{Rule, TEXT_LIMIT, level, message, physical_location, prose};
use crate::edits::{self, Diff};

const EDITS: usize = 100;
const DIFF_LINES: usize = 20;

/// One for each edit of each verdict, then one for each other edit that was not tried.
pub fn edit_results(findings: &Findings) -> Vec<Value> {
    let judged = findings.edit_verdicts.iter().flat_map(|verdict| {
        let level = if verdict.kind == EditVerdictKind::Mends { "warning" } else { "note" };
        edits::edits_of(verdict, findings).map(move |edit| (edit, level, Some(prose(&verdict.text))))
    });
    let untried = edits::untried_apart(findings).into_iter().map(|edit| (edit, "note", None));
    judged.chain(untried).take(EDITS).map(|(edit, level, verdict)| edit_result(edit, level, verdict)).collect()
}

fn edit_result(edit: &Edit, level: &str, verdict: Option<String>) -> Value {
    let not_tried = edit.why_not_tried().map(|reason| format!("This edit was not tried: {}.", prose(reason)));
    let diff = Diff::of(edit, DIFF_LINES, TEXT_LIMIT / 2);
    let lines = diff.lines.iter().map(|(sign, code)| format!("{sign} {code}"));
    let text: Vec<_> =
        verdict.into_iter().chain(not_tried).chain(lines).chain(diff.rest.map(|it| format!("({it})"))).collect();
    let mut place = physical_location(&edit.path, edit.line);
    place["region"]["endLine"] = edit.end_line.max(edit.line).max(1).into();
    json!({
        "ruleId": Rule::Edit.id(),
        "ruleIndex": Rule::Edit as usize,
        "level": level,
        "message": message(&text.join("\n")),
        "locations": [{"physicalLocation": place}],
        "properties": {"undoing": <&str>::from(&edit.undoing)},
    })
}

pub fn clue_result(clue: &Clue, verdict: Option<&Verdict>) -> Value {
    let sentences = verdict.into_iter().flat_map(Verdict::sentences).chain([clue.text.as_str()]).map(prose);
    json!({
        "ruleId": Rule::Clue.id(),
        "ruleIndex": Rule::Clue as usize,
        "level": level(verdict),
        "message": message(&Vec::from_iter(sentences).join(" ")),
        "locations": [{"physicalLocation": physical_location(&clue.path, clue.line)}],
        "properties": {"kind": <&str>::from(clue.kind)},
    })
}
