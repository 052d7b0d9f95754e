//! Loop compression. An iteration that runs the same statements as the one before it is removed as
//! soon as it ends, so inner loops are compressed before the loops around them.

use smartfl_bytecode::Position;

use super::frame::Frame;
use super::{Fact, Machine};
use crate::graph::NodeId;

const KEPT_REPEATS: usize = 8;

pub(super) struct Loop {
    header: Position,
    /// The first node of the last iteration that was kept.
    previous_start: Option<usize>,
    /// How many repeated iterations were kept.
    repeats: usize,
    start: usize,
    first_write: usize,
    first_library_call: usize,
    first_fact: usize,
}

/// How control has come to the head of a loop.
#[derive(PartialEq)]
pub(super) enum Arrival {
    Forward,
    Backward,
}

impl<'p> Machine<'p> {
    pub(super) fn arrive_in_loop(&mut self, frame: &mut Frame<'p>, arrival: Arrival) {
        let mut previous = None;
        if let Some(index) = frame.loops.iter().rposition(|known| known.header == frame.at) {
            let ended = frame.loops.drain(index..).next();
            if arrival == Arrival::Backward {
                previous = ended.map(|ended| self.end_iteration(frame, &ended));
            }
        }
        frame.loops.push(Loop {
            header: frame.at,
            previous_start: previous.map(|(start, _)| start),
            repeats: previous.map_or(0, |(_, repeats)| repeats),
            start: self.out.graph.len(),
            first_write: self.heap.write_count(),
            first_library_call: self.out.library_calls.len(),
            first_fact: self.out.facts.len(),
        });
    }

    /// Returns the first node of the iteration that the next is to be compared with, and the loop's `repeats`.
    fn end_iteration(&mut self, frame: &mut Frame<'p>, ended: &Loop) -> (usize, usize) {
        let statements = self.out.graph.statements();
        match ended.previous_start {
            Some(previous)
                if ended.start >= self.settled_nodes
                    && statements[previous..ended.start] == statements[ended.start..] =>
            {
                // Kept iterations show what one passes to the next, and short loops stay exact.
                if self.rules.keeps_loop_repeats && ended.repeats < KEPT_REPEATS {
                    return (ended.start, ended.repeats + 1);
                }
                self.remove_iteration(frame, ended, previous);
                (previous, ended.repeats)
            }
            _ => (ended.start, ended.repeats),
        }
    }

    /// Whatever pointed into the iteration now points to its twin in the one before, so no write is lost.
    fn remove_iteration(&mut self, frame: &mut Frame<'p>, ended: &Loop, previous_start: usize) {
        let is_removed = |node: NodeId| node.is_local() && node.index() >= ended.start;
        let twin = |node: NodeId| {
            if is_removed(node) { NodeId::at(node.index() - (ended.start - previous_start)) } else { node }
        };
        for value in frame.locals.iter_mut().flatten().chain(&mut frame.stack).chain([&mut frame.caught]) {
            value.node = twin(value.node);
        }
        let kept =
            frame.predicates.iter().rposition(|predicate| !is_removed(predicate.node)).map_or(0, |last| last + 1);
        for mut predicate in frame.predicates.split_off(kept) {
            predicate.node = twin(predicate.node);
            if frame.predicates.last().is_none_or(|top| top.node < predicate.node) {
                frame.predicates.push(predicate);
            }
        }
        self.heap.redirect(ended.first_write, NodeId::at(previous_start), twin);
        self.out.library_calls.truncate(ended.first_library_call);
        while self.out.expected_exceptions.pop_if(|node| is_removed(*node)).is_some() {}
        self.out.escaped = self.out.escaped.map(twin);
        // Its branches repeat the earlier iteration's, but its values need not.
        let facts = self.out.facts.split_off(ended.first_fact);
        let values = facts.into_iter().filter(|(fact, _)| !matches!(fact, Fact::Branch { .. }));
        self.out.facts.extend(values.map(|(fact, _)| (fact, ended.start as u32)));
        self.out.samples.move_to_twins(ended.start, self.out.graph.len(), previous_start);
        self.out.graph.truncate(ended.start);
    }
}
