//! Finishes a recording: decides which of the selected tests run again, traced, and in which JVM.

use indexmap::IndexMap;
use rustc_hash::FxHashSet;
use smartfl_findings::GapKind;
use smartfl_profile::{Profile, TestId, TraceOptions, selection};

use crate::batch::Batches;
use crate::command::TraceScope;
use crate::failures::{self, Allowance};
use crate::passing;
use crate::runner::Runner;
use crate::sandbox::Confinement;

/// Where every test class has a JVM of its own, a few of them are enough.
const MAX_FAILING_JVMS: usize = 12;

pub fn trace_tests(profile: &Profile, options: &TraceOptions, runner: &mut Runner) {
    let mut failing = grouped(selection::failing(profile).into_iter().map(|id| (profile.tests[id].jvm, id)));
    failing.retain(|&(jvm, _)| is_open(profile, jvm, runner));
    failing.retain(|(jvm, tests)| Batches { profile, options, runner, jvm: *jvm }.admits(tests));
    for (jvm, tests) in failing.split_off(failing.len().min(MAX_FAILING_JVMS)) {
        let reason = format!("the failures of {MAX_FAILING_JVMS} other JVMs are enough");
        Batches { profile, options, runner, jvm }.note(GapKind::FailingTestsLeftOut, &tests, &reason);
    }
    if failing.is_empty() {
        return;
    }
    let mut passing = place(&selection::passing(profile, options), &failing, profile, runner);

    let mut allowance = Allowance::new(options, runner);
    let mut has_trace = false;
    for (jvm, tests) in failing {
        let mut own = Vec::from_iter(passing.extract_if(.., |(home, _)| *home == jvm).flat_map(|(_, tests)| tests));
        for (confinement, tests) in by_confinement(&tests, &Batches { profile, options, runner, jvm }) {
            runner.with(confinement, |runner| {
                let mut batches = Batches { profile, options, runner, jvm };
                let alike = Vec::from_iter(own.extract_if(.., |id| batches.confinement_of(*id) == confinement));
                has_trace |= failures::trace(&mut batches, tests, &alike, &mut allowance);
            });
        }
        passing.push((jvm, own));
    }
    if !has_trace {
        return;
    }
    for (jvm, tests) in passing {
        for (confinement, tests) in by_confinement(&tests, &Batches { profile, options, runner, jvm }) {
            if runner.is_over() {
                Batches { profile, options, runner, jvm }.note(GapKind::TimeLimit, &tests, failures::OUT_OF_TIME);
            } else {
                runner.with(confinement, |runner| {
                    let mut batches = Batches { profile, options, runner, jvm };
                    if batches.admits(&tests) {
                        passing::trace(&mut batches, &tests, TraceScope::AllMethods);
                    }
                });
            }
        }
    }
}

/// No JVM runs tests of both kinds.
fn by_confinement(tests: &[TestId], batches: &Batches) -> Vec<(Confinement, Vec<TestId>)> {
    let of_kind = |kind| (kind, Vec::from_iter(tests.iter().copied().filter(|&id| batches.confinement_of(id) == kind)));
    Confinement::ALL.into_iter().map(of_kind).filter(|(_, tests)| !tests.is_empty()).collect()
}

/// Whether the JVM can be started again, and has not been yet.
fn is_open(profile: &Profile, jvm: usize, runner: &mut Runner) -> bool {
    let folder = &profile.jvms[jvm].folder;
    folder.reruns().is_empty() && runner.can_rerun(folder)
}

/// A passing test joins the failing tests that it is most like, if their JVM can run it. That spares a JVM.
fn place(
    passing: &[TestId],
    failing: &[(usize, Vec<TestId>)],
    profile: &Profile,
    runner: &mut Runner,
) -> Vec<(usize, Vec<TestId>)> {
    let methods_of = |tests: &[TestId]| tests.iter().flat_map(|&id| &profile.tests[id].methods).copied().collect();
    let homes: Vec<(usize, FxHashSet<u32>)> = failing.iter().map(|(jvm, tests)| (*jvm, methods_of(tests))).collect();
    grouped(passing.iter().filter_map(|&id| {
        let test = &profile.tests[id];
        let likeness = |(jvm, methods): &&(usize, FxHashSet<u32>)| {
            (test.methods.iter().filter(|method| methods.contains(method)).count(), *jvm == test.jvm)
        };
        let with_failures = homes.iter().filter(|&&(jvm, _)| profile.can_run_in(id, jvm)).max_by_key(likeness);
        let alone =
            || (0..profile.jvms.len()).find(|&jvm| profile.can_run_in(id, jvm) && is_open(profile, jvm, runner));
        Some((with_failures.map(|&(jvm, _)| jvm).or_else(alone)?, id))
    }))
}

/// Keeps the order of the tests, and that in which the JVMs first appear.
fn grouped(tests: impl Iterator<Item = (usize, TestId)>) -> Vec<(usize, Vec<TestId>)> {
    let mut groups: IndexMap<usize, Vec<TestId>> = IndexMap::new();
    for (jvm, id) in tests {
        groups.entry(jvm).or_default().push(id);
    }
    groups.into_iter().collect()
}
