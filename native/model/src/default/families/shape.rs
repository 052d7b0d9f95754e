//! Signals from the kind of statement: a prior for each line, whatever the tests did.

use rustc_hash::FxHashMap;
use smartfl_bytecode::Op;
use smartfl_evidence::FailureGroup;
use smartfl_profile::LineId;
use smartfl_recording::Role;
use strum::{IntoStaticStr, VariantNames};

use super::EvidenceFamily;
use crate::default::signals::{Signal, Signals};

pub(super) const FAMILY: EvidenceFamily = EvidenceFamily { name: "shape", signals: ShapeSignal::VARIANTS, add };

/// Beyond so many lines, a method is mostly a table.
const LONG_METHOD: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq, IntoStaticStr, VariantNames)]
#[strum(serialize_all = "snake_case")]
pub(super) enum ShapeSignal {
    Branches,
    Calls,
    LineSize,
    MethodSize,
    OnlyReturns,
    StartsMethod,
    Throws,
}

impl Signal for ShapeSignal {}

fn add(signals: &mut Signals, group: &FailureGroup) {
    for method in group.evidence.traces.program.methods().iter().filter(|method| method.role == Role::Main) {
        let mut sizes: FxHashMap<LineId, f64> = FxHashMap::default();
        let mut ends = Vec::new();
        for (position, instruction) in (0..).zip(method.instructions()) {
            let Some(line) = group.evidence.traces.line_of(method.statement(position)) else { continue };
            *sizes.entry(line).or_insert(1.0) += f64::from(is_a_choice(&instruction.op));
            match instruction.op {
                Op::Invoke(_) => signals.raise(ShapeSignal::Calls, line, 1.0),
                Op::Throw => signals.raise(ShapeSignal::Throws, line, 1.0),
                Op::If { .. } | Op::Switch(_) => signals.raise(ShapeSignal::Branches, line, 1.0),
                Op::Return { .. } => ends.push(line),
                _ => {}
            }
            if position == 0 {
                signals.raise(ShapeSignal::StartsMethod, line, 1.0);
            }
        }
        for (&line, size) in &sizes {
            signals.raise(ShapeSignal::LineSize, line, size.ln());
            signals.raise(ShapeSignal::MethodSize, line, (sizes.len().min(LONG_METHOD) as f64).ln());
            signals.raise(ShapeSignal::OnlyReturns, line, f64::from(*size == 1.0 && ends.contains(&line)));
        }
    }
}

/// Leaves out what a compiler adds, as it does for each boolean result, so that verbose bytecode earns no blame.
fn is_a_choice(op: &Op) -> bool {
    !matches!(
        op,
        Op::Goto(_)
            | Op::Dup { .. }
            | Op::Pop { .. }
            | Op::Swap
            | Op::Nop
            | Op::Cast
            | Op::Constant { .. }
            | Op::Return { .. }
    )
}
