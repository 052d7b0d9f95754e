//! A source file without its comments and spacing.

use std::ops::RangeInclusive;

use smartfl_findings::TokenKind;

use crate::outline::{self, Member};
use crate::syntax::{Language, Lexer};

/// A name, a literal, an annotation's name with its `@`, or a punctuation mark.
#[derive(Clone, Debug)]
pub struct Word {
    pub kind: TokenKind,
    pub text: String,
    /// Counts from 1.
    pub line: u32,
}

#[derive(Default)]
pub struct Code {
    pub words: Vec<Word>,
    /// A type comes before its members.
    pub members: Vec<Member>,
    /// The package as a path, such as `com/shop`.
    pub package: String,
    language: Language,
}

pub fn is_code(file_name: &str) -> bool {
    [".java", ".kt", ".groovy", ".scala", ".aj"].iter().any(|extension| file_name.ends_with(extension))
}

/// The names and numbers in any text.
pub fn words_in(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_alphanumeric() && letter != '_').filter(|word| !word.is_empty())
}

impl Word {
    pub fn is(&self, text: &str) -> bool {
        self.text == text
    }

    /// Keywords count, since some of them may be names, such as `record`.
    pub fn is_name(&self) -> bool {
        matches!(self.kind, TokenKind::Plain | TokenKind::Keyword)
            && self.text.starts_with(|first: char| first.is_alphabetic() || matches!(first, '_' | '$' | '`'))
    }

    /// The text without the backticks between which Kotlin and Scala allow any name.
    pub fn name(&self) -> &str {
        self.text.trim_matches('`')
    }

    /// The text of a string without its quotes, unless it is blank.
    pub fn string(&self) -> Option<&str> {
        let text = self.text.trim_matches('"').trim();
        if self.kind == TokenKind::Text && !text.is_empty() { Some(text) } else { None }
    }
}

impl Code {
    pub fn parse(lines: &[String], file_name: &str) -> Code {
        let language = Language::of(file_name);
        let words = words_of(lines, Lexer::for_file(file_name));
        Code { members: outline::members(&words, language), package: package_of(&words), words, language }
    }

    pub fn words_at(&self, lines: &RangeInclusive<u32>) -> &[Word] {
        let start = self.words.partition_point(|word| word.line < *lines.start());
        &self.words[start..start.max(self.words.partition_point(|word| word.line <= *lines.end()))]
    }

    /// Widens some lines to whole statements, since a compiler gives code to only some of a statement's lines.
    pub fn statements_at(&self, lines: &RangeInclusive<u32>) -> RangeInclusive<u32> {
        let mut start = self.words.partition_point(|word| word.line < *lines.start());
        let mut end = self.words.partition_point(|word| word.line <= *lines.end());
        if start >= end {
            return lines.clone();
        }
        while start > 0 && !self.has_break_before(start) {
            start -= 1;
        }
        while end < self.words.len() && !self.has_break_before(end) {
            end += 1;
        }
        self.words[start].line..=self.words[end - 1].line
    }

    fn has_break_before(&self, index: usize) -> bool {
        let (last, next) = (&self.words[index - 1], &self.words[index]);
        let goes_on =
            last.text.ends_with(['(', ',', '=', '+', '&', '|', '.']) || next.text.starts_with([')', '.', '?']);
        [";", "{", "}"].contains(&last.text.as_str())
            || (self.language != Language::Java && last.line < next.line && !goes_on)
    }

    /// The innermost member that spans the line.
    pub fn member_at(&self, line: u32) -> Option<&Member> {
        self.members.iter().rev().find(|member| member.lines.contains(&line))
    }

    /// The top-level types.
    pub fn types(&self) -> impl Iterator<Item = &Member> {
        self.members.iter().filter(|member| member.is_type() && member.owner.is_empty())
    }

    /// A member's words, to tell whether it has changed.
    pub fn text_of(&self, member: &Member) -> Vec<&str> {
        self.words[member.words.clone()].iter().map(|word| word.text.as_str()).collect()
    }
}

fn words_of(lines: &[String], mut lexer: Lexer) -> Vec<Word> {
    let mut words: Vec<Word> = Vec::new();
    // The words that are whole lines of the text block that is open.
    let mut block = Vec::new();
    for (line, text) in (1..).zip(lines) {
        let mut rest = text.as_str();
        if lexer.is_in_text_block() {
            let length = lexer.next_token(rest).1;
            block.push(words.len());
            words.push(Word { kind: TokenKind::Text, text: rest[..length].trim_end().to_owned(), line });
            rest = &rest[length..];
            if !lexer.is_in_text_block() {
                unindent(&mut words, &std::mem::take(&mut block));
            }
        }
        while !rest.is_empty() {
            let (kind, length) = lexer.next_token(rest);
            if kind != TokenKind::Comment && !rest[..length].trim().is_empty() {
                words.push(Word { kind, text: rest[..length].to_owned(), line });
            }
            rest = &rest[length..];
        }
    }
    words
}

/// Removes the indentation that all lines of a text block share, as the compiler does.
fn unindent(words: &mut [Word], block: &[usize]) {
    let texts = block.iter().map(|&index| &words[index].text).filter(|text| !text.is_empty());
    let common = texts.map(|text| text.len() - text.trim_ascii_start().len()).min().unwrap_or(0);
    for &index in block {
        let text = &mut words[index].text;
        text.drain(..common.min(text.len()));
    }
}

/// Scala may spread the package over several clauses, and its `package object shop` is a class in the package `shop`.
fn package_of(words: &[Word]) -> String {
    let mut names = Vec::new();
    for (index, keyword) in words.iter().enumerate().filter(|(_, word)| word.is("package")) {
        // In Groovy, this is also the name of a property or of a map's key.
        let is_property = index > 0 && words[index - 1].is(".");
        if is_property || !words.get(index + 1).is_some_and(Word::is_name) {
            continue;
        }
        let clause = words[index + 1..].iter().take_while(|word| word.line == keyword.line);
        let clause = clause.take_while(|word| !word.is(";") && !word.is("{")).filter(|word| word.is_name());
        names.extend(clause.skip_while(|word| word.is("object") && word.kind == TokenKind::Keyword).map(Word::name));
    }
    names.join("/")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(source: &str, file_name: &str) -> Code {
        Code::parse(&Vec::from_iter(source.lines().map(str::to_owned)), file_name)
    }

    #[test]
    fn reads_the_package_that_a_file_declares() {
        for (source, package) in [
            ("package com.shop;", "com/shop"),
            ("/*\npackage old\n*/\n@file:JvmName(\"X\")\npackage com.`in`.shop // ours", "com/in/shop"),
            ("package com\npackage shop", "com/shop"),
            ("package com\npackage object shop {", "com/shop"),
            ("val packages = 1", ""),
            ("package shop\nclass T { fun `reads the package list`() {} }", "shop"),
            ("package shop\ndef name = type.package.name + [package: other]", "shop"),
        ] {
            assert_eq!(parse(source, "A.scala").package, package, "{source}");
        }
    }

    #[test]
    fn widens_a_line_to_its_statement() {
        let source = "a();\nx = b(\n  1,\n  2)\n  .c();\nd();";
        assert_eq!(parse(source, "A.java").statements_at(&(3..=3)), 2..=5);
        assert_eq!(parse(&source.replace(';', ""), "A.kt").statements_at(&(3..=3)), 2..=5);
        assert_eq!(parse(source, "A.java").statements_at(&(6..=6)), 6..=6);
    }

    #[test]
    fn only_a_text_blocks_own_indentation_counts() {
        let texts = |source| Vec::from_iter(parse(source, "A.java").words.into_iter().map(|word| word.text));
        assert_eq!(texts("\"\"\"\n  a\n\n   b\"\"\";"), texts("\"\"\"\n    a\n\n     b\"\"\" ;"));
        assert_ne!(texts("\"\"\"\n  a\n\n   b\"\"\";"), texts("\"\"\"\n  a\n\n  b\"\"\";"));
        assert_ne!(texts("\"\"\"\na\n\nb\"\"\";"), texts("\"\"\"\na\nb\"\"\";"));
    }
}
