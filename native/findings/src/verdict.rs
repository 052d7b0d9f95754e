//! What smartfl concludes. The `verdict` crate decides all of this, and the outputs only print it.

use serde::{Deserialize, Serialize};

use crate::{FailedTest, prose, text};

/// One cause of some failures.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(default)]
pub struct Verdict {
    pub kind: VerdictKind,
    /// Its first sentence. A sentence that ends in a colon introduces the place.
    #[serde(serialize_with = "prose::store")]
    pub text: String,
    /// Its further sentences.
    #[serde(serialize_with = "prose::store_all")]
    pub details: Vec<String>,
    /// Whether the tests failed with the cause in place, and passed without it.
    #[serde(rename = "proved")]
    pub is_proved: bool,
    /// Whether it is only a hint.
    #[serde(rename = "guess")]
    pub is_guess: bool,
    pub chance: Option<f64>,
    pub path: Option<String>,
    pub line: Option<u32>,
    pub tests: Vec<FailedTest>,
    /// The edits that it is about, by their indexes.
    pub edits: Vec<usize>,
    /// The clue that it is about, by its index.
    pub clue: Option<usize>,
    /// The suspect that it is about, or the one to look at within its edits.
    pub rank: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum VerdictKind {
    Statement,
    Edit,
    /// A constant, a line of a resource, or an annotated member.
    Declaration,
    #[default]
    Unknown,
}

/// How the suspects are to be shown.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Ranking {
    /// What to say before the first suspect.
    pub introduction: String,
    pub role: Role,
    pub scores: Scores,
    /// The ranks of the suspects that a summary names, ascending.
    pub shown: Vec<usize>,
}

/// How the first suspect stands to the leading verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Role {
    /// It is the verdict.
    Verdict,
    /// A clue comes before it.
    AfterClue,
    /// Reverting some edits makes a test pass, and it lies in one of them.
    InEdit,
    /// The cause lies elsewhere.
    Hints,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Scores {
    /// Each is the chance that its line is faulty.
    Chances,
    /// They only order the lines.
    Numbers,
    /// They assume that a statement is at fault, and something better is known.
    Hidden,
}

impl Verdict {
    pub fn sentences(&self) -> impl Iterator<Item = &str> {
        std::iter::once(&self.text).chain(&self.details).map(String::as_str)
    }

    pub fn paragraph(&self) -> String {
        Vec::from_iter(self.sentences()).join(" ")
    }
}

impl Ranking {
    /// Whether the first suspect is told in full, with its chain.
    pub fn shows_chain(&self) -> bool {
        matches!(self.role, Role::Verdict | Role::InEdit)
    }
}

impl Scores {
    pub fn spell(self, score: f64) -> Option<String> {
        match self {
            Scores::Chances => Some(text::per_cent(score)),
            Scores::Numbers => Some(text::score(score)),
            Scores::Hidden => None,
        }
    }
}
