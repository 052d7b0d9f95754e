//! What the recording holds of reverting, for the edits as they are now.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use smartfl_changes::Changes;
use smartfl_evidence::EditPrior;
use smartfl_findings::Undoing;
use smartfl_profile::{Test, TestId};
use smartfl_recording::{KeptHunk, RevertResult, StoredRevert};

use crate::edited_tests;
use crate::suspicion::HunkSuspicion;
use crate::{Edits, HunkSet};

pub struct Results<'a> {
    pub(crate) edits: Edits<'a>,
    /// It has every failing test.
    pub(crate) by_test: BTreeMap<TestId, StoredRevert>,
    /// By hunk, those that no JVM could revert.
    pub(crate) kept: BTreeMap<usize, KeptHunk>,
}

/// FNV-1a, which is the same on every machine and in every release.
pub(crate) fn fingerprint(changes: &Changes) -> String {
    let texts = changes.hunks.iter().flat_map(|hunk| {
        let file = &changes.files[hunk.file];
        [file.latest().name.clone(), hunk.diff(file)]
    });
    let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!("{:016x}", texts.flat_map(String::into_bytes).fold(0xcbf2_9ce4_8422_2325, mix))
}

/// Why the recording's results are not used.
#[derive(Clone, Copy)]
pub enum NotUsed {
    NoExperiments,
    OtherModel,
    NoneStored,
    EditsChanged,
    SavedLater,
}

impl NotUsed {
    /// Stored results give their reasons as clauses too.
    fn result_for(self, test: &Test) -> StoredRevert {
        let reason = match self {
            NotUsed::NoExperiments => "the experiments option is 0",
            NotUsed::OtherModel => "only the default model undoes edits",
            NotUsed::NoneStored => {
                "the recording holds no such runs, which are made only straight after its tests are traced"
            }
            NotUsed::EditsChanged => "the edits have changed since the tests ran",
            NotUsed::SavedLater => "an edited file has been saved since the tests ran",
        };
        StoredRevert {
            title: test.title(),
            result: RevertResult::NotTried,
            hunks: Vec::new(),
            reason: reason.to_owned(),
        }
    }
}

/// The fingerprint is of diffs that are masked and cut short, since a hash of the rest would let a reader of the
/// recording test guesses at a secret. For the rest, only a file's time can show a change.
fn may_have_changed_unseen(Edits { changes, tree, .. }: Edits) -> bool {
    changes.hunks.iter().any(|hunk| {
        let file = &changes.files[hunk.file];
        let diff = hunk.diff(file);
        (diff.contains("***") || diff.contains("\n\\ ")) && tree.was_saved_later(&file.path)
    })
}

/// A hunk stayed in place if one JVM says that it may be the cause, or if all say that it stayed.
fn kept_hunks(changes: &Changes, by_jvm: &[&[KeptHunk]]) -> BTreeMap<usize, KeptHunk> {
    let mut kept = BTreeMap::new();
    for (index, hunk) in changes.hunks.iter().enumerate() {
        let stored = Vec::from_iter(by_jvm.iter().filter_map(|kept| kept.iter().find(|it| it.hunk == index)));
        if let Some(&gravest) = stored.iter().max_by_key(|it| it.may_be_cause)
            && (gravest.may_be_cause || stored.len() == by_jvm.len())
        {
            kept.insert(index, gravest.clone());
        } else if let Some(reason) = &changes.files[hunk.file].obstacle {
            kept.insert(index, KeptHunk { hunk: index, may_be_cause: true, reason: reason.clone() });
        }
    }
    kept
}

impl<'a> Results<'a> {
    pub fn untried(edits: Edits<'a>, why: NotUsed) -> Results<'a> {
        let by_test = edits.profile.failing().map(|(id, test)| (id, why.result_for(test))).collect();
        Results { edits, by_test, kept: kept_hunks(edits.changes, &[]) }
    }

    pub fn read(edits: Edits<'a>) -> Results<'a> {
        let Edits { changes, profile, .. } = edits;
        if may_have_changed_unseen(edits) {
            return Results::untried(edits, NotUsed::SavedLater);
        }
        let current = fingerprint(changes);
        let stored = Vec::from_iter(profile.jvms.iter().map(|jvm| jvm.folder.reverts()));
        let mut by_test = BTreeMap::new();
        for (id, test) in profile.failing() {
            let (own, title) = (&stored[test.jvm], StoredRevert::field(&test.title()));
            let result = if own.fingerprint.is_empty() || own.fingerprint == current {
                let is_it =
                    |it: &&StoredRevert| it.title == title && it.hunks.iter().all(|&hunk| hunk < changes.hunks.len());
                own.tests.iter().rfind(is_it).cloned().unwrap_or_else(|| NotUsed::NoneStored.result_for(test))
            } else {
                NotUsed::EditsChanged.result_for(test)
            };
            by_test.insert(id, result);
        }
        let usable = Vec::from_iter(stored.iter().filter(|it| it.fingerprint == current).map(|it| &it.kept[..]));
        Results { edits, by_test, kept: kept_hunks(changes, &usable) }
    }

    pub(crate) fn tried(&self) -> impl Iterator<Item = (TestId, &StoredRevert)> {
        self.by_test.iter().map(|(&id, test)| (id, test)).filter(|(_, test)| test.result != RevertResult::NotTried)
    }

    /// The hunks that could not be reverted, and may be the cause.
    pub(crate) fn open_hunks(&self) -> HunkSet {
        self.kept.values().filter(|kept| kept.may_be_cause).map(|kept| kept.hunk).collect()
    }

    /// An edited test that fails otherwise without the edits may only lack what they add.
    pub(crate) fn clears_edits(&self, id: TestId) -> bool {
        match self.by_test[&id].result {
            RevertResult::FailsAlike => true,
            RevertResult::FailsOtherwise => edited_tests::of(self.edits, &self.edits.profile.tests[id]).is_none(),
            RevertResult::Passes | RevertResult::NotTried => false,
        }
    }

    /// What the edits say of where the fault of these failing tests is.
    pub fn prior(&self, failing: &[TestId], suspicion: &HunkSuspicion) -> EditPrior {
        let tried = Vec::from_iter(self.tried().filter(|(id, _)| failing.contains(id)));
        let mut hunks = HunkSet::from_iter(tried.iter().flat_map(|(_, test)| &test.hunks).copied());
        let all_pass = !tried.is_empty() && tried.iter().all(|(_, test)| test.result == RevertResult::Passes);
        if tried.is_empty() || tried.iter().any(|&(id, test)| test.hunks.is_empty() && !self.clears_edits(id)) {
            hunks.extend(0..suspicion.lines.len());
        } else if !all_pass {
            hunks.extend(self.open_hunks());
        }
        let lines = FxHashSet::from_iter(hunks.iter().flat_map(|&hunk| &suspicion.lines[hunk]).copied());
        match (all_pass, lines.is_empty()) {
            (true, true) => EditPrior::CauseOutsideStatements,
            (true, false) => EditPrior::CauseAt(lines),
            (false, true) => EditPrior::Neutral,
            (false, false) => EditPrior::Edited(lines),
        }
    }

    pub(crate) fn undoing(&self, hunk: usize) -> Undoing {
        if self.tried().any(|(_, test)| test.hunks.contains(&hunk)) {
            Undoing::Mends
        } else if let Some(kept) = self.kept.get(&hunk) {
            Undoing::NotTried(kept.reason.clone())
        } else if self.tried().next().is_some() {
            Undoing::NoEffect
        } else {
            Undoing::NotTried(self.by_test.values().next().map_or_else(String::new, |test| test.reason.clone()))
        }
    }
}
