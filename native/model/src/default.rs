//! The default model. Within a group of failures each signal gives every line a number, and a weighted sum of them is
//! the log of the line's share of the blame.

mod families;
mod first_impression;
mod merging;
mod signals;
mod weights;

pub use merging::{Lead, Ranking};
pub use signals::SignalTable;

use smartfl_evidence::{ByLine, EditPrior, FailureGroup};
use smartfl_mutation::Case;
use smartfl_profile::Profile;

use crate::ranking::LineScores;
use signals::Signals;

/// Computes the signals of each group once, and ranks by them as often as asked. Priors and cases go by group.
pub struct Ranker<'a> {
    profile: &'a Profile,
    groups: &'a [FailureGroup<'a>],
    signals: Vec<Signals>,
}

impl<'a> Ranker<'a> {
    pub fn new(profile: &'a Profile, groups: &'a [FailureGroup<'a>]) -> Ranker<'a> {
        Ranker { profile, groups, signals: groups.iter().map(families::of_evidence).collect() }
    }

    /// For each group, how suspicious each line is before any experiment.
    pub fn first_impressions(&self, priors: &[EditPrior]) -> Vec<ByLine> {
        self.signals.iter().zip(priors).map(|(signals, prior)| first_impression::sums(signals, prior)).collect()
    }

    pub fn with_experiments(mut self, cases: &[Case]) -> Ranker<'a> {
        for (signals, case) in self.signals.iter_mut().zip(cases) {
            families::add_experiments(signals, case);
        }
        self
    }

    pub fn rank(&self, priors: &[EditPrior]) -> Ranking {
        self.merge(self.signals.iter().zip(priors).map(|(signals, prior)| weights::scores(signals, prior)).collect())
    }

    /// Ranks for failures that no statement explains, so that all lines together get only a small share of the blame.
    pub fn rank_unexplained(&self) -> Ranking {
        self.merge(self.signals.iter().map(weights::unexplained_scores).collect())
    }

    fn merge(&self, scores: Vec<LineScores>) -> Ranking {
        merging::merge(self.profile, self.groups, &scores)
    }
}

/// What the model weighs, for fitting it.
pub fn signal_table(case: &Case) -> SignalTable {
    let mut signals = families::of_evidence(case.group);
    families::add_experiments(&mut signals, case);
    signals.table(case.group.evidence.profile, &families::all())
}
