//! Joins the scores for each cause into one ranking, which the best line of each cause leads.

use rustc_hash::FxHashMap;
use smartfl_evidence::FailureGroup;
use smartfl_findings::{Formula, Group, Suspect};
use smartfl_profile::{LineId, Profile};

use crate::ranking::{LineScores, rank};

pub struct Ranking {
    pub suspects: Vec<Suspect>,
    /// By suspect, and `None` for one that no cause has scored.
    pub leads: Vec<Option<Lead>>,
    /// Empty unless there are several.
    pub groups: Vec<Group>,
}

/// A suspect's line, and the case that makes it one.
#[derive(Clone, Copy)]
pub struct Lead {
    pub line: LineId,
    pub case: usize,
}

pub(super) fn merge(profile: &Profile, causes: &[FailureGroup], scores: &[LineScores]) -> Ranking {
    // Each line has its best score, and is explained by the cause that gave it.
    let mut best: FxHashMap<LineId, (f64, usize)> = FxHashMap::default();

    for (cause, scores) in scores.iter().enumerate() {
        for (&line, &score) in scores {
            let known = best.entry(line).or_insert((score, cause));
            if score > known.0 {
                *known = (score, cause);
            }
        }
    }
    let merged = best.iter().map(|(&line, &(score, _))| (line, score)).collect();
    let by_place: FxHashMap<_, LineId> = best.keys().map(|&line| (profile.lines.key(line), line)).collect();
    let mut ranked: Vec<_> = rank(profile, Formula::Ochiai, Some(&merged))
        .into_iter()
        .map(|suspect| (by_place.get(&suspect.place.key()).copied(), suspect))
        .collect();

    let order: Vec<LineId> = ranked.iter().filter_map(|(line, _)| *line).collect();
    let leaders: Vec<Option<LineId>> = scores.iter().map(|scores| leader(&order, scores)).collect();
    ranked.sort_by_key(|(line, _)| line.is_none() || !leaders.contains(line));
    let (lines, suspects): (Vec<_>, Vec<_>) = ranked.into_iter().unzip();

    let mut groups = Vec::new();
    for (first_suspect, line) in
        lines.iter().enumerate().take_while(|(_, line)| line.is_some() && leaders.contains(line))
    {
        let led = causes.iter().zip(&leaders).filter(|(_, leader)| *leader == line);
        let tests = led.flat_map(|(cause, _)| &cause.failing).map(|&test| profile.failed_test(test)).collect();
        groups.push(Group { rank: first_suspect + 1, tests });
    }
    if groups.len() == 1 {
        groups.clear();
    }
    let lead =
        |line| Lead { line, case: leaders.iter().position(|&leader| leader == Some(line)).unwrap_or(best[&line].1) };
    Ranking { suspects, leads: lines.into_iter().map(|line| line.map(lead)).collect(), groups }
}

/// Returns a cause's best line. Of equals, it is the one that is ranked first.
fn leader(order: &[LineId], scores: &LineScores) -> Option<LineId> {
    let scored = order.iter().rev().filter_map(|line| Some((*line, *scores.get(line)?)));
    scored.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(line, _)| line)
}
