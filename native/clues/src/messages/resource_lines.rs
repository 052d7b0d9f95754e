//! Finds the line of a resource that a failure's messages quote or resemble.

use std::collections::BTreeSet;

use smartfl_findings::Clue;
use smartfl_findings::prose::{code, some_of};
use smartfl_source::words_in;

use super::{MIN_QUOTE_LENGTH, quoted_parts};
use crate::resources::Resource;

// A line, a value or a word that is shorter than these may be in a message by chance.
const MIN_LINE_LENGTH: usize = 16;
const MIN_VALUE_LENGTH: usize = 4;
const MIN_WORD_LENGTH: usize = 4;

const MIN_SHARED_WORDS: usize = 2;
/// Each of these lines is compared with all the others.
const MAX_LINES_WITH_SHARED_WORDS: usize = 1000;

#[derive(Clone, Copy)]
struct Line<'a> {
    resource: &'a Resource,
    number: u32,
    text: &'a str,
}

impl Line<'_> {
    fn clue(&self, tie: &str) -> Clue {
        self.resource.clue(self.number, format!("The failing run read {}, and {tie}.", code(&self.resource.name)))
    }
}

fn lines_of(resource: &Resource) -> impl Iterator<Item = Line<'_>> {
    (1..).zip(&resource.lines).map(move |(number, text)| Line { resource, number, text })
}

fn main_lines(resources: &[Resource]) -> impl Iterator<Item = Line<'_>> {
    resources.iter().filter(|resource| !resource.is_for_tests).flat_map(lines_of)
}

/// The longest line or dotted key that the messages hold word for word.
pub(super) fn quoted_line(messages: &str, resources: &[Resource]) -> Option<Clue> {
    let mut candidates: Vec<(String, Line)> = Vec::new();
    for resource in resources {
        for line in lines_of(resource) {
            let text = with_single_spaces(line.text.trim().trim_end_matches([';', ',']));
            if text.len() >= MIN_LINE_LENGTH {
                candidates.push((text, line));
            }
        }
        for key in resource.keys.iter().filter(|key| key.name.len() >= MIN_QUOTE_LENGTH && key.name.contains('.')) {
            candidates.push((key.name.clone(), Line { resource, number: key.line, text: &key.name }));
        }
    }
    let messages = with_single_spaces(messages);
    let (_, line) = candidates.iter().filter(|(text, _)| messages.contains(text)).max_by_key(|(text, _)| text.len())?;
    Some(line.clue("the failure or a cause of it quotes this line"))
}

fn with_single_spaces(text: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(" ")
}

/// The line of the main resources that has a value of a failed assertion in quotes, if only one line has.
pub(super) fn with_value_of(message: &str, resources: &[Resource]) -> Option<Clue> {
    let is_in_message = |value: &&str| value.len() >= MIN_VALUE_LENGTH && has_whole_words(message, value);
    let found = main_lines(resources).filter_map(|line| Some((line, quoted_parts(line.text).find(is_in_message)?)));
    let [(line, value)] = Vec::from_iter(found.take(2))[..] else { return None };
    Some(line.clue(&format!("the failure's message has its {}", code(value))))
}

fn has_whole_words(text: &str, part: &str) -> bool {
    text.match_indices(part).any(|(start, _)| {
        !text[..start].ends_with(char::is_alphanumeric)
            && !text[start + part.len()..].starts_with(char::is_alphanumeric)
    })
}

/// The line of the main resources that has most words of a message. Only words that no other line has count.
pub(super) fn with_words_of(message: &str, resources: &[Resource]) -> Option<Clue> {
    let in_message = lowercase_words(message);
    let sharing = main_lines(resources).map(|line| (line, &lowercase_words(line.text) & &in_message));
    let sharing = Vec::from_iter(sharing.filter(|(_, words)| !words.is_empty()).take(MAX_LINES_WITH_SHARED_WORDS));
    let is_on_one_line = |word: &&String| sharing.iter().filter(|(_, words)| words.contains(*word)).count() == 1;
    let with_own_words =
        sharing.iter().map(|(line, words)| (line, Vec::from_iter(words.iter().filter(is_on_one_line))));
    let (line, words) = with_own_words.max_by_key(|(_, words)| words.len())?;
    if words.len() < MIN_SHARED_WORDS {
        return None;
    }
    Some(line.clue(&format!("the root cause has this line's words {}", some_of(words.iter().map(|word| code(word))))))
}

fn lowercase_words(text: &str) -> BTreeSet<String> {
    words_in(text).filter(|word| word.len() >= MIN_WORD_LENGTH).map(str::to_lowercase).collect()
}
