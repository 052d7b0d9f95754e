//! The edits and what came of reverting them, as facts for the verdict.

use smartfl_findings::facts::{FileChange, Obstacle, RevertedEdit, RevertedTest, Reverts, TestEdit, WithoutEdits};
use smartfl_findings::{Edit, Undoing};
use smartfl_profile::TestId;
use smartfl_recording::RevertResult;

use crate::edited_tests;
use crate::results::Results;
use crate::suspicion::HunkSuspicion;

impl Results<'_> {
    pub fn facts(&self, suspicion: &HunkSuspicion) -> Reverts {
        let changes = self.edits.changes;
        let since = (!changes.since.is_empty()).then(|| changes.since.clone());
        if changes.hunks.is_empty() {
            return Reverts { since, ..Reverts::default() };
        }
        let mut edits = Vec::from_iter((0..changes.hunks.len()).map(|hunk| (hunk, self.edit(hunk))));
        edits.sort_by(|&(a, _), &(b, _)| suspicion.scores[b].total_cmp(&suspicion.scores[a]));
        edits.sort_by_key(|(_, RevertedEdit { edit, obstacle, .. })| {
            let is_cleared = edit.undoing == Undoing::NoEffect || obstacle.as_ref().is_some_and(|it| !it.may_be_cause);
            (edit.undoing != Undoing::Mends, is_cleared)
        });
        let (order, edits): (Vec<usize>, _) = edits.into_iter().unzip();
        let tests = self.by_test.keys().map(|&id| self.test(id, &order)).collect();
        Reverts { since, is_partial: changes.is_partial, edits, tests }
    }

    fn edit(&self, index: usize) -> RevertedEdit {
        let hunk = &self.edits.changes.hunks[index];
        let (file, undoing) = (&self.edits.changes.files[hunk.file], self.undoing(index));
        let (line, end_line) = hunk.place().into_inner();
        let diff = hunk.shown_diff(file, undoing == Undoing::Mends, &self.edits.tree.secrets);
        RevertedEdit {
            edit: Edit { path: file.path.clone(), line, end_line, undoing, diff },
            file: match (&file.old, &file.new) {
                (_, None) => FileChange::Deleted,
                (None, _) => FileChange::Added,
                _ => FileChange::Modified,
            },
            lines: if hunk.new.is_empty() { hunk.lines() } else { hunk.place() },
            obstacle: self
                .kept
                .get(&index)
                .map(|it| Obstacle { reason: it.reason.clone(), may_be_cause: it.may_be_cause }),
        }
    }

    /// Takes the hunks in the order of the edits.
    fn test(&self, id: TestId, order: &[usize]) -> RevertedTest {
        let (profile, stored) = (self.edits.profile, &self.by_test[&id]);
        let edits_of = |hunks: &[usize]| (0..order.len()).filter(|&edit| hunks.contains(&order[edit])).collect();
        RevertedTest {
            test: profile.failed_test(id),
            result: match stored.result {
                RevertResult::Passes => WithoutEdits::Passes {
                    edits: edits_of(&stored.hunks),
                    search_cut: (!stored.reason.is_empty()).then(|| stored.reason.clone()),
                },
                RevertResult::FailsAlike => WithoutEdits::FailsAlike,
                RevertResult::FailsOtherwise => WithoutEdits::FailsOtherwise,
                RevertResult::NotTried => WithoutEdits::NotTried,
            },
            clears_edits: self.clears_edits(id),
            edited: edited_tests::of(self.edits, &profile.tests[id]).map(|(edit, _, hunks)| match edit {
                edited_tests::TestEdit::New => TestEdit::Added,
                edited_tests::TestEdit::Changed => TestEdit::Changed(edits_of(&hunks)),
            }),
        }
    }
}
