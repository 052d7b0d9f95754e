//! Joins the default model's verdicts, one for each cause, into one ranking with its explanations.

use rustc_hash::FxHashMap;

use crate::changes::Changes;
use crate::combined::Verdict;
use crate::explain::{self, Explainer};
use crate::findings::{Findings, Group};
use crate::formulas::Formula;
use crate::lines::LineId;
use crate::options::Options;
use crate::profile::{Profile, TestId};
use crate::ranking::{self, LineScores};

const EXPLAINED_SUSPECTS: usize = 10;

pub(crate) fn draw(
    verdicts: &[Verdict],
    profile: &Profile,
    changes: &Changes,
    options: &Options,
    findings: &mut Findings,
) {
    // Each line has its best score, and is explained by the cause that gave it.
    let mut best: FxHashMap<LineId, (f64, usize)> = FxHashMap::default();
    let scores: Vec<LineScores> = verdicts.iter().map(|verdict| verdict.scores(changes)).collect();
    for (cause, scores) in scores.iter().enumerate() {
        for (&line, &score) in scores {
            let known = best.entry(line).or_insert((score, cause));
            *known = if score > known.0 { (score, cause) } else { *known };
        }
    }
    let merged = best.iter().map(|(&line, &(score, _))| (line, score)).collect();
    let by_place: FxHashMap<_, LineId> = best.keys().map(|&line| (profile.lines.key(line), line)).collect();
    let mut ranked: Vec<_> = ranking::rank(profile, Formula::Ochiai, Some(&merged))
        .into_iter()
        .map(|suspect| (by_place.get(&suspect.key()).copied(), suspect))
        .collect();

    let order: Vec<LineId> = ranked.iter().filter_map(|(line, _)| *line).collect();
    let leaders: Vec<Option<LineId>> = scores.iter().map(|scores| leader(&order, scores)).collect();
    ranked.sort_by_key(|(line, _)| line.is_none() || !leaders.contains(line));
    let (lines, suspects): (Vec<_>, Vec<_>) = ranked.into_iter().unzip();
    findings.suspects = suspects;

    let failing: Vec<TestId> = profile.failing().map(|(id, _)| id).collect();
    let failure_of = |test: &TestId| failing.binary_search(test).unwrap_or(0);
    for (first_suspect, line) in
        lines.iter().enumerate().take_while(|(_, line)| line.is_some() && leaders.contains(line))
    {
        let led = verdicts.iter().zip(&leaders).filter(|(_, leader)| *leader == line);
        let failures = led.flat_map(|(verdict, _)| &verdict.case.failing).map(failure_of).collect();
        findings.groups.push(Group { failures, first_suspect });
    }
    if findings.groups.len() == 1 {
        findings.groups.clear();
    }

    let mut explainers: Vec<_> = verdicts.iter().map(|verdict| Explainer::new(verdict, options.shows_values)).collect();
    for (suspect, line) in findings.suspects.iter_mut().zip(lines).take(EXPLAINED_SUSPECTS) {
        if let Some(line) = line {
            let cause = leaders.iter().position(|&leader| leader == Some(line)).unwrap_or(best[&line].1);
            suspect.explanation = Some(explainers[cause].explain(line, failure_of));
        }
    }
    findings.remarks.extend(explain::doubts_about_tests(verdicts, changes));
}

/// Of equals, the one that is ranked first.
fn leader(order: &[LineId], scores: &LineScores) -> Option<LineId> {
    let scored = order.iter().rev().filter_map(|line| Some((*line, *scores.get(line)?)));
    scored.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(line, _)| line)
}
