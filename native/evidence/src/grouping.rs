//! Sorts failing tests by likely common cause, from coverage alone and with no fitted weight.
//!
//! One fault is on a line that every test of its group ran, and fails a test that runs it with some unknown
//! chance. Tests stay together unless two faults explain them better, although each has to be picked from
//! among all the lines.

use smartfl_profile::LineId;

/// More leaders would crowd out all other suspects.
const MAX_GROUPS: usize = 4;
/// The odds of one more fault.
const FURTHER_FAULT_ODDS: f64 = 0.1;

/// The lines that all its tests ran, each with the log of the chance that a fault there fails just those.
struct Cause {
    members: Vec<usize>,
    lines: Vec<(LineId, f64)>,
}

impl Cause {
    /// With f failures and p passes, the chance is f! p! / (f + p + 1)!.
    fn of(member: usize, ran: &[LineId], passing_runs: &[u32]) -> Cause {
        let chance = |&line: &LineId| (line, -f64::from(passing_runs[line.0 as usize]).ln_1p());
        Cause { members: Vec::new(), lines: ran.iter().map(chance).collect() }.with(member, ran, passing_runs)
    }

    fn with(&self, member: usize, ran: &[LineId], passing_runs: &[u32]) -> Cause {
        let failures = self.members.len() as f64 + 1.0;
        let shared = self.lines.iter().filter(|(line, _)| ran.binary_search(line).is_ok());
        let update = |&(line, before): &(LineId, f64)| {
            (line, before + (failures / (failures + f64::from(passing_runs[line.0 as usize]) + 1.0)).ln())
        };
        Cause { members: [&self.members[..], &[member]].concat(), lines: shared.map(update).collect() }
    }

    /// The log of the sum over its lines.
    fn evidence(&self) -> f64 {
        let best = self.lines.iter().map(|&(_, chance)| chance).fold(f64::NEG_INFINITY, f64::max);
        best + self.lines.iter().map(|(_, chance)| (chance - best).exp()).sum::<f64>().ln()
    }
}

/// Takes each failing test's lines, ascending, and how many passing tests ran each line. Returns the indexes of
/// each group's tests, the largest group first.
pub(crate) fn by_cause(lines_run: &[Vec<LineId>], passing_runs: &[u32]) -> Vec<Vec<usize>> {
    let new_fault = (FURTHER_FAULT_ODDS / passing_runs.len() as f64).ln();
    let mut causes: Vec<Cause> = Vec::new();
    let mut leftovers = Vec::new();
    for (test, ran) in lines_run.iter().enumerate() {
        if ran.is_empty() {
            leftovers.push(test);
            continue;
        }
        let alone = Cause::of(test, ran, passing_runs);
        let joined = causes.iter().map(|cause| (cause.with(test, ran, passing_runs), cause.evidence())).enumerate();
        let gains = joined.map(|(index, (joined, before))| (joined.evidence() - before, index, joined));
        match gains.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((gain, index, joined)) if gain >= alone.evidence() + new_fault => causes[index] = joined,
            _ => causes.push(alone),
        }
    }
    let mut groups: Vec<Vec<usize>> = causes.into_iter().map(|cause| cause.members).collect();
    groups.sort_by_key(|members| std::cmp::Reverse(members.len()));
    leftovers.extend(groups.drain(MAX_GROUPS.min(groups.len())..).flatten());
    match groups.last_mut() {
        Some(last) => last.extend(leftovers),
        None => groups.push(leftovers),
    }
    groups
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Lines under 10 are run by 200 passing tests, and the other 990 by one.
    fn groups(tests: &[&[u32]]) -> Vec<Vec<usize>> {
        let passing_runs: Vec<u32> = (0..1000).map(|line| if line < 10 { 200 } else { 1 }).collect();
        let lines: Vec<Vec<LineId>> = tests.iter().map(|lines| lines.iter().copied().map(LineId).collect()).collect();
        by_cause(&lines, &passing_runs)
    }

    #[test]
    fn tests_that_share_a_seldom_run_line_stay_together() {
        assert_eq!(groups(&[&[1, 20, 30], &[2, 20, 40], &[20]]), [[0, 1, 2]]);
    }

    #[test]
    fn a_line_that_most_passing_tests_run_is_no_common_cause() {
        assert_eq!(groups(&[&[1, 30], &[1, 20, 21], &[1, 20]]), [vec![1, 2], vec![0]]);
    }

    #[test]
    fn every_test_is_in_one_of_a_few_groups() {
        assert_eq!(groups(&[&[], &[]]), [[0, 1]]);
        assert_eq!(groups(&[&[20], &[21], &[], &[22], &[23], &[24]]), [vec![0], vec![1], vec![3], vec![4, 2, 5]]);
    }
}
