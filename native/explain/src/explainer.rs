//! Gives each leading suspect its chain and its reasons.

use rustc_hash::FxHashMap;
use smartfl_evidence::reach;
use smartfl_experiment::Case;
use smartfl_findings::{Explanation, Suspect};
use smartfl_graph::NodeId;
use smartfl_model::default::Lead;
use smartfl_profile::{LineId, TestId};

use crate::nodes::Nodes;
use crate::steps::Narrator;
use crate::{chain, reasons};

const EXPLAINED_SUSPECTS: usize = 10;

/// The leads are by suspect.
pub fn explained(
    mut suspects: Vec<Suspect>,
    leads: &[Option<Lead>],
    cases: &[Case],
    shows_values: bool,
) -> Vec<Suspect> {
    let explainer = |case| Explainer { case, shows_values, paths: FxHashMap::default() };
    let mut explainers: Vec<_> = cases.iter().map(explainer).collect();
    for (suspect, lead) in suspects.iter_mut().zip(leads).take(EXPLAINED_SUSPECTS) {
        suspect.explanation = lead.map(|lead| explainers[lead.case].explain(lead.line));
    }
    suspects
}

struct Explainer<'a> {
    case: &'a Case<'a>,
    shows_values: bool,
    /// The likeliest paths to each failure that has been needed so far.
    paths: FxHashMap<TestId, Vec<Option<NodeId>>>,
}

impl Explainer<'_> {
    /// The chain leads to the failure that an error at the line reaches most readily; of equals, the first.
    fn explain(&mut self, line: LineId) -> Explanation {
        let group = &self.case.group;
        let reached = group.runs.iter().rev().filter_map(|run| Some((run, *run.blame.get(&line)?)));
        let reached = reached.max_by(|(_, a), (_, b)| a.1.total_cmp(&b.1));
        let chain = reached.map_or_else(Vec::new, |(run, (start, _))| {
            let next = self.paths.entry(run.traced.test);
            let next = next.or_insert_with(|| reach::likeliest_paths(group.evidence, &run.symptom));
            let path: Vec<NodeId> = std::iter::successors(Some(start), |node| next[node.index()]).collect();
            chain::along(
                &path,
                &Narrator { nodes: Nodes { evidence: group.evidence, shows_values: self.shows_values }, run },
            )
        });
        let ran_it = |&&id: &&TestId| group.evidence.profile.tests[id].lines.binary_search(&line).is_ok();
        let test = reached.map(|(run, _)| &run.traced.test).or(group.failing.iter().find(ran_it));
        let test = test.unwrap_or(&group.failing[0]);
        let run = group.runs.iter().find(|run| run.traced.test == *test);
        Explanation {
            failure: group.evidence.profile.failure_index(*test),
            chain,
            reasons: reasons::of(line, self.case, run),
        }
    }
}
