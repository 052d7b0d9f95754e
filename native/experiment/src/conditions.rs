//! Looks for a simple predicate that tells the visits at which a mutation makes a test pass from those in passing tests.

use rustc_hash::FxHashMap;
use smartfl_mutation::{Action, Kind};
use smartfl_profile::ascending;
use smartfl_recording::Effect;

use crate::other_tests::MAX_STEPS;
use crate::result::MutationResult;
use crate::series::Series;
use crate::site::{Mutation, Site};
use crate::trial_jvm::{Setback, SiteRequest, Start, TrialJvm};

const KINDS: &[Kind] = &[Kind::Return, Kind::Throw, Kind::Branch, Kind::Skip];
const MAX_MUTATIONS: usize = 14;
const MAX_MUTATIONS_AT_A_LINE: usize = 2;
const PREDICATES_TO_TRY: usize = 3;
/// By tier, at how many visits a predicate must be false. One that always holds just takes code away.
const CONTRAST_NEEDED: [u32; 4] = [0, 1, 2, 3];

/// What the agent saw in one test.
#[derive(Default)]
struct Watched<'a> {
    visits: u32,
    /// The predicates that would never throw, in the agent's order.
    predicates: Vec<Predicate<'a>>,
}

struct Predicate<'a> {
    spelling: &'a str,
    /// 0 for an argument that is null, empty, zero, negative or NaN, and 1 for another such variable; 2 for other states
    /// of one variable; 3 for two variables.
    tier: usize,
    visits_holding: u32,
    /// Whether it held at the mutated visit, or else at the last.
    holds: bool,
}

/// Returns the helpful mutations that a condition could turn into a check, by priority.
pub(crate) fn candidates(series: &Series, jvm: &TrialJvm) -> Vec<MutationResult> {
    let priorities = jvm.plan.priorities(&series.results);
    let is_unconditional = |result: &&MutationResult| {
        let is_forced = matches!(result.action, Action::Jump | Action::Stay | Action::Divert);
        let is_flipped_once = result.action == Action::Flip && result.experiment.visit > 0;
        KINDS.contains(&result.site.kind) && (is_forced || is_flipped_once)
    };
    // A test that got further may check a second input that needs the same.
    let helps = |it: &&MutationResult| {
        matches!(it.experiment.effect, Effect::Passed | Effect::FailedLater) && it.least_start == Start::Warm
    };
    let mut found: Vec<&MutationResult> = series.results.iter().filter(helps).filter(is_unconditional).collect();
    found.sort_by(|a, b| {
        priorities[b.site.target].total_cmp(&priorities[a.site.target]).then(b.passes().cmp(&a.passes()))
    });
    let mut chosen: Vec<MutationResult> = Vec::new();
    for result in found {
        let at_line = chosen.iter().filter(|other| other.site.target == result.site.target);
        if at_line.clone().count() < MAX_MUTATIONS_AT_A_LINE && at_line.clone().all(|other| other.site != result.site) {
            chosen.push(result.clone());
        }
    }
    chosen.truncate(if series.usual_start == Start::FreshJvm { 1 } else { MAX_MUTATIONS });
    chosen
}

/// Takes each candidate off the list before it is tried, so that a new JVM goes on with the next.
pub(crate) fn search(
    series: &mut Series,
    jvm: &mut TrialJvm,
    candidates: &mut Vec<MutationResult>,
    percent: usize,
) -> Result<(), Setback> {
    let targets = ascending(candidates.iter().map(|result| result.site.target).collect());
    if targets.is_empty() || jvm.budget.is_overdrawn() {
        return Ok(());
    }
    let request = SiteRequest { targets: &targets, kinds: KINDS, shows_variables: true };
    let sites = series.prepare(jvm, &request, Start::Warm)?.unwrap_or_default();
    let limit = jvm.budget.spent + jvm.budget.share(percent);
    while !candidates.is_empty() && jvm.budget.spent < limit && !jvm.runner.is_over() {
        let result = candidates.remove(0);
        if let Some(index) = sites.iter().position(|site| site.key == result.site) {
            search_at(series, jvm, &result, index, &sites[index])?;
        }
    }
    Ok(())
}

fn search_at(
    series: &mut Series,
    jvm: &mut TrialJvm,
    result: &MutationResult,
    index: usize,
    site: &Site,
) -> Result<(), Setback> {
    let (baseline, visit) = (series.baseline(), result.experiment.visit);
    // Under a condition, a flip becomes the action that does at every visit what it did at its own.
    let action = match result.action {
        Action::Flip if baseline.trial.visits[index].jumped_at(visit) => Action::Stay,
        Action::Flip => Action::Jump,
        action => action,
    };
    let exception = if site.key.kind == Kind::Throw { result.experiment.detail.as_str() } else { "" };
    let mutation = Mutation { site: index, action, visit: 0, exception, condition: "" };

    let failing = jvm.watch(series.subject(), Mutation { visit, ..mutation }, baseline.step_limit())?;
    let mut passing = Vec::new();
    for test in series.others.few_passing_at(jvm.plan.targets[site.key.target].line, Start::Warm) {
        passing.push(jvm.watch(&series.profile.tests[test], mutation, MAX_STEPS)?);
    }
    let passing: Vec<Watched> = passing.iter().map(|answer| Watched::parse(answer)).collect();
    for condition in separating(&Watched::parse(&failing), &passing).into_iter().take(PREDICATES_TO_TRY) {
        let tried = series.try_mutation(jvm, site, Mutation { condition, ..mutation })?;
        if tried.passes_all() {
            series.results.push(tried);
            break;
        }
    }
    series.confirm(jvm)
}

/// Returns the predicates that set the failing visit apart. First come those that no passing test meets, then the simplest, then the narrowest.
fn separating<'a>(failing: &Watched<'a>, passing: &[Watched]) -> Vec<&'a str> {
    let passing: Vec<&Watched> = passing.iter().filter(|watched| watched.visits > 0).collect();
    let passing_visits: u32 = passing.iter().map(|watched| watched.visits).sum();
    let mut in_passing: FxHashMap<&str, (usize, u32)> = FxHashMap::default();
    for predicate in passing.iter().flat_map(|watched| &watched.predicates) {
        let (tests, visits) = in_passing.entry(predicate.spelling).or_default();
        (*tests, *visits) = (*tests + 1, *visits + predicate.visits_holding);
    }
    let mut found = Vec::new();
    for &Predicate { spelling, tier, visits_holding, holds } in &failing.predicates {
        let (tests_without_throw, holding_in_passing) = in_passing.get(spelling).copied().unwrap_or_default();
        let contrast = (failing.visits + passing_visits).saturating_sub(visits_holding + holding_in_passing);
        let is_rare_in_passing = holding_in_passing == 0 || tier <= 1 && 2 * holding_in_passing < passing_visits;
        if holds && tests_without_throw == passing.len() && is_rare_in_passing && contrast >= CONTRAST_NEEDED[tier] {
            found.push(((holding_in_passing > 0, tier, visits_holding), spelling));
        }
    }
    found.sort_by_key(|&(order, _)| order);
    found.into_iter().map(|(_, spelling)| spelling).collect()
}

impl<'a> Watched<'a> {
    fn parse(answer: &'a str) -> Watched<'a> {
        let mut fields = answer.split('\t');
        let visits = fields.next().and_then(|count| count.parse().ok()).unwrap_or(0);
        let predicate = |field: &'a str| {
            let mut parts = field.splitn(4, ',');
            Some(Predicate {
                tier: parts.next()?.parse().ok().filter(|&tier| tier < CONTRAST_NEEDED.len())?,
                visits_holding: parts.next()?.parse().ok()?,
                holds: parts.next()?.parse().ok()?,
                spelling: parts.next()?,
            })
        };
        Watched { visits, predicates: fields.filter_map(predicate).collect() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found<'a>(failing: &'a str, passing: &[&str]) -> Vec<&'a str> {
        separating(&Watched::parse(failing), &Vec::from_iter(passing.iter().map(|it| Watched::parse(it))))
    }

    #[test]
    fn prefers_a_simple_predicate_that_no_passing_test_meets() {
        let failing = "1\t3,1,true,a > b\t0,1,true,a == 0\t0,1,true,b < 0\t0,0,false,a < 0\t0,1,true,s.isEmpty()";
        let passing = "4\t3,0,false,a > b\t0,1,false,a == 0\t0,0,false,b < 0\t0,0,false,a < 0";

        assert_eq!(found(failing, &[passing, "0"]), ["b < 0", "a > b", "a == 0"]);
    }

    #[test]
    fn without_contrast_only_an_odd_argument_counts() {
        assert_eq!(found("1\t3,1,true,a > b\t1,1,true,sum == 0\t0,1,true,b == 0", &[]), ["b == 0"]);
    }
}
