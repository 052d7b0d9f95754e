//! Value nodes in the order of their creation. Each has the statement that made it and the values
//! that it depends on, which always come before it.

use crate::program::StatementId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub(crate) u32);

impl NodeId {
    /// A value that nothing traced produced.
    pub(crate) const INPUT: NodeId = NodeId(u32::MAX);
    /// Ids from here up stand for values that an earlier test may have left on the heap.
    const FIRST_IMPORT: u32 = 1 << 31;

    pub fn at(index: usize) -> NodeId {
        NodeId(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub(crate) fn import(index: usize) -> NodeId {
        NodeId(NodeId::FIRST_IMPORT + index as u32)
    }

    pub fn import_index(self) -> Option<usize> {
        (self != NodeId::INPUT).then(|| self.0.checked_sub(NodeId::FIRST_IMPORT))?.map(|index| index as usize)
    }

    /// Whether it is a node of the trace's own graph.
    pub fn is_local(self) -> bool {
        self.0 < NodeId::FIRST_IMPORT
    }
}

/// How a node comes from its statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Result,
    /// A value as it stood before a branch that could have overwritten it.
    Unchanged,
    /// What a call hands to traced code: a parameter, or the fact that it was made.
    Argument,
    Thrown,
    /// Stands for all its parents at once, such as everything that was written to some file.
    Gathered,
    /// The same where the trace cannot show that any of them arrived.
    Guessed,
}

#[derive(Debug, Default)]
pub struct Graph {
    statements: Vec<StatementId>,
    depths: Vec<u16>,
    origins: Vec<Origin>,
    /// The depth that new nodes get.
    pub(crate) depth: u16,
    parent_ends: Vec<u32>,
    parents: Vec<NodeId>,
}

impl Graph {
    pub fn len(&self) -> usize {
        self.statements.len()
    }

    pub fn is_empty(&self) -> bool {
        self.statements.is_empty()
    }

    /// The statement of each node.
    pub fn statements(&self) -> &[StatementId] {
        &self.statements
    }

    /// For each node, how many replayed calls were in progress on its thread.
    pub fn depths(&self) -> &[u16] {
        &self.depths
    }

    pub fn parents(&self, node: NodeId) -> &[NodeId] {
        &self.parents[self.parents_start(node.index())..self.parent_ends[node.index()] as usize]
    }

    fn parents_start(&self, index: usize) -> usize {
        index.checked_sub(1).map_or(0, |before| self.parent_ends[before] as usize)
    }

    pub(crate) fn add(&mut self, statement: StatementId, parents: impl IntoIterator<Item = NodeId>) -> NodeId {
        let mut last = NodeId::INPUT;
        for parent in parents {
            // The two slots of a long or a double hold one value.
            if parent != NodeId::INPUT && parent != last {
                self.parents.push(parent);
                last = parent;
            }
        }
        self.statements.push(statement);
        self.depths.push(self.depth);
        self.origins.push(Origin::Result);
        self.parent_ends.push(self.parents.len() as u32);
        NodeId::at(self.len() - 1)
    }

    pub(crate) fn add_as(
        &mut self,
        origin: Origin,
        statement: StatementId,
        parents: impl IntoIterator<Item = NodeId>,
    ) -> NodeId {
        let node = self.add(statement, parents);
        self.origins[node.index()] = origin;
        node
    }

    pub(crate) fn origin(&self, node: NodeId) -> Origin {
        self.origins[node.index()]
    }

    /// Whether the node is what a call hands to traced code.
    pub fn is_argument(&self, node: NodeId) -> bool {
        self.origin(node) == Origin::Argument
    }

    /// Whether the node is an exception that arose at its statement.
    pub fn is_thrown(&self, node: NodeId) -> bool {
        self.origin(node) == Origin::Thrown
    }

    /// Whether the node's statement is a branch that merely let an earlier value stand.
    pub fn is_unchanged(&self, node: NodeId) -> bool {
        self.origin(node) == Origin::Unchanged
    }

    /// Whether the node's parents only may have reached it, as through a file or a framework.
    pub fn is_guessed(&self, node: NodeId) -> bool {
        self.origin(node) == Origin::Guessed
    }

    /// Whether the node only joins others, and its statement had no part in that.
    pub fn is_junction(&self, node: NodeId) -> bool {
        matches!(self.origin(node), Origin::Gathered | Origin::Guessed)
    }

    pub(crate) fn truncate(&mut self, length: usize) {
        if length < self.len() {
            self.parents.truncate(self.parents_start(length));
            self.statements.truncate(length);
            self.depths.truncate(length);
            self.origins.truncate(length);
            self.parent_ends.truncate(length);
        }
    }

    /// Marks the given nodes and all that they depend on.
    pub fn backward_slice(&self, seeds: impl IntoIterator<Item = NodeId>) -> Vec<bool> {
        let mut marked = vec![false; self.len()];
        seeds.into_iter().for_each(|seed| marked[seed.index()] = true);
        for index in (0..self.len()).rev() {
            if marked[index] {
                for parent in self.parents(NodeId::at(index)).iter().filter(|parent| parent.is_local()) {
                    marked[parent.index()] = true;
                }
            }
        }
        marked
    }
}
