//! Users' text goes into code spans and blocks, the only places where GitHub makes no links, mentions or markup.

use smartfl_findings::text;

use super::TEXT_LIMIT;
use crate::prose::Prose;

/// Words that could be taken for markup become code too.
pub fn prose(marked: &str, limit: usize) -> String {
    let prose = Prose::new(marked, limit);
    let mut pieces: Vec<(bool, &str)> = Vec::new();
    for span in prose.spans() {
        if span.is_code {
            pieces.push((true, span.text));
        } else {
            let words = span.text.split(' ').map(|word| (could_be_markup(word), word));
            pieces.extend(words.flat_map(|word| [(false, " "), word]).skip(1));
        }
    }
    pieces.retain(|(_, text)| !text.is_empty());
    // Two code spans that touch would read as one with other bounds.
    let runs = pieces.chunk_by(|(a, _), (b, _)| a == b).map(|run| {
        let text: String = run.iter().map(|(_, text)| *text).collect();
        if run[0].0 { code_span(&text) } else { text }
    });
    runs.collect()
}

fn could_be_markup(word: &str) -> bool {
    let is_link = word.contains("://") || word.to_ascii_lowercase().contains("www.");
    is_link || word.contains(['\\', '`', '*', '_', '~', '[', ']', '<', '>', '&', '|', '$', '#', '@'])
}

pub fn code(text: &str) -> String {
    code_span(&text::one_line(text, TEXT_LIMIT))
}

/// Takes one printable line.
pub fn code_span(text: &str) -> String {
    if text.is_empty() {
        return String::new();
    }
    let longest_run = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run + 1);
    // Markdown takes one space off each end.
    let padding = if longest_run > 0 || text.starts_with(' ') && !text.trim().is_empty() { " " } else { "" };
    format!("{fence}{padding}{text}{padding}{fence}")
}

/// Each line starts with its sign, so none can end the block. Empty if there are none.
pub fn diff_block(lines: &[(char, String)]) -> String {
    let lines: String = lines.iter().map(|(sign, code)| format!("{sign} {code}\n")).collect();
    if lines.is_empty() { lines } else { format!("```diff\n{lines}```") }
}
