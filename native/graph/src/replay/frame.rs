//! One replayed call: its locals, operand stack and predicate stack.

use std::collections::VecDeque;

use smartfl_bytecode::{Op, Position};
use smartfl_recording::Number;

use super::Mismatch;
use super::loops::Loop;
use crate::graph::NodeId;
use crate::heap::ObjectId;
use crate::program::{ProgramMethod, StatementId};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Value {
    pub node: NodeId,
    pub object: ObjectId,
}

impl Value {
    pub const INPUT: Value = Value::of(NodeId::INPUT);

    pub const fn of(node: NodeId) -> Value {
        Value { node, object: ObjectId::NONE }
    }
}

pub(super) struct Predicate {
    pub node: NodeId,
    pub branch: Position,
    /// `None` if it holds until the method ends.
    pub ends_at: Option<Position>,
}

/// What is known so far of the current instruction, and of the calls made during it.
#[derive(Default)]
pub(super) struct Pending {
    /// The index that an array access uses.
    pub index: Option<u32>,
    pub has_callee: bool,
    /// The outcome of a traced method that the instruction itself called.
    pub returned: Option<Value>,
    pub thrown: Option<NodeId>,
    /// The last exception that a coroutine of test code threw to the library: the agent's number for it, and its node.
    pub from_coroutine: Option<(u64, NodeId)>,
    /// What callbacks returned or threw to the library code in between.
    pub callback_results: Vec<NodeId>,
}

pub(super) struct Frame<'p> {
    pub method: &'p ProgramMethod,
    /// The next instruction, or the one in progress.
    pub at: Position,
    /// Whether the event for arriving at `at` has been seen.
    pub has_landed: bool,
    /// Whether `at` is unknown until the frame's next event.
    pub is_lost: bool,
    /// A long or a double is in the first of its two locals, and in both of its stack slots.
    pub locals: Vec<Option<Value>>,
    pub stack: Vec<Value>,
    /// What made the call happen.
    pub inherited_predicate: NodeId,
    pub predicates: Vec<Predicate>,
    pub loops: Vec<Loop>,
    pub pending: Pending,
    /// The exception that it last caught, and the node at which that arose.
    pub caught: Value,
    /// The numbers of instructions that replay has yet to run.
    pub numbers: VecDeque<(Position, Number)>,
}

impl<'p> Frame<'p> {
    pub fn new(method: &'p ProgramMethod) -> Frame<'p> {
        let definition = &method.definition;
        Frame {
            method,
            at: 0,
            has_landed: false,
            is_lost: false,
            locals: vec![None; definition.code.max_locals.max(definition.signature.parameter_slots())],
            stack: Vec::with_capacity(8),
            inherited_predicate: NodeId::INPUT,
            predicates: Vec::new(),
            loops: Vec::new(),
            pending: Pending::default(),
            caught: Value::INPUT,
            numbers: VecDeque::new(),
        }
    }

    pub fn op(&self) -> Result<&'p Op, Mismatch> {
        let instruction = self.method.instructions().get(self.at as usize);
        instruction.map(|instruction| &instruction.op).ok_or(Mismatch("a position past the end"))
    }

    pub fn statement(&self) -> StatementId {
        self.method.statement(self.at)
    }

    /// Only the innermost predicate controls a statement; it depends on those beneath it.
    pub fn predicate(&self) -> NodeId {
        self.predicates.last().map_or(self.inherited_predicate, |predicate| predicate.node)
    }

    pub fn local(&mut self, index: usize) -> Result<&mut Value, Mismatch> {
        Ok(self.locals.get_mut(index).ok_or(Mismatch("a local out of range"))?.get_or_insert(Value::INPUT))
    }

    /// Where the operands of the current instruction start on the stack.
    pub fn operand_start(&self) -> Result<usize, Mismatch> {
        self.stack.len().checked_sub(self.op()?.stack_effect().0).ok_or(Mismatch("a stack underflow"))
    }

    pub fn operands(&self) -> &[Value] {
        &self.stack[self.operand_start().unwrap_or(0)..]
    }

    /// Picks up at an instruction after events were lost, with operands of unknown origin.
    pub fn resume_at(&mut self, at: Position) -> Result<(), Mismatch> {
        let depth = self.method.definition.code.flow().depth(at).ok_or(Mismatch("a position in dead code"))?;
        self.stack = vec![Value::INPUT; depth];
        self.predicates.clear();
        self.loops.clear();
        self.numbers.clear();
        self.pending = Pending::default();
        (self.at, self.is_lost, self.has_landed) = (at, false, false);
        Ok(())
    }
}
