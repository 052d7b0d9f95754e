//! Loopy belief propagation on the flooding schedule: all factors, then all variables.
//! Each sum runs in a fixed order, so the result is the same at any thread count.

use rayon::prelude::*;

use crate::factor;
use crate::factor_graph::FactorGraph;
use crate::network::{Network, Variable};

const FACTORS_PER_TASK: usize = 4096;

#[derive(Clone, Copy, Debug)]
pub struct Schedule {
    pub max_sweeps: usize,
    /// Propagation ends once no probability moves by more than this in a sweep.
    pub tolerance: f64,
}

impl Default for Schedule {
    fn default() -> Schedule {
        Schedule { max_sweeps: 100, tolerance: 1e-8 }
    }
}

/// Log-odds that a variable is correct.
#[derive(Clone, Copy, Debug)]
struct Belief {
    total: f64,
    /// Without its own factor's message, which would swamp the faint ones from its children.
    upward: f64,
}

#[derive(Debug)]
pub struct Beliefs {
    by_variable: Vec<Belief>,
    pub sweeps: usize,
    pub converged: bool,
}

impl Beliefs {
    /// Orders statements even where their probabilities round to 0 or 1.
    pub fn fault_log_odds(&self, statement: Variable) -> f64 {
        0.0 - self.by_variable[statement.0 as usize].total
    }

    pub fn fault_probability(&self, statement: Variable) -> f64 {
        probability(self.fault_log_odds(statement))
    }
}

/// `should_stop` is asked before each sweep but the first; the beliefs then stand as they are.
pub fn propagate(network: &Network, schedule: Schedule, should_stop: &(dyn Fn() -> bool + Sync)) -> Beliefs {
    let graph = FactorGraph::of(network);
    let mut messages = vec![0.0; graph.variable_of_edge.len()];
    let by_variable = graph.priors.iter().map(|&prior| Belief { total: prior, upward: prior }).collect();
    let mut beliefs = Beliefs { by_variable, sweeps: 0, converged: false };
    while beliefs.sweeps < schedule.max_sweeps && !beliefs.converged && (beliefs.sweeps == 0 || !should_stop()) {
        update_factors(&graph, &beliefs.by_variable, &mut messages);
        beliefs.converged = !update_variables(&graph, &messages, &mut beliefs.by_variable, schedule.tolerance);
        beliefs.sweeps += 1;
    }
    beliefs
}

fn update_factors(graph: &FactorGraph, beliefs: &[Belief], mut messages: &mut [f64]) {
    let edge_start = |factor: usize| graph.edge_starts[factor] as usize;
    let mut tasks = Vec::new();
    for first in (0..graph.p0.len()).step_by(FACTORS_PER_TASK) {
        let end = (first + FACTORS_PER_TASK).min(graph.p0.len());
        let (own, rest) = messages.split_at_mut(edge_start(end) - edge_start(first));
        tasks.push((first..end, own));
        messages = rest;
    }
    tasks.into_par_iter().for_each(|(factors, messages)| {
        let base = edge_start(factors.start);
        for (message, &variable) in messages.iter_mut().zip(&graph.variable_of_edge[base..]) {
            *message = beliefs[variable as usize].total - *message;
        }
        let mut scratch = Vec::new();
        for factor in factors {
            let own = &mut messages[edge_start(factor) - base..edge_start(factor + 1) - base];
            own[0] = beliefs[graph.variable_of_edge[edge_start(factor)] as usize].upward;
            factor::reply(graph.p0[factor], own, &mut scratch);
        }
    });
}

/// Returns whether any belief moved.
fn update_variables(graph: &FactorGraph, messages: &[f64], beliefs: &mut [Belief], tolerance: f64) -> bool {
    let update_chunk = |(chunk, beliefs): (usize, &mut [Belief])| {
        let mut moved = false;
        for (variable, belief) in (chunk * FACTORS_PER_TASK..).zip(beliefs) {
            let edges = graph.variable_starts[variable] as usize..graph.variable_starts[variable + 1] as usize;
            let received: f64 = graph.edges_by_variable[edges].iter().map(|&edge| messages[edge as usize]).sum();
            let upward = graph.priors[variable] + received;
            let total = upward + graph.own_edges[variable].map_or(0.0, |edge| messages[edge as usize]);
            moved =
                moved || (total != belief.total && (probability(total) - probability(belief.total)).abs() > tolerance);
            *belief = Belief { total, upward };
        }
        moved
    };
    beliefs.par_chunks_mut(FACTORS_PER_TASK).enumerate().map(update_chunk).reduce(|| false, |a, b| a | b)
}

fn probability(log_odds: f64) -> f64 {
    1.0 / (1.0 + (-log_odds).exp())
}
