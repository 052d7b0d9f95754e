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

#[derive(Debug)]
pub struct Beliefs {
    correct_log_odds: Vec<f64>,
    pub sweeps: usize,
    pub converged: bool,
}

impl Beliefs {
    /// Orders statements even where their probabilities round to 0 or 1.
    pub fn fault_log_odds(&self, statement: Variable) -> f64 {
        -self.correct_log_odds[statement.0 as usize]
    }

    pub fn fault_probability(&self, statement: Variable) -> f64 {
        probability(self.fault_log_odds(statement))
    }
}

/// `should_stop` is asked before each sweep but the first; the beliefs then stand as they are.
pub fn propagate(network: &Network, schedule: Schedule, should_stop: &(dyn Fn() -> bool + Sync)) -> Beliefs {
    let graph = FactorGraph::of(network);
    let mut messages = vec![0.0; graph.variable_of_edge.len()];
    let mut beliefs = Beliefs { correct_log_odds: graph.priors.clone(), sweeps: 0, converged: false };
    while beliefs.sweeps < schedule.max_sweeps && !beliefs.converged && (beliefs.sweeps == 0 || !should_stop()) {
        update_factors(&graph, &beliefs.correct_log_odds, &mut messages);
        beliefs.converged = !update_variables(&graph, &messages, &mut beliefs.correct_log_odds, schedule.tolerance);
        beliefs.sweeps += 1;
    }
    beliefs
}

fn update_factors(graph: &FactorGraph, beliefs: &[f64], mut messages: &mut [f64]) {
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
            *message = beliefs[variable as usize] - *message;
        }
        let mut scratch = Vec::new();
        for factor in factors {
            let own = &mut messages[edge_start(factor) - base..edge_start(factor + 1) - base];
            factor::reply(graph.p0[factor], own, &mut scratch);
        }
    });
}

/// Returns whether any belief moved.
fn update_variables(graph: &FactorGraph, messages: &[f64], beliefs: &mut [f64], tolerance: f64) -> bool {
    let update_chunk = |(chunk, beliefs): (usize, &mut [f64])| {
        let mut moved = false;
        for (variable, belief) in (chunk * FACTORS_PER_TASK..).zip(beliefs) {
            let edges = graph.variable_starts[variable] as usize..graph.variable_starts[variable + 1] as usize;
            let received: f64 = graph.edges_by_variable[edges].iter().map(|&edge| messages[edge as usize]).sum();
            let updated = graph.priors[variable] + received;
            moved = moved || (updated != *belief && (probability(updated) - probability(*belief)).abs() > tolerance);
            *belief = updated;
        }
        moved
    };
    beliefs.par_chunks_mut(FACTORS_PER_TASK).enumerate().map(update_chunk).reduce(|| false, |a, b| a | b)
}

fn probability(log_odds: f64) -> f64 {
    1.0 / (1.0 + (-log_odds).exp())
}
