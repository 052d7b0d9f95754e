//! The whole result. Every field that is serialised is a promise to other tools, listed in `docs/reports.md`.

use serde::{Deserialize, Serialize};

use crate::{
    Clue, Edit, EditVerdict, FailedTest, Failure, Fix, Gap, Group, Method, Ranking, Source, Spectra, Suspect, Verdict,
    prose,
};

pub const FORMAT: u32 = 1;

/// A field that an earlier release did not write has its default.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Findings {
    pub format: u32,
    pub status: Outcome,
    /// Why there is no ranking, and the next step.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
    pub model: String,
    pub options: Option<ReadingOptions>,
    /// The way from the report folder to the project's root.
    pub project_root: String,
    /// One for each cause, the leading one first.
    pub verdicts: Vec<Verdict>,
    /// The failure that the leading verdict is about, so that a summary tells one story.
    pub leading_test: Option<FailedTest>,
    /// What the reader must know before any suspect.
    #[serde(serialize_with = "prose::store_all")]
    pub caveats: Vec<String>,
    /// `None` if there are no suspects.
    pub ranking: Option<Ranking>,
    pub unsure: bool,
    /// The revision that the edits are counted from, such as `HEAD`.
    pub since: Option<String>,
    pub edit_verdicts: Vec<EditVerdict>,
    /// The most suspect comes first.
    pub edits: Vec<Edit>,
    /// The most telling comes first. There may be some even where no line could be ranked.
    pub clues: Vec<Clue>,
    /// Why no statement seems to be at fault.
    #[serde(serialize_with = "prose::store_any")]
    pub beyond_statements: Option<String>,
    #[serde(serialize_with = "prose::store_all")]
    pub remarks: Vec<String>,
    /// What the reader must know to trust the code that is shown for the leading suspects.
    pub source_notes: Vec<String>,
    /// The best comes first. Empty unless the status is `Ranked`.
    pub suspects: Vec<Suspect>,
    pub methods: Vec<Method>,
    pub failures: Vec<Failure>,
    /// Empty unless there seem to be several causes.
    pub groups: Vec<Group>,
    /// In the order of their suspects.
    pub fixes: Vec<Fix>,
    /// Sentences on mutations that made a test pass and could not be made patches. Code stands between backticks.
    pub unpatched: Vec<String>,
    pub tests: Tests,
    pub gaps: Vec<Gap>,
    /// Counts the gaps that are not among the caveats, such as `The analysis has 2 more gaps`.
    pub gap_note: Option<String>,
    /// Every file that is named above, in the order of their paths.
    pub sources: Vec<Source>,
    pub seconds: Seconds,
    /// How many suspects the user asked to see.
    #[serde(skip)]
    pub top: usize,
    #[serde(skip)]
    pub spectra: Option<Spectra>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Outcome {
    Ranked,
    NoFailures,
    NoTests,
    #[default]
    Error,
}

/// The options that decide what is read from a recording. A report keeps them, so that later answers agree with it.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct ReadingOptions {
    #[serde(rename = "values")]
    pub shows_values: bool,
    pub experiments: usize,
    pub passing_tests: usize,
    pub trace_limit: usize,
    pub graph_limit: usize,
    /// The sources' encoding as the build declares it, by its name in Java.
    pub encoding: Option<String>,
}

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(default)]
pub struct Tests {
    pub passed: usize,
    pub failed: usize,
    /// The tests whose traces are in the graph. The failing ones come first.
    pub traced: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, Deserialize, Serialize)]
#[serde(default)]
pub struct Seconds {
    pub tests: f64,
    pub trace: f64,
    pub graph: f64,
    pub inference: f64,
    pub undoing: f64,
    pub experiments: f64,
}

impl Findings {
    pub fn leading_failure(&self) -> Option<&Failure> {
        self.failures.get(self.leading_test.as_ref()?.index)
    }

    /// The suspects that a summary names.
    pub fn shown_suspects(&self) -> impl Iterator<Item = &Suspect> {
        self.ranking.iter().flat_map(|ranking| &ranking.shown).map(|rank| &self.suspects[rank - 1])
    }

    /// The group of failures whose first suspect this is.
    pub fn group_led_by(&self, suspect: &Suspect) -> Option<&Group> {
        self.groups.iter().find(|group| group.rank == suspect.rank)
    }

    pub fn source(&self, path: &str) -> Option<&Source> {
        let index = self.sources.binary_search_by_key(&path, |source| &source.path).ok()?;
        Some(&self.sources[index])
    }
}
