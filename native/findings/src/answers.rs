//! What a finished recording can be asked, and what it answers.

use crate::findings::{Place, Reason, Step};
use crate::values::{Derivation, Value};

/// The options that decide what is read from a recording. A report keeps them, so that later answers agree with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ReadingOptions {
    pub shows_values: bool,
    pub experiments: usize,
    pub passing_tests: usize,
    pub trace_limit: usize,
    pub graph_limit: usize,
}

/// A source file, named as in a suspect.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct FileName {
    pub file: String,
    pub origin: String,
}

pub trait Recorded {
    /// Those with a line that is ranked, or that a failing test's trace ran.
    fn files(&self) -> Vec<FileName>;

    /// Ascending.
    fn ranked_lines(&self, file: &FileName) -> Vec<u32>;

    /// `None` unless the line is ranked. The values are of `test` if that is one that ran the line.
    fn explain(&self, file: &FileName, line: u32, test: Option<&str>) -> Option<LineAnswer>;

    fn why(&self, file: &FileName, line: u32, name: &str, test: Option<&str>) -> Result<ValueAnswer, NoValue>;
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct LineAnswer {
    pub place: Place,
    /// The failing test that the chain is of.
    pub test: String,
    /// The one that the values are of, if there are any.
    pub values_test: Option<String>,
    /// As in [`crate::LineValues`].
    pub values: Vec<(String, String)>,
    pub chain: Vec<Step>,
    pub reasons: Vec<Reason>,
    /// Those most like a fix first.
    pub experiments: Vec<ExperimentResult>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct ExperimentResult {
    /// As reports spell it, such as `failed-later`.
    pub effect: &'static str,
    /// Whole sentences, with code marked.
    pub text: String,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct ValueAnswer {
    pub place: Place,
    pub test: String,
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
