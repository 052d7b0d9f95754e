//! The Ochiai formula over the whole suite's line coverage.

use smartfl_recording::Outcome;

use crate::profile::Profile;

/// Each line's score, by its id.
pub(crate) fn scores(profile: &Profile) -> Vec<f64> {
    let mut failed = vec![0.0; profile.lines.len()];
    let mut all = vec![0.0; profile.lines.len()];
    for test in profile.tests.iter().filter(|test| test.outcome != Outcome::Skipped) {
        for line in &test.lines {
            failed[line.0 as usize] += f64::from(test.failed());
            all[line.0 as usize] += 1.0;
        }
    }
    let failures = profile.failing().count() as f64;
    // One division of whole numbers, so that equal ratios tie exactly.
    let score =
        |(failed, all): (f64, f64)| if failed > 0.0 { (failed * failed / (failures * all)).sqrt() } else { 0.0 };
    failed.into_iter().zip(all).map(score).collect()
}
