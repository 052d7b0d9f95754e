//! Gives each cause its verdict. An edit whose reverting makes a test pass outweighs a clue, and that a statement.

use smartfl_findings::prose::plain;
use smartfl_findings::{FailedTest, Group, Role, Scores, Suspect, Verdict, VerdictKind};

use crate::ranking::{self, Judgement};
use crate::{Facts, caveats};

const BEFORE_CLUE: &str = "Look here first:";

/// Takes the verdicts that blame edits, and the message that says why there is no ranking.
pub(crate) fn add_verdicts(
    verdicts: &mut Vec<Verdict>,
    facts: &Facts,
    judgement: Option<&Judgement>,
    message: Option<&str>,
) {
    if facts.failures.is_empty() {
        return;
    }
    if let Some(first) = facts.suspects.first()
        && let Some(on_edit) = verdicts.iter_mut().find(|verdict| ranking::holds(verdict, &first.place, facts))
    {
        on_edit.rank = Some(first.rank);
    }
    if verdicts.is_empty() {
        verdicts.push(leading_verdict(facts, judgement, message));
    }
    let Some(judgement) = judgement else { return };
    for group in &facts.groups {
        let has_verdict = |test: &FailedTest| verdicts.iter().any(|verdict| verdict.tests.contains(test));
        if !group.tests.iter().any(has_verdict) {
            verdicts.push(further_cause(group, facts, judgement));
        }
    }
}

fn leading_verdict(facts: &Facts, judgement: Option<&Judgement>, message: Option<&str>) -> Verdict {
    // That no statement is at fault holds for every failure. All else is about the first group.
    let tests = match facts.groups.first() {
        Some(group) if facts.no_statement.is_none() => group.tests.clone(),
        _ => (0..facts.failures.len()).map(|index| failed_test(index, facts)).collect(),
    };
    let no_statement = facts.no_statement.map(caveats::no_statement);
    if let Some(index) = ranking::leading_clue(facts) {
        let clue = &facts.clues[index];
        return Verdict {
            kind: VerdictKind::Declaration,
            path: Some(clue.path.clone()),
            line: Some(clue.line),
            clue: Some(index),
            ..worded(no_statement.into_iter().chain([BEFORE_CLUE.to_owned()]), tests)
        };
    }
    match judgement {
        Some(judgement) if judgement.role == Role::Verdict => {
            on_statement(&facts.suspects[0], judgement, worded(judgement.sentences.clone(), tests))
        }
        _ => {
            let no_suspect = judgement.map(|judgement| judgement.sentences.join(" "));
            Verdict { is_guess: true, ..worded(no_statement.or(no_suspect).or(message.map(plain)), tests) }
        }
    }
}

fn further_cause(group: &Group, facts: &Facts, judgement: &Judgement) -> Verdict {
    let text = format!("First suspect for {}.", group.some_tests(plain));
    on_statement(&facts.suspects[group.rank - 1], judgement, worded([text], group.tests.clone()))
}

fn on_statement(suspect: &Suspect, judgement: &Judgement, worded: Verdict) -> Verdict {
    Verdict {
        kind: VerdictKind::Statement,
        is_guess: judgement.is_doubted || judgement.role != Role::Verdict,
        chance: (judgement.scores == Scores::Chances).then_some(suspect.score),
        path: suspect.place.path.clone(),
        line: Some(suspect.place.line),
        rank: Some(suspect.rank),
        ..worded
    }
}

pub(crate) fn worded(sentences: impl IntoIterator<Item = String>, tests: Vec<FailedTest>) -> Verdict {
    let mut sentences = sentences.into_iter();
    Verdict { text: sentences.next().unwrap_or_default(), details: sentences.collect(), tests, ..Verdict::default() }
}

/// Of the leading verdict's tests, the one that the first suspect's chain leads to if that is among them.
pub(crate) fn leading_test(verdicts: &[Verdict], facts: &Facts) -> Option<FailedTest> {
    let tests = &verdicts.first()?.tests;
    let explained = facts.suspects.first().and_then(|first| first.explanation.as_ref());
    tests.iter().find(|test| explained.is_some_and(|explained| explained.test == **test)).or(tests.first()).cloned()
}

fn failed_test(index: usize, facts: &Facts) -> FailedTest {
    FailedTest { index, title: facts.failures[index].test.clone() }
}
