//! What experiments, contrasts with passing runs and coverage say of a line.

use smartfl_bytecode::Op;
use smartfl_evidence::{FailingRun, FailureGroup};
use smartfl_findings::prose::{code, count, listed};
use smartfl_findings::{Reason, ReasonKind};
use smartfl_graph::{Fact, Program};
use smartfl_mutation::{Case, Kind, Tried};
use smartfl_profile::{LineId, TestId};
use smartfl_recording::{Effect, Oddity, Outcome, Tally};

use crate::experiments;
use crate::phrases;

const NAMED_TESTS: usize = 2;
/// A path to a check that is less likely than this says little.
const TELLING_CHANCE: f32 = 0.3;

pub(crate) fn of(line: LineId, case: &Case, run: Option<&FailingRun>) -> Vec<Reason> {
    let group = case.group;
    let traces = group.evidence.traces;
    let tried: Vec<&Tried> = case.experiments.iter().filter(|experiment| experiment.line == line).collect();
    let best = tried.iter().rev().copied().max_by(|a, b| a.fix_likeness().total_cmp(&b.fix_likeness()));
    let progress = best.filter(|best| best.fix_likeness() > 0.0);

    let novelties = run.into_iter().flat_map(|run| group.contrast.novelties(run, traces)).filter(|&(_, at)| at == line);
    let novelty = novelties.map(|(fact, _)| fact).min_by_key(|fact| matches!(fact, Fact::Branch { .. }));
    let tracing = tests_tracing(line, group);
    let passed_earlier = || group.runs.iter().any(|run| run.lines_in(0..run.unchecked_from, traces).contains(&line));
    let comparison = match novelty {
        Some(_) if tracing.iter().any(|&id| !group.evidence.profile.tests[id].failed()) => {
            Some("in a traced run that passed")
        }
        Some(_) if passed_earlier() => Some("while the test's checks still passed"),
        _ => None,
    };
    let novelty = novelty.filter(|fact| comparison.is_some() || is_overflow(fact));

    let should_have_thrown = run.is_some_and(|run| {
        run.expected_exception(traces).is_some() && run.lines_in(run.last_call.clone(), traces).contains(&line)
    });
    // One that broke every passing test is no lead.
    let (lead, aside) = match progress {
        Some(Tried { passing: Tally { run: 1.., passed: 0 }, .. }) => (None, progress),
        _ => (progress, None),
    };
    let is_like_a_guard =
        lead.is_some_and(|lead| lead.kind == Kind::Return && lead.effect == Effect::Passed && lead.visit == 0);
    let missing = match novelty {
        _ if should_have_thrown => {
            Some("The exception that the test expected never came, so a check may be missing before this line.")
        }
        Some(Fact::Parameter { .. }) => Some("A check of that argument may be missing before this line."),
        _ if is_like_a_guard => Some("A check may be missing before this line."),
        _ => None,
    };

    let no_progress = (progress.is_none() && !tried.is_empty()).then(|| match tried.len() {
        1 => "The one change that was tried here did not mend the test.".to_owned(),
        count => format!("None of the {count} changes that were tried here mended the test."),
    });
    let reasons = [
        (ReasonKind::Experiment, lead.map(experiments::tell)),
        (ReasonKind::Contrast, novelty.map(|fact| tell_novelty(fact, comparison, &traces.program))),
        (ReasonKind::MissingCode, missing.map(str::to_owned)),
        (ReasonKind::Coverage, tell_coverage(line, &tracing, group)),
        (ReasonKind::PassingTests, tell_passing_checks(line, group)),
        (ReasonKind::Experiment, aside.map(experiments::tell).or(no_progress)),
    ];
    reasons.into_iter().filter_map(|(kind, text)| Some(Reason { kind, text: text? })).collect()
}

/// The tests whose traces run the line. A rerun may run a cache's or an initialiser's in another test.
fn tests_tracing(line: LineId, group: &FailureGroup) -> Vec<TestId> {
    let failing = group.runs.iter().map(|run| (run.traced.test, &run.lines));
    let runs = failing.chain(group.evidence.passing.iter().map(|run| (run.test, &run.lines)));
    runs.filter(|(_, lines)| lines.binary_search(&line).is_ok()).map(|(test, _)| test).collect()
}

fn is_overflow(fact: &Fact) -> bool {
    matches!(fact, Fact::Value { kind: Oddity::Overflow, .. })
}

/// `comparison` says where it never happened, if any run that went well has been there.
fn tell_novelty(fact: Fact, comparison: Option<&str>, program: &Program) -> String {
    let (subject, kind) = match fact {
        Fact::Branch { .. } => {
            return format!("A condition here went a way that it never did {}.", comparison.unwrap_or_default());
        }
        Fact::Parameter { method_start, local, kind } => {
            let name = program.method_at(method_start).definition.code.variable_name(local as u16, 0);
            (name.map_or_else(|| "An argument".to_owned(), |name| format!("The argument {}", code(name))), kind)
        }
        Fact::Value { at, kind } => match &program.instruction(at).op {
            Op::GetField(field) | Op::GetStatic(field) => (format!("The field {}", code(&field.name)), kind),
            Op::Invoke(call) if !call.name.contains('$') => {
                (format!("The result of {}", code(&format!("{}()", call.name))), kind)
            }
            _ => ("A value here".to_owned(), kind),
        },
    };
    let predicate = match kind {
        Oddity::Null => "was null",
        Oddity::Empty => "was empty",
        Oddity::Zero => "was zero",
        Oddity::Negative => "was negative",
        Oddity::Extreme => "was extremely large",
        Oddity::NotANumber => "was NaN",
        Oddity::Overflow => "overflowed",
    };
    let contrast = comparison.map_or_else(String::new, |comparison| format!(", which never happened {comparison}"));
    format!("{subject} {predicate}{contrast}.")
}

/// Counts every test that another reason may speak of.
fn tell_coverage(line: LineId, traced: &[TestId], group: &FailureGroup) -> Option<String> {
    let tests = &group.evidence.profile.tests;
    let ran_it = |id: TestId| tests[id].lines.binary_search(&line).is_ok() || traced.contains(&id);
    let passing_checks = group.evidence.passing_checks.get(&line).map_or(&[][..], Vec::as_slice);
    let users = passing_checks.iter().filter(|&&(id, _)| !ran_it(id)).count();
    let runs = |outcome| (0..tests.len()).filter(|&id| tests[id].outcome == outcome && ran_it(id)).count();
    let failing = match (runs(Outcome::Failed), group.evidence.profile.failing().count()) {
        (0, _) => return None,
        (some, all) if some < all => format!("{some} of {}", count(all, "failing test")),
        (all, _) => count(all, "failing test"),
    };
    Some(match runs(Outcome::Passed) + users {
        0 => format!("{failing} ran this line, and no passing test did."),
        passing if users > 0 => {
            format!("{failing} and {} ran this line or used its result.", count(passing, "passing test"))
        }
        passing => format!("{failing} and {} ran this line.", count(passing, "passing test")),
    })
}

fn tell_passing_checks(line: LineId, group: &FailureGroup) -> Option<String> {
    let mut tests = group.evidence.passing_checks.get(&line)?.clone();
    tests.retain(|&(_, chance)| chance >= TELLING_CHANCE);
    tests.sort_by(|a, b| b.1.total_cmp(&a.1));
    let title = |&(id, _): &(usize, f32)| code(&phrases::short_title(&group.evidence.profile.tests[id]));
    let mut names: Vec<String> = tests.iter().take(NAMED_TESTS).map(title).collect();
    names.extend((tests.len() > NAMED_TESTS).then(|| format!("{} more", tests.len() - NAMED_TESTS)));
    (!names.is_empty()).then(|| format!("In its favour, checks that depend on it passed in {}.", listed(&names)))
}
