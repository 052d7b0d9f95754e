//! The default model. Within a group of failures each signal gives every line a number, and a weighted sum of them is
//! the log of the line's share of the blame.

mod families;
mod merging;
mod signals;
mod weights;

pub use merging::{Lead, Ranking};
pub use signals::SignalTable;

use smartfl_experiment::Case;
use smartfl_profile::{LineId, Profile};

use crate::ranking::LineScores;

pub fn rank(profile: &Profile, cases: &[Case], is_changed: impl Fn(LineId) -> bool) -> Ranking {
    let scores: Vec<LineScores> =
        cases.iter().map(|case| weights::scores(&families::signals(case), &is_changed)).collect();
    merging::merge(profile, cases, &scores)
}

/// What the model weighs, for fitting it.
pub fn signal_table(case: &Case) -> SignalTable {
    families::signals(case).table(case.group.evidence.profile, &families::all())
}
