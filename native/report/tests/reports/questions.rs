//! Answers as text, and what they may read. `QuestionsIT` asks real recordings.

use smartfl_explain::{
    AnswerFormat, ExperimentResult, FileName, LineAnswer, NoValue, Question, Recorded, StoredReport, ValueAnswer,
};
use smartfl_verdict::Facts;

use crate::project::{Project, blaming, explained_facts, namesakes};

/// Has the findings' suspects, and no traces.
struct Recording(Facts);

impl Recorded for Recording {
    fn files(&self) -> Vec<FileName> {
        let names =
            self.0.suspects.iter().map(|it| FileName { file: it.place.file.clone(), origin: it.place.origin.clone() });
        Vec::from_iter(std::collections::BTreeSet::from_iter(names))
    }

    fn ranked_lines(&self, _: &FileName) -> Vec<u32> {
        Vec::new()
    }

    fn explain(&self, name: &FileName, line: u32, _: Option<&str>) -> Option<LineAnswer> {
        let suspect = self.0.suspects.iter().find(|it| it.place.key() == (&name.file, line, &name.origin))?.clone();
        let experiment = |number| ExperimentResult { effect: "same", text: format!("Change {number} did \x1b[2J.") };
        Some(LineAnswer {
            place: suspect.place,
            explanation: suspect.explanation.unwrap_or_default(),
            values: suspect.values,
            values_test: None,
            experiments: (1..=12).map(experiment).collect(),
        })
    }

    fn why(&self, _: &FileName, _: u32, _: &str, _: Option<&str>) -> Result<ValueAnswer, NoValue> {
        Err(NoValue::NoTrace)
    }
}

fn explain(project: &Project, facts: &Facts, place: &str) -> Result<String, String> {
    project.report(facts);
    ask(project, facts, place, AnswerFormat::Text)
}

fn ask(project: &Project, facts: &Facts, place: &str, format: AnswerFormat) -> Result<String, String> {
    let report = StoredReport::read(&project.settings.report_folder, project.tests_started)?;
    Question::new(place, None, format)?.answer(&report, &Recording(facts.clone()))
}

#[test]
fn words_an_explanation() {
    insta::assert_snapshot!(explain(&Project::shop(), &explained_facts(), r".\src\com\shop\Cart.java:17").unwrap());
}

#[test]
fn tells_namesakes_apart_by_their_modules() {
    let (project, facts) = namesakes();
    let ambiguous = "A.java is ambiguous. Give one of: core/p/A.java, web/p/A.java.";
    assert_eq!(explain(&project, &facts, "A.java:1").unwrap_err(), ambiguous);
    let answer = explain(&project, &facts, "web/p/A.java:1").unwrap();
    assert!(answer.starts_with("web/p/A.java:1 is suspect 2 of 2") && answer.contains("run(2)"), "{answer}");
}

#[test]
fn quotes_no_file_outside_the_project() {
    let mut project = Project::empty().with_file("src/A.java", "confidential()").with_file("inner/pom.xml", "");
    project.sources.root.push("inner");
    let answer = explain(&project, &blaming(&[("A.java", 1)]), "A.java:1").unwrap();
    assert!(answer.starts_with("../src/A.java:1 is suspect 1") && !answer.contains("confidential"), "{answer}");
}

#[test]
fn says_that_a_file_has_changed_since_the_run_and_quotes_none_of_it() {
    let (project, facts, cart) = (Project::shop(), explained_facts(), include_str!("Cart.java"));
    let current = explain(&project, &facts, "Cart.java:17").unwrap();
    let project = project.with_file("src/com/shop/Cart.java", format!("// One.\n// Two.\n{cart}"));

    let answer = ask(&project, &facts, "Cart.java:17", AnswerFormat::Text).unwrap();
    assert!(answer.starts_with("The report is out of date: src/com/shop/Cart.java may have changed"), "{answer}");
    assert!(current.contains("  17 | ") && !answer.contains("  17 | "), "{answer}");
    let json: serde_json::Value =
        serde_json::from_str(&ask(&project, &facts, "Cart.java:17", AnswerFormat::Json).unwrap()).unwrap();
    assert_eq!([&json["stale"], &json["code"]], [&true.into(), &serde_json::Value::Null]);
    assert!(ask(&project, &facts, "Cart.java:19", AnswerFormat::Text).unwrap_err().contains("out of date"));

    let project = project.with_file("src/com/shop/Cart.java", cart);
    assert_eq!(ask(&project, &facts, "Cart.java:17", AnswerFormat::Text).unwrap(), current);
}

#[test]
fn says_that_a_test_has_changed_and_still_quotes_the_main_code() {
    let (project, facts) = (Project::shop(), explained_facts());
    project.report(&facts);
    let project = project.with_file("test/com/shop/CartTest.java", include_str!("CartTest.java").replace("90", "110"));
    let answer = ask(&project, &facts, "Cart.java:17", AnswerFormat::Text).unwrap();
    assert!(answer.contains("out of date: test/com/shop/CartTest.java may") && answer.contains("  17 | "), "{answer}");
}
