//! Asks other tests about a mutation that has made one pass.

use rustc_hash::FxHashMap;
use smartfl_profile::{LineId, Profile, TestId};
use smartfl_recording::Tally;
use smartfl_rerun::trial::TrialOutcome;

use crate::site::Mutation;
use crate::trial_jvm::{Setback, Start, TrialJvm};

pub(crate) const MAX_STEPS: u64 = 1_000_000;
const FAILING_TESTS: usize = 2;
const PASSING_TESTS: usize = 6;
/// Once so many tests have failed with a mutation, more would say nothing new.
const ENOUGH_FAILURES: u32 = 2;

pub(crate) struct OtherTests<'p> {
    profile: &'p Profile,
    pub failing: Vec<TestId>,
    /// Those most like the failing ones come first.
    pub passing: Vec<TestId>,
    /// Whether each test, with no mutation, ends in the sandbox as it first did.
    is_faithful: FxHashMap<TestId, bool>,
}

impl<'p> OtherTests<'p> {
    pub fn new(profile: &'p Profile, failing: Vec<TestId>, passing: Vec<TestId>) -> OtherTests<'p> {
        OtherTests { profile, failing, passing, is_faithful: FxHashMap::default() }
    }

    /// What is known of the tests holds only for one JVM and one start.
    pub fn forget(&mut self) {
        self.is_faithful.clear();
    }

    /// Returns those of some tests that ran a line. Coverage credits a line that needs a fresh start only to the first test
    /// that reached it, so for such a line the others follow.
    pub fn at(&self, line: LineId, least_start: Start, tests: &[TestId]) -> Vec<TestId> {
        let (mut running, others): (Vec<TestId>, Vec<TestId>) =
            tests.iter().partition(|&&id| self.profile.tests[id].lines.binary_search(&line).is_ok());
        if least_start > Start::Warm {
            running.extend(others);
        }
        running
    }

    pub fn few_passing_at(&self, line: LineId, least_start: Start) -> Vec<TestId> {
        self.at(line, least_start, &self.passing).into_iter().take(PASSING_TESTS).collect()
    }

    /// Returns the tallies of the other failing tests, and of the passing ones.
    pub fn ask(
        &mut self,
        jvm: &mut TrialJvm,
        subject: TestId,
        line: LineId,
        least_start: Start,
        mutation: Mutation,
    ) -> Result<(Tally, Tally), Setback> {
        let failing = self.at(line, least_start, &self.failing).into_iter().filter(|&id| id != subject);
        let failing = self.tally(jvm, &Vec::from_iter(failing.take(FAILING_TESTS)), mutation)?;
        Ok((failing, self.tally(jvm, &self.few_passing_at(line, least_start), mutation)?))
    }

    /// Counts only tests that reach the site, and that without the mutation end in the sandbox as they first did.
    fn tally(&mut self, jvm: &mut TrialJvm, tests: &[TestId], mutation: Mutation) -> Result<Tally, Setback> {
        let mut tally = Tally::default();
        for &id in tests {
            if self.is_known_unfaithful(id) {
                continue;
            }
            let trial = jvm.run(&self.profile.tests[id], Some(mutation), MAX_STEPS)?;
            let has_reached_it = trial.visits.first().is_some_and(|visits| visits.all > 0);
            if has_reached_it && (trial.outcome == self.first_outcome(id) || self.is_faithful(jvm, id)?) {
                tally.run += 1;
                tally.passed += u32::from(trial.passed());
            }
            if tally.run - tally.passed >= ENOUGH_FAILURES {
                break;
            }
        }
        Ok(tally)
    }

    pub fn is_faithful(&mut self, jvm: &mut TrialJvm, id: TestId) -> Result<bool, Setback> {
        if let Some(&known) = self.is_faithful.get(&id) {
            return Ok(known);
        }
        let is_faithful = jvm.run(&self.profile.tests[id], None, MAX_STEPS / 2)?.outcome == self.first_outcome(id);
        self.is_faithful.insert(id, is_faithful);
        Ok(is_faithful)
    }

    pub fn is_known_unfaithful(&self, id: TestId) -> bool {
        self.is_faithful.get(&id) == Some(&false)
    }

    fn first_outcome(&self, id: TestId) -> TrialOutcome {
        if self.profile.tests[id].failed() { TrialOutcome::Failed } else { TrialOutcome::Passed }
    }
}
