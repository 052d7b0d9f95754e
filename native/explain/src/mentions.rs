//! The variables, fields and results that one run of a line read and wrote.

use std::ops::Range;

use rustc_hash::FxHashSet;
use smartfl_bytecode::{Op, Type};
use smartfl_graph::NodeId;

use crate::nodes::Nodes;
use crate::phrases;

/// On each side of a node. Only a loop that is written on one line has more.
const MAX_NODES_OF_VISIT: usize = 1000;
const MAX_VALUES: usize = 8;

#[derive(Clone)]
pub(crate) struct Mention {
    pub node: NodeId,
    pub name: String,
    pub literal: Option<String>,
}

impl Nodes<'_> {
    /// Of the run of its line that the node is part of, in order. Each place in the line counts once.
    pub fn mentions(&self, anchor: NodeId) -> Vec<Mention> {
        let graph = &self.evidence.graph;
        let (mut places, mut found) = (FxHashSet::default(), Vec::new());
        for node in self.visit_from(anchor) {
            // A traced call's result is a node of the callee.
            let is_result = |&(_, parent): &(usize, NodeId)| {
                matches!(self.op(parent), Op::Return { slots: 1.. })
                    && self.depth(parent) == self.depth(node) + 1
                    && self.is_plain(parent)
            };
            let results = (1..).zip(graph.parents(node).iter().copied()).filter(is_result);
            let own = (self.is_plain(node) && !self.is_bookkeeping(node)).then_some((0, node));
            let new = results.chain(own).filter(|&(operand, _)| places.insert((self.statement(node), operand)));
            found.extend(new.map(|(_, mentioned)| mentioned));
        }
        found.sort_unstable();
        found.dedup();
        found.into_iter().filter_map(|node| self.mention(node)).collect()
    }

    /// Those that have a literal. A variable has the last that it had.
    pub fn named_values(&self, anchor: NodeId) -> Vec<(String, String)> {
        let mut values: Vec<(String, String)> = Vec::new();
        for Mention { name, literal, .. } in self.mentions(anchor) {
            // Two calls by one name are two values.
            values.retain(|known| known.0 != name || (name.ends_with(')') && Some(&known.1) != literal.as_ref()));
            values.extend(literal.map(|literal| (name, literal)));
        }
        values.split_off(values.len().saturating_sub(MAX_VALUES))
    }

    /// What the line had read before it made this node. If that is much, objects go first.
    pub fn reads_before(&self, node: NodeId) -> Vec<Mention> {
        let mut reads: Vec<Mention> = Vec::new();
        for read in self.mentions(node).into_iter().filter(|it| it.node < node && !self.is_write(it.node)) {
            reads.retain(|known| (&known.name, &known.literal) != (&read.name, &read.literal));
            reads.push(read);
        }
        while reads.len() > MAX_VALUES {
            reads.remove(reads.iter().position(|read| read.literal.is_none()).unwrap_or(0));
        }
        reads
    }

    fn mention(&self, node: NodeId) -> Option<Mention> {
        let name = match self.op(node) {
            Op::PutField(field) => self.field_of_owner(node, field),
            Op::PutStatic(field) => phrases::field_name(field).to_owned(),
            Op::Invoke(call) if call.signature.result == Type::Void => return None,
            _ => self.name(node)?,
        };
        let literal = self.literal(node);
        // An enum constant is its own name.
        let says_something = name != "this" && !name.contains('$') && Some(&name) != literal.as_ref();
        says_something.then_some(Mention { node, name, literal })
    }

    /// The nodes on the anchor's line since control came there and until it left: backwards from it, then onwards.
    fn visit_from(&self, anchor: NodeId) -> Vec<NodeId> {
        let (trace, depth) = (self.trace_of(anchor), self.depth(anchor));
        let on_line = |nodes: &mut dyn Iterator<Item = usize>| -> Vec<NodeId> {
            let outside_calls = nodes.map(NodeId::at).filter(|&node| self.depth(node) <= depth);
            let made = outside_calls.filter(|&node| self.is_its_lines_work(node));
            made.take_while(|&node| self.is_on_line_of(node, anchor)).take(MAX_NODES_OF_VISIT).collect()
        };
        [on_line(&mut (trace.start..=anchor.index()).rev()), on_line(&mut (anchor.index() + 1..trace.end))].concat()
    }

    fn trace_of(&self, node: NodeId) -> Range<usize> {
        let mut traces = self.evidence.traced_runs.iter().map(|(traced, base)| *base..base + traced.length);
        traces.find(|nodes| nodes.contains(&node.index())).unwrap_or(0..self.evidence.graph.len())
    }

    /// Whether the node is what its instruction produced or stored.
    pub fn is_plain(&self, node: NodeId) -> bool {
        let graph = &self.evidence.graph;
        !(graph.is_argument(node) || graph.is_thrown(node) || graph.is_unchanged(node) || graph.is_junction(node))
    }

    /// A return is named by its caller, and a call that fills a collection has a node before that of its result.
    fn is_bookkeeping(&self, node: NodeId) -> bool {
        let next = Some(NodeId::at(node.index() + 1)).filter(|next| next.index() < self.evidence.graph.len());
        match self.op(node) {
            Op::Return { .. } => true,
            Op::Invoke(_) => {
                next.is_some_and(|next| self.statement(next) == self.statement(node) && self.is_plain(next))
            }
            _ => false,
        }
    }

    pub fn is_write(&self, node: NodeId) -> bool {
        matches!(self.op(node), Op::Store { .. } | Op::Increment { .. } | Op::PutField(_) | Op::PutStatic(_))
    }
}
