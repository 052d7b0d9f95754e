//! Joins the traces of several tests into one graph. A static initialiser or a cache runs only in
//! the first test that needs it, so a later test's reads lead into that test's trace.

use crate::graph::{Graph, NodeId};
use crate::heap::SUMMARY;
use crate::replay::Replay;

/// A trace in a joined graph.
#[derive(Clone, Copy)]
pub struct Linked<'r> {
    pub replay: &'r Replay,
    /// The index of its first node there.
    pub base: usize,
    pub length: usize,
}

#[derive(Default)]
pub struct Linker<'r> {
    graph: Graph,
    /// The traces so far of the current JVM.
    earlier: Vec<Linked<'r>>,
}

impl<'r> Linker<'r> {
    /// Traces of different JVMs share no objects.
    pub fn start_jvm(&mut self) {
        self.earlier.clear();
    }

    /// Adds the first `length` nodes of a trace and returns the index of the first. The traces of
    /// one JVM must come in the order in which they ran.
    pub fn add(&mut self, replay: &'r Replay, length: usize) -> usize {
        let base = self.graph.len();
        let imports = sources(replay, &self.earlier);
        let place = |parent: &NodeId| match parent.import_index() {
            Some(import) => imports[import],
            None => NodeId::at(base + parent.index()),
        };
        for (index, &statement) in replay.graph.statements().iter().enumerate().take(length) {
            self.graph.depth = replay.graph.depths()[index];
            let parents = replay.graph.parents(NodeId::at(index)).iter().map(place);
            self.graph.add_as(replay.graph.origin(NodeId::at(index)), statement, parents);
        }
        self.earlier.push(Linked { replay, base, length });
        base
    }

    pub fn into_graph(self) -> Graph {
        self.graph
    }
}

/// By import, the node of an earlier trace of its JVM that wrote what a trace read. It is not local if none did.
pub fn sources(replay: &Replay, earlier: &[Linked]) -> Vec<NodeId> {
    let last_write = |address| {
        earlier.iter().rev().find_map(|&Linked { replay, base, length }| {
            let node = replay.exports.get(&address)?;
            Some(if node.index() < length { NodeId::at(base + node.index()) } else { NodeId::INPUT })
        })
    };
    let source = |&(object, key)| last_write((object, key)).or_else(|| last_write((object, SUMMARY)));
    replay.imports.iter().map(|address| source(address).unwrap_or(NodeId::INPUT)).collect()
}
