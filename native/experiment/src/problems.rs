//! Why there are fewer experiments or patches than usual. Each reason prints as a clause for a note in the recording.

use smartfl_rerun::JvmError;
use thiserror::Error;

/// Why no experiment can even be planned for a group of failures.
#[derive(Debug, Error)]
pub(crate) enum NoSubject {
    #[error("they need a traced rerun that failed as the test first did")]
    NotTraced,
    #[error("a test that hangs, times out, fills the heap or ends its JVM gets none")]
    NeverEnds,
    #[error("it ran no line of main code that they can change")]
    NoTarget,
}

/// Why a series ended early.
#[derive(Debug, Error)]
pub(crate) enum Cut {
    #[error("the time limit was reached. Raise timeLimit for more")]
    OutOfTime,
    #[error("the test is slow. Raise timeLimit for more")]
    SlowTest,
    #[error("changes kept making the test wait, or the tests run with it are slow. Raise timeLimit for more")]
    SlowRuns,
    #[error("each needs the project's classes loaded anew. Raise timeLimit for more")]
    NeedsFreshClasses,
    #[error("each needs a new JVM. Raise timeLimit for more")]
    NeedsFreshJvms,
    #[error("after changed code had run, the unchanged test no longer failed in the same way")]
    Spoiled,
    #[error("the failing test {0}")]
    NoBaseline(Mismatch),
    #[error("the failing test {0}, and a new JVM did no better")]
    NoBaselineInNewJvm(Mismatch),
    #[error(transparent)]
    Jvm(JvmError),
}

/// What the unmutated test did in a trial, in place of failing as recorded.
#[derive(Debug, Error)]
pub(crate) enum Mismatch {
    #[error("threw {0} instead when run again in the same JVM")]
    OtherException(String),
    #[error("failed at another line when run again in the same JVM")]
    OtherLine,
    #[error("failed with another message when run again in the same JVM")]
    OtherMessage,
    #[error("does not fail in the same way each time")]
    Unsteady,
    #[error("passed when run again in the same JVM")]
    Passed,
    #[error("did not run to its end again in the same JVM")]
    Incomplete,
    #[error("runs too long")]
    TooLong,
    #[error("{0}, and mutated code never runs outside the sandbox")]
    Violation(String),
}

/// Why no patch can be made in a file.
#[derive(Clone, Debug, Error)]
pub(crate) enum NoPatch {
    #[error("the test ends otherwise once {0} is compiled anew")]
    EndsOtherwise(String),
    #[error("a patch cannot hold the encoding of {0}")]
    Encoding(String),
    /// Holds the words of the compiler, or of whoever finds the sources.
    #[error("{0}")]
    Declined(String),
}
