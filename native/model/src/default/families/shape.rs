//! Signals from the kind of statement: a prior for each line, whatever the tests did.

use rustc_hash::FxHashMap;
use smartfl_bytecode::Op;
use smartfl_experiment::Case;
use smartfl_profile::LineId;
use smartfl_recording::Role;
use strum::{IntoStaticStr, VariantNames};

use super::Family;
use crate::default::signals::{Signal, Signals};

pub(super) const FAMILY: Family = Family { name: "shape", signals: ShapeSignal::VARIANTS, add };

#[derive(Clone, Copy, PartialEq, Eq, IntoStaticStr, VariantNames)]
#[strum(serialize_all = "snake_case")]
pub(super) enum ShapeSignal {
    Calls,
    InInitialiser,
    LineSize,
    MethodSize,
    StartsMethod,
    Throws,
}

impl Signal for ShapeSignal {}

fn add(signals: &mut Signals, Case { group, .. }: &Case) {
    for method in group.evidence.traces.program.methods().iter().filter(|method| method.role == Role::Main) {
        let mut sizes: FxHashMap<LineId, f64> = FxHashMap::default();
        for (position, instruction) in (0..).zip(method.instructions()) {
            let Some(line) = group.evidence.traces.line_of(method.statement(position)) else { continue };
            *sizes.entry(line).or_insert(1.0) += f64::from(is_a_choice(&instruction.op));
            match instruction.op {
                Op::Invoke(_) => signals.raise(ShapeSignal::Calls, line, 1.0),
                Op::Throw => signals.raise(ShapeSignal::Throws, line, 1.0),
                _ => {}
            }
            if position == 0 {
                signals.raise(ShapeSignal::StartsMethod, line, 1.0);
            }
        }
        for (&line, size) in &sizes {
            signals.raise(ShapeSignal::LineSize, line, size.ln());
            signals.raise(ShapeSignal::MethodSize, line, (sizes.len() as f64).ln());
            signals.raise(ShapeSignal::InInitialiser, line, f64::from(method.definition.name == "<clinit>"));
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
