//! What the user has edited, and what came of reverting it.

use serde::{Deserialize, Serialize};
use strum::IntoStaticStr;

use crate::{FailedTest, prose};

/// One changed hunk of any file.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Edit {
    /// From the project's root, with `/` separators. It starts with `..` elsewhere in the repository.
    pub path: String,
    /// In the file as it is now. Where lines were only removed, both are the line before them, or 1.
    pub line: u32,
    pub end_line: u32,
    #[serde(flatten)]
    pub undoing: Undoing,
    /// What the user did, as one hunk of a unified diff without context: `@@ -4 +4,2 @@` and its lines.
    pub diff: String,
}

/// What came of reverting an edit. The names are those that `report.json` stores.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize, IntoStaticStr)]
#[serde(tag = "undoing", content = "reason", rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
pub enum Undoing {
    /// It is in the smallest set of edits whose reverting makes a failing test pass.
    Mends,
    /// The tests failed without it, or passed with it in place.
    #[default]
    NoEffect,
    /// With why not, as a clause such as "it is in a build file".
    NotTried(#[serde(serialize_with = "prose::store")] String),
}

/// What the edits have to do with some of the failures.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
pub struct EditVerdict {
    pub kind: EditVerdictKind,
    /// Whole sentences, with code marked.
    #[serde(serialize_with = "prose::store")]
    pub text: String,
    /// The indexes of the edits whose diffs are to be shown with it.
    pub edits: Vec<usize>,
    pub tests: Vec<FailedTest>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum EditVerdictKind {
    /// Reverting its edits makes its tests pass.
    Mends,
    FailsWithoutEdits,
    /// The failing test is itself new or changed.
    TestEdited,
    /// Edits that may matter could not be reverted.
    NotTried,
}

impl Edit {
    pub fn why_not_tried(&self) -> Option<&str> {
        match &self.undoing {
            Undoing::NotTried(reason) => Some(reason),
            Undoing::Mends | Undoing::NoEffect => None,
        }
    }

    /// Such as `4` or `4-5`.
    pub fn line_range(&self) -> String {
        if self.end_line > self.line { format!("{}-{}", self.line, self.end_line) } else { self.line.to_string() }
    }
}
