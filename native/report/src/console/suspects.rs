//! The first suspect in full, and a line for each of the others and for each clue.

use smartfl_findings::names::without_package;
use smartfl_findings::{Clue, Ranking, Role, text};

use super::paint::Style;
use super::passages::Passage;
use super::{Block, Console, SENTENCE_LIMIT, TEXT_LIMIT, aligned};
use crate::outline::Entry;
use crate::quoting::{code_at, line_in};

const BRIEF_CODE_LIMIT: usize = 100;
/// It puts a line beneath the number of a suspect.
const INDENT: &str = "     ";

impl Console<'_> {
    pub fn first_suspect(&self, first: &Passage, ranking: &Ranking) -> Block {
        let place = &first.best.place;
        let unscored = if ranking.role == Role::InEdit { "here" } else { "hint" };
        let weight = ranking.scores.spell(first.best.score).unwrap_or_else(|| unscored.to_owned());
        let number = self.painter.paint(Style::Bold, &format!("1. {weight}"));
        let mut lines = vec![
            self.painter.paint(Style::Bold, &ranking.introduction),
            format!("  {number}  at {}{}{}", place.stack_frame(|class| class), self.tags(first), self.path(first)),
        ];
        lines.extend(self.snippet(first, u32::from(ranking.shows_chain())));
        if ranking.role != Role::Hints {
            let reason = first.best.explanation.as_ref().and_then(|explanation| explanation.reasons.first());
            lines.extend(reason.map(|reason| format!("{INDENT}{}", self.painter.prose(&reason.text, SENTENCE_LIMIT))));
        }
        lines
    }

    fn tags(&self, passage: &Passage) -> String {
        let (start, end) = (passage.lines.start(), passage.lines.end());
        let group = self.findings.group_led_by(passage.best);
        let tags = [
            (start < end).then(|| format!("lines {start}-{end}")),
            passage.is_changed.then(|| "changed".to_owned()),
            group.map(|group| format!("first suspect for {}", group.some_tests(str::to_owned))),
        ];
        let painted = |tag| format!("  {}", self.painter.paint(Style::Yellow, &format!("[{tag}]")));
        tags.into_iter().flatten().map(painted).collect()
    }

    fn snippet(&self, passage: &Passage, context: u32) -> Block {
        let place = &passage.best.place;
        if let Err(why) = code_at(place, self.listings) {
            return vec![format!("{INDENT}({why})")];
        }
        let numbers = passage.lines.start().saturating_sub(context)..=passage.lines.end().saturating_add(context);
        let found = numbers.filter_map(|line| Some((line, line_in(place, line, self.listings).ok()?.text.as_str())));
        let (numbers, code): (Vec<u32>, Vec<&str>) = found.filter(|(_, code)| !code.trim().is_empty()).unzip();
        let width = numbers.last().map_or(0, |last| last.to_string().len());
        let rows = numbers.iter().zip(text::outdented(&code, TEXT_LIMIT)).map(|(number, code)| {
            let (style, mark) = if passage.lines.contains(number) { (Style::Bold, '>') } else { (Style::Dim, ' ') };
            format!("{INDENT}{}", self.painter.paint(style, &format!("{mark} {number:width$} | {code}")))
        });
        rows.collect()
    }

    pub fn other_suspects(&self, others: &[Entry<Passage>], ranking: &Ranking) -> Block {
        if others.is_empty() {
            return Vec::new();
        }
        let suspects = Vec::from_iter(others.iter().filter_map(|entry| match entry {
            Entry::Suspect(passage) => Some(passage.best),
            Entry::Clue(..) => None,
        }));
        let frames = aligned(suspects.iter().map(|suspect| suspect.place.stack_frame(without_package)).collect());
        let number_width = (frames.len() + 1).to_string().len();
        let weights = suspects.iter().filter_map(|suspect| ranking.scores.spell(suspect.score));
        let width = weights.map(|weight| weight.len()).max().unwrap_or(0);
        let mut numbered = (2..).zip(frames);
        let mut lines = vec![self.painter.paint(Style::Bold, "Other suspects:")];
        for entry in others {
            lines.push(match entry {
                Entry::Clue(_, clue) => self.clue_with_code(clue),
                Entry::Suspect(passage) => {
                    let (number, frame) = numbered.next().unwrap_or_default();
                    let weight = ranking.scores.spell(passage.best.score).map(|weight| format!(" {weight:>width$}"));
                    let code = code_at(&passage.best.place, self.listings)
                        .map_or_else(|why| format!("({why})"), |code| text::one_line(code, BRIEF_CODE_LIMIT));
                    let (weight, tags, path) = (weight.unwrap_or_default(), self.tags(passage), self.path(passage));
                    format!("  {number:number_width$}.{weight} at {frame}  {code}{tags}{path}")
                }
            });
        }
        lines
    }

    /// Java IDEs link the stack frame, but VS Code's problem matcher needs the path.
    fn path(&self, passage: &Passage) -> String {
        let path = passage.best.place.path.as_ref().map(|path| format!("  in {}", text::one_line(path, usize::MAX)));
        path.map(|path| self.painter.paint(Style::Dim, &path)).unwrap_or_default()
    }

    /// Takes the clues that come before the first suspect.
    pub fn leading_clues(&self, entries: &[Entry<Passage>]) -> Block {
        let [Entry::Clue(index, first), others @ ..] = entries else { return Vec::new() };
        let verdict = self.findings.verdicts.iter().find(|verdict| verdict.clue == Some(*index));
        let title = verdict.and_then(|verdict| verdict.sentences().last()).unwrap_or("Also tied to the failure:");
        let mut lines = vec![self.painter.paint(Style::Bold, title), self.clue(first)];
        if !first.code.is_empty() {
            let row = format!("> {} | {}", first.line, text::one_line(&first.code, TEXT_LIMIT));
            lines.push(format!("{INDENT}{}", self.painter.paint(Style::Bold, &row)));
        }
        for entry in others {
            if let Entry::Clue(_, clue) = entry {
                lines.push(self.clue_with_code(clue));
            }
        }
        lines
    }

    fn clue(&self, clue: &Clue) -> String {
        self.at_path(&clue.path, clue.line, &format!("Clue: {}", self.painter.prose(&clue.text, SENTENCE_LIMIT)))
    }

    fn clue_with_code(&self, clue: &Clue) -> String {
        format!("{}  {}", self.clue(clue), text::one_line(&clue.code, BRIEF_CODE_LIMIT)).trim_end().to_owned()
    }

    /// For a place that has no stack frame.
    pub fn at_path(&self, path: &str, line: u32, remark: &str) -> String {
        format!("{INDENT}{}:{line} | {remark}", text::one_line(path, usize::MAX))
    }
}
