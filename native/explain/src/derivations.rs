//! Follows values back through the graph, each to the line that made it.

use rustc_hash::FxHashMap;
use smartfl_bytecode::Op;
use smartfl_findings::prose::plain;
use smartfl_findings::{Derivation, Value, ValueOrigin};
use smartfl_graph::NodeId;

use crate::chain::Visit;
use crate::mentions::Mention;
use crate::nodes::Nodes;
use crate::places::place_of;
use crate::steps::{Narrator, callee};

/// Takes the nearest first, until it has its limit.
pub(crate) struct Derivations<'a> {
    narrator: &'a Narrator<'a>,
    limit: usize,
    links: Vec<Link>,
    index_by_use: FxHashMap<NodeId, usize>,
}

#[derive(Clone, Copy)]
struct Link {
    used: NodeId,
    made: NodeId,
    /// The last branch between the two that could have led to another write, and did not.
    kept_by: Option<NodeId>,
}

impl<'a> Derivations<'a> {
    pub fn new(narrator: &'a Narrator<'a>, limit: usize) -> Derivations<'a> {
        Derivations { narrator, limit, links: Vec::new(), index_by_use: FxHashMap::default() }
    }

    /// What the line had read before it made this node.
    pub fn inputs_of(&mut self, node: NodeId) -> Vec<Value> {
        self.narrator.nodes.reads_before(node).into_iter().map(|read| self.follow(read)).collect()
    }

    pub fn follow(&mut self, Mention { node, name, literal }: Mention) -> Value {
        let origin = match (self.index_by_use.get(&node), link_from(node, &self.narrator.nodes)) {
            (Some(&index), _) => ValueOrigin::Derived(index),
            (None, None) => ValueOrigin::Untraced,
            (None, Some(_)) if self.links.len() == self.limit => ValueOrigin::NotFollowed,
            (None, Some(link)) => {
                self.index_by_use.insert(node, self.links.len());
                self.links.push(link);
                ValueOrigin::Derived(self.links.len() - 1)
            }
        };
        Value { name: plain(&name), literal: literal.as_deref().map(plain), origin }
    }

    pub fn finish(mut self) -> Vec<Derivation> {
        let mut derivations = Vec::new();
        while let Some(&link) = self.links.get(derivations.len()) {
            derivations.push(self.derivation(link));
        }
        derivations
    }

    fn derivation(&mut self, link: Link) -> Derivation {
        let Narrator { nodes, run } = self.narrator;
        // Like rounds of a loop share their nodes, which then hold the values of only one of them.
        let is_same_round = nodes.literal(link.used).zip(nodes.literal(link.made)).is_none_or(|(a, b)| a == b);
        let shows_values = nodes.shows_values && is_same_round;
        let narrator = Narrator { nodes: Nodes { evidence: nodes.evidence, shows_values }, run };
        let mut inputs = self.inputs_of(link.made);
        if !is_same_round {
            inputs.iter_mut().for_each(|input| input.literal = None);
        }
        Derivation { place: place_of(nodes.statement(link.made), nodes.evidence), text: tell(link, &narrator), inputs }
    }
}

fn tell(Link { used, made, kept_by }: Link, narrator: &Narrator) -> String {
    let nodes = &narrator.nodes;
    let text = match nodes.op(made) {
        Op::Invoke(call) if nodes.evidence.graph.is_argument(made) => {
            let value = nodes.value(used).or_else(|| nodes.value(made)).unwrap_or_else(|| "it".to_owned());
            if nodes.evidence.traces.program.method(nodes.site(used).0).definition.name == call.name {
                format!("passed {value} to {}", callee(call))
            } else {
                format!("called {}, which handed {value} over", callee(call))
            }
        }
        _ => narrator.tell(&Visit { nodes: &[made], onward: &[] }),
    };
    let Some(branch) = kept_by.map(|branch| place_of(nodes.statement(branch), nodes.evidence)) else { return text };
    let file = plain(branch.file.rsplit('/').next().unwrap_or_default());
    format!("{text}; the condition at {file}:{} then left it as it was", branch.line)
}

/// A line that wrote or computed the value is its own answer. `None` if no traced line wrote what was read.
fn link_from(used: NodeId, nodes: &Nodes) -> Option<Link> {
    let graph = &nodes.evidence.graph;
    let is_its_write = |node: NodeId| match (nodes.op(used), nodes.op(node)) {
        // A method that no traced line called gets its arguments at its own first instruction.
        (Op::Load { .. }, op) if graph.is_argument(node) => {
            let statement = nodes.statement(node);
            matches!(op, Op::Invoke(_)) && nodes.evidence.traces.program.method_at(statement).position(statement) > 0
        }
        _ if !nodes.is_plain(node) => false,
        (Op::Load { .. }, Op::Store { .. } | Op::Increment { .. }) | (Op::ArrayLoad { .. }, Op::ArrayStore { .. }) => {
            true
        }
        (Op::GetField(read), Op::PutField(written)) | (Op::GetStatic(read), Op::PutStatic(written)) => {
            read.name == written.name
        }
        _ => false,
    };
    if !matches!(nodes.op(used), Op::Load { .. } | Op::GetField(_) | Op::GetStatic(_) | Op::ArrayLoad { .. }) {
        return Some(Link { used, made: used, kept_by: None });
    }
    let (mut node, mut kept_by) = (used, None);
    loop {
        let parents = graph.parents(node);
        node = *parents.iter().find(|&&parent| graph.is_unchanged(parent) || is_its_write(parent))?;
        if !graph.is_unchanged(node) {
            // Such a node also follows a branch whose arm did write, and then the write is the later of the two.
            let kept_by = kept_by.filter(|&branch| branch > node);
            return Some(Link { used, made: node, kept_by });
        }
        kept_by = kept_by.or(graph.parents(node).last().copied());
    }
}
