//! What a test threw.

use smartfl_recording::Thrown;

const MAX_MESSAGE_CHARS: usize = 120;

/// Such as "java.io.IOException (disk full)".
pub fn summary_of(Thrown { class, message, .. }: &Thrown) -> String {
    let first_line = message.trim().lines().next().unwrap_or("");
    match first_line.char_indices().nth(MAX_MESSAGE_CHARS) {
        Some((end, _)) => format!("{class} ({}...)", &first_line[..end]),
        None if first_line.is_empty() => class.clone(),
        None => format!("{class} ({first_line})"),
    }
}

pub(crate) fn kind_of(thrown: &[Thrown]) -> Option<&str> {
    thrown.first().map(|first| kind(&first.class))
}

/// A failed static initialiser gives the first test one error and all later tests another.
pub(crate) fn kind(class: &str) -> &str {
    match class {
        "java.lang.NoClassDefFoundError" => "java.lang.ExceptionInInitializerError",
        class => class,
    }
}
