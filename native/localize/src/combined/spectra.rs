//! Signals from the whole suite's coverage.

use super::signals::Signals;
use crate::ochiai;
use crate::profile::Profile;

pub(super) fn add(signals: &mut Signals, profile: &Profile) {
    let scores = ochiai::scores(profile);
    let highest = scores.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    for line in signals.lines() {
        signals.add("ochiai", line, scores[line.0 as usize] / highest);
        signals.add("log_ochiai", line, (scores[line.0 as usize] / highest + 0.02).ln());
    }
    let share = 1.0 / profile.failing().count() as f64;
    for &line in profile.failing().flat_map(|(_, test)| &test.lines) {
        signals.add("failing_share", line, share);
    }
}
