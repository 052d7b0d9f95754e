//! A file's lines with the kinds of their tokens.

use smartfl_findings::{ListedLine, TokenKind};

use crate::syntax::{Kind, Lexer};

pub(super) fn listing(lines: &[String], path: &str) -> Vec<ListedLine> {
    let mut lexer = Lexer::new(path.ends_with(".java"));
    let kind = |kind| match kind {
        Kind::Plain => TokenKind::Plain,
        Kind::Keyword => TokenKind::Keyword,
        Kind::Text => TokenKind::Text,
        Kind::Number => TokenKind::Number,
        Kind::Comment => TokenKind::Comment,
        Kind::Annotation => TokenKind::Annotation,
    };
    let line = |text: &String| ListedLine {
        text: text.clone(),
        tokens: lexer.tokens(text).iter().map(|token| (kind(token.kind), token.text.len())).collect(),
    };
    lines.iter().map(line).collect()
}
