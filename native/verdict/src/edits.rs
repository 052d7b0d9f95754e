//! Says what the user's edits have to do with the failures.

use std::collections::BTreeMap;

use smartfl_findings::facts::{FileChange, RevertedEdit, RevertedTest, Reverts, TestEdit, WithoutEdits};
use smartfl_findings::names::file_name;
use smartfl_findings::prose::{capitalised, code, count, plain, some_of};
use smartfl_findings::{Clue, ClueKind, Edit, EditVerdict, EditVerdictKind, FailedTest, Verdict, VerdictKind};

use crate::causes::worded;

/// Of the edits that were not tried, so many are shown with a verdict.
const SHOWN_EDITS: usize = 3;

/// The verdicts that blame edits, and all that there is to say of edits, which starts with the same.
pub(crate) fn verdicts(reverts: &Reverts) -> (Vec<Verdict>, Vec<EditVerdict>) {
    let blamed = blamed_edits(reverts);
    let retold = blamed.iter().map(|verdict| EditVerdict {
        kind: EditVerdictKind::Mends,
        text: verdict.paragraph(),
        edits: verdict.edits.clone(),
        tests: verdict.tests.clone(),
    });
    let is_any_tried = reverts.tests.iter().any(|test| test.result != WithoutEdits::NotTried);
    let unhelped = if is_any_tried { still_failing(reverts) } else { none_tried(reverts) };
    let all = retold.chain(unhelped).chain(edited_tests(reverts)).collect();
    (blamed, all)
}

/// One for each set of edits whose reverting makes some tests pass.
fn blamed_edits(reverts: &Reverts) -> Vec<Verdict> {
    let mut tests_by_edits: BTreeMap<_, Vec<FailedTest>> = BTreeMap::new();
    for RevertedTest { test, result, .. } in &reverts.tests {
        if let WithoutEdits::Passes { edits, search_cut } = result {
            tests_by_edits.entry((edits, search_cut)).or_default().push(test.clone());
        }
    }
    let mut verdicts = Vec::new();
    for ((edits, search_cut), tests) in tests_by_edits {
        let text = format!("Undoing {} mends {}.", name_edits(edits, reverts), name_tests(&tests, reverts));
        let fewer = search_cut.as_deref().map(|reason| format!("Fewer may do, but {}.", plain(reason)));
        let first = edits.first().map(|&index| &reverts.edits[index].edit);
        verdicts.push(Verdict {
            kind: VerdictKind::Edit,
            is_proved: true,
            path: first.map(|edit| edit.path.clone()),
            line: first.map(|edit| edit.line),
            edits: edits.clone(),
            ..worded([text].into_iter().chain(fewer), tests)
        });
    }
    let untried = reverts.tests.iter().filter(|test| test.result == WithoutEdits::NotTried).count();
    if let Some(last) = verdicts.last_mut()
        && untried > 0
    {
        last.details.push(format!("It was not tried on {}.", count(untried, "other failing test")));
    }
    verdicts
}

/// Gives the reason of the most suspect edit, unless not even that one can be the cause.
fn none_tried(reverts: &Reverts) -> Option<EditVerdict> {
    let first = reverts.edits.first()?;
    if first.obstacle.as_ref().is_some_and(|obstacle| !obstacle.may_be_cause) {
        return None;
    }
    let reason = first.edit.why_not_tried()?;
    let mut edits = indexes_of(reverts, |other| other.edit.why_not_tried() == Some(reason));
    let text = format!("Undoing {} was not tried: {}.", name_edits(&edits, reverts), plain(reason));
    edits.truncate(SHOWN_EDITS);
    Some(EditVerdict { kind: EditVerdictKind::NotTried, text, edits, tests: tests_of(&reverts.tests) })
}

/// Speaks of the tests that failed whatever was reverted.
fn still_failing(reverts: &Reverts) -> Option<EditVerdict> {
    let has_failed =
        |test: &&RevertedTest| matches!(test.result, WithoutEdits::FailsAlike | WithoutEdits::FailsOtherwise);
    let failing = Vec::from_iter(reverts.tests.iter().filter(has_failed));
    if failing.is_empty() {
        return None;
    }
    let tests = tests_of(failing.iter().copied());
    let names = name_tests(&tests, reverts);
    let reverted = reverts.edits.iter().filter(|edit| edit.obstacle.is_none()).count();
    let mut open = indexes_of(reverts, |edit| edit.obstacle.as_ref().is_some_and(|obstacle| obstacle.may_be_cause));
    open.truncate(SHOWN_EDITS);

    if open.is_empty() && !reverts.is_partial {
        let verb = if tests.len() == 1 { "fails" } else { "fail" };
        let which = if reverted == reverts.edits.len() { "your edits" } else { "your other edits" };
        let is_alike = failing.iter().all(|test| test.result == WithoutEdits::FailsAlike);
        let how = if is_alike { "" } else { ", though in another way" };
        let is_cleared = failing.iter().all(|test| test.clears_edits);
        let upshot = if is_cleared { " The edited lines are suspected no more than others." } else { "" };
        let text = format!("{} {verb} without {which} too{how}.{upshot}", capitalised(&names));
        return Some(EditVerdict { kind: EditVerdictKind::FailsWithoutEdits, text, edits: Vec::new(), tests });
    }
    let rest = match open.first().and_then(|&index| reverts.edits[index].obstacle.as_ref()) {
        Some(obstacle) => {
            format!("Undoing {} was not tried: {}", name_edits(&open[..1], reverts), plain(&obstacle.reason))
        }
        None => "Not all edits are known".to_owned(),
    };
    let text = format!("Undoing {} leaves {names} failing. {rest}.", count(reverted, "edit"));
    Some(EditVerdict { kind: EditVerdictKind::NotTried, text, edits: open, tests })
}

fn edited_tests(reverts: &Reverts) -> Vec<EditVerdict> {
    let (mut added, mut changed, mut edits) = (Vec::new(), Vec::new(), Vec::new());
    for RevertedTest { test, edited, .. } in &reverts.tests {
        match edited {
            Some(TestEdit::Added) => added.push(test.clone()),
            Some(TestEdit::Changed(own)) => {
                changed.push(test.clone());
                edits.extend(own);
            }
            None => {}
        }
    }
    edits.sort_unstable();
    edits.dedup();
    let mut verdicts = Vec::new();
    for (verb, tests, edits) in [("added", added, Vec::new()), ("changed", changed, edits)] {
        if !tests.is_empty() {
            let names = some_of(tests.iter().map(|test| plain(test.short_title())));
            let text = format!("You have just {verb} {names}, so the test may be what is wrong.");
            verdicts.push(EditVerdict { kind: EditVerdictKind::TestEdited, text, edits, tests });
        }
    }
    verdicts
}

/// A clue must not show a line of a resource whose edit does not show it.
pub(crate) fn clues_without_edited_text(mut clues: Vec<Clue>, reverts: &Reverts) -> Vec<Clue> {
    for clue in clues.iter_mut().filter(|clue| clue.kind == ClueKind::Resource) {
        let has_it = |edit: &Edit| edit.path == clue.path && (edit.line..=edit.end_line).contains(&clue.line);
        if reverts.edits.iter().any(|reverted| has_it(&reverted.edit)) {
            clue.code.clear();
        }
    }
    clues
}

fn indexes_of(reverts: &Reverts, is_wanted: impl Fn(&RevertedEdit) -> bool) -> Vec<usize> {
    (0..reverts.edits.len()).filter(|&index| is_wanted(&reverts.edits[index])).collect()
}

fn tests_of<'a>(reverted: impl IntoIterator<Item = &'a RevertedTest>) -> Vec<FailedTest> {
    reverted.into_iter().map(|reverted| reverted.test.clone()).collect()
}

/// Such as "your edit to Breaks.java:4-5".
fn name_edits(indexes: &[usize], reverts: &Reverts) -> String {
    let places = indexes.iter().map(|&index| {
        let RevertedEdit { edit, file, .. } = &reverts.edits[index];
        let name = plain(file_name(&edit.path));
        match file {
            FileChange::Deleted => format!("{name} (deleted)"),
            FileChange::Added => format!("{name} (new)"),
            FileChange::Modified => format!("{name}:{}", edit.line_range()),
        }
    });
    format!("your edit{} to {}", if indexes.len() == 1 { "" } else { "s" }, some_of(places))
}

fn name_tests(tests: &[FailedTest], reverts: &Reverts) -> String {
    match (tests.len(), reverts.tests.len()) {
        (1, 1) => "the test".to_owned(),
        (2, 2) => "both tests".to_owned(),
        (some, all) if some == all => format!("all {all} tests"),
        _ => some_of(tests.iter().map(|test| code(test.short_title()))),
    }
}
