//! What a series may spend, in runs of a short test.

use std::time::Duration;

const STEPS_PER_SHORT_RUN: u64 = 100_000;
/// However many steps a test takes, the budget covers this many runs of it.
const FEWEST_RUNS: usize = 40;
/// A slow test is priced so that its series takes about this share of the time limit.
const SHARE_OF_TIME_LIMIT: u32 = 6;
const PERCENT_FOR_ONE_OTHER_TEST: usize = 10;

pub(crate) struct Budget {
    runs: usize,
    time_per_run: Duration,
    pub spent: usize,
    /// The part of what was spent that went on slowness, and not on steps.
    surcharge: usize,
}

impl Budget {
    pub fn new(runs: usize, time_limit: Duration) -> Budget {
        let time_per_run = time_limit / SHARE_OF_TIME_LIMIT / u32::try_from(runs.max(1)).unwrap_or(u32::MAX);
        Budget { runs, time_per_run: time_per_run.max(Duration::from_nanos(1)), spent: 0, surcharge: 0 }
    }

    pub fn charge(&mut self, steps: u64, time: Duration) {
        let for_steps = 1 + ((steps / STEPS_PER_SHORT_RUN) as usize).min(self.runs / FEWEST_RUNS);
        let surcharge = self.price_of(time).saturating_sub(for_steps);
        self.spent += for_steps + surcharge;
        self.surcharge += surcharge;
    }

    pub fn price_of(&self, time: Duration) -> usize {
        (time.as_nanos() / self.time_per_run.as_nanos()) as usize
    }

    pub fn left(&self) -> usize {
        self.runs.saturating_sub(self.spent)
    }

    /// Whether half as much again has been spent, as happens when even the unmutated runs of a slow test cost that much.
    pub fn is_overdrawn(&self) -> bool {
        self.spent > self.runs.saturating_add(self.runs / 2)
    }

    /// Whether a test that first took so long may be run beside the failing one.
    pub fn affords(&self, time: Duration) -> bool {
        self.price_of(time) <= self.share(PERCENT_FOR_ONE_OTHER_TEST)
    }

    pub fn share(&self, percent: usize) -> usize {
        (self.runs * percent).div_ceil(100)
    }

    /// Whether a higher time limit would have bought at least twice the runs.
    pub fn went_on_slowness(&self) -> bool {
        2 * self.surcharge > self.spent
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn price(time_limit: u64, steps: u64, millis: u64) -> (usize, bool) {
        let mut budget = Budget::new(800, Duration::from_secs(time_limit));
        budget.charge(steps, Duration::from_millis(millis));
        (budget.spent, budget.went_on_slowness())
    }

    #[test]
    fn a_run_costs_its_steps_or_its_share_of_the_time_limit() {
        assert_eq!(price(120, 10, 5), (1, false));
        assert_eq!(price(120, 300_000, 5), (4, false));
        assert_eq!(price(120, 90_000_000, 5), (21, false));
        assert_eq!(price(120, 10, 250), (10, true));
        assert_eq!(price(1200, 10, 250), (1, false));
    }
}
