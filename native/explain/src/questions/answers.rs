//! What a finished recording can be asked, and what it answers.

use serde::Serialize;
use smartfl_findings::{Derivation, Explanation, FailedTest, NamedValue, Place, Value, prose};

/// A source file, named as in a place.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct FileName {
    pub file: String,
    pub origin: String,
}

pub trait Recorded {
    /// The files with a line that is ranked, or that a failing test's trace ran.
    fn files(&self) -> Vec<FileName>;

    /// Their numbers are ascending.
    fn ranked_lines(&self, file: &FileName) -> Vec<u32>;

    /// `None` unless the line is ranked. The values are of `test` if that is one that ran the line.
    fn explain(&self, file: &FileName, line: u32, test: Option<&str>) -> Option<LineAnswer>;

    fn why(&self, file: &FileName, line: u32, name: &str, test: Option<&str>) -> Result<ValueAnswer, NoValue>;
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct LineAnswer {
    pub place: Place,
    pub explanation: Explanation,
    pub values: Vec<NamedValue>,
    /// The test that the values are of, if there are any.
    pub values_test: Option<FailedTest>,
    /// Those most like a fix first.
    pub experiments: Vec<ExperimentResult>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct ExperimentResult {
    /// As reports spell it, such as `failed-later`.
    pub effect: &'static str,
    /// Whole sentences, with code marked.
    #[serde(serialize_with = "prose::store")]
    pub text: String,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct ValueAnswer {
    pub place: Place,
    pub test: FailedTest,
    pub value: Value,
    /// Far enough to give the places of the inputs of the value's own.
    pub derivations: Vec<Derivation>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum NoValue {
    /// The recording has no trace of any failing test.
    NoTrace,
    /// With the lines of that file that the traces did run, ascending.
    LineNotTraced(Vec<u32>),
    UnknownName {
        names: Vec<String>,
        /// Whether the line uses local variables, and its class file names none of them.
        lacks_variable_names: bool,
    },
}
