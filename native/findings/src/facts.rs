//! What the stages observed, for the `verdict` crate to weigh and to word.

use std::ops::RangeInclusive;

use crate::{Clue, Edit, FailedTest};

/// Why nothing was ranked.
#[derive(Clone, Debug, PartialEq)]
pub enum Unranked {
    NoFailures,
    NoTests,
    /// The message names the cause and the next step.
    Error(String),
}

/// The user's edits, and what the failing tests did without them.
#[derive(Clone, Debug, Default)]
pub struct Reverts {
    /// The revision that the edits are counted from. `None` if Git was not asked or had no answer.
    pub since: Option<String>,
    /// Whether there are more edits than these.
    pub is_partial: bool,
    /// The most suspect comes first.
    pub edits: Vec<RevertedEdit>,
    /// One for each failure, unless there are no edits.
    pub tests: Vec<RevertedTest>,
}

#[derive(Clone, Debug)]
pub struct RevertedEdit {
    pub edit: Edit,
    pub file: FileChange,
    /// The lines of code that count as lying in it. Where lines were only removed, they are those on either side.
    pub lines: RangeInclusive<u32>,
    /// Why it stayed in place in every run.
    pub obstacle: Option<Obstacle>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileChange {
    Added,
    Deleted,
    Modified,
}

#[derive(Clone, Debug)]
pub struct Obstacle {
    /// A clause.
    pub reason: String,
    /// False if the edit cannot have made a test fail.
    pub may_be_cause: bool,
}

#[derive(Clone, Debug)]
pub struct RevertedTest {
    pub test: FailedTest,
    pub result: WithoutEdits,
    /// Whether the result speaks for the edited lines.
    pub clears_edits: bool,
    /// What the user did to the test itself.
    pub edited: Option<TestEdit>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum WithoutEdits {
    Passes {
        /// The indexes of the edits that had to be reverted, ascending.
        edits: Vec<usize>,
        /// Why the search for fewer of them stopped early, as a clause.
        search_cut: Option<String>,
    },
    FailsAlike,
    FailsOtherwise,
    NotTried,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TestEdit {
    Added,
    /// With the indexes of the edits in its method.
    Changed(Vec<usize>),
}

/// Why no statement of the main code seems to be at fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoStatement {
    /// The edits whose reverting makes the tests pass are to no statement that those ran.
    EditElsewhere,
    /// The failure arose outside the main code, and its message names a declaration or a resource.
    NamedElsewhere,
    /// The traces show no path from the main code to the failure.
    NoPath,
}

/// Something that the traces show about a failing test itself.
#[derive(Clone, Debug, PartialEq)]
pub struct TestObservation {
    pub test: FailedTest,
    pub kind: TestObservationKind,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TestObservationKind {
    /// It failed again only after earlier tests. These are the titles of those that it needs, if they were found.
    NeedsEarlierTests(Vec<String>),
    /// Its failed check judged a value that the test had computed by itself.
    SelfContained,
    /// Its trace shows no path from the main code to its failure.
    NoPath,
}

/// A clue, with a rough chance that it is the cause.
#[derive(Clone, Debug)]
pub struct WeightedClue {
    pub clue: Clue,
    pub weight: f64,
}
