use serde_json::json;
use smartfl_findings::{Findings, Status};

use crate::project::{Project, explained_findings, full_of};

#[test]
fn has_the_documented_fields() {
    let mut findings = explained_findings();
    findings.suspects.truncate(3);
    insta::assert_snapshot!(Project::shop().report(&findings).json_text);
}

#[test]
fn gives_the_consoles_message_when_there_is_no_ranking() {
    for (status, name) in [
        (Status::NoFailures, "no-failures"),
        (Status::NoTests, "no-tests"),
        (Status::Error("No class was found.".to_owned()), "error"),
        (Status::Ranked, "error"),
    ] {
        let output = Project::empty().report(&Findings { status, ..Findings::default() });
        let message = output.json["message"].as_str().unwrap();
        assert_eq!(output.json["status"], name);
        assert_eq!(output.json["suspects"], json!([]));
        assert_eq!(output.console, format!("smartfl: {message}"));
        assert!(output.html.contains(message) && output.markdown.contains(message));
    }
}

#[test]
fn keeps_users_text_exactly() {
    let text = "</script>\"\\\x1b[2J\n=価格".repeat(200);
    let (project, findings) = full_of(&text);
    let json = project.report(&findings).json;
    for field in ["test", "exception", "message"] {
        assert_eq!(json["failures"][0][field], text);
    }
    assert_eq!(json["suspects"][0]["explanation"]["chain"][0]["text"], format!("{text}`{text}`{text} `{text}`"));
    assert_eq!(json["suspects"][2]["file"], text);
}
