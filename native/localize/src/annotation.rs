//! What every model's ranking shows besides its scores: changed lines, and the view from each failing test.

use crate::changes::Changes;
use crate::explain::place_of_failure;
use crate::findings::{Findings, index_by_place};
use crate::profile::Profile;
use crate::traces::Traces;

const SUSPECTS_PER_FAILURE: usize = 5;

pub(crate) fn add(findings: &mut Findings, profile: &Profile, traces: &Traces, changes: &Changes) {
    for suspect in &mut findings.suspects {
        suspect.is_changed = changes.touch(&suspect.file, suspect.line);
    }
    let index_of = index_by_place(&findings.suspects);
    for ((_, test), failure) in profile.failing().zip(&mut findings.failures) {
        let places = test.lines.iter().map(|&line| profile.lines.key(line));
        failure.suspects = places.filter_map(|place| index_of.get(&place).copied()).collect();
        failure.suspects.sort_unstable();
        failure.suspects.truncate(SUSPECTS_PER_FAILURE);
        failure.place = place_of_failure(test, traces);
    }
}
