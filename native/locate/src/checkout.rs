//! Joins the stages that read the user's checkout: edits, their reverting, and clues.

use std::time::SystemTime;

use rustc_hash::FxHashSet;
use smartfl_changes::{Changes, TestRun};
use smartfl_clues::{Clues, Failures, RankedLine};
use smartfl_evidence::{EditPrior, FailingRun, FailureGroup, Traces};
use smartfl_findings::facts::{NoStatement, Reverts, WeightedClue, WithoutEdits};
use smartfl_findings::{Clue, Failure, Gap, Place, Suspect, index_by_place};
use smartfl_model::default::{Ranker, Ranking};
use smartfl_mutation::Case;
use smartfl_profile::{Profile, ascending, file_of};
use smartfl_recording::ReadFile;
use smartfl_rerun::Runner;
use smartfl_revert::{Edits, HunkSuspicion, NotUsed, Results};
use smartfl_source::{SourceTree, TestedCode};

use crate::options::Options;

pub(crate) struct Checkout<'p> {
    pub profile: &'p Profile,
    pub tree: SourceTree,
    pub gaps: Vec<Gap>,
    changes: Changes,
    read: Vec<ReadFile>,
    loaded: FxHashSet<String>,
}

/// The final ranking, with the edits and clues in its light.
pub(crate) struct Weighed {
    pub ranking: Ranking,
    pub reverts: Reverts,
    pub clues: Vec<Clue>,
    pub no_statement: Option<NoStatement>,
}

impl<'p> Checkout<'p> {
    /// It must be called after the reruns, which tell what files the tests read.
    pub fn read(profile: &'p Profile, failures: &[Failure], options: &Options) -> Checkout<'p> {
        let lines_run = ascending(profile.failing().flat_map(|(_, test)| &test.lines).collect());
        let places = lines_run.into_iter().map(|&line| profile.lines.place(line));
        let failed_at = failures.iter().filter_map(|failure| failure.place.clone());
        let tree =
            SourceTree::of_tested(&options.project, TestedCode::new(places.chain(failed_at), starts(profile).max()));

        let classes = profile.jvms.iter().flat_map(|jvm| jvm.classes.values());
        let loaded = classes.map(|class| file_of(class.source_name(), &class.source_file)).collect();
        let read = profile.read_files();
        let mut checkout = Checkout { profile, tree, changes: Changes::default(), gaps: Vec::new(), read, loaded };
        if let Some(since) = &options.changes {
            (checkout.changes, checkout.gaps) = checkout.with_run(|run| Changes::read(since, &checkout.tree, run));
        }
        checkout
    }

    pub fn has_edited(&self, place: &Place) -> bool {
        self.changes.has_edit_at(place, &self.tree)
    }

    /// Also returns what the edits say of each group. The search follows a ranking that knows neither edits nor
    /// experiments.
    pub fn revert_edits(
        &self,
        groups: &[FailureGroup],
        ranker: &Ranker,
        traces: &Traces,
        options: &Options,
        runner: &mut Runner,
    ) -> (Results<'_>, Vec<EditPrior>) {
        let neutral = vec![EditPrior::Neutral; groups.len()];
        if self.changes.hunks.is_empty() {
            return (Results::read(self.edits()), neutral);
        }
        let ranking = ranker.rank(&neutral);
        let ranked = ranked_lines(&ranking, groups.iter().collect());
        let suspicion = self.suspicion(&ranking.suspects, &self.clues(&ranked).weighted_clues(&ranked));
        let results = if options.experiments == 0 {
            Results::untried(self.edits(), NotUsed::NoExperiments)
        } else {
            smartfl_revert::revert_edits(self.edits(), traces, &suspicion, runner);
            Results::read(self.edits())
        };
        let priors = groups.iter().map(|group| results.prior(&group.failing, &suspicion)).collect();
        (results, priors)
    }

    pub fn untried_edits(&self, suspects: &[Suspect], why: NotUsed) -> Reverts {
        Results::untried(self.edits(), why).facts(&self.suspicion(suspects, &[]))
    }

    /// Ranks the lines, and ranks them again if the clues then show that no statement is at fault.
    pub fn weigh(&self, ranker: &Ranker, cases: &[Case], priors: &[EditPrior], reverted: &Results) -> Weighed {
        let groups = Vec::from_iter(cases.iter().map(|case| case.group));
        let mut ranking = ranker.rank(priors);
        let clues = self.clues(&ranked_lines(&ranking, groups.clone()));
        let no_statement = no_statement(cases, priors, &clues);
        if no_statement.is_some() {
            ranking = ranker.rank_unexplained();
        }
        let weighted_clues = clues.weighted_clues(&ranked_lines(&ranking, groups));
        let reverts = reverted.facts(&self.suspicion(&ranking.suspects, &weighted_clues));
        let is_cause_known = reverts.tests.iter().any(|test| matches!(test.result, WithoutEdits::Passes { .. }));
        let clues = if is_cause_known { Vec::new() } else { smartfl_clues::leading(&weighted_clues) };
        Weighed { ranking, reverts, clues, no_statement }
    }

    fn with_run<T>(&self, work: impl FnOnce(&TestRun) -> T) -> T {
        let read = Vec::from_iter(self.read.iter().map(|file| file.name.clone()));
        let started = starts(self.profile).min().unwrap_or_else(SystemTime::now);
        work(&TestRun { read: &read, has_loaded: &|file| self.loaded.contains(file), started })
    }

    fn edits(&self) -> Edits<'_> {
        Edits { changes: &self.changes, tree: &self.tree, profile: self.profile }
    }

    fn clues(&self, ranked: &[RankedLine]) -> Clues<'_> {
        let profile = self.profile;
        let is_main_class = |name: &str| {
            let name = name.replace('.', "/");
            profile.jvms.iter().any(|jvm| jvm.classes.get(&name).is_some_and(|class| profile.is_main_code(class)))
        };
        let thrown = profile.failing().map(|(_, test)| &test.thrown[..]).collect();
        Clues::new(&self.tree, &Failures { thrown, read: &self.read, is_main_class: &is_main_class }, ranked)
    }

    fn suspicion(&self, suspects: &[Suspect], weighted_clues: &[WeightedClue]) -> HunkSuspicion {
        let mut scores = Vec::new();
        if !self.changes.hunks.is_empty() {
            let (lines, index_of) = (&self.profile.lines, index_by_place(suspects));
            scores
                .extend(lines.all().filter_map(|line| Some((line, suspects[*index_of.get(&lines.key(line))?].score))));
        }
        self.with_run(|run| HunkSuspicion::new(self.edits(), &scores, weighted_clues, run))
    }
}

/// When each JVM started.
pub(crate) fn starts(profile: &Profile) -> impl Iterator<Item = SystemTime> {
    profile.jvms.iter().filter_map(|jvm| jvm.folder.started())
}

fn ranked_lines<'r>(ranking: &'r Ranking, groups: Vec<&FailureGroup>) -> Vec<RankedLine<'r>> {
    let lines = ranking.suspects.iter().zip(&ranking.leads).map(|(Suspect { place, score, .. }, lead)| RankedLine {
        place,
        score: *score,
        reaches_failure: lead.is_some_and(|it| groups[it.case].runs.iter().any(|run| run.blame.contains_key(&it.line))),
    });
    lines.collect()
}

/// Why no statement explains the failures, if that goes for all of them.
fn no_statement(cases: &[Case], priors: &[EditPrior], clues: &Clues) -> Option<NoStatement> {
    let has_no_path = |case: &Case| !case.group.runs.is_empty() && case.group.runs.iter().all(FailingRun::has_no_path);
    if priors.iter().all(|prior| *prior == EditPrior::CauseOutsideStatements) {
        Some(NoStatement::EditElsewhere)
    } else if cases.iter().any(Case::has_passing_mutation)
        || priors.iter().any(|it| matches!(it, EditPrior::CauseAt(_)))
    {
        None
    } else if clues.all_lie_outside_code {
        Some(NoStatement::NamedElsewhere)
    } else {
        cases.iter().all(has_no_path).then_some(NoStatement::NoPath)
    }
}
