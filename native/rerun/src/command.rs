//! What a rerun JVM can be told to do. docs/recording.md and docs/traces.md give each command's words.

use smartfl_profile::Test;
use strum::{IntoStaticStr, VariantNames};

#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantNames)]
#[strum(serialize_all = "lowercase")]
pub enum Command {
    Permit,
    Patience,
    Failing,
    Passing,
    Size,
    Prepare,
    Try,
    Watch,
    Patch,
}

impl Command {
    pub fn with(self, arguments: impl IntoIterator<Item = String>) -> Vec<String> {
        std::iter::once(<&str>::from(self).to_owned()).chain(arguments).collect()
    }

    /// Runs one test as the build did, with no trace and no limit on steps. The rerun's journal records it.
    pub fn run_untraced(test: &Test) -> Vec<String> {
        let head = [TraceScope::AllMethods.into(), "0"].map(str::to_owned);
        Command::Passing.with(head.into_iter().chain(test.words()).chain([false.to_string()]))
    }
}

/// Which main code a batch traces. Test code is always traced.
#[derive(Clone, Copy, PartialEq, Eq, IntoStaticStr)]
pub enum TraceScope {
    #[strum(serialize = "wide")]
    AllMethods,
    #[strum(serialize = "narrow")]
    MethodsTracedSoFar,
}
