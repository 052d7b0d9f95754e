//! Dependence that no trace can show: through files, databases, sockets, other threads and reflection.

use smartfl_bytecode::{Call, Op};

use super::Machine;
use super::calls::parameter_slots;
use super::frame::{Frame, Value};
use crate::graph::{NodeId, Origin};
use crate::heap::{Extra, ObjectId};
use crate::library::awaits_task;
use crate::media::Medium;

/// Nothing says which task a future belongs to, so it may hold the result of any of the latest few.
const REMEMBERED_TASKS: usize = 8;
/// A server hands over a value for each getter that it calls for a response.
const REMEMBERED_HAND_OVERS: usize = 128;

impl<'p> Machine<'p> {
    /// What a library call may have read or waited for, beyond its operands.
    pub(super) fn unseen_inputs(&mut self, frame: &Frame, call: &Call) -> Vec<NodeId> {
        let effects = frame.method.library_effects(frame.at);
        if awaits_task(call) {
            return self.hand_overs[self.hand_overs.len().saturating_sub(REMEMBERED_TASKS)..].to_vec();
        }
        let mut inputs = if effects.is_computation { Vec::new() } else { self.handed_over_meanwhile().to_vec() };
        if effects.traffic.reads
            && let Some(medium) = self.medium_of(frame)
        {
            inputs.push(self.heap.read(ObjectId::STATICS, Extra::Medium.key(medium as u64)));
        }
        Vec::from_iter(self.guess(frame, inputs))
    }

    fn guess(&mut self, frame: &Frame, inputs: Vec<NodeId>) -> Option<NodeId> {
        (!inputs.is_empty()).then(|| self.out.graph.add_as(Origin::Guessed, frame.statement(), inputs))
    }

    fn medium_of(&self, frame: &Frame) -> Option<Medium> {
        let of_operands = || frame.operands().iter().find_map(|operand| self.heap.medium(operand.object));
        frame.method.library_effects(frame.at).traffic.medium.or_else(of_operands)
    }

    /// Takes the node of a library call that has returned.
    pub(super) fn note_traffic(&mut self, frame: &Frame, call: &Call, node: NodeId, result: ObjectId) {
        let Some(medium) = self.medium_of(frame) else { return };
        let effects = frame.method.library_effects(frame.at);
        if effects.makes_conduit {
            self.heap.connect(if call.name == "<init>" { frame.operands()[0].object } else { result }, medium);
        }
        if effects.traffic.writes {
            self.write_to(medium, frame, node);
        }
    }

    fn write_to(&mut self, medium: Medium, frame: &Frame, node: NodeId) {
        let key = Extra::Medium.key(medium as u64);
        let before = self.heap.read(ObjectId::STATICS, key);
        let all = self.out.graph.add_as(Origin::Gathered, frame.statement(), [node, before]);
        self.heap.write(ObjectId::STATICS, key, all);
    }

    pub(super) fn leave_for_others(&mut self, node: NodeId) {
        self.hand_overs.push(node);
        self.settled_nodes = self.out.graph.len();
    }

    fn handed_over_meanwhile(&self) -> &[NodeId] {
        let oldest = self.hand_overs.len().saturating_sub(REMEMBERED_HAND_OVERS);
        self.woke_after.map_or(&[], |seen| &self.hand_overs[seen.max(oldest)..])
    }

    /// A call is replayed only at its thread's next event, and by then another thread may have used what it sent.
    /// So when a thread's turn ends, the calls that it may be in are taken to have sent all that it has at hand.
    pub(super) fn hand_over_early(&mut self, frame: &Frame) {
        let mut values: Vec<Value> = frame.stack.clone();
        for (at, instruction) in (frame.at..).zip(frame.method.instructions().iter().skip(frame.at as usize)) {
            match &instruction.op {
                Op::Load { local, .. } => values.extend(frame.locals.get(usize::from(*local)).copied().flatten()),
                Op::Invoke(_) if !frame.method.library_effects(at).is_computation => {
                    let effects = frame.method.library_effects(at);
                    let medium =
                        effects.traffic.medium.or(values.iter().find_map(|value| self.heap.medium(value.object)));
                    if effects.changes_any() || medium.is_some() {
                        let inputs = values.iter().map(|value| value.node).chain([frame.predicate()]);
                        let node = self.out.graph.add_as(Origin::Argument, frame.method.statement(at), inputs);
                        medium.into_iter().for_each(|medium| self.write_to(medium, frame, node));
                        return self.leave_for_others(node);
                    }
                }
                Op::If { .. } | Op::Switch(_) | Op::Goto(_) | Op::Return { .. } | Op::Throw => return,
                _ => {}
            }
        }
    }

    pub(super) fn note_lambda(&mut self, body: &'p str, node: NodeId) {
        if self.rules.follows_hand_overs {
            let next = self.lambdas.len() as u64;
            let key = Extra::Lambda.key(*self.lambdas.entry(body).or_insert(next));
            self.heap.write(ObjectId::STATICS, key, node);
        }
    }

    /// For a call with no replayed caller. A task has what its lambda captured, and a handler what another thread sent.
    pub(super) fn pass_from_elsewhere(&mut self, callee: &mut Frame) {
        let definition = &callee.method.definition;
        let body = self.lambdas.get(definition.name.as_str());
        let lambda = body.and_then(|&body| self.heap.written(ObjectId::STATICS, Extra::Lambda.key(body)));
        let first_parameter = usize::from(definition.signature.has_receiver);
        if definition.signature.parameters.len() > first_parameter {
            let inputs =
                Vec::from_iter(lambda.into_iter().chain(self.guess(callee, self.handed_over_meanwhile().to_vec())));
            if inputs.is_empty() {
                return;
            }
            for local in parameter_slots(&definition.signature).skip(first_parameter) {
                let node = self.out.graph.add_as(Origin::Gathered, callee.statement(), inputs.iter().copied());
                callee.locals[local] = Some(Value::of(node));
            }
        }
    }

    /// An object that a library loaded or copied may hold in a field what was stored in that field of another.
    pub(super) fn guess_at_reflection(&mut self, frame: &Frame, object: ObjectId) {
        if !self.rules.models_libraries || !self.heap.is_made_by_library(object) {
            return;
        }
        let field = self.field(frame);
        let last_write = self.heap.read(object, field);
        if self.heap.may_be_reflected(object, last_write)
            && let Some(guess) = self.guess(frame, self.heap.field_writes(field))
        {
            let either = self.out.graph.add_as(Origin::Gathered, frame.statement(), [last_write, guess]);
            self.heap.write(object, field, either);
        }
    }
}
