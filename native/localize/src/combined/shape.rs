//! Signals from the kind of statement: a prior for each line, whatever the tests did.

use rustc_hash::FxHashMap;
use smartfl_bytecode::Op;
use smartfl_recording::Role;

use super::Case;
use super::signals::Signals;
use crate::lines::LineId;

pub(super) fn add(signals: &mut Signals, case: &Case) {
    for method in case.traces.program.methods().iter().filter(|method| method.role == Role::Main) {
        let mut sizes: FxHashMap<LineId, f64> = FxHashMap::default();
        for (position, instruction) in (0..).zip(method.instructions()) {
            let Some(line) = case.traces.line_of(method.statement(position)) else { continue };
            *sizes.entry(line).or_default() += 1.0;
            let kind = match &instruction.op {
                Op::If { .. } | Op::Switch(_) => "branches",
                Op::Compute { .. } => "computes",
                Op::Invoke(_) => "calls",
                Op::Return { slots: 0 } => "ends_method",
                Op::Return { .. } => "returns",
                Op::Throw => "throws",
                Op::PutField(_) | Op::PutStatic(_) => "writes_field",
                Op::Constant { .. } => "has_constant",
                _ => "",
            };
            if !kind.is_empty() {
                signals.raise(kind, line, 1.0);
            }
            if position == 0 {
                signals.raise("starts_method", line, 1.0);
            }
        }
        for (&line, size) in &sizes {
            signals.raise("line_size", line, size.ln());
            signals.raise("method_size", line, (sizes.len() as f64).ln());
            match method.definition.name.as_str() {
                "<clinit>" => signals.raise("in_initialiser", line, 1.0),
                "<init>" => signals.raise("in_constructor", line, 1.0),
                _ => {}
            }
        }
    }
}
