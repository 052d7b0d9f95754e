//! Calls between traced methods, calls into untraced code, and the callbacks that come out of it.

use smartfl_bytecode::{Call, Dispatch, Op, Position, Signature, Type};
use smartfl_recording::Role;

use super::coroutines::is_resumption;
use super::frame::{Frame, Value};
use super::threads::{self, Link};
use super::{Machine, Mismatch, Replayer};
use crate::graph::{NodeId, Origin};
use crate::heap::ObjectId;
use crate::program::{MethodId, ProgramMethod};

impl<'p> Replayer<'p> {
    pub(super) fn enter(&mut self, caller_at: Position, recorded_method: u32, receiver: u64) {
        if let Some(caller) = self.threads.current.calls.last_mut() {
            caller.at = caller_at;
        }
        let caller_is_replayed = self.in_top_frame(|machine, frame| machine.run_to(frame, caller_at)).is_some();
        let method = self.bindings.method(recorded_method);
        let initialiser = self.initialiser_of(method);
        let entered =
            method.filter(|&id| self.may_replay(id)).and_then(|id| self.open_frame(id, receiver, caller_is_replayed));
        if let Some(caller) = self.threads.current.top_frame() {
            caller.pending.has_callee |= method.is_none_or(|id| !self.program.method(id).is_initialiser());
        }
        let link = entered.as_ref().map_or(Link::Indirect, |(_, link)| *link);
        let thread = &mut self.threads.current;
        thread.calls.push(threads::Call { method, at: 0, link, is_replayed: entered.is_some(), initialiser });
        thread.frames.extend(entered.map(|(frame, _)| frame));
    }

    /// For a call that is about to start.
    pub(super) fn initialiser_of(&self, method: Option<MethodId>) -> Option<(MethodId, usize)> {
        let own = method.filter(|&id| self.program.method(id).is_initialiser());
        own.map(|id| (id, self.machine.out.graph.len())).or_else(|| self.threads.current.calls.last()?.initialiser)
    }

    pub(super) fn may_replay(&mut self, method: MethodId) -> bool {
        if let Some((initialiser, start)) = self.initialiser_of(Some(method))
            && initialiser != method
            && self.machine.out.graph.len().saturating_sub(start) >= self.scope.initialiser_nodes
        {
            self.machine.out.folded_initialisers.insert(initialiser);
            return false;
        }
        !self.is_skipping && !self.scope.folded.contains(&method)
    }

    pub(super) fn note_entry(&mut self, method: MethodId) {
        if self.threads.current.frames.is_empty() && self.program.method(method).role == Role::Test {
            self.machine.out.test_entries.insert(method);
        }
    }

    /// `None` if the rules pass over this call.
    fn open_frame(&mut self, id: MethodId, receiver: u64, caller_is_replayed: bool) -> Option<(Frame<'p>, Link)> {
        self.note_entry(id);
        let method = self.program.method(id);
        let machine = &mut self.machine;
        let receiver = machine.heap.numbered(receiver);
        let mut callee = Frame::new(method);
        let mut link = Link::Indirect;
        let caller = self.threads.current.frames.last().filter(|caller| !caller.is_lost && !method.is_initialiser());
        match caller.and_then(|caller| Some((caller, as_call(caller.op().ok()?)?))) {
            Some((caller, call)) if caller_is_replayed && machine.calls_directly(caller, call, method, receiver) => {
                machine.pass_arguments(caller, call, &mut callee);
                link = Link::Direct;
            }
            Some(_) if !machine.rules.follows_callbacks && method.role == Role::Main => return None,
            Some((caller, _)) => machine.pass_through_library(caller, &mut callee),
            None if machine.rules.follows_hand_overs => machine.pass_from_elsewhere(&mut callee),
            None => {}
        }
        if machine.rules.follows_coroutines && link == Link::Indirect && is_resumption(method) {
            let inputs: Vec<NodeId> = machine.coroutines.handed_over().collect();
            *callee.local(1).ok()? = Value::of(machine.out.graph.add_as(Origin::Argument, callee.statement(), inputs));
        }
        if method.definition.signature.has_receiver {
            let this = callee.local(0).ok()?;
            if method.definition.name != "<init>" {
                this.object = receiver;
            } else if this.object == ObjectId::NONE {
                this.object = machine.heap.allocate();
            }
        }
        Some((callee, link))
    }

    /// `result` is `None` where the call was not replayed.
    pub(super) fn leave(&mut self, result: Option<Value>) {
        let thread = &mut self.threads.current;
        let has_value = thread.top_frame().is_some_and(|frame| frame.method.definition.signature.result != Type::Void);
        let has_resumed = thread.top_frame().is_some_and(|frame| is_resumption(frame.method));
        let blank = thread.top_frame().and_then(blank_object);
        let (Some(call), Some(result)) = (thread.pop(), result) else { return };
        if call.link == Link::Indirect
            && let Some(object) = blank
        {
            self.machine.heap.note_reflection(object, NodeId::at(self.machine.out.graph.len()));
        }
        if has_resumed && call.link == Link::Indirect && self.machine.rules.follows_coroutines {
            self.machine.finish_resumption(result);
        }
        let Some(caller) = thread.frames.last_mut() else {
            if has_value {
                self.machine.leave_for_others(result.node);
            }
            return;
        };
        match call.link {
            Link::Direct => caller.pending.returned = Some(result),
            Link::Indirect if result.node != NodeId::INPUT => caller.pending.callback_results.push(result.node),
            Link::Indirect => {}
        }
    }
}

/// The object that a main class's constructor without parameters is making.
fn blank_object(frame: &mut Frame) -> Option<ObjectId> {
    let ProgramMethod { definition, role, .. } = frame.method;
    let is_blank = definition.name == "<init>" && definition.descriptor == "()V" && *role == Role::Main;
    if is_blank { Some(frame.local(0).ok()?.object) } else { None }
}

fn receiver_of(call: &Call, caller: &Frame) -> Value {
    match caller.operands() {
        [receiver, ..] if call.signature.has_receiver => *receiver,
        _ => Value::INPUT,
    }
}

fn as_call(op: &Op) -> Option<&Call> {
    if let Op::Invoke(call) = op { Some(call) } else { None }
}

/// The first slot of each parameter.
pub(super) fn parameter_slots(signature: &Signature) -> impl Iterator<Item = usize> {
    signature.parameters.iter().scan(0, |next, kind| Some(std::mem::replace(next, *next + kind.slots())))
}

impl<'p> Machine<'p> {
    /// A library method of the same name may stand between them, but then the receiver differs.
    fn calls_directly(&self, caller: &Frame, call: &Call, callee: &ProgramMethod, receiver: ObjectId) -> bool {
        let definition = &callee.definition;
        if caller.pending.has_callee || call.dispatch != Dispatch::Method || caller.operand_start().is_err() {
            return false;
        }
        let called_on = receiver_of(call, caller).object;
        if self.heap.lambda_target(called_on) == Some(&definition.name) && receiver != called_on {
            return definition.name != "<init>"
                && definition.signature.parameters.len() + 1 >= call.signature.parameters.len();
        }
        call.name == definition.name
            && call.descriptor == definition.descriptor
            && call.signature.has_receiver == definition.signature.has_receiver
            && (call.name != "<init>" || call.owner == callee.class)
            && (called_on == receiver || called_on == ObjectId::NONE || receiver == ObjectId::NONE)
    }

    /// In the paper, control reaches a callee only through its parameters. They are matched from the last, since a
    /// lambda's body takes what it captured first; that comes from the lambda object.
    fn pass_arguments(&mut self, caller: &Frame, call: &Call, callee: &mut Frame) {
        let operands = caller.operands();
        let signature = &callee.method.definition.signature;
        if self.rules.passes_control_through_calls {
            let receiver = receiver_of(call, caller).node;
            callee.inherited_predicate =
                self.out.graph.add_as(Origin::Argument, caller.statement(), [receiver, caller.predicate()]);
        }
        let extra = signature.parameters.len() as isize - call.signature.parameters.len() as isize;
        let mut arguments = parameter_slots(&call.signature).skip((-extra).max(0) as usize);
        for (index, local) in parameter_slots(signature).enumerate() {
            let argument = if (index as isize) < extra { None } else { arguments.next() };
            let value = operands[argument.unwrap_or(0)];
            let node = self.out.graph.add_as(Origin::Argument, caller.statement(), [value.node, caller.predicate()]);
            // Events identify the other references; a constructor's object has no number yet.
            let object = if index == 0 && call.name == "<init>" { value.object } else { ObjectId::NONE };
            callee.locals[local] = Some(Value { node, object });
        }
    }

    /// Virtual call edges: the library call writes each of the callback's parameters.
    fn pass_through_library(&mut self, caller: &Frame, callee: &mut Frame) {
        let inputs = self.library_inputs(caller);
        if self.rules.passes_control_through_calls {
            callee.inherited_predicate = caller.predicate();
        }
        for local in parameter_slots(&callee.method.definition.signature) {
            callee.locals[local] =
                Some(Value::of(self.out.graph.add_as(Origin::Argument, caller.statement(), inputs.iter().copied())));
        }
    }

    pub(super) fn run_return(&mut self, frame: &mut Frame<'p>, at: Position) -> Result<Value, Mismatch> {
        self.run_to(frame, at)?;
        let start = frame.operand_start()?;
        let Op::Return { slots } = frame.op()? else { return Err(Mismatch("a return at another instruction")) };
        if self.rules.blames_skipped_writes {
            let mut blamed = Vec::new();
            for predicate in frame.predicates.iter().rev() {
                if !blamed.contains(&predicate.branch) {
                    blamed.push(predicate.branch);
                    self.blame_skipped_writes(frame, predicate);
                }
            }
        }
        let has_node = *slots > 0 || self.rules.passes_control_through_calls;
        let node = if has_node { self.node(frame, start, NodeId::INPUT) } else { NodeId::INPUT };
        Ok(Value { node, object: frame.stack.get(start).map_or(ObjectId::NONE, |value| value.object) })
    }

    /// The result of a traced callee belongs to its return instruction; the call adds no node.
    pub(super) fn finish_call(
        &mut self,
        frame: &mut Frame<'p>,
        start: usize,
        call: &'p Call,
        produced: Option<u64>,
    ) -> Value {
        let object = if call.name == "<init>" { ObjectId::NONE } else { self.heap.numbered(produced.unwrap_or(0)) };
        let node = match frame.pending.returned {
            Some(result) => result.node,
            None => self.call_library(frame, call, object),
        };
        if call.name == "<init>" {
            if let (Some(receiver), Some(number)) = (frame.stack.get(start), produced) {
                // The copy that stays on the stack was made before the object had a description.
                if let Some(copy) = frame.stack[..start].last().filter(|copy| copy.object == receiver.object) {
                    self.out.samples.set_object(copy.node, number);
                }
                self.finish_construction(frame, receiver.object, start, number);
            }
            return Value::INPUT;
        }
        if let Dispatch::Lambda { target } = &call.dispatch {
            self.heap.make_lambda(object, target);
            self.note_lambda(target, node);
        }
        Value { node, object }
    }

    fn finish_construction(&mut self, frame: &mut Frame, object: ObjectId, start: usize, number: u64) {
        if object != ObjectId::NONE {
            self.heap.identify(object, number);
        } else if let Some(copy) = frame.stack[..start].last_mut() {
            // Its allocation was in a lost part of the trace.
            copy.object = self.heap.numbered(number);
        }
    }
}
