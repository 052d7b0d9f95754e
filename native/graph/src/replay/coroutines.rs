//! Kotlin's coroutines hand values to each other through a dispatcher, which is library code.
//!
//! Nothing in a trace says which value is whose, so a coroutine that resumes may have got any of the latest few.

use std::collections::VecDeque;

use smartfl_bytecode::Call;

use super::Machine;
use super::calls::parameter_slots;
use super::frame::{Frame, Value};
use crate::graph::NodeId;
use crate::heap::ObjectId;
use crate::program::ProgramMethod;

const REMEMBERED_VALUES: usize = 8;

#[derive(Default)]
pub(super) struct Coroutines {
    /// What a function returns in place of its result when it suspends.
    suspended: Option<ObjectId>,
    /// The latest first.
    handed_over: VecDeque<NodeId>,
}

/// The dispatcher calls it with the value that the coroutine waited for.
pub(super) fn is_resumption(method: &ProgramMethod) -> bool {
    method.definition.name == "invokeSuspend"
}

fn may_suspend(call: &Call) -> bool {
    call.descriptor.ends_with("Lkotlin/coroutines/Continuation;)Ljava/lang/Object;")
}

impl Coroutines {
    pub fn handed_over(&self) -> impl Iterator<Item = NodeId> {
        self.handed_over.iter().copied()
    }
}

impl Machine<'_> {
    /// Takes what a resumption returned to the dispatcher.
    pub(super) fn finish_resumption(&mut self, result: Value) {
        if Some(result.object) != self.coroutines.suspended {
            self.hand_over(result.node);
        }
    }

    /// A library's suspending function, such as `await`, may return at once what was handed over earlier. One such as
    /// `emit` or `resume` hands its argument over. Returns the call's further inputs.
    pub(super) fn call_coroutine_library(&mut self, frame: &Frame, call: &Call, result: ObjectId) -> Vec<NodeId> {
        if call.name == "getCOROUTINE_SUSPENDED" {
            self.coroutines.suspended = Some(result);
        }
        let has_result = may_suspend(call) && Some(result) != self.coroutines.suspended;
        let inputs = if has_result { self.coroutines.handed_over().collect() } else { Vec::new() };
        let hands_over = ["emit", "send", "trySend", "resume", "resumeWith", "complete"].contains(&call.name.as_str());
        if hands_over && call.owner.starts_with("kotlin") {
            let argument = parameter_slots(&call.signature).nth(1).and_then(|slot| frame.operands().get(slot));
            argument.into_iter().for_each(|value| self.hand_over(value.node));
        }
        inputs
    }

    fn hand_over(&mut self, node: NodeId) {
        self.coroutines.handed_over.truncate(REMEMBERED_VALUES - 1);
        self.coroutines.handed_over.push_front(node);
        self.settled_nodes = self.out.graph.len();
    }
}
