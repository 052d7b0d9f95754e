//! Which mutations a round tries, and in what order.

use rustc_hash::FxHashMap;
use smartfl_mutation::{Attempt, Kind, Nature};
use smartfl_recording::Visits;

use crate::round::Round;
use crate::site::{Mutation, Site};

/// The targets come in the order of their priority. Mutations that would alter nothing in this run are left out.
pub(crate) fn mutations<'p>(
    round: Round,
    targets: &[usize],
    sites: &[Site],
    visits: &[Visits],
    expected_exception: Option<&'p str>,
) -> Vec<Mutation<'p>> {
    let mut planned = Vec::new();
    for (index, (site, &visits)) in sites.iter().zip(visits).enumerate().filter(|(_, (_, visits))| visits.all > 0) {
        let exception = if site.key.kind == Kind::Throw { expected_exception } else { Some("") };
        let Some(exception) = exception else { continue };
        let place = targets.iter().position(|&target| target == site.key.target).unwrap_or(targets.len());
        for attempt in site.key.kind.attempts(visits) {
            if round.makes(&attempt) {
                let Attempt { action, visit, delay, .. } = attempt;
                planned.push(((place + 1) * delay, Mutation { site: index, action, visit, exception, condition: "" }));
            }
        }
    }
    if round == Round::Sole {
        widen(&mut planned, sites);
    }
    planned.sort_by_key(|&(turn, _)| turn);
    planned.into_iter().map(|(_, mutation)| mutation).collect()
}

/// Puts off each line's further mutations, or the few runs that there are would all go to the first lines.
/// A rewrite leads among equals, since one that makes the test pass ends the round.
fn widen(planned: &mut [(usize, Mutation)], sites: &[Site]) {
    planned.sort_by_key(|&(turn, mutation)| (turn, sites[mutation.site].key.kind.nature() != Nature::Rewrites));
    let mut counts: FxHashMap<usize, usize> = FxHashMap::default();
    for (turn, mutation) in planned {
        let count = counts.entry(sites[mutation.site].key.target).or_default();
        *count += 1;
        *turn *= count.pow(2);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::site::SiteKey;

    #[test]
    fn with_a_jvm_for_each_run_the_same_mutations_are_spread_over_more_lines() {
        let targets = Vec::from_iter(0..20);
        let kinds = [Kind::Skip, Kind::Return, Kind::Whole, Kind::Operator, Kind::Swap];
        let site = |target, kind| Site { key: SiteKey { target, kind, index: 0 }, detail: String::new() };
        let sites: Vec<Site> = targets.iter().flat_map(|&target| kinds.map(|kind| site(target, kind))).collect();
        let mut once = Visits::default();
        once.all = 1;

        let order = |round| {
            let mutations = mutations(round, &targets, &sites, &vec![once; sites.len()], None);
            Vec::from_iter(mutations.iter().map(|mutation| sites[mutation.site].key))
        };
        let (usual, spread) = (order(Round::RunOnce), order(Round::Sole));

        assert_eq!(spread.len(), usual.len());
        let lines_reached = |order: &[SiteKey]| order[..targets.len()].iter().map(|key| key.target).max();
        assert!(lines_reached(&spread) > lines_reached(&usual));
        for target in targets {
            let first = spread.iter().find(|key| key.target == target).unwrap();
            assert!(first.kind.nature() == Nature::Rewrites);
        }
    }
}
