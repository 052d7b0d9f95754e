//! The files that the findings name, and their text.

use serde::{Deserialize, Serialize};

/// A file as it was when the report was written. By its hash, a later reader can tell whether it has changed since.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(default)]
pub struct Source {
    /// From the project's root, with `/` separators.
    pub path: String,
    /// `None` if the file could not be read, or may hold secrets that its hash would help to guess.
    pub sha256: Option<String>,
    pub changed: Option<SourceChange>,
    /// What the reader must know to trust its code, in sentences.
    #[serde(skip)]
    pub notes: Vec<String>,
}

/// A sign that a file is no longer the text that was tested.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum SourceChange {
    /// A line that ran holds no code.
    LinesMoved,
    /// It was saved after it was compiled, or after the tests started.
    SavedLater,
}

/// Gives the outputs the text of the files that the findings name. A large ranking names many more than are shown, so
/// each is prepared only when it is asked for.
pub trait Listings {
    /// The file's lines with credentials masked, or `None` if it cannot be read.
    fn listing(&self, path: &str) -> Option<&[ListedLine]>;
}

pub struct ListedLine {
    pub text: String,
    /// The kinds of its tokens, each with its length in bytes. Together they cover the text.
    pub tokens: Vec<(TokenKind, usize)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Plain,
    Keyword,
    Text,
    Number,
    Comment,
    Annotation,
}

impl ListedLine {
    pub fn tokens(&self) -> impl Iterator<Item = (TokenKind, &str)> {
        let mut rest = self.text.as_str();
        self.tokens.iter().map(move |&(kind, length)| {
            let token;
            (token, rest) = rest.split_at(length);
            (kind, token)
        })
    }
}
