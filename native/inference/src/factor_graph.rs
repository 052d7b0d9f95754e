//! The part of a network that evidence can affect, laid out in flat arrays.

use crate::factor::CERTAIN;
use crate::network::{Kind, Network};

pub(crate) struct FactorGraph {
    pub p0: Vec<f64>,
    /// Factor `f` owns the edges `edge_starts[f]..edge_starts[f + 1]`: its value's, then its parents'.
    pub edge_starts: Vec<u32>,
    pub variable_of_edge: Vec<u32>,
    /// Variable `v` is a parent on the edges `edges_by_variable[variable_starts[v]..variable_starts[v + 1]]`.
    pub variable_starts: Vec<u32>,
    pub edges_by_variable: Vec<u32>,
    /// The edge between each variable and its own factor, if it has one.
    pub own_edges: Vec<Option<u32>>,
    /// Log-odds of being correct before any message. Infinite for an observed variable.
    pub priors: Vec<f64>,
}

impl FactorGraph {
    pub fn of(network: &Network) -> FactorGraph {
        let can_be_wrong = can_be_wrong(network);
        let informed = informed(network, &can_be_wrong);
        let (mut p0s, mut edge_starts, mut variable_of_edge) = (Vec::new(), vec![0], Vec::new());
        let mut own_edges = vec![None; network.kinds.len()];
        for (index, kind) in network.kinds.iter().enumerate() {
            let mut parents = network.parents_of(index).iter().filter(|p| can_be_wrong[p.0 as usize]).peekable();
            // A wrong value with only correct parents is a contradiction, and is passed over.
            if let Kind::Value { p0 } = *kind
                && informed[index]
                && parents.peek().is_some()
            {
                p0s.push(p0);
                own_edges[index] = Some(variable_of_edge.len() as u32);
                variable_of_edge.push(index as u32);
                variable_of_edge.extend(parents.map(|parent| parent.0));
                edge_starts.push(variable_of_edge.len() as u32);
            }
        }
        let (variable_starts, edges_by_variable) = group_parent_edges(&variable_of_edge, &own_edges);
        let priors = (0..network.kinds.len()).map(|index| prior(network, index, can_be_wrong[index])).collect();
        FactorGraph { p0: p0s, edge_starts, variable_of_edge, variable_starts, edges_by_variable, own_edges, priors }
    }
}

fn can_be_wrong(network: &Network) -> Vec<bool> {
    let mut flags: Vec<bool> = Vec::with_capacity(network.kinds.len());
    for (index, kind) in network.kinds.iter().enumerate() {
        let flag = match (network.observed_correct[index], kind) {
            (Some(correct), _) => !correct,
            (None, Kind::Statement { .. }) => true,
            (None, Kind::Value { .. }) => network.parents_of(index).iter().any(|parent| flags[parent.0 as usize]),
        };
        flags.push(flag);
    }
    flags
}

/// A value with no observed descendant tells its parents nothing, so leaving it out changes no result.
fn informed(network: &Network, can_be_wrong: &[bool]) -> Vec<bool> {
    let mut flags: Vec<bool> = network.observed_correct.iter().map(Option::is_some).collect();
    for index in (0..flags.len()).rev() {
        if flags[index] {
            for parent in network.parents_of(index) {
                flags[parent.0 as usize] |= can_be_wrong[parent.0 as usize];
            }
        }
    }
    flags
}

fn prior(network: &Network, index: usize, can_be_wrong: bool) -> f64 {
    match (network.observed_correct[index], network.kinds[index]) {
        (Some(false), _) => f64::NEG_INFINITY,
        _ if !can_be_wrong => f64::INFINITY,
        (_, Kind::Statement { fault_prior }) => ((1.0 - fault_prior) / fault_prior).ln().clamp(-CERTAIN, CERTAIN),
        (_, Kind::Value { .. }) => 0.0,
    }
}

fn group_parent_edges(variable_of_edge: &[u32], own_edges: &[Option<u32>]) -> (Vec<u32>, Vec<u32>) {
    let parent_edges =
        || (0..).zip(variable_of_edge).filter(|&(edge, &variable)| own_edges[variable as usize] != Some(edge));
    let mut starts = vec![0u32; own_edges.len() + 1];
    for (_, &variable) in parent_edges() {
        starts[variable as usize + 1] += 1;
    }
    for index in 0..own_edges.len() {
        starts[index + 1] += starts[index];
    }
    let mut next = starts.clone();
    let mut edges = vec![0; starts[own_edges.len()] as usize];
    for (edge, &variable) in parent_edges() {
        edges[next[variable as usize] as usize] = edge;
        next[variable as usize] += 1;
    }
    (starts, edges)
}
