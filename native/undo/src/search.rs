//! Narrows hunks down to the few that matter, in few runs if those come early in the order.

use crate::HunkSet;

/// How much further each probe reaches until one mends the test.
const STRIDE: usize = 4;

pub(crate) trait Probe {
    /// Undoes these hunks and those that they need. Gives all that it undid if the test then passes.
    fn mends(&mut self, hunks: &HunkSet) -> Result<Option<HunkSet>, String>;

    /// Whether, with every hunk undone, the test failed as it does now.
    fn was_all_in_vain(&mut self) -> bool;
}

#[derive(Debug, PartialEq)]
pub(crate) enum Found {
    Smallest(HunkSet),
    /// With why the search ended early.
    Sufficient(HunkSet, String),
    Nothing,
}

pub(crate) fn smallest(order: &[usize], probe: &mut impl Probe) -> Result<Found, String> {
    let mut best = match probe.mends(&HunkSet::from_iter(order.first().copied()))? {
        Some(undone) => return Ok(trimmed(undone, &order[..1], probe)),
        None => probe.mends(&order.iter().copied().collect())?,
    };
    if let Some(best) = &mut best {
        return Ok(match needed(order, best, probe) {
            Ok(needed) => trimmed(best.clone(), &needed, probe),
            Err(problem) => Found::Sufficient(best.clone(), problem),
        });
    }
    // The test may need one edit as much as it suffers from another.
    let singles = if probe.was_all_in_vain() { 0 } else { STRIDE };
    for hunk in order.iter().skip(1).take(singles) {
        if let Some(undone) = probe.mends(&HunkSet::from([*hunk]))? {
            return Ok(trimmed(undone, &[*hunk], probe));
        }
    }
    Ok(Found::Nothing)
}

/// The last hunk of the shortest beginning that mends the test is needed. The rest are sought before it.
fn needed(order: &[usize], best: &mut HunkSet, probe: &mut impl Probe) -> Result<Vec<usize>, String> {
    let mut needed = Vec::new();
    let (mut too_few, mut enough) = (1, order.len());
    loop {
        let mut mends = |length: usize, needed: &[usize]| {
            let undone = probe.mends(&order[..length].iter().chain(needed).copied().collect())?;
            Ok::<_, String>(undone.map(|undone| *best = undone).is_some())
        };
        while too_few + 1 < enough {
            let length = (too_few * STRIDE).clamp(1, too_few.midpoint(enough));
            *if mends(length, &needed)? { &mut enough } else { &mut too_few } = length;
        }
        needed.push(order[enough - 1]);
        if enough == 1 || mends(0, &needed)? {
            return Ok(needed);
        }
        (too_few, enough) = (0, enough - 1);
    }
}

/// The hunks that came along to make it compile may mend the test by themselves.
fn trimmed(mut undone: HunkSet, sought: &[usize], probe: &mut impl Probe) -> Found {
    const MAX_COMPANIONS: usize = 8;
    let companions = Vec::from_iter(undone.iter().copied().filter(|hunk| !sought.contains(hunk)));
    if companions.is_empty() || companions.len() > MAX_COMPANIONS {
        return Found::Smallest(undone);
    }
    for hunk in sought.iter().chain(&companions) {
        let mut fewer = undone.clone();
        if fewer.remove(hunk) && !fewer.is_empty() {
            match probe.mends(&fewer) {
                Ok(Some(enough)) if enough.len() < undone.len() => undone = enough,
                Ok(_) => {}
                Err(problem) => return Found::Sufficient(undone, problem),
            }
        }
    }
    Found::Smallest(undone)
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
        fn mends(&mut self, hunks: &HunkSet) -> Result<Option<HunkSet>, String> {
            self.runs += 1;
            if Some(self.runs) > self.max_runs && self.max_runs.is_some() {
                return Err("time ran out".to_owned());
            }
            let is_whole = self.vital.is_none_or(|vital| !hunks.contains(&vital));
            Ok((is_whole && hunks.is_superset(&self.faulty)).then(|| hunks.clone()))
        }

        fn was_all_in_vain(&mut self) -> bool {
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
        assert_eq!(among_a_hundred(checkout).0, Found::Sufficient([0, 1, 2, 3].into(), "time ran out".to_owned()));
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
