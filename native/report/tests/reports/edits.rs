//! Edits, their verdicts, and clues, in every format.

use insta::assert_snapshot;
use serde_json::{Value, json};
use smartfl_findings::facts::{NoStatement, Unranked};
use smartfl_verdict::Facts;

use crate::edited::{beyond_statements, cause_in_a_resource, cause_in_code, clue, unranked, with_edits_of};
use crate::page::embedded;
use crate::project::{Output, Project, explained_facts, full_of};

const NO_PATH: &str = "No statement explains the failure: the traces show no path from the main code to it.";

fn console_and_markdown(output: &Output) -> String {
    format!("{}\n\n=====\n\n{}", output.console, output.markdown)
}

/// Each as its rule and its level.
fn sarif_results(output: &Output) -> Vec<String> {
    let spelled = |result: &Value| format!("{} {}", result["ruleId"], result["level"]).replace('"', "");
    output.sarif["runs"][0]["results"].as_array().unwrap().iter().map(spelled).collect()
}

#[test]
fn a_suspect_in_the_mending_edit_follows_it_as_the_line_to_look_at() {
    let output = Project::shop().report(&cause_in_code());
    assert_snapshot!(console_and_markdown(&output));
    assert_eq!(sarif_results(&output)[..3], ["edit warning", "edit note", "suspect-line warning"]);
    assert_eq!(
        output.sarif["runs"][0]["results"][0]["message"]["text"],
        "Undoing your edit to Cart.java:17 mends the test.\n- int net = gross - off;\n+ int net = gross + off;"
    );
    assert_eq!(output.json["unsure"], false);
}

#[test]
fn a_suspect_whose_source_is_missing_may_still_lie_in_the_edit() {
    let console = Project::empty().report(&cause_in_code()).console;
    assert!(console.contains("Within the edit"), "{console}");
}

#[test]
fn a_suspect_next_to_removed_lines_lies_in_the_edit() {
    let mut removal = cause_in_code();
    let edit = &mut removal.reverts.edits[0];
    (edit.edit.line, edit.edit.end_line, edit.lines) = (16, 16, 16..=17);
    let console = Project::shop().report(&removal).console;
    assert!(console.contains("Within the edit"), "{console}");
}

#[test]
fn a_suspect_outside_the_mending_edit_is_only_a_hint() {
    let output = Project::shop().report(&cause_in_a_resource());
    assert_snapshot!(console_and_markdown(&output));
    let results = ["edit warning", "edit note", "suspect-line note", "suspect-line note", "clue note"];
    assert_eq!(sarif_results(&output)[..5], results);
    assert_eq!(output.json["unsure"], true);

    let mut next_line = cause_in_code();
    next_line.reverts.edits[0].lines = 18..=19;
    assert!(Project::shop().report(&next_line).console.contains("outside the edit"));
}

#[test]
fn shows_no_score_when_no_statement_seems_at_fault() {
    let output = Project::shop().report(&beyond_statements());
    assert_snapshot!(console_and_markdown(&output));
    assert_eq!(sarif_results(&output)[..3], ["edit note", "clue warning", "suspect-line note"]);
    let sarif = output.sarif.to_string();
    for said in [NO_PATH, "fails without your other edits too", "not tried: it is in a build file"] {
        assert!(sarif.contains(said), "{said}");
    }
    assert!(!sarif.contains("(score"));
    assert_eq!(output.json["unsure"], true);
}

#[test]
fn shows_them_when_no_line_could_be_ranked() {
    let output = Project::shop().report(&unranked());
    assert_snapshot!(console_and_markdown(&output));
    assert_eq!(sarif_results(&output), ["edit warning", "edit note", "clue note"]);
}

#[test]
fn a_clue_stands_after_as_many_suspects_as_it_says() {
    let place = |after_suspects| {
        let facts = Facts { clues: vec![clue(after_suspects)], ..explained_facts() };
        let mut project = Project::shop();
        project.top = 3;
        let output = project.report(&facts);
        let before =
            |text: &str, mark: &str| text.split_once("The failing run read").map(|it| it.0.matches(mark).count());
        let in_markdown = before(&output.markdown, ", score ");
        assert_eq!(before(&output.console, "% "), in_markdown, "{}", output.console);
        in_markdown
    };
    assert_eq!([0, 1, 2, 3, 4].map(place), [Some(0), Some(1), Some(2), Some(3), None]);
}

#[test]
fn stays_within_each_formats_bounds() {
    let (project, facts) = full_of("a");
    let output = project.report(&with_edits_of(&"<` ".repeat(200), 60, facts));
    assert!(output.console.lines().count() < 200, "{}", output.console);
    for text in [&output.console, &output.markdown] {
        assert!(text.contains("110 more lines") && text.contains("57 more edits") && text.contains("56 more verdicts"));
    }
    assert!(output.markdown.chars().count() < 50_000);
    assert!(output.html.len() < 1_000_000);
    assert_eq!(embedded(&output.html, "report")["editTotal"], 60);
    assert_eq!(sarif_results(&output).iter().filter(|result| result.starts_with("edit")).count(), 100);
    assert_eq!(output.json["edits"].as_array().unwrap().len(), 60);
}

#[test]
fn passes_on_no_control_character_or_markup() {
    let output = Project::shop().report(&with_edits_of("</script>\x1b[2J\u{202e}\r\nforged", 1, explained_facts()));
    for text in [&output.console, &output.markdown, &output.html] {
        assert!(text.contains(r"u001b[2J") && !text.contains(['\x1b', '\u{202e}']) && !text.contains("\nforged"));
    }
    assert_eq!(output.html.matches("</script").count(), 4);
}

#[test]
fn json_has_them_even_without_a_ranking() {
    let facts = Facts {
        unranked: Some(Unranked::Error("No line ran.".to_owned())),
        clues: vec![clue(0)],
        suspects: Vec::new(),
        no_statement: Some(NoStatement::NoPath),
        ..cause_in_code()
    };
    let json = Project::shop().report(&facts).json;
    assert_eq!([&json["since"], &json["beyondStatements"]], ["HEAD", NO_PATH]);
    assert_eq!(json["unsure"], true);
    assert_eq!(
        json["editVerdicts"],
        json!([{"kind": "mends", "text": "Undoing your edit to Cart.java:17 mends the test.",
            "edits": [0], "tests": ["com.shop.CartTest#appliesDiscount"]}])
    );
    assert_eq!(
        json["edits"][1],
        json!({"path": "pom.xml", "line": 8, "endLine": 9, "undoing": "not-tried",
            "reason": "it is in a build file", "diff": "@@ -7,0 +8,2 @@\n+<a>\n+</a>\n"})
    );
    assert_eq!([&json["edits"][0]["undoing"], &json["edits"][2]["undoing"]], ["mends", "no-effect"]);
    assert_eq!(json["edits"][0].get("reason"), None);
    assert_eq!(
        json["clues"],
        json!([{"kind": "resource", "path": "src/rates.properties", "line": 3, "code": "vat=20",
            "text": "The failing run read `vat` here.", "afterSuspects": 0}])
    );
}

#[test]
fn shows_that_an_edit_is_to_the_last_line_end() {
    let mut facts = cause_in_a_resource();
    facts.reverts.edits[2].edit.diff = "@@ -2 +2 @@\n-vat=20\n\\ No newline at end of file\n+vat=20\n".to_owned();
    let console = Project::shop().report(&facts).console;
    assert!(console.contains("+ vat=20\n       \\ No newline at end of file\n"), "{console}");
}
