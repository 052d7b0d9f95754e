//! The default model. Within a group of failures each signal gives every line a number, and a weighted sum of them is
//! the log of the line's share of the blame.

mod families;
mod first_impression;
mod merging;
mod signals;
mod weights;

pub use merging::{Lead, Ranking};
pub use signals::SignalTable;

use smartfl_evidence::ByLine;
use smartfl_experiment::Case;
use smartfl_profile::Profile;

use crate::ranking::LineScores;

pub fn rank(profile: &Profile, cases: &[Case]) -> Ranking {
    let scores: Vec<LineScores> =
        cases.iter().map(|case| weights::scores(&families::signals(case), &case.group.favour)).collect();
    merging::merge(profile, cases, &scores)
}

/// How suspicious each line is before any experiment.
pub fn first_impression(case: &Case) -> ByLine {
    first_impression::sums(&families::signals(case), |line| case.group.favour.is_edited(line))
}

/// What the model weighs, for fitting it.
pub fn signal_table(case: &Case) -> SignalTable {
    families::signals(case).table(case.group.evidence.profile, &families::all())
}
