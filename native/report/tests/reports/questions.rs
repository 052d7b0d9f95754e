//! Answers as text, and what they may read. `QuestionsIT` asks real recordings.

use smartfl_findings::{ExperimentResult, FileName, Findings, LineAnswer, NoValue, Place, Recorded, ValueAnswer};
use smartfl_report::{Question, StoredReport};

use crate::project::{Project, blaming, explained_findings};

/// Has the findings' suspects, and no traces.
struct Recording(Findings);

impl Recorded for Recording {
    fn files(&self) -> Vec<FileName> {
        let names = self.0.suspects.iter().map(|it| FileName { file: it.file.clone(), origin: it.origin.clone() });
        Vec::from_iter(std::collections::BTreeSet::from_iter(names))
    }

    fn ranked_lines(&self, _: &FileName) -> Vec<u32> {
        Vec::new()
    }

    fn explain(&self, name: &FileName, line: u32, _: Option<&str>) -> Option<LineAnswer> {
        let suspect = self.0.suspects.iter().find(|it| it.key() == (&name.file, line, &name.origin))?.clone();
        let explanation = suspect.explanation.unwrap_or_default();
        let experiment = |number| ExperimentResult { effect: "same", text: format!("Change {number} did \x1b[2J.") };
        Some(LineAnswer {
            place: Place {
                file: suspect.file,
                origin: suspect.origin,
                line,
                method: suspect.method,
                is_test_code: false,
            },
            test: "com.shop.CartTest#appliesDiscount".to_owned(),
            values: suspect.values.unwrap_or_default().named,
            values_test: None,
            chain: explanation.chain,
            reasons: explanation.reasons,
            experiments: (1..=12).map(experiment).collect(),
        })
    }

    fn why(&self, _: &FileName, _: u32, _: &str, _: Option<&str>) -> Result<ValueAnswer, NoValue> {
        Err(NoValue::NoTrace)
    }
}

fn explain(project: &Project, findings: &Findings, place: &str) -> Result<String, String> {
    project.report(findings);
    let report = StoredReport::read(&project.settings.report_folder)?;
    Question::new(place, None, false)?.answer(&report, &Recording(findings.clone()))
}

#[test]
fn words_an_explanation() {
    insta::assert_snapshot!(explain(&Project::shop(), &explained_findings(), r".\src\com\shop\Cart.java:17").unwrap());
}

#[test]
fn tells_namesakes_apart_by_their_modules() {
    let project = Project::empty().with_file("core/p/A.java", "run(1)").with_file("web/p/A.java", "run(2)");
    let project = project.with_sources(&["core", "web"]);
    let mut findings = blaming(&[("p/A.java", 1), ("p/A.java", 1)]);
    findings.suspects[0].origin = "core/target/classes/".to_owned();
    findings.suspects[1].origin = "web/target/classes/".to_owned();

    let ambiguous = "A.java is ambiguous. Give one of: core/p/A.java, web/p/A.java.";
    assert_eq!(explain(&project, &findings, "A.java:1").unwrap_err(), ambiguous);
    let answer = explain(&project, &findings, "web/p/A.java:1").unwrap();
    assert!(answer.starts_with("web/p/A.java:1 is suspect 2 of 2") && answer.contains("run(2)"), "{answer}");
}

#[test]
fn quotes_no_file_outside_the_project() {
    let mut project = Project::empty().with_file("src/A.java", "confidential()").with_file("inner/pom.xml", "");
    project.settings.project_root.push("inner");
    let answer = explain(&project, &blaming(&[("A.java", 1)]), "A.java:1").unwrap();
    assert!(answer.starts_with("../src/A.java:1 is suspect 1") && !answer.contains("confidential"), "{answer}");
}
