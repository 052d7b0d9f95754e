//! Makes users' text fit to show: nothing in it may steer a terminal, reorder a line or flood a report.

use std::path::Path;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

/// Writes control characters as Java escapes. Tabs and line feeds stay.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if steers_display(character) {
            shown.push_str(&format!("\\u{:04x}", u32::from(character)));
        } else {
            shown.push(character);
        }
    }
    shown
}

/// Printable text of at most `limit` characters, with its line breaks.
pub fn paragraph(text: &str, limit: usize) -> String {
    clip(printable(&text.trim().replace("\r\n", "\n")), limit)
}

/// Printable text of at most `limit` characters on one line. Runs of spaces stay: they may be why a test failed.
pub fn one_line(text: &str, limit: usize) -> String {
    let lines: Vec<&str> = text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty()).collect();
    clip(printable(&lines.join(" ").replace('\t', " ")), limit)
}

pub fn path(path: &Path) -> String {
    one_line(&path_text(path), usize::MAX)
}

/// Bytes that are not UTF-8 are most often Latin-1.
pub fn path_text(path: &Path) -> String {
    let chunks = path.as_os_str().as_encoded_bytes().utf8_chunks();
    chunks.flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().copied().map(char::from))).collect()
}

/// A path with `/` separators as a relative URI.
pub fn uri(path: &str) -> String {
    const RESERVED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');
    utf8_percent_encode(path, RESERVED).to_string()
}

/// Such as `1 line` or `20,000 lines`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

pub fn grouped(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

pub fn score(score: f64) -> String {
    format!("{score:.3}")
}

fn clip(text: String, limit: usize) -> String {
    // Three dots, since a Windows console may have no ellipsis.
    const CUT: &str = "...";
    if text.chars().count() <= limit {
        return text;
    }
    text.chars().take(limit.saturating_sub(CUT.len())).chain(CUT.chars()).collect()
}

fn steers_display(character: char) -> bool {
    let separator_or_bidi_override = matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    separator_or_bidi_override || (character.is_control() && !matches!(character, '\t' | '\n'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shows_control_characters_as_escapes() {
        assert_eq!(printable("\x1b[2J\u{9b}\u{202e}\té"), "\\u001b[2J\\u009b\\u202e\té");
    }

    #[test]
    fn joins_lines_and_keeps_spaces_within_them() {
        assert_eq!(one_line("\nExpected: \"a  b\"\r\n     but: \"a b\"", 80), "Expected: \"a  b\" but: \"a b\"");
    }

    #[test]
    fn cuts_between_characters() {
        assert_eq!(one_line("価格価格価格", 6), "価格価格価格");
        assert_eq!(one_line("価格価格価格", 5), "価格...");
    }

    #[test]
    fn counts_in_words() {
        assert_eq!(count(1, "line"), "1 line");
        assert_eq!(count(1_020_003, "line"), "1,020,003 lines");
    }
}
