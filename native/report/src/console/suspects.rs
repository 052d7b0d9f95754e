//! The first suspect in full, and a line for each of the others and for each clue.

use smartfl_findings::Clue;

use super::paint::Style;
use super::passages::Passage;
use super::{Block, Console, SENTENCE_LIMIT, TEXT_LIMIT, aligned};
use crate::report::{self, Location};
use crate::stance::{Listed, Stance};
use crate::{names, text};

/// From this score on, a first suspect is right more often than not; see docs/accuracy.md.
const PROBABLE_FROM: f64 = 0.5;
const BRIEF_CODE_LIMIT: usize = 100;
/// Beneath the number of a suspect.
const INDENT: &str = "     ";

impl Console<'_> {
    /// Its place comes twice: Java IDEs link a stack frame, and VS Code's problem matchers need a path.
    pub fn first_suspect(&self, first: &Passage) -> Block {
        let (stance, location) = (self.report.stance, first.best.location);
        let weight =
            self.weight(first).unwrap_or_else(|| if stance == Stance::InEdit { "here" } else { "hint" }.into());
        let frame = location.stack_frame(|class| class);
        let standing = format!("Most suspicious of {}", text::count(self.report.lines.len(), "ranked line"));
        let path = location.path().map(|path| format!("{}:{} | ", text::one_line(path, usize::MAX), location.line));
        let mut lines = vec![
            self.painter.paint(Style::Bold, &self.verdict(first)),
            format!("  {}  at {frame}{}", self.painter.paint(Style::Bold, &format!("1. {weight}")), self.tags(first)),
            format!("{INDENT}{}", self.painter.paint(Style::Dim, &(path.unwrap_or_default() + &standing))),
        ];
        lines.extend(self.snippet(first, u32::from(stance.tells_story())));
        let reason = first.best.suspect.explanation.as_ref().and_then(|explanation| explanation.reasons.first());
        let reason = reason.filter(|_| !stance.has_only_hints());
        lines.extend(reason.map(|reason| format!("{INDENT}{}", self.painter.prose(&reason.text, SENTENCE_LIMIT))));
        lines
    }

    /// How sure we are, in words.
    fn verdict(&self, first: &Passage) -> String {
        let (report, model) = (self.report, &self.report.findings.model);
        let fault = match report.findings.groups.len() {
            0 | 1 => "The fault".to_owned(),
            causes => format!("There seem to be {causes} causes. One"),
        };
        match report.stance.preface().map(str::to_owned).or(report.doubt()) {
            Some(words) => words,
            None if model != "default" => format!("The {} model ranks this first:", text::one_line(model, TEXT_LIMIT)),
            None if first.best.suspect.score >= PROBABLE_FROM => format!("{fault} is probably here:"),
            None => format!("{fault} may be here:"),
        }
    }

    /// Only the default model's scores are chances.
    fn weight(&self, passage: &Passage) -> Option<String> {
        let spell = if self.report.findings.model == "default" { text::per_cent } else { text::score };
        self.report.stance.shows_scores().then(|| spell(passage.best.suspect.score))
    }

    fn tags(&self, passage: &Passage) -> String {
        let (start, end) = (passage.lines.start(), passage.lines.end());
        let led = self.report.failures_led_by(passage.best);
        let tags = [
            (start < end).then(|| format!("lines {start}-{end}")),
            passage.is_changed.then(|| "changed".to_owned()),
            (!led.is_empty()).then(|| format!("first suspect for {}", report::some_tests(&led, |name| name))),
        ];
        let painted = |tag| format!("  {}", self.painter.paint(Style::Yellow, &format!("[{tag}]")));
        tags.into_iter().flatten().map(painted).collect()
    }

    fn snippet(&self, passage: &Passage, context: u32) -> Block {
        let location = passage.best.location;
        if let Err(why) = location.code() {
            return vec![format!("{INDENT}({why})")];
        }
        let numbers = passage.lines.start().saturating_sub(context)..=passage.lines.end().saturating_add(context);
        let found = numbers.filter_map(|line| Some((line, Location { line, ..location }.code().ok()?)));
        let (numbers, code): (Vec<u32>, Vec<&str>) = found.filter(|(_, code)| !code.trim().is_empty()).unzip();
        let width = numbers.last().map_or(0, |last| last.to_string().len());
        let row = |(number, code): (&u32, String)| match passage.lines.contains(number) {
            true => self.painter.paint(Style::Bold, &format!("> {number:width$} | {code}")),
            false => self.painter.paint(Style::Dim, &format!("  {number:width$} | {code}")),
        };
        numbers.iter().zip(text::outdented(&code, TEXT_LIMIT)).map(|line| format!("{INDENT}{}", row(line))).collect()
    }

    pub fn other_suspects(&self, others: &[Listed<Passage>]) -> Block {
        let passages = || others.iter().filter_map(Listed::suspect);
        let frames = aligned(passages().map(|it| it.best.location.stack_frame(names::without_package)).collect());
        let number_width = (frames.len() + 1).to_string().len();
        let weight_width = passages().filter_map(|passage| self.weight(passage)).map(|weight| weight.len()).max();
        let mut numbered = (2..).zip(frames);
        let mut line = |item: &Listed<Passage>| match item {
            Listed::Clue(clue) => self.clue(clue, true),
            Listed::Suspect(passage) => {
                let (number, frame) = numbered.next().unwrap_or_default();
                let weight = self.weight(passage).zip(weight_width).map(|(weight, width)| format!(" {weight:>width$}"));
                format!("  {number:number_width$}.{} at {frame}  {}", weight.unwrap_or_default(), self.brief(passage))
            }
        };
        let title = (!others.is_empty()).then(|| self.painter.paint(Style::Bold, "Other suspects:"));
        title.into_iter().chain(others.iter().map(&mut line)).collect()
    }

    /// The path is there for VS Code.
    fn brief(&self, passage: &Passage) -> String {
        let location = passage.best.location;
        let code = location.code().map_or_else(|why| format!("({why})"), |it| text::one_line(it, BRIEF_CODE_LIMIT));
        let path = location.path().map(|path| format!("  in {}", text::one_line(path, usize::MAX)));
        let path = path.map(|path| self.painter.paint(Style::Dim, &path));
        format!("{code}{}{}", self.tags(passage), path.unwrap_or_default())
    }

    /// Takes those that come before the first suspect.
    pub fn leading_clues(&self, listed: &[Listed<Passage>]) -> Block {
        let mut clues = listed.iter().filter_map(Listed::clue);
        let Some(first) = clues.next() else { return Vec::new() };
        let follows_edit = matches!(self.report.stance, Stance::InEdit | Stance::OutsideEdits);
        let title = if follows_edit { "Also tied to the failure:" } else { "Look here first:" };
        let mut lines = vec![self.painter.paint(Style::Bold, title), self.clue(first, false)];
        if !first.code.is_empty() {
            let row = format!("> {} | {}", first.line, text::one_line(&first.code, TEXT_LIMIT));
            lines.push(format!("{INDENT}{}", self.painter.paint(Style::Bold, &row)));
        }
        lines.extend(clues.map(|clue| self.clue(clue, true)));
        lines
    }

    fn clue(&self, clue: &Clue, with_code: bool) -> String {
        let text = format!("Clue: {}", self.painter.prose(&clue.text, SENTENCE_LIMIT));
        let code = Some(text::one_line(&clue.code, BRIEF_CODE_LIMIT)).filter(|code| with_code && !code.is_empty());
        self.at_path(&clue.path, clue.line, &(text + &code.map(|code| format!("  {code}")).unwrap_or_default()))
    }

    /// For a place that has no stack frame.
    pub fn at_path(&self, path: &str, line: u32, remark: &str) -> String {
        format!("{INDENT}{}:{line} | {remark}", text::one_line(path, usize::MAX))
    }
}
