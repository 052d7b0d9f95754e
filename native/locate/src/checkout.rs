//! Joins the stages that read the user's checkout: edits, their undoing, and clues.

use std::time::SystemTime;

use rustc_hash::FxHashSet;
use smartfl_changes::{Changes, TestRun};
use smartfl_clues::{Clues, Failures, RankedLine, Tie};
use smartfl_evidence::{EditPrior, FailingRun, FailureGroup};
use smartfl_findings::{Clue, Edit, EditVerdict, Gap, Suspect};
use smartfl_model::default::Ranking;
use smartfl_mutation::Case;
use smartfl_profile::{LineId, Profile, file_of};
use smartfl_recording::ReadFile;
use smartfl_source::SourceTree;
use smartfl_undo::{Edits, Placing, Pointer};

use crate::options::Options;

pub(crate) struct Checkout<'p> {
    profile: &'p Profile,
    tree: SourceTree,
    changes: Changes,
    pub gaps: Vec<Gap>,
    read: Vec<ReadFile>,
    loaded: FxHashSet<String>,
}

/// What the reports say of it.
#[derive(Default)]
pub(crate) struct Account {
    pub since: String,
    pub edits: Vec<Edit>,
    pub verdicts: Vec<EditVerdict>,
    pub clues: Vec<Clue>,
    pub beyond_statements: Option<String>,
}

impl<'p> Checkout<'p> {
    /// To be called after the reruns, which tell what files the tests read.
    pub fn read(profile: &'p Profile, options: &Options) -> Checkout<'p> {
        let classes = profile.jvms.iter().flat_map(|jvm| jvm.classes.values());
        let loaded = classes.map(|class| file_of(class.source_name(), &class.source_file)).collect();
        let (tree, read) = (SourceTree::new(&options.project), profile.read_files());
        let mut checkout = Checkout { profile, tree, changes: Changes::default(), gaps: Vec::new(), read, loaded };
        if let Some(since) = &options.changes {
            (checkout.changes, checkout.gaps) = checkout.with_run(|run| Changes::read(since, &checkout.tree, run));
        }
        checkout
    }

    fn with_run<T>(&self, work: impl FnOnce(&TestRun) -> T) -> T {
        let read = Vec::from_iter(self.read.iter().map(|file| file.name.clone()));
        let started = self.profile.jvms.iter().filter_map(|jvm| jvm.folder.started()).min();
        let has_loaded = |file: &str| self.loaded.contains(file);
        work(&TestRun { read: &read, has_loaded: &has_loaded, started: started.unwrap_or_else(SystemTime::now) })
    }

    pub fn edits(&self) -> Edits<'_> {
        Edits { changes: &self.changes, tree: &self.tree, profile: self.profile }
    }

    pub fn has_edits(&self) -> bool {
        !self.changes.hunks.is_empty()
    }

    pub fn clues(&self, ranked: &[RankedLine]) -> Clues<'_> {
        let profile = self.profile;
        let is_main_class = |name: &str| {
            let name = name.replace('.', "/");
            profile.jvms.iter().any(|jvm| jvm.classes.get(&name).is_some_and(|class| profile.is_main_code(class)))
        };
        let thrown = profile.failing().map(|(_, test)| &test.thrown[..]).collect();
        Clues::new(&self.tree, &Failures { thrown, read: &self.read, is_main_class: &is_main_class }, ranked)
    }

    pub fn placing(&self, suspects: &[Suspect], ties: &[Tie]) -> Placing {
        let by_place = smartfl_findings::index_by_place(suspects);
        let scored = |line: LineId| Some((line, suspects[*by_place.get(&self.profile.lines.key(line))?].score));
        let ranked = Vec::from_iter(self.profile.lines.all().filter(|_| self.has_edits()).filter_map(scored));
        let pointer =
            |Tie { clue, weight }: &Tie| Pointer { path: clue.path.clone(), line: clue.line, weight: *weight };
        self.with_run(|run| Placing::new(self.edits(), &ranked, &Vec::from_iter(ties.iter().map(pointer)), run))
    }

    pub fn mark(&self, suspects: &mut [Suspect]) {
        for suspect in suspects {
            suspect.is_changed = self.changes.touch(suspect.key(), &self.tree);
        }
    }

    pub fn since(&self) -> String {
        self.changes.since.clone()
    }
}

pub(crate) fn ranked_lines<'r>(ranking: &'r Ranking, groups: &[FailureGroup]) -> Vec<RankedLine<'r>> {
    let line = |(suspect, lead): (&'r Suspect, &Option<smartfl_model::default::Lead>)| RankedLine {
        file: &suspect.file,
        origin: &suspect.origin,
        line: suspect.line,
        score: suspect.score,
        reaches_failure: lead.is_some_and(|it| groups[it.case].runs.iter().any(|run| run.blame.contains_key(&it.line))),
    };
    ranking.suspects.iter().zip(&ranking.leads).map(line).collect()
}

/// Says why no statement explains the failures, if that goes for all of them.
pub(crate) fn unexplained(cases: &[Case], priors: &[EditPrior], clues: &Clues) -> Option<String> {
    if priors.iter().all(|prior| *prior == EditPrior::CauseOutsideStatements) {
        return Some(
            "That edit is to no statement that the failing tests ran, so no line was experimented on.".to_owned(),
        );
    }
    if cases.iter().any(Case::has_passing_mutation) || priors.iter().any(|it| matches!(it, EditPrior::CauseAt(_))) {
        return None;
    }
    let has_no_path =
        |Case { group, .. }: &Case| !group.runs.is_empty() && group.runs.iter().all(FailingRun::has_no_path);
    let reason = if clues.all_lie_outside_code {
        "it arose outside the main code, and names something that is no statement"
    } else if cases.iter().all(has_no_path) {
        "the traces show no path from the main code to it"
    } else {
        return None;
    };
    Some(format!("No statement explains the failure: {reason}."))
}
