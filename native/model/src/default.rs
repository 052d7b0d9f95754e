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
        let wanted =
            Vec::from_iter(weights::weighted_signals().chain(first_impression::signals()).chain(families::INPUTS));
        Ranker { profile, groups, signals: groups.iter().map(|group| families::of_evidence(group, &wanted)).collect() }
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

/// Returns every signal, for fitting the model. Ranking computes only those that have a weight.
pub fn signal_table(case: &Case) -> SignalTable {
    let all = families::all();
    let mut signals = families::of_evidence(case.group, &Vec::from_iter(all.iter().map(|&(_, name)| name)));
    families::add_experiments(&mut signals, case);
    signals.table(case.group.evidence.profile, &all)
}
