//! Tells what a declaration declares, from its words up to its body.

use std::ops::Range;

use smartfl_findings::TokenKind;

use super::{Annotation, MemberKind, after_annotation, is_annotation};
use crate::code::Word;

const TYPE_KEYWORDS: [&str; 6] = ["class", "interface", "enum", "record", "object", "trait"];
const CONSTANT_TYPES: [&str; 9] = ["boolean", "byte", "char", "short", "int", "long", "float", "double", "String"];

/// A declaration up to its body. That of a field includes its value.
pub(super) struct Head<'w> {
    /// These leave out the annotations.
    pub words: Vec<&'w Word>,
    pub annotations: Vec<Annotation>,
    /// The line on which it ends.
    pub end_line: u32,
    pub opens_body: bool,
}

impl<'w> Head<'w> {
    pub fn read(all: &'w [Word], range: Range<usize>) -> Head<'w> {
        let next = all.get(range.end);
        let (end_line, opens_body) = (next.map_or(u32::MAX, |word| word.line), next.is_some_and(|word| word.is("{")));
        let mut head = Head { words: Vec::new(), annotations: Vec::new(), end_line, opens_body };
        let mut index = range.start;
        while index < range.end {
            if is_annotation(&all[index]) {
                let end = after_annotation(all, index);
                head.annotations.push(annotation_of(&all[index..end]));
                index = end;
            } else {
                head.words.push(&all[index]);
                index += 1;
            }
        }
        head
    }

    /// The words before the parameters or the value.
    fn leading_words(&self) -> &[&'w Word] {
        self.words.split(|word| word.is("(") || word.is("=")).next().unwrap_or_default()
    }

    pub fn has_keyword(&self, keyword: &str) -> bool {
        self.leading_words().iter().any(|word| word.is(keyword))
    }

    /// Returns `None` if it declares no type. A companion object without a name goes by the word `companion`.
    pub fn type_name(&self) -> Option<&'w Word> {
        let is_type_keyword = |word: &Word| {
            word.is("@interface") || (word.kind == TokenKind::Keyword && TYPE_KEYWORDS.contains(&&*word.text))
        };
        let words = self.leading_words();
        let named =
            words.windows(2).find(|pair| is_type_keyword(pair[0]) && pair[1].is_name() && !is_type_keyword(pair[1]));
        match (named, words) {
            (Some(pair), _) => Some(pair[1]),
            (None, [first, _, ..]) if first.is("companion") => Some(first),
            _ => None,
        }
    }

    /// Splits the words at the end of a method's or a field's name.
    fn split_after_name(&self) -> (&[&'w Word], &[&'w Word]) {
        let end = self.words.iter().position(|word| ["(", "=", ":"].contains(&&*word.text));
        self.words.split_at(end.unwrap_or(self.words.len()))
    }

    /// The name that follows `val` or `var`.
    fn property_name(&self) -> Option<&'w Word> {
        self.split_after_name().0.windows(2).find(|pair| pair[0].is("val") || pair[0].is("var")).map(|pair| pair[1])
    }

    /// The name of a method or a field. An initialiser has none.
    pub fn member_name(&self) -> Option<&'w Word> {
        let mut before = self.split_after_name().0.iter().copied();
        self.property_name().or_else(|| before.rfind(|word| word.is_name() && !word.is("static")))
    }

    /// The names after the first in `final int A = 1, B = 2`.
    pub fn further_names(&self) -> impl Iterator<Item = &'w Word> {
        let after = self.split_after_name().1;
        after.windows(3).filter(|three| three[0].is(",") && three[2].is("=")).map(|three| three[1])
    }

    pub fn member_kind(&self, is_in_interface: bool) -> MemberKind {
        let (before, after) = self.split_after_name();
        let has_value = after.iter().any(|word| word.is("="));
        if self.property_name().is_none() && after.first().is_some_and(|word| word.is("(")) {
            return if self.opens_body || has_value { MemberKind::Method } else { MemberKind::AbstractMethod };
        }
        let is_final = self.has_keyword("final") || is_in_interface;
        let has_constant_type = matches!(before, [.., its_type, _] if CONSTANT_TYPES.contains(&&*its_type.text));
        let calls = after.windows(2).any(|pair| pair[0].is("new") || (pair[0].is_name() && pair[1].is("(")));
        if self.has_keyword("const") || (is_final && has_constant_type && has_value && !calls) {
            MemberKind::Constant
        } else {
            MemberKind::Field
        }
    }
}

fn annotation_of(words: &[Word]) -> Annotation {
    Annotation {
        name: words[0].text.clone(),
        line: words.iter().find(|word| word.string().is_some()).unwrap_or(&words[0]).line,
        has_arguments: words[words.len() - 1].is(")"),
        text: Vec::from_iter(words.iter().filter_map(Word::string)).join(" "),
    }
}
