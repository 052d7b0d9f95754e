//! Reads the words that `Questions.java` passes, and joins the report to the recording.

use smartfl_findings::ReadingOptions;
use smartfl_locate::{AnswerFormat, Question};

use crate::paths;

/// The driver makes the words, so a bad one is a bug and panics.
pub(crate) fn answer(words: &[String]) -> Result<String, String> {
    let [command, format, place, name, report_folder, experiments, passing, trace, graph, jvms @ ..] = words else {
        panic!("the question is malformed")
    };
    let [experiments, passing_tests, trace_limit, graph_limit] =
        [experiments, passing, trace, graph].map(|word| word.parse().expect("a default is a number"));
    let defaults =
        ReadingOptions { shows_values: true, experiments, passing_tests, trace_limit, graph_limit, encoding: None };

    let name = (command == "why").then_some(name.as_str());
    let question = Question::new(place, name, if format == "json" { AnswerFormat::Json } else { AnswerFormat::Text })?;
    let jvm_folders: Vec<_> = jvms.iter().map(|folder| paths::decode(folder)).collect();
    smartfl_locate::answer(&question, &paths::decode(report_folder), &jvm_folders, defaults)
}
