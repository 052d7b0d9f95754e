//! `explain` and `why`: finds the place that the user means, and words the recording's answer.

mod documents;
mod place;
mod stored;
mod wording;

use smartfl_findings::{NoValue, Recorded};

use self::documents::{Explained, Why};
use self::place::AskedPlace;
pub use self::stored::StoredReport;
use crate::text;

const NAME_LIMIT: usize = 200;
const NAMES_LISTED: usize = 40;

/// Every error here is one line for the user.
pub struct Question {
    place: AskedPlace,
    /// `None` asks about the line itself.
    name: Option<String>,
    as_json: bool,
}

impl Question {
    /// Takes the place as `FILE:LINE`.
    pub fn new(place: &str, name: Option<&str>, as_json: bool) -> Result<Question, String> {
        Ok(Question { place: AskedPlace::parse(place)?, name: name.map(|name| name.trim().to_owned()), as_json })
    }

    pub fn answer(&self, report: &StoredReport, recorded: &dyn Recorded) -> Result<String, String> {
        let (file, line) = (self.place.choose(recorded.files(), report)?, self.place.line);
        let suspect = report.suspect(&file, line);
        let test = suspect.and_then(|suspect| suspect.test()).or(report.leading_test());
        let Some(name) = &self.name else {
            let answer =
                recorded.explain(&file, line, test).ok_or_else(|| self.unranked(&recorded.ranked_lines(&file)))?;
            let document = Explained::new(&answer, suspect, report);
            return Ok(if self.as_json { json(&document) } else { wording::explained(&document) });
        };
        let answer = recorded.why(&file, line, name, test).map_err(|problem| self.no_value(name, problem))?;
        let document = Why::new(&answer, report);
        Ok(if self.as_json { json(&document) } else { wording::why(&document) })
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

fn json(document: &impl serde::Serialize) -> String {
    serde_json::to_string_pretty(document).expect("an answer has no maps")
}
