//! Edits and clues as the page's scripts read them.

use serde::Serialize;
use smartfl_findings::{self as findings, EditVerdictKind, Findings, text};

use super::budget::Budget;
use super::data::{name, prose};
use crate::edits::{self, Diff};
use crate::prose::Prose;

const DIFF_LINES: usize = 40;
const DIFF_TEXT_LIMIT: usize = 300;
const EDITS_PER_VERDICT: usize = 50;
const LIST_BYTES: usize = 150_000;
const CLUE_BYTES: usize = 50_000;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct EditsAndClues {
    since: String,
    verdicts: Vec<Verdict>,
    edits: Vec<Edit>,
    edit_total: usize,
    clues: Vec<Clue>,
    /// What stands before the first clue, if that is the verdict.
    clue_introduction: Option<Prose>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Verdict {
    kind: EditVerdictKind,
    text: Prose,
    edits: Vec<Edit>,
    edit_total: usize,
}

#[derive(Serialize)]
struct Edit {
    path: String,
    number: u32,
    range: String,
    undoing: &'static str,
    reason: Option<Prose>,
    lines: Vec<(char, String)>,
    rest: Option<String>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Clue {
    kind: &'static str,
    path: String,
    number: u32,
    code: String,
    text: Prose,
    after_suspects: usize,
}

impl EditsAndClues {
    pub fn of(findings: &Findings) -> EditsAndClues {
        // The verdicts share a budget evenly, so that the diffs of one do not crowd out the words of the next.
        let share = LIST_BYTES / 2 / findings.edit_verdicts.len().max(1);
        let verdicts = findings.edit_verdicts.iter().map(|verdict| Verdict {
            kind: verdict.kind,
            text: prose(&verdict.text),
            edits: Budget::new(share).fill(edits::edits_of(verdict, findings).take(EDITS_PER_VERDICT).map(edit)),
            edit_total: edits::edits_of(verdict, findings).count(),
        });
        let on_clue = findings.verdicts.iter().find(|verdict| verdict.clue.is_some());
        EditsAndClues {
            since: name(findings.since.as_deref().unwrap_or_default()),
            verdicts: Budget::new(LIST_BYTES).fill(verdicts),
            edits: Budget::new(LIST_BYTES).fill(findings.edits.iter().map(edit)),
            edit_total: findings.edits.len(),
            clues: Budget::new(CLUE_BYTES).fill(findings.clues.iter().map(clue)),
            clue_introduction: on_clue.and_then(|verdict| verdict.sentences().last()).map(prose),
        }
    }
}

fn edit(edit: &findings::Edit) -> Edit {
    let Diff { lines, rest } = Diff::of(edit, DIFF_LINES, DIFF_TEXT_LIMIT);
    Edit {
        path: path(&edit.path),
        number: edit.line,
        range: edit.line_range(),
        undoing: (&edit.undoing).into(),
        reason: edit.why_not_tried().map(prose),
        lines,
        rest,
    }
}

fn clue(clue: &findings::Clue) -> Clue {
    Clue {
        kind: clue.kind.into(),
        path: path(&clue.path),
        number: clue.line,
        code: name(&clue.code),
        text: prose(&clue.text),
        after_suspects: clue.after_suspects,
    }
}

pub fn path(path: &str) -> String {
    text::one_line(path, 1200)
}
