//! A call into untraced code is one statement.

use smartfl_bytecode::{Call, Op, Type};
use smartfl_recording::Role;

use super::calls::parameter_slots;
use super::frame::Frame;
use super::{LibraryCall, Machine};
use crate::graph::{NodeId, Origin};
use crate::heap::{BASE, Extra, ObjectId, SUMMARY};

impl Machine<'_> {
    /// A library call reads its arguments and the state of each.
    pub(super) fn library_inputs(&mut self, frame: &Frame) -> Vec<NodeId> {
        let mut inputs = Vec::with_capacity(8);
        for operand in frame.operands() {
            inputs.push(operand.node);
            if operand.object != ObjectId::NONE {
                inputs.push(self.heap.read(operand.object, SUMMARY));
            }
        }
        inputs.push(frame.predicate());
        inputs
    }

    /// Returns the result's node. `result` is the object that the call returned, if any.
    pub(super) fn call_library(&mut self, frame: &Frame, call: &Call, result: ObjectId) -> NodeId {
        let mut inputs = self.library_inputs(frame);
        inputs.extend(&frame.pending.callback_results);
        let mut node = NodeId::INPUT;
        if self.rules.models_libraries {
            self.single_out_entry(frame, result, &mut inputs);
            inputs.extend(self.unseen_inputs(frame, call));
            inputs.extend(self.call_coroutine_library(frame, call, result));
            self.note_entry(frame);
            node = self.out.graph.add(frame.statement(), inputs);
            self.apply_effects(frame, call, node, result);
            self.note_traffic(frame, call, node, result);
        } else {
            if call.signature.result != Type::Void {
                node = self.out.graph.add(frame.statement(), inputs.iter().copied());
            }
            // In the paper, it writes every reference argument.
            for operand in frame.operands().iter().filter(|operand| operand.object != ObjectId::NONE) {
                let state = self.out.graph.add(frame.statement(), inputs.iter().copied());
                self.heap.rewrite(operand.object, state);
            }
        }
        self.note_library_call(frame);
        node
    }

    /// Remembers the call that put an object into a collection, apart from all that came before.
    fn note_entry(&mut self, frame: &Frame) {
        let effects = frame.method.library_effects(frame.at);
        if let [collection, .., element] = frame.operands()
            && effects.is_on_collection
            && effects.changes(0)
            && element.object != ObjectId::NONE
        {
            let inputs = frame.operands().iter().map(|operand| operand.node).chain([frame.predicate()]);
            let node = self.out.graph.add(frame.statement(), inputs);
            self.heap.write(collection.object, Extra::Entry.key(self.heap.number_of(element.object)), node);
        }
    }

    /// An object that comes out of a collection owes more to the call that put it in than to the collection's other contents.
    fn single_out_entry(&mut self, frame: &Frame, result: ObjectId, inputs: &mut Vec<NodeId>) {
        let is_on_collection = frame.method.library_effects(frame.at).is_on_collection;
        if !is_on_collection || result == ObjectId::NONE {
            return;
        }
        let Some(collection) = frame.operands().first() else { return };
        let (contents, key) =
            (self.heap.read(collection.object, SUMMARY), Extra::Entry.key(self.heap.number_of(result)));
        let is_earlier_tests = contents.import_index().is_some();
        let entry = if is_earlier_tests {
            Some(self.heap.read(collection.object, key))
        } else {
            self.heap.written(collection.object, key)
        };
        if let Some(entry) = entry {
            inputs.retain(|&input| input != contents);
            inputs.extend([entry, self.out.graph.add_as(Origin::Guessed, frame.statement(), [contents])]);
        }
    }

    fn apply_effects(&mut self, frame: &Frame, call: &Call, node: NodeId, result: ObjectId) {
        let effects = frame.method.library_effects(frame.at);
        let operands = frame.operands();
        let is_constructor = call.name == "<init>";
        for (index, slot) in parameter_slots(&call.signature).enumerate() {
            if effects.shares_state_with == Some(index as u8) {
                self.heap.share_state(if is_constructor { operands[0].object } else { result }, operands[slot].object);
            }
        }
        for (index, slot) in parameter_slots(&call.signature).enumerate() {
            let object = operands[slot].object;
            if effects.fills_array(index) {
                self.heap.rewrite(object, node);
            } else if effects.changes(index) {
                self.heap.write(object, SUMMARY, node);
            }
        }
        if is_constructor && call.owner != "java/lang/Object" {
            self.heap.write(operands[0].object, BASE, node);
        }
    }

    pub(super) fn note_library_call(&mut self, frame: &Frame) {
        if frame.method.role == Role::Test {
            let mut operands = Vec::new();
            if self.rules.models_libraries
                && let Ok(Op::Invoke(call)) = frame.op()
            {
                let values = parameter_slots(&call.signature).filter_map(|slot| frame.operands().get(slot));
                operands.extend(values.map(|value| [value.node, self.heap.read(value.object, SUMMARY)]));
            }
            let (statement, end) = (frame.statement(), self.out.graph.len());
            self.out.library_calls.push(LibraryCall { statement, end, operands });
        }
    }
}
