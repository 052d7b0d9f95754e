//! Tells a credential by its name or its shape, from the list that the agent reads too.

use std::sync::LazyLock;

use regex_lite::{Captures, Regex};

const LIST: &str =
    include_str!("../../../../agent/src/main/resources/dev/smartfl/internal/agent/secret/credentials.txt");

pub(super) const MASK: &str = "***";

/// Every `issued` pattern of the list needs a word of at least this length.
const MIN_ISSUED_WORD_LENGTH: usize = 11;

pub(super) static CREDENTIALS: LazyLock<Credentials> = LazyLock::new(|| {
    let rows = |kind: &'static str| LIST.lines().filter_map(move |row| row.strip_prefix(kind)?.strip_prefix(' '));
    let words = |kind| rows(kind).flat_map(|row| row.split(' ')).collect();
    Credentials {
        words: words("word"),
        parts: words("part"),
        switches: words("switch"),
        issued: rows("issued").map(regex).collect(),
        shapes: rows("shape").map(regex).collect(),
        word_of_name: regex("[A-Z]+[a-z]*|[a-z]+"),
        long_word: regex("([A-Za-z0-9+/_-]{20,}=*)"),
    }
});

pub(super) fn regex(pattern: &str) -> Regex {
    Regex::new(pattern).expect("the patterns are constants, which the tests compile")
}

pub(super) struct Credentials {
    words: Vec<&'static str>,
    parts: Vec<&'static str>,
    switches: Vec<&'static str>,
    issued: Vec<Regex>,
    shapes: Vec<Regex>,
    word_of_name: Regex,
    long_word: Regex,
}

impl Credentials {
    pub fn is_secret_like(&self, name: &str) -> bool {
        let words = self.words_in(name);
        let letters = words.concat();
        words.iter().any(|word| self.words.contains(&&**word)) || self.parts.iter().any(|part| letters.contains(part))
    }

    /// A number is a credential under `card.pin`, but not under `token.lifetime`.
    pub fn is_credential(&self, name: &str, value: &str) -> bool {
        if self.switches.contains(&&*value.to_lowercase()) {
            false
        } else if value.parse::<f64>().is_ok() {
            let last = self.words_in(name).into_iter().rfind(|word| !["code", "number", "value"].contains(&&**word));
            last.is_some_and(|word| self.is_secret_like(&word))
        } else {
            self.is_secret_like(name)
        }
    }

    fn words_in(&self, name: &str) -> Vec<String> {
        self.word_of_name.find_iter(name).map(|word| word.as_str().to_lowercase()).collect()
    }

    pub fn mask_issued(&self, line: &str) -> String {
        // Nearly all lines of code are passed over here, and the patterns are slow by comparison.
        if !line.split(|it: char| !it.is_ascii_alphanumeric() && !"_-".contains(it)).any(may_be_issued) {
            return line.to_owned();
        }
        self.issued.iter().fold(line.to_owned(), |line, shape| mask_group(&line, shape, |_| true))
    }

    pub fn mask_any_shape(&self, line: &str) -> String {
        let masked = self.shapes.iter().fold(self.mask_issued(line), |line, shape| mask_group(&line, shape, |_| true));
        mask_group(&masked, &self.long_word, looks_random)
    }
}

fn may_be_issued(word: &str) -> bool {
    word.len() >= MIN_ISSUED_WORD_LENGTH
}

/// Digits are scattered through a random text, and a name or a path has them in one or two places.
fn looks_random(word: &str) -> bool {
    let runs_of_digits = word.split(|it: char| !it.is_ascii_digit()).filter(|run| !run.is_empty()).count();
    let capitals = word.chars().filter(char::is_ascii_uppercase).count();
    let has_mixed_case = capitals * 4 > word.len() && word.contains(|it: char| it.is_ascii_lowercase());
    word.contains(|it: char| it.is_ascii_alphabetic()) && (runs_of_digits > 2 || has_mixed_case)
}

fn mask_group(line: &str, shape: &Regex, is_secret: impl Fn(&str) -> bool) -> String {
    let replacement = |found: &Captures| match (found.get(0), found.get(1)) {
        (Some(all), Some(group)) if is_secret(group.as_str()) => {
            format!("{}{MASK}{}", &line[all.start()..group.start()], &line[group.end()..all.end()])
        }
        _ => found[0].to_owned(),
    };
    shape.replace_all(line, replacement).into_owned()
}
