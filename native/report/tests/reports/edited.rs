//! Made-up facts about edits and clues.

use smartfl_findings::facts::{
    FileChange, NoStatement, Obstacle, RevertedEdit, RevertedTest, Reverts, Unranked, WithoutEdits,
};
use smartfl_findings::{Clue, ClueKind, Edit, Undoing};
use smartfl_verdict::Facts;

use crate::project::{explained_facts, failed, marked};

fn edit(path: &str, (line, end_line): (u32, u32), diff: &str, undoing: Undoing) -> RevertedEdit {
    let edit = Edit { path: path.to_owned(), line, end_line, diff: diff.to_owned(), undoing };
    let obstacle = edit.why_not_tried().map(|reason| Obstacle { reason: reason.to_owned(), may_be_cause: false });
    RevertedEdit { edit, file: FileChange::Modified, lines: line..=end_line, obstacle }
}

fn discount_test(result: WithoutEdits) -> RevertedTest {
    RevertedTest { test: failed(1, "com.shop.CartTest#appliesDiscount"), result, clears_edits: false, edited: None }
}

fn passes_without(edit: usize) -> Vec<RevertedTest> {
    vec![discount_test(WithoutEdits::Passes { edits: vec![edit], search_cut: None })]
}

pub fn clue(after_suspects: usize) -> Clue {
    Clue {
        kind: ClueKind::Resource,
        path: "src/rates.properties".to_owned(),
        line: 3,
        code: "vat=20".to_owned(),
        text: marked("The failing run read {vat} here."),
        after_suspects,
    }
}

/// The edit whose reverting makes the test pass holds the first suspect.
pub fn cause_in_code() -> Facts {
    let diff = "@@ -17 +17 @@\n-    int net = gross - off;\n+    int net = gross + off;\n";
    let not_tried = Undoing::NotTried("it is in a build file".to_owned());
    let edits = vec![
        edit("src/com/shop/Cart.java", (17, 17), diff, Undoing::Mends),
        edit("pom.xml", (8, 9), "@@ -7,0 +8,2 @@\n+<a>\n+</a>\n", not_tried),
        edit("src/rates.properties", (2, 2), "@@ -2 +2 @@\n-vat=19\n+vat=20\n", Undoing::NoEffect),
    ];
    let reverts = Reverts { since: Some("HEAD".to_owned()), is_partial: false, edits, tests: passes_without(0) };
    Facts { reverts, groups: Vec::new(), observations: Vec::new(), ..explained_facts() }
}

pub fn cause_in_a_resource() -> Facts {
    let mut facts = cause_in_code();
    facts.reverts.edits[0].edit.undoing = Undoing::NoEffect;
    facts.reverts.edits[2].edit.undoing = Undoing::Mends;
    facts.reverts.tests = passes_without(2);
    Facts { clues: vec![clue(2)], ..facts }
}

pub fn beyond_statements() -> Facts {
    let mut facts = cause_in_code();
    facts.reverts.edits[0].edit.undoing = Undoing::NoEffect;
    facts.reverts.tests = vec![discount_test(WithoutEdits::FailsAlike)];
    Facts { clues: vec![clue(0)], no_statement: Some(NoStatement::NoPath), ..facts }
}

pub fn unranked() -> Facts {
    let unranked = Some(Unranked::Error("No line ran.".to_owned()));
    Facts { unranked, suspects: Vec::new(), clues: vec![clue(0)], ..cause_in_a_resource() }
}

/// Adds so many edits, verdicts and clues, with `text` in every place that a user controls.
pub fn with_edits_of(text: &str, count: usize, facts: Facts) -> Facts {
    let lines = |sign: &str| text.lines().map(|line| format!("{sign}{line}\n")).collect::<String>().repeat(count);
    let edit =
        edit(text, (1, 2), &format!("@@ -1 +1,2 @@\n{}{}", lines("-"), lines("+")), Undoing::NotTried(text.into()));
    let result =
        |number| WithoutEdits::Passes { edits: (0..count).collect(), search_cut: Some(format!("{text}{number}")) };
    let tests = (0..count).map(|number| discount_test(result(number))).collect();
    Facts {
        reverts: Reverts { since: Some(text.to_owned()), is_partial: false, edits: vec![edit; count], tests },
        clues: vec![Clue { path: text.to_owned(), code: text.to_owned(), text: text.to_owned(), ..clue(0) }; count],
        ..facts
    }
}
