//! `explain` and `why`: finds the place that the user means, and words the recording's answer.

mod answers;
mod documents;
mod place;
mod stored;
mod wording;

use smartfl_findings::{Suspect, text};

pub use self::answers::{ExperimentResult, FileName, LineAnswer, NoValue, Recorded, ValueAnswer};
use self::documents::{Dated, Explained, Why};
use self::place::AskedPlace;
pub use self::stored::StoredReport;

const NAME_LIMIT: usize = 200;
const NAMES_LISTED: usize = 40;

/// Every error here is one line for the user.
pub struct Question {
    place: AskedPlace,
    /// `None` asks about the line itself.
    name: Option<String>,
    format: AnswerFormat,
}

#[derive(Clone, Copy, serde::Deserialize)]
#[serde(rename_all = "UPPERCASE")]
pub enum AnswerFormat {
    Text,
    Json,
}

impl Question {
    /// Takes the place as `FILE:LINE`.
    pub fn new(place: &str, name: Option<&str>, format: AnswerFormat) -> Result<Question, String> {
        Ok(Question { place: AskedPlace::parse(place)?, name: name.map(|name| name.trim().to_owned()), format })
    }

    /// Whether it asks about a value rather than a line.
    pub fn is_about_value(&self) -> bool {
        self.name.is_some()
    }

    pub fn answer(&self, report: &StoredReport, recorded: &dyn Recorded) -> Result<String, String> {
        // The user may have counted the line in a file that has changed.
        let with_note = |problem: String| Vec::from_iter([problem].into_iter().chain(report.out_of_date())).join(" ");
        self.look_up(report, recorded).map_err(with_note)
    }

    fn look_up(&self, report: &StoredReport, recorded: &dyn Recorded) -> Result<String, String> {
        let (file, line) = (self.place.choose(recorded.files(), report)?, self.place.line);
        let suspect = report.suspect(&file, line);
        let test = suspect.and_then(test_told_of).or(report.findings.suspects.first().and_then(test_told_of));
        let Some(name) = &self.name else {
            let answer =
                recorded.explain(&file, line, test).ok_or_else(|| self.unranked(&recorded.ranked_lines(&file)))?;
            return Ok(self.printed(Explained::new(&answer, suspect, report), wording::explained, report));
        };
        let answer = recorded.why(&file, line, name, test).map_err(|problem| self.no_value(name, problem))?;
        Ok(self.printed(Why::new(&answer, report), wording::why, report))
    }

    fn printed<T: serde::Serialize>(&self, answer: T, word: fn(&T) -> String, report: &StoredReport) -> String {
        let notes = Vec::from_iter(report.out_of_date());
        match self.format {
            AnswerFormat::Text => [notes, vec![word(&answer)]].concat().join("\n\n"),
            AnswerFormat::Json => serde_json::to_string_pretty(&Dated { stale: !notes.is_empty(), notes, answer })
                .expect("an answer has no maps"),
        }
    }

    fn unranked(&self, ranked: &[u32]) -> String {
        let advice = self.nearest(ranked).map_or_else(
            || "No line of that file is: only main code that a failing test ran is ranked.".to_owned(),
            |nearest| format!("Ask about one that is, such as {nearest}."),
        );
        format!("{} is not a ranked line. {advice}", self.place)
    }

    fn no_value(&self, name: &str, problem: NoValue) -> String {
        let place = &self.place;
        match problem {
            NoValue::NoTrace => "The recording has no trace of a failing test, so it holds no values. \
                                 Run the tests again with the default model, and see the report's gaps."
                .to_owned(),
            NoValue::LineNotTraced(traced) => {
                let advice = self.nearest(&traced).map(|nearest| format!(" Ask about one that is, such as {nearest}."));
                format!("{place} is not a line in the trace of any failing test.{}", advice.unwrap_or_default())
            }
            NoValue::UnknownName { names, lacks_variable_names } => {
                let listed: Vec<_> = names.iter().take(NAMES_LISTED).map(|it| text::one_line(it, NAME_LIMIT)).collect();
                let known = match names.len() {
                    0 => "It has no named value there.".to_owned(),
                    1..=NAMES_LISTED => format!("The names there are: {}.", listed.join(", ")),
                    _ => format!("The names there include: {}.", listed.join(", ")),
                };
                let advice = " Its class file does not name the line's local variables; compile with -g.";
                format!(
                    "The failing run has no value named '{}' at {place}. {known}{}",
                    text::one_line(name, NAME_LIMIT),
                    if lacks_variable_names { advice } else { "" }
                )
            }
        }
    }

    /// Such as `line 15 or 17`, from ascending lines.
    fn nearest(&self, lines: &[u32]) -> Option<String> {
        let after = lines.partition_point(|&line| line < self.place.line);
        let around: Vec<_> =
            lines[after.saturating_sub(1)..lines.len().min(after + 1)].iter().map(u32::to_string).collect();
        (!around.is_empty()).then(|| format!("line {}", around.join(" or ")))
    }
}

/// The failing test that the report tells of at this line.
fn test_told_of(suspect: &Suspect) -> Option<&str> {
    let explained = suspect.explanation.as_ref().map(|explanation| &explanation.test);
    Some(&suspect.values_test.as_ref().or(explained)?.title)
}
