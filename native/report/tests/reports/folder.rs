use std::fs;

use smartfl_findings::facts::Unranked;
use smartfl_verdict::Facts;

use crate::project::{Project, shop_facts};

fn files_in_report_folder(project: &Project) -> Vec<String> {
    let entries = fs::read_dir(&project.settings.report_folder).unwrap();
    let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn replaces_an_earlier_report_and_nothing_else() {
    let project = Project::shop().with_file("target/smartfl/recording/profile", "kept");
    project.report(&shop_facts());
    let output = project.report(&Facts { unranked: Some(Unranked::NoFailures), ..Facts::default() });
    assert!(
        [output.html, output.json_text, output.markdown, output.sarif.to_string()]
            .iter()
            .all(|text| !text.contains("Cart"))
    );
    assert_eq!(
        files_in_report_folder(&project),
        ["index.html", "recording", "report.json", "report.md", "report.sarif"]
    );
}

#[test]
fn names_a_folder_that_cannot_be_created() {
    let project = Project::shop().with_file("target", "a file in the way");
    let error = project.write(&shop_facts()).unwrap_err().to_string();
    assert!(
        error.starts_with(&format!("Cannot create the report folder {}", project.settings.report_folder.display()))
    );
    assert!(error.ends_with("Choose a report folder that you can write to."), "{error}");
}

#[test]
fn leaves_no_draft_when_a_file_cannot_be_replaced() {
    let project = Project::shop().with_file("target/smartfl/report.json/in-the-way", "");
    let error = project.write(&shop_facts()).unwrap_err().to_string();
    assert!(error.starts_with("Cannot write ") && error.contains("report.json"), "{error}");
    assert_eq!(files_in_report_folder(&project), ["report.json"]);
}

#[cfg(unix)]
#[test]
fn reports_are_as_readable_as_any_other_file() {
    let project = Project::shop().with_file("target/smartfl/other", "");
    project.report(&shop_facts());
    let permissions = |name| fs::metadata(project.settings.report_folder.join(name)).unwrap().permissions();
    assert_eq!(permissions("index.html"), permissions("other"));
}
