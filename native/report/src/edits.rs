//! The user's edits and the verdicts on them, cut down to what a format has room for.

use smartfl_findings::prose::count;
use smartfl_findings::{ChangedLines, Edit, EditVerdict, EditVerdictKind, Findings, TEXT_LEFT_OUT};

const VERDICTS: usize = 4;
const EDITS_PER_VERDICT: usize = 3;
const LINES_OF_CAUSE: usize = 10;
const LINES_OF_OTHER_EDIT: usize = 4;
const NOT_TRIED: &str = "Some edits were not tried.";

/// A verdict, cut down to fit a console or a comment.
pub struct Brief<'a> {
    /// Whether reverting its edits makes a test pass.
    pub is_cause: bool,
    /// With code marked.
    pub text: &'a str,
    pub edits: Vec<(&'a Edit, Diff)>,
    /// What was left out after it, as a sentence.
    pub rest: Option<String>,
}

pub struct Diff {
    /// Printable, each with its sign.
    pub lines: Vec<(char, String)>,
    /// What was left out, such as `3 more lines`.
    pub rest: Option<String>,
}

/// Unless an edit is known to be a cause, they end with the untried edits of which no verdict speaks.
pub fn briefs(findings: &Findings, text_limit: usize) -> Vec<Brief<'_>> {
    let verdicts = &findings.edit_verdicts;
    let shown = verdicts.iter().take(VERDICTS);
    let mut briefs =
        Vec::from_iter(shown.map(|it| brief(it.kind, &it.text, edits_of(it, findings).collect(), text_limit)));
    if verdicts.len() > VERDICTS {
        let more = format!("The report has {}.", count(verdicts.len() - VERDICTS, "more verdict"));
        let last = &mut briefs[VERDICTS - 1];
        last.rest = Some(last.rest.take().map_or(more.clone(), |rest| format!("{rest} {more}")));
    }
    let untried = untried_apart(findings);
    if !untried.is_empty() && !briefs.iter().any(|brief| brief.is_cause) {
        briefs.push(brief(EditVerdictKind::NotTried, NOT_TRIED, untried, text_limit));
    }
    briefs
}

fn brief<'a>(kind: EditVerdictKind, text: &'a str, edits: Vec<&'a Edit>, text_limit: usize) -> Brief<'a> {
    let is_cause = kind == EditVerdictKind::Mends;
    let most_lines = if is_cause { LINES_OF_CAUSE } else { LINES_OF_OTHER_EDIT };
    let shown = edits.iter().take(EDITS_PER_VERDICT).map(|&edit| (edit, Diff::of(edit, most_lines, text_limit)));
    let more = edits.len().saturating_sub(EDITS_PER_VERDICT);
    let rest = (more > 0).then(|| format!("And {}; see the report.", count(more, "more edit")));
    Brief { is_cause, text, edits: shown.collect(), rest }
}

pub fn edits_of<'a>(verdict: &'a EditVerdict, findings: &'a Findings) -> impl Iterator<Item = &'a Edit> {
    verdict.edits.iter().filter_map(|&index| findings.edits.get(index))
}

/// The edits that were not tried, and that belong to no verdict.
pub fn untried_apart(findings: &Findings) -> Vec<&Edit> {
    let is_apart = |index: &usize| !findings.edit_verdicts.iter().any(|verdict| verdict.edits.contains(index));
    let edits = findings.edits.iter().enumerate();
    edits.filter(|(index, edit)| edit.why_not_tried().is_some() && is_apart(index)).map(|(_, edit)| edit).collect()
}

impl Diff {
    /// A long one keeps the start of what was removed and the start of what was added.
    pub fn of(edit: &Edit, most_lines: usize, text_limit: usize) -> Diff {
        if edit.diff.lines().any(|line| line.strip_prefix("\\ ") == Some(TEXT_LEFT_OUT)) {
            return Diff { lines: vec![('\\', TEXT_LEFT_OUT.to_owned())], rest: None };
        }
        let mut changed = ChangedLines::of(&edit.diff);
        let more = (changed.removed.len() + changed.added.len()).saturating_sub(most_lines);
        changed.removed.truncate((most_lines / 2).max(most_lines.saturating_sub(changed.added.len())));
        changed.added.truncate(most_lines - changed.removed.len());
        let mut lines = changed.signed(text_limit);
        // Without this, an edit to a file's last line end would look like none.
        lines.extend(
            edit.diff
                .lines()
                .filter_map(|line| line.strip_prefix("\\ "))
                .filter(|note| note.starts_with("No newline"))
                .map(|note| ('\\', note.to_owned())),
        );
        Diff { lines, rest: (more > 0).then(|| count(more, "more line")) }
    }
}
