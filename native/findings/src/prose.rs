//! The pieces that sentences are made from. In a sentence, code stands between two marks that occur nowhere else.

use serde::{Serialize, Serializer};

use crate::text::grouped;

pub const CODE_START: char = '\u{E000}';
pub const CODE_END: char = '\u{E001}';

pub fn code(text: &str) -> String {
    format!("{CODE_START}{}{CODE_END}", plain(text))
}

/// Keeps a user's text from passing for our marks.
pub fn plain(text: &str) -> String {
    text.replace([CODE_START, CODE_END], "\u{FFFD}")
}

/// Takes a name with dots or slashes.
pub fn simple_name(class: &str) -> &str {
    class.rsplit(['.', '/']).next().unwrap_or(class)
}

/// Such as "an `IOException`".
pub fn instance_of(class: &str) -> String {
    format!("{} {}", if class.starts_with(['A', 'E', 'I', 'O', 'i']) { "an" } else { "a" }, code(class))
}

/// The first few names, and how many more there are.
pub fn some_of(names: impl IntoIterator<Item = String>) -> String {
    const SHOWN: usize = 3;
    let names: Vec<String> = names.into_iter().collect();
    let shown = names[..names.len().min(SHOWN)].join(", ");
    if names.len() > SHOWN { format!("{shown} and {} more", names.len() - SHOWN) } else { shown }
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// Such as "1 test" or "3,000 tests".
pub fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

/// For plain text, such as a gap's.
pub fn backticked(marked: &str) -> String {
    marked.replace([CODE_START, CODE_END], "`")
}

/// `report.json` has backticks in place of the marks.
pub fn store<S: Serializer>(marked: &str, serializer: S) -> Result<S::Ok, S::Error> {
    backticked(marked).serialize(serializer)
}

pub(crate) fn store_any<S: Serializer>(marked: &Option<String>, serializer: S) -> Result<S::Ok, S::Error> {
    marked.as_deref().map(backticked).serialize(serializer)
}

pub(crate) fn store_all<S: Serializer>(marked: &[String], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(marked.iter().map(|sentence| backticked(sentence)))
}

/// Such as "a, b and c".
pub fn listed(items: &[String]) -> String {
    match items.split_last() {
        Some((last, earlier)) if !earlier.is_empty() => format!("{} and {last}", earlier.join(", ")),
        _ => items.concat(),
    }
}
