//! Makes users' text fit to show: nothing in it may steer a terminal, reorder a line or flood a report.

use std::path::Path;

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
    one_line(&path.to_string_lossy(), usize::MAX)
}

/// Such as `20,000`.
pub fn grouped(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

pub fn score(score: f64) -> String {
    format!("{score:.3}")
}

/// Never 0 or 100, since a score is never certain.
pub fn per_cent(score: f64) -> String {
    match (score * 100.0).round() {
        ..1.0 => "<1%".to_owned(),
        rounded => format!("{}%", rounded.min(99.0)),
    }
}

/// Printable lines of code, without the indentation that all share.
pub fn outdented(lines: &[&str], limit: usize) -> Vec<String> {
    const DEEPEST: usize = 40;
    let indentation = |line: &str| {
        let blanks = line.chars().take_while(|letter| " \t".contains(*letter));
        blanks.map(|letter| if letter == '\t' { 4 } else { 1 }).sum::<usize>()
    };
    let shared = lines.iter().filter(|line| !line.trim().is_empty()).map(|line| indentation(line)).min().unwrap_or(0);
    let outdent =
        |line: &&str| " ".repeat(indentation(line).saturating_sub(shared).min(DEEPEST)) + &one_line(line, limit);
    lines.iter().map(outdent).collect()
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
    fn claims_no_certainty() {
        assert_eq!([0.004, 0.006, 0.62, 0.999].map(per_cent), ["<1%", "1%", "62%", "99%"]);
    }

    #[test]
    fn groups_digits() {
        assert_eq!([7, 1_020_003].map(grouped), ["7", "1,020,003"]);
    }
}
