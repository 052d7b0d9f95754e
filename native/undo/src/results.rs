//! What the recording holds of undoing, for the edits as they are now.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};
use smartfl_changes::Changes;
use smartfl_evidence::EditPrior;
use smartfl_findings::Undoing;
use smartfl_profile::TestId;
use smartfl_recording::{KeptHunk, UndoResult, UndoneTest};

use crate::edited_tests;
use crate::placing::Placing;
use crate::{Edits, HunkSet};

pub struct Results<'a> {
    pub(crate) edits: Edits<'a>,
    /// For every failing test.
    pub(crate) by_test: BTreeMap<TestId, UndoneTest>,
    /// By hunk, those that no JVM could undo.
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

impl<'a> Results<'a> {
    /// Takes why nothing stored is to be used, if that is so.
    pub fn read(edits: Edits<'a>, objection: Option<&str>) -> Results<'a> {
        let Edits { changes, profile, .. } = edits;
        let current = fingerprint(changes);
        let stored = Vec::from_iter(profile.jvms.iter().map(|jvm| jvm.folder.undoings()));
        let is_usable = |jvm: usize| objection.is_none() && stored[jvm].fingerprint == current;
        let titles: FxHashMap<(usize, &str), &UndoneTest> = (0..stored.len())
            .filter(|&jvm| is_usable(jvm))
            .flat_map(|jvm| stored[jvm].tests.iter().map(move |test| ((jvm, test.title.as_str()), test)))
            .filter(|(_, test)| test.hunks.iter().all(|&hunk| hunk < changes.hunks.len()))
            .collect();
        let result = |(id, test): (TestId, &smartfl_profile::Test)| {
            let reason = objection.unwrap_or(if stored[test.jvm].fingerprint.is_empty() || is_usable(test.jvm) {
                "the recording holds no such runs, which are made only straight after its tests are traced"
            } else {
                "the edits have changed since the tests ran"
            });
            let (title, reason) = (UndoneTest::field(&test.title()), reason.to_owned());
            let known = titles.get(&(test.jvm, &title)).map(|&known| known.clone());
            (id, known.unwrap_or(UndoneTest { title, result: UndoResult::NotTried, hunks: Vec::new(), reason }))
        };
        let by_test = profile.failing().map(result).collect();

        let of_each_jvm = Vec::from_iter((0..stored.len()).filter(|&jvm| is_usable(jvm)).map(|jvm| &stored[jvm].kept));
        let kept = |(hunk, file): (usize, usize)| {
            let obstacle = changes.files[file].obstacle.clone();
            let notes = Vec::from_iter(of_each_jvm.iter().map(|kept| kept.iter().find(|it| it.hunk == hunk)));
            let gravest = notes.iter().flatten().max_by_key(|it| it.may_be_cause).map(|&it| it.clone());
            let noted = gravest.filter(|it| it.may_be_cause || notes.iter().all(Option::is_some));
            Some((hunk, noted.or(obstacle.map(|reason| KeptHunk { hunk, may_be_cause: true, reason }))?))
        };
        Results {
            edits,
            by_test,
            kept: changes.hunks.iter().map(|hunk| hunk.file).enumerate().filter_map(kept).collect(),
        }
    }

    pub(crate) fn tried(&self) -> impl Iterator<Item = (TestId, &UndoneTest)> {
        self.by_test.iter().map(|(&id, test)| (id, test)).filter(|(_, test)| test.result != UndoResult::NotTried)
    }

    /// Those that could not be undone, and may be the cause.
    pub(crate) fn open_hunks(&self) -> HunkSet {
        self.kept.values().filter(|kept| kept.may_be_cause).map(|kept| kept.hunk).collect()
    }

    /// An edited test that fails otherwise without the edits may only lack what they add.
    pub(crate) fn clears_edits(&self, id: TestId) -> bool {
        match self.by_test[&id].result {
            UndoResult::FailsAlike => true,
            UndoResult::FailsOtherwise => edited_tests::of(self.edits, &self.edits.profile.tests[id]).is_none(),
            UndoResult::Mended | UndoResult::NotTried => false,
        }
    }

    /// For the failing tests of one cause.
    pub fn prior(&self, failing: &[TestId], placing: &Placing) -> EditPrior {
        let tried = Vec::from_iter(self.tried().filter(|(id, _)| failing.contains(id)));
        let mut hunks = HunkSet::from_iter(tried.iter().flat_map(|(_, test)| &test.hunks).copied());
        let is_mended = !tried.is_empty() && tried.iter().all(|(_, test)| test.result == UndoResult::Mended);
        if tried.is_empty() || tried.iter().any(|&(id, test)| test.hunks.is_empty() && !self.clears_edits(id)) {
            hunks.extend(0..placing.lines.len());
        } else if !is_mended {
            hunks.extend(self.open_hunks());
        }
        let lines = FxHashSet::from_iter(hunks.iter().flat_map(|&hunk| &placing.lines[hunk]).copied());
        match (is_mended, lines.is_empty()) {
            (true, true) => EditPrior::CauseOutsideStatements,
            (true, false) => EditPrior::CauseAt(lines),
            (false, true) => EditPrior::Neutral,
            (false, false) => EditPrior::Edited(lines),
        }
    }

    pub(crate) fn undoing(&self, hunk: usize) -> Undoing {
        match self.kept.get(&hunk) {
            _ if self.tried().any(|(_, test)| test.hunks.contains(&hunk)) => Undoing::Mends,
            Some(kept) => Undoing::NotTried(kept.reason.clone()),
            None if self.tried().next().is_some() => Undoing::NoEffect,
            None => Undoing::NotTried(self.by_test.values().next().map_or_else(String::new, |it| it.reason.clone())),
        }
    }
}
