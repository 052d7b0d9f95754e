//! Narrows hunks down to the few that matter, in few runs if those come early in the order.

use crate::HunkSet;
use crate::problem::Problem;

/// How many times further each probe reaches until one makes the test pass.
const STRIDE: usize = 4;
/// So many hunks are tried alone where reverting all of them broke the test in a new way.
const MAX_SINGLES: usize = 4;
/// A larger set of hunks that only came along to compile is not trimmed, as each costs a run.
const MAX_COMPANIONS: usize = 8;

pub(crate) trait Probe {
    /// Reverts these hunks and those that they need. Returns all that it reverted if the test then passes.
    fn passes_without(&mut self, hunks: &HunkSet) -> Result<Option<HunkSet>, Problem>;

    /// Whether the test failed as recorded with the most hunks reverted so far.
    fn fails_alike_without_all(&mut self) -> bool;
}

#[derive(Debug, PartialEq)]
pub(crate) enum Found {
    Smallest(HunkSet),
    /// The search ended early, for this reason.
    Sufficient(HunkSet, Problem),
    Nothing,
}

/// `order` has the hunks, the most suspicious first.
pub(crate) fn smallest(order: &[usize], probe: &mut impl Probe) -> Result<Found, Problem> {
    let Some(&first) = order.first() else { return Ok(Found::Nothing) };
    if let Some(reverted) = probe.passes_without(&HunkSet::from([first]))? {
        return Ok(trimmed(reverted, &[first], probe));
    }
    if let Some(mut best) = probe.passes_without(&order.iter().copied().collect())? {
        return Ok(match needed(order, &mut best, probe) {
            Ok(needed) => trimmed(best, &needed, probe),
            Err(problem) => Found::Sufficient(best, problem),
        });
    }
    if probe.fails_alike_without_all() {
        return Ok(Found::Nothing);
    }
    // The test may need one edit as much as it suffers from another.
    for &hunk in order.iter().skip(1).take(MAX_SINGLES) {
        if let Some(reverted) = probe.passes_without(&HunkSet::from([hunk]))? {
            return Ok(trimmed(reverted, &[hunk], probe));
        }
    }
    Ok(Found::Nothing)
}

/// Finds the shortest beginning of the order whose reverting makes the test pass. Its last hunk is needed, and the other
/// needed ones are sought before it in the same way. `best` follows the latest set that made the test pass.
fn needed(order: &[usize], best: &mut HunkSet, probe: &mut impl Probe) -> Result<Vec<usize>, Problem> {
    let mut suffices = |beginning: &[usize], needed: &[usize]| -> Result<bool, Problem> {
        let Some(reverted) = probe.passes_without(&beginning.iter().chain(needed).copied().collect())? else {
            return Ok(false);
        };
        *best = reverted;
        Ok(true)
    };
    let mut needed = Vec::new();
    let (mut too_few, mut enough) = (1, order.len());
    loop {
        while too_few + 1 < enough {
            let length = (too_few * STRIDE).clamp(1, too_few.midpoint(enough));
            if suffices(&order[..length], &needed)? {
                enough = length;
            } else {
                too_few = length;
            }
        }
        needed.push(order[enough - 1]);
        if enough == 1 || suffices(&[], &needed)? {
            return Ok(needed);
        }
        (too_few, enough) = (0, enough - 1);
    }
}

/// The hunks that came along to make the code compile may make the test pass by themselves.
fn trimmed(mut reverted: HunkSet, sought: &[usize], probe: &mut impl Probe) -> Found {
    let companions = Vec::from_iter(reverted.iter().copied().filter(|hunk| !sought.contains(hunk)));
    if companions.is_empty() || companions.len() > MAX_COMPANIONS {
        return Found::Smallest(reverted);
    }
    for hunk in sought.iter().chain(&companions) {
        let mut fewer = reverted.clone();
        if fewer.remove(hunk) && !fewer.is_empty() {
            match probe.passes_without(&fewer) {
                Ok(Some(enough)) if enough.len() < reverted.len() => reverted = enough,
                Ok(_) => {}
                Err(problem) => return Found::Sufficient(reverted, problem),
            }
        }
    }
    Found::Smallest(reverted)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    #[derive(Default)]
    struct Checkout {
        faulty: HunkSet,
        /// The test fails without it.
        vital: Option<usize>,
        runs: usize,
        max_runs: Option<usize>,
    }

    impl Probe for Checkout {
        fn passes_without(&mut self, hunks: &HunkSet) -> Result<Option<HunkSet>, Problem> {
            self.runs += 1;
            if Some(self.runs) > self.max_runs && self.max_runs.is_some() {
                return Err(Problem::OutOfTime);
            }
            let is_whole = self.vital.is_none_or(|vital| !hunks.contains(&vital));
            Ok((is_whole && hunks.is_superset(&self.faulty)).then(|| hunks.clone()))
        }

        fn fails_alike_without_all(&mut self) -> bool {
            self.vital.is_none()
        }
    }

    fn among_a_hundred(mut checkout: Checkout) -> (Found, usize) {
        (smallest(&Vec::from_iter(0..100), &mut checkout).unwrap(), checkout.runs)
    }

    fn runs_for(fault: usize) -> usize {
        among_a_hundred(Checkout { faulty: [fault].into(), ..Checkout::default() }).1
    }

    #[test]
    fn a_suspected_hunk_costs_a_handful_of_runs() {
        assert_eq!([0, 1, 3, 100].map(runs_for), [1, 5, 6, 2]);
        assert!((0..100).map(runs_for).all(|runs| runs <= 12));
    }

    #[test]
    fn looks_further_if_the_test_needs_some_edit() {
        let checkout = Checkout { faulty: [2].into(), vital: Some(50), ..Checkout::default() };
        assert_eq!(among_a_hundred(checkout).0, Found::Smallest([2].into()));
    }

    #[test]
    fn keeps_the_best_set_when_time_runs_out() {
        let checkout = Checkout { faulty: [2].into(), max_runs: Some(3), ..Checkout::default() };
        assert_eq!(among_a_hundred(checkout).0, Found::Sufficient([0, 1, 2, 3].into(), Problem::OutOfTime));
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(15), failure_persistence: None, ..Default::default() })]

        #[test]
        fn finds_exactly_the_hunks_that_matter(faulty in prop::collection::btree_set(0..100usize, 1..5)) {
            let (found, _) = among_a_hundred(Checkout { faulty: faulty.clone(), ..Checkout::default() });
            prop_assert_eq!(found, Found::Smallest(faulty));
        }
    }
}
