//! The network as its user builds it. Every variable says whether something is correct.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Variable(pub(crate) u32);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Kind {
    Statement { fault_prior: f64 },
    Value { p0: f64 },
}

#[derive(Debug, Default)]
pub struct Network {
    pub(crate) kinds: Vec<Kind>,
    pub(crate) observed_correct: Vec<Option<bool>>,
    parent_ends: Vec<u32>,
    parents: Vec<Variable>,
}

impl Network {
    pub fn add_statement(&mut self, fault_prior: f64) -> Variable {
        self.add(Kind::Statement { fault_prior })
    }

    /// Adds a value that is correct if all its parents are, and otherwise with probability `p0`.
    /// A value without parents is an input, and so correct.
    pub fn add_value(&mut self, p0: f64, parents: &[Variable]) -> Variable {
        let mut distinct = parents.to_vec();
        distinct.sort_unstable();
        distinct.dedup();
        self.parents.extend(distinct);
        self.add(Kind::Value { p0 })
    }

    pub fn observe(&mut self, value: Variable, correct: bool) {
        self.observed_correct[value.0 as usize] = Some(correct);
    }

    fn add(&mut self, kind: Kind) -> Variable {
        self.kinds.push(kind);
        self.observed_correct.push(None);
        self.parent_ends.push(self.parents.len() as u32);
        Variable(self.kinds.len() as u32 - 1)
    }

    pub(crate) fn parents_of(&self, index: usize) -> &[Variable] {
        let start = if index == 0 { 0 } else { self.parent_ends[index - 1] };
        &self.parents[start as usize..self.parent_ends[index] as usize]
    }
}
