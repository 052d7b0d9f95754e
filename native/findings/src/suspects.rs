//! The ranked lines, why each is suspected, and the patches to them.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::{ChangedLines, Derivation, FailedTest, NamedValue, Place, Value, prose};

/// A smaller score is printed as 0.000.
const LEAST_SCORE: f64 = 0.0005;

#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Suspect {
    /// From 1.
    pub rank: usize,
    #[serde(flatten)]
    pub place: Place,
    /// Never above the score of the suspect before, unless that one leads a group.
    pub score: f64,
    /// The score as a summary gives it. Only the suspects that summaries name have one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub score_text: Option<String>,
    /// Whether the user has just changed the line.
    #[serde(rename = "changed")]
    pub is_changed: bool,
    /// Whether the line holds a credential, so that a tool must not quote it from the disk.
    #[serde(rename = "masked", skip_serializing_if = "std::ops::Not::not")]
    pub is_masked: bool,
    /// What one run of the line read and wrote, in the order in which the line met them.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub values: Vec<NamedValue>,
    /// The test that the values are of.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub values_test: Option<FailedTest>,
    /// Only the default model's leading suspects have one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub explanation: Option<Explanation>,
}

/// Why a line is suspected. Its texts may quote the program's values, and have their code marked.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
pub struct Explanation {
    /// The test that the chain leads to.
    pub test: FailedTest,
    /// A few steps, from the suspect to the failure. Empty if the graph has no such path.
    pub chain: Vec<Step>,
    /// Where the steps' inputs came from, and theirs in turn.
    #[serde(skip)]
    pub derivations: Vec<Derivation>,
    /// The most telling comes first.
    pub reasons: Vec<Reason>,
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Step {
    #[serde(flatten)]
    pub place: Place,
    /// A clause with the line as its subject, such as "computed net = 110".
    #[serde(serialize_with = "prose::store")]
    pub text: String,
    /// How many steps were left out between the one before and this one.
    pub omitted_before: usize,
    /// What the line had read by then.
    #[serde(skip)]
    pub inputs: Vec<Value>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
pub struct Reason {
    pub kind: ReasonKind,
    /// A whole sentence.
    #[serde(serialize_with = "prose::store")]
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum ReasonKind {
    /// What a mutation of the line did to the tests.
    Experiment,
    /// Code may be missing here.
    MissingCode,
    /// What happened here and in no passing run.
    Contrast,
    /// How many tests ran the line.
    Coverage,
    /// The passing tests that speak for the line.
    PassingTests,
}

/// A method is as suspect as its best line, which this gives.
#[derive(Clone, Debug, Deserialize, Serialize)]
pub struct Method {
    /// Among the methods, from 1.
    pub rank: usize,
    pub method: String,
    pub file: String,
    pub line: u32,
    pub score: f64,
}

/// A patch that made the tests pass.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(default)]
pub struct Fix {
    /// The rank of its suspect.
    pub rank: usize,
    /// From the project's root.
    pub path: String,
    /// The first line that it removes, or the one before which it adds lines.
    pub line: usize,
    /// A unified diff.
    pub patch: String,
    /// The same in the source's own encoding.
    #[serde(skip)]
    pub bytes: Vec<u8>,
    pub tests: FixTests,
    /// What was tried with it, in sentences.
    pub evidence: String,
}

#[derive(Clone, Copy, Debug, Default, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct FixTests {
    /// The failing tests that passed with the patch.
    pub mended: usize,
    /// The passing tests that still did.
    pub kept: usize,
    /// The other tests that ran the line.
    pub not_tried: usize,
}

impl Suspect {
    /// A line that scores nothing is not worth naming.
    pub fn has_score(&self) -> bool {
        self.score.abs() >= LEAST_SCORE
    }
}

/// Each suspect's index, by the key of its place.
pub fn index_by_place(suspects: &[Suspect]) -> FxHashMap<(&str, u32, &str), usize> {
    suspects.iter().map(|suspect| suspect.place.key()).zip(0..).collect()
}

impl Step {
    /// What to add to its text if steps before it were left out.
    pub fn omission(&self) -> String {
        match self.omitted_before {
            0 => String::new(),
            omitted => format!(" (after {} not shown)", prose::count(omitted, "step")),
        }
    }
}

impl Fix {
    pub const FILE: &str = "fix.patch";
    /// We never call it a fix, since many such changes are wrong.
    pub const TITLE: &str = "A change that makes the tests pass";

    pub fn changed_lines(&self) -> ChangedLines<'_> {
        ChangedLines::of(&self.patch)
    }
}
