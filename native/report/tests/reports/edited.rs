//! Made-up findings about edits and clues.

use smartfl_findings::{Clue, ClueKind, Edit, EditVerdict, EditVerdictKind, Findings, Status, Undoing};

use crate::project::{explained_findings, marked};

fn edit(path: &str, lines: (u32, u32), diff: &str, undoing: Undoing) -> Edit {
    Edit { path: path.to_owned(), line: lines.0, end_line: lines.1, neighbours: None, diff: diff.to_owned(), undoing }
}

pub fn verdict(kind: EditVerdictKind, text: &str, edits: &[usize]) -> EditVerdict {
    EditVerdict { kind, text: marked(text), edits: edits.to_vec(), failures: vec![1] }
}

pub fn clue(after_suspects: usize) -> Clue {
    Clue {
        kind: ClueKind::Resource,
        path: "src/rates.properties".to_owned(),
        line: 2,
        code: "vat=20".to_owned(),
        text: marked("The failing run read {vat} here."),
        after_suspects,
    }
}

/// The edit whose undoing mends the test holds the first suspect.
pub fn mended_in_code() -> Findings {
    let diff = "@@ -17 +17 @@\n-    int net = gross - off;\n+    int net = gross + off;\n";
    let not_tried = Undoing::NotTried("it is in a build file".to_owned());
    Findings {
        since: "HEAD".to_owned(),
        edits: vec![
            edit("src/com/shop/Cart.java", (17, 17), diff, Undoing::Mends),
            edit("pom.xml", (8, 9), "@@ -7,0 +8,2 @@\n+<a>\n+</a>\n", not_tried),
            edit("src/rates.properties", (2, 2), "@@ -2 +2 @@\n-vat=19\n+vat=20\n", Undoing::NoEffect),
        ],
        edit_verdicts: vec![verdict(
            EditVerdictKind::Mends,
            "Undoing your edit to Cart.java:17 mends {appliesDiscount}.",
            &[0],
        )],
        groups: Vec::new(),
        remarks: Vec::new(),
        ..explained_findings()
    }
}

pub fn mended_in_a_resource() -> Findings {
    let mut findings = mended_in_code();
    (findings.edits[0].undoing, findings.edits[2].undoing) = (Undoing::NoEffect, Undoing::Mends);
    let text = "Undoing your edit to rates.properties:2 mends the test.";
    Findings { edit_verdicts: vec![verdict(EditVerdictKind::Mends, text, &[2])], clues: vec![clue(2)], ..findings }
}

pub fn beyond_statements() -> Findings {
    let mut findings = mended_in_code();
    findings.edits[0].undoing = Undoing::NoEffect;
    Findings {
        edit_verdicts: vec![verdict(EditVerdictKind::FailsWithoutEdits, "The test fails without your edits too.", &[])],
        clues: vec![clue(0)],
        beyond_statements: Some(marked("No statement leads to {vat}.")),
        ..findings
    }
}

pub fn unranked() -> Findings {
    let status = Status::Error("No line ran.".to_owned());
    Findings { status, suspects: Vec::new(), clues: vec![clue(0)], ..mended_in_a_resource() }
}

/// Adds so many edits, verdicts and clues, with `text` in every place that a user controls.
pub fn with_edits_of(text: &str, count: usize, findings: Findings) -> Findings {
    let lines = |sign: &str| text.lines().map(|line| format!("{sign}{line}\n")).collect::<String>().repeat(count);
    let edit =
        edit(text, (1, 2), &format!("@@ -1 +1,2 @@\n{}{}", lines("-"), lines("+")), Undoing::NotTried(text.into()));
    let verdict =
        EditVerdict { text: text.to_owned(), ..verdict(EditVerdictKind::Mends, "", &Vec::from_iter(0..count)) };
    Findings {
        since: text.to_owned(),
        edits: vec![edit; count],
        edit_verdicts: vec![verdict; count],
        clues: vec![Clue { path: text.to_owned(), code: text.to_owned(), text: text.to_owned(), ..clue(0) }; count],
        beyond_statements: Some(text.to_owned()),
        ..findings
    }
}
