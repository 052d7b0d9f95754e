//! Signals from the whole suite's coverage.

use rustc_hash::{FxHashMap, FxHashSet};
use smartfl_evidence::FailureGroup;
use smartfl_profile::{LineId, outermost_class};
use smartfl_recording::Outcome;
use strum::{IntoStaticStr, VariantNames};

use super::EvidenceFamily;
use crate::default::signals::{Signal, Signals};

pub(super) const FAMILY: EvidenceFamily = EvidenceFamily { name: "spectra", signals: SpectraSignal::VARIANTS, add };

/// Keeps the logarithm of a score of 0 finite.
const OCHIAI_FLOOR: f64 = 0.02;

#[derive(Clone, Copy, PartialEq, Eq, IntoStaticStr, VariantNames)]
#[strum(serialize_all = "snake_case")]
enum SpectraSignal {
    FailingShare,
    FeedsSuspect,
    FileOchiai,
    LogOchiai,
    MethodOchiai,
    Ochiai,
    OtherClasses,
    RareOchiai,
    Unshared,
}

impl Signal for SpectraSignal {}

fn add(signals: &mut Signals, group: &FailureGroup) {
    for (&line, &share) in &group.failing_share {
        signals.add(SpectraSignal::FailingShare, line, share);
    }
    let lines = &group.evidence.profile.lines;
    let mut ascending: Vec<f64> = group.relative_ochiai.values().copied().collect();
    ascending.sort_by(f64::total_cmp);
    let mut by_file: FxHashMap<&str, (f64, f64)> = FxHashMap::default();
    for line in &group.lines {
        let (sum, count) = by_file.entry(lines.file(*line)).or_default();
        (*sum, *count) = (*sum + group.relative_ochiai[line], *count + 1.0);
    }
    for (&line, &score) in &group.relative_ochiai {
        let as_high = ascending.len() - ascending.partition_point(|&other| other < score);
        let (sum, count) = by_file[lines.file(line)];
        signals.add(SpectraSignal::RareOchiai, line, -(as_high as f64).ln());
        signals.add(SpectraSignal::FileOchiai, line, sum / count);
        signals.add(SpectraSignal::MethodOchiai, line, score);
        signals.add(
            SpectraSignal::Unshared,
            line,
            score * f64::from(group.evidence.passing_runs[line.0 as usize] == 0),
        );
        signals.add(SpectraSignal::Ochiai, line, score);
        signals.add(SpectraSignal::LogOchiai, line, (score + OCHIAI_FLOOR).ln());
    }
    signals.spread_over_methods(SpectraSignal::MethodOchiai);
    add_other_classes(signals, group);
    // A wrong value often sends a run into lines that few other tests reach.
    for (line, chance) in group.feeding(|line| group.relative_ochiai.get(&line).map_or(0.0, |score| score.powi(2))) {
        signals.add(SpectraSignal::FeedsSuspect, line, chance);
    }
}

/// The share of the other test classes that run each line. What they all run is plumbing.
fn add_other_classes(signals: &mut Signals, group: &FailureGroup) {
    let own: FxHashSet<&str> = group.tests().map(|test| outermost_class(&test.class)).collect();
    let mut lines_by_class: FxHashMap<&str, FxHashSet<LineId>> = FxHashMap::default();
    for test in group.evidence.profile.tests.iter().filter(|test| test.outcome == Outcome::Passed) {
        let class = outermost_class(&test.class);
        if !own.contains(class) {
            lines_by_class.entry(class).or_default().extend(test.lines.iter().filter(|&&line| signals.has(line)));
        }
    }
    for &line in lines_by_class.values().flatten() {
        signals.add(SpectraSignal::OtherClasses, line, 1.0 / lines_by_class.len() as f64);
    }
}
