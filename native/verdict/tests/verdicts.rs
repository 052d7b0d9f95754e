//! Facts go in, and what smartfl concludes comes out as text.

use insta::assert_snapshot;
use smartfl_findings::facts::*;
use smartfl_findings::prose::backticked;
use smartfl_findings::{Clue, ClueKind, Edit, FailedTest, Failure, Gap, GapKind, Group, Place, Suspect, Undoing};
use smartfl_source::{Project, SourceTree};
use smartfl_verdict::{Facts, decide};

const TESTS: [&str; 3] = ["shop.CartTest#total", "shop.TaxTest#rounds", "shop.TillTest#opens"];

fn conclusions(facts: Facts) -> String {
    let findings = decide(facts, &SourceTree::new(&Project::default()));
    let mut lines = Vec::new();
    for verdict in &findings.verdicts {
        let marks = [
            verdict.is_proved.then(|| "proved".to_owned()),
            verdict.is_guess.then(|| "guess".to_owned()),
            verdict.chance.map(|chance| format!("chance {chance}")),
            verdict.line.map(|line| format!("{}:{line}", verdict.path.as_deref().unwrap_or("?"))),
            verdict.rank.map(|rank| format!("rank {rank}")),
            Some(Vec::from_iter(verdict.tests.iter().map(FailedTest::short_title)).join(" ")),
        ];
        let (marks, sentences) = (Vec::from_iter(marks.into_iter().flatten()), Vec::from_iter(verdict.sentences()));
        lines.push(format!("{:?} ({}): {}", verdict.kind, marks.join(", "), sentences.join(" / ")));
    }
    lines.extend(findings.edit_verdicts.iter().map(|it| format!("{:?} {:?}: {}", it.kind, it.edits, it.text)));
    lines.extend(findings.caveats.iter().chain(&findings.gap_note).map(|caveat| format!("Caveat: {caveat}")));
    if let Some(ranking) = &findings.ranking {
        let scores = Vec::from_iter(findings.shown_suspects().map(|it| it.score_text.as_deref().unwrap_or("-")));
        let unsure = if findings.unsure { ", unsure" } else { "" };
        lines.push(format!("Ranking ({:?}{unsure}; {}): {}", ranking.role, scores.join(" "), ranking.introduction));
    }
    backticked(&lines.join("\n"))
}

fn test(index: usize) -> FailedTest {
    FailedTest { index, title: TESTS[index].to_owned() }
}

/// The suspects are lines 10, 20 and so on of `Cart.java`.
fn ranked(scores: &[f64], failures: usize) -> Facts {
    let suspect = |(number, &score): (u32, &f64)| Suspect {
        place: Place { file: "shop/Cart.java".to_owned(), line: 10 * number, ..Place::default() },
        score,
        ..Suspect::default()
    };
    let failure = |title: &&str| Failure { test: (*title).to_owned(), reproduced: true, ..Failure::default() };
    Facts {
        model: "default".to_owned(),
        top: 5,
        suspects: (1..).zip(scores).map(suspect).collect(),
        failures: TESTS[..failures].iter().map(failure).collect(),
        ..Facts::default()
    }
}

fn two_causes() -> Facts {
    let groups = vec![Group { rank: 1, tests: vec![test(0)] }, Group { rank: 2, tests: vec![test(1)] }];
    Facts { groups, ..ranked(&[0.7, 0.4, 0.1], 2) }
}

fn edit(path: &str, line: u32, undoing: Undoing) -> RevertedEdit {
    let edit = Edit { path: path.to_owned(), line, end_line: line, undoing, diff: String::new() };
    let obstacle = edit.why_not_tried().map(|reason| Obstacle { reason: reason.to_owned(), may_be_cause: true });
    RevertedEdit { edit, file: FileChange::Modified, lines: line..=line, obstacle }
}

fn in_build_file() -> RevertedEdit {
    edit("pom.xml", 8, Undoing::NotTried("it is in a build file".to_owned()))
}

fn passes(edits: &[usize]) -> WithoutEdits {
    WithoutEdits::Passes { edits: edits.to_vec(), search_cut: None }
}

fn with_edits(facts: Facts, edits: Vec<RevertedEdit>, results: &[WithoutEdits]) -> Facts {
    let tests = results.iter().enumerate().map(|(index, result)| RevertedTest {
        test: test(index),
        clears_edits: *result == WithoutEdits::FailsAlike,
        result: result.clone(),
        edited: None,
    });
    Facts { reverts: Reverts { edits, tests: tests.collect(), ..Reverts::default() }, ..facts }
}

fn clue(after_suspects: usize) -> Clue {
    let (code, text) = Default::default();
    Clue { kind: ClueKind::Constant, path: "src/shop/Rates.java".to_owned(), line: 4, code, text, after_suspects }
}

#[test]
fn a_statement_is_blamed_as_surely_as_its_chance_allows() {
    assert_snapshot!([0.5, 0.2, 0.19, 0.0].map(|best| conclusions(ranked(&[best, best / 2.0], 1))).join("\n\n"));
}

#[test]
fn another_models_scores_are_no_chances() {
    let by_ochiai = |scores: [f64; 2]| conclusions(Facts { model: "ochiai".to_owned(), ..ranked(&scores, 1) });
    assert_snapshot!([[0.1, 0.05], [1.0, 1.0]].map(by_ochiai).join("\n\n"));
}

#[test]
fn each_cause_has_a_verdict() {
    let one_is_an_edit = [WithoutEdits::FailsAlike, passes(&[0])];
    let with_edit = with_edits(two_causes(), vec![edit("a.yml", 2, Undoing::Mends)], &one_is_an_edit);
    assert_snapshot!([two_causes(), with_edit].map(conclusions).join("\n\n"));
}

#[test]
fn an_edit_outweighs_the_likeliest_statement_and_hides_the_scores() {
    let at = |line| {
        let edits = vec![edit("src/shop/Cart.java", line, Undoing::Mends)];
        conclusions(with_edits(ranked(&[0.87, 0.1], 1), edits, &[passes(&[0])]))
    };
    assert_snapshot!([10, 20].map(at).join("\n\n"));
}

#[test]
fn says_what_the_search_for_edits_left_open() {
    let mut edits = vec![edit("a.yml", 2, Undoing::Mends), edit("Old.java", 1, Undoing::Mends)];
    edits[1].file = FileChange::Deleted;
    let cut = WithoutEdits::Passes { edits: vec![0, 1], search_cut: Some("time ran out".to_owned()) };
    assert_snapshot!(conclusions(with_edits(ranked(&[0.6], 2), edits, &[cut, WithoutEdits::NotTried])));
}

#[test]
fn clears_the_edits_only_if_all_were_reverted() {
    let harmless = || edit("a.yml", 2, Undoing::NoEffect);
    let told = |edits, result, is_partial| {
        let mut facts = with_edits(ranked(&[0.6], 1), edits, &[result]);
        facts.reverts.is_partial = is_partial;
        conclusions(facts).lines().nth(1).unwrap().to_owned()
    };
    let cases = [
        told(vec![harmless()], WithoutEdits::FailsAlike, false),
        told(vec![harmless()], WithoutEdits::FailsOtherwise, false),
        told(vec![harmless()], WithoutEdits::FailsAlike, true),
        told(vec![in_build_file(), harmless()], WithoutEdits::FailsAlike, false),
        told(vec![in_build_file(), in_build_file()], WithoutEdits::NotTried, false),
    ];
    assert_snapshot!(cases.join("\n"));
}

#[test]
fn an_edited_test_is_mentioned_once() {
    let results = [WithoutEdits::FailsOtherwise, WithoutEdits::FailsOtherwise];
    let mut facts = with_edits(ranked(&[0.6], 2), vec![edit("CartTest.java", 5, Undoing::NoEffect)], &results);
    facts.reverts.tests[0].edited = Some(TestEdit::Changed(vec![0]));
    facts.reverts.tests[1].edited = Some(TestEdit::Added);
    assert!(decide(facts.clone(), &SourceTree::new(&Project::default())).remarks.is_empty());
    assert_snapshot!(conclusions(facts));
}

#[test]
fn a_clue_leads_only_if_it_comes_before_all_suspects() {
    let after = |suspects| conclusions(Facts { clues: vec![clue(suspects)], ..ranked(&[0.3], 1) });
    assert_snapshot!([0, 1].map(after).join("\n\n"));
}

#[test]
fn blames_no_statement_if_none_explains_the_failure() {
    let with = |clues| conclusions(Facts { clues, no_statement: Some(NoStatement::NoPath), ..two_causes() });
    assert_snapshot!([vec![clue(0)], Vec::new()].map(with).join("\n\n"));
}

#[test]
fn the_gravest_gaps_come_first_whatever_their_names() {
    let kinds = [GapKind::ClassNotInstrumented, GapKind::ClassUnreadable, GapKind::FlakyTest, GapKind::RerunFailed];
    let gaps = kinds.map(|kind| Gap::new(kind.clone(), format!("{kind:?}."))).into();
    assert_snapshot!(conclusions(Facts { gaps, ..ranked(&[0.6], 1) }));
}

#[test]
fn the_suspects_of_a_stopped_test_are_hints() {
    let mut facts = ranked(&[0.9], 1);
    facts.failures[0].reproduced = false;
    facts.gaps = vec![Gap::new(GapKind::NotTraced, "No trace."), Gap::new(GapKind::RerunStopped, "It was stopped.")];
    assert_snapshot!(conclusions(facts));
}

#[test]
fn words_what_the_traces_show_of_the_tests() {
    let kinds = [
        TestObservationKind::SelfContained,
        TestObservationKind::NeedsEarlierTests(Vec::new()),
        TestObservationKind::NeedsEarlierTests(vec![TESTS[0].to_owned(), TESTS[1].to_owned()]),
    ];
    let observations = (0..).zip(kinds).map(|(index, kind)| TestObservation { test: test(index), kind }).collect();
    assert_snapshot!(conclusions(Facts { observations, ..ranked(&[0.6], 3) }));
}

#[test]
fn only_a_failure_has_a_verdict() {
    assert_eq!(conclusions(Facts { unranked: Some(Unranked::NoFailures), ..ranked(&[], 0) }), "");
    let unranked = Some(Unranked::Error("No line ran.".to_owned()));
    assert_snapshot!(conclusions(Facts { unranked, ..ranked(&[], 1) }));
}
