//! Puts the lines in their final order: by the model's score, then by Ochiai, then by file and line.
//! Lines that the model does not reach follow those that it does, and generated lines come last.

use rustc_hash::FxHashMap;

use crate::findings::Suspect;
use crate::lines::LineId;
use crate::ochiai;
use crate::profile::{Profile, ascending};

/// The log-odds that each line is faulty; minus infinity for one that ran outside the slice.
pub(crate) type LineScores = FxHashMap<LineId, f64>;

/// Without a model's scores, the ranking is Ochiai's.
pub(crate) fn rank(profile: &Profile, model: Option<&LineScores>) -> Vec<Suspect> {
    let ochiai = ochiai::scores(profile);
    let covered = profile.failing().flat_map(|(_, test)| test.lines.iter().chain(&test.set_up_lines));
    let mut lines = ascending(covered.chain(model.into_iter().flat_map(|scores| scores.keys())).copied().collect());

    let is_generated = |line: LineId| profile.lines.get(line).is_generated;
    let log_odds = |line: LineId| model.and_then(|scores| scores.get(&line).copied()).unwrap_or(f64::NEG_INFINITY);
    let place = |line: LineId| (profile.lines.file(line), profile.lines.get(line).number);
    lines.sort_by(|&a, &b| {
        (is_generated(a).cmp(&is_generated(b)))
            .then(log_odds(b).total_cmp(&log_odds(a)))
            .then(ochiai[b.0 as usize].total_cmp(&ochiai[a.0 as usize]))
            .then_with(|| place(a).cmp(&place(b)))
    });

    let score = |line: LineId| match model {
        _ if is_generated(line) => 0.0,
        Some(_) => 1.0 / (1.0 + (-log_odds(line)).exp()),
        None => ochiai[line.0 as usize],
    };
    let suspect = |line: LineId| Suspect {
        file: place(line).0.to_owned(),
        line: place(line).1,
        method: profile.lines.get(line).method.clone(),
        score: score(line),
    };
    lines.into_iter().map(suspect).collect()
}
