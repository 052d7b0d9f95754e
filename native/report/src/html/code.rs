//! Source lines, coloured, with their ranks in the gutter.

use std::collections::HashMap;

use askama::Template;

use super::CONTEXT;
use crate::report::RankedLine;
use crate::syntax::{Kind, Lexer, Token};
use crate::text;

/// Generated code can have lines of any length.
const LINE_LIMIT: usize = 400;

#[derive(Template)]
#[template(path = "code.html")]
pub struct Code {
    pub lines: Vec<CodeLine>,
    /// With this, each line can be linked to.
    pub anchor_prefix: Option<String>,
}

pub struct CodeLine {
    pub number: u32,
    pub mark: Option<Mark>,
    follows_omission: bool,
    /// Whether its neighbours are shown only for its sake.
    is_focus: bool,
    spans: Vec<Span>,
}

pub struct Mark {
    pub rank: usize,
    score: String,
    tier: u8,
}

struct Span {
    class: Option<&'static str>,
    text: String,
}

pub struct Colourer<'a> {
    by_position: HashMap<(&'a str, u32), &'a RankedLine<'a>>,
}

impl<'a> Colourer<'a> {
    pub fn new(ranking: &'a [RankedLine<'a>]) -> Colourer<'a> {
        let by_position = ranking.iter().map(|line| ((line.suspect.file.as_str(), line.suspect.line), line)).collect();
        Colourer { by_position }
    }

    /// A suspect and its neighbours, if its code is known.
    pub fn around(&self, suspect: &RankedLine) -> Option<Code> {
        suspect.code().ok()?;
        let (file, focus) = (&suspect.suspect.file, suspect.suspect.line);
        let mut lines = self.lines(file, suspect.source?.lines().ok()?, |number| number.abs_diff(focus) <= CONTEXT);
        for line in &mut lines {
            line.follows_omission = false;
            line.is_focus = line.number == focus;
        }
        Some(Code { lines, anchor_prefix: None })
    }

    /// The wanted lines of a file. The others are still read, as they may open a comment.
    pub fn lines(&self, file: &str, source: &[String], wanted: impl Fn(u32) -> bool) -> Vec<CodeLine> {
        let mut lexer = Lexer::default();
        let mut lines: Vec<CodeLine> = Vec::new();
        for (number, line) in (1..).zip(source) {
            let line = text::printable(line);
            let tokens = lexer.tokens(&line);
            if wanted(number) {
                let mark = self.by_position.get(&(file, number)).map(|line| Mark {
                    rank: line.rank,
                    score: text::score(line.suspect.score),
                    tier: tier(line.rank, line.suspect.score),
                });
                let follows_omission = number > lines.last().map_or(0, |last| last.number) + 1;
                lines.push(CodeLine { number, mark, follows_omission, is_focus: false, spans: spans(&tokens) });
            }
        }
        lines
    }
}

/// How strongly a line is tinted, 1 being the most. It goes by rank, since each model spreads its scores differently.
pub fn tier(rank: usize, score: f64) -> u8 {
    match rank {
        _ if score <= 0.0 => 4,
        1 => 1,
        2..=5 => 2,
        6..=20 => 3,
        _ => 4,
    }
}

fn spans(tokens: &[Token]) -> Vec<Span> {
    let mut spans = Vec::new();
    let mut room = LINE_LIMIT;
    for token in tokens {
        spans.push(Span { class: class(token.kind), text: token.text.chars().take(room).collect() });
        let Some(left) = room.checked_sub(token.text.chars().count()) else {
            spans.push(Span { class: class(Kind::Comment), text: " … (line cut)".to_owned() });
            break;
        };
        room = left;
    }
    spans
}

/// One letter each, because a page holds tens of thousands of them.
fn class(kind: Kind) -> Option<&'static str> {
    match kind {
        Kind::Plain => None,
        Kind::Keyword => Some("k"),
        Kind::Text => Some("s"),
        Kind::Number => Some("n"),
        Kind::Comment => Some("c"),
        Kind::Annotation => Some("a"),
    }
}
