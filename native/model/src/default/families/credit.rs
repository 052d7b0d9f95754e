//! Passes credit on from the lines at which a mutation makes a test pass: that is often where a wrong value is used, or
//! in a method that should not have been called so.

use rustc_hash::{FxHashMap, FxHashSet};
use smartfl_bytecode::Op;
use smartfl_evidence::Traces;
use smartfl_graph::StatementId;
use smartfl_mutation::Case;
use smartfl_profile::LineId;
use strum::{IntoStaticStr, VariantNames};

use super::ExperimentFamily;
use super::experiments::ExperimentsSignal;
use crate::default::signals::{Signal, Signals};

pub(super) const FAMILY: ExperimentFamily = ExperimentFamily { name: "credit", signals: CreditSignal::VARIANTS, add };

/// How many calls up the credit goes.
const CALLERS: usize = 2;
/// How much of the credit is left one line further off in the same method.
const KEPT_PER_LINE: f64 = 0.7;

#[derive(Clone, Copy, PartialEq, Eq, IntoStaticStr, VariantNames)]
#[strum(serialize_all = "snake_case")]
enum CreditSignal {
    CallsMends,
    FeedsMend,
    MethodMends,
    NearMend,
}

impl Signal for CreditSignal {}

/// A name and a descriptor. Which override a call reaches is left open.
type Callee<'a> = (&'a str, &'a str);

fn add(signals: &mut Signals, Case { group, .. }: &Case) {
    let likeness = |line| (line, signals.get(ExperimentsSignal::MendsHarmlessly, line));
    let passing: Vec<(LineId, f64)> = group.lines.iter().copied().map(likeness).filter(|&(_, it)| it > 0.0).collect();
    if passing.is_empty() {
        return;
    }
    if signals.wants(CreditSignal::FeedsMend) {
        for (line, chance) in group.feeding(|line| signals.get(ExperimentsSignal::MendsHarmlessly, line)) {
            signals.add(CreditSignal::FeedsMend, line, chance);
        }
    }
    let lines = &group.evidence.profile.lines;
    for &(source, likeness) in &passing {
        let source = lines.get(source);
        for &line in group.lines.iter().filter(|&&line| lines.get(line).method == source.method) {
            let distance = lines.get(line).number.abs_diff(source.number);
            signals.raise(CreditSignal::MethodMends, line, likeness);
            signals.raise(CreditSignal::NearMend, line, likeness * KEPT_PER_LINE.powf(f64::from(distance)));
        }
    }
    if signals.wants(CreditSignal::CallsMends) {
        add_callers(signals, group.evidence.traces, &passing);
    }
}

/// Takes each line at which a mutation passes, with how much that looks like a fix.
fn add_callers(signals: &mut Signals, traces: &Traces, passing: &[(LineId, f64)]) {
    let mut method_of: FxHashMap<LineId, Callee> = FxHashMap::default();
    let mut callers: FxHashMap<Callee, Vec<LineId>> = FxHashMap::default();
    for (statement, line) in (0..).map(StatementId).zip(&traces.line_of_statement) {
        let Some(line) = line.filter(|&line| signals.has(line)) else { continue };
        let method = &traces.program.method_at(statement).definition;
        method_of.entry(line).or_insert((&method.name, &method.descriptor));
        if let Op::Invoke(call) = &traces.program.instruction(statement).op {
            callers.entry((&call.name, &call.descriptor)).or_default().push(line);
        }
    }
    let total: f64 = passing.iter().map(|(_, likeness)| likeness).sum();
    for &(line, likeness) in passing {
        let mut above = FxHashSet::default();
        let mut level = vec![line];
        for _ in 0..CALLERS {
            let calling = level.iter().filter_map(|line| callers.get(method_of.get(line)?)).flatten();
            level = calling.copied().filter(|&caller| above.insert(caller)).collect();
        }
        above.into_iter().for_each(|caller| signals.add(CreditSignal::CallsMends, caller, likeness / total));
    }
}
