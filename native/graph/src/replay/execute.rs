//! What each instruction reads and writes. Every value that it produces is a new node, which depends
//! on the operands and on the innermost predicate.

use smartfl_bytecode::{Literal, Op};

use super::frame::{Frame, Value};
use super::{Machine, Mismatch};
use crate::graph::NodeId;
use crate::heap::{ObjectId, SUMMARY};

impl<'p> Machine<'p> {
    /// `produced` is the agent's number for the reference that the instruction produced, if any.
    pub(super) fn execute(&mut self, frame: &mut Frame<'p>, op: &'p Op, produced: Option<u64>) -> Result<(), Mismatch> {
        let (pops, pushes) = op.stack_effect();
        let start = frame.stack.len().checked_sub(pops).ok_or(Mismatch("a stack underflow"))?;
        let first = frame.stack.get(start).copied().unwrap_or(Value::INPUT);
        let first_new = NodeId::at(self.out.graph.len());
        let result = match op {
            Op::Nop | Op::Pop { .. } | Op::Goto(_) | Op::Jsr(_) | Op::Ret | Op::Return { .. } | Op::Throw => {
                Value::INPUT
            }
            Op::Dup { slots, .. } => {
                self.duplicate(frame, start, usize::from(*slots));
                return Ok(());
            }
            Op::Swap => {
                frame.stack.swap(start, start + 1);
                return Ok(());
            }
            Op::Null | Op::Constant { .. } | Op::Compute { .. } => self.produce(frame, start, NodeId::INPUT, produced),
            Op::Cast => Value { node: self.node(frame, start, NodeId::INPUT), ..first },
            Op::Load { local, .. } => {
                let value = *frame.local(usize::from(*local))?;
                Value { node: self.node(frame, start, value.node), ..value }
            }
            Op::Store { local, .. } => {
                *frame.local(usize::from(*local))? = Value { node: self.node(frame, start, NodeId::INPUT), ..first };
                Value::INPUT
            }
            Op::Increment { local } => {
                let before = frame.local(usize::from(*local))?.node;
                *frame.local(usize::from(*local))? = Value::of(self.node(frame, start, before));
                Value::INPUT
            }
            Op::If { .. } | Op::Switch(_) => {
                let node = self.node(frame, start, NodeId::INPUT);
                self.push_predicate(frame, node);
                Value::INPUT
            }
            Op::New | Op::NewArray { .. } => {
                let object = self.heap.allocate();
                self.heap.identify(object, produced.unwrap_or(0));
                Value { node: self.node(frame, start, NodeId::INPUT), object }
            }
            Op::GetField(_) => {
                self.guess_at_reflection(frame, first.object);
                self.read(frame, start, first.object, self.field(frame), produced)
            }
            Op::GetStatic(_) => self.read(frame, start, ObjectId::STATICS, self.field(frame), produced),
            Op::ArrayLoad { .. } => self.read(frame, start, first.object, self.element(frame), produced),
            Op::PutField(_) => {
                if self.rules.models_libraries {
                    self.heap.note_field_write(first.object, self.field(frame), first_new);
                }
                self.write(frame, start, first.object, self.field(frame))
            }
            Op::PutStatic(_) => self.write(frame, start, ObjectId::STATICS, self.field(frame)),
            Op::ArrayStore { .. } => self.write(frame, start, first.object, self.element(frame)),
            Op::Invoke(call) => self.finish_call(frame, start, call, produced),
        };
        self.sample(frame, op, if pushes > 0 { result.node } else { first_new }, produced);
        if matches!(op, Op::PutField(_) | Op::ArrayStore { .. }) {
            // The object's new state is told by the same value.
            self.out.samples.copy(first_new, NodeId::at(first_new.index() + 1));
        }
        frame.stack.truncate(start);
        frame.stack.extend(std::iter::repeat_n(result, pushes));
        Ok(())
    }

    /// Gives `node` the value that the instruction produced or stored. Its operands are still on the stack.
    fn sample(&mut self, frame: &mut Frame, op: &Op, node: NodeId, produced: Option<u64>) {
        let samples = &mut self.out.samples;
        if frame.numbers.front().is_some_and(|&(at, _)| at == frame.at)
            && let Some((_, number)) = frame.numbers.pop_front()
        {
            return samples.set_number(node, number);
        }
        match (op, produced, frame.stack.last()) {
            (Op::Invoke(call), ..) if call.name == "<init>" => {}
            (Op::Null, ..) => samples.set_object(node, 0),
            (_, Some(object), _) => samples.set_object(node, object),
            (Op::Load { local, .. }, ..) => {
                samples.copy(frame.locals[usize::from(*local)].map_or(NodeId::INPUT, |value| value.node), node)
            }
            (
                Op::Cast | Op::Store { .. } | Op::PutField(_) | Op::PutStatic(_) | Op::ArrayStore { .. },
                _,
                Some(top),
            ) => samples.copy(top.node, node),
            _ => {}
        }
    }

    /// A node of the current instruction, from the operands that begin at `start` and one more parent.
    pub(super) fn node(&mut self, frame: &Frame, start: usize, other: NodeId) -> NodeId {
        let operands = frame.stack[start..].iter().map(|operand| operand.node);
        self.out.graph.add(frame.statement(), operands.chain([other, frame.predicate()]))
    }

    /// The paper does not tell an array's elements apart.
    fn element(&self, frame: &Frame) -> u32 {
        // An initialiser that is too large for probes records no index, but a table's are constants.
        let constant = || {
            let statement = *self.out.graph.statements().get(frame.operands().get(1)?.node.index())?;
            match frame.method.instruction(statement)?.op {
                Op::Constant { literal: Literal::Small(index), .. } => u32::try_from(index).ok(),
                _ => None,
            }
        };
        if self.rules.separates_elements { frame.pending.index.or_else(constant).unwrap_or(0) } else { 0 }
    }

    fn produce(&mut self, frame: &Frame, start: usize, other: NodeId, produced: Option<u64>) -> Value {
        Value { node: self.node(frame, start, other), object: self.heap.numbered(produced.unwrap_or(0)) }
    }

    fn read(&mut self, frame: &Frame, start: usize, object: ObjectId, key: u32, produced: Option<u64>) -> Value {
        let last_write = self.heap.read(object, key);
        Value { node: self.node(frame, start, last_write), object: self.heap.object_read(object, key, produced) }
    }

    fn write(&mut self, frame: &Frame, start: usize, object: ObjectId, key: u32) -> Value {
        let written = self.node(frame, start, NodeId::INPUT);
        self.heap.store(object, key, written, frame.stack.last().map_or(ObjectId::NONE, |value| value.object));
        if object != ObjectId::STATICS {
            let before = self.heap.read(object, SUMMARY);
            let summary = self.node(frame, start, before);
            self.heap.write(object, SUMMARY, summary);
        }
        Value::INPUT
    }

    /// The copies go beneath the operands that begin at `start`.
    fn duplicate(&mut self, frame: &mut Frame, start: usize, slots: usize) {
        let top = frame.stack.len() - slots;
        let mut copies = [Value::INPUT; 2];
        for slot in 0..slots {
            let original = frame.stack[top + slot];
            copies[slot] = if slot == 1 && original == frame.stack[top] {
                copies[0]
            } else {
                let node = self.out.graph.add(frame.statement(), [original.node, frame.predicate()]);
                self.out.samples.copy(original.node, node);
                Value { node, ..original }
            };
        }
        frame.stack.splice(start..start, copies[..slots].iter().copied());
    }
}
