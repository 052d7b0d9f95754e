use serde_json::json;

use crate::project::{Project, explained_facts, patched_facts};

const EVIDENCE: &str =
    "1 failing test now passes, and 3 others still do. Not tried: 2 more tests of the line. It may still be wrong.";

#[test]
fn every_format_shows_the_change_and_the_tests_that_were_tried() {
    let (project, facts) = (Project::shop(), patched_facts("int net = gross - off;"));
    let output = project.report(&facts);

    let diff = "  - int net = gross + off;\n  + int net = gross - off;\n";
    let on_console = format!(
        "A change that makes the tests pass, in Cart.java:17:\n{diff}  {EVIDENCE}\n  Patch: ROOT/target/smartfl/fix.patch\n"
    );
    assert!(output.console.contains(&on_console), "{}", output.console);
    assert!(
        output
            .markdown
            .contains(&format!("```diff\n- int net = gross + off;\n+ int net = gross - off;\n```\n\n{EVIDENCE}"))
    );
    assert_eq!(project.read("fix.patch"), facts.fixes[0].patch);
    let tests = json!({"mended": 1, "kept": 3, "notTried": 2});
    let fix = json!({"rank": 1, "path": "src/com/shop/Cart.java", "line": 17, "patch": facts.fixes[0].patch, "tests": tests, "evidence": EVIDENCE});
    assert_eq!(output.json["fixes"], json!([fix]));
    assert_eq!(
        output.sarif["runs"][0]["results"][0]["fixes"][0]["artifactChanges"][0]["replacements"],
        json!([{
            "deletedRegion": {"startLine": 17, "startColumn": 1, "endLine": 18, "endColumn": 1},
            "insertedContent": {"text": "    int net = gross - off;\n"},
        }])
    );
}

#[test]
fn sarif_has_a_change_for_a_line_below_the_top() {
    let mut facts = patched_facts("int net = gross - off;");
    facts.fixes[0].rank = 6;
    let results = &Project::shop().report(&facts).sarif["runs"][0]["results"];

    assert_eq!(results[5]["properties"]["rank"], 6);
    assert_eq!(results[5]["fixes"].as_array().unwrap().len(), 1);
}

#[test]
fn an_earlier_runs_patch_does_not_stay() {
    let project = Project::shop();
    project.report(&patched_facts("int net = gross - off;"));

    assert_eq!(project.report(&explained_facts()).json["fixes"], json!([]));
    assert!(!project.settings.report_folder.join("fix.patch").exists());
}

#[test]
fn a_change_without_a_patch_is_given_in_words() {
    let words = "Using `-` in place of `+` (Cart.kt:17) made it pass. There is no patch.";
    let mut facts = explained_facts();
    facts.unpatched.push(words.to_owned());
    let output = Project::shop().report(&facts);

    assert_eq!(output.json["unpatched"], json!([words]));
    assert!([output.console, output.markdown, output.sarif.to_string()].iter().all(|text| text.contains(words)));
    assert!(output.html.contains("(Cart.kt:17) made it pass."));
}
