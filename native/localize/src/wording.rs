//! Phrases that several messages share.

use smartfl_recording::Thrown;

const MAX_MESSAGE_CHARS: usize = 120;

/// The first few names, and how many more there are.
pub(crate) fn some_of(names: impl IntoIterator<Item = String>) -> String {
    const SHOWN: usize = 3;
    let names: Vec<String> = names.into_iter().collect();
    let shown = names[..names.len().min(SHOWN)].join(", ");
    if names.len() > SHOWN { format!("{shown} and {} more", names.len() - SHOWN) } else { shown }
}

/// Such as "1 test" or "3 tests".
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Such as "java.io.IOException (disk full)".
pub(crate) fn thrown(Thrown { class, message, .. }: &Thrown) -> String {
    let first_line = message.trim().lines().next().unwrap_or("");
    match first_line.char_indices().nth(MAX_MESSAGE_CHARS) {
        _ if first_line.is_empty() => class.clone(),
        Some((end, _)) => format!("{class} ({}...)", &first_line[..end]),
        None => format!("{class} ({first_line})"),
    }
}
