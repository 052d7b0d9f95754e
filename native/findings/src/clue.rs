//! Places to look that are no statements.

use serde::{Deserialize, Serialize};
use strum::IntoStaticStr;

use crate::prose;

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Clue {
    pub kind: ClueKind,
    /// From the project's root, with `/` separators.
    pub path: String,
    pub line: u32,
    /// That line's text, trimmed. Credentials are masked, and it is empty where the whole file may be secret.
    pub code: String,
    /// A whole sentence on what ties it to the failure, with code marked.
    #[serde(serialize_with = "prose::store")]
    pub text: String,
    /// How many suspects come before it where both are listed together. It never falls from one clue to the next.
    pub after_suspects: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, IntoStaticStr)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
pub enum ClueKind {
    /// The compiler copies its value to where it is used.
    Constant,
    /// A line of a file that the failing run read.
    Resource,
    /// An annotated class, field or method: a bean, a query, a constraint.
    Member,
}
