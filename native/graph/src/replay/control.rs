//! Follows the path taken, and keeps the predicate stack.

use smartfl_bytecode::{Op, Position};
use smartfl_recording::Role;

use super::frame::{Frame, Pending, Predicate};
use super::loops::Arrival;
use super::{Fact, Machine, Mismatch};
use crate::graph::{NodeId, Origin};
use crate::heap::{ObjectId, SUMMARY};

impl<'p> Machine<'p> {
    /// Runs the instructions before `target`.
    pub(super) fn run_to(&mut self, frame: &mut Frame<'p>, target: Position) -> Result<(), Mismatch> {
        if frame.is_lost {
            return frame.resume_at(target);
        }
        while frame.at != target {
            self.step(frame, None, None)?;
        }
        Ok(())
    }

    /// Runs the instruction at `target` too, given the reference that it produced.
    pub(super) fn run_through(&mut self, frame: &mut Frame<'p>, target: Position, object: u64) -> Result<(), Mismatch> {
        self.run_to(frame, target)?;
        self.step(frame, None, Some(object))
    }

    /// Runs up to a place that the agent marks, by way of one branch at most.
    pub(super) fn run_to_block(&mut self, frame: &mut Frame<'p>, target: Position) -> Result<(), Mismatch> {
        if frame.is_lost {
            frame.resume_at(target)?;
        }
        while frame.at != target || frame.has_landed {
            self.step(frame, Some(target), None)?;
        }
        frame.has_landed = true;
        if frame.at == 0 && frame.loops.is_empty() {
            self.arrive_in_loop(frame, Arrival::Forward);
        }
        Ok(())
    }

    fn step(&mut self, frame: &mut Frame<'p>, landing: Option<Position>, object: Option<u64>) -> Result<(), Mismatch> {
        let op = frame.op()?;
        let next = match op {
            Op::Goto(target) if *target > frame.at => *target,
            Op::If { .. } | Op::Switch(_) | Op::Goto(_) | Op::Jsr(_) | Op::Ret => {
                let successors = frame.method.definition.code.flow().successors(frame.at);
                landing.filter(|target| successors.contains(target)).ok_or(Mismatch("a branch with no outcome"))?
            }
            Op::Return { .. } | Op::Throw => return Err(Mismatch("an event after the method's end")),
            _ => frame.at + 1,
        };
        self.execute(frame, op, object)?;
        if matches!(op, Op::If { .. } | Op::Switch(_)) {
            self.note(Fact::Branch { from: frame.statement(), to: frame.method.statement(next) });
        }
        self.move_to(frame, next)
    }

    pub(super) fn move_to(&mut self, frame: &mut Frame<'p>, next: Position) -> Result<(), Mismatch> {
        let is_backward = next <= frame.at;
        let instruction = frame.method.instructions().get(next as usize).ok_or(Mismatch("a position past the end"))?;
        (frame.at, frame.has_landed) = (next, false);
        frame.pending = Pending::default();
        if let Some(declared) = instruction.declared_depth {
            self.out.depth_checks += 1;
            if frame.stack.len() != usize::from(declared) {
                return Err(Mismatch("a stack depth that differs from the class file's"));
            }
        }
        while let Some(predicate) = frame.predicates.pop_if(|predicate| predicate.ends_at == Some(next)) {
            self.blame_untaken_branch(frame, &predicate);
        }
        if frame.method.definition.code.flow().is_loop_header(next) && self.rules.compresses_loops {
            self.arrive_in_loop(frame, if is_backward { Arrival::Backward } else { Arrival::Forward });
        }
        Ok(())
    }

    pub(super) fn push_predicate(&mut self, frame: &mut Frame<'p>, node: NodeId) {
        let ends_at = frame.method.definition.code.flow().post_dominator(frame.at);
        frame.predicates.push(Predicate { node, branch: frame.at, ends_at });
    }

    /// Any local that either arm could have stored now depends on the branch, which is how an
    /// assignment that was wrongly skipped is blamed on its condition.
    fn blame_untaken_branch(&mut self, frame: &mut Frame<'p>, predicate: &Predicate) {
        let branch = frame.method.statement(predicate.branch);
        for &local in &frame.method.definition.code.region(predicate.branch).stored_locals {
            if let Some(Some(value)) = frame.locals.get_mut(usize::from(local)) {
                let unchanged = self.out.graph.add_as(Origin::Unchanged, branch, [value.node, predicate.node]);
                self.out.samples.copy(std::mem::replace(&mut value.node, unchanged), unchanged);
            }
        }
        // Of a loop's predicates, which all end here, the first has seen every write.
        if frame.predicates.last().is_none_or(|beneath| beneath.branch != predicate.branch) {
            self.blame_skipped_writes(frame, predicate);
        }
    }

    /// The same for the heap: fields of `this`, static fields, and objects that a call could have
    /// changed. What was written under the branch depends on it already.
    pub(super) fn blame_skipped_writes(&mut self, frame: &Frame<'p>, predicate: &Predicate) {
        if !self.rules.blames_skipped_writes || frame.method.role == Role::Test {
            return;
        }
        let (method, field_keys) = (frame.method, self.field_keys);
        let region = method.definition.code.region(predicate.branch);
        let object_in = |local: u16| {
            frame.locals.get(usize::from(local)).copied().flatten().map_or(ObjectId::NONE, |value| value.object)
        };
        let this = if method.definition.signature.has_receiver { object_in(0) } else { ObjectId::NONE };
        let fields = region.field_writes.iter().map(|&at| {
            let is_static = matches!(method.instructions()[at as usize].op, Op::PutStatic(_));
            (if is_static { ObjectId::STATICS } else { this }, field_keys[method.statement(at).0 as usize])
        });
        let objects = region.exposed_locals.iter().map(|&local| (object_in(local), SUMMARY));
        for (object, key) in fields.chain(objects).filter(|&(object, _)| object != ObjectId::NONE) {
            let before = self.heap.read(object, key);
            let is_written_since = before.is_local() && before > predicate.node;
            if !is_written_since && (key != SUMMARY || before.is_local()) {
                let node = self.out.graph.add_as(
                    Origin::Unchanged,
                    method.statement(predicate.branch),
                    [before, predicate.node],
                );
                self.heap.write(object, key, node);
            }
        }
    }
}
