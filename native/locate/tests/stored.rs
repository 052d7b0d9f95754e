//! What released versions stored opens whole. The files in `driver/src/test/stored` are never made anew.

#[path = "../examples/support/recordings.rs"]
mod recordings;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use smartfl_findings::{Findings, Model};
use smartfl_locate::{AnswerFormat, ChangesSince, Options, Project, Question, for_benchmarks};
use tempfile::TempDir;

const WITH_EDITS: &str = "format-1-11c5f73";

fn stored(sample: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../driver/src/test/stored").join(sample)
}

fn stored_report(sample: &str) -> Value {
    serde_json::from_slice(&fs::read(stored(sample).join("report.json")).unwrap()).unwrap()
}

fn jvm_folders() -> Vec<PathBuf> {
    recordings::jvm_folders(stored(WITH_EDITS).join("recording").to_str().unwrap()).unwrap()
}

/// The checkout in which the sample was recorded.
fn checkout() -> TempDir {
    let root = tempfile::tempdir().unwrap();
    let write = |path: &str, text: &str| {
        fs::create_dir_all(root.path().join(path).parent().unwrap()).unwrap();
        fs::write(root.path().join(path), text).unwrap();
    };
    let [price, test] = ["src/shop/Price.java", "test/shop/PriceTest.java"];
    let text_of = |path| fs::read_to_string(stored(WITH_EDITS).join("project").join(path)).unwrap();
    write(test, &text_of(test));
    write(price, &text_of(price).replace("gross + off", "gross - off").replace("\" cents\"", "\"c\""));
    for words in ["init", "add .", "-c user.name=test -c user.email= -c commit.gpgSign=false commit -m first"] {
        assert!(Command::new("git").args(words.split(' ')).current_dir(&root).output().unwrap().status.success());
    }
    write(price, &text_of(price));
    root
}

#[track_caller]
fn assert_holds_all_of(whole: &Value, part: &Value, path: &str) {
    match (whole, part) {
        (_, Value::Object(fields)) => {
            fields.iter().for_each(|(name, field)| assert_holds_all_of(&whole[name], field, &format!("{path}.{name}")))
        }
        (Value::Array(own), Value::Array(items)) if own.len() == items.len() => {
            own.iter().zip(items).for_each(|(own, item)| assert_holds_all_of(own, item, &format!("{path}[]")))
        }
        (Value::Number(own), Value::Number(number)) => {
            assert!((own.as_f64().unwrap() - number.as_f64().unwrap()).abs() < 1e-12, "{path}: {own}, {number}")
        }
        _ => assert_eq!(whole, part, "{path}"),
    }
}

#[test]
fn an_old_report_is_read_whole() {
    for sample in ["format-1", WITH_EDITS] {
        let findings: Findings = serde_json::from_value(stored_report(sample)).unwrap();
        assert_holds_all_of(&serde_json::to_value(findings).unwrap(), &stored_report(sample), sample);
    }
}

#[test]
fn an_old_recording_gives_its_ranking_its_edits_and_its_patch_again() {
    let checkout = checkout();
    let root = checkout.path();
    let (sources, test_sources) = (vec![root.join("src")], vec![root.join("test")]);
    let options = Options {
        project: Project {
            root: root.into(),
            sources,
            test_sources,
            report_folder: root.join("out"),
            ..Project::default()
        },
        changes: Some(ChangesSince { revision: None, environment: |_| None }),
        experiments: 800,
        shows_values: true,
        ..recordings::options(Model::Default)
    };
    let report = serde_json::to_value(for_benchmarks::rank(&jvm_folders(), &options)).unwrap();

    let mut old = stored_report(WITH_EDITS);
    old.as_object_mut().unwrap().remove("seconds");
    assert_holds_all_of(&report, &old, "");
    assert_eq!(report["verdicts"][0]["text"], old["editVerdicts"][0]["text"]);
}

#[test]
fn an_old_report_and_recording_answer_questions() {
    let checkout = checkout();
    let folder = checkout.path().join("out");
    fs::create_dir(&folder).unwrap();
    fs::copy(stored(WITH_EDITS).join("report.json"), folder.join("report.json")).unwrap();
    let defaults = serde_json::from_value(stored_report(WITH_EDITS)["options"].clone()).unwrap();

    let question = Question::new("Price.java:7", None, AnswerFormat::Text).unwrap();
    let answer = smartfl_locate::answer(&question, &folder, &jvm_folders(), defaults).unwrap();
    assert!(answer.starts_with("src/shop/Price.java:7 is suspect 1 of 3"), "{answer}");
    assert!(answer.contains("7 | int net = gross + off;") && answer.contains("off = 10"), "{answer}");
}
