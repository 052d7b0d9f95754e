//! Signals from the dependency graph, scored under a single fault: how readily an error made at a line
//! would reach the failure, and how readily it would have reached a check that passed.

use smartfl_experiment::Case;
use strum::{IntoStaticStr, VariantNames};

use super::Family;
use crate::default::signals::{Signal, Signals};

pub(super) const FAMILY: Family = Family { name: "graph", signals: GraphSignal::VARIANTS, add };

#[derive(Clone, Copy, PartialEq, Eq, IntoStaticStr, VariantNames)]
#[strum(serialize_all = "snake_case")]
enum GraphSignal {
    Blame,
    CheckedByPassing,
}

impl Signal for GraphSignal {}

fn add(signals: &mut Signals, Case { group, .. }: &Case) {
    for (line, blame) in group.blame() {
        signals.add(GraphSignal::Blame, line, blame);
    }
    for (&line, tests) in &group.evidence.vouchers {
        let total: f64 = tests.iter().map(|&(_, chance)| f64::from(chance)).sum();
        signals.add(GraphSignal::CheckedByPassing, line, total.ln_1p());
    }
}
