//! Formulas over the whole suite's line coverage, as docs/formulas.md defines them.

use smartfl_findings::Formula;
use smartfl_profile::Profile;
use smartfl_recording::Outcome;

/// Numbers of tests, named as in the literature: those that executed the line or did not, and failed or passed.
#[derive(Clone, Copy)]
struct Counts {
    ef: f64,
    ep: f64,
    nf: f64,
    np: f64,
}

impl Counts {
    /// Each formula is brought to one division of whole numbers, so that equal ratios tie exactly.
    fn score(self, formula: Formula) -> f64 {
        let Counts { ef, ep, nf, np } = self;
        let ratio = |above: f64, below: f64| if below > 0.0 { above / below } else { 0.0 };
        let (failed, passed, executed, misses) = (ef + nf, ep + np, ef + ep, nf + ep);
        match formula {
            Formula::Anderberg => ratio(ef, ef + 2.0 * misses),
            Formula::Barinel | Formula::Sbi => ratio(ef, executed),
            // In place of infinity: no other line can score above the square.
            Formula::DStar if misses == 0.0 => ef * ef + 1.0,
            Formula::DStar => ratio(ef * ef, misses),
            Formula::Ideal if nf > 0.0 => 0.0,
            Formula::Ideal => ratio(ef, executed),
            Formula::Jaccard => ratio(ef, ef + misses),
            Formula::Kulczynski2 => ratio(ef * (executed + failed), 2.0 * failed * executed),
            Formula::Naish1 if nf > 0.0 => -1.0,
            Formula::Naish1 => np,
            Formula::Ochiai => ratio(ef * ef, failed * executed).sqrt(),
            Formula::Ochiai2 => ratio(ef * ef * np * np, failed * passed * executed * (nf + np)).sqrt(),
            Formula::Opt => ratio(ef * (passed + 1.0) - ep, passed + 1.0),
            Formula::RogersTanimoto => ratio(ef + np, ef + np + 2.0 * misses),
            Formula::RusselRao => ratio(ef, failed + passed),
            Formula::SimpleMatching => ratio(ef + np, failed + passed),
            Formula::SorensenDice => ratio(2.0 * ef, 2.0 * ef + misses),
            Formula::Tarantula if passed == 0.0 => ratio(ef, ef),
            Formula::Tarantula => ratio(ef * passed, ef * passed + ep * failed),
        }
    }
}

/// Each line's score, by its id.
pub fn scores(profile: &Profile, formula: Formula) -> Vec<f64> {
    let total = |outcome| profile.tests.iter().filter(|test| test.outcome == outcome).count() as f64;
    let by_line = |outcome| profile.runs_by_line(outcome).into_iter().map(f64::from);
    let (failed, passed) = (total(Outcome::Failed), total(Outcome::Passed));
    let score = |(ef, ep)| Counts { ef, ep, nf: failed - ef, np: passed - ep }.score(formula);
    by_line(Outcome::Failed).zip(by_line(Outcome::Passed)).map(score).collect()
}

#[cfg(test)]
mod tests {
    use smartfl_findings::Model;
    use strum::VariantArray;

    use super::*;

    fn counts([ef, ep, nf, np]: [u8; 4]) -> Counts {
        Counts { ef: ef.into(), ep: ep.into(), nf: nf.into(), np: np.into() }
    }

    #[test]
    fn agrees_with_the_published_definitions() {
        let (ef, ep, nf, np) = (3.0_f64, 2.0, 1.0, 7.0);
        let published = [
            ("anderberg", ef / (ef + 2.0 * (nf + ep))),
            ("barinel", 1.0 - ep / (ep + ef)),
            ("dstar", ef.powi(2) / (ep + nf)),
            ("ideal", 0.0),
            ("jaccard", ef / (ef + nf + ep)),
            ("kulczynski2", (ef / (ef + nf) + ef / (ef + ep)) / 2.0),
            ("naish1", -1.0),
            ("ochiai", ef / ((ef + nf) * (ef + ep)).sqrt()),
            ("ochiai2", ef * np / ((ef + ep) * (np + nf) * (ef + nf) * (ep + np)).sqrt()),
            ("opt", ef - ep / (ep + np + 1.0)),
            ("rogerstanimoto", (ef + np) / (ef + np + 2.0 * (nf + ep))),
            ("russelrao", ef / 13.0),
            ("sbi", ef / (ef + ep)),
            ("simplematching", (ef + np) / 13.0),
            ("sorensendice", 2.0 * ef / (2.0 * ef + nf + ep)),
            ("tarantula", (ef / (ef + nf)) / (ef / (ef + nf) + ep / (ep + np))),
        ];
        for (formula, (name, expected)) in Formula::VARIANTS.iter().copied().zip(published) {
            assert_eq!(Model::Formula(formula).name(), name);
            assert!((Counts { ef, ep, nf, np }.score(formula) - expected).abs() < 1e-12, "{name}");
        }
        assert_eq!(counts([3, 2, 0, 7]).score(Formula::Ideal), 0.6);
        assert_eq!(counts([3, 2, 0, 7]).score(Formula::Naish1), 7.0);
    }

    #[test]
    fn no_line_beats_one_that_only_the_failing_tests_ran() {
        for &formula in Formula::VARIANTS {
            for (failed, passed) in [(1, 0), (3, 0), (1, 1), (3, 4)] {
                let best = counts([failed, 0, 0, passed]).score(formula);
                for (ef, ep) in (0..=failed).flat_map(|ef| (0..=passed).map(move |ep| (ef, ep))) {
                    let score = counts([ef, ep, failed - ef, passed - ep]).score(formula);
                    assert!(score.is_finite() && score <= best, "{formula:?}: {ef} of {failed}, {ep} of {passed}");
                }
            }
        }
    }

    #[test]
    fn equal_ratios_tie_exactly() {
        for formula in [Formula::Tarantula, Formula::Barinel] {
            assert_eq!(counts([1, 3, 6, 8]).score(formula), counts([3, 9, 4, 2]).score(formula));
        }
        assert_eq!(counts([1, 1, 3, 20]).score(Formula::Ochiai), counts([3, 15, 1, 6]).score(Formula::Ochiai));
    }
}
