//! Reads the words that `Questions.java` passes, and joins the report to the recording.

use smartfl_findings::ReadingOptions;
use smartfl_report::{Question, StoredReport};

use crate::paths;

/// The driver makes the words, so a bad one is a bug and panics.
pub(crate) fn answer(words: &[String]) -> Result<String, String> {
    let [command, format, place, name, report_folder, experiments, passing, trace, graph, jvms @ ..] = words else {
        panic!("the question is malformed")
    };
    let [experiments, passing_tests, trace_limit, graph_limit] =
        [experiments, passing, trace, graph].map(|word| word.parse().expect("a default is a number"));
    let defaults = ReadingOptions { shows_values: true, experiments, passing_tests, trace_limit, graph_limit };

    let name = Some(name.as_str()).filter(|_| command == "why");
    let question = Question::new(place, name, format == "json")?;
    let report = StoredReport::read(&paths::decode(report_folder))?;
    let mut options = report.options().unwrap_or(defaults);
    if name.is_some() {
        // Passing tests take most of the time, and say nothing of a value.
        options.passing_tests = 0;
    }
    let jvm_folders: Vec<_> = jvms.iter().map(|folder| paths::decode(folder)).collect();
    smartfl_locate::inquire(&jvm_folders, options, |recorded| question.answer(&report, recorded))
}
