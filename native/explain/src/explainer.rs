//! Gives each leading suspect its chain and its reasons, and many more their values.

use rustc_hash::FxHashMap;
use smartfl_evidence::{FailingRun, reach};
use smartfl_findings::{Explanation, FailedTest, NamedValue, Suspect};
use smartfl_graph::NodeId;
use smartfl_model::default::Lead;
use smartfl_mutation::Case;
use smartfl_profile::{LineId, TestId};

use crate::derivations::Derivations;
use crate::nodes::Nodes;
use crate::steps::Narrator;
use crate::{chain, reasons};

const EXPLAINED_SUSPECTS: usize = 10;
const SUSPECTS_WITH_VALUES: usize = 1000;
const DERIVATIONS_PER_CHAIN: usize = 80;

/// There is a lead for each suspect.
pub fn explained(
    mut suspects: Vec<Suspect>,
    leads: &[Option<Lead>],
    cases: &[Case],
    shows_values: bool,
) -> Vec<Suspect> {
    let mut explainers: Vec<_> = cases.iter().map(|case| Explainer::new(case, shows_values)).collect();
    let mut leading_tests = vec![None; cases.len()];
    for (index, (suspect, lead)) in suspects.iter_mut().zip(leads).take(SUSPECTS_WITH_VALUES).enumerate() {
        let Some(Lead { line, case }) = *lead else { continue };
        // The values of neighbouring lines fit together only if they are of one test.
        let test = *leading_tests[case].get_or_insert_with(|| explainers[case].test_to_tell_of(line));
        (suspect.values_test, suspect.values) = explainers[case].values(line, Some(test));
        suspect.explanation = (index < EXPLAINED_SUSPECTS).then(|| explainers[case].explain(line));
    }
    suspects
}

pub(crate) struct Explainer<'a> {
    case: &'a Case<'a>,
    shows_values: bool,
    /// The likeliest paths to each failure that has been needed so far.
    paths: FxHashMap<TestId, Vec<Option<NodeId>>>,
    /// For the same failures, each run's last node on each line.
    last_nodes: FxHashMap<TestId, FxHashMap<LineId, NodeId>>,
}

impl<'a> Explainer<'a> {
    pub fn new(case: &'a Case<'a>, shows_values: bool) -> Explainer<'a> {
        Explainer { case, shows_values, paths: FxHashMap::default(), last_nodes: FxHashMap::default() }
    }

    pub fn explain(&mut self, line: LineId) -> Explanation {
        let group = self.case.group;
        let reached = self.reached_from(line);
        let (chain, derivations) = reached.map_or_else(Default::default, |(run, start)| {
            let narrator = Narrator { nodes: self.nodes(), run };
            let next = self.paths.entry(run.traced.test);
            let next = next.or_insert_with(|| reach::likeliest_paths(group.evidence, &run.symptom));
            let path: Vec<NodeId> = std::iter::successors(Some(start), |node| next[node.index()]).collect();
            let mut derivations = Derivations::new(&narrator, DERIVATIONS_PER_CHAIN);
            (chain::along(&path, &narrator, &mut derivations), derivations.finish())
        });
        let test = self.test_to_tell_of(line);
        let run = group.runs.iter().find(|run| run.traced.test == test);
        Explanation {
            test: group.evidence.profile.failed_test(test),
            chain,
            derivations,
            reasons: reasons::of(line, self.case, run),
        }
    }

    /// Also gives the test that they are of, if there are any.
    pub fn values(&mut self, line: LineId, wanted: Option<TestId>) -> (Option<FailedTest>, Vec<NamedValue>) {
        if self.shows_values
            && let Some((run, node)) = self.visit_to_tell_of(line, wanted)
        {
            let named = self.nodes().named_values(node).into_iter();
            let values = Vec::from_iter(named.map(|(name, value)| NamedValue { name, value }));
            if !values.is_empty() {
                return (Some(self.case.group.evidence.profile.failed_test(run.traced.test)), values);
            }
        }
        (None, Vec::new())
    }

    /// A node of the line, in the wanted test if its trace has one, and else in the test that the chain is of.
    pub fn visit_to_tell_of(&mut self, line: LineId, wanted: Option<TestId>) -> Option<(&'a FailingRun<'a>, NodeId)> {
        wanted.and_then(|test| self.visit_in(test, line)).or_else(|| self.visit_in(self.test_to_tell_of(line), line))
    }

    /// The node from which an error most readily reaches the failure, or else the line's last.
    fn visit_in(&mut self, test: TestId, line: LineId) -> Option<(&'a FailingRun<'a>, NodeId)> {
        let (run, nodes) = (self.case.group.runs.iter().find(|run| run.traced.test == test)?, self.nodes());
        if let Some(&(node, _)) = run.blame.get(&line) {
            return Some((run, node));
        }
        let last_nodes = self.last_nodes.entry(test).or_insert_with(|| {
            let all = (run.base..run.base + run.traced.length).map(NodeId::at);
            let on_line = |node| Some((nodes.evidence.traces.line_of(nodes.statement(node))?, node));
            let mut last_nodes = FxHashMap::default();
            // Not collected, which would make room for every node.
            for (line, node) in all.filter(|&node| nodes.is_its_lines_work(node)).filter_map(on_line) {
                last_nodes.insert(line, node);
            }
            last_nodes
        });
        Some((run, *last_nodes.get(&line)?))
    }

    /// The failure that an error at the line reaches most readily, and from which node; of equals, the first.
    fn reached_from(&self, line: LineId) -> Option<(&'a FailingRun<'a>, NodeId)> {
        let reached = self.case.group.runs.iter().rev().filter_map(|run| Some((run, *run.blame.get(&line)?)));
        reached.max_by(|(_, a), (_, b)| a.1.total_cmp(&b.1)).map(|(run, (start, _))| (run, start))
    }

    fn test_to_tell_of(&self, line: LineId) -> TestId {
        let group = self.case.group;
        let ran_it = |&id: &TestId| group.evidence.profile.tests[id].lines.binary_search(&line).is_ok();
        let reached = self.reached_from(line).map(|(run, _)| run.traced.test);
        reached.or_else(|| group.failing.iter().copied().find(ran_it)).unwrap_or(group.failing[0])
    }

    fn nodes(&self) -> Nodes<'a> {
        Nodes { evidence: self.case.group.evidence, shows_values: self.shows_values }
    }
}
