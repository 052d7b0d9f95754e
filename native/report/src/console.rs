//! The few lines that a build prints.

use std::collections::BTreeSet;
use std::path::Path;

use smartfl_localize::{Failure, Gap};

use crate::report::{RankedLine, Report};
use crate::text;

const TEXT_LIMIT: usize = 160;
/// Under this score a first suspect is seldom right; see docs/accuracy.md.
const UNSURE_BELOW: f64 = 0.1;

pub fn render(report: &Report, top: usize, page: &Path) -> String {
    if let Some(message) = &report.message {
        return format!("smartfl: {}", text::paragraph(message, usize::MAX));
    }
    let shown = &report.lines[..top.min(report.lines.len())];
    let mut lines = vec![format!("smartfl: {}", failures(&report.findings.failures))];
    if !shown.is_empty() {
        lines.push(format!("Most suspicious of {}:", text::count(report.lines.len(), "ranked line")));
    }
    let rank_width = shown.len().to_string().len();
    let number_width = shown.iter().map(|line| line.suspect.line.to_string().len()).max().unwrap_or(0);
    for line in shown {
        let (rank, number, score) = (line.rank, line.suspect.line, text::score(line.suspect.score));
        let code = line.code().map_or_else(|why| format!("({why})"), |code| text::one_line(code, TEXT_LIMIT));
        lines.push(format!("  {rank:rank_width$}. {score}  at {}", stack_frame(line)));
        lines.push(format!("  {:rank_width$}         {number:number_width$} | {code}", ""));
    }
    // Only the default model's scores are chances of being the one fault.
    if report.findings.model == "default" && shown.first().is_some_and(|first| first.suspect.score < UNSURE_BELOW) {
        lines.push("No line stands out, so treat these as hints. A shorter failing test would narrow them.".to_owned());
    }
    lines.extend(report.source_notes(shown));
    lines.extend(gaps(&report.findings.gaps));
    lines.push(format!("Report: {}", text::path(page)));
    lines.join("\n")
}

fn failures(failures: &[Failure]) -> String {
    let Some(first) = failures.first() else {
        return "Tests failed.".to_owned();
    };
    let test = text::one_line(&first.test, TEXT_LIMIT);
    let who = match failures.len() {
        1 => format!("{test} failed"),
        _ => format!("{} failed, among them {test}", text::count(failures.len(), "test")),
    };
    let exception = first.exception.rsplit('.').next().unwrap_or_default();
    let parts = [who, text::one_line(exception, TEXT_LIMIT), text::one_line(&first.message, TEXT_LIMIT)];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(": ")
}

/// Java IDEs link a stack frame to its source, whatever the console's working directory is.
fn stack_frame(line: &RankedLine) -> String {
    let method = line.suspect.method.split('(').next().unwrap_or_default();
    // Never cut, since half a name links to nothing.
    text::one_line(&format!("{method}({}:{})", line.file_name(), line.suspect.line), usize::MAX)
}

fn gaps(gaps: &[Gap]) -> Option<String> {
    if gaps.is_empty() {
        return None;
    }
    let kinds: BTreeSet<&str> = gaps.iter().map(|gap| gap.kind.as_str()).collect();
    let kinds = text::one_line(&Vec::from_iter(kinds).join(", "), 80);
    Some(format!("The analysis has {} ({kinds}); see the report.", text::count(gaps.len(), "gap")))
}
