//! Finds the keys in a properties or YAML file.

use std::path::Path;
use std::sync::LazyLock;

use regex_lite::Regex;
use saphyr_parser::{Event, Parser};

#[derive(Debug, PartialEq)]
pub struct Key {
    /// Counts from 1.
    pub line: u32,
    /// Nested keys are joined with dots.
    pub name: String,
}

/// Returns the keys that have a value, or none for a file of another format.
pub fn keys(lines: &[String], file_name: &str) -> Vec<Key> {
    match Path::new(file_name).extension().and_then(|extension| extension.to_str()) {
        Some("properties") => property_keys(lines),
        Some("yml" | "yaml") => yaml_keys(lines),
        _ => Vec::new(),
    }
}

/// Follows `Properties.load`, but leaves Unicode escapes and keys that span lines alone.
fn property_keys(lines: &[String]) -> Vec<Key> {
    static KEY: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"^(\\.|[^\s=:\\])+").expect("the pattern is valid"));
    let mut keys = Vec::new();
    let mut is_continuation = false;
    for (line, text) in (1..).zip(lines) {
        let text = text.trim_start();
        if !is_continuation {
            if text.starts_with(['#', '!']) {
                continue;
            }
            keys.extend(KEY.find(text).map(|key| Key { line, name: key.as_str().replace('\\', "") }));
        }
        let backslashes_at_end = text.len() - text.trim_end_matches('\\').len();
        is_continuation = backslashes_at_end % 2 == 1;
    }
    keys
}

/// A mapping or a sequence that has not ended yet.
enum Open {
    Sequence,
    /// Holds the key whose value is being read.
    Mapping(Option<Key>),
}

/// The items of a sequence count as values of its key. A syntax error ends the search.
fn yaml_keys(lines: &[String]) -> Vec<Key> {
    // No YAML value may start with "@", but a build fills in placeholders such as @project.version@ before it is read.
    let text = lines.join("\n").replace(" @", " _");
    let (mut open, mut keys) = (Vec::new(), Vec::new());
    for (event, span) in Parser::new_from_str(&text).map_while(Result::ok) {
        match (event, open.last_mut()) {
            (Event::MappingStart(..), _) => open.push(Open::Mapping(None)),
            (Event::SequenceStart(..), _) => open.push(Open::Sequence),
            (Event::Scalar(name, ..), Some(Open::Mapping(key @ None))) => {
                *key = Some(Key { line: span.start.line() as u32, name: name.into_owned() });
            }
            (Event::Scalar(..) | Event::Alias(_), _) => {
                keys.extend(full_key(&open));
                end_value(&mut open);
            }
            (Event::MappingEnd | Event::SequenceEnd, _) => {
                open.pop();
                end_value(&mut open);
            }
            _ => {}
        }
    }
    keys.dedup();
    keys
}

fn full_key(open: &[Open]) -> Option<Key> {
    let path =
        Vec::from_iter(open.iter().filter_map(|it| if let Open::Mapping(key) = it { key.as_ref() } else { None }));
    Some(Key { line: path.last()?.line, name: Vec::from_iter(path.iter().map(|key| &*key.name)).join(".") })
}

fn end_value(open: &mut [Open]) {
    if let Some(Open::Mapping(key)) = open.last_mut() {
        *key = None;
    }
}

#[cfg(test)]
mod tests {
    fn keys(text: &str, file_name: &str) -> Vec<String> {
        let keys = super::keys(&Vec::from_iter(text.lines().map(str::to_owned)), file_name);
        keys.iter().map(|key| format!("{} {}", key.line, key.name)).collect()
    }

    #[test]
    fn nested_keys_are_joined() {
        let text = "shop:\n  # why\n  fee: 5\n  tax:\n    rate: 7\nname: x";
        assert_eq!(keys(text, "a.yaml"), ["3 shop.fee", "5 shop.tax.rate", "6 name"]);
    }

    #[test]
    fn follows_yamls_lists_blocks_and_documents() {
        let text = "zones:\n  - de\n  - fr\nrates:\n  - from: 1\n    cents: {day: 2}\nmail: |\n  note: hi\n---\nfee: 5";
        assert_eq!(keys(text, "a.yml"), ["1 zones", "5 rates.from", "6 rates.cents.day", "7 mail", "10 fee"]);
    }

    #[test]
    fn reads_yaml_past_a_builds_placeholder_and_up_to_an_error() {
        assert_eq!(keys("version: @project.version@\nfee: 5\n]: [\ntax: 7", "a.yml"), ["1 version", "2 fee"]);
    }

    #[test]
    fn follows_the_properties_format() {
        let text = "fee 5\n a\\:b = 1\nzones=de,\\\n  fr=1\n# why \\\n\npath=c:\\\\\n!no\nflag";
        assert_eq!(keys(text, "a.properties"), ["1 fee", "2 a:b", "3 zones", "7 path", "9 flag"]);
    }
}
