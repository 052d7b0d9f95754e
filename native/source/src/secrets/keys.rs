//! Masks what a resource gives a secret-like name. One lenient reading serves all the usual formats.

use std::sync::LazyLock;

use regex_lite::Regex;

use super::credentials::{CREDENTIALS, MASK, regex};

static NAME: LazyLock<Regex> = LazyLock::new(|| regex(r"[A-Za-z_][\w.-]*"));
/// A name that starts its line, with what separates it from its value.
static LEADING_NAME: LazyLock<Regex> = LazyLock::new(|| regex(r#"^\s*(?:- )?["']?([\w.-]+)["']?:\s"#));
/// This only names the setting that holds the value.
static PLACEHOLDER: LazyLock<Regex> = LazyLock::new(|| regex(r"^\$\{[\w.-]+:?\}$"));
static OPENS_BLOCK: LazyLock<Regex> = LazyLock::new(|| regex(r"^[|>+\[{-]*$"));

/// Where the value of an earlier line goes on.
#[derive(Clone, Copy)]
enum Open<'a> {
    Nothing,
    /// On the lines that are indented further than this.
    Block {
        name: &'a str,
        indent: usize,
    },
    /// Up to a line with this text.
    Until(&'static str),
    /// On the next line, as after a backslash.
    NextLine,
    /// In a `value` on the next line, as after `name: DB_PASSWORD`.
    NextValue,
}

pub(super) fn mask(lines: &[String]) -> Vec<String> {
    let mut open = Open::Nothing;
    let mut masked = Vec::new();
    for line in lines {
        let (secret_from, next) = read(line, open);
        masked.push(secret_from.map_or_else(|| line.clone(), |start| format!("{}{MASK}", &line[..start])));
        open = next;
    }
    masked
}

/// Where the line's secret starts, and what it leaves open.
fn read<'a>(line: &'a str, open: Open<'a>) -> (Option<usize>, Open<'a>) {
    let indent = indent_of(line);
    if line.trim().is_empty() {
        return (None, open);
    }
    match open {
        Open::Until(end) => (Some(indent), if line.contains(end) { Open::Nothing } else { open }),
        Open::NextLine => (Some(indent), left_open_by(line)),
        Open::Block { name, indent: outer }
            if indent > outer || (indent == outer && line[indent..].starts_with("- ")) =>
        {
            let Some(inner) = LEADING_NAME.captures(line) else { return (Some(indent), open) };
            let start = inner[0].trim_end().len();
            (is_secret(&format!("{name}.{}", &inner[1]), &line[start..]).then_some(start), open)
        }
        Open::NextValue if NAME.find(line).is_some_and(|name| name.as_str() == "value") => {
            (line.find(['=', ':', '>']).map(|end| end + 1), Open::Nothing)
        }
        _ => match line.find("-----BEGIN") {
            Some(start) => (Some(start), left_open_by(line)),
            None => read_by_name(line),
        },
    }
}

fn read_by_name(line: &str) -> (Option<usize>, Open<'_>) {
    let indent = indent_of(line);
    for name in NAME.find_iter(line).filter(|name| CREDENTIALS.is_secret_like(name.as_str())) {
        let Some(start) = start_of_value(line, name.start(), name.end()) else { return (None, Open::NextValue) };
        let value = line[start..].trim();
        if OPENS_BLOCK.is_match(value) {
            let is_quoted_by_tag = line[name.end()..].starts_with("</");
            return (
                None,
                if is_quoted_by_tag { Open::NextValue } else { Open::Block { name: name.as_str(), indent } },
            );
        } else if is_secret(name.as_str(), value) {
            return match left_open_by(value) {
                Open::Nothing => (Some(start), Open::Block { name: name.as_str(), indent }),
                open => (Some(start), open),
            };
        }
    }
    (None, Open::Nothing)
}

/// A value starts after the next `=`, `:` or `>`, at the next quote, or after the space that follows a line's first word.
fn start_of_value(line: &str, name_start: usize, name_end: usize) -> Option<usize> {
    let after = line.len() - line[name_end..].trim_start_matches(['"', '\'']).len();
    let rest = &line[after..];
    let is_spaced = rest.starts_with([' ', '\t']) && !rest.trim_start().starts_with(['=', ':']);
    if is_spaced && name_start == indent_of(line) {
        return Some(after + 1);
    }
    match rest.find(['=', ':', '>', '"', '\'']) {
        Some(end) => Some(after + end + 1),
        None => (is_spaced && !rest.trim().is_empty()).then_some(after + 1),
    }
}

fn is_secret(name: &str, written: &str) -> bool {
    let value = written.trim().trim_end_matches(',').trim_matches(['"', '\'']);
    !value.is_empty() && !PLACEHOLDER.is_match(value) && CREDENTIALS.is_credential(name, value)
}

fn left_open_by(value: &str) -> Open<'static> {
    if value.contains("-----BEGIN") && !value.contains("-----END") {
        Open::Until("-----END")
    } else if value.ends_with('\\') {
        Open::NextLine
    } else {
        let mark = ["\"\"\"", "'''"].into_iter().find(|mark| value.matches(mark).count() == 1);
        mark.map_or(Open::Nothing, Open::Until)
    }
}

fn indent_of(line: &str) -> usize {
    line.len() - line.trim_start().len()
}
