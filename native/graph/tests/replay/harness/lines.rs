//! A dependency graph in terms of the programs' named lines.

use std::collections::BTreeSet;

use smartfl_graph::{Graph, NodeId};

use super::case::Recording;
use super::source::{Expectation, Source};

pub struct LineGraph<'g> {
    recording: &'g Recording,
    graph: &'g Graph,
}

impl<'g> LineGraph<'g> {
    pub fn new(recording: &'g Recording, graph: &'g Graph) -> LineGraph<'g> {
        LineGraph { recording, graph }
    }

    /// The named lines in the order in which they ran, each stretch of nodes counting once.
    pub fn path(&self) -> Vec<&'g str> {
        let mut names: Vec<_> = self.graph.statements().iter().map(|&at| self.recording.name_of(at)).collect();
        names.dedup();
        names.into_iter().flatten().collect()
    }

    pub fn ran(&self, name: &str) -> bool {
        self.nodes().any(|node| self.name(node) == name)
    }

    /// Whether one named line depends on another, directly or not.
    pub fn depends(&self, name: &str, on: &str) -> bool {
        assert!(self.ran(name), "{name} has no node");
        self.slice(self.nodes().filter(|&node| self.name(node) == name)).contains(on)
    }

    pub(super) fn nodes_at(&self, source: &Source, line: u32) -> Vec<NodeId> {
        let is_there = |&node: &NodeId| self.place(node) == (&source.class, line);
        self.nodes().filter(is_there).collect()
    }

    /// How the nodes of one line differ from what is expected of them.
    pub(super) fn violation(&self, nodes: &[NodeId], expectation: &Expectation) -> Option<String> {
        match expectation {
            Expectation::Parents(expected) => {
                let parents = nodes.iter().flat_map(|&node| self.graph.parents(node)).copied();
                let elsewhere =
                    parents.filter(|&parent| parent.is_local() && self.place(parent) != self.place(nodes[0]));
                let found: BTreeSet<String> = elsewhere.map(|parent| self.name(parent)).collect();
                (!found.iter().eq(expected)).then(|| format!("depends directly on {found:?}, not on {expected:?}"))
            }
            Expectation::Slice { with, without } => {
                if let Some(name) = without.iter().find(|name| !self.ran(name)) {
                    return Some(format!("rules out {name}, which did not run"));
                }
                let found = self.slice(nodes.iter().copied());
                let holds =
                    with.iter().all(|name| found.contains(name)) && !without.iter().any(|name| found.contains(name));
                (!holds).then(|| format!("depends on {found:?}, but should on {with:?} and not on {without:?}"))
            }
        }
    }

    fn slice(&self, seeds: impl Iterator<Item = NodeId>) -> BTreeSet<String> {
        let marked = self.graph.backward_slice(seeds);
        self.nodes().filter(|node| marked[node.index()]).map(|node| self.name(node)).collect()
    }

    fn nodes(&self) -> impl Iterator<Item = NodeId> {
        (0..self.graph.len()).map(NodeId::at)
    }

    fn place(&self, node: NodeId) -> (&'g String, u32) {
        let (source, line) = self.recording.place(self.graph.statements()[node.index()]);
        (&source.class, line)
    }

    fn name(&self, node: NodeId) -> String {
        let name = self.recording.name_of(self.graph.statements()[node.index()]);
        name.map_or_else(|| format!("line {}", self.place(node).1), str::to_owned)
    }
}
