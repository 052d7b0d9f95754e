use serde_json::json;
use smartfl_findings::facts::Unranked;
use smartfl_verdict::Facts;

use crate::project::{Project, blaming, explained_facts, full_of};

#[test]
fn has_the_chain_as_a_code_flow() {
    let mut project = Project::shop();
    project.top = 3;
    let run = &project.report(&explained_facts()).sarif["runs"][0];
    insta::assert_snapshot!(format!("{:#}", run["results"]));
}

#[test]
fn writes_paths_as_relative_uris() {
    let project = Project::empty().with_file("my café #1/A.java", "a").with_sources(&["my café #1"]);
    let results = &project.report(&blaming(&[("A.java", 1), ("p/Lost.java", 1)])).sarif["runs"][0]["results"];
    let uri = |index: usize| &results[index]["locations"][0]["physicalLocation"]["artifactLocation"]["uri"];
    assert_eq!([uri(0), uri(1)], ["my%20caf%C3%A9%20%231/A.java", "p/Lost.java"]);
}

#[test]
fn makes_no_link_or_placeholder_of_users_text() {
    let (project, facts) = full_of("[a](1){0}\x1b");
    let message = project.report(&facts).sarif["runs"][0]["results"][0]["message"]["text"].clone();
    assert!(message.as_str().unwrap().contains(r"the failure of [a] (1){{0}}\u001b."), "{message}");
}

#[test]
fn tells_a_green_run_from_one_that_went_wrong() {
    for (status, has_worked) in
        [(Unranked::NoFailures, true), (Unranked::NoTests, false), (Unranked::Error("No.".into()), false)]
    {
        let output = Project::empty().report(&Facts { unranked: Some(status), ..Facts::default() });
        let run = &output.sarif["runs"][0];
        assert_eq!(run["results"], json!([]));
        assert_eq!(run["invocations"][0]["executionSuccessful"], has_worked);
        assert_eq!(run["invocations"][0]["toolExecutionNotifications"][0]["message"]["text"], output.json["message"]);
    }
}

#[test]
fn stays_within_the_limits_of_code_scanning() {
    let (mut project, mut facts) = full_of(&"価".repeat(600));
    project.top = 30_000;
    facts.suspects = vec![facts.suspects[0].clone(); 200];
    let sarif = project.report(&facts).sarif;
    assert_eq!(sarif["runs"][0]["results"].as_array().unwrap().len(), 100);
    assert!(project.read("report.sarif").len() < 10_000_000);
}

/// SARIF 3.14.27 requires that of a run with results on text, though its schema cannot.
#[test]
fn says_how_columns_are_counted() {
    assert_eq!(Project::shop().report(&explained_facts()).sarif["runs"][0]["columnKind"], "utf16CodeUnits");
}
