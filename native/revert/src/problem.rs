//! Why a search for the hunks to revert ended without a result. A recording stores it as the clause that it prints.

use smartfl_rerun::JvmError;
use smartfl_rerun::unmutated::TestEnd;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Problem {
    #[error("the time limit was reached. Raise timeLimit")]
    OutOfTime,
    #[error("the code does not compile, as it is, with the settings that smartfl knows")]
    DoesNotCompileAsItIs,
    #[error("the code does not compile without them")]
    DoesNotCompileReverted,
    #[error("none of them can be undone")]
    NothingToRevert,
    #[error("the test ends differently from one run to the next")]
    Flaky,
    /// The test does not fail as recorded even with nothing reverted, so no result can be put down to a hunk.
    #[error("with nothing undone, in a new JVM on a copy of the classes, the test {end}{advice}")]
    NoBaseline { end: TestEnd, advice: String },
    #[error("with all of them undone, the test {end}{advice}")]
    Inconclusive { end: TestEnd, advice: String },
    #[error(transparent)]
    Jvm(#[from] JvmError),
    /// Holds the host's own words.
    #[error("{0}")]
    Compiler(String),
}
