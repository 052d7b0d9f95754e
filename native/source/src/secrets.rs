//! Masks the credentials in the lines of code and of resources that a report shows.

mod credentials;
mod ignored;
mod keys;

use std::env;
use std::ops::Range;
use std::path::Path;

use smartfl_findings::TokenKind;

use self::credentials::{CREDENTIALS, MASK};
use self::ignored::{Ignored, Status};
use crate::Code;
use crate::syntax::Lexer;

/// A shorter value is in a text by chance, unless its name is secret-like.
const MIN_LENGTH: usize = 8;
const MIN_CREDENTIAL_LENGTH: usize = 4;
/// A key is looked for this far above a line. Even a chain of certificates is shorter.
const MAX_LINES_OF_A_VALUE: usize = 200;

/// The default knows no environment, and so masks the same on every machine.
#[derive(Default)]
pub struct Secrets {
    /// The longest comes first, since one may hold another.
    values: Vec<Value>,
    ignored: Ignored,
}

struct Value {
    text: String,
    is_credential: bool,
}

impl Secrets {
    pub fn of_environment() -> Secrets {
        Secrets::of(env::vars_os().filter_map(|(name, value)| name.into_string().ok().zip(value.into_string().ok())))
    }

    pub fn of(variables: impl IntoIterator<Item = (String, String)>) -> Secrets {
        let mut values = Vec::new();
        for (name, value) in variables {
            let names_files =
                env::split_paths(&value).any(|it| it.is_absolute() && it.parent().is_some() && it.exists());
            let is_standard = ["TZ", "LANG", "LANGUAGE"].contains(&&*name) || name.starts_with("LC_");
            if names_files || is_standard {
                continue;
            }
            let is_credential = CREDENTIALS.is_credential(&name, &value);
            let shortest = if is_credential { MIN_CREDENTIAL_LENGTH } else { MIN_LENGTH };
            // A report shows a key that has many lines one line at a time.
            let lines = value.lines().map(str::trim).filter(|line| line.len() >= shortest);
            values.extend(lines.map(|line| Value { text: line.to_owned(), is_credential }));
        }
        values.sort_by_key(|value| std::cmp::Reverse(value.text.len()));
        Secrets { values, ignored: Ignored::default() }
    }

    /// Returns some of a file's lines. It takes them all, since a value may go on below its key.
    pub fn mask_resource(&self, lines: &[String], shown: Range<usize>) -> Vec<String> {
        let mask = |line: String| {
            let line = self.values.iter().fold(line, |line, value| replaced(line, &value.text));
            CREDENTIALS.mask_any_shape(&line)
        };
        let start = shown.start.saturating_sub(MAX_LINES_OF_A_VALUE);
        keys::mask(&lines[start..shown.end]).into_iter().skip(shown.start - start).map(mask).collect()
    }

    /// Code is full of secret-like names, so only values and the most telling shapes are masked there.
    pub fn mask_code(&self, line: &str) -> String {
        let credentials = self.values.iter().filter(|value| value.is_credential && value.text.len() >= MIN_LENGTH);
        let mut masked = line.to_owned();
        for Value { text, .. } in credentials {
            // A password such as "postgres" is also part of ordinary words.
            let is_word = text.chars().all(char::is_alphabetic);
            masked = if is_word { masked.replace(&format!("\"{text}\""), "\"***\"") } else { replaced(masked, text) };
        }
        CREDENTIALS.mask_issued(&masked)
    }

    /// Masks a whole file of code. If Git ignores it, and it is not generated, its longer string literals are masked too.
    pub fn mask_source(&self, location: &Path, lines: &[String]) -> Vec<String> {
        let masked = lines.iter().map(|line| self.mask_code(line));
        if !self.is_ignored_source(location, lines) {
            return masked.collect();
        }
        let mut lexer = Lexer::for_file(&location.to_string_lossy());
        let without_literals = |line: String| {
            let tokens = lexer.tokens(&line).into_iter();
            tokens
                .map(|it| if it.kind == TokenKind::Text && it.text.len() > MIN_LENGTH { "\"***\"" } else { it.text })
                .collect()
        };
        masked.map(without_literals).collect()
    }

    /// Generated code lies in a source folder that is ignored as a whole.
    fn is_ignored_source(&self, location: &Path, lines: &[String]) -> bool {
        let entry = match self.ignored.status_of(location) {
            Status::NotIgnored => None,
            Status::Ignored(entry) => Some(entry),
            Status::Unknown => ignored::entry_by_patterns(location),
        };
        let Some(entry) = entry else { return false };
        let package = Code::parse(lines, &location.to_string_lossy()).package;
        let source_folder = location.ancestors().nth(1 + package.split_terminator('/').count());
        source_folder.is_none_or(|folder| !folder.starts_with(entry))
    }

    /// Whether a file is secret as a whole: Git ignores it but not the entire project, Git cannot read its repository,
    /// or it is named like `.env`.
    pub fn is_secret_file(&self, location: &Path, project_root: &Path) -> bool {
        let may_be_ignored = match self.ignored.status_of(location) {
            Status::NotIgnored => false,
            Status::Ignored(entry) => !project_root.starts_with(entry),
            Status::Unknown => true,
        };
        may_be_ignored || Secrets::is_named_like_a_secret(location)
    }

    pub fn is_named_like_a_secret(location: &Path) -> bool {
        let name = location.file_name().unwrap_or_default().to_string_lossy();
        name.starts_with('.') || name.ends_with(".env") || CREDENTIALS.is_secret_like(&name)
    }
}

fn replaced(line: String, secret: &str) -> String {
    if line.contains(secret) { line.replace(secret, MASK) } else { line }
}
