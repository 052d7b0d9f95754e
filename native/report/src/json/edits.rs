//! The parts of `report.json` that are about edits, and about places that are no statements.

use serde::Serialize;
use smartfl_findings::prose::backticked;
use smartfl_findings::{self as findings, Findings, Undoing};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct EditsAndClues<'a> {
    since: Option<&'a str>,
    edit_verdicts: Vec<EditVerdict<'a>>,
    edits: Vec<Edit<'a>>,
    clues: Vec<Clue<'a>>,
    beyond_statements: Option<String>,
}

#[derive(Serialize)]
struct EditVerdict<'a> {
    kind: &'static str,
    text: String,
    edits: &'a [usize],
    tests: Vec<&'a str>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Edit<'a> {
    path: &'a str,
    line: u32,
    end_line: u32,
    undoing: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    diff: &'a str,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Clue<'a> {
    kind: &'static str,
    path: &'a str,
    line: u32,
    code: &'a str,
    text: String,
    after_suspects: usize,
}

impl<'a> EditsAndClues<'a> {
    pub fn of(findings: &'a Findings) -> EditsAndClues<'a> {
        let verdicts = findings.edit_verdicts.iter().map(|verdict| {
            let failures = verdict.failures.iter().filter_map(|&index| findings.failures.get(index));
            EditVerdict {
                kind: verdict.kind.into(),
                text: backticked(&verdict.text),
                edits: &verdict.edits,
                tests: failures.map(|failure| failure.test.as_str()).collect(),
            }
        });
        EditsAndClues {
            since: Some(findings.since.as_str()).filter(|since| !since.is_empty()),
            edit_verdicts: verdicts.collect(),
            edits: findings.edits.iter().map(edit).collect(),
            clues: findings.clues.iter().map(clue).collect(),
            beyond_statements: findings.beyond_statements.as_deref().map(backticked),
        }
    }
}

fn edit(edit: &findings::Edit) -> Edit<'_> {
    let reason = match &edit.undoing {
        Undoing::NotTried(reason) => Some(backticked(reason)),
        Undoing::Mends | Undoing::NoEffect => None,
    };
    let findings::Edit { path, line, end_line, diff, undoing, .. } = edit;
    Edit { path, line: *line, end_line: *end_line, undoing: undoing.into(), reason, diff }
}

fn clue(clue: &findings::Clue) -> Clue<'_> {
    Clue {
        kind: clue.kind.into(),
        path: &clue.path,
        line: clue.line,
        code: &clue.code,
        text: backticked(&clue.text),
        after_suspects: clue.after_suspects,
    }
}
