//! The suspects, the failures, and what ties them together.

use rustc_hash::FxHashMap;

use crate::answers::ReadingOptions;
use crate::clue::Clue;
use crate::edits::{Edit, EditVerdict};
use crate::gap::Gap;
use crate::spectra::Spectra;
use crate::values::{Derivation, LineValues, Value};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Findings {
    pub status: Status,
    /// The model's name as the user gave it.
    pub model: String,
    /// Best first, one entry a line. Empty unless the status is `Ranked`.
    pub suspects: Vec<Suspect>,
    pub failures: Vec<Failure>,
    /// The failures by likely common cause, in the order of their first suspects, which lead `suspects`.
    /// Empty unless the default model found several causes.
    pub groups: Vec<Group>,
    /// Changes to the source that made the tests pass, in the order of their suspects.
    pub fixes: Vec<Fix>,
    /// Changes that mended the tests and could not be made patches: each in words, with the cause.
    pub unpatched: Vec<String>,
    /// The revision that the edits are counted from, in words such as `HEAD`. Empty if Git was not asked or had no answer.
    pub since: String,
    /// Most suspect first.
    pub edits: Vec<Edit>,
    /// To be said before anything else, in this order.
    pub edit_verdicts: Vec<EditVerdict>,
    /// Most telling first. There may be some even where no line could be ranked.
    pub clues: Vec<Clue>,
    /// Why no statement seems to be at fault, as a sentence. No score is then to be shown as if it were a verdict.
    pub beyond_statements: Option<String>,
    /// Whole sentences that the reader should see before the suspects, such as that the test may be what is wrong.
    pub remarks: Vec<String>,
    /// The tests whose traces are in the graph, failing ones first.
    pub traced_tests: Vec<String>,
    pub spectra: Option<Spectra>,
    pub gaps: Vec<Gap>,
    pub tests: TestCounts,
    pub seconds: Seconds,
    pub read_with: Option<ReadingOptions>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Status {
    #[default]
    Ranked,
    NoFailures,
    NoTests,
    /// Nothing could be ranked. The message names the cause and the next step.
    Error(String),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Suspect {
    /// The package's folder and the source file's name, such as `com/shop/Cart.java`.
    pub file: String,
    /// Where its class was compiled to, such as `coast/target/classes/` or `META-INF/versions/17`. Empty unless
    /// there are other classes of that name.
    pub origin: String,
    pub line: u32,
    /// Such as `com.shop.Cart.total(int)`.
    pub method: String,
    /// Never above the score of the suspect before, unless that one leads a group.
    pub score: f64,
    /// Whether the user has just changed the line.
    pub is_changed: bool,
    /// Only for the leading suspects, and only under the default model.
    pub explanation: Option<Explanation>,
    /// Only under the default model, and only if the line has some to show.
    pub values: Option<LineValues>,
}

/// Why a line is suspected. In its texts, which may quote the program's values, code stands between
/// `CODE_START` and `CODE_END`; neither occurs otherwise.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Explanation {
    /// An index into the failures: the test that the chain leads to.
    pub failure: usize,
    /// A few steps, from the suspect to the failure. Empty if the graph has no such path.
    pub chain: Vec<Step>,
    /// Where the steps' inputs came from, and theirs in turn.
    pub derivations: Vec<Derivation>,
    /// The most telling first.
    pub reasons: Vec<Reason>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Step {
    pub place: Place,
    /// A clause with the line as its subject, such as "computed net = 110".
    pub text: String,
    /// How many steps were left out between the one before and this one.
    pub omitted_before: usize,
    /// What the line had read by then.
    pub inputs: Vec<Value>,
}

/// A line of main code or of test code.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Place {
    /// As in a suspect, and so are the origin and the method.
    pub file: String,
    pub origin: String,
    pub line: u32,
    pub method: String,
    pub is_test_code: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Reason {
    pub kind: ReasonKind,
    /// A whole sentence.
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReasonKind {
    /// What a change at the line did to the tests.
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

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Fix {
    /// An index into the suspects.
    pub suspect: usize,
    /// From the project's root.
    pub path: String,
    /// A unified diff.
    pub patch: String,
    /// The same in the source's own encoding.
    pub bytes: Vec<u8>,
    /// How many failing tests passed with it, how many passing ones still did, and how many of either were not run.
    pub mended: usize,
    pub kept: usize,
    pub not_tried: usize,
}

/// A source file as it is on the disk.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Source {
    /// From the project's root, with `/` separators.
    pub path: String,
    pub bytes: Vec<u8>,
    /// With the line ends that it has.
    pub text: String,
    /// The one that the build declares, by its name on the web.
    pub encoding: Option<String>,
}

/// Failing tests that seem to share a cause.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Group {
    /// Indexes into the failures.
    pub failures: Vec<usize>,
    /// An index into the suspects.
    pub first_suspect: usize,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Failure {
    /// Such as `com.shop.CartTest#appliesDiscount`.
    pub test: String,
    /// The class of what was thrown.
    pub exception: String,
    pub message: String,
    /// The deepest cause of what was thrown, if it has any.
    pub root_cause: Option<RootCause>,
    /// Whether a traced rerun failed in the same way.
    pub reproduced: bool,
    /// The line of test code at which it failed, if its stack or its trace shows that.
    pub place: Option<Place>,
    /// Indexes into the suspects: the best few of those that this test ran.
    pub suspects: Vec<usize>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct RootCause {
    pub exception: String,
    pub message: String,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct TestCounts {
    pub passed: usize,
    pub failed: usize,
    /// Passing and failing tests whose traces are in the graph.
    pub traced: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Seconds {
    pub tests: f64,
    pub trace: f64,
    pub graph: f64,
    pub inference: f64,
    pub undoing: f64,
    pub experiments: f64,
}

impl Findings {
    /// The first suspect of each method: a method is as suspicious as its most suspicious line.
    pub fn methods(&self) -> impl Iterator<Item = &Suspect> {
        let mut seen = std::collections::HashSet::new();
        self.suspects.iter().filter(move |suspect| seen.insert((&suspect.method, &suspect.origin)))
    }
}

impl Suspect {
    pub fn key(&self) -> (&str, u32, &str) {
        (&self.file, self.line, &self.origin)
    }
}

/// Each suspect's index, by its key.
pub fn index_by_place(suspects: &[Suspect]) -> FxHashMap<(&str, u32, &str), usize> {
    suspects.iter().map(Suspect::key).zip(0..).collect()
}
