//! Signals from the dependency graph, scored under a single fault: how readily an error made at a line
//! would reach the failure, and how readily it would have reached a check that passed.

use smartfl_evidence::FailureGroup;
use strum::{IntoStaticStr, VariantNames};

use super::EvidenceFamily;
use crate::default::signals::{Signal, Signals};

pub(super) const FAMILY: EvidenceFamily = EvidenceFamily { name: "graph", signals: GraphSignal::VARIANTS, add };

/// In a long run most blame is faint, and above this its order of magnitude counts.
const FAINT: f64 = 0.001;

#[derive(Clone, Copy, PartialEq, Eq, IntoStaticStr, VariantNames)]
#[strum(serialize_all = "snake_case")]
enum GraphSignal {
    Blame,
    BlameByOchiai,
    CheckedByPassing,
    IdleSetUp,
    InSlice,
    LogBlame,
    MethodBlame,
    UncheckedBlame,
}

impl Signal for GraphSignal {}

fn add(signals: &mut Signals, group: &FailureGroup) {
    for (&line, &blame) in &group.blame {
        let passing_checks = group.evidence.passing_checks.get(&line).into_iter().flatten();
        let checked = passing_checks.map(|&(_, chance)| f64::from(chance)).fold(0.0, f64::max);
        signals.add(GraphSignal::Blame, line, blame);
        signals.add(GraphSignal::BlameByOchiai, line, blame * group.relative_ochiai.get(&line).unwrap_or(&0.0));
        signals.add(GraphSignal::InSlice, line, 1.0);
        signals.add(GraphSignal::LogBlame, line, (blame / FAINT).ln_1p() / FAINT.recip().ln_1p());
        signals.add(GraphSignal::MethodBlame, line, blame);
        signals.add(GraphSignal::UncheckedBlame, line, (blame - checked).max(0.0));
    }
    signals.spread_over_methods(GraphSignal::MethodBlame);
    for line in group.evidence.run_once.keys().filter(|line| !group.blame.contains_key(line)) {
        signals.add(GraphSignal::IdleSetUp, *line, 1.0);
    }
    for (&line, tests) in &group.evidence.passing_checks {
        let total: f64 = tests.iter().map(|&(_, chance)| f64::from(chance)).sum();
        signals.add(GraphSignal::CheckedByPassing, line, total.ln_1p());
    }
}
