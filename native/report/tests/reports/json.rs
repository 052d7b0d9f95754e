use serde_json::json;
use smartfl_findings::facts::Unranked;
use smartfl_verdict::Facts;

use crate::project::{Project, explained_facts, full_of};

#[test]
fn has_the_documented_fields() {
    let mut facts = explained_facts();
    facts.suspects.truncate(3);
    insta::assert_snapshot!(Project::shop().report(&facts).json_text);
}

#[test]
fn gives_the_consoles_message_when_there_is_no_ranking() {
    for (status, name) in [
        (Unranked::NoFailures, "no-failures"),
        (Unranked::NoTests, "no-tests"),
        (Unranked::Error("No class was found.".to_owned()), "error"),
    ] {
        let output = Project::empty().report(&Facts { unranked: Some(status), ..Facts::default() });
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
    let (project, facts) = full_of(&text);
    let json = project.report(&facts).json;
    for field in ["test", "exception", "message"] {
        assert_eq!(json["failures"][0][field], text);
    }
    assert_eq!(json["suspects"][0]["explanation"]["chain"][0]["text"], format!("{text}`{text}`{text} `{text}`"));
    assert_eq!(json["suspects"][2]["file"], text);
}
