//! Exceptions that were really thrown: where they arose, the frames they left, and where they were caught.

use smartfl_bytecode::{Op, Operator, Position};
use smartfl_recording::Role;

use super::coroutines::is_resumption;
use super::frame::{Frame, Predicate, Value};
use super::threads::Link;
use super::{Machine, Mismatch, Replayer};
use crate::graph::{NodeId, Origin};
use crate::heap::ObjectId;

impl Replayer<'_> {
    /// `exception` is `None` where the call was not replayed.
    pub(super) fn leave_by_exception(&mut self, exception: Option<NodeId>, object: u64) {
        let thread = &mut self.threads.current;
        let is_test_code = thread.top_frame().is_some_and(|frame| frame.method.role == Role::Test);
        let has_resumed = thread.top_frame().is_some_and(|frame| is_resumption(frame.method));
        let (Some(call), Some(exception)) = (thread.pop(), exception.filter(|node| node.is_local())) else { return };
        let out = &mut self.machine.out;
        let Some(caller) = thread.frames.last_mut() else {
            out.escaped = out.escaped.or(is_test_code.then_some(exception));
            self.machine.leave_for_others(exception);
            return;
        };
        if is_test_code && call.link == Link::Indirect {
            out.expected_exceptions.push(exception);
            caller.pending.from_coroutine = has_resumed.then_some((object, exception));
        }
        match call.link {
            Link::Direct => caller.pending.thrown = Some(exception),
            // The library code may catch it, wrap it or let it pass; each way it is an input to that call.
            Link::Indirect => caller.pending.callback_results.push(exception),
        }
    }
}

impl<'p> Machine<'p> {
    /// Returns the node of the exception that reached this frame at the instruction `at`.
    pub(super) fn throw(&mut self, frame: &mut Frame<'p>, at: Position, exception: u64) -> NodeId {
        // A probe can overflow the stack too, and then `at` is an instruction that is already over.
        if (frame.is_lost || leads_to(frame, at)) && self.run_to(frame, at).is_err() || frame.op().is_err() {
            return NodeId::INPUT;
        }
        if let Some(from_callee) = frame.pending.thrown {
            return from_callee;
        }
        // A builder such as runTest only passes on what the test's own coroutine threw.
        if let Some((_, node)) =
            frame.pending.from_coroutine.filter(|&(object, _)| self.rules.follows_coroutines && object == exception)
        {
            self.out.expected_exceptions.retain(|&expected| expected != node);
            return node;
        }
        // A finally block, or the closing of a resource, only passes an exception on.
        let is_passed_on = frame.caught.node != NodeId::INPUT && frame.caught.object == self.heap.numbered(exception);
        if self.rules.narrows_exceptions
            && is_passed_on
            && (frame.predicates.len() <= 1 || frame.method.role == Role::Test)
        {
            return frame.caught.node;
        }
        let is_call = matches!(frame.op(), Ok(Op::Invoke(_)));
        let mut inputs = if is_call && !(self.rules.narrows_exceptions && calls_null(frame)) {
            self.library_inputs(frame)
        } else {
            self.culprits(frame).iter().map(|operand| operand.node).chain([frame.predicate()]).collect()
        };
        inputs.extend(&frame.pending.callback_results);
        if self.rules.models_libraries
            && !calls_null(frame)
            && let Ok(Op::Invoke(call)) = frame.op()
        {
            inputs.extend(self.unseen_inputs(frame, call));
        }
        let node = self.out.graph.add_as(Origin::Thrown, frame.statement(), inputs);
        self.out.samples.set_object(node, exception);
        if is_call {
            self.note_library_call(frame);
        }
        node
    }

    /// The operands that can make an instruction throw. What an exception says does not make it happen.
    fn culprits<'f>(&self, frame: &'f Frame) -> &'f [Value] {
        let operands = frame.operands();
        let first = |count: usize| &operands[..count.min(operands.len())];
        if !self.rules.narrows_exceptions {
            return operands;
        }
        match frame.op() {
            Ok(Op::Throw) if frame.predicate() != NodeId::INPUT => first(0),
            Ok(Op::PutField(_) | Op::Invoke(_)) => first(1),
            Ok(Op::ArrayStore { .. }) => first(2),
            Ok(Op::Compute { operator: Operator::Divide | Operator::Remainder, .. }) => &operands[operands.len() / 2..],
            _ => operands,
        }
    }

    /// From here to the method's end, everything depends on the exception having been thrown.
    pub(super) fn catch(
        &mut self,
        frame: &mut Frame<'p>,
        thrown_at: Position,
        handler: Position,
        exception: u64,
    ) -> Result<(), Mismatch> {
        let thrown = self.throw(frame, thrown_at, exception);
        let thrown = if self.rules.follows_exceptions { thrown } else { NodeId::INPUT };
        frame.predicates.clear();
        if thrown != NodeId::INPUT {
            if frame.method.role == Role::Test {
                self.out.expected_exceptions.push(thrown);
            }
            let graph = &mut self.out.graph;
            let node = graph.add_as(Origin::Thrown, graph.statements()[thrown.index()], graph.parents(thrown).to_vec());
            self.out.samples.copy(thrown, node);
            frame.predicates.push(Predicate { node, branch: frame.at, ends_at: None });
        }
        frame.stack.clear();
        frame.numbers.clear();
        frame.caught = Value { node: thrown, object: self.heap.numbered(exception) };
        frame.stack.push(frame.caught);
        frame.is_lost = false;
        self.move_to(frame, handler)?;
        frame.has_landed = true;
        Ok(())
    }
}

fn calls_null(frame: &Frame) -> bool {
    matches!(frame.op(), Ok(Op::Invoke(call)) if call.signature.has_receiver)
        && frame.operands().first().is_some_and(|receiver| receiver.object == ObjectId::NONE)
}

/// Whether straight-line code leads from where the frame is to `target`.
fn leads_to(frame: &Frame, target: Position) -> bool {
    let mut at = frame.at;
    while at < target {
        at = match frame.method.instructions().get(at as usize).map(|instruction| &instruction.op) {
            Some(Op::Goto(next)) if *next > at => *next,
            None
            | Some(
                Op::If { .. } | Op::Switch(_) | Op::Goto(_) | Op::Jsr(_) | Op::Ret | Op::Return { .. } | Op::Throw,
            ) => return false,
            Some(_) => at + 1,
        };
    }
    at == target
}
