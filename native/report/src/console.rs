//! The few lines that a build prints.

use std::path::Path;

use crate::names::{self, MethodName};
use crate::prose::Prose;
use crate::report::{self, Location, RankedLine, Report};
use crate::text;

const TEXT_LIMIT: usize = 160;
const SENTENCE_LIMIT: usize = 300;
const GAP_LIMIT: usize = 600;
const REMARKS: usize = 3;
const REASONS: usize = 3;
/// One long name must not push every step's text off the screen.
const ALIGNED_FRAME_LIMIT: usize = 64;

/// The values are SGR codes. The Gradle plugin translates these, and no other escape sequence.
#[derive(Clone, Copy)]
enum Style {
    Bold = 1,
    Dim = 2,
    Red = 31,
    Yellow = 33,
    Cyan = 36,
}

struct Console<'a> {
    report: &'a Report<'a>,
    uses_colour: bool,
}

pub fn render(report: &Report, page: &Path, uses_colour: bool) -> String {
    let root_cause = report.leading_failure().and_then(|failure| report::root_cause(failure, SENTENCE_LIMIT));
    if let Some(message) = &report.message {
        let root_cause = root_cause.map_or_else(String::new, |cause| format!(" Root cause: {cause}"));
        return format!("smartfl: {}{root_cause}", text::paragraph(message, usize::MAX));
    }
    let console = Console { report, uses_colour };
    let remarks = report.findings.remarks.iter().take(REMARKS);
    let doubt = report.doubt().filter(|_| !report.leads().is_empty());
    let warnings = doubt.into_iter().chain(report.source_notes(report.top_lines()));

    let mut lines = vec![format!("smartfl: {}", console.failure())];
    lines.extend(root_cause.map(|cause| format!("Root cause: {}", console.paint(Style::Red, &cause))));
    lines.extend(report.grave_gaps().iter().map(|gap| console.paint(Style::Yellow, &text::one_line(gap, GAP_LIMIT))));
    lines.extend(
        remarks.map(|remark| console.paint(Style::Yellow, &Prose::new(remark, SENTENCE_LIMIT).with_backticks())),
    );
    lines.extend(console.suspects());
    lines.extend(console.explanation());
    lines.extend(warnings.map(|warning| console.paint(Style::Yellow, &warning)));
    lines.extend(report.gap_summary().map(|gaps| format!("{gaps}; see the report.")));
    lines.push(format!("Report: {}", text::path(page)));
    lines.join("\n")
}

impl Console<'_> {
    fn failure(&self) -> String {
        let Some(failure) = self.report.leading_failure() else {
            return "Tests failed.".to_owned();
        };
        let test = text::one_line(&failure.test, TEXT_LIMIT);
        let who = match self.report.findings.failures.len() {
            1 => format!("{test} failed"),
            failures => format!("{} failed, among them {test}", text::count(failures, "test")),
        };
        match report::thrown(failure, TEXT_LIMIT) {
            thrown if thrown.is_empty() => who,
            thrown => format!("{who}: {}", self.paint(Style::Red, &thrown)),
        }
    }

    fn suspects(&self) -> Vec<String> {
        let shown = self.report.leads();
        if shown.is_empty() {
            return vec![report::NO_LEAD.to_owned()];
        }
        let ranked = text::count(self.report.lines.len(), "ranked line");
        let title = match self.report.findings.groups.len() {
            0 | 1 => format!("Most suspicious of {ranked}:"),
            causes => format!("Most suspicious of {ranked}, for what seem to be {causes} causes:"),
        };
        let rank_width = shown[shown.len() - 1].rank.to_string().len();
        let score_width = shown.iter().map(|line| text::score(line.suspect.score).len()).max().unwrap_or(0);
        let mut lines = vec![self.paint(Style::Bold, &title)];
        for line in shown {
            let lead = format!("  {:rank_width$}. {:>score_width$}  ", line.rank, text::score(line.suspect.score));
            let indent = " ".repeat(lead.len());
            let mark = if line.suspect.is_changed { self.paint(Style::Yellow, "  [changed]") } else { String::new() };
            let frame = stack_frame(line.location, |class| class);
            lines.push(format!("{}at {frame}{mark}", self.paint(Style::Bold, &lead)));
            lines.push(format!("{indent}{}", self.code(line.location)));
            lines.extend(self.group(line).map(|group| format!("{indent}{group}")));
        }
        lines
    }

    /// VS Code's terminal and its problem matchers need a path, where Java IDEs need a stack frame.
    fn code(&self, location: Location) -> String {
        let path = location.path().map_or_else(String::new, |path| text::one_line(path, usize::MAX) + ":");
        let code = match location.code() {
            Ok(code) => self.paint(Style::Bold, &text::one_line(code, TEXT_LIMIT)),
            Err(why) => format!("({why})"),
        };
        format!("{} {code}", self.paint(Style::Dim, &format!("{path}{} |", location.line)))
    }

    fn group(&self, leader: &RankedLine) -> Option<String> {
        let failures = self.report.failures_led_by(leader);
        (!failures.is_empty()).then(|| format!("first suspect for {}", report::some_tests(&failures, |name| name)))
    }

    fn explanation(&self) -> Vec<String> {
        let Some(explanation) = self.report.leads().first().and_then(|first| first.suspect.explanation.as_ref()) else {
            return Vec::new();
        };
        let title = match self.report.failure_of(explanation).filter(|_| !explanation.chain.is_empty()) {
            Some(failure) => {
                let test = text::one_line(names::without_package(&failure.test), TEXT_LIMIT);
                format!("From the first suspect to the failure of {test}:")
            }
            None if explanation.reasons.is_empty() => return Vec::new(),
            None => "About the first suspect:".to_owned(),
        };
        let places = explanation.chain.iter().map(|step| self.report.locate(&step.place));
        let frames: Vec<String> = places.map(|place| stack_frame(place, names::without_package)).collect();
        let widths = frames.iter().map(|frame| frame.chars().count());
        let width = widths.filter(|&width| width <= ALIGNED_FRAME_LIMIT).max().unwrap_or(0);

        let mut lines = vec![self.paint(Style::Bold, &title)];
        // The frame comes first: IntelliJ IDEA takes the first digit and parenthesis in a line for a frame's end.
        for (step, frame) in explanation.chain.iter().zip(frames) {
            let frame = self.paint(Style::Dim, &format!("at {frame:width$}"));
            lines.push(format!("  {frame}  {}{}", self.prose(&step.text), report::omission(step.omitted_before)));
        }
        lines
            .extend(explanation.reasons.iter().take(REASONS).map(|reason| format!("  - {}", self.prose(&reason.text))));
        lines
    }

    fn prose(&self, marked: &str) -> String {
        let prose = Prose::new(marked, SENTENCE_LIMIT);
        if self.uses_colour { prose.with_code(|code| self.paint(Style::Cyan, code)) } else { prose.with_backticks() }
    }

    fn paint(&self, style: Style, text: &str) -> String {
        if self.uses_colour { format!("\x1b[{}m{text}\x1b[0m", style as u8) } else { text.to_owned() }
    }
}

/// Java IDEs link a stack frame to its source, whatever the console's working directory is.
fn stack_frame(location: Location, show_class: fn(&str) -> &str) -> String {
    let method = MethodName::of(location.method);
    // Never cut, since half a name links to nothing.
    text::one_line(&format!("{}.{}({})", show_class(method.class), method.name, location.brief()), usize::MAX)
}
